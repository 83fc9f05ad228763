//! `regress`.

use std::fs;

use crate::support::{Scratch, repository};

const CUBES: &str = "d = 3\nk = 1\nfamilies = [\"cube\"]\n";

#[test]
fn it_names_the_cell_that_changed() {
    let scratch = Scratch::new();
    scratch.write("experiments/cubes.toml", CUBES);
    scratch.line("regress").exits(1);
    scratch.line("regress --update").exits(0);
    scratch.line("regress").exits(0);
    let table = "results/baseline/cubes/claims.csv";
    scratch.write(table, scratch.read(table).replace("cube,half-3d,9,3,", "cube,half-3d,9,2,"));
    let text = scratch.line("regress").exits(1).stdout;
    let change =
        "id cube-d3-k1, claim half-3d, column measured: stored 2, now 3\n1 experiment: 1 change";
    assert!(text.contains(change), "{text}");
}

#[test]
fn a_violated_claim_fails_it_unless_the_experiment_expects_that() {
    let scratch = Scratch::new();
    let regress = |lines: &str, status| {
        scratch.write("experiments/cubes.toml", format!("{CUBES}{lines}"));
        scratch.line("regress --update").exits(status);
        scratch.line("regress").exits(status).stderr
    };
    assert!(
        regress("claims = ['diameter < d']", 1)
            .contains("`diameter < d` is violated on 1 polytope")
    );
    assert!(scratch.read("results/baseline/cubes/experiment.toml").starts_with("version = 1"));
    regress("expect_violated = ['diameter<d']\nclaims = ['diameter < d']", 0);
    assert!(scratch.read("results/baseline/cubes/experiment.toml").starts_with("version = 2"));
    scratch.line("report results/baseline/cubes").exits(1);

    let two = "claims = ['a: diameter < d', 'b: diameter < 2']\nexpect_violated = 'a'";
    assert!(regress(two, 1).contains("`b` is violated"));
    assert!(
        regress("claims = 'a: diameter <= d'\nexpect_violated = 'a'", 1).contains("and is not")
    );
    assert!(regress("expect_violated = 'half-3d'", 2).contains("line 4: `half-3d` is none of"));
    assert!(regress("claims = 'diameter <= 1/(k-1)'", 1).contains("1 polytope gave no result"));
}

#[test]
fn it_derives_the_tables_of_records_again() {
    let scratch = Scratch::new();
    scratch.write("experiments/cubes.toml", CUBES);
    scratch.write(
        "docs/records.md",
        "<!-- diameters --><!-- /diameters -->\n<!-- rules --><!-- /rules -->\n",
    );
    let stored = ["d2-k2", "d3-k3", "rules/shadow-d2-k2"]
        .map(|it| repository(&format!("results/records/{it}.json")));
    scratch.run(&["records", &stored[0], &stored[1], &stored[2]]).exits(0);
    scratch.write("results/records/.old.json", "an editor's leftover");
    scratch.line("records").exits(0);
    scratch.line("regress --update").exits(0);

    let (table, row) = ("results/records.csv", "2,2,3,3,true,3,plane,results/records/d2-k2.json\n");
    for (file, right, wrong, line) in [
        (table, "false,31,vertices", "true,6,census", 3),
        (table, "false,31", "false,30", 3),
        (table, "plane", "census", 2),
        (table, "2,2,3,3,true,3", "2,2,3,4,true,4", 2),
        (table, "2,2,3,3", "2,2,2,3", 2),
        (table, row, "", 2),
        ("results/records/rules.csv", ",lattice-shadow,", ",level,", 2),
        ("docs/records.md", "| no | 31 |", "| yes | 6 |", 6),
    ] {
        let text = scratch.read(file);
        scratch.write(file, text.replace(right, wrong));
        let faults = scratch.line("regress --update").exits(1).stderr;
        assert!(faults.contains(&format!("{file}, line {line}:")), "{faults}");
        scratch.write(file, text);
    }
    fs::remove_file(scratch.path("results/records/rules.csv")).unwrap();
    assert!(scratch.line("regress").exits(1).stderr.contains("rules.csv"));
}
