//! From a polytope to its record: measure it, cross-check the measures, and judge the claims.

mod pivots;

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use rayon::prelude::*;
use shadows_certificate::VerifyError;
use shadows_geometry::Polytope;
use shadows_monotone_path::{Exploration, Measure, Observer, Outcome, Shard, conclude, explore};

use crate::claim::{Claim, Verdict};
use crate::experiment::{Experiment, Measures};
use crate::record::{Judgement, Measured, Record, SCHEMA, stored_points};

/// One shard's share of the searches on a polytope.
pub type Explorations = BTreeMap<Measure, Exploration>;

/// What an experiment asks of each polytope.
pub struct Study {
    pub measures: Measures,
    pub claims: Vec<Claim>,
    pub budget: u64,
}

impl Study {
    pub fn new(experiment: &Experiment) -> Result<Self> {
        Ok(Self {
            measures: experiment.all_measures(),
            claims: experiment.all_claims()?,
            budget: experiment.budget.0,
        })
    }

    /// Runs `shard`'s share of each search, under the observer that is made for its measure.
    pub fn explore<O: Observer>(
        &self,
        polytope: &Polytope,
        shard: Shard,
        observer: impl Fn(Measure) -> O + Sync,
    ) -> Explorations {
        let run =
            |measure| (measure, explore(polytope, measure, self.budget, shard, &observer(measure)));
        let measures = self.measures.iter().filter(|measure| measure.applies_to(polytope));
        // Side by side, the searches fill each other's pauses. A small polytope is not worth the hand-over.
        if polytope.edge_count() < 100 {
            return measures.map(run).collect();
        }
        let measures = measures.collect_vec();
        // The scope moves even a single search into the pool, which spares each of its rounds a hand-over.
        rayon::scope(|_| measures.into_par_iter().with_max_len(1).map(run).collect())
    }

    /// The record, from the explorations of all shards.
    pub fn conclude(
        &self,
        name: &str,
        family: &str,
        polytope: &Polytope,
        mut shards: Vec<Explorations>,
    ) -> Result<Record> {
        let mut outcomes = BTreeMap::new();
        for measure in self.measures.iter().filter(|measure| measure.applies_to(polytope)) {
            let explorations =
                shards.iter_mut().filter_map(|shard| shard.remove(&measure)).collect();
            outcomes.insert(
                measure,
                conclude(polytope, measure, self.budget, explorations).context(measure)?,
            );
        }
        cross_check(&outcomes).context("internal check failed")?;
        let measured = !self.measures.is_empty();
        let record = Record {
            schema: SCHEMA,
            name: name.into(),
            id: name.into(),
            family: family.into(),
            dim: polytope.dim(),
            ambient_dim: polytope.ambient_dim(),
            k: polytope.k().clone().into(),
            vertices: polytope.vertex_count(),
            edges: polytope.edge_count(),
            facets: polytope.facet_count(),
            edge_directions: measured.then(|| polytope.edge_directions().len()),
            levels: polytope.levels(),
            norm: polytope.norm().into(),
            sparsity: polytope.sparsity(),
            diameter: measured.then(|| polytope.diameter()),
            claims: self
                .claims
                .iter()
                .map(|claim| judge(claim, polytope, &outcomes))
                .collect::<Result<_>>()?,
            measures: outcomes
                .iter()
                .map(|(&measure, outcome)| (measure, Measured::new(polytope, measure, outcome)))
                .collect(),
            points: stored_points(polytope),
        };
        self.confirm_counterexamples(&record)?;
        Ok(record)
    }

    /// A counterexample is news, so the independent checker sees it before the user does.
    fn confirm_counterexamples(&self, record: &Record) -> Result<()> {
        let broken = self
            .claims
            .iter()
            .zip(&record.claims)
            .filter(|(_, judged)| judged.verdict.is_counterexample());
        for measure in broken.map(|(claim, _)| claim.measure).unique() {
            if let Some(Err(VerifyError::Rejected(fault))) =
                record.certificate(measure)?.map(|certificate| certificate.verify())
            {
                bail!("internal check failed: the witness of {measure} is rejected: {fault}");
            }
        }
        Ok(())
    }
}

fn judge(
    claim: &Claim,
    polytope: &Polytope,
    outcomes: &BTreeMap<Measure, Outcome>,
) -> Result<Judgement> {
    let id = claim.id.clone();
    let Some((bound, outcome)) = claim.bound(polytope)?.zip(outcomes.get(&claim.measure)) else {
        return Ok(Judgement {
            claim: id,
            bound: None,
            measured: None,
            exact: None,
            verdict: Verdict::NotApplicable,
            pivots: None,
        });
    };
    let on_witness = pivots::rules_of(&id).zip(outcome.witness.as_ref());
    let pivots =
        on_witness.map(|(rules, witness)| pivots::run(polytope, rules, witness)).transpose();
    let pivots = pivots.with_context(|| {
        format!("internal check failed: the simplex method on the witness of {id}")
    })?;
    ensure!(
        !outcome.exact
            || pivots.is_none_or(|pivots| u128::from(pivots.nondegenerate) <= outcome.value),
        "internal check failed: the simplex method beat the worst case of {id}"
    );
    let verdict = claim.verdict(&bound, outcome.value, outcome.exact);
    Ok(Judgement {
        claim: id,
        bound: Some(bound.into()),
        measured: Some(outcome.value),
        exact: Some(outcome.exact),
        verdict,
        pivots,
    })
}

/// Independent searches must agree: a lower bound from one may not pass an exact value from another.
fn cross_check(outcomes: &BTreeMap<Measure, Outcome>) -> Result<()> {
    use Measure::{Diameter, HalfIntegral, LatticeShadow, Level, MonotoneDiameter, Orientations};
    let length = |measure| {
        let outcome: &Outcome = outcomes.get(&measure)?;
        let longest =
            outcome.histogram.last_key_value().map_or(0, |(&distance, _)| distance as u128);
        Some((if measure == Orientations { longest } else { outcome.value }, outcome.exact))
    };
    let at_most = [
        (Orientations, MonotoneDiameter),
        (MonotoneDiameter, Orientations),
        (Diameter, MonotoneDiameter),
        (MonotoneDiameter, LatticeShadow),
        (MonotoneDiameter, Level),
        (MonotoneDiameter, HalfIntegral),
    ];
    for (small, large) in at_most {
        if let (Some((low, _)), Some((high, true))) = (length(small), length(large)) {
            ensure!(
                low <= high,
                "{small} has a path of {low} steps, but {large} allows only {high}"
            );
        }
    }
    Ok(())
}
