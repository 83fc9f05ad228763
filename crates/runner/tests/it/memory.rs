//! `--memory`: each stage stops at the limit, and a limit that suffices changes nothing.

use itertools::Itertools;

use crate::support::{Ran, Scratch, reference};

#[track_caller]
fn stops(ran: Ran, stage: &str, limit: &str) {
    ran.refuses(&format!(
        "{stage} needs more than the memory limit of {limit}; --memory raises it"
    ));
}

/// The pyramid over a polygon, whose apex has `n` edges.
fn pyramid(n: i64) -> String {
    (0..n).map(|t| format!("{},{t},0\n", t * t)).join("") + "5,2,1\n"
}

#[test]
fn each_stage_is_named_when_it_stops() {
    let scratch = Scratch::new();
    scratch.write("many.csv", "1,2\n".repeat(10_000));
    scratch.write("pyramid.csv", pyramid(200));
    // A cube in a few of many coordinates is far larger than its facets.
    let bounds = (0..200).map(|j| format!("x{j} <= {}\n", u8::from(j < 10))).join("");
    scratch.write("wide.lp", format!("max\n x0\nst\n x0 <= 1\nbounds\n{bounds}end\n"));
    scratch.line("generate cube --d 12 --format ine --out cube.ine").exits(0);
    let greedy = "the search for greedy";
    for (command, stage, megabytes) in [
        ("check many.csv --measures none", "reading the file", 1),
        ("generate cube --d 12 --format ext", "generating the polytope", 1),
        ("sweep --d 12 --k 1 --family cube --measures none", "generating the polytope", 1),
        ("check cube.ine --measures none", "the hull", 1),
        ("check wide.lp --measures none", "listing the vertices", 8),
        ("check pyramid.csv --measures greedy --budget 1000", greedy, 2),
        ("path cube.ine --objective 1,2,3,4,5,6,7,8,9,10,11,12 --svg p.svg", "the walk", 4),
        ("count pyramid.csv --objective 1,1,1", "counting the paths", 2),
    ] {
        let limit = format!("{megabytes} MB");
        stops(scratch.line(&format!("{command} --memory {megabytes}M")), stage, &limit);
        scratch.line(&format!("{command} --memory 100M")).exits(0);
    }
}

#[test]
fn what_a_count_or_a_solution_piles_up_is_counted() {
    let scratch = Scratch::new();
    scratch.line("generate klee-minty --d 9 --out cube.ine").exits(0);
    stops(scratch.line("count cube.ine --memory 1M"), "counting the paths", "1 MB");
    scratch.line("count cube.ine --budget 1000 --memory 20M").exits(0);

    scratch.line("generate cube --d 6 --out small.ext").exits(0);
    let count = "count small.ext --objective 1,1,1,1,1,1 --memory 1M --list";
    scratch.line(count).exits(0);
    stops(scratch.line(&format!("{count} --json")), "counting the paths", "1 MB");

    let solve = "solve cube.ine --rule dantzig --memory 100k";
    scratch.line(solve).exits(0);
    let sum = (0..100).map(|j| format!("x{j}")).join(" + ");
    let bounds = (0..100).map(|j| format!("x{j} <= 1\n")).join("");
    scratch.write("box.lp", format!("max\n {sum}\nst\n x0 <= 1\nbounds\n{bounds}end\n"));
    let (solve, trace) = ("solve box.lp --rule bland --memory", "the trace of the simplex method");
    scratch.line(&format!("{solve} 300k")).exits(0);
    stops(scratch.line(&format!("{solve} 300k --trace")), trace, "300 kB");
    scratch.line(&format!("{solve} 1M --trace")).exits(0);
    stops(scratch.line(&format!("{solve} 1M --trace --json")), trace, "1 MB");
}

#[test]
fn what_a_search_piles_up_is_counted() {
    let scratch = Scratch::new();
    let moment_curve = (0..40_i64).map(|t| (1..=4).map(|power| t.pow(power)).join(",") + "\n");
    scratch.write("cyclic.csv", moment_curve.collect::<String>());
    let check = "check cyclic.csv --measures greedy --memory 2M --budget";
    scratch.line(&format!("{check} 1")).exits(0);
    stops(scratch.line(&format!("{check} 1e7")), "the search for greedy", "2 MB");
}

#[test]
fn a_small_budget_needs_less_room_for_a_search() {
    let scratch = Scratch::new();
    scratch.line("generate cube --d 9 --out cube.ext").exits(0);
    let check = "check cube.ext --measures level --memory 4M";
    stops(scratch.line(check), "the search for level", "4 MB");
    scratch.line(&format!("{check} --budget 1000")).exits(0);
}

#[test]
fn a_limit_that_suffices_changes_no_byte() {
    let scratch = Scratch::new();
    let folder = |memory: &str| {
        scratch.line(&format!("sweep --d 3 --k 2 --out {memory} --memory {memory}")).exits(0);
        scratch.files(memory)
    };
    assert!(folder("2M") == folder("unlimited"));

    // A page is refused, and never drawn with fewer pictures.
    let page = scratch.read("2M/report.html");
    stops(scratch.line("report 2M --memory 1k"), "the hull", "1 kB");
    assert!(scratch.read("2M/report.html") == page);
}

#[test]
fn the_limit_follows_the_budget_unless_it_is_stated() {
    let scratch = Scratch::new();
    // The equations of this point are 10,000 rows of as many fractions.
    scratch.write("point.csv", ["7"; 10_000].join(","));
    let stage = "listing the equations and the facets";
    for (flags, limit) in [
        ("--budget 10", "1 GB"),
        ("--budget 4e9", "2 GB"),
        ("--budget unlimited --memory 1.5g", "1500 MB"),
        ("--memory 2GiB", "2 GiB"),
        ("--memory 7654321", "7654321 bytes"),
    ] {
        stops(scratch.line(&format!("check point.csv {flags}")), stage, limit);
    }
    for size in ["4", "0G", "-1G", "4X", "G", "1e30T", ""] {
        let ran = scratch.run(&["check", &reference("cube-4.ext"), "--memory", size]);
        ran.refuses("such as 500M or 4G");
    }
}
