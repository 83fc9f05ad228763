use std::fs;

use itertools::Itertools;
use serde_json::{Map, Value, json};

use crate::support::{Scratch, reference, repository};

fn values(folder: &str) -> Map<String, Value> {
    serde_json::from_str(&fs::read_to_string(repository(&format!("{folder}/values.json"))).unwrap())
        .unwrap()
}

#[test]
fn every_reference_value_is_found() {
    for (file, expected) in values("testdata/reference") {
        let measures = expected["measures"].as_object().unwrap();
        let args = [
            "check",
            &reference(&file),
            "--json",
            "--budget",
            "unlimited",
            "--measures",
            &measures.keys().join(","),
        ];
        let found = Scratch::new().run(&args).exits(0).json().remove(0);
        for (key, value) in expected.as_object().unwrap() {
            match key.as_str() {
                "measures" => {}
                "orientation_histogram" => {
                    assert_eq!(&found["measures"]["orientations"]["histogram"], value, "{file}")
                }
                _ => assert_eq!(&found[key], value, "{file}: {key}"),
            }
        }
        for (measure, value) in measures {
            let found = &found["measures"][measure];
            assert_eq!(
                (&found["value"], &found["exact"]),
                (value, &json!(true)),
                "{file}: {measure}"
            );
        }
    }
}

fn assert_counts_and_refusals(folder: &str) {
    for (file, expected) in values(folder) {
        let expected = expected.as_array().cloned().unwrap_or(vec![expected]);
        if expected[0].get("dim").or(expected[0].get("refused")).is_none() {
            continue;
        }
        let ran = Scratch::new().run(&[
            "check",
            &repository(&format!("{folder}/{file}")),
            "--json",
            "--measures",
            "none",
        ]);
        match expected[0]["refused"].as_str() {
            Some("malformed") => ran.refuses("line"),
            Some(word) => ran.refuses(&format!("is {word}")),
            None => {
                for (found, expected) in ran.exits(0).json().iter().zip_eq(&expected) {
                    for key in ["dim", "ambient_dim", "vertices", "edges", "facets"]
                        .into_iter()
                        .filter(|key| expected.get(key).is_some())
                    {
                        assert_eq!(found[key], expected[key], "{file}: {key}");
                    }
                }
            }
        }
    }
}

#[test]
fn awkward_inputs_give_their_counts_or_refusals() {
    assert_counts_and_refusals("testdata/inputs");
}

#[test]
#[ignore = "needs other projects' sample files in ../shared/formats"]
fn other_tools_files_give_their_counts_or_refusals() {
    assert_counts_and_refusals("../shared/formats");
}

#[test]
fn one_bad_file_does_not_stop_the_others() {
    let scratch = Scratch::new();
    let cube = reference("cube-4.ext");
    let ran = scratch.run(&["check", "missing.ext", &cube, "--json"]).exits(2);
    assert!(ran.json().len() == 1 && ran.stderr.contains("missing.ext"));
    scratch.run(&["check", "missing.ext", &cube, "--claim", "diameter < d"]).exits(1);
}

#[test]
fn a_small_budget_upholds_a_claim_only_by_a_search_against_its_bound() {
    let (scratch, file) = (Scratch::new(), reference("random-5-3-v84.ext"));
    let check = |budget, claim: &str| {
        let flags = ["--json", "--measures=none", "--budget", budget, "--claim", claim];
        scratch.run(&[&["check", &file], &flags[..]].concat()).json().remove(0)
    };
    assert_eq!(check("unlimited", "level <= 15")["measures"]["level"]["value"], 15);
    for (budget, bound, verdict, at_most) in [
        ("10", 15, "inconclusive", json!(null)),
        ("1e6", 14, "violated", json!(null)),
        ("1e6", 40, "holds", json!(40)),
    ] {
        let found = check(budget, &format!("level <= {bound}"));
        let level = &found["measures"]["level"];
        let shown = (&level["exact"], &level["at_most"], &found["claims"][0]["verdict"]);
        assert_eq!(shown, (&json!(false), &at_most, &json!(verdict)), "{budget}, {bound}");
    }
    let ran = scratch.run(&["check", &file, "--measures=level", "--budget=1e6"]).exits(0);
    assert!(
        ran.stdout.contains(", <= ") && ran.stdout.contains("budget ran out"),
        "{}",
        ran.stdout
    );
}

#[test]
fn a_point_has_no_claims_and_a_segment_meets_them() {
    let scratch = Scratch::new();
    scratch.write("point.csv", "1,2\n1,2\n");
    scratch.write("segment.csv", "0,0\n1,1\n");
    let found = scratch.line("check point.csv segment.csv --json").exits(0).json();
    assert!(
        found[0]["claims"]
            .as_array()
            .unwrap()
            .iter()
            .all(|claim| claim["verdict"] == "not-applicable")
    );
    assert_eq!(found[0]["measures"]["orientations"]["histogram"], json!({"0": 1}));
    assert_eq!(found[1]["measures"]["orientations"]["histogram"], json!({"1": 2}));
    assert_eq!(found[1]["measures"]["two-phase"]["value"], 1);
}

#[test]
#[cfg(unix)]
fn names_stay_text_and_never_collide() {
    let scratch = Scratch::new();
    let files = ["=1+1\u{1b}[31m.csv", "a/x.csv", "b/X.csv"];
    files.iter().for_each(|file| scratch.write(file, "0,0\n0,1\n1,0\n"));
    let ran = scratch
        .run(&[&["check", "--out", "out", "--measures", "diameter"], &files[..]].concat())
        .exits(0);
    let table = scratch.read("out/polytopes.csv");
    assert!(table.contains("\n'=1+1") && table.contains("\nX~2,"), "{table}");
    assert!(!(table + &ran.stdout).contains('\u{1b}'));
    assert_eq!(scratch.files("out/witnesses").len(), 3);
}

#[test]
fn rounded_decimals_are_explained() {
    let scratch = Scratch::new();
    scratch.write("thirds.csv", "0,0\n1,0\n0.333333,1\n");
    let ran = scratch.line("check thirds.csv --measures none").exits(0);
    assert!(ran.stderr.contains("k is 1000000") && ran.stderr.contains("1/3"), "{}", ran.stderr);
}
