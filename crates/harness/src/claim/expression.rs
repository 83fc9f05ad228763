//! Exact expressions in a polytope's parameters.

use std::cmp::Ordering;

use num_traits::{Signed, Zero};
use shadows_geometry::{Int, Polytope, Rational};
use shadows_monotone_path::constant_support;

use crate::error::{Result, bail, ensure};

/// A power with more bits than this is a mistake, not a bound.
const MOST_BITS: usize = 1 << 16;

/// A parameter's name, and its value where it has one.
pub type Parameter = (&'static str, fn(&Polytope) -> Option<Int>);

pub static PARAMETERS: [Parameter; 11] = [
    ("d", |p| Some(p.dim().into())),
    ("n", |p| Some(p.ambient_dim().into())),
    ("k", |p| Some(p.k().clone())),
    ("m", |p| Some((p.levels() - 1).into())),
    ("s", |p| Some(p.sparsity().into())),
    ("t", |p| constant_support(p).map(Int::from)),
    ("norm", |p| Some(p.norm())),
    ("vertices", |p| Some(p.vertex_count().into())),
    ("edges", |p| Some(p.edge_count().into())),
    ("facets", |p| Some(p.facet_count().into())),
    ("diameter", |p| Some(p.diameter().into())),
];

/// Those that no symmetry of a box changes. `t` depends on where the polytope lies in its own box.
pub const INVARIANT: [&str; 10] =
    ["d", "n", "k", "m", "s", "norm", "vertices", "edges", "facets", "diameter"];

#[derive(Clone, Debug)]
pub enum Expression {
    Number(Rational),
    Parameter(&'static Parameter),
    Apply(Operation, Vec<Expression>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Floor,
    Ceil,
    Min,
    Max,
}

impl Expression {
    /// Whether it mentions no parameter but these.
    pub fn uses_only(&self, names: &[&str]) -> bool {
        match self {
            Self::Number(_) => true,
            Self::Parameter((name, _)) => names.contains(name),
            Self::Apply(_, operands) => operands.iter().all(|x| x.uses_only(names)),
        }
    }

    /// The value, or `None` if it needs a parameter that the polytope does not have.
    pub fn evaluate(&self, polytope: &Polytope) -> Result<Option<Rational>> {
        let (operation, operands) = match self {
            Self::Number(x) => return Ok(Some(x.clone())),
            Self::Parameter((_, value)) => return Ok(value(polytope).map(Rational::from_integer)),
            Self::Apply(operation, operands) => (operation, operands),
        };
        let values: Option<Vec<Rational>> =
            operands.iter().map(|x| x.evaluate(polytope)).collect::<Result<_>>()?;
        let Some(x) = values else { return Ok(None) };
        Ok(match operation {
            Operation::Add => Some(&x[0] + &x[1]),
            Operation::Subtract => Some(&x[0] - &x[1]),
            Operation::Multiply => Some(&x[0] * &x[1]),
            Operation::Divide if x[1].is_zero() => bail!(Claim, "it divides by zero"),
            Operation::Divide => Some(&x[0] / &x[1]),
            Operation::Power => Some(power(&x[0], &x[1])?),
            Operation::Floor => Some(x[0].floor()),
            Operation::Ceil => Some(x[0].ceil()),
            Operation::Min => x.into_iter().min(),
            Operation::Max => x.into_iter().max(),
        })
    }
}

fn power(base: &Rational, exponent: &Rational) -> Result<Rational> {
    ensure!(exponent.is_integer(), Claim, "the exponent {exponent} is not a whole number");
    ensure!(!(base.is_zero() && exponent.is_negative()), Claim, "it divides by zero");
    let bits = 4 * base.to_string().len();
    let small = usize::try_from(exponent.numer().abs())
        .ok()
        .filter(|&e| e.saturating_mul(bits) <= MOST_BITS);
    let Some(times) = small else { bail!(Claim, "a power is too large") };
    let value = Rational::new(base.numer().pow(times), base.denom().pow(times));
    Ok(if exponent.is_negative() { value.recip() } else { value })
}

/// Two expressions, and the ways in which they may compare.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub left: Expression,
    pub allowed: &'static [Ordering],
    pub right: Expression,
}

/// Alternatives, of which one must be true in all its comparisons.
#[derive(Clone, Debug)]
pub struct Hypothesis(pub Vec<Vec<Comparison>>);

impl Hypothesis {
    /// Evaluated from the left and no further than needed, so that one comparison can guard the next.
    pub fn holds(&self, polytope: &Polytope) -> Result<bool> {
        'alternatives: for comparisons in &self.0 {
            for Comparison { left, allowed, right } in comparisons {
                let sides = left.evaluate(polytope)?.zip(right.evaluate(polytope)?);
                if !sides.is_some_and(|(left, right)| allowed.contains(&left.cmp(&right))) {
                    continue 'alternatives;
                }
            }
            return Ok(true);
        }
        Ok(false)
    }
}
