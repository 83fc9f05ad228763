//! What a run comes to, claim by claim. Its size does not grow with the number of polytopes.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use shadows_monotone_path::Measure;

use crate::Status;
use crate::claim::{Claim, Verdict};
use crate::record::{Judgement, Record};

pub struct Summary {
    pub claims: Vec<ClaimSummary>,
    pub polytopes: usize,
    pub failures: usize,
    pub orientations: u128,
    /// The polytopes whose orientations were not all counted within the budget.
    pub partly_counted: usize,
    pub simplex_runs: usize,
}

pub struct ClaimSummary {
    pub claim: Claim,
    pub verdicts: BTreeMap<Verdict, usize>,
    /// The first case with the least slack, and among those the longest walk.
    pub tightest: Option<Case>,
    /// The first counterexample with the least dimension, then `k`, then number of vertices.
    pub smallest_counterexample: Option<Case>,
}

/// A claim on one polytope.
pub struct Case {
    pub record: Record,
    pub judgement: Judgement,
}

impl Summary {
    pub fn new(claims: Vec<Claim>) -> Self {
        let begin = |claim| ClaimSummary {
            claim,
            verdicts: BTreeMap::new(),
            tightest: None,
            smallest_counterexample: None,
        };
        let claims = claims.into_iter().map(begin).collect();
        Self {
            claims,
            polytopes: 0,
            failures: 0,
            orientations: 0,
            partly_counted: 0,
            simplex_runs: 0,
        }
    }

    pub fn add(&mut self, record: &Record) {
        self.polytopes += 1;
        if let Some(measured) = record.measures.get(&Measure::Orientations) {
            self.orientations = self.orientations.saturating_add(measured.value);
            self.partly_counted += usize::from(!measured.exact);
        }
        for judgement in &record.claims {
            self.simplex_runs += usize::from(judgement.pivots.is_some());
            let summaries =
                self.claims.iter_mut().filter(|summary| summary.claim.id == judgement.claim);
            summaries.for_each(|summary| summary.add(record, judgement));
        }
    }

    /// Whether the witness of `measure` is a claim's tightest case, or a counterexample.
    pub fn is_notable(&self, record: &Record, measure: Measure) -> bool {
        self.claims.iter().filter(|summary| summary.claim.measure == measure).any(|summary| {
            summary.tightest.as_ref().is_some_and(|case| case.record.id == record.id)
                || record.claims.iter().any(|judged| {
                    judged.claim == summary.claim.id && judged.verdict.is_counterexample()
                })
        })
    }

    /// The number of times that any claim got `verdict`.
    pub fn count(&self, verdict: Verdict) -> usize {
        self.claims.iter().filter_map(|summary| summary.verdicts.get(&verdict)).sum()
    }

    pub fn status(&self) -> Status {
        match (self.count(Verdict::Violated), self.failures) {
            (0, 0) => Status::Fine,
            (0, _) => Status::BadInput,
            _ => Status::Violated,
        }
    }
}

impl ClaimSummary {
    /// The number of polytopes that the claim applies to.
    pub fn applied(&self) -> usize {
        self.verdicts
            .iter()
            .filter(|(verdict, _)| **verdict != Verdict::NotApplicable)
            .map(|(_, count)| count)
            .sum()
    }

    fn add(&mut self, record: &Record, judgement: &Judgement) {
        *self.verdicts.entry(judgement.verdict).or_default() += 1;
        let case = || Some(Case { record: record.clone(), judgement: judgement.clone() });
        let tightness = |judgement: &Judgement| (judgement.slack(), Reverse(judgement.measured));
        if judgement.bound.is_some()
            && self
                .tightest
                .as_ref()
                .is_none_or(|best| tightness(judgement) < tightness(&best.judgement))
        {
            self.tightest = case();
        }
        let size = |record: &Record| (record.dim, record.k.clone(), record.vertices);
        if judgement.verdict.is_counterexample()
            && self
                .smallest_counterexample
                .as_ref()
                .is_none_or(|best| size(record) < size(&best.record))
        {
            self.smallest_counterexample = case();
        }
    }
}
