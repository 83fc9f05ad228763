//! Programs whose behaviour under the classical rules is known.

use shadows_geometry::{Interval, LinearProgram};
use shadows_simplex::{Options, Rule, solve};

use crate::programs::*;

fn klee_minty(n: u32) -> LinearProgram {
    let entry = |i: u32, j: u32| if j < i { 2 * 10_i64.pow(i - j) } else { i64::from(i == j) };
    let a: Vec<Vec<i64>> = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
    let rows: Vec<_> = a.iter().zip(0..).map(|(a, i)| (&a[..], at_most(100_i64.pow(i)))).collect();
    let c: Vec<i64> = (0..n).map(|j| 10_i64.pow(n - 1 - j)).collect();
    program(&c, at_least(0), &rows)
}

#[test]
fn dantzig_visits_every_vertex_of_the_klee_minty_cube() {
    for n in 1..=9 {
        let steps = |rule| solve(&klee_minty(n), &Options::new(rule)).unwrap().pivots.nondegenerate;
        assert_eq!(steps(Rule::Dantzig), (1 << n) - 1);
        assert_eq!(steps(Rule::GreatestImprovement), 1);
    }
}

#[test]
fn no_rule_cycles_on_beales_program() {
    let rows: [(&[i64], _); 3] = [
        (&[1, -32, -4, 36], at_most(0)),
        (&[1, -24, -1, 6], at_most(0)),
        (&[0, 0, 1, 0], at_most(1)),
    ];
    let mut beale = program(&[3, -80, 2, -24], at_least(0), &rows);
    // Dantzig's rule depends on the scale of the rows, and cycles with this one.
    for (row, divisor) in beale.rows.iter_mut().zip([4, 2]) {
        row.terms.iter_mut().for_each(|(_, a)| *a /= number(divisor));
    }
    for &rule in Rule::ALL {
        assert_eq!(answer(&solve(&beale, &Options::new(rule)).unwrap()), "5", "{rule}");
    }
}

#[test]
fn each_classical_rule_takes_its_own_first_edge() {
    // The edges at the origin end at e₁, e₂ + 9e₅, e₃ and 10e₄.
    let rows: [(&[i64], Interval); 2] =
        [(&[10, 10, 10, 1, 0], at_most(10)), (&[0, 9, 0, 0, -1], between(0, 0))];
    let mut simplex = program(&[1, 5, 3, 2, 0], at_least(0), &rows);
    simplex.variables[4].range = Interval::default();
    let first_step = |rule| {
        let trace = solve(&simplex, &Options::new(rule).with_trace()).unwrap().trace.unwrap();
        trace.vertices().nth(1).unwrap().to_vec()
    };
    assert_eq!(first_step(Rule::Bland), vector(&[1, 0, 0, 0, 0]));
    assert_eq!(first_step(Rule::Dantzig), vector(&[0, 1, 0, 0, 9]));
    assert_eq!(first_step(Rule::SteepestEdge), vector(&[0, 0, 1, 0, 0]));
    assert_eq!(first_step(Rule::GreatestImprovement), vector(&[0, 0, 0, 10, 0]));
}
