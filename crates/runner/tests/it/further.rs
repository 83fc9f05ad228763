//! `--choices all`, the classical rules, and `count`.

use serde_json::{Value, json};

use crate::support::{Scratch, reference};

const CLASSICAL: &str = "height,greedy,steepest-edge,steepest-edge-l1";

#[test]
fn each_witness_verifies_and_replays_and_says_which_kind_it_is() {
    let (scratch, file) = (Scratch::new(), reference("random-3-6.ext"));
    let measures = format!("--measures=lattice-shadow,level,two-phase,{CLASSICAL}");
    let check =
        |flags: &[&str]| scratch.run(&[&["check", &file, &measures], flags].concat()).exits(0);
    let first = check(&["--json"]).json().remove(0);
    assert_eq!(
        (&first["measures"]["level"]["value"], &first["measures"]["level"]["choices"]),
        (&json!(8), &json!("first"))
    );
    assert!(check(&[]).stdout.contains("level (first choice)"));
    assert!(check(&["--choices=all"]).stdout.contains("level (all choices)"));

    let all = check(&["--choices=all", "--json", "--out=all"]).json().remove(0);
    let expected: Value = serde_json::from_str(&scratch.read(&reference("further.json"))).unwrap();
    let expected =
        ["measures", "all_choices"].map(|key| expected["random-3-6.ext"][key].as_object().unwrap());
    for (measure, value) in expected.into_iter().flatten() {
        let (measured, certificate) =
            (&all["measures"][measure], format!("all/witnesses/random-3-6.{measure}.json"));
        let proof = scratch.line(&format!("verify {certificate} --json")).exits(0).json().remove(0);
        assert_eq!((&measured["value"], &proof["length"]), (value, value), "{measure}");
        assert_eq!(proof["choices"], measured["choices"]);
        assert_eq!(
            scratch.line(&format!("path {certificate} --json")).exits(0).json()[0]["path"],
            measured["witness"]["path"]
        );
    }
    assert!(scratch.read("all/experiment.toml").starts_with("version = 2"));
    assert!(
        scratch
            .read("all/polytopes.csv")
            .contains(",steepest_edge_l1,steepest_edge_l1_exact,choices\n")
    );
    assert!(scratch.read("all/claims.csv").contains(",holds,all\n"));
    assert!(scratch.read("all/report.html").contains("level (all choices)"));

    // The first choice cannot take the walk of 10 steps.
    let level = scratch.read("all/witnesses/random-3-6.level.json");
    scratch.write("first.json", level.replace("\"schema\": 2", "\"schema\": 1"));
    scratch.line("verify first.json").exits(1);
}

#[test]
fn the_classical_rules_walk_in_path() {
    let (scratch, file) = (Scratch::new(), reference("norms-differ-a.ext"));
    let found =
        scratch.run(&["check", &file, "--json", "--measures", CLASSICAL]).exits(0).json().remove(0);
    for (rule, measured) in found["measures"].as_object().unwrap() {
        let objective = format!("--objective={}", measured["witness"]["objective"]);
        let walk =
            scratch.run(&["path", &file, "--json", "--rule", rule, &objective]).exits(0).json();
        assert_eq!(walk[0]["length"], measured["value"], "{rule}");
    }
}

#[test]
fn an_auxiliary_vector_picks_its_start_and_the_order_of_the_steps() {
    let scratch = Scratch::new();
    scratch.line("generate cube --d 3 --out cube.ext").exits(0);
    let path = |flags: &str| {
        scratch.line(&format!("path cube.ext --objective 1,2,3 --json --auxiliary {flags}"))
    };
    assert_eq!(
        path("1,1,4").exits(0).json()[0]["path"],
        json!([[0, 0, 0], [0, 1, 0], [1, 1, 0], [1, 1, 1]])
    );
    path("1,1,0").refuses("one vertex alone");
    path("1,1,4 --start 1,0,0").refuses("not least at --start");
    path("1,1").refuses("--auxiliary has 2 entries");
    path("1,1,4 --rule level").refuses("leave out --rule");
}

#[test]
fn count_gives_the_paths_by_length_and_lists_the_coherent_ones() {
    let scratch = Scratch::new();
    scratch.line("generate cross-polytope --d 3 --out octahedron.ext").exits(0);
    let count = |flags: &str| scratch.line(&format!("count octahedron.ext --objective {flags}"));
    let counted = count("1,2,3 --json --list").exits(0).json().remove(0);
    assert_eq!(counted["monotone"], json!({"2": 4, "3": 4, "4": 2}));
    assert_eq!(counted["coherent"], json!({"2": 4, "3": 4}));
    assert_eq!(counted["paths"].as_array().unwrap().len(), 8);
    assert_eq!(count("1,2,3 --list").exits(0).stdout.matches("-> (1, 1, 2)\n").count(), 8);
    assert_eq!(count("1,2,3 --json --budget 0").exits(0).json()[0]["exact"], false);
    count("1,2").refuses("2 entries");
    scratch.line("count octahedron.ext").refuses("states no objective");
}

#[test]
fn shards_a_census_and_a_hunt_take_all_choices_and_the_classical_rules() {
    let scratch = Scratch::new();
    let sweep = format!("sweep --d 3 --k 3 --samples 1 --choices all --measures all,{CLASSICAL}");
    scratch.line(&sweep).exits(0);
    (1..=2).for_each(|i| drop(scratch.line(&format!("{sweep} --shard {i}/2 --out s{i}")).exits(0)));
    scratch.line("merge s1 s2 --out merged").exits(0);
    assert!(scratch.files("merged") == scratch.files("results/sweep-d3-k3-all-choices"));

    scratch.line(&format!("census --d 2 --k 2 --choices all --measures all,{CLASSICAL}")).exits(0);
    for measure in CLASSICAL.split(',').chain(["level"]) {
        scratch
            .line(&format!("hunt --d 3 --k 2 --choices all --budget 1e6 --measure {measure}"))
            .exits(0);
    }
    scratch.line("verify results").exits(0);
}
