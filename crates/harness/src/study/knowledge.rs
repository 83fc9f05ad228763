//! What the searches have shown of a polytope's measures, and the further ones that a verdict needs.

use std::collections::BTreeMap;

use itertools::Itertools;
use shadows_geometry::Polytope;
use shadows_monotone_path::{Bounded, Choices, Measure, Outcome};

use super::watch::Watcher;
use crate::claim::{Claim, Decision, Facts, Relation, Value, Verdict};
use crate::error::{At, Result};
use crate::profile::Measured;
use crate::settings::Budget;

pub struct Knowledge<'a> {
    polytope: &'a Polytope,
    choices: Choices,
    outcomes: BTreeMap<Measure, Outcome>,
    /// For some measures that are not exact.
    at_most: BTreeMap<Measure, u128>,
}

impl<'a> Knowledge<'a> {
    pub fn new(polytope: &'a Polytope, choices: Choices) -> Self {
        Self { polytope, choices, outcomes: BTreeMap::new(), at_most: BTreeMap::new() }
    }

    pub fn insert(&mut self, measure: Measure, outcome: Outcome) {
        if outcome.exact {
            self.at_most.remove(&measure);
        }
        self.outcomes.insert(measure, outcome);
    }

    pub fn outcome(&self, measure: Measure) -> Option<&Outcome> {
        self.outcomes.get(&measure)
    }

    pub fn measured(&self) -> BTreeMap<Measure, Measured> {
        let entry = |(&measure, outcome)| {
            let measured = Measured::new(self.polytope, measure, self.choices, outcome);
            (measure, Measured { at_most: self.at_most.get(&measure).copied(), ..measured })
        };
        self.outcomes.iter().map(entry).collect()
    }

    pub fn decide(&self, claim: &Claim) -> Result<Decision> {
        let known = |measure| {
            let Outcome { value, exact, .. } = *self.outcome(measure)?;
            let high = exact.then_some(value).or(self.at_most.get(&measure).copied());
            Some(Value::between(value, high))
        };
        claim.decide(Facts { polytope: self.polytope, measures: &known })
    }

    /// Searches for a walk beyond each bound that is still open. A measure's loosest bound goes first, and the
    /// first that fails is its last, so at most one more budget is lost on it.
    pub fn narrow(&mut self, claims: &[Claim], budget: Budget, watcher: Watcher) -> Result<()> {
        let inexact = self.outcomes.iter().filter(|(_, outcome)| !outcome.exact);
        for measure in inexact.map(|(&measure, _)| measure).collect_vec() {
            let (query, observer) = (measure.under(self.choices), watcher.observer(measure));
            for bound in self.open_bounds(claims, measure)?.into_iter().sorted().rev().dedup() {
                match query.at_most(self.polytope, bound, budget.0, &observer).at(measure)? {
                    Bounded::Within => _ = self.at_most.insert(measure, bound.into()),
                    Bounded::Exceeded(outcome) => {
                        self.insert(measure, *outcome);
                        break;
                    }
                    Bounded::Undecided => break,
                }
            }
        }
        Ok(())
    }

    fn open_bounds(&self, claims: &[Claim], measure: Measure) -> Result<Vec<u32>> {
        // No rule visits a vertex more than twice, and a bound can have hundreds of digits.
        let ample = 2 * self.polytope.vertex_count() as u32;
        let decisions = claims.iter().filter(|it| it.measure == measure).map(|it| self.decide(it));
        let open = decisions.filter_map_ok(|decision| match decision {
            Decision { verdict: Verdict::Inconclusive, bound: Some((Relation::AtMost, bound)) } => {
                Some(u32::try_from(bound).map_or(ample, |bound| bound.min(ample)))
            }
            _ => None,
        });
        open.collect()
    }
}
