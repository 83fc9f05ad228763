//! The steps from a polytope to its profile.

use std::collections::BTreeMap;

use itertools::Itertools;
use rayon::prelude::*;
use serde_json::json;
use shadows_geometry::Polytope;
use shadows_monotone_path::{Choices, Exploration, Measure, MeasureError, Outcome, Shard};

use super::cross_check::{confirm_counterexamples, cross_check};
use super::knowledge::Knowledge;
use super::pivots;
use super::request::Study;
use super::watch::Watcher;
use crate::claim::{Claim, Decision, Verdict};
use crate::error::{At, Result};
use crate::input;
use crate::profile::{Judgement, Profile, SCHEMA, stored_points};
use crate::settings::{Budget, Measures};
use crate::sink::Sink;

/// With fewer edges, the searches on a polytope are not worth handing to other threads.
const MANY_EDGES: usize = 100;

/// One shard's share of the searches on a polytope.
pub type Explorations = BTreeMap<Measure, Exploration>;

/// Measures one polytope and judges the claims on it, in memory.
///
/// Beside the replay of each witness, it checks the measures against each other, runs the simplex
/// method for the theorems about pivots, and has the independent checker confirm each counterexample.
pub fn check(name: &str, polytope: &Polytope, study: &Study, sink: &dyn Sink) -> Result<Profile> {
    let examiner = Examiner::new(study)?;
    study.caution(sink);
    sink.go_on()?;
    examiner.examine(name, "file", polytope, Watcher { sink, name: Some(name), parts: None })
}

/// A study, with its measures and claims spelled out.
pub struct Examiner {
    pub measures: Measures,
    pub claims: Vec<Claim>,
    pub budget: Budget,
    pub choices: Choices,
}

impl Examiner {
    pub fn new(study: &Study) -> Result<Self> {
        Ok(Self {
            measures: study.all_measures(),
            claims: study.all_claims()?,
            budget: study.budget,
            choices: study.choices,
        })
    }

    /// Explores and concludes.
    pub fn examine(
        &self,
        name: &str,
        family: &str,
        polytope: &Polytope,
        watcher: Watcher,
    ) -> Result<Profile> {
        self.check_room(polytope).at(name)?;
        let found = self.each_measure(polytope, |measure| {
            let (query, budget) = (measure.under(self.choices), self.budget.0);
            let found = query.explore(polytope, budget, Shard::WHOLE, &watcher.observer(measure));
            let outcome = query.conclude(polytope, budget, vec![found.clone()]);
            outcome.iter().for_each(|outcome| watcher.ended(measure, outcome));
            ((measure, found), (measure, outcome))
        });
        let (explorations, outcomes): (Explorations, Vec<_>) = found.into_iter().unzip();
        self.join(name, family, polytope, &[explorations], outcomes, watcher)
    }

    /// An error unless its measures fit the memory limit.
    pub fn check_room(&self, polytope: &Polytope) -> Result<()> {
        input::check_measures(polytope, &self.measures, self.budget)
    }

    /// Runs `shard`'s share of each search.
    pub fn explore(&self, polytope: &Polytope, shard: Shard, watcher: Watcher) -> Explorations {
        let run = |measure: Measure| {
            let (query, observer) = (measure.under(self.choices), watcher.observer(measure));
            (measure, query.explore(polytope, self.budget.0, shard, &observer))
        };
        self.each_measure(polytope, run).into_iter().collect()
    }

    fn each_measure<T: Send>(
        &self,
        polytope: &Polytope,
        run: impl Fn(Measure) -> T + Sync,
    ) -> Vec<T> {
        let measures = self.measures.iter().filter(|measure| measure.applies_to(polytope));
        if polytope.edge_count() < MANY_EDGES {
            return measures.map(run).collect();
        }
        // Side by side, the searches fill each other's pauses. The scope moves even a single search
        // into the pool, which spares each of its rounds a hand-over.
        let measures = measures.collect_vec();
        rayon::scope(|_| measures.into_par_iter().with_max_len(1).map(&run).collect())
    }

    /// The profile, from the explorations of all shards.
    pub fn conclude(
        &self,
        name: &str,
        family: &str,
        polytope: &Polytope,
        shards: &[Explorations],
        watcher: Watcher,
    ) -> Result<Profile> {
        let measures = self.measures.iter().filter(|measure| measure.applies_to(polytope));
        let outcomes = measures.map(|measure| {
            let shares = shards.iter().filter_map(|shard| shard.get(&measure)).cloned().collect();
            (measure, measure.under(self.choices).conclude(polytope, self.budget.0, shares))
        });
        self.join(name, family, polytope, shards, outcomes, watcher)
    }

    /// The profile, from the `outcomes` of the explorations in `shards`.
    fn join(
        &self,
        name: &str,
        family: &str,
        polytope: &Polytope,
        shards: &[Explorations],
        outcomes: impl IntoIterator<Item = (Measure, Result<Outcome, MeasureError>)>,
        watcher: Watcher,
    ) -> Result<Profile> {
        let mut knowledge = Knowledge::new(polytope, self.choices);
        let concluded = outcomes.into_iter().try_for_each(|(measure, outcome)| {
            outcome.at(measure).map(|outcome| knowledge.insert(measure, outcome))
        });
        let profile = concluded
            .and_then(|()| knowledge.narrow(&self.claims, self.budget, watcher))
            .and_then(|()| self.profile(name, family, polytope, &knowledge));
        profile.at(name).map_err(|error| {
            // A search whose replay failed has no outcome, but its exploration holds the walk's start.
            error.with_evidence(json!({
                "schema": SCHEMA,
                "name": name,
                "points": stored_points(polytope),
                "measures": knowledge.measured(),
                "searches": shards,
            }))
        })
    }

    fn profile(
        &self,
        name: &str,
        family: &str,
        polytope: &Polytope,
        knowledge: &Knowledge,
    ) -> Result<Profile> {
        let measures = knowledge.measured();
        cross_check(&measures)?;
        let judge = |claim| judge(claim, polytope, knowledge);
        let any_measure = !self.measures.is_empty();
        let profile = Profile {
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
            edge_directions: any_measure.then(|| polytope.edge_direction_count()),
            levels: polytope.levels(),
            norm: polytope.norm().into(),
            sparsity: polytope.sparsity(),
            diameter: any_measure.then(|| polytope.diameter()),
            claims: self.claims.iter().map(judge).try_collect()?,
            measures,
            points: stored_points(polytope),
        };
        confirm_counterexamples(&self.claims, &profile).map(|()| profile)
    }
}

fn judge(claim: &Claim, polytope: &Polytope, knowledge: &Knowledge) -> Result<Judgement> {
    let Decision { verdict, bound } = knowledge.decide(claim)?;
    let outcome = knowledge.outcome(claim.measure).filter(|_| verdict != Verdict::NotApplicable);
    let pivots = outcome.map(|outcome| pivots::on_witness(claim, polytope, outcome)).transpose()?;
    let (relation, bound) = bound.unzip();
    Ok(Judgement {
        claim: claim.id.clone(),
        bound: bound.map(Into::into),
        relation: relation.unwrap_or_default(),
        measured: outcome.map(|outcome| outcome.value),
        exact: outcome.map(|outcome| outcome.exact),
        verdict,
        pivots: pivots.flatten(),
    })
}
