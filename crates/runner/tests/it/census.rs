//! `census`, and `merge` on its shards.

use std::fs::{self, File};

use serde_json::json;

use crate::support::Scratch;

#[test]
fn the_counts_by_monotone_diameter_are_the_known_ones() {
    let known = [
        (3, 1, 12, json!({"1": 4, "2": 7, "3": 1})),
        (4, 1, 347, json!({"1": 23, "2": 276, "3": 47, "4": 1})),
        (2, 2, 31, json!({"1": 13, "2": 17, "3": 1})),
        (2, 3, 382, json!({"1": 70, "2": 235, "3": 76, "4": 1})),
        (2, 4, 4312, json!({"1": 290, "2": 1905, "3": 1895, "4": 222})),
    ];
    let scratch = Scratch::new();
    for (d, k, total, counts) in known {
        let line = format!("census --d {d} --k {k} --measures monotone-diameter --json");
        let printed = &scratch.line(&line).exits(0).json()[0];
        assert_eq!((&printed["total"], &printed["by_monotone_diameter"]), (&json!(total), &counts));
    }
}

#[test]
fn every_longest_walk_has_a_certificate_of_its_length() {
    let scratch = Scratch::new();
    scratch.line("census --d 2 --k 3 --out c").exits(0);
    assert!(scratch.read("c/lengths.csv").contains(
        "
monotone-diameter,4,4,true,1
"
    ));
    let proofs = scratch.line("verify c --json").exits(0).json();
    for (table, column) in [("c/longest.csv", 2), ("c/claims.csv", 8)] {
        for row in scratch.read(table).lines().skip(1) {
            let cells: Vec<&str> = row.split(',').collect();
            let file = scratch.path("c").join(cells.last().unwrap());
            let proof = proofs.iter().find(|it| file.ends_with(it["file"].as_str().unwrap()));
            assert_eq!(proof.unwrap()["length"].to_string(), cells[column], "{row}");
        }
    }
}

#[test]
fn a_claim_that_fails_on_one_image_of_a_class_is_violated_with_that_image() {
    let scratch = Scratch::new();
    let ran = scratch.line("census --d 2 --k 2 --measures none --claim two-phase<=4 --json");
    let claim = &ran.exits(1).json()[0]["claims"][0];
    assert_eq!((&claim["verdict"], &claim["measured"]), (&json!("violated"), &json!(5)));
    let certificate = claim["counterexample"].as_str().unwrap();
    assert_eq!(scratch.run(&["verify", certificate, "--json"]).exits(0).json()[0]["length"], 5);
}

#[test]
fn a_false_claim_is_violated_with_a_certificate() {
    let scratch = Scratch::new();
    let ran =
        scratch.line("census --d 2 --k 3 --measures none --claim monotone-diameter<=k --json");
    let claim = &ran.exits(1).json()[0]["claims"][0];
    assert_eq!(claim["verdict"], "violated");
    let certificate = claim["counterexample"].as_str().unwrap();
    let proof = &scratch.run(&["verify", certificate, "--json"]).exits(0).json()[0];
    assert!(proof["length"].as_u64() > proof["k"].as_u64());
}

#[test]
fn a_spent_budget_upholds_nothing() {
    let ran = Scratch::new().line("census --d 3 --k 1 --measures monotone-diameter --budget 0");
    let text = ran.exits(0).stdout;
    assert!(text.contains("inconclusive") && text.contains("mu(3,1) >="), "{text}");
}

#[test]
fn threads_shards_and_interruptions_change_no_byte() {
    let scratch = Scratch::new();
    let census = |flags: &str| scratch.line(&format!("census --d 2 --k 3 {flags}")).exits(0);
    census("--threads 1 --out one");
    census("--threads 3 --out three");
    assert!(scratch.files("one") == scratch.files("three"));

    for shard in 1..=3 {
        census(&format!("--shard {shard}/3 --out s{shard}"));
    }
    scratch.line("merge s3 s1 s2 --out merged").exits(0);
    assert!(scratch.files("one") == scratch.files("merged"));

    // A finished shard is its journal, so half of one is what a killed run leaves.
    let whole = scratch.files("s2");
    let journal = scratch.read("s2/shard.jsonl");
    fs::remove_file(scratch.path("s2/shard.jsonl")).unwrap();
    scratch.write("s2/journal.jsonl", &journal[..journal.len() / 2]);
    scratch.line("merge s1 s2 s3 --out early").refuses("run it to the end");
    assert!(census("--shard 2/3 --out s2").stderr.contains("resuming"));
    assert!(whole == scratch.files("s2"));
}

#[test]
fn merge_refuses_missing_repeated_and_foreign_shards() {
    let scratch = Scratch::new();
    scratch.line("census --d 2 --k 2 --shard 1/2 --out a").exits(0);
    scratch.line("census --d 2 --k 2 --shard 2/2 --out b").exits(0);
    scratch.line("census --d 2 --k 1 --shard 2/2 --out other").exits(0);
    scratch.line("sweep --d 2 --k 1 --shard 2/2 --out sweep").exits(0);
    scratch.line("merge a --out m").refuses("2/2 is missing");
    scratch.line("merge a b b --out m").refuses("repeated");
    scratch.line("merge a b other --out m").refuses("foreign");
    scratch.line("merge a sweep --out m").refuses("foreign");
    scratch.line("merge a b --out sweep").refuses("another experiment");
    assert!(!scratch.path("m").exists());
}

#[test]
fn other_runs_and_hopeless_boxes_are_refused() {
    let scratch = Scratch::new();
    scratch.line("census --d 2 --k 1 --out c").exits(0);
    let before = scratch.files("c");
    scratch.line("census --d 2 --k 2 --out c").refuses("another experiment");
    scratch.line("sweep --d 2 --k 1 --out c").refuses("another experiment");
    assert!(before == scratch.files("c"));

    let journal = File::create(scratch.path("c/journal.jsonl")).unwrap();
    journal.lock().unwrap();
    scratch.line("census --d 2 --k 1 --out c").refuses("another process");

    scratch.line("census --d 3 --k 3").refuses("too large");
    scratch.line("census --d 0 --k 3").refuses("at least 1");
    assert!(!scratch.path("results").exists());
}
