use std::fs::{self, File};
use std::path::Path;
use std::process::{Child, Stdio};
use std::time::Duration;

use crate::support::{Scratch, reference};

const SWEEP: &str = "sweep --d 3 --k 2..3 --samples 2";

#[test]
fn the_files_do_not_depend_on_the_threads_even_when_the_budget_runs_out() {
    let scratch = Scratch::new();
    for (budget, flags) in
        [("unlimited", SWEEP), ("300000", "sweep --d 5 --k 3 --family random-hull --samples 2")]
    {
        for threads in [1, 3] {
            scratch
                .line(&format!(
                    "{flags} --budget {budget} --threads {threads} --out {budget}-{threads}"
                ))
                .exits(0);
        }
        assert!(scratch.files(&format!("{budget}-1")) == scratch.files(&format!("{budget}-3")));
    }
    assert!(scratch.read("300000-1/records.jsonl").contains("at_most"));
    scratch.line("verify unlimited-1/witnesses 300000-1/witnesses").exits(0);
}

#[test]
fn the_stored_experiment_and_the_ids_reproduce_the_run() {
    let scratch = Scratch::new();
    let first = scratch.line(&format!("{SWEEP} --json")).exits(0).json();
    scratch.line("sweep results/sweep-d3-k2-3/experiment.toml --out again").exits(0);
    assert!(scratch.files("results/sweep-d3-k2-3") == scratch.files("again"));
    for record in first.iter().step_by(7) {
        scratch.run(&["generate", record["id"].as_str().unwrap(), "--out", "p.ext"]).exits(0);
        assert_eq!(
            scratch.line("check p.ext --json").exits(0).json()[0]["measures"],
            record["measures"]
        );
    }
}

#[test]
fn other_results_are_never_overwritten() {
    let scratch = Scratch::new();
    scratch.line("sweep --d 2 --k 1").exits(0);
    let before = scratch.files("results");
    let other = scratch.line("sweep --d 2 --k 1 --seed 1 --out results/sweep-d2-k1");
    other.refuses("seed: it has 0, and this run 1");
    scratch.line("sweep --d 2 --k 1 --out results/baseline/x").refuses("regress --update");
    scratch.line("sweep --d 2 --k 1").exits(0);
    assert!(scratch.files("results") == before);
    scratch.write("mine/claims.csv", "precious");
    scratch.line("sweep --d 2 --k 1 --out mine").refuses("claims.csv");
    assert_eq!(scratch.files("mine").len(), 1);
}

#[test]
fn bad_usage_gets_a_clear_message() {
    let scratch = Scratch::new();
    scratch.line("sweep --d 0 --k 3").refuses("at least 1");
    scratch.line("sweep --d 3 --k -1").refuses("at least 1");
    scratch.line("sweep --d 5..2 --k 1").refuses("2..5");
    scratch.line("sweep --d 3 --k 1 --family zonotop").refuses("zonotope");
    scratch.line("sweep --d 3 --k 1 --measures length").refuses("monotone-diameter");
    scratch.line("sweep --d 30 --k 3").refuses("too large to finish");
    scratch.line("sweep --d 3 --k 1..999999999999").refuses("too large to finish");
    scratch.line("sweep --d 3 --k 1 --shard 0/2").refuses("from 1 to N");
    assert!(!scratch.path("results").exists());
}

#[test]
fn experiment_files_are_read_as_people_save_them() {
    let scratch = Scratch::new();
    let text = "\u{feff}D = 2\r\nk = \"1..2\"\r\nfamilies = \"Cube\"\r\nclaims = [\"diameter <= 3 − 1\"]\r\n";
    scratch.write("wide.toml", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    assert_eq!(scratch.line("sweep wide.toml --json").exits(0).json().len(), 2);
    scratch.write("typo.toml", "d = 2\nk = 1\nsampels = 3\n");
    scratch
        .line("sweep typo.toml")
        .refuses("typo.toml, line 3: unknown key `sampels`; did you mean `samples`?");
    scratch.write("later.toml", "novelty = 1\nversion = 3\n");
    scratch.line("sweep later.toml").refuses("line 2: the file has version 3");
}

#[test]
fn shards_merge_to_the_bytes_of_one_run() {
    let scratch = Scratch::new();
    scratch.line(&format!("{SWEEP} --out whole")).exits(0);
    (1..=3).for_each(|i| drop(scratch.line(&format!("{SWEEP} --shard {i}/3 --out s{i}")).exits(0)));
    scratch.line(&format!("{SWEEP} --seed 1 --shard 2/3 --out stranger")).exits(0);
    scratch.line("merge s1 s3 --out merged").refuses("shard 2/3 is missing");
    scratch.line("merge s1 s2 s3 s2 --out merged").refuses("shard 2/3 is repeated");
    scratch.line("merge stranger s1 s3 --out merged").refuses("than s1: stranger");
    scratch.line("merge s3 s1 s2 --out merged").exits(0);
    assert!(scratch.files("whole") == scratch.files("merged"));

    scratch.write(
        "s1/shard.jsonl",
        scratch.read("s1/shard.jsonl").replacen("\"dim\":3", "\"dim\":4", 1),
    );
    scratch.line("merge s1 s2 s3 --out damaged").refuses("line 2: the shard is damaged");
}

#[test]
fn one_huge_polytope_is_split_by_cones() {
    // On the first, the count's budget ends after many parts. On the second, the count is given up at once.
    for (name, grows) in [("random-5-3-v84.ext", true), ("random-6-3-large.ext", false)] {
        let (scratch, file) = (Scratch::new(), reference(name));
        let check = |flags: &str| {
            let args = ["check", &file, "--json", "--measures", "orientations,level", "--budget"];
            scratch.run(&args.into_iter().chain(flags.split(' ')).collect::<Vec<_>>()).exits(0)
        };
        let count = |flags| check(flags).json()[0]["measures"]["orientations"]["value"].as_u64();
        assert_eq!(count("7e7") < count("1e8 --out whole"), grows);
        check("1e8 --out a --shard 1/2");
        check("1e8 --out b --shard 2/2");
        let has_parts =
            |dir: &&str| scratch.read(&format!("{dir}/shard.jsonl")).contains("\"parts\":[{");
        assert!(["a", "b"].iter().all(has_parts));
        scratch.line("merge b a --out merged").exits(0);
        assert!(scratch.files("whole") == scratch.files("merged"));
    }
}

/// Waits until `journal` has 20,000 bytes, calls `meanwhile`, and kills the run.
fn kill_when_written(child: &mut Child, journal: &Path, meanwhile: impl FnOnce()) {
    while fs::metadata(journal).map_or(0, |file| file.len()) < 20_000 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(2));
    }
    meanwhile();
    child.kill().unwrap();
    child.wait().unwrap();
}

#[test]
fn a_killed_run_resumes_to_the_same_bytes() {
    let scratch = Scratch::new();
    let sweep = "sweep --d 3 --k 3 --samples 40 --witnesses tightest --json --out";
    scratch.line(&format!("{sweep} whole")).exits(0);

    // Nobody reads its output, so the run stalls when the pipe is full, with part of its journal written.
    let args: Vec<&str> = sweep.split(' ').chain(["broken"]).collect();
    let mut child = scratch.command(&args).stdout(Stdio::piped()).spawn().unwrap();
    let journal = scratch.path("broken/journal.jsonl");
    let second = || scratch.line(&format!("{sweep} broken")).refuses("in use by another process");
    kill_when_written(&mut child, &journal, second);
    // A full disk leaves half a line.
    File::options().write(true).open(&journal).unwrap().set_len(19_000).unwrap();

    assert!(scratch.line(&format!("{sweep} broken")).exits(0).stderr.contains("resuming after"));
    assert!(scratch.files("whole") == scratch.files("broken"));
}

#[test]
fn a_killed_run_resumes_inside_a_huge_polytope() {
    let scratch = Scratch::new();
    let file = reference("random-5-3-v84.ext");
    let check = |out| ["check", &file, "--measures", "orientations", "--out", out];
    scratch.run(&check("whole")).exits(0);

    let mut child = scratch.command(&check("broken")).stdout(Stdio::null()).spawn().unwrap();
    kill_when_written(&mut child, &scratch.path("broken/journal-parts.jsonl"), || ());
    assert!(scratch.run(&check("broken")).exits(0).stderr.contains("parts of searches"));
    assert!(scratch.files("whole") == scratch.files("broken"));
}

#[test]
fn a_journal_of_another_run_is_not_mixed_in() {
    let scratch = Scratch::new();
    scratch.line("sweep --d 2 --k 2 --out a").exits(0);
    let clean = scratch.files("a");
    scratch.line("sweep --d 3 --k 1 --shard 1/1 --out other").exits(0);
    fs::copy(scratch.path("other/shard.jsonl"), scratch.path("a/journal.jsonl")).unwrap();
    assert!(scratch.line("sweep --d 2 --k 2 --out a").exits(0).stderr.contains("starting afresh"));
    assert!(scratch.files("a") == clean);
}

#[test]
fn every_command_shows_an_example() {
    let scratch = Scratch::new();
    let help = scratch.line("--help").exits(0).stdout;
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    for command in commands.filter(|&command| command != "help") {
        assert!(
            scratch
                .run(&[command, "--help"])
                .exits(0)
                .stdout
                .contains(&format!("shadows {command}")),
            "{command}"
        );
    }
    assert!(scratch.line("completions zsh").exits(0).stdout.contains("sweep"));
}
