//! `hunt`, and `records` on what it finds.

use std::fs::{self, File};

use serde_json::Value;

use crate::support::{Scratch, repository};

/// Runs a hunt, and checks that `verify` proves what it prints.
fn hunt(scratch: &Scratch, flags: &str, status: i32) -> Value {
    let found = scratch.line(&format!("hunt {flags} --json")).exits(status).json().remove(0);
    let certificate = found["certificate"].as_str().unwrap();
    let proof = &scratch.run(&["verify", certificate, "--json"]).exits(0).json()[0];
    assert_eq!((&proof["length"], &proof["measure"]), (&found["value"], &found["measure"]));
    assert_eq!((&proof["dim"], &proof["ambient_dim"]), (&found["d"], &found["d"]));
    assert!(proof["k"].as_u64().unwrap() <= found["k"].as_u64().unwrap());
    found
}

#[test]
fn it_reaches_the_known_values_in_an_empty_folder() {
    for (d, k, value) in [(1, 5, 1), (2, 8, 8), (3, 4, 7), (4, 3, 8), (5, 3, 10)] {
        let found = hunt(&Scratch::new(), &format!("--d {d} --k {k} --budget 1e6"), 0);
        assert!(found["value"].as_u64() >= Some(value), "{found}");
    }
}

#[test]
fn every_measure_with_a_path_gets_a_certificate() {
    let measures = "diameter lattice-shadow level lex-start greatest-improvement nearest-lex two-phase half-integral";
    for measure in measures.split(' ') {
        let found =
            hunt(&Scratch::new(), &format!("--d 3 --k 2 --measure {measure} --budget 2e6"), 0);
        assert_eq!(found["measure"], measure);
    }
}

#[test]
fn claims_get_the_usual_verdicts() {
    let scratch = Scratch::new();
    let verdict = |flags, status| hunt(&scratch, flags, status)["verdict"].clone();
    assert_eq!(verdict("--d 2 --k 6 --claim monotone-diameter<=diameter", 1), "violated");
    assert_eq!(verdict("--d 5 --k 30 --claim dk-monotone", 0), "refuted");
    assert_eq!(verdict("--d 2 --k 3 --claim nearest-lex --budget 1e6", 0), "inconclusive");
    scratch
        .run(&["hunt", "--d=2", "--k=2", "--budget=1e5", "--claim", "level <= 1 if d > 2"])
        .refuses("hypothesis");
}

#[test]
fn threads_and_stops_change_no_byte() {
    let scratch = Scratch::new();
    let hunt = |flags: &str| scratch.line(&format!("hunt --d 3 --k 3 --seed 5 {flags}")).exits(0);
    hunt("--budget 9e7 --threads 1 --out one");
    hunt("--budget 1e6 --threads 3 --out steps");
    hunt("--budget 8.5e7 --threads 3 --out steps");
    assert!(scratch.files("one") != scratch.files("steps"));
    assert!(hunt("--budget 9e7 --threads 2 --out steps").stderr.contains("resuming"));
    assert!(scratch.files("one") == scratch.files("steps"));
    // A smaller budget loses nothing.
    hunt("--budget 0 --out steps");
    assert!(scratch.files("one") == scratch.files("steps"));
}

#[test]
fn more_time_takes_a_hunt_further() {
    let scratch = Scratch::new();
    let rounds = || hunt(&scratch, "--d 2 --k 4 --time 0", 0)["polytopes"].as_u64();
    assert!(rounds() > Some(0));
    let before = rounds();
    assert!(hunt(&scratch, "--d 2 --k 4 --time 1h --budget 1e7", 0)["polytopes"].as_u64() > before);
}

#[test]
fn stored_certificates_are_used_but_not_trusted() {
    let scratch = Scratch::new();
    let stored = fs::read_to_string(repository("results/counterexamples/d10-k6.json")).unwrap();
    scratch.write("results/counterexamples/long.json", stored);
    scratch.write("results/records/broken.json", "{");
    let lie = r#"{"schema": 1, "measure": "monotone-diameter", "length": 3, "objective": [1],
        "path": [[0], [1], [0], [1]], "points": [[0], [1]]}"#;
    scratch.write("results/records/lie.json", lie);
    assert_eq!(hunt(&scratch, "--d 10 --k 6 --budget 0", 0)["value"], 67);
    assert_eq!(hunt(&scratch, "--d 3 --k 1 --budget 0", 0)["value"], 3);
}

#[test]
fn bad_requests_and_other_runs_are_refused() {
    let scratch = Scratch::new();
    scratch.line("hunt --d 40 --k 3").refuses("too large");
    scratch.line("hunt --d 2 --k 0").refuses("at least 1");
    scratch.line("hunt --d 2 --k 3 --budget unlimited").refuses("--time");
    scratch.line("hunt --d 2 --k 3 --time soon").refuses("expected a time");
    scratch.line("hunt --d 2 --k 3 --measure orientations").refuses("path");
    scratch.line("hunt --d 2 --k 3 --claim nearest").refuses("nearest-lex");
    scratch.line("hunt --d 2 --k 3 --claim shadow --measure level").refuses("lattice-shadow");
    assert!(!scratch.path("results").exists());

    let same = "hunt --d 2 --k 3 --budget 0 --out h";
    scratch.line(same).exits(0);
    let before = scratch.files("h");
    scratch.line("hunt --d 2 --k 3 --seed 1 --out h").refuses("another experiment");
    scratch.line("census --d 2 --k 3 --out h").refuses("another experiment");
    assert!(before == scratch.files("h"));

    let journal = File::create(scratch.path("h/journal.jsonl")).unwrap();
    journal.lock().unwrap();
    scratch.line(same).refuses("another process");
    drop(journal);
    scratch.write("h/progress.jsonl", "{");
    scratch.line(same).refuses("damaged");
}

#[test]
fn records_take_in_only_what_is_better() {
    let scratch = Scratch::new();
    scratch.line("records").refuses("no records");
    let square = r#"{"schema": 1, "measure": "monotone-diameter", "length": 2, "objective": [1, 2],
        "path": [[0, 0], [7, 0], [7, 7]], "points": [[0, 0], [0, 7], [7, 0], [7, 7]]}"#;
    scratch.write("square.json", square);
    scratch.write(
        "docs/records.md",
        "<!-- diameters --><!-- /diameters -->\n<!-- rules --><!-- /rules -->\n",
    );
    scratch.line("records square.json").exits(0);
    assert!(
        scratch
            .read("results/records.csv")
            .ends_with("\n2,7,6,2,false,7,plane,results/records/d2-k7.json\n")
    );

    hunt(&scratch, "--d 2 --k 7 --budget 0 --out long", 0);
    hunt(&scratch, "--d 2 --k 1 --measure lex-start --budget 0 --out rule", 0);
    scratch.line("records long rule").exits(0);
    assert!(!scratch.line("records square.json").exits(0).stdout.contains("New"));
    assert!(
        scratch
            .read("results/records.csv")
            .ends_with("\n2,7,6,7,true,7,plane,results/records/d2-k7.json\n")
    );
    assert!(scratch.read("results/records/rules.csv").contains("\nlex-start,lex-start,2,1,2,2,"));
    assert!(scratch.read("docs/records.md").contains("[**7**](../results/records/d2-k7.json)"));

    scratch.write("square.json", square.replace("[1, 2]", "[-1, 2]"));
    scratch.line("records square.json").refuses("square.json");
}

#[test]
fn the_stored_records_cover_their_boxes_and_reach_every_published_diameter() {
    let table = fs::read_to_string(repository("results/records.csv")).unwrap();
    let rows: Vec<Vec<&str>> = table.lines().skip(1).map(|row| row.split(',').collect()).collect();
    assert_eq!(rows.len(), 12 + 4 * 6);
    for row in rows {
        assert!(row[3].parse::<u32>().ok() >= row[2].parse().ok(), "{row:?}");
    }
}
