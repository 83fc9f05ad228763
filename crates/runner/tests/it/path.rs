//! `path`, and its picture.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::support::{Scratch, reference};

const RULES: [&str; 8] = [
    "shortest",
    "lattice-shadow",
    "level",
    "lex-start",
    "greatest-improvement",
    "nearest-lex",
    "two-phase",
    "half-integral",
];

fn with_square() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("square.csv", "-1,-1\n-1,1\n1,-1\n1,1\n");
    scratch
}

fn walked(scratch: &Scratch, args: &str) -> Value {
    scratch.line(&format!("path --json {args}")).exits(0).json().remove(0)
}

/// The points of the SVG path of this class.
fn drawn(svg: &str, class: &str) -> Vec<(i64, i64)> {
    let data = svg.split(&format!("class=\"{class}\" d=\"")).nth(1).unwrap();
    let numbers = data.split('"').next().unwrap().split(['M', 'L', 'Z', ' ']);
    numbers.filter(|word| !word.is_empty()).map(|word| word.parse().unwrap()).tuples().collect()
}

#[test]
fn todds_worst_start_is_five_steps_away() {
    let args = ["path", &reference("todd.ine"), "--objective", "-1,-1,-1,-1", "--json"];
    let walk = Scratch::new().run(&args).exits(0).json().remove(0);
    assert_eq!((&walk["schema"], &walk["length"]), (&json!(1), &json!(5)));
    assert_eq!(walk["path"][0], json!(["1/19", "1/19", "8/19", "8/19"]));
    assert_eq!((&walk["values"][0], &walk["values"][5]), (&json!("-18/19"), &json!(0)));
}

#[test]
fn values_are_those_of_the_users_objective_and_coordinates() {
    let scratch = with_square();
    let args = "square.csv --objective -1/2,3 --start 1,-1 --rule lattice-shadow";
    let walk = walked(&scratch, args);
    assert_eq!(walk["path"], json!([[1, -1], [1, 1], [-1, 1]]));
    assert_eq!(walk["values"], json!(["-7/2", "5/2", "7/2"]));
    assert_eq!(walk["legs"], json!([{"kind": "shadow", "auxiliary": [-1, 1], "steps": 2}]));
    let text = scratch.line(&format!("path {args}")).exits(0).stdout;
    assert!(text.contains("   1  (1, 1)     5/2  leg 1, w = (-1, 1)"), "{text}");
}

#[test]
fn a_walk_with_ties_ends_at_any_optimum() {
    let walk = walked(&with_square(), "square.csv --objective 1,0 --start -1,1");
    assert_eq!(walk["path"], json!([[-1, 1], [1, 1]]));
}

#[test]
fn the_files_objective_is_minimised_if_it_says_so() {
    let scratch = Scratch::new();
    scratch.write("a.lp", "Minimize\n 2 x - y + 10\nSubject To\n x + y <= 3\nEnd\n");
    let walk = walked(&scratch, "a.lp --start 3,0");
    assert_eq!((&walk["sense"], &walk["values"]), (&json!("minimize"), &json!([16, 7])));
    assert_eq!(walked(&scratch, "a.lp --objective 2,-1 --start 0,3")["values"], json!([-3, 6]));
}

#[test]
fn the_lexicographic_rules_bring_their_objective() {
    let scratch = with_square();
    let args = "square.csv --rule greatest-improvement --sigma -2,1";
    assert_eq!(walked(&scratch, args)["path"], json!([[-1, 1], [-1, -1], [1, -1]]));
    assert_eq!(walked(&scratch, "square.csv --rule nearest-lex")["length"], 0);
    let ran = scratch.line(&format!("path {args} --objective 1,1")).exits(0);
    assert!(ran.stderr.contains("--objective is not used"));
    let ran = scratch.line("path square.csv --objective 1,1 --sigma 1,2").exits(0);
    assert!(ran.stderr.contains("--sigma is not used"));
}

#[test]
fn bad_requests_name_their_cause() {
    let scratch = with_square();
    scratch.write("wide.csv", "0\n3\n");
    let refuses = |args: &str, words| scratch.line(&format!("path {args}")).refuses(words);
    refuses("square.csv", "states no objective");
    refuses("square.csv --objective 1,2,3", "--objective has 3 entries");
    refuses("square.csv --objective 1,2 --start 1", "--start has 1 entry");
    refuses("square.csv --objective 1,2 --start -0.9,2", "the nearest vertex is (-1, 1)");
    refuses("square.csv --objective 1,2 --rule lex-start", "needs --sigma");
    refuses("square.csv --objective 1,2 --sigma 1,-1", "each coordinate once");
    refuses("square.csv --objective 1,2 --rule lex-start --sigma -2,1 --start 1,1", "is (1, -1)");
    refuses("wide.csv --objective 1 --rule half-integral", "k is 3");
}

#[test]
fn a_shadow_walk_is_drawn_along_the_outline() {
    let (scratch, file) = (Scratch::new(), reference("permutahedron-5.ext"));
    let flags = ["--objective=3,-14,15,9,-2", "--rule=lattice-shadow", "--svg=s.svg", "--json"];
    let walk = scratch.run(&[&["path", &file], &flags[..]].concat()).exits(0).json().remove(0);
    let svg = scratch.read("s.svg");
    let (outline, climb) = (drawn(&svg, "outline"), drawn(&svg, "climb"));
    assert_eq!(walk["length"], climb.len() - 1);
    assert!(climb.iter().tuple_windows().all(|(a, b)| a.0 < b.0 && a.1 > b.1), "{climb:?}");
    assert!(climb.iter().all(|corner| outline.contains(corner)), "{climb:?} {outline:?}");
}

#[test]
fn every_rule_draws_a_point_a_segment_and_huge_numbers() {
    let scratch = Scratch::new();
    scratch.write("point.csv", "1,2\n");
    scratch.write("segment.csv", "0,0\n1,2\n");
    scratch.write("huge.csv", "0,0\n1e400,1\n1,1e400\n");
    for (name, rule) in ["point", "segment", "huge"].into_iter().cartesian_product(RULES) {
        if (name, rule) != ("huge", "half-integral") {
            let flags = "--objective 1e500,1 --sigma -1,2 --svg s.svg";
            let walk = walked(&scratch, &format!("{name}.csv --rule {rule} {flags}"));
            let svg = scratch.read("s.svg");
            let (outline, climb) = (drawn(&svg, "outline"), drawn(&svg, "climb"));
            assert!(outline.iter().all(|(x, y)| (0..960).contains(x) && (0..700).contains(y)));
            assert_eq!(outline.len() == 1, name == "point");
            let top = outline.iter().map(|corner| corner.1).min();
            assert_eq!(climb.last().map(|end| end.1), top, "{walk}");
        }
    }
}

#[test]
#[cfg(unix)]
fn a_name_stays_text_in_the_picture() {
    let scratch = Scratch::new();
    scratch.write("<b>&\u{1b}.csv", "0\n1\n");
    let ran = scratch.line("path <b>&\u{1b}.csv --objective 1 --svg s.svg").exits(0);
    let svg = scratch.read("s.svg");
    assert!(!svg.contains("<b>") && !(svg + &ran.stdout).contains('\u{1b}'));
}

#[test]
fn a_picture_is_written_only_under_a_name_that_fits_it() {
    let scratch = Scratch::new();
    scratch.write("a.csv", "0,0\n3,0\n1,1\n2,1\n");
    let draw = |flags| scratch.line(&format!("path a.csv --objective 1,2 {flags}"));
    for flags in
        ["--svg a.pdf", "--svg a.PNG", "--svg a.tex", "--tikz a.svg", "--svg a.svg --tikz a.pdf"]
    {
        draw(flags).refuses("would hold");
    }
    assert_eq!(scratch.files("").len(), 1);
    draw("--svg a.svg --tikz a.tex").exits(0);
    assert!(scratch.read("a.svg").contains("<svg"));
    assert!(scratch.read("a.tex").contains("\\begin{tikzpicture}"));
}
