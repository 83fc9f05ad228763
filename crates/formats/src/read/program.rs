//! What the LP and MPS readers share: variables by name, and their bounds.

use std::collections::HashMap;

use num_traits::{Signed, Zero};
use shadows_geometry::{Int, Interval, LinearProgram, Objective, Rational, Row, Sense, Variable};

use super::Draft;
use super::context::Context;
use super::cursor::is_one_of;
use crate::entry::Content;
use crate::error::{Parsed, malformed, too_large};
use crate::limits::VARIABLES;
use crate::read::room;

/// A number or an infinity.
#[derive(Clone)]
pub(super) enum Extended {
    MinusInfinity,
    Finite(Rational),
    Infinity,
}

impl Extended {
    pub fn negated(self) -> Self {
        match self {
            Self::MinusInfinity => Self::Infinity,
            Self::Finite(x) => Self::Finite(-x),
            Self::Infinity => Self::MinusInfinity,
        }
    }

    pub fn into_lower(self, at: &str) -> Parsed<'_, Option<Rational>> {
        Ok(self.negated().into_upper(at)?.map(|x| -x))
    }

    pub fn into_upper(self, at: &str) -> Parsed<'_, Option<Rational>> {
        match self {
            Self::MinusInfinity => Err(malformed(at, "no number meets this infinite bound")),
            Self::Finite(x) => Ok(Some(x)),
            Self::Infinity => Ok(None),
        }
    }
}

pub(super) fn is_infinity(word: &str) -> bool {
    is_one_of(word.strip_prefix(['+', '-']).unwrap_or(word), &["inf", "infinity", "∞"])
}

pub(super) struct Builder<'a> {
    pub context: Context<'a>,
    pub variables: Vec<Variable>,
    pub rows: Vec<Row>,
    pub objective: Objective,
    index: HashMap<&'a str, usize>,
}

impl<'a> Builder<'a> {
    pub fn new() -> Self {
        Self {
            context: Context::default(),
            variables: Vec::new(),
            rows: Vec::new(),
            objective: Objective { sense: Sense::Minimize, ..Objective::maximize(Vec::new()) },
            index: HashMap::new(),
        }
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.index.get(name).copied()
    }

    /// The index of a variable, which its first mention declares as nonnegative.
    pub fn variable(&mut self, name: &'a str) -> Parsed<'a, usize> {
        let next = self.variables.len();
        let index = *self.index.entry(name).or_insert(next);
        if index == VARIABLES {
            return Err(too_large(name, VARIABLES, "variables"));
        } else if index == next {
            room::take(name, room::NAMED)?;
            let range = Interval { lower: Some(Rational::zero()), upper: None };
            self.variables.push(Variable { name: name.into(), range });
            self.objective.coefficients.push(Rational::zero());
        }
        Ok(index)
    }

    /// A bound or a right-hand side. Solvers write `1e30` for infinity; an integer with all its
    /// digits is meant exactly.
    pub fn bound(&mut self, word: &'a str) -> Parsed<'a, Extended> {
        if !is_infinity(word) {
            let value = self.context.number(word)?;
            let reaches = |power| {
                word.contains(['e', 'E', 'd', 'D', '.'])
                    && value.abs() >= Int::from(10).pow(power).into()
            };
            if !reaches(30) {
                if reaches(20) {
                    let message = "a bound from 1e20 to below 1e30 is read as finite, as in \
                                   glpsol; HiGHS and CPLEX take it as infinite";
                    self.context.notice(word, message);
                }
                return Ok(Extended::Finite(value));
            }
            self.context.notice(word, "a bound of 1e30 or more is read as infinite");
        }
        Ok(if word.starts_with('-') { Extended::MinusInfinity } else { Extended::Infinity })
    }

    pub fn relax(&mut self, at: &'a str) {
        self.context.notice(at, "integer variables are relaxed to real ones");
    }

    pub fn finish(self, at: &'a str) -> Parsed<'a, Draft<'a>> {
        let Self { context, variables, rows, objective, .. } = self;
        if variables.is_empty() {
            return Err(malformed(at, "the program has no variables"));
        }
        Ok(context.finish(at, Content::Program(LinearProgram { variables, rows, objective })))
    }
}
