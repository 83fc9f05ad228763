//! `convert`, and the same files from `generate`.

use std::fs;

use itertools::Itertools;
use serde_json::{Value, json};
use shadows_formats::{Format, parse_number};
use shadows_geometry::Rational;

use crate::support::{Scratch, reference};

fn written_formats() -> impl Iterator<Item = &'static str> {
    Format::ALL.iter().filter(|format| format.side().is_some()).map(|format| format.name())
}

/// The reference polytopes, with the values that other programs have found.
fn references() -> serde_json::Map<String, Value> {
    serde_json::from_str(&fs::read_to_string(reference("values.json")).unwrap()).unwrap()
}

fn numbers(rows: &Value) -> Vec<Vec<Rational>> {
    let number = |x: &Value| parse_number(x.to_string().trim_matches('"')).unwrap();
    let row = |row: &Value| row.as_array().unwrap().iter().map(number).collect();
    rows.as_array().unwrap().iter().map(row).collect()
}

#[test]
fn every_reference_polytope_keeps_its_counts_in_every_format() {
    let (scratch, references) = (Scratch::new(), references());
    let names = fs::read_dir(reference("")).unwrap().map(|it| it.unwrap().file_name());
    let names = names.map(|it| it.into_string().unwrap()).filter(|it| !it.ends_with(".json"));
    let names = names.collect_vec();
    assert!(references.keys().all(|name| names.contains(name)));
    for name in names {
        // The two largest have no stored values.
        let checked = || scratch.run(&["check", &reference(&name), "--measures", "none", "--json"]);
        let expected = references.get(&name).cloned().unwrap_or_else(|| checked().json().remove(0));
        let formats = written_formats().chain(["json"]).collect_vec();
        let outs = formats.iter().map(|format| format!("out.{format}")).collect_vec();
        for (format, out) in formats.iter().zip(&outs) {
            scratch.run(&["convert", &reference(&name), "--to", format, "--out", out]).exits(0);
        }
        let found = scratch.line(&format!("check {} --measures none --json", outs.join(" ")));
        let found = found.exits(0).json();
        assert_eq!(found.len(), formats.len());
        for (profile, format) in found.iter().zip(formats) {
            for key in ["dim", "ambient_dim", "k", "vertices", "edges", "facets", "levels"] {
                assert_eq!(profile[key], expected[key], "{key} of {name} as {format}");
            }
        }
    }
}

#[test]
fn the_rows_and_edges_of_the_json_fit_its_vertices() {
    let references = references();
    for name in ["todd.ine", "birkhoff-3.ext", "fractional-stable-c5.ext", "cuboctahedron.ext"] {
        let found = Scratch::new().run(&["convert", &reference(name), "--to", "json"]);
        let (found, expected) = (&found.exits(0).json()[0], &references[name]);
        let [vertices, facets, equations] =
            ["vertices", "facets", "equations"].map(|key| numbers(&found[key]));
        let count = |key: &str| expected[key].as_u64().unwrap() as usize;
        assert_eq!((vertices.len(), facets.len()), (count("vertices"), count("facets")));
        assert_eq!(equations.len(), count("ambient_dim") - count("dim"));

        let sign = |row: &[Rational], v: usize| {
            let value: Rational = row[1..].iter().zip(&vertices[v]).map(|(a, x)| a * x).sum();
            (value + &row[0]).cmp(&Rational::default())
        };
        let all = || 0..vertices.len();
        assert!(equations.iter().all(|row| all().all(|v| sign(row, v).is_eq())), "{name}");
        assert!(facets.iter().all(|row| all().all(|v| sign(row, v).is_ge())), "{name}");
        // Two vertices span an edge if no third lies on all their common facets.
        let is_edge = |&(u, v): &(usize, usize)| {
            let common = facets.iter().filter(|row| sign(row, u).is_eq() && sign(row, v).is_eq());
            let common = common.collect_vec();
            all().filter(|&w| common.iter().all(|row| sign(row, w).is_eq())).count() == 2
        };
        let edges = all().tuple_combinations().filter(is_edge).collect_vec();
        assert_eq!(found["edges"], json!(edges), "{name}");
    }
}

#[test]
fn points_segments_and_long_numbers_come_back_as_they_were() {
    let (scratch, long) = (Scratch::new(), "123456789".repeat(9));
    let inputs = [
        "[[1, 2/3, -4]]".into(),
        "[[-1], [5]]".into(),
        // The first column could be taken for the numbers of the rows.
        "[[0, 0, 0], [1, 1, 1], [2, 4, 8], [3, 9, 27], [4, 16, 64]]".into(),
        "[[1, 0, 0], [1, 0, 1], [1, 1, 0]]".into(),
        format!("[[0, 0], [{long}, 1], [1/{long}, 7]]"),
    ];
    let vertices = |file: &str| {
        scratch.line(&format!("convert {file} --json")).exits(0).json()[0]["vertices"].clone()
    };
    for (input, format) in inputs.iter().cartesian_product(written_formats().collect_vec()) {
        scratch.write("in.txt", input);
        scratch.line(&format!("convert in.txt --out out.{format}")).exits(0);
        assert_eq!(vertices(&format!("out.{format}")), vertices("in.txt"), "{input} as {format}");
    }
    assert_eq!(vertices("in.txt").to_string(), format!(r#"[[0,0],["1/{long}",7],[{long},1]]"#));
}

#[test]
fn an_objective_is_carried_over_or_its_loss_is_told() {
    let scratch = Scratch::new();
    scratch.write("in.lp", "min\n 2 a - 0.5 b + 3\nst\n a + b <= 4\nend\n");
    let expected = json!({"sense": "minimize", "coefficients": [2, "-1/2"], "constant": 3});
    for format in written_formats() {
        let ran = scratch.line(&format!("convert in.lp --to {format} --out out")).exits(0);
        assert!(ran.stderr.contains("the variables a, b,"), "{}", ran.stderr);
        let found = scratch.line("convert out --to json").exits(0).json();
        let is_told = ran.stderr.contains("no place for the objective");
        assert_eq!(found[0].get("objective"), (!is_told).then_some(&expected), "{format}");
    }
}

#[test]
fn each_of_several_polytopes_is_written_and_a_bad_one_stops_no_other() {
    let scratch = Scratch::new();
    let texts = ["cube-4.ext", "todd.ine"].map(|it| fs::read_to_string(reference(it)).unwrap());
    let quadrant = "H-representation\nbegin\n2 3 integer\n0 1 0\n0 0 1\nend\n";
    scratch.write("three.txt", texts.join(quadrant));
    let expected = ["cube-4.ext", "todd.ine"].map(|name| references()[name]["edges"].clone());
    for (out, files) in [("x.json", "x.json"), ("x.ine", "x.ine"), ("x.lp", "x-1.lp x-3.lp")] {
        let ran = scratch.line(&format!("convert three.txt --out {out}"));
        ran.refuses("the region is unbounded, so it is no polytope; `solve`");
        let found = scratch.line(&format!("check {files} --measures none --json")).exits(0).json();
        assert_eq!(found.iter().map(|it| it["edges"].clone()).collect_vec(), expected, "{out}");
    }
    scratch.line("convert three.txt --to lp").refuses("with --out, each gets its own file");
}

#[test]
fn what_cannot_be_converted_leaves_every_file_as_it_was() {
    let scratch = Scratch::new();
    scratch.line("generate cube --d 12 --format ine --out cube.ine").exits(0);
    scratch.write("old.ext", "kept");
    let before = scratch.files("");
    for (flags, words) in [
        ("", "say what to write"),
        (" --to mps", "mps is only read"),
        (" --out x.pdf", ".pdf names no format"),
        (" --to ext --json", "--json contradicts --to ext"),
        (" --out ./cube.ine", "is the input"),
        (" --out old.ext --memory 1M", "the memory limit of 1 MB"),
        (" --out old.ext --format porta", "cube.ine"),
    ] {
        scratch.line(&format!("convert cube.ine{flags}")).refuses(words);
    }
    assert!(scratch.files("") == before);
}

#[test]
fn generate_gives_the_same_json_and_keeps_what_scripts_rely_on() {
    let scratch = Scratch::new();
    let generate =
        |flags: &str| scratch.line(&format!("generate klee-minty --d 3{flags}")).exits(0);
    let json = generate(" --json").json();
    let file = format!("{}.ine", json[0]["name"].as_str().unwrap());
    generate(&format!(" --out {file}"));
    assert_eq!(scratch.line(&format!("convert {file} --to json")).exits(0).json(), json);
    assert_eq!(json[0]["edges"].as_array().unwrap().len(), 12);

    assert!(generate(" --out x.off").stderr.contains("this file has cdd's"));
    assert_eq!(scratch.read("x.off"), generate("").stdout);
    generate(" --out x.json");
    assert_eq!(scratch.read("x.json"), generate(" --format polymake").stdout);
    assert_eq!(generate(" --format lp --json").stdout, generate(" --format lp").stdout);
}
