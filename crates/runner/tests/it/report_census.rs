//! The report of a census.

use std::fs;

use crate::report::{between, section};
use crate::support::Scratch;

/// The words of a claim's verdicts, and its tightest case.
fn row<'a>(page: &'a str, claim: &str) -> (Vec<&'a str>, &'a str) {
    let row = between(page, &format!("<th>{claim} "), "</tbody>")[0];
    let tags = between(row, "<b class=\"tag", "<").into_iter();
    (tags.filter_map(|tag| tag.rsplit('>').next()).collect(), between(row, "</span>", "<")[0])
}

#[test]
fn a_census_writes_its_page_and_report_draws_the_same() {
    let scratch = Scratch::new();
    scratch.line("census --d 2 --k 3 --measures monotone-diameter --out c").exits(0);
    let page = scratch.read("c/report.html");
    let bars = between(section(&page, "lengths"), "text-anchor=\"end\">", "<");
    assert_eq!(bars[2..], ["1", "70", "2", "235", "3", "76", "4", "1"]);
    assert_eq!(row(&page, "level"), (vec!["holds on 382"], "4 of 4"));
    for link in between(&page, "<a href=\"", "\"").iter().filter(|link| !link.starts_with('#')) {
        assert!(scratch.path("c").join(link).is_file(), "{link}");
    }
    fs::remove_file(scratch.path("c/report.html")).unwrap();
    let printed = scratch.line("report c --latex --json").exits(0).json().remove(0);
    assert_eq!(printed["polytopes"], 382);
    assert!(printed["latex"].as_str().unwrap().contains("holds on~382"));
    assert!(!scratch.path("c/report.html").exists());
    scratch.line("report c").exits(0);
    assert!(page == scratch.read("c/report.html"));
}

#[test]
fn a_counterexample_heads_the_page_and_is_drawn_first() {
    let scratch = Scratch::new();
    scratch.line("census --d 2 --k 2 --claim two-phase<=4 --out c").exits(1);
    let page = scratch.read("c/report.html");
    assert!(between(&page, "<header>", "</header>")[0].contains(".two-phase.json"));
    assert!(between(section(&page, "shadows"), "<figure", ">")[0].contains("violated"));
    assert!(scratch.line("report c --latex").exits(1).stdout.contains("5 exceeds 4"));
}

#[test]
fn a_spent_budget_shows_as_lower_bounds() {
    let scratch = Scratch::new();
    scratch.line("census --d 3 --k 1 --measures monotone-diameter --budget 0 --out c").exits(0);
    let page = scratch.read("c/report.html");
    assert!(between(&page, "class=\"headline\">", "<")[0].contains("inconclusive"));
    for part in ["verdicts", "rules", "lengths"] {
        assert!(section(&page, part).contains("≥\u{a0}"), "{part}");
    }
}

#[test]
fn a_released_census_gets_the_page_of_a_new_one() {
    let scratch = Scratch::with_released();
    scratch.line("report census").exits(0);
    scratch.line("census --d 2 --k 2 --measures monotone-diameter --out new").exits(0);
    let [old, new] = ["census", "new"].map(|dir| scratch.read(&format!("{dir}/report.html")));
    for part in ["verdicts", "rules", "lengths"] {
        assert_eq!(section(&old, part), section(&new, part));
    }
}

#[test]
fn an_older_census_upholds_nothing_that_a_symmetry_can_change() {
    for choices in ["first", "all"] {
        let scratch = Scratch::new();
        scratch.line(&format!("census --d 2 --k 2 --choices {choices} --out c")).exits(0);
        let whole = scratch.read("c/report.html");
        fs::remove_file(scratch.path("c/counts.jsonl")).unwrap();
        scratch.line("report c").exits(0);
        let page = scratch.read("c/report.html");
        assert_eq!(row(&page, "level"), row(&whole, "level"));
        assert_eq!(row(&whole, "half-support").0.concat().split(' ').next(), Some("holds"));
        assert_eq!(row(&page, "half-support").0.concat().split(' ').next(), Some("inconclusive"));
        assert_eq!(row(&page, "level-rule").1.starts_with('≥'), choices == "first");
        assert!(scratch.line("report c --latex").stdout.contains("Run the census again"));
    }
}

#[test]
fn damaged_counts_are_refused() {
    let scratch = Scratch::with_released();
    let refuses = |file: &str, (from, to): (&str, &str), cause| {
        let text = scratch.read(file);
        scratch.write(file, text.replacen(from, to, 1));
        scratch.line("report census").refuses(cause);
        scratch.write(file, text);
    };
    refuses("census/lengths.csv", ("true,", "true,1"), "do not count every polytope");
    refuses("census/lengths.csv", ("true,", "true,-"), "lengths.csv, line 2");
    refuses("census/claims.csv", ("holds,31,0", "holds,30,1"), "not the worst of its counts");
    refuses("census/claims.csv", ("half-3d", "other"), "no claim of experiment.toml");
    scratch.line("census --d 2 --k 2 --measures monotone-diameter --out census").exits(0);
    refuses("census/counts.jsonl", ("\"total\":31", "\"total\":32"), "line 2: it is damaged");
}
