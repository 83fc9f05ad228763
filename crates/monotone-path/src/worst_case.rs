//! The value of a measure: a search, and then a replay of what it found.

use std::collections::BTreeMap;

use shadows_geometry::{Polytope, Vector};

use crate::engine::{self, Exploration, Observer, Shard};
use crate::search::distance::LazySearch;
use crate::search::greatest_improvement::{BestSigma, WorstSigma};
use crate::search::orientations::Orientations;
use crate::search::shadow::ShadowSearch;
use crate::search::sigmas::{AllSigmas, MOST_COORDINATES};
use crate::skeleton::Skeleton;
use crate::witness::Lead;
use crate::{Measure, Rule, WalkError, Witness};

/// The value of a measure on a polytope.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The longest walk, or the number of orientations.
    pub value: u128,
    /// False if the budget ran out, and `value` is only a lower bound.
    pub exact: bool,
    /// A replayed walk of length `value`. `orientations` has none.
    pub witness: Option<Witness>,
    /// For `orientations`, their number by their longest monotone distance.
    pub histogram: BTreeMap<usize, u128>,
}

/// Why a measure has no value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MeasureError {
    /// See [`Measure::applies_to`].
    #[error("the measure half-integral needs k <= 2")]
    NotApplicable,
    /// The explorations are not those of all the shards of one search.
    #[error("the shards disagree on the search")]
    ForeignShards,
    /// The replay contradicts the search. This is a bug, and no value is given in its place.
    #[error("internal check failed: {0}")]
    Inconsistent(String),
}

impl From<WalkError> for MeasureError {
    fn from(error: WalkError) -> Self {
        Self::Inconsistent(error.to_string())
    }
}

/// The worst case of `measure` over all starts and generic objectives, within `budget` units of work.
///
/// It runs on the current rayon pool. The outcome does not depend on the number of threads.
pub fn worst_case(
    polytope: &Polytope,
    measure: Measure,
    budget: u64,
) -> Result<Outcome, MeasureError> {
    conclude(
        polytope,
        measure,
        budget,
        vec![explore(polytope, measure, budget, Shard::WHOLE, &|_: u64| ())],
    )
}

/// One shard's share of [`worst_case`].
pub fn explore(
    polytope: &Polytope,
    measure: Measure,
    budget: u64,
    shard: Shard,
    observer: &dyn Observer,
) -> Exploration {
    let skeleton = || Skeleton::new(polytope);
    match measure.rule() {
        _ if measure == Measure::Diameter || !measure.applies_to(polytope) => {
            Exploration::default()
        }
        None => engine::explore(&Orientations::new(skeleton()), budget, shard, observer),
        Some(Rule::Shortest) => engine::explore(&LazySearch(skeleton()), budget, shard, observer),
        Some(Rule::GreatestImprovement) if polytope.ambient_dim() <= MOST_COORDINATES => {
            engine::explore(&AllSigmas::new(polytope), budget, shard, observer)
        }
        Some(Rule::GreatestImprovement) => {
            engine::explore(&WorstSigma::new(polytope), budget, shard, observer)
        }
        Some(Rule::NearestLex) => {
            engine::explore(&BestSigma::new(polytope), budget, shard, observer)
        }
        Some(rule) => engine::explore(&ShadowSearch { polytope, rule }, budget, shard, observer),
    }
}

/// Joins the explorations of all shards into what [`worst_case`] would return.
pub fn conclude(
    polytope: &Polytope,
    measure: Measure,
    budget: u64,
    explorations: Vec<Exploration>,
) -> Result<Outcome, MeasureError> {
    let walked = |witness: Witness, exact| Outcome {
        value: witness.path.len() as u128 - 1,
        exact,
        witness: Some(witness),
        histogram: BTreeMap::new(),
    };
    if !measure.applies_to(polytope) {
        return Err(MeasureError::NotApplicable);
    }
    if measure == Measure::Diameter {
        return Ok(walked(
            Witness {
                objective: Vector::zero(0),
                path: polytope.graph().diametral_path(),
                sigma: None,
            },
            true,
        ));
    }
    let (tally, exact) = engine::join(explorations, budget).ok_or(MeasureError::ForeignShards)?;
    let Some(rule) = measure.rule() else {
        let histogram: BTreeMap<usize, u128> =
            tally.histogram.into_iter().enumerate().filter(|(_, n)| *n > 0).collect();
        return Ok(Outcome { value: histogram.values().sum(), exact, witness: None, histogram });
    };
    let lead = tally.lead.unwrap_or_else(|| Lead::trivial(polytope));
    let walk = lead.replay(polytope, rule)?;
    if exact && walk.length() != lead.length as usize {
        let (found, most) = (walk.length(), lead.length);
        return Err(MeasureError::Inconsistent(format!(
            "a walk has {found} steps, but the search allows only {most}"
        )));
    }
    Ok(walked(walk.into(), exact))
}
