use std::fs;

use serde_json::{Map, Value, json};

use crate::support::{Scratch, reference, repository};

const RULES: [&str; 7] = [
    "lattice-shadow",
    "two-phase",
    "half-integral",
    "bland",
    "dantzig",
    "steepest-edge",
    "greatest-improvement",
];

/// Solves every file of `folder` that has a known optimum with every rule, and counts the files.
fn find_optima(folder: &str) -> usize {
    let values = fs::read_to_string(repository(&format!("{folder}/values.json"))).unwrap();
    let mut values: Map<String, Value> = serde_json::from_str(&values).unwrap();
    values.retain(|_, known| known.get("optimum").is_some());
    for (file, known) in &values {
        for rule in RULES {
            let args =
                ["solve", &repository(&format!("{folder}/{file}")), "--json", "--rule", rule];
            let found = Scratch::new().run(&args).exits(0).json().remove(0);
            assert_eq!(found["optimum"], known["optimum"], "{file} by {rule}");
        }
    }
    values.len()
}

fn with_lp(text: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("a.lp", text);
    scratch
}

const TRIANGLE: &str = "Maximize\n x + 3 y\nSubject To\n cap: 2 x + 2 y <= 3\nEnd\n";

#[test]
fn every_known_optimum_is_found() {
    assert!(find_optima("testdata/inputs") > 0);
}

#[test]
#[ignore = "needs the third-party files in ../shared/formats"]
fn every_optimum_of_the_third_party_files_is_found() {
    assert!(find_optima("../shared/formats") > 0);
}

#[test]
fn the_text_has_the_trace_the_bound_and_the_solution() {
    let expected = "\
start at (0, 0) with objective 0
pivot  releases  tightens  objective  moves
shadow leg with w = (1, 1)
    1  y >= 0    cap <= 3        4.5  y = 3/2

status        optimal, checked by a dual solution
optimum       9/2 = 4.5
rule          lattice-shadow
pivots        1 non-degenerate, 0 degenerate
other pivots  0 in phase 0, 2 for the bounding box
bound         12, within (Theorem 1.5: dnk‖A‖ with d = 2, n = 2, k = 3, ‖A‖ = 1)

variable  value
x         0
y         3/2 = 1.5
";
    assert_eq!(
        with_lp(TRIANGLE).line("solve a.lp --denominator 2 --trace").exits(0).stdout,
        expected
    );
}

#[test]
fn a_bound_needs_a_denominator_that_no_visited_vertex_refutes() {
    let scratch = with_lp(TRIANGLE);
    let found = scratch.line("solve a.lp --json").exits(0).json().remove(0);
    assert_eq!((found.get("bound"), &found["solution"]), (None, &json!({"x": 0, "y": "3/2"})));
    scratch.line("solve a.lp --denominator 1").refuses("a vertex has");
    scratch.line("solve a.lp --denominator -2").refuses("positive whole number");
}

#[test]
fn a_generated_matching_program_stays_within_the_bounds() {
    let scratch = Scratch::new();
    scratch.line("generate fractional-matching --nodes 60 --edges 300 --out m.lp").exits(0);
    for (rule, bound) in [("lattice-shadow", 180_000), ("two-phase", 900)] {
        let ran = scratch.line(&format!("solve m.lp --rule {rule} --denominator 2 --json"));
        let found = ran.exits(0).json().remove(0);
        assert_eq!(found["bound"], bound);
        assert!(found["nondegenerate_pivots"].as_u64().unwrap() <= bound);
    }
}

#[test]
fn infeasible_and_unbounded_are_answers() {
    let solved = |lp| with_lp(lp).line("solve a.lp --json").exits(0).json().remove(0);
    let found = solved("Maximize\n x\nSubject To\n low: x <= -1\nEnd\n");
    assert_eq!((&found["status"], &found["optimum"]), (&json!("infeasible"), &Value::Null));
    assert_eq!(found["farkas"][1], json!({"row": "low", "end": "upper", "weight": 1}));
    let found = solved("Maximize\n x\nSubject To\n x - y = 1\nEnd\n");
    assert_eq!((&found["status"], &found["ray"]), (&json!("unbounded"), &json!({"x": 1, "y": 1})));
}

#[test]
fn a_rule_that_cannot_run_names_its_stand_in() {
    let scratch = with_lp("Minimize\n x\nSubject To\n x + y >= 1\nEnd\n");
    let ran = scratch.line("solve a.lp --rule two-phase --json").exits(0);
    assert!(ran.stderr.contains("lattice-shadow ran instead"));
    assert_eq!(ran.json()[0]["rule"], "lattice-shadow");
}

#[test]
fn inequalities_take_an_objective_from_the_command_line() {
    let (scratch, todd) = (Scratch::new(), reference("todd.ine"));
    let ran = scratch.run(&["solve", &todd, "--objective", "-1,-1,-1,-1", "--json"]).exits(0);
    assert_eq!(ran.json()[0]["optimum"], "0");
    scratch.run(&["solve", &todd]).refuses("--objective");
    scratch.run(&["solve", &todd, "--objective", "1,2"]).refuses("has length 2");
}

#[test]
fn on_a_list_of_points_the_optimum_is_that_of_the_best_point() {
    let scratch = Scratch::new();
    // A triangle in three-space, with a point inside it.
    scratch.write("a.csv", "0,0,1\n1/2,0,1/2\n0,1/3,2/3\n1/8,1/8,3/4\n");
    for rule in RULES {
        for (objective, best) in [("1,1,0", "1/2"), ("1,2,0", "2/3"), ("-1,-1,5", "5")] {
            let line = format!("solve a.csv --objective {objective} --rule {rule} --json");
            assert_eq!(scratch.line(&line).exits(0).json()[0]["optimum"], best, "{line}");
        }
    }
    // The bound needs the denominator, which the points tell.
    assert_eq!(scratch.line("solve a.csv --objective 1,1,0 --json").json()[0]["k"], 3);
    scratch.write("ray.ext", "V-representation\nbegin\n2 2 integer\n1 0\n0 1\nend\n");
    scratch.line("solve ray.ext --objective 1").refuses("only by its inequalities");
}

#[test]
fn decimals_are_rounded_to_twelve_digits() {
    let scratch = with_lp("Maximize\n x\nSubject To\n x <= 1\nBounds\n x >= 1\nEnd\n");
    for (x, expected) in [
        ("-2/3", "≈ -0.666666666667"),
        ("1000/7", "≈ 142.857142857"),
        ("1/3000", "≈ 0.000333333333333"),
        ("9999999999999999/100000000000000", "≈ 100"),
        ("20000000000000001/2", "≈ 10000000000000001"),
        ("-1/8", "= -0.125"),
    ] {
        let stdout = scratch.run(&["solve", "a.lp", "--objective", x]).exits(0).stdout;
        assert!(stdout.contains(&format!("{x} {expected}\n")), "{stdout}");
    }
}

#[test]
fn names_cannot_drive_the_terminal() {
    let scratch = Scratch::new();
    let name = "x\u{1b}[2J";
    scratch.write(
        "a.mps",
        format!("NAME a\nROWS\n N c\n L r\nCOLUMNS\n {name} c -1 r 1\nRHS\n b r 1\nENDATA\n"),
    );
    for line in ["solve a.mps --trace", "solve a.mps --trace --json"] {
        let stdout = scratch.line(line).exits(0).stdout;
        assert!(stdout.contains("[2J") && !stdout.contains('\u{1b}'), "{stdout}");
    }
}
