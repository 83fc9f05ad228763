//! Every rule against Fourier–Motzkin elimination, on small programs of every shape.

use itertools::{Itertools, iproduct};
use num_traits::{Signed, Zero};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use shadows_geometry::{Int, Interval, LinearProgram, Objective, Rational, Row, Sense, Variable};
use shadows_simplex::{Error, NoBound, Options, Rule, solve};

use crate::programs::*;

fn fraction() -> impl Strategy<Value = Rational> {
    (-2..=3_i64, prop_oneof![4 => Just(1), 1 => 2..=3_i64]).prop_map(|(p, q)| number(p) / number(q))
}

fn range() -> impl Strategy<Value = Interval> {
    let end = || option::of(fraction());
    prop_oneof![
        8 => (end(), end()).prop_map(|(lower, upper)| Interval {
            lower: lower.map(|x| -x.abs()),
            upper: upper.map(|x| x.abs()),
        }),
        1 => (end(), end()).prop_map(|(lower, upper)| Interval { lower, upper }),
        1 => fraction().prop_map(|x| Interval { lower: Some(x.clone()), upper: Some(x) }),
    ]
}

fn any_program() -> impl Strategy<Value = LinearProgram> {
    (0..=3_usize).prop_flat_map(|n| {
        let entries = move || vec(prop_oneof![1 => Just(number(0)), 3 => fraction()], n);
        let sense = prop_oneof![Just(Sense::Maximize), Just(Sense::Minimize)];
        let objective =
            (sense, entries(), fraction()).prop_map(|(sense, coefficients, constant)| Objective {
                sense,
                coefficients,
                constant,
            });
        let variable = range().prop_map(|range| Variable { name: "x".into(), range });
        let row = (entries(), range()).prop_map(|(a, range)| Row {
            name: "r".into(),
            terms: a.into_iter().enumerate().rev().collect(),
            range,
        });
        (vec(variable, n), vec(row, 0..=4), objective)
            .prop_map(|(variables, rows, objective)| LinearProgram { variables, rows, objective })
    })
}

/// Projects the region and `t ≤ ±c·x` to `t`. A row `[a…, s, b]` means `a·x + st ≤ b`.
fn eliminate(program: &LinearProgram) -> String {
    let (n, objective) = (program.variables.len(), &program.objective);
    let sign = number(if objective.sense == Sense::Maximize { 1 } else { -1 });
    let goal = objective.coefficients.iter().map(|c| -c * &sign).chain(vector(&[1, 0]));
    let mut rows = vec![goal.collect_vec()];
    let bounds =
        program.variables.iter().enumerate().map(|(j, v)| (vec![(j, number(1))], &v.range));
    for (terms, range) in bounds.chain(program.rows.iter().map(|r| (r.terms.clone(), &r.range))) {
        for (limit, side) in [(&range.lower, number(-1)), (&range.upper, number(1))] {
            let Some(limit) = limit else { continue };
            let mut row = vec![number(0); n + 2];
            terms.iter().for_each(|(j, a)| row[*j] = a * &side);
            row[n + 1] = limit * side;
            rows.push(row);
        }
    }
    for j in 0..n {
        let pairs =
            iproduct!(&rows, &rows).filter(|(p, q)| p[j].is_positive() && q[j].is_negative());
        let sums = pairs.map(|(p, q)| (0..n + 2).map(|i| &p[i] / &p[j] - &q[i] / &q[j]).collect());
        let kept = rows.iter().filter(|row| row[j].is_zero()).cloned();
        rows = kept.chain(sums).unique().collect();
    }
    if rows.iter().any(|row| row[n].is_zero() && row[n + 1].is_negative()) {
        return "infeasible".into();
    }
    let best = rows.iter().filter(|row| !row[n].is_zero()).map(|row| &row[n + 1] / &row[n]).min();
    best.map_or("unbounded".into(), |t| (t * sign + &objective.constant).to_string())
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn every_rule_agrees_with_elimination(program in any_program()) {
        let expected = eliminate(&program);
        for &rule in Rule::ALL {
            prop_assert_eq!(&answer(&solve(&program, &Options::new(rule))?), &expected, "{}", rule);
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn huge_coefficients_change_no_answer(program in any_program()) {
        // Substituting x = factor · y takes every row beyond machine integers.
        let factor = |j: usize| Rational::from_integer(Int::from(2 * j + 3).pow(45));
        let mut scaled = program.clone();
        for (j, a) in scaled.rows.iter_mut().flat_map(|row| &mut row.terms) {
            *a *= factor(*j);
        }
        for (j, Variable { range, .. }) in scaled.variables.iter_mut().enumerate() {
            range.lower.iter_mut().chain(&mut range.upper).for_each(|x| *x /= factor(j));
            scaled.objective.coefficients[j] *= factor(j);
        }
        for &rule in Rule::ALL {
            let options = Options::new(rule);
            prop_assert_eq!(answer(&solve(&scaled, &options)?), answer(&solve(&program, &options)?));
        }
    }
}

#[test]
fn a_rule_that_needs_a_box_falls_back_on_an_unbounded_region() {
    let wedge = program(&[-1, -2], at_least(0), &[(&[1, 1], at_least(3))]);
    let strip = program(&[1, -1], Interval::default(), &[(&[1, -1], between(-7, -3))]);
    for (region, rule) in iproduct!([&wedge, &strip], [Rule::TwoPhase, Rule::HalfIntegral]) {
        let solution = solve(region, &Options::new(rule).with_denominator(1.into())).unwrap();
        assert_eq!(answer(&solution), "-3");
        assert_eq!((solution.rule, solution.bound), (Rule::LatticeShadow, Err(NoBound::Unbounded)));
    }
}

#[test]
fn a_start_must_be_a_vertex() {
    let triangle = program(&[1, 2], at_least(0), &[(&[1, 1], at_most(2))]);
    let from = |start: &[i64]| solve(&triangle, &Options::default().with_start(vector(start)));
    assert_eq!(from(&[0, 2]).unwrap().pivots.nondegenerate, 0);
    assert_eq!(from(&[2, 0]).unwrap().pivots.nondegenerate, 1);
    assert_eq!(from(&[1, 1]), Err(Error::StartNotVertex));
    assert_eq!(from(&[2, 2]), Err(Error::StartInfeasible("row r1".into())));
    assert_eq!(from(&[0]), Err(Error::StartLength { expected: 2, found: 1 }));

    let line = program(&[1], Interval::default(), &[]);
    let options = Options::default().with_start(vector(&[0]));
    assert_eq!(solve(&line, &options), Err(Error::StartNotVertex));
}

#[test]
fn malformed_input_is_an_error() {
    let good = program(&[1], between(0, 1), &[(&[1], at_most(2))]);
    for index in [0, 1] {
        let mut bad = good.clone();
        bad.rows[0].terms.push((index, number(1)));
        assert_eq!(solve(&bad, &Options::default()), Err(Error::MalformedRow("r1".into())));
    }
    let mut bad = good.clone();
    bad.objective.coefficients.clear();
    let error = Error::ObjectiveLength { expected: 1, found: 0 };
    assert_eq!(solve(&bad, &Options::default()), Err(error));
    let zero = Options::default().with_denominator(0.into());
    assert_eq!(solve(&good, &zero), Err(Error::DenominatorNotPositive(0.into())));
}
