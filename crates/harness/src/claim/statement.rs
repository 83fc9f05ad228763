//! A claim, and its verdict on a value.

use std::fmt;

use serde::{Deserialize, Serialize};
use shadows_geometry::{Int, Polytope};
use shadows_monotone_path::Measure;

use super::expression::{Expression, Hypothesis, INVARIANT};
use crate::error::{At, Result};
use crate::text::restriction;

/// On every polytope that meets the hypothesis, `measure` is at most the bound.
///
/// It parses from `[name:] measure <= bound [if hypothesis]`.
#[derive(Clone, Debug)]
pub struct Claim {
    /// Its name, or its formula if it has none.
    pub id: String,
    /// The inequality and its hypothesis.
    pub formula: String,
    /// Who makes it.
    pub origin: Origin,
    /// What it bounds.
    pub measure: Measure,
    pub(super) strict: bool,
    pub(super) bound: Expression,
    pub(super) hypothesis: Option<Hypothesis>,
    /// For a theorem about real pivots, its rule in the simplex method.
    pub(crate) simplex_rule: Option<shadows_simplex::Rule>,
}

/// Who makes a claim, and where in the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Origin {
    /// The paper proves or quotes it.
    Theorem(&'static str),
    /// The paper asks whether it is true.
    Question(&'static str),
    /// The user states it.
    User,
}

/// How a claim fares on a polytope. The worst is the least.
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
        let id = &self.id;
        evaluate()
            .at(format_args!("the claim `{id}` has no value here (an `if` can exclude the case)"))
    }

    /// Whether all polytopes with the same `d`, `n` and `k` have the same bound.
    pub(crate) fn depends_on_box_alone(&self) -> bool {
        self.uses_only(&["d", "n", "k"])
    }

    /// Whether it has one verdict on all images of a full-dimensional polytope under the symmetries of a box.
    pub(crate) fn is_invariant(&self) -> bool {
        self.measure.is_invariant() && self.uses_only(&INVARIANT)
    }

    pub(crate) fn without_pivots(&self) -> Self {
        Self { simplex_rule: None, ..self.clone() }
    }

    fn uses_only(&self, parameters: &[&str]) -> bool {
        let comparisons =
            self.hypothesis.iter().flat_map(|hypothesis| hypothesis.0.iter().flatten());
        let sides = comparisons.flat_map(|comparison| [&comparison.left, &comparison.right]);
        sides.chain([&self.bound]).all(|expression| expression.uses_only(parameters))
    }

    /// The formula for a reader: it says if the measure leaves out some objectives or starts.
    pub fn statement(&self) -> String {
        format!("{}{}", self.formula, restriction(self.measure))
    }

    /// What stands beside the statement: the claim's name, or its origin if it has none.
    pub fn label(&self) -> String {
        if self.id == self.formula { self.origin.to_string() } else { self.id.clone() }
    }

    /// Warns the user whose own claim says less than the name of its measure suggests.
    pub(crate) fn caution(&self) -> Option<String> {
        let restriction = self.measure.restriction().filter(|_| self.origin == Origin::User)?;
        Some(format!(
            "`{}`: the measure {} is a worst case over {restriction}. Other objectives or starts may \
             need more steps, and `holds` says nothing about them",
            self.id, self.measure
        ))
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
    /// Whether a witness exceeds the bound.
    pub fn is_counterexample(self) -> bool {
        matches!(self, Self::Violated | Self::Refuted)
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
