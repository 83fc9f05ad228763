//! The case of each claim that a reader is shown.

use std::fs;
use std::path::Path;

use shadows_formats::ReadOptions;
use shadows_harness::{
    Case, Claim, Command, Experiment, Measure, Results, Study, Tightest, Witnesses, certificates,
    check_files,
};
use tempfile::tempdir;

/// Their diameters are 2, 1, 2, 2 and 3, and their `k` are 1, 3, 3, 3 and 2.
const POLYGONS: [(&str, &str); 5] = [
    ("unit", "0 0\n1 0\n0 1\n1 1"),
    ("triangle", "0 0\n3 0\n0 3"),
    ("large-square", "0 0\n3 0\n0 3\n3 3"),
    ("square", "0 0\n3 0\n0 3\n3 3"),
    ("hexagon", "0 0\n1 0\n2 1\n2 2\n1 2\n0 1"),
];

fn checked(claims: &[&str], dir: &Path) -> Results {
    let files = POLYGONS.map(|(name, points)| {
        let path = dir.join(format!("{name}.txt"));
        fs::write(&path, points).unwrap();
        path
    });
    let study = Study::of_claims(claims.iter().map(|claim| claim.parse().unwrap()));
    let mut experiment = Experiment::new(Command::Sweep, 2, 3, study);
    experiment.witnesses = Witnesses::Tightest;
    let out = dir.join("out");
    check_files(&experiment, &files, &ReadOptions::default(), Some(&out), &()).unwrap();
    Results::open(&out).unwrap()
}

fn told(case: Option<&Tightest<Case>>) -> String {
    let told =
        |it: &Tightest<Case>| format!("{} of {} on {}", it.measured, it.bound, it.case.profile.id);
    case.map(told).unwrap_or_default()
}

#[test]
fn the_showcase_has_the_largest_k_and_hides_nothing() {
    let cases = [
        ("diameter <= d*k", "2 of 6 on square", "2 of 2 on unit"),
        ("diameter <= d*k if k <= 2", "3 of 4 on hexagon", "2 of 2 on unit"),
        // The triangle is as tight, and has the shorter walk.
        ("diameter <= floor(vertices/2)", "2 of 2 on square", ""),
        ("diameter <= k", "3 of 2 on hexagon", ""),
        ("diameter <= 2*k - 1", "2 of 1 on unit", ""),
    ];
    let scratch = tempdir().unwrap();
    let results = checked(&cases.map(|case| case.0), scratch.path());
    for ((claim, tally), (_, shown, elsewhere)) in results.summary.claims.iter().zip(cases) {
        assert_eq!(told(tally.showcase()), shown, "{claim}");
        assert_eq!(told(tally.tighter_elsewhere()), elsewhere, "{claim}");
    }
}

#[test]
fn a_walk_of_no_steps_is_shown_last() {
    let scratch = tempdir().unwrap();
    // On a square every vertex is lexicographically largest for some order.
    let claim = "nearest-lex <= vertices - 4 if vertices >= 4";
    let tally = &checked(&[claim], scratch.path()).summary.claims[0].1;
    assert_eq!(told(tally.tightest.as_ref()), "0 of 0 on unit");
    assert_eq!(tally.showcase().unwrap().case.profile.id, "hexagon");
}

#[test]
fn a_folder_keeps_the_witness_of_the_showcase_and_an_older_one_names_none() {
    let scratch = tempdir().unwrap();
    let results = checked(&["diameter <= d*k"], scratch.path());
    let profile = &results.summary.claims[0].1.showcase().unwrap().case.profile;
    let path = results.dir.join(results.certificate(profile, Measure::Diameter).unwrap());
    assert_eq!(certificates::below(&results.dir).unwrap().len(), 2);
    fs::remove_file(path).unwrap();
    assert_eq!(results.certificate(profile, Measure::Diameter), None);
}

#[test]
fn the_remark_on_the_open_question_is_that_of_a_stored_certificate() {
    let path =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../../results/counterexamples/d6-k41.json");
    let proof = shadows_certificate::Certificate::from_json(&fs::read_to_string(path).unwrap());
    let proof = proof.unwrap().verify().unwrap();
    let facts = format!("d = {} and k = {} needs {} >", proof.dim, proof.k, proof.length);
    assert!(Claim::of_paper("dk-monotone").unwrap().remark().unwrap().contains(&facts));
    assert_eq!(
        "dk-monotone: diameter <= 9".parse::<Claim>().map(|it| it.remark()).ok().flatten(),
        None
    );
}
