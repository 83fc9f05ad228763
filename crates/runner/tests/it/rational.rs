//! Polytopes whose vertices have large, unrelated denominators.

use std::fs;

use itertools::{Itertools, iproduct};
use serde_json::{Value, json};
use shadows_geometry::{Int, Rational, common_denominator};

use crate::support::{Scratch, repository};

/// Asserts that `check` finds the `known` values of a file.
fn agrees(scratch: &Scratch, file: &str, known: &Value) -> Value {
    let measures = known["measures"].as_object().into_iter().flatten();
    let diameter = known.get("diameter").map(|_| "diameter");
    let list =
        measures.clone().map(|(name, _)| &name[..]).chain(diameter).chain(["none"]).join(",");
    let found =
        scratch.run(&["check", file, "--measures", &list, "--json"]).exits(0).json().remove(0);
    for (key, value) in known.as_object().unwrap().iter().filter(|(key, _)| *key != "measures") {
        assert_eq!(found[key], *value, "{key} of {file}");
    }
    for (name, value) in measures {
        let measured = &found["measures"][name];
        assert_eq!(
            (&measured["value"], &measured["exact"]),
            (value, &json!(true)),
            "{name} of {file}"
        );
    }
    found
}

#[test]
#[ignore = "reads ../shared/classics"]
fn the_classics_have_every_known_value_within_the_default_limits() {
    let path = |name: &str| repository(&format!("../shared/classics/{name}"));
    let known: Value =
        serde_json::from_str(&fs::read_to_string(path("values.json")).unwrap()).unwrap();
    let known = known.as_object().unwrap();
    assert!(!known.is_empty());
    for (name, values) in known {
        agrees(&Scratch::new(), &path(name), values);
    }
}

/// Writes the product of a pentagon and a hexagon, each on a parabola, and returns its `k`.
fn write_product(scratch: &Scratch) -> Int {
    let corner = |i: i64| {
        let t = Rational::new(Int::ONE, Int::from(10).pow(30) + 2 * i + 1) + Int::from(i);
        [&t * &t, t]
    };
    let points = iproduct!(0..5, 5..11).map(|(i, j)| [corner(i), corner(j)].concat()).collect_vec();
    scratch.write("product.csv", points.iter().map(|point| point.iter().join(",")).join("\n"));
    let width = &corner(10)[0] - &corner(5)[0];
    (width * common_denominator(points.iter().flatten())).to_integer()
}

#[test]
fn a_product_of_polygons_has_the_values_of_its_factors() {
    let scratch = Scratch::new();
    let k = write_product(&scratch);
    // An n-gon on a parabola has diameter ⌊n/2⌋ and monotone diameter n − 2, and both add up in a product.
    let known = json!({
        "dim": 4, "vertices": 30, "edges": 60, "facets": 11, "diameter": 5,
        "measures": {"monotone-diameter": 7},
    });
    assert_eq!(agrees(&scratch, "product.csv", &known)["k"].to_string(), k.to_string());
}

#[test]
fn text_shortens_long_numbers_and_files_keep_them() {
    let scratch = Scratch::new();
    let k = write_product(&scratch).to_string();
    assert!(k.starts_with("3703") && k.len() == 659);
    scratch.write("long.lp", "max\n x + y\nst\n 3 x <= 1e25\n 7e30 y <= 1\nend\n");
    let check = "check product.csv --measures monotone-diameter,lattice-shadow";
    let ran = |line: &str| scratch.line(line).exits(0).stdout;
    let texts = [
        (ran(&format!("{check} --out r")), "k = 3.70e658;"),
        (ran(&format!("{check} product.csv")), " of 1.48e659"),
        (scratch.read("r/report.html"), ">3.70e658</td>"),
        (ran("path product.csv --objective 1e30,1,1,1 --svg p.svg"), "(1.00e30, 1, 1, 1)"),
        (scratch.read("p.svg"), "objective (1.00e30, 1, 1, 1)"),
        (ran("solve long.lp --trace"), "≈ 1.42857142857e-31"),
    ];
    for (text, short) in texts {
        assert!(text.contains(short), "no {short} in:\n{text}");
        let numbers =
            text.split_whitespace().flat_map(|word| word.split(|c: char| !c.is_ascii_digit()));
        assert_eq!({ numbers }.find(|digits| digits.len() > 24), None, "beside {short}");
    }
    let bound = (k.parse::<Int>().unwrap() * Int::from(4)).to_string();
    assert!(
        scratch.read("r/polytopes.csv").contains(&k)
            && scratch.read("r/claims.csv").contains(&bound)
    );
    assert!(scratch.read("r/records.jsonl").contains(&format!("\"bound\":{bound}")));
}
