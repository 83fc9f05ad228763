//! Claims, and the verdicts on them.

mod expression;
mod paper;
mod parse;

use std::fmt;
use std::str::FromStr;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use shadows_geometry::{Int, Polytope};
use shadows_monotone_path::Measure;

use self::expression::{Expression, Hypothesis};
pub use self::paper::PAPER;

/// On every polytope that meets the hypothesis, `measure` is at most the bound.
#[derive(Clone, Debug)]
pub struct Claim {
    /// Its name, or its formula if it has none.
    pub id: String,
    /// The inequality and its hypothesis.
    pub formula: String,
    pub origin: Origin,
    pub measure: Measure,
    strict: bool,
    bound: Expression,
    hypothesis: Option<Hypothesis>,
}

/// Who makes a claim, and where in the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Theorem(&'static str),
    Question(&'static str),
    User,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// A replayed witness exceeds a theorem's bound, or the user's.
    Violated,
    /// A replayed witness answers an open question with no.
    Refuted,
    /// The budget ran out before the worst case was known.
    Inconclusive,
    /// The worst case over all objectives and starts is within the bound.
    Holds,
    /// The hypothesis fails.
    NotApplicable,
}

impl Claim {
    /// The largest whole value that the measure may take, or `None` if the claim does not apply.
    pub fn bound(&self, polytope: &Polytope) -> Result<Option<Int>> {
        let evaluate = || -> Result<_> {
            let applies = (self.origin == Origin::User || polytope.dim() >= 1)
                && self.measure.applies_to(polytope)
                && self
                    .hypothesis
                    .as_ref()
                    .map_or(Ok(true), |hypothesis| hypothesis.holds(polytope))?;
            let bound = if applies { self.bound.evaluate(polytope)? } else { None };
            Ok(bound.map(|bound| {
                if self.strict { bound.ceil().to_integer() - 1 } else { bound.floor().to_integer() }
            }))
        };
        evaluate().with_context(|| {
            format!("the claim `{}` has no value here (an `if` can exclude the case)", self.id)
        })
    }

    /// Whether all polytopes with the same `d`, `n` and `k` have the same bound.
    pub fn depends_on_box_alone(&self) -> bool {
        let comparisons =
            self.hypothesis.iter().flat_map(|hypothesis| hypothesis.0.iter().flatten());
        let sides = comparisons.flat_map(|comparison| [&comparison.left, &comparison.right]);
        sides.chain([&self.bound]).all(|expression| expression.uses_only(&["d", "n", "k"]))
    }

    /// A lower bound on the measure can break a claim, but only the exact value can uphold it.
    pub fn verdict(&self, bound: &Int, measured: u128, exact: bool) -> Verdict {
        match (Int::from(measured) > *bound, self.origin) {
            (true, Origin::Question(_)) => Verdict::Refuted,
            (true, _) => Verdict::Violated,
            (false, _) if exact => Verdict::Holds,
            (false, _) => Verdict::Inconclusive,
        }
    }
}

impl Verdict {
    pub fn is_counterexample(self) -> bool {
        matches!(self, Self::Violated | Self::Refuted)
    }
}

impl FromStr for Claim {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        parse::claim(text)
    }
}

/// The text that parses to this claim.
impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.id != self.formula {
            write!(f, "{}: ", self.id)?;
        }
        f.write_str(&self.formula)
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Theorem(source) | Self::Question(source) => source,
            Self::User => "your claim",
        })
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Violated => "violated",
            Self::Refuted => "refuted",
            Self::Inconclusive => "inconclusive",
            Self::Holds => "holds",
            Self::NotApplicable => "not-applicable",
        })
    }
}
