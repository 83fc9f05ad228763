//! How a claim fares on a polytope.

use std::cmp::Ordering::{Equal, Greater, Less};
use std::collections::BTreeMap;
use std::fmt;

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use shadows_geometry::{Int, Polytope, Rational};
use shadows_monotone_path::{Measure, Outcome};

use super::expression::Facts;
use super::statement::{Claim, Origin};
use super::value::Value;
use crate::error::{At, Result};

/// How a claim fares on a polytope. The worst is the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// The worst case breaks a theorem's bound, or the user's.
    Violated,
    /// A replayed witness answers an open question with no.
    Refuted,
    /// The budget ran out before enough was known.
    Inconclusive,
    /// The worst case over all objectives and starts is within the bound.
    Holds,
    /// The hypothesis fails.
    NotApplicable,
}

/// The way in which a bound limits its measure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Relation {
    /// From above.
    #[default]
    #[serde(rename = "<=")]
    AtMost,
    /// From below.
    #[serde(rename = ">=")]
    AtLeast,
}

/// A verdict, with the whole number that the measure may just reach. There is none if the claim does
/// not apply, or if it is inconclusive and its bound is not known.
pub struct Decision {
    pub verdict: Verdict,
    pub bound: Option<(Relation, Int)>,
}

/// The work allowed for a measure in the bound of a claim, when the claim's own measure is not searched.
const BOUND_BUDGET: u64 = 5_000_000;

impl Claim {
    /// For an upper bound, the largest value that the measure may take. `None` if the claim does not
    /// apply, or if its bound needs a measure that a short search leaves open.
    pub(crate) fn upper_bound(&self, polytope: &Polytope) -> Result<Option<Int>> {
        let mut known = BTreeMap::from([(self.measure, Value::between(0, None))]);
        for measure in self.mentions().1.into_iter().unique().filter(|it| it.applies_to(polytope)) {
            let Outcome { value, exact, .. } =
                measure.under(self.choices).worst_case(polytope, BOUND_BUDGET)?;
            known.insert(measure, Value::between(value, exact.then_some(value)));
        }
        let measures = |measure: Measure| {
            known.get(&measure).filter(|_| measure.applies_to(polytope)).cloned()
        };
        let decision = self.decide(Facts { polytope, measures: &measures })?;
        Ok(decision.bound.map(|(_, bound)| bound))
    }

    pub(crate) fn decide(&self, facts: Facts) -> Result<Decision> {
        let id = &self.id;
        let place =
            format_args!("the claim `{id}` has no value here (an `if` can exclude the case)");
        let without_bound = |verdict| Ok(Decision { verdict, bound: None });
        let measured = (facts.measures)(self.measure);
        let Some(measured) =
            measured.filter(|_| self.origin == Origin::User || facts.polytope.dim() >= 1)
        else {
            return without_bound(Verdict::NotApplicable);
        };
        let bound = match self
            .hypothesis
            .as_ref()
            .map_or(Ok(Some(true)), |it| it.holds(facts))
            .at(place)?
        {
            Some(true) => self.bound.evaluate(facts).at(place)?,
            Some(false) => None,
            None => return without_bound(Verdict::Inconclusive),
        };
        let Some(bound) = bound else { return without_bound(Verdict::NotApplicable) };

        // Measures are whole numbers, so each side of the relation becomes `<=` or `>=` on those.
        let is_strict = !self.allowed.contains(&Equal);
        let above = (!self.allowed.contains(&Greater)).then(|| {
            let most = bound.map(if is_strict { |x| x.ceil() - Int::ONE } else { Rational::floor });
            self.decide_side(&measured, Relation::AtMost, &most)
        });
        let below = (!self.allowed.contains(&Less)).then(|| {
            let least =
                bound.map(if is_strict { |x| x.floor() + Int::ONE } else { Rational::ceil });
            self.decide_side(&measured, Relation::AtLeast, &least)
        });
        Ok(above
            .into_iter()
            .chain(below)
            .min_by_key(|side| side.verdict)
            .expect("a claim has a side"))
    }

    fn decide_side(&self, measured: &Value, relation: Relation, bound: &Value) -> Decision {
        let (allowed, strictest, mildest) = match relation {
            Relation::AtMost => ([Less, Equal], &bound.low, &bound.high),
            Relation::AtLeast => ([Greater, Equal], &bound.high, &bound.low),
        };
        let (verdict, shown) = match measured.compares(bound, &allowed) {
            Some(true) => (Verdict::Holds, strictest.finite()),
            Some(false) => (self.verdict_if_broken(), mildest.finite()),
            None => (Verdict::Inconclusive, bound.exact()),
        };
        Decision { verdict, bound: shown.map(|bound| (relation, bound.to_integer())) }
    }

    pub(crate) fn verdict_if_broken(&self) -> Verdict {
        match self.origin {
            Origin::Question(_) => Verdict::Refuted,
            Origin::Theorem(_) | Origin::User => Verdict::Violated,
        }
    }
}

impl Verdict {
    /// Whether the polytope breaks the claim.
    pub fn is_counterexample(self) -> bool {
        matches!(self, Self::Violated | Self::Refuted)
    }
}

impl Relation {
    /// What stands between a measured value and its bound, as in `7 of 15`.
    pub fn word(self) -> &'static str {
        if self.is_at_most() { "of" } else { "against at least" }
    }

    pub(crate) fn is_at_most(&self) -> bool {
        *self == Self::AtMost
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
