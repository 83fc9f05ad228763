//! Exact expressions in a polytope's parameters and measures.

use std::cmp::Ordering;

use itertools::Itertools;
use num_traits::{One, Signed, Zero};
use shadows_certificate::Parameter as Derived;
use shadows_geometry::{Int, Polytope, Rational};
use shadows_monotone_path::{Measure, constant_support};

use super::value::{End, Value};
use crate::error::{Result, bail, ensure};

/// A power with more bits than this is a mistake, not a bound.
const MOST_BITS: usize = 1 << 16;

/// A parameter's name, the checker's name for it, and its value where it has one.
pub type Parameter = (&'static str, Derived, fn(&Polytope) -> Option<Int>);

pub static PARAMETERS: [Parameter; 11] = [
    ("d", Derived::Dim, |p| Some(p.dim().into())),
    ("n", Derived::AmbientDim, |p| Some(p.ambient_dim().into())),
    ("k", Derived::Width, |p| Some(p.k().clone())),
    ("m", Derived::Levels, |p| Some((p.levels() - 1).into())),
    ("s", Derived::Sparsity, |p| Some(p.sparsity().into())),
    ("t", Derived::Support, |p| constant_support(p).map(Int::from)),
    ("norm", Derived::Norm, |p| Some(p.norm())),
    ("vertices", Derived::Vertices, |p| Some(p.vertex_count().into())),
    ("edges", Derived::Edges, |p| Some(p.edge_count().into())),
    ("facets", Derived::Facets, |p| Some(p.facet_count().into())),
    ("diameter", Derived::Diameter, |p| Some(p.diameter().into())),
];

/// Those that no symmetry of a box changes. `t` depends on where the polytope lies in its own box.
pub const INVARIANT: [&str; 10] =
    ["d", "n", "k", "m", "s", "norm", "vertices", "edges", "facets", "diameter"];

/// A polytope, as far as claims speak of it. The search and the checker each have their own.
pub trait Parameters {
    fn dim(&self) -> usize;
    fn value(&self, parameter: &Parameter) -> Option<Int>;
}

impl Parameters for Polytope {
    fn dim(&self) -> usize {
        self.dim()
    }

    fn value(&self, (.., of): &Parameter) -> Option<Int> {
        of(self)
    }
}

/// A polytope, and what is known of each measure that applies to it.
#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub polytope: &'a dyn Parameters,
    pub measures: &'a dyn Fn(Measure) -> Option<Value>,
}

#[derive(Clone, Debug)]
pub enum Expression {
    Number(Rational),
    Parameter(&'static Parameter),
    Measure(Measure),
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
    /// Adds the parameters and the measures that it mentions.
    pub fn mention(&self, parameters: &mut Vec<&'static str>, measures: &mut Vec<Measure>) {
        match self {
            Self::Number(_) => {}
            Self::Parameter((name, ..)) => parameters.push(name),
            Self::Measure(measure) => measures.push(*measure),
            Self::Apply(_, operands) => {
                operands.iter().for_each(|x| x.mention(parameters, measures))
            }
        }
    }

    /// The value, or `None` if it needs a parameter or a measure that the polytope does not have.
    pub fn evaluate(&self, facts: Facts) -> Result<Option<Value>> {
        let (operation, operands) = match self {
            Self::Number(x) => return Ok(Some(Value::exactly(x.clone()))),
            Self::Parameter(parameter) => {
                return Ok(facts.polytope.value(parameter).map(|x| Value::exactly(x.into())));
            }
            Self::Measure(measure) => return Ok((facts.measures)(*measure)),
            Self::Apply(operation, operands) => (operation, operands),
        };
        let values: Option<Vec<Value>> =
            operands.iter().map(|x| x.evaluate(facts)).try_collect()?;
        let Some(values) = values else { return Ok(None) };
        Ok(Some(match values.iter().map(Value::exact).collect::<Option<Vec<_>>>() {
            Some(numbers) => Value::exactly(operation.on_numbers(&numbers)?),
            None => operation.on_intervals(&values).unwrap_or(Value::ANY),
        }))
    }
}

impl Operation {
    fn on_numbers(self, x: &[&Rational]) -> Result<Rational> {
        Ok(match self {
            Self::Add => x[0] + x[1],
            Self::Subtract => x[0] - x[1],
            Self::Multiply => x[0] * x[1],
            Self::Divide if x[1].is_zero() => bail!(Claim, "it divides by zero"),
            Self::Divide => x[0] / x[1],
            Self::Power => power(x[0], x[1])?,
            Self::Floor => x[0].floor(),
            Self::Ceil => x[0].ceil(),
            Self::Min => x.iter().copied().fold(x[0], Ord::min).clone(),
            Self::Max => x.iter().copied().fold(x[0], Ord::max).clone(),
        })
    }

    /// An interval that holds every possible result, or `None` if it knows none.
    fn on_intervals(self, x: &[Value]) -> Option<Value> {
        let both_ends = |pick: fn(End, End) -> End| {
            x.iter()
                .cloned()
                .reduce(|a, b| Value { low: pick(a.low, b.low), high: pick(a.high, b.high) })
        };
        match self {
            Self::Add => Some(x[0].plus(&x[1])),
            Self::Subtract => Some(x[0].plus(&x[1].times(&Value::exactly(-Rational::one())))),
            Self::Multiply => Some(x[0].times(&x[1])),
            Self::Divide => Some(x[0].times(&x[1].reciprocal()?)),
            Self::Power => {
                // Here a power grows with its base and with its exponent.
                let base = x[0].low.finite().filter(|&base| *base >= Rational::one())?;
                let exponent = x[1].low.finite().filter(|exponent| !exponent.is_negative())?;
                let largest = || power(x[0].high.finite()?, x[1].high.finite()?).ok();
                let low = End::At(power(base, exponent).ok()?);
                Some(Value { low, high: largest().map_or(End::Infinity, End::At) })
            }
            Self::Floor => Some(x[0].map(Rational::floor)),
            Self::Ceil => Some(x[0].map(Rational::ceil)),
            Self::Min => both_ends(Ord::min),
            Self::Max => both_ends(Ord::max),
        }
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
    /// `None` if a comparison on the way is open.
    pub fn holds(&self, facts: Facts) -> Result<Option<bool>> {
        'alternatives: for comparisons in &self.0 {
            for Comparison { left, allowed, right } in comparisons {
                let sides = left.evaluate(facts)?.zip(right.evaluate(facts)?);
                match sides.map_or(Some(false), |(left, right)| left.compares(&right, allowed)) {
                    Some(true) => {}
                    Some(false) => continue 'alternatives,
                    None => return Ok(None),
                }
            }
            return Ok(Some(true));
        }
        Ok(Some(false))
    }
}
