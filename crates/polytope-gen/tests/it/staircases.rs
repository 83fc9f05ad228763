use itertools::Itertools;
use shadows_geometry::{Rational, Sense};

use crate::{hull, number, recipe, width};

/// Each staircase with its steps, dimension and width.
const KNOWN: [(&str, usize, usize, u64); 8] = [
    ("staircase-steps247-base14-x-digits2-y-digits3-slack40", 247, 6, 41),
    ("staircase-steps162-base8-x-digits2-y-digits4-slack22", 162, 7, 23),
    ("staircase-steps113-base5-x-digits3-y-digits4-slack13", 113, 8, 14),
    ("staircase-steps100-base4-x-digits3-y-digits5-slack10", 100, 9, 11),
    ("staircase-steps89-base3-x-digits4-y-digits6-slack7", 89, 11, 8),
    ("binary-staircase-bits7-tolerance5", 127, 39, 3),
    ("binary-staircase-bits8-tolerance5", 255, 45, 3),
    ("binary-staircase-bits10-tolerance6", 1023, 58, 3),
];

#[test]
fn the_objective_rises_along_the_chain_and_falls_along_each_generator() {
    for (id, steps, d, k) in KNOWN {
        let (staircase, objective) =
            (recipe(id).staircase().unwrap(), recipe(id).objective().unwrap());
        assert_eq!((objective.sense, objective.coefficients.len()), (Sense::Maximize, d));
        assert_eq!((staircase.chain().len(), staircase.width()), (steps + 1, k));
        let value = |point: &Vec<Rational>| -> Rational {
            point.iter().zip(&objective.coefficients).map(|(x, c)| x * c).sum()
        };
        let [chain, offsets] = &staircase.summands()[..] else { panic!("expected two summands") };
        assert!(chain.iter().map(value).tuple_windows().all(|(a, b)| a < b), "{id}");
        assert_eq!(offsets[0], vec![number(0); d]);
        assert!(offsets[1..].iter().all(|g| value(g) == number(-1)), "{id}");
    }
}

#[test]
fn the_six_dimensional_staircase_has_the_hull_that_normaliz_finds() {
    let polytope = hull(KNOWN[0].0);
    assert_eq!((polytope.vertex_count(), polytope.facet_count()), (1984, 13_514));
    assert_eq!((polytope.dim(), width(&polytope)), (6, 41));
}

#[test]
fn a_staircase_too_large_to_expand_still_has_summands() {
    let recipe = recipe("binary-staircase-bits12-tolerance7");
    assert!(recipe.description().unwrap_err().to_string().contains("too large"));
    assert_eq!(recipe.staircase().unwrap().chain().len(), 4096);
}

/// Whether `rest` is a non-negative combination of the generators. Each generator ends in ±1, so
/// the coordinates can be cleared from the last one down; a carry and its reverse sum to `−e_0`.
fn in_cone(mut rest: Vec<i64>, generators: &[Vec<(usize, i64)>]) -> bool {
    for i in (1..rest.len()).rev() {
        let (multiple, end) = (rest[i].abs(), (i, rest[i].signum()));
        if let Some(g) = generators.iter().find(|g| g.last() == Some(&end)) {
            g.iter().for_each(|&(j, x)| rest[j] -= multiple * x);
        }
    }
    rest[0] <= 0 && rest[1..].iter().all(|&x| x == 0)
}

/// The chords `v_s − v_t` that are not a multiple of the step at `t` plus generators.
fn possible_shortcuts(id: &str) -> Vec<(usize, usize)> {
    let integers = |point: &Vec<Rational>| -> Vec<i64> {
        point.iter().map(|x| x.to_integer().try_into().unwrap()).collect()
    };
    let summands = recipe(id).staircase().unwrap().summands();
    let v = summands[0].iter().map(integers).collect_vec();
    let terms = |g: Vec<i64>| g.into_iter().enumerate().filter(|&(_, x)| x != 0).collect();
    let generators = summands[1].iter().map(integers).map(terms).collect_vec();
    let is_open = |&(t, s): &(usize, usize)| {
        let rest = |i: usize| v[s][i] - v[t][i] - (s - t) as i64 * (v[t + 1][i] - v[t][i]);
        !in_cone((0..v[0].len()).map(rest).collect(), &generators)
    };
    (0..v.len()).tuple_combinations().filter(is_open).collect()
}

#[test]
fn no_chord_is_an_edge_unless_the_tolerance_is_too_small() {
    for (id, ..) in &KNOWN[..7] {
        assert_eq!(possible_shortcuts(id), [], "{id}");
    }
    assert!(possible_shortcuts("binary-staircase-bits7-tolerance4").contains(&(94, 96)));
}
