//! The bounds, their parameters and their hypotheses.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::subsequence;
use shadows_geometry::{Int, LinearProgram};
use shadows_simplex::{Bound, Error, NoBound, Options, Rule, solve};

use crate::programs::*;

const PAPER_RULES: [Rule; 3] = [Rule::LatticeShadow, Rule::TwoPhase, Rule::HalfIntegral];

fn fractional_matching(nodes: usize, edges: &[(usize, usize)], weights: &[i64]) -> LinearProgram {
    let star = |v| edges.iter().map(|&(a, b)| i64::from(a == v || b == v)).collect_vec();
    let stars = (0..nodes).map(star).collect_vec();
    program(weights, at_least(0), &stars.iter().map(|a| (&a[..], at_most(1))).collect_vec())
}

fn bound(program: &LinearProgram, rule: Rule, denominator: i64) -> Result<Bound, NoBound> {
    solve(program, &Options::new(rule).with_denominator(denominator.into())).unwrap().bound
}

proptest! {
    #![proptest_config(seeded(2))]

    #[test]
    fn large_matching_programs_stay_within_the_bounds(
        edges in subsequence((0..60).tuple_combinations().collect_vec(), 300),
        weights in vec(1..100_i64, 300),
    ) {
        let matching = fractional_matching(60, &edges, &weights);
        let optimum = answer(&solve(&matching, &Options::new(Rule::Dantzig))?);
        for (rule, steps) in PAPER_RULES.into_iter().zip([180_000, 900, 900]) {
            let solution = solve(&matching, &Options::new(rule).with_denominator(2.into()))?;
            prop_assert_eq!(&answer(&solution), &optimum);
            prop_assert_eq!(solution.bound?.steps, Int::from(steps));
            prop_assert!(solution.pivots.nondegenerate <= steps);
        }
    }
}

#[test]
fn implicit_equations_lower_the_dimension() {
    // The three rows sum to 0 ≤ 0, so x₁ = x₂ = x₃, though no two of them are opposite.
    let rows: [(&[i64], _); 4] = [
        (&[1, -1, 0, 0], at_most(0)),
        (&[0, 1, -1, 0], at_most(0)),
        (&[-1, 0, 1, 0], at_most(0)),
        (&[2, 0, 0, 6], at_most(6)),
    ];
    let triangle = program(&[1, 1, 1, 1], at_least(0), &rows);
    let shadow = bound(&triangle, Rule::LatticeShadow, 1).unwrap();
    assert_eq!((shadow.dim, shadow.ambient_dim), (2, 4));
    assert_eq!((shadow.k, shadow.norm, shadow.steps), (3.into(), Some(3.into()), 72.into()));
    assert_eq!(bound(&triangle, Rule::TwoPhase, 1).unwrap().steps, 8.into());
    assert_eq!(bound(&triangle, Rule::HalfIntegral, 1), Err(NoBound::NotHalfIntegral(3.into())));
}

#[test]
fn there_is_no_bound_without_its_hypothesis() {
    let square = program(&[1, 1], between(0, 1), &[]);
    assert_eq!(bound(&square, Rule::Bland, 1), Err(NoBound::NoTheorem));
    for rule in PAPER_RULES {
        assert_eq!(solve(&square, &Options::new(rule)).unwrap().bound, Err(NoBound::NoDenominator));
        assert_eq!(bound(&program(&[1], at_most(0), &[]), rule, 1), Err(NoBound::Unbounded));
        assert_eq!(bound(&program(&[1], between(1, 0), &[]), rule, 1), Err(NoBound::Empty));
        assert_eq!(bound(&program(&[1], between(1, 1), &[]), rule, 1), Err(NoBound::SinglePoint));
    }
}

#[test]
fn a_visited_vertex_refutes_a_wrong_denominator() {
    let triangle = fractional_matching(3, &[(0, 1), (1, 2), (0, 2)], &[1, 1, 1]);
    for &rule in Rule::ALL {
        let error = solve(&triangle, &Options::new(rule).with_denominator(3.into())).unwrap_err();
        assert!(matches!(error, Error::OffLattice { value, .. } if value.to_string() == "1/2"));
    }
}
