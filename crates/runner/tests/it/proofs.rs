//! `--prove`, and `verify` on proofs and on the folders that hold them.

use std::fs;

use serde_json::{Value, json};
use shadows_geometry::{Description, Polytope};
use shadows_monotone_path::{Moves, PivotRule, worst_case_by};

use crate::support::{Ran, Scratch, reference, repository};

const OCTAGON: [[i64; 2]; 8] = [[1, 0], [2, 0], [3, 1], [3, 2], [2, 3], [1, 3], [0, 2], [0, 1]];

/// With the octagon checked and proved in the folder `run`.
fn proved(flags: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("p.csv", OCTAGON.map(|[x, y]| format!("{x},{y}\n")).concat());
    scratch.run(&[&["check", "p.csv", "--prove", "--out", "run"], flags].concat()).exits(0);
    scratch
}

fn change(scratch: &Scratch, file: &str, change: impl FnOnce(&mut Value)) {
    let mut value = serde_json::from_str(&scratch.read(file)).unwrap();
    change(&mut value);
    scratch.write(file, format!("{value}\n"));
}

#[track_caller]
fn replace(scratch: &Scratch, file: &str, old: &str, new: &str) {
    assert!(scratch.read(file).contains(old), "{}", scratch.read(file));
    scratch.write(file, scratch.read(file).replace(old, new));
}

#[track_caller]
fn says(ran: &Ran, words: &str) {
    let all = format!("{}{}", ran.stdout, ran.stderr);
    assert!(all.contains(words), "no {words:?} in:\n{all}");
}

#[test]
fn proofs_add_to_a_finished_folder_and_do_not_depend_on_threads_or_shards() {
    let (scratch, sweep) = (Scratch::new(), "sweep --d 3 --k 2 --samples 1");
    scratch.line(&format!("{sweep} --out a")).exits(0);
    let before = scratch.files("a");
    says(&scratch.line("verify a").exits(0), "a has no proofs");
    scratch.line(&format!("{sweep} --out a --prove --threads 1")).exits(0);
    let mut after = scratch.files("a");
    scratch.line(&format!("{sweep} --out b --prove --threads 3")).exits(0);
    scratch.line(&format!("{sweep} --out s1 --shard 1/2 --prove")).refuses("cannot be used with");
    (1..=2).for_each(|i| drop(scratch.line(&format!("{sweep} --out s{i} --shard {i}/2")).exits(0)));
    scratch.line("merge s1 s2 --out c --prove").exits(0);
    assert!(after == scratch.files("b") && after == scratch.files("c"));
    after.retain(|path, _| !path.starts_with("proofs"));
    assert!(after == before);

    let audit = scratch.line("verify a --arrival --json").exits(0).json().pop().unwrap();
    let holds = scratch.read("a/claims.csv").matches(",holds\n").count();
    assert_eq!((&audit["verdict"], &audit["proved"]), (&json!("accepted"), &json!(holds)));
    assert_eq!(audit["exact_proved"], scratch.files("a/witnesses").len());
    assert_eq!(scratch.line("verify . --json").exits(0).stdout.matches("\"folder\"").count(), 3);
    scratch.line("check p.csv --prove").refuses("--out");
}

#[test]
fn every_measure_gets_a_proof_whose_bound_cannot_be_lowered() {
    let (scratch, file) = (Scratch::new(), reference("fractional-stable-c5.ext"));
    let measures = "all,height,greedy,steepest-edge,steepest-edge-l1";
    let check = [
        "check",
        &file,
        "--measures",
        measures,
        "--choices",
        "all",
        "--prove",
        "--out",
        "run",
        "--json",
    ];
    let profile = scratch.run(&check).exits(0).json().remove(0);
    let found = scratch.line("verify run/proofs --arrival --json").exits(0).json();
    assert_eq!(found.len(), 13);
    for line in found {
        let (measured, file) = (
            &profile["measures"][line["measure"].as_str().unwrap()],
            line["file"].as_str().unwrap(),
        );
        assert_eq!(
            (&line["at_most"], &line["choices"]),
            (&measured["value"], &measured["choices"])
        );
        change(&scratch, file, |proof| {
            proof["at_most"] = json!(line["at_most"].as_u64().unwrap() - 1)
        });
        assert_eq!(
            scratch.run(&["verify", file, "--json"]).exits(1).json()[0]["verdict"],
            "rejected"
        );
    }
}

#[test]
fn other_points_are_rejected_or_prove_nothing_about_the_folder() {
    let (scratch, file) = (proved(&[]), "run/proofs/p.lattice-shadow.json");
    let parabola = (0..20).map(|x| [x, x * x]).collect::<Vec<_>>();
    change(&scratch, file, |proof| proof["points"] = json!(parabola));
    says(
        &scratch.line("verify run").exits(1),
        "rejected: the bound is false: the rule can take 5 steps",
    );
    change(&scratch, file, |proof| proof["points"] = json!(OCTAGON[..3]));
    let ran = scratch.line("verify run").exits(2);
    says(&ran, "Not proved on p: `shadow`, since lattice-shadow has no accepted proof");
    says(&ran, "Not proved on p: that lattice-shadow is exactly 4");
}

#[test]
fn a_proof_of_the_first_choice_or_of_another_measure_does_not_count() {
    for (key, value) in [("choices", "first"), ("measure", "two-phase")] {
        let scratch = proved(&["--choices", "all"]);
        change(&scratch, "run/proofs/p.level.json", |it| {
            (it[key], it["at_most"]) = (json!(value), json!(7))
        });
        says(
            &scratch.line("verify run").exits(2),
            "`level-rule`, since level has no accepted proof",
        );
    }
}

#[test]
fn the_table_must_say_what_the_checker_finds() {
    let (table, row) = ("run/claims.csv", "p,file,dk-monotone,6,4,true,2,holds\n");
    for (wrong, status, words) in [
        (
            row.replace("holds", "violated"),
            3,
            "stated as `violated`, and the checker finds `holds`",
        ),
        (row.replace("holds", "not-applicable"), 3, "stated as `not-applicable`"),
        (
            row.replace(",6,", ",7,"),
            3,
            "the bound of `dk-monotone` is stated as 7, and the checker finds 6",
        ),
        (row.replace(",4,", ",3,"), 2, "claims.csv, line 18: records.jsonl has another value"),
        (row.repeat(2), 2, "claims.csv, line 19"),
        (String::new(), 2, "claims.csv, line 18: the table ends too soon"),
    ] {
        let scratch = proved(&[]);
        replace(&scratch, table, row, &wrong);
        says(&scratch.line("verify run").exits(status), words);
    }
    let scratch = proved(&[]);
    scratch.line("check p.csv --claim diameter<=3 --prove --out broken").exits(1);
    scratch.line("verify broken").exits(0);
    replace(&scratch, "broken/claims.csv", "violated", "holds");
    says(
        &scratch.line("verify broken").exits(3),
        "stated as `holds`, and the checker finds `violated`",
    );
}

/// The rule `greedy`, searched as if a symmetry took every start to the first.
struct PrunesTooMuch;

impl PivotRule for PrunesTooMuch {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn starts(&self, _: &Polytope) -> Vec<usize> {
        vec![0]
    }

    fn moves(&self, polytope: &Polytope, v: usize, (): &(), moves: &mut Moves<()>) {
        moves.steepest(polytope.graph().neighbours(v).iter().map(|&u| (u, 1.into())), ());
    }
}

#[test]
fn a_search_that_prunes_too_much_is_caught() {
    let points = [[0, 0, 0], [1, 0, 0], [1, 0, 1], [1, 1, 0], [1, 1, 1]];
    let pyramid = Polytope::new(&Description::from_lattice_points(&points)).unwrap();
    let broken = worst_case_by(&pyramid, &PrunesTooMuch, u64::MAX, &()).unwrap();
    assert_eq!((broken.value, broken.exact), (1, true));

    // The folder that this search would have written, with a true witness and a false `holds`.
    let scratch = Scratch::new();
    scratch.write("p.csv", points.map(|[x, y, z]| format!("{x},{y},{z}\n")).concat());
    scratch.line("check p.csv --measures none --claim greedy<=9 --prove --out run").exits(0);
    let witness = broken.witness.unwrap();
    change(&scratch, "run/records.jsonl", |profile| {
        let path: Vec<_> = witness.path.iter().map(|&v| points[v]).collect();
        let witness = json!({"objective": witness.objective.as_words(), "path": path});
        profile["measures"]["greedy"] = json!({"value": 1, "exact": true, "witness": witness});
        profile["claims"] = json!([{"claim": "greedy <= 1", "bound": 1, "measured": 1, "exact": true, "verdict": "holds"}]);
    });
    replace(&scratch, "run/experiment.toml", "<= 9", "<= 1");
    replace(&scratch, "run/claims.csv", "<= 9,9,2,true,7", "<= 1,1,1,true,0");
    change(&scratch, "run/proofs/p.greedy.json", |proof| proof["at_most"] = json!(1));
    let ran = scratch.line("verify run").exits(3);
    says(&ran, "p.greedy.json: rejected: the bound is false");
    says(&ran, "the search gives 1 for greedy, and the checker at least 2");

    let failures = std::sync::Mutex::new(String::new());
    let sink = |event: shadows_harness::Event<'_>| {
        if let shadows_harness::Event::Failed(error) = event {
            *failures.lock().unwrap() += &error.to_string();
        }
    };
    let proofs = shadows_harness::proofs::prove(&scratch.path("run"), &sink).unwrap();
    assert_eq!((proofs.written, proofs.contradicted), (0, 1));
    assert!(
        failures.lock().unwrap().contains("the search gives exactly 1, but the bound is false")
    );
    assert_eq!(
        (scratch.files("run/proofs").len(), scratch.files("run/failed-checks").len()),
        (0, 1)
    );

    // The same fault in a search against the claim's bound.
    change(&scratch, "run/records.jsonl", |profile| {
        let greedy = &mut profile["measures"]["greedy"];
        (greedy["exact"], greedy["at_most"]) = (json!(false), json!(1));
    });
    shadows_harness::proofs::prove(&scratch.path("run"), &sink).unwrap();
    assert!(failures.lock().unwrap().contains("the search gives at most 1, but the bound"));
}

#[test]
fn a_value_that_is_not_exact_gets_the_proof_that_its_claims_need() {
    let (scratch, file) = (Scratch::new(), reference("random-4-3.ext"));
    let claims = ["--claim", "greedy <= 1", "--claim", "greedy <= 9", "--claim", "greedy <= 12"];
    let check =
        ["check", &file, "--measures", "height", "--budget", "1", "--prove", "--out", "run"];
    says(&scratch.run(&[&check[..], &claims].concat()), "gets no proof for height");
    let ran = scratch.line("verify run").exits(0);
    says(&ran, "accepted: greedy <= 9");
    says(&ran, "The proofs also show `holds` for 2 verdicts `inconclusive`");
}

#[test]
fn what_cannot_be_finished_or_counted_is_undecided() {
    let scratch = proved(&["--claim", "orientations <= 8"]);
    says(&scratch.line("verify run").exits(2), "since the checker does not count orientations");
    let ran = scratch.line("verify run/proofs/p.level.json --budget 100").exits(2);
    assert!(ran.stdout.is_empty() && ran.stderr.contains("p.level.json: undecided"));
    let audit = scratch.line("verify run --budget 10 --json").exits(2).json().pop().unwrap();
    assert_eq!((&audit["verdict"], &audit["proved"]), (&json!("undecided"), &json!(0)));
    scratch.line("verify run/witnesses --arrival").refuses("--arrival has checked nothing");
}

#[test]
fn a_malformed_proof_is_named_and_is_no_rejection() {
    let scratch = proved(&[]);
    let text = scratch.read("run/proofs/p.monotone-diameter.json");
    for (old, new, words) in [
        ("\"schema\": 1", "\"schema\": 2", "the proof has schema 2"),
        ("\"at_most\": 4", "\"at_most\": -4", "a number of steps, found -4 at line 5"),
        ("[0,2]", "[0,2,1]", "point 2 of `points` has length 3"),
        ("\"trees\"", "\"notes\"", "needs `edges` and `trees`"),
        ("\"arcs\":[[", "\"split\":[0,8],\"arcs\":[[", "there is no point 8"),
        ("\"monotone-diameter\"", "\"height\"", "takes no `edges`"),
        ("\"at_most\"", "\"choices\": \"all\", \"at_most\"", "has no free choices"),
        ("\n}", "", "EOF while parsing"),
    ] {
        scratch.write("bad.json", text.replacen(old, new, 1));
        scratch.line("verify bad.json").refuses(words);
    }
    // In a certificate, `at_most` is a user's note.
    change(&scratch, "run/witnesses/p.level.json", |it| it["at_most"] = json!(0));
    says(&scratch.line("verify run/witnesses/p.level.json").exits(0), "level >= 4");
}

#[test]
fn the_example_of_the_manual_is_accepted() {
    let (scratch, page) =
        (Scratch::new(), fs::read_to_string(repository("docs/certificates.md")).unwrap());
    let examples = page.split("```json\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    for (i, example) in examples.enumerate() {
        scratch.write(&format!("manual/{i}.json"), example);
    }
    says(&scratch.line("verify manual").exits(0), "accepted: monotone-diameter <= 1");
}

#[test]
fn a_census_confirms_each_polytope_and_stores_the_same_files() {
    let (scratch, census) = (Scratch::new(), "census --d 2 --k 2");
    assert!(!scratch.line(&format!("{census} --out a")).exits(0).stdout.contains("confirmed"));
    says(
        &scratch.line(&format!("{census} --out b --prove")).exits(0),
        "confirmed 31 of 31 polytopes",
    );
    assert!(scratch.files("a") == scratch.files("b"));
    scratch.line(&format!("{census} --out s --shard 1/1")).exits(0);
    scratch.line("merge s --out c --prove").refuses("confirmed 0 of 31");
    scratch.line(&format!("{census} --out s --shard 1/1 --prove")).exits(0);
    says(&scratch.line("merge s --out c --prove").exits(0), "confirmed 31 of 31");
}

#[test]
fn regress_proves_its_verdicts_and_stores_no_proof() {
    let scratch = Scratch::new();
    scratch.write("experiments/cubes.toml", "d = \"4..5\"\nk = 1\nfamilies = [\"cube\"]\n");
    let ran = scratch.line("regress --update").exits(0);
    let holds = scratch.read("results/baseline/cubes/claims.csv").matches(",holds\n").count();
    says(&ran, &format!("{holds} verdicts and 5 arrivals proved"));
    assert!(!scratch.path("results/baseline/cubes/proofs").exists());
    let count = "d = 2\nk = 1\nmeasures = []\nclaims = ['orientations >= 1']\n";
    scratch.write("experiments/cubes.toml", count);
    says(&scratch.line("regress --update").exits(0), "0 verdicts and 0 arrivals proved");
}

#[test]
#[ignore = "reads ../shared/classics"]
fn the_monotone_diameter_of_a_spindle_is_proved() {
    let (scratch, file) = (Scratch::new(), repository("../shared/classics/s-28-5.ine"));
    scratch
        .run(&["check", &file, "--measures", "monotone-diameter", "--prove", "--out", "run"])
        .exits(0);
    says(&scratch.line("verify run").exits(0), "accepted: monotone-diameter <= 10");
}
