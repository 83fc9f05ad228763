//! Short ways to write programs.

use proptest::test_runner::{Config, RngSeed};
use shadows_geometry::{Interval, LinearProgram, Objective, Rational, Row, Variable};
use shadows_simplex::{Outcome, Solution};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() }
}

pub fn number(x: i64) -> Rational {
    Rational::from_integer(x.into())
}

pub fn vector(entries: &[i64]) -> Vec<Rational> {
    entries.iter().copied().map(number).collect()
}

pub fn between(lower: i64, upper: i64) -> Interval {
    Interval { lower: Some(number(lower)), upper: Some(number(upper)) }
}

pub fn at_least(lower: i64) -> Interval {
    Interval { lower: Some(number(lower)), upper: None }
}

pub fn at_most(upper: i64) -> Interval {
    Interval { lower: None, upper: Some(number(upper)) }
}

/// Maximises `c`, with every variable in `range`.
pub fn program(c: &[i64], range: Interval, rows: &[(&[i64], Interval)]) -> LinearProgram {
    let variable = |j| Variable { name: format!("x{j}"), range: range.clone() };
    let row = |(i, (a, range)): (usize, &(&[i64], Interval))| Row {
        name: format!("r{}", i + 1),
        terms: vector(a).into_iter().enumerate().collect(),
        range: range.clone(),
    };
    LinearProgram {
        variables: (1..=c.len()).map(variable).collect(),
        rows: rows.iter().enumerate().map(row).collect(),
        objective: Objective::maximize(vector(c)),
    }
}

/// The optimum, `infeasible` or `unbounded`.
pub fn answer(solution: &Solution) -> String {
    match &solution.outcome {
        Outcome::Optimal { value, .. } => value.to_string(),
        Outcome::Infeasible { .. } => "infeasible".into(),
        Outcome::Unbounded { .. } => "unbounded".into(),
    }
}
