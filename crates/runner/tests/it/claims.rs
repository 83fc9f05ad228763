use serde_json::{Value, json};

use crate::support::{Scratch, reference};

fn judged(file: &str, claim: &str) -> Value {
    let ran = Scratch::new().run(&[
        "check",
        &reference(file),
        "--json",
        "--measures",
        "none",
        "--claim",
        claim,
    ]);
    ran.json()[0]["claims"][0].clone()
}

#[test]
fn todds_polytope_refutes_the_monotone_hirsch_bound() {
    let scratch = Scratch::new();
    let check = |claim| {
        scratch.run(&["check", &reference("todd.ine"), "--measures", "none", "--claim", claim])
    };
    check("monotone-diameter <= ceil(9/2)").exits(0);
    let ran = check("monotone-diameter <= facets - d").exits(1);
    assert!(ran.stdout.contains("smallest counterexample is todd"), "{}", ran.stdout);
    let certificate = ran.stdout.split("Certificate: ").nth(1).unwrap().trim();
    scratch.run(&["verify", certificate]).exits(0);
}

#[test]
fn a_tightened_bound_is_violated_and_names_the_smallest_case() {
    let scratch = Scratch::new();
    let sweep = "sweep --d 2..3 --k 1..2 --family cube --out out --claim".split(' ');
    let ran = scratch.run(&sweep.chain(["lex-start <= d*k - 1"]).collect::<Vec<_>>()).exits(1);
    assert!(ran.stdout.contains("smallest counterexample is cube-d2-k1"), "{}", ran.stdout);
    assert!(
        scratch
            .read("out/claims.csv")
            .contains("cube-d3-k1,cube,lex-start <= d*k - 1,2,3,true,-1,violated")
    );
}

#[test]
fn expressions_are_exact_and_follow_the_usual_precedence() {
    // The cuboctahedron has d = 3, k = 2, 12 vertices, 24 edges, 14 facets and diameter 3.
    for (bound, expected) in [
        ("1 + 2*3", "7"),
        ("10 - 2 - 3", "5"),
        ("-2^2 + 2^3^2", "508"),
        ("(1/3 + 2/3) * 0.1 * 30", "3"),
        ("floor(-7/2) + ceil(7/2)", "0"),
        ("min(edges, facets, vertices) * max(m, s) + norm + diameter + n", "43"),
        ("3*d/2", "4"),
        ("k^100 * 2^-1", "633825300114114700748351602688"),
    ] {
        assert_eq!(
            judged("cuboctahedron.ext", &format!("diameter <= {bound}"))["bound"].to_string(),
            expected,
            "{bound}"
        );
    }
    assert_eq!(judged("cuboctahedron.ext", "diameter < d")["verdict"], "violated");
}

#[test]
fn a_hypothesis_selects_the_polytopes() {
    let verdict = |hypothesis| {
        judged("cube-4.ext", &format!("mine: diameter <= 1 if {hypothesis}"))["verdict"].clone()
    };
    assert_eq!(verdict("k == 1 and d > 3"), "violated");
    assert_eq!(verdict("k > 1 and 1/(k-1) < 2"), "not-applicable");
    assert_eq!(verdict("k != 1 or n >= 4"), "violated");
}

#[test]
fn a_measure_that_leaves_out_objectives_or_starts_says_so() {
    let (scratch, polygon) = (Scratch::new(), reference("polygon-8.ext"));
    let walk = ["path", &polygon, "--rule=greatest-improvement", "--objective=-61,18", "--json"];
    assert_eq!(scratch.run(&walk).exits(0).json()[0]["length"], 8);
    let only = "x_σ only";
    for (measure, label) in [
        ("greatest-improvement", only),
        ("nearest-lex", only),
        ("lex-start", "x_σ-maximal starts only"),
    ] {
        let (claim, out) = (format!("--claim={measure} <= 8"), format!("--out={measure}"));
        let runs = [
            &["check", &polygon, "--measures=none", &out][..],
            &["sweep", "--d=2", "--k=1", "--measures=none", "--out=s"],
            &["census", "--d=2", "--k=1", "--measures=none"],
            &["hunt", "--d=2", "--k=1", "--budget=0"],
        ];
        for run in runs {
            let ran = scratch.run(&[run, &[&claim]].concat()).exits(0);
            assert!(ran.stdout.contains(label) && ran.stderr.contains(label), "{run:?}");
        }
        assert!(scratch.run(&["verify", measure]).stdout.contains(label));
        assert!(
            scratch.read(&format!("{measure}/report.html")).contains(&format!("≤ 8 ({label})"))
        );
        std::fs::remove_dir_all(scratch.path("s")).unwrap();
    }
    let ran = scratch.run(&["check", &polygon, "--claim=level <= 9"]).exits(0);
    assert!(ran.stdout.contains("greatest-improvement <= d*k (x_σ only)") && ran.stderr.is_empty());
}

#[test]
fn a_malformed_claim_is_pointed_at() {
    let scratch = Scratch::new();
    let check = |claim: &str| scratch.run(&["check", &reference("cube-4.ext"), "--claim", claim]);
    check("diameter <= 3 * (d + ").refuses("column 21");
    check("diameter <= dim").refuses("  diameter <= dim\n              ^");
    check("diametre <= 3").refuses("unknown measure");
    check("diameter >= 3").refuses("expected <=");
    check(&format!("diameter <= {}", "(".repeat(900))).refuses("nested");
    check("diameter <= 1/(k-1)").refuses("divides by zero");
    check("diameter <= 9^9^9").refuses("too large");
    check("level: diameter <= 9").refuses("two claims");
}

#[test]
fn the_papers_bounds_match_their_formulas() {
    let bounds = |file| {
        let found =
            Scratch::new().run(&["check", &reference(file), "--json"]).exits(0).json().remove(0);
        Value::from_iter(
            found["claims"].as_array().unwrap().iter().map(|claim| claim["bound"].clone()),
        )
    };
    // d = n = 3, k = 2, m = 2, s = 3, norm 1, t = 2.
    assert_eq!(
        bounds("cuboctahedron.ext"),
        json!([9, 9, 4, 5, 5, 13, 13, 18, 18, 6, 9, 6, 3, 6, 4, null, 6])
    );
    // d = 4, n = 5, k = 4, m = 6, s = 4, norm 1.
    assert_eq!(
        bounds("permutahedron-5.ext"),
        json!([null, null, null, 19, 19, 61, 49, 80, 64, 16, 24, 16, 8, 16, 14, 12, 16])
    );
}
