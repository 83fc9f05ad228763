use itertools::Itertools;
use shadows_polytope_gen::{Family, Kind, Recipe};

use crate::{number, points, recipe};

fn error(id: &str) -> String {
    id.parse::<Recipe>().and_then(|recipe| recipe.description()).unwrap_err().to_string()
}

#[test]
fn every_example_builds_and_its_id_round_trips() {
    for family in Family::all() {
        let mut words = family.example.split(' ');
        assert_eq!(words.next(), Some(family.name));
        let values = words.tuples().map(|(flag, value)| (&flag[2..], value)).collect_vec();
        let built = Recipe::new(family.name, &values).unwrap();
        assert_eq!(recipe(&built.id()), built);
        assert!(
            built.id().chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-')
        );
        assert_eq!(recipe(&built.id()).description().unwrap(), built.description().unwrap());
    }
}

#[test]
fn an_id_spells_out_the_defaults() {
    assert_eq!(recipe("random-hull-d5-k3").id(), "random-hull-d5-k3-points15-seed0");
    assert_eq!(
        recipe("product-product-cube-d1-by-hypersimplex-n5-by-simplex-d2").id(),
        "product-product-cube-d1-k1-by-hypersimplex-n5-r2-by-simplex-d2-k1"
    );
}

/// Stored results name their polytopes by id, so the streams must never change.
#[test]
fn the_streams_are_pinned() {
    let expected = [[32, 7], [77, 26], [79, 24]].map(|point| point.map(number).to_vec());
    assert_eq!(points("random-hull-d2-k99-points3-seed1"), expected);
    assert_ne!(points("random-hull-d2-k99-points3-seed2"), expected);
}

#[test]
fn errors_name_the_cause() {
    for (id, expected) in [
        ("hypersimplx-n5", "did you mean `hypersimplex`?\nchoose from: hypersimplex, "),
        ("stable-set", "did you mean `fractional-stable-set`?"),
        ("cube", "cube: --d is required"),
        ("cube-d0", "--d must be a whole number from 1 to 200, not `0`"),
        ("cube-k2-d3", "`-d3` is unknown or out of order"),
        ("cube-d3-by-cube-d3", "`-by-cube-d3` is unknown"),
        ("cube-d40", "1099511627776 rows of 40 numbers"),
        ("hypersimplex-n4-r4", "--r must be at most 3"),
        ("fractional-matching-random-nodes4-edges7", "--edges must be at most 6"),
        ("fractional-matching-cycle-nodes2", "--nodes must be at least 3"),
        ("random-hull-d3-k1-points9", "--points must be at most 8"),
        ("long-zonotope-d4-k8", "--k must be at most 7"),
        ("zonotope-d3-k2-generators5", "--generators must be at most 4"),
        ("product-cube-d12-by-cube-d12", "too large"),
        ("product-cube-d1-by-alcoved-d30-k3", "in 30 coordinates"),
    ] {
        assert!(error(id).contains(expected), "{id}: {}", error(id));
    }
    assert!(error(&"product-".repeat(100_000)).contains("more than 200 characters"));
    let message = |values: &[(&str, i32)]| Recipe::new("cube", values).unwrap_err().to_string();
    assert!(message(&[("d", -3)]).contains("not `-3`"));
    assert!(message(&[("n", 3)]).contains("--n is unknown; the parameters are --d, --k"));
    assert!(message(&[("d", 3), ("d", 4)]).contains("--d is given twice"));
}

#[test]
fn values_at_the_ends_of_their_ranges_build_or_are_refused() {
    let ends = |kind| match kind {
        Kind::Integer { min, max } => [min, 3, max].map(|value| value.to_string()).to_vec(),
        Kind::Choice(words) => words.iter().map(|word| word.to_string()).collect(),
        _ => vec!["cube-d1".to_owned(), String::new()],
    };
    for family in Family::all() {
        let choices =
            family.parameters.iter().map(|p| ends(p.kind).into_iter().map(|v| (p.name, v)));
        let recipes =
            choices.multi_cartesian_product().filter_map(|v| Recipe::new(family.name, &v).ok());
        // The longest staircases are valid, and only slow.
        let recipes = recipes.filter(|recipe| !recipe.id().contains("steps1000000"));
        assert!(
            recipes.filter(|recipe| recipe.description().is_ok()).count() > 0,
            "{}",
            family.name
        );
    }
}
