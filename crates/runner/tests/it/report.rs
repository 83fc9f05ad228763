//! `report.html` and the LaTeX table as text. `scripts/test_browser.py` opens the one, and
//! `scripts/test_latex.py` compiles the other.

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
pub fn between<'a>(page: &'a str, open: &str, close: &str) -> Vec<&'a str> {
    page.split(open).skip(1).map(|rest| rest.split(close).next().unwrap()).collect()
}

pub fn section<'a>(page: &'a str, id: &str) -> &'a str {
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
    let parts = "verdicts shadows bounds rules growth orientations polytopes experiment";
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
    let bars = between(section(&page, "orientations"), "text-anchor=\"end\">", "<");
    assert_eq!(bars[2..], ["3", "1,184", "4", "5,923", "5", "5"]);
    scratch.line("report r").exits(1);
}

#[test]
fn lower_bounds_are_marked_in_every_part() {
    let (scratch, page) = checked("random-5-3-v20.ext", &["--budget", "2000"], 0);
    assert!(between(&page, "class=\"headline\">", "<")[0].contains("inconclusive"));
    for part in ["verdicts", "shadows", "rules", "polytopes"] {
        assert!(section(&page, part).contains("≥\u{a0}"), "{part}");
    }
    assert!(section(&page, "orientations").contains("the budget ran out"));
    let chart = between(section(&page, "bounds"), "<b>dk-monotone</b>", "</figure>")[0];
    assert!(chart.contains("\"open\"") && !chart.contains("\"dot\""));

    let table = scratch.line("report r --latex").exits(0).stdout;
    let html_row = between(section(&page, "verdicts"), "<th>dk-monotone", "</tbody>")[0];
    let latex_row = between(&table, "dk-monotone", "\\tabularnewline")[0];
    for (row, caveat) in [(html_row, "≥\u{a0}"), (latex_row, "$\\ge$~")] {
        assert!(row.contains("inconclusive") && !row.contains("holds"), "{row}");
        assert!(row.contains(caveat), "{row}");
    }
    for text in [&page, &table] {
        assert!(text.contains("the bound was confirmed without the exact value"));
    }
}

#[test]
fn the_terminal_the_page_and_the_table_show_the_same_cases() {
    let scratch = Scratch::new();
    let printed = scratch.line(&format!("{SWEEP} --claim mine:diameter<=9*k --out r")).exits(0);
    let printed = printed.stdout.split_whitespace().join(" ");
    let (page, table) = (scratch.read("r/report.html"), scratch.line("report r --latex").stdout);
    let rows = between(section(&page, "verdicts"), "<tbody", "</tbody>");
    let latex_rows = table.split("\\tabularnewline").skip(1).collect_vec();
    assert_eq!((rows.len(), latex_rows.len()), (18, 19));
    assert!(rows[0].contains("<th>mine") && latex_rows[0].contains("\\textbf{mine}"));
    for (row, latex_row) in rows.iter().zip(latex_rows).filter(|it| it.0.contains("score")) {
        let (score, name) = (between(row, "</span>", "<")[0], between(row, ".json\">", "<")[0]);
        assert!(printed.contains(&format!("{score} on {name}")), "{score} on {name}");
        assert!(latex_row.contains(&format!("{score} on~")), "{latex_row}");
    }
    assert!([&printed, &page, &table].iter().all(|text| text.contains("False in general")));
}

#[test]
fn every_measure_is_defined_and_level_is_told_from_its_claim() {
    let (_, page) = checked("cube-4.ext", &["--measures", "level,height,greedy"], 0);
    let rules = section(&page, "rules");
    assert_eq!(between(rules, "<dt><code>", "<"), ["level", "height", "greedy"]);
    assert!(rules.contains("Claims on it: level-rule.") && rules.contains("The <i>claim</i>"));
}

#[test]
fn the_longest_walks_lead_and_a_polytope_is_shown_once() {
    let scratch = Scratch::new();
    let records = scratch.line(&format!("{SWEEP} --json --out r")).exits(0).json();
    let measures = records.iter().flat_map(|it| it["measures"].as_object().unwrap());
    let walks = measures.filter(|(name, _)| *name != "orientations");
    let longest = walks.filter_map(|(_, it)| it["value"].as_u64()).max().unwrap();
    let page = scratch.read("r/report.html");
    let shadows = section(&page, "shadows");
    let first = between(shadows, "<figcaption><b>", "<")[0];
    assert!(first.ends_with(&format!(": {longest}\u{a0}steps")), "{first}");
    let names = between(shadows, "class=\"name\"><b>", "<");
    assert!(names.len() > 3 && names.iter().all_unique(), "{names:?}");

    scratch.write("a.csv", "0,0\n0,1\n1,0\n");
    scratch.write("b.csv", "0,0\n0,1\n1,0\n");
    scratch.line("check a.csv b.csv --out twins").exits(0);
    assert_eq!(between(&scratch.read("twins/report.html"), "class=\"name\"><b>", "<"), ["a"]);
}

#[test]
fn steps_that_the_objective_hardly_raises_do_not_fall_on_one_line() {
    let scratch = Scratch::new();
    let flags = ["--objective=1,2,3,1000000", "--start=0,0,0,0", "--rule=level", "--svg=s.svg"];
    scratch.line("generate cube --d 4 --k 1 --out cube.ext").exits(0);
    scratch.run(&[&["path", "cube.ext"], &flags[..]].concat()).exits(0);
    let svg = scratch.read("s.svg");
    let corners = between(&svg, "class=\"climb\" d=\"M", "\"")[0].split('L');
    let ys = corners.map(|it| it.split(' ').nth(1).unwrap().parse::<i64>().unwrap()).collect_vec();
    assert!(ys.len() == 5 && ys.iter().tuple_windows().all(|(a, b)| a - b > 20), "{ys:?}");
    assert!(svg.contains("tilted view (") && svg.contains("objective (1, 2, 3, 1000000)"));
}

#[test]
fn neighbouring_charts_share_a_scale_and_a_histogram_has_one_polytope() {
    let scratch = Scratch::new();
    let records = scratch.line(&format!("{SWEEP} --json --out r")).exits(0).json();
    let page = scratch.read("r/report.html");
    // The labels of the upright axis, with their places.
    let axes = |part, x| {
        let charts = between(section(&page, part), "<svg", "</svg>").into_iter();
        charts.map(|svg| between(svg, &format!("<text x=\"{x}\""), "<")).collect_vec()
    };
    for axes in [axes("growth", 40), axes("orientations", 50)] {
        assert!(axes.len() > 3 && axes[0].len() > 2 && axes.iter().all_equal(), "{axes:?}");
    }
    for figure in between(section(&page, "orientations"), "<figure>", "</figure>") {
        let record = records.iter().find(|it| it["id"] == between(figure, "<b>", "<")[0]).unwrap();
        let counts = between(figure, "<text x=\"278\"", "<").into_iter().skip(1);
        let count = |text: &str| text.rsplit('>').next().unwrap().replace(',', "").parse::<u64>();
        let total: u64 = counts.map(|text| count(text).unwrap()).sum();
        assert_eq!(record["measures"]["orientations"]["value"], total);
    }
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
    let (scratch, page) = checked("no-such-file.ext", &[], 2);
    let table = scratch.line("report r --latex").stdout;
    assert!(table.contains("Some inputs failed") && !table.contains("holds"), "{table}");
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

#[test]
fn an_unfinished_run_a_shard_and_a_hunt_have_no_report() {
    let scratch = Scratch::with_released();
    fs::rename(scratch.path("census/claims.csv"), scratch.path("claims.csv")).unwrap();
    for (dir, cause) in [
        ("interrupted-sweep", "no finished results folder"),
        ("census", "no finished census"),
        ("sweep-shard-1", "`merge` joins"),
        ("census-shard-1", "`merge` joins"),
        ("hunt", "`path CERTIFICATE"),
    ] {
        scratch.line(&format!("report {dir}")).refuses(cause);
        scratch.line(&format!("report {dir} --latex")).refuses(cause);
        assert!(!scratch.path(dir).join("report.html").exists());
    }
}
