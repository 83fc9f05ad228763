//! What the first release stored, in `testdata/released`, still opens and means the same.

use std::fs;

use serde_json::{Value, json};

use crate::support::{Scratch, reference, reseal};

/// The files of a folder, but for the report, which may gain in later releases.
fn data(scratch: &Scratch, dir: &str) -> Vec<(String, String)> {
    let files = scratch.files(dir).into_iter().filter(|(path, _)| !path.ends_with("report.html"));
    files
        .map(|(path, bytes)| (path.display().to_string(), String::from_utf8(bytes).unwrap()))
        .collect()
}

/// Those of its files that hold no witness, since a later search may find another.
fn values(scratch: &Scratch, dir: &str) -> Vec<(String, String)> {
    let holds_witness = |path: &str| path.contains(".json") || path == "pivots.csv";
    data(scratch, dir).into_iter().filter(|(path, _)| !holds_witness(path)).collect()
}

#[test]
fn folders_open_and_their_certificates_verify() {
    let scratch = Scratch::with_released();
    assert_eq!(scratch.line("report sweep --json").exits(0).json()[0]["polytopes"], 12);
    assert_eq!(scratch.line("report check --json").exits(0).json()[0]["polytopes"], 1);
    scratch.line("verify sweep check census hunt").exits(0);
}

#[test]
fn the_same_commands_take_their_folders_and_write_the_same_values() {
    let scratch = Scratch::with_released();
    for (command, dir) in [
        ("sweep experiment.toml", "sweep"),
        ("sweep sweep/experiment.toml", "sweep"),
        ("sweep experiment.toml --shard 1/2", "sweep-shard-1"),
        ("check triangle.csv --header no --measures monotone-diameter", "check"),
        ("census --d 2 --k 2 --measures monotone-diameter", "census"),
        ("census --d 2 --k 2 --measures monotone-diameter --shard 2/2", "census-shard-2"),
    ] {
        let before = values(&scratch, dir);
        scratch.line(&format!("{command} --out {dir}")).exits(0);
        assert_eq!(values(&scratch, dir), before, "{command}");
    }
}

#[test]
fn shards_merge_with_no_work_done_again_whatever_version_wrote_them() {
    let scratch = Scratch::with_released();
    let shard = scratch.read("sweep-shard-2/shard.jsonl").replace("0.1.0", "0.0.7");
    scratch.write("sweep-shard-2/shard.jsonl", reseal(&shard));
    let file = reference("random-5-3-v84.ext");
    scratch.run(&["check", &file, "--measures", "lattice-shadow", "--out", "split"]).exits(0);
    for dir in ["sweep", "census", "split"] {
        let ran = scratch.line(&format!("merge {dir}-shard-1 {dir}-shard-2 --out {dir}-merged"));
        assert_eq!(ran.exits(0).stderr, "");
        let read = if dir == "sweep" { data } else { values };
        let (mut merged, stored) = (read(&scratch, &format!("{dir}-merged")), read(&scratch, dir));
        // `--witnesses tightest` now keeps those of the showcases too.
        merged.retain(|file| stored.contains(file) || !file.0.starts_with("witnesses"));
        assert_eq!(merged, stored);
    }
}

#[test]
fn shares_of_two_builds_are_not_joined_but_searched_again() {
    let scratch = Scratch::with_released();
    let file = reference("random-5-3-v84.ext");
    let check = |flags: &[&str]| {
        scratch.run(&[&["check", &file, "--measures", "lattice-shadow"], flags].concat())
    };
    check(&["--out", "whole"]).exits(0);
    check(&["--out", "new", "--shard", "2/2"]).exits(0);
    assert!(
        scratch.line("merge split-shard-1 new --out m").exits(0).stderr.contains("searched again")
    );
    assert!(scratch.files("m") == scratch.files("whole"));
}

#[test]
fn a_census_of_one_image_for_each_class_is_not_believed() {
    let scratch = Scratch::with_released();
    let census = "census --d 2 --k 2 --measures none --claim two-phase<=4";
    scratch.line(&format!("{census} --out whole")).exits(1);
    let ran = scratch.line("merge two-phase-census-shard-1 two-phase-census-shard-2 --out m");
    assert!(ran.exits(1).stderr.contains("only one image"));
    assert!(scratch.files("m") == scratch.files("whole"));

    let old = "two-phase-census-shard-1";
    fs::rename(scratch.path(old).join("shard.jsonl"), scratch.path(old).join("journal.jsonl"))
        .unwrap();
    assert!(scratch.line(&format!("{census} --shard 1/2 --out {old}")).stderr.contains("afresh"));
    scratch.line(&format!("{census} --shard 1/2 --out new"));
    assert!(scratch.files(old) == scratch.files("new"));
}

#[test]
fn an_interrupted_run_keeps_its_finished_polytopes() {
    let scratch = Scratch::with_released();
    let journal = scratch.read("interrupted-sweep/journal.jsonl").replace("0.1.0", "0.0.7");
    scratch.write("interrupted-sweep/journal.jsonl", reseal(&journal));
    let ran = scratch.line("sweep experiment.toml --out interrupted-sweep").exits(0);
    assert!(ran.stderr.contains("resuming after 8 polytopes"), "{}", ran.stderr);
    assert_eq!(values(&scratch, "interrupted-sweep"), values(&scratch, "sweep"));
}

#[test]
fn the_parts_of_another_build_are_done_again() {
    // Another build deals other cones into the parts, and so counts other orientations in each.
    let scratch = Scratch::with_released();
    let parts = "interrupted-search/journal-parts.jsonl";
    scratch.write(parts, reseal(&scratch.read(parts).replace("[0,0,0,0,", "[0,0,0,1,")));
    let file = reference("random-5-3-v84.ext");
    let ran = scratch.run(&[
        "check",
        &file,
        "--measures=orientations",
        "--json",
        "--out=interrupted-search",
    ]);
    let count = &ran.exits(0).json()[0]["measures"]["orientations"];
    assert_eq!((&count["value"], &count["exact"]), (&json!(85_958_936), &json!(true)));
}

#[test]
fn a_hunt_goes_on_from_its_checkpoint_which_then_has_a_checksum() {
    let scratch = Scratch::with_released();
    let hunt = |flags: &str| scratch.line(&format!("hunt --d 2 --k 3 --no-records --json {flags}"));
    let stored: Value = serde_json::from_str(&scratch.read("hunt/progress.jsonl")).unwrap();
    assert_eq!(hunt("--budget 0 --out hunt").exits(0).json()[0]["work"], stored["cut"]["work"]);
    hunt("--budget 2e6 --out hunt").exits(0);
    hunt("--budget 2e6 --out fresh").exits(0);
    assert!(scratch.files("hunt") == scratch.files("fresh"));

    let progress = scratch.read("hunt/progress.jsonl");
    scratch.write("hunt/progress.jsonl", progress.replace("\"rounds\":1", "\"rounds\":2"));
    hunt("--out hunt").refuses("progress.jsonl, line 2: it is damaged");
}

#[test]
#[cfg(unix)]
fn no_certificate_gets_the_name_of_a_device_but_an_old_one_is_still_found() {
    let scratch = Scratch::with_released();
    scratch.write(
        "check/records.jsonl",
        scratch.read("check/records.jsonl").replace("triangle", "aux"),
    );
    scratch.write("check/witnesses/aux.monotone-diameter.json", "");
    scratch.line("report check").exits(0);
    assert!(scratch.read("check/report.html").contains("\"witnesses/aux.monotone-diameter.json"));

    let names = ["aux.csv", "COM1.x.csv", "auxiliary.csv"];
    names.iter().for_each(|name| scratch.write(name, "0,0\n0,1\n1,0\n"));
    scratch.run(&[&["check", "--measures=diameter", "--out=new"], &names[..]].concat()).exits(0);
    let stems = data(&scratch, "new/witnesses").into_iter().map(|(name, _)| name[..4].to_owned());
    assert_eq!(stems.collect::<Vec<_>>(), ["_COM", "_aux", "auxi"]);
}

#[test]
fn a_failed_internal_check_has_its_own_status_and_keeps_the_evidence() {
    // The search is made to say that no walk has more than 15 steps, though its own has 16.
    let scratch = Scratch::with_released();
    for file in ["split-shard-1/shard.jsonl", "split-shard-2/shard.jsonl"] {
        scratch.write(file, reseal(&scratch.read(file).replace("\"length\":16", "\"length\":15")));
    }
    let ran = scratch.line("merge split-shard-1 split-shard-2 --out m").exits(3);
    assert!(ran.stderr.contains("either a bug or a finding"), "{}", ran.stderr);
    let file = ran.stderr.split("are in ").nth(1).unwrap().trim();
    let evidence: Value = serde_json::from_str(&scratch.read(file)).unwrap();
    assert_eq!(evidence["points"].as_array().unwrap().len(), 84);
    assert!(evidence["searches"].to_string().contains("-42546"), "the objective is kept");
    assert!(scratch.read("m/failures.txt").contains("internal check failed"));
    assert_eq!(scratch.read("m/claims.csv").lines().count(), 1);
}
