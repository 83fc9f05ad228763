//! `report.html` as text. `scripts/test_browser.py` tests it in a browser.

use std::fs;

use itertools::Itertools;

use crate::support::{Scratch, reference};

const SWEEP: &str = "sweep --d 2..3 --k 1..2 --samples 2";

fn checked(file: &str, flags: &[&str], status: i32) -> (Scratch, String) {
    let scratch = Scratch::new();
    scratch.run(&[&["check", &reference(file), "--out", "r"], flags].concat()).exits(status);
    let page = scratch.read("r/report.html");
    (scratch, page)
}

/// Each text between `open` and the next `close`.
fn between<'a>(page: &'a str, open: &str, close: &str) -> Vec<&'a str> {
    page.split(open).skip(1).map(|rest| rest.split(close).next().unwrap()).collect()
}

fn section<'a>(page: &'a str, id: &str) -> &'a str {
    between(page, &format!("<section id=\"{id}\">"), "</section>")[0]
}

#[test]
fn the_page_depends_on_the_experiment_and_the_records_alone() {
    let scratch = Scratch::new();
    scratch.line(&format!("{SWEEP} --out first")).exits(0);
    for name in ["experiment.toml", "records.jsonl"] {
        scratch.write(&format!("second/{name}"), scratch.read(&format!("first/{name}")));
    }
    scratch.line("report second --threads 1").exits(0);
    let page = scratch.read("first/report.html");
    assert!(page == scratch.read("second/report.html"));
    let parts = "verdicts shadows bounds growth rules orientations polytopes experiment";
    assert_eq!(between(&page, "<section id=\"", "\"").join(" "), parts);
    let rows = section(&page, "polytopes").matches("<tr data-stem").count();
    assert_eq!(rows, scratch.read("first/records.jsonl").lines().count());
}

#[test]
fn every_link_leads_to_a_file_of_the_folder() {
    for kept in ["all", "tightest"] {
        let scratch = Scratch::new();
        scratch.line(&format!("{SWEEP} --witnesses {kept} --claim diameter<3 --out r")).exits(1);
        let page = scratch.read("r/report.html");
        let links = between(&page, "<a href=\"", "\"");
        assert!(links.iter().any(|link| link.starts_with("witnesses/")));
        for link in links.iter().filter(|link| !link.starts_with('#')) {
            assert!(scratch.path("r").join(link).is_file(), "{link}");
        }
        assert_eq!(page.matches("<td class=\"c\">").count(), scratch.files("r/witnesses").len());
    }
}

#[test]
fn a_violation_heads_the_page_and_is_drawn_first() {
    let claim = ["--measures", "orientations", "--claim", "monotone-diameter <= facets - d"];
    let (scratch, page) = checked("todd.ine", &claim, 1);
    let head = between(&page, "<header>", "</header>")[0];
    for words in ["1 claim is violated", "5 exceeds 4", "witnesses/todd.monotone-diameter.json"] {
        assert!(head.contains(words), "{words}");
    }
    assert_eq!(between(section(&page, "shadows"), "<figure class=\"", "\"")[0], "violated");
    let bars = between(section(&page, "orientations"), "</i></td><td>", "<");
    assert_eq!(bars, ["1,184", "5,923", "5"]);
    scratch.line("report r").exits(1);
}

#[test]
fn lower_bounds_are_marked_in_every_part() {
    let (_, page) = checked("random-5-3-v20.ext", &["--budget", "2000"], 0);
    assert!(between(&page, "class=\"headline\">", "<")[0].contains("inconclusive"));
    for part in ["verdicts", "shadows", "growth", "rules", "polytopes"] {
        assert!(section(&page, part).contains("≥\u{a0}"), "{part}");
    }
    assert!(section(&page, "orientations").contains("the budget ran out"));
    let charts = between(section(&page, "bounds"), "<figure class=\"inconclusive\">", "</figure>");
    assert!(!charts.is_empty());
    assert!(charts.iter().all(|svg| svg.contains("\"open\"") && !svg.contains("\"dot\"")));
}

#[test]
fn a_family_shows_its_largest_value_and_its_mean() {
    let scratch = Scratch::new();
    scratch.line("sweep --d 1..7 --k 2 --family cube --measures diameter --out r").exits(0);
    let page = scratch.read("r/report.html");
    assert_eq!(between(section(&page, "rules"), "<b>", "</td>"), ["7</b> <small>(4.0)</small>"]);
    let by_box = between(section(&page, "growth"), "\"><b>", "<").into_iter().dedup().join(" ");
    assert_eq!(by_box, "1 2 3 4 5 6 7");
}

#[test]
fn a_run_without_verdicts_claims_nothing() {
    let (_, page) = checked("cube-4.ext", &["--measures", "none"], 0);
    assert!(page.contains("No claim was judged."));
    assert_eq!(between(&page, "<section id=\"", "\""), ["polytopes", "experiment"]);
    let (_, page) = checked("no-such-file.ext", &[], 2);
    assert!(page.contains("There is no polytope.") && page.contains("href=\"failures.txt\""));
}

#[test]
fn extreme_polytopes_and_bounds_are_drawn() {
    let scratch = Scratch::new();
    scratch.write("point.csv", "1,2\n");
    scratch.write("huge.csv", "0,0\n1e400,1\n1,1e400\n");
    scratch.line("check point.csv huge.csv --claim diameter<=0-k --out r").exits(1);
    assert!(scratch.read("r/report.html").contains("1 exceeds −1.00e400"));
}

#[test]
fn a_folder_that_does_not_add_up_is_refused_and_keeps_its_page() {
    let (scratch, page) = checked("cube-4.ext", &["--claim", "diameter<2"], 1);
    scratch.line("report nowhere").refuses("no finished results folder");
    let experiment = scratch.read("r/experiment.toml");
    scratch.write("r/experiment.toml", "version = 1\n");
    scratch.line("report r").refuses("line 1: the claims are not those of experiment.toml");
    scratch.write("r/experiment.toml", experiment);
    fs::write(scratch.path("r/records.jsonl"), scratch.read("r/records.jsonl") + "{\n").unwrap();
    scratch.line("report r").refuses("records.jsonl, line 2");
    assert!(page == scratch.read("r/report.html"));
}
