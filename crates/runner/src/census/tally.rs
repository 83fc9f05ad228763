//! What some polytopes of a census come to. Tallies add up to the same in any order.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use shadows_extremal::Code;
use shadows_monotone_path::Measure;

use crate::claim::Verdict;
use crate::exact::Exact;
use crate::record::Record;

/// A false claim can fail on millions of polytopes. So many of the smallest keep a certificate.
pub const KEPT_COUNTEREXAMPLES: usize = 100;

#[derive(Default, Serialize, Deserialize)]
pub struct Tally {
    pub total: u64,
    pub orientations: u128,
    /// The polytopes whose orientations were not all counted within the budget.
    pub partly_counted: u64,
    /// For each measure of length, by the number of levels.
    pub lengths: BTreeMap<Measure, BTreeMap<usize, Lengths>>,
    /// In the order of the study's claims.
    pub claims: Vec<ClaimTally>,
}

/// One measure on the polytopes with one number of levels.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Lengths {
    /// The number of polytopes by their value.
    pub exact: BTreeMap<u64, u64>,
    /// The same where the budget ran out, by the lower bound.
    pub at_least: BTreeMap<u64, u64>,
    /// The greatest value, and the smallest polytope with it.
    pub longest: Option<(u64, Code)>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct ClaimTally {
    pub verdicts: BTreeMap<Verdict, u64>,
    /// The least slack, then the longest walk, then the smallest polytope.
    pub tightest: Option<Case>,
    /// The smallest first.
    pub counterexamples: Vec<Code>,
}

#[derive(Serialize, Deserialize)]
pub struct Case {
    pub slack: Exact,
    pub bound: Exact,
    pub measured: u128,
    pub code: Code,
}

/// Polytopes with fewer vertices come first.
fn size(code: Code) -> (u32, Reverse<Code>) {
    (code.vertex_count(), Reverse(code))
}

fn add_counts<K: Ord>(counts: &mut BTreeMap<K, u64>, more: impl IntoIterator<Item = (K, u64)>) {
    more.into_iter().for_each(|(key, count)| *counts.entry(key).or_default() += count);
}

impl Tally {
    pub fn add(&mut self, code: Code, record: &Record) {
        self.total += 1;
        for (&measure, measured) in &record.measures {
            if measure == Measure::Orientations {
                self.orientations += measured.value;
                self.partly_counted += u64::from(!measured.exact);
                continue;
            }
            let lengths =
                self.lengths.entry(measure).or_default().entry(record.levels).or_default();
            let counts = if measured.exact { &mut lengths.exact } else { &mut lengths.at_least };
            add_counts(counts, [(measured.value as u64, 1)]);
            lengths.keep_longest(Some((measured.value as u64, code)));
        }
        self.claims.resize_with(record.claims.len(), ClaimTally::default);
        for (tally, judged) in self.claims.iter_mut().zip(&record.claims) {
            add_counts(&mut tally.verdicts, [(judged.verdict, 1)]);
            let case = || {
                let (bound, measured) = judged.bound.clone().zip(judged.measured)?;
                let slack = Exact::from(bound.0.numer() - measured);
                Some(Case { slack, bound, measured, code })
            };
            tally.keep_tightest(case());
            tally.keep_counterexamples(judged.verdict.is_counterexample().then_some(code));
        }
    }

    pub fn absorb(&mut self, other: Self) {
        self.total += other.total;
        self.orientations += other.orientations;
        self.partly_counted += other.partly_counted;
        for (measure, by_levels) in other.lengths {
            for (levels, lengths) in by_levels {
                self.lengths.entry(measure).or_default().entry(levels).or_default().absorb(lengths);
            }
        }
        self.claims.resize_with(self.claims.len().max(other.claims.len()), ClaimTally::default);
        for (tally, other) in self.claims.iter_mut().zip(other.claims) {
            add_counts(&mut tally.verdicts, other.verdicts);
            tally.keep_tightest(other.tightest);
            tally.keep_counterexamples(other.counterexamples);
        }
    }

    /// A measure on all polytopes, whatever their levels.
    pub fn overall(&self, measure: Measure) -> Lengths {
        let mut overall = Lengths::default();
        let by_levels = self.lengths.get(&measure).into_iter().flat_map(BTreeMap::values);
        by_levels.for_each(|lengths| overall.absorb(lengths.clone()));
        overall
    }

    /// The number of times that any claim got `verdict`.
    pub fn count(&self, verdict: Verdict) -> u64 {
        self.claims.iter().map(|claim| claim.count(verdict)).sum()
    }
}

impl Lengths {
    fn absorb(&mut self, other: Self) {
        add_counts(&mut self.exact, other.exact);
        add_counts(&mut self.at_least, other.at_least);
        self.keep_longest(other.longest);
    }

    fn keep_longest(&mut self, other: Option<(u64, Code)>) {
        let both = self.longest.into_iter().chain(other);
        self.longest = both.min_by_key(|&(value, code)| (Reverse(value), size(code)));
    }
}

impl ClaimTally {
    pub fn count(&self, verdict: Verdict) -> u64 {
        self.verdicts.get(&verdict).copied().unwrap_or(0)
    }

    /// The worst verdict on any polytope.
    pub fn verdict(&self) -> Verdict {
        self.verdicts.keys().next().copied().unwrap_or(Verdict::NotApplicable)
    }

    /// The number of polytopes that the claim applies to.
    pub fn applied(&self) -> u64 {
        self.verdicts.values().sum::<u64>() - self.count(Verdict::NotApplicable)
    }

    fn keep_tightest(&mut self, other: Option<Case>) {
        let rank =
            |case: &Case| (case.slack.0.numer().clone(), Reverse(case.measured), size(case.code));
        self.tightest = self.tightest.take().into_iter().chain(other).min_by_key(rank);
    }

    fn keep_counterexamples(&mut self, others: impl IntoIterator<Item = Code>) {
        let all = self.counterexamples.drain(..).chain(others).sorted_by_key(|&code| size(code));
        self.counterexamples = all.take(KEPT_COUNTEREXAMPLES).collect();
    }
}
