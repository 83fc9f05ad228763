//! File systems whose locks do not span nodes, and that report a full quota late.

use std::fs;

use itertools::Itertools;

use crate::support::{Scratch, reseal, sha256};

const SWEEP: &str = "sweep --d 2..3 --k 2 --samples 1";

#[test]
fn a_journal_that_two_runs_have_shared_counts_each_place_once() {
    for run in [SWEEP, "census --d 2 --k 3 --measures diameter"] {
        for shard in ["", " --shard 1/1"] {
            let scratch = Scratch::new();
            let command = |out: &str| scratch.line(&format!("{run}{shard} --out {out}")).exits(0);
            command("whole");
            // A finished shard holds the lines of its journal, and only the header tells the two apart.
            scratch.line(&format!("{run} --shard 1/1 --out lines")).exits(0);
            let (findings, experiment) =
                (scratch.read("lines/shard.jsonl"), scratch.read("whole/experiment.toml"));
            let hashes = [&scratch.read("lines/experiment.toml"), &experiment].map(|it| sha256(it));
            let findings = reseal(&findings.replace(&hashes[0], &hashes[1]));
            let lines = findings.lines().collect_vec();

            // The second run repeats the header and some findings, and the first loses line 7.
            let shared =
                [0, 0, 1, 2, 1, 3, 2, 4, 3, 5, 6, 4, 8, 9, 5].map(|i| format!("{}\n", lines[i]));
            scratch.write("shared/journal.jsonl", shared.concat());
            scratch.write("shared/experiment.toml", experiment);
            assert!(command("shared").stderr.contains("resuming after 6 "), "{run}{shard}");
            assert!(scratch.files("shared") == scratch.files("whole"), "{run}{shard}");
        }
    }
}

#[test]
fn an_emptied_or_torn_shard_is_called_damaged_and_can_be_run_again() {
    let scratch = Scratch::new();
    let shard = |i| scratch.line(&format!("{SWEEP} --shard {i}/2 --out s{i}")).exits(0);
    let finished = || scratch.line("merge --list-finished s1 s2 s3").exits(0).stdout;
    shard(1);
    shard(2);
    let (sound, whole) = (scratch.read("s1/shard.jsonl"), scratch.files("s1"));
    let with_gap = sound
        .split_inclusive('\n')
        .enumerate()
        .filter(|(i, _)| *i != 2)
        .map(|(_, line)| line)
        .join("");
    for damaged in ["", "\0\0\0\0", &sound[..sound.len() - 1], &with_gap] {
        scratch.write("s1/shard.jsonl", damaged);
        scratch.line("merge s1 s2 --out m").refuses("the shard is damaged; run it again");
        assert_eq!(finished(), "s2\n");
    }
    scratch.write("s1/shard.jsonl", "");
    scratch.write("s1/experiment.toml", "");
    scratch.write("s1/.shard.jsonl.partial", "what a killed run left");
    shard(1);
    assert!(scratch.files("s1") == whole);
    assert_eq!(finished(), "s1\ns2\n");
}

/// A library that stands in for the system's locks, which always succeed, and for its `fsync`, whose
/// call number `FAILING_SYNC` reports a full quota.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn faulty_file_system(scratch: &Scratch) -> std::path::PathBuf {
    let source = r#"
        use std::sync::atomic::{AtomicU32, Ordering};
        static CALLS: AtomicU32 = AtomicU32::new(0);
        extern "C" { fn __errno_location() -> *mut i32; }
        #[no_mangle] extern "C" fn flock(_: i32, _: i32) -> i32 { 0 }
        #[no_mangle] unsafe extern "C" fn fsync(_: i32) -> i32 {
            let fails = std::env::var("FAILING_SYNC") == Ok(CALLS.fetch_add(1, Ordering::SeqCst).to_string());
            *__errno_location() = 122;
            -i32::from(fails)
        }"#;
    scratch.write("faulty.rs", source);
    let mut rustc = std::process::Command::new("rustc");
    rustc
        .args(["--crate-type=cdylib", "--out-dir"])
        .args([scratch.path(""), scratch.path("faulty.rs")]);
    assert!(rustc.status().unwrap().success());
    scratch.path("libfaulty.so")
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn a_quota_that_shows_only_at_a_sync_fails_the_run_and_keeps_the_journal() {
    let scratch = Scratch::new();
    let library = faulty_file_system(&scratch);
    let sweep = "sweep --d 2 --k 1 --family cube --measures diameter,level";
    for run in [sweep, &format!("{sweep} --shard 1/1"), "census --d 2 --k 1 --measures diameter"] {
        scratch.line(&format!("{run} --out whole")).exits(0);
        let (line, files) = (format!("{run} --out full"), scratch.files("whole").len());
        let mut resumed = 0;
        for call in 0.. {
            let mut command = scratch.command(&line.split(' ').collect_vec());
            let ran = command
                .env("LD_PRELOAD", &library)
                .env("FAILING_SYNC", call.to_string())
                .output()
                .unwrap();
            if ran.status.success() {
                break;
            }
            assert_eq!(ran.status.code(), Some(2));
            assert!(String::from_utf8_lossy(&ran.stderr).contains("quota"));
            resumed += usize::from(scratch.line(&line).exits(0).stderr.contains("resuming"));
            assert!(scratch.files("full") == scratch.files("whole"), "{run}: call {call}");
            fs::remove_dir_all(scratch.path("full")).unwrap();
        }
        // Each file after the experiment's is synced, and so is a folder, while the journal is there.
        assert!(resumed >= files, "{run}: {resumed} syncs for {files} files");
        ["whole", "full"]
            .into_iter()
            .for_each(|dir| fs::remove_dir_all(scratch.path(dir)).unwrap());
    }
}

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn two_runs_that_no_lock_keeps_apart_leave_the_files_of_one() {
    let scratch = Scratch::new();
    let library = faulty_file_system(&scratch);
    let sweep = |out| format!("sweep --d 3 --k 3 --samples 20 --witnesses tightest --out {out}");
    scratch.line(&sweep("whole")).exits(0);
    let start = || {
        let mut command = scratch.command(&sweep("both").split(' ').collect_vec());
        command.env("LD_PRELOAD", &library).stdout(std::process::Stdio::null()).spawn().unwrap()
    };
    // Either may notice the other and stop, and the same command then finishes the run.
    let statuses = [start(), start()].map(|mut run| run.wait().unwrap().code());
    assert!(statuses.iter().all(|status| matches!(status, Some(0 | 2))));
    if !statuses.contains(&Some(0)) {
        scratch.line(&sweep("both")).exits(0);
    }
    for file in ["records.jsonl", "claims.csv", "report.html"] {
        assert!(scratch.read(&format!("both/{file}")) == scratch.read(&format!("whole/{file}")));
    }
}
