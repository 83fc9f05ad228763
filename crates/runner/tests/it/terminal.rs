//! What a reader sees: its width, its order and its explanations.

use itertools::Itertools;
use shadows_harness::text::grouped;

use crate::support::{Scratch, reference};

const LONG_CLAIM: &str = "--claim=a-name-of-my-own-that-is-rather-long: monotone-diameter <= \
    floor((d + n + k + m + s) / 5) + ceil(norm / (vertices + edges + facets)) - 1 if k >= 2";

/// Standard output and then standard error, for a terminal of this width.
fn seen(scratch: &Scratch, columns: usize, args: &[&str]) -> String {
    let output = scratch.command(args).env("COLUMNS", columns.to_string()).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[track_caller]
fn assert_fits(text: &str, columns: usize) {
    for line in text.split(['\n', '\r']) {
        assert!(console::measure_text_width(line) <= columns, "wider than {columns}: {line}");
    }
}

#[test]
fn every_summary_fits_and_loses_no_character() {
    let (todd, cube) = (reference("todd.ine"), reference("cube-4.ext"));
    let scratch = Scratch::new();
    let runs: [&[&str]; 9] = [
        &["sweep", "--d=3", "--k=3", "--samples=1", "--budget=3000", LONG_CLAIM, "--prove"],
        &["sweep", "--d=3", "--k=2", "--measures=level", "--out=results/sweep-d3-k3"],
        &["sweep", "--d=2", "--k=2", "--shard=1/1", "--out=shard"],
        &["sweep", "--d=2", "--k=2", "--measures=unknown"],
        &["merge", "shard", "--out=merged"],
        &["check", &todd, LONG_CLAIM],
        &["check", &todd, &cube, "missing.ext"],
        &["census", "--d=2", "--k=3", "--budget=100", LONG_CLAIM],
        &["hunt", "--d=2", "--k=3", "--budget=100000", "--claim=dk-monotone"],
    ];
    let letters = |text: &str| text.chars().filter(|c| !c.is_whitespace()).counts();
    for args in runs {
        // A hunt tells of resuming only from its second run on.
        seen(&scratch, 80, args);
        let whole = letters(&seen(&scratch, 1000, args));
        for columns in [80, 100, 160] {
            let text = seen(&scratch, columns, args);
            assert_fits(&text, columns);
            let shown = letters(&text);
            assert!(whole.iter().all(|(c, count)| shown.get(c) >= Some(count)), "{args:?}\n{text}");
        }
    }
}

#[test]
fn a_summary_can_be_read_without_the_paper() {
    let sweep = ["sweep", "--d=3", "--k=3", "--samples=1", "--claim=mine: height <= vertices"];
    let text = seen(&Scratch::new(), 200, &sweep);
    let row = |start: &str| {
        let row = text.lines().find(|line| line.starts_with(&format!("{start} ")));
        row.unwrap_or_else(|| panic!("no {start} in:\n{text}")).split_whitespace().join(" ")
    };
    assert!(
        text.lines().nth(1).unwrap().starts_with("mine ")
            && text.contains("Your claim `mine` holds")
    );
    // The largest diameter in [0,3]^3 is 6, and the unit cube meets the bound.
    assert!(row("kleinschmidt-onn").ends_with("6 of 9 on permutahedron-n4; tight at k = 1"));
    assert!(row("two-phase").starts_with("two-phase Thm 1.7 two-phase <="));
    assert!(text.contains("False in general") && !text.contains(" 0 of 0"));
    for term in ["7 of 15", "m", "s", "t", "norm", "k", "x_σ", "height"] {
        row(term);
    }
}

#[test]
fn a_lower_bound_is_never_shown_as_the_value() {
    let claims = ["--claim=monotone-diameter <= 3*k", "--claim=height <= 1"];
    let sweep = ["sweep", "--d=3", "--k=2", "--family=cube", "--measures=none", "--budget=1"];
    let text = seen(&Scratch::new(), 200, &[&sweep[..], &claims].concat());
    assert!(text.contains("; >= 3 of 3 at k = 1") && !text.contains("tight at"), "{text}");
    assert!(text.contains("height >= 3 > 1."), "{text}");
}

#[test]
fn a_census_ends_with_the_users_claim_and_its_report() {
    let text = Scratch::new().line("census --d 2 --k 2 --claim height<=9").exits(0).stdout;
    assert!(text.contains("\nYour claim `height <= 9` holds on 31 polytopes.\n"), "{text}");
    assert!(text.ends_with("; open report.html there.\n"), "{text}");
}

#[test]
fn the_mark_stays_below_the_fault_in_a_long_claim() {
    let scratch = Scratch::new();
    for before in [0, 13, 14, 15, 16, 17, 40] {
        let claim = format!("--claim=height <= {}) {}", "d + ".repeat(before), "+ k ".repeat(20));
        let text = seen(&scratch, 80, &["sweep", "--d=2", "--k=2", &claim]);
        assert_fits(&text, 80);
        let (line, mark) = text.lines().tuple_windows().find(|(_, it)| it.trim() == "^").unwrap();
        assert_eq!(line.chars().nth(mark.len() - 1), Some(')'), "{text}");
    }
}

#[test]
fn a_long_check_tells_each_measure_and_names_the_one_that_was_cut_short() {
    let (scratch, file) = (Scratch::new(), reference("random-5-3-v84.ext"));
    let check = ["check", &file, "--measures=diameter,orientations", "--budget=40000000"];
    let ran = scratch.run(&check).exits(0);
    assert!(ran.stderr.contains("so far: diameter 4\n"), "{}", ran.stderr);
    assert!(ran.stderr.contains("so far: orientations >= "), "{}", ran.stderr);
    assert!(ran.stdout.contains("--measures orientations spares"), "{}", ran.stdout);
}

/// `script` of util-linux gives the command a terminal.
#[cfg(target_os = "linux")]
#[test]
fn in_a_terminal_of_80_columns_nothing_wraps_or_is_cut_off() {
    let scratch = Scratch::new();
    let runs = [
        "sweep --d 5 --k 3 --family random-hull --samples 2 --budget 20000000 --claim 'diameter <= 9'",
        "census --d 2 --k 4 --measures level",
    ];
    for (run, progress) in runs.into_iter().zip(["-seed1: ", " parts, "]) {
        let line = format!("stty cols 80 rows 24; '{}' {run}", env!("CARGO_BIN_EXE_shadows"));
        let mut script = std::process::Command::new("script");
        script.args(["-qec", &line, "/dev/null"]).current_dir(scratch.path(""));
        let output = script.env("TERM", "xterm").env_remove("COLUMNS").output().unwrap();
        assert!(output.status.success(), "{output:?}");
        let text = String::from_utf8(output.stdout).unwrap();
        let text = console::strip_ansi_codes(&text);
        assert_fits(&text, 80);
        assert!(text.contains(progress) && text.contains("Results are in"), "{text}");
        // A line of progress ends with a whole measure, share or amount of work.
        for line in text.split(['\n', '\r']).filter(|line| line.contains("-seed1: ")) {
            let last = line.trim_end().rsplit(' ').next().unwrap();
            let is_number =
                last.replace(',', "").parse::<u64>().is_ok_and(|it| grouped(it) == last);
            let is_measure = last.parse::<shadows_harness::Measure>().is_ok();
            assert!(last.ends_with('%') || is_number || is_measure, "{line}");
        }
    }
}

#[test]
fn a_sweep_with_other_settings_takes_another_folder() {
    let scratch = Scratch::new();
    let folder = |flags: &str| {
        let text = scratch.line(&format!("sweep --d 2 --k 2{flags}")).exits(0).stdout;
        text.split_once("Results are in ").unwrap().1.split(';').next().unwrap().to_owned()
    };
    let flags = [" --family cube", "", " --budget 3000000000", " --claim height<=9"];
    let folders = flags.map(folder);
    assert_eq!(folders[0], "results/sweep-d2-k2");
    assert!(folders.iter().all_unique());
    let before = scratch.files("results");
    assert_eq!(flags.map(folder), folders);
    assert!(scratch.files("results") == before);

    let other =
        "sweep --d 2 --k 2 --budget 77 --choices all --claim height<=9 --out results/sweep-d2-k2";
    let refusal = scratch.line(other).exits(2).stderr;
    let differences = [
        "  families: it has `cube`, and this run the default ones",
        "  budget: it has 2000000000, and this run 77",
        "  choices: it has `first`, and this run `all`",
        "  claims: only this run names `height <= 9`",
    ];
    assert_eq!(refusal.lines().skip(1).collect_vec(), differences);

    std::fs::remove_dir_all(scratch.path(&folders[0])).unwrap();
    assert_eq!(folder(flags[2]), folders[2]);
}

#[test]
fn a_census_and_a_hunt_also_step_aside() {
    let scratch = Scratch::new();
    for (command, flags) in [("census", ""), ("hunt", " --budget 1000")] {
        let taken = format!("results/{command}-d2-k1");
        scratch.line(&format!("sweep --d 2 --k 1 --family cube --out {taken}")).exits(0);
        let before = scratch.files(&taken);
        let ran = scratch.line(&format!("{command} --d 2 --k 1{flags}")).exits(0);
        assert!(ran.stdout.contains(&format!("{taken}-")), "{}", ran.stdout);
        assert!(scratch.files(&taken) == before);
    }
}
