//! What the charts need of the profiles. Like cases fall together, so this does not grow with their number.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use num_traits::Signed;
use shadows_geometry::Int;
use shadows_harness::{Profile, Relation};
use shadows_monotone_path::{Choices, Measure};

use crate::claims::percent;
use crate::text::rounded_number;

/// Up to this many polytopes are compared one by one, and more of them by family.
const FEW: usize = 12;

pub struct Digest {
    pub grouping: Grouping,
    pub choices: Choices,
    /// For each claim's id, how many polytopes fall on each spot of its chart.
    pub spots: BTreeMap<String, BTreeMap<Spot, usize>>,
    /// By `d` and rounded `k`.
    pub boxes: BTreeMap<(usize, Int), Lengths>,
    /// The keys that stand for some other `k` than themselves.
    inexact_ks: BTreeSet<Int>,
    pub groups: BTreeMap<String, Group>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    Polytope,
    Family,
}

/// A judgement, with its numbers rounded.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot {
    pub kind: Kind,
    /// Of the bound, from the exact numbers.
    pub percent: u8,
    pub bound: Int,
    pub measured: Int,
}

/// Counterexamples sort last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Kind {
    pub counterexample: bool,
    pub lower_bound: bool,
}

#[derive(Default)]
pub struct Group {
    pub lengths: Lengths,
    /// For each measure of a walk, the first polytope with the longest one.
    pub longest: BTreeMap<Measure, Arc<Profile>>,
    /// The first polytope of the greatest [`variety`](Digest::variety).
    pub most_varied: Option<Arc<Profile>>,
}

/// The measures that count steps, over some polytopes.
#[derive(Default)]
pub struct Lengths {
    pub polytopes: u64,
    pub peaks: BTreeMap<Measure, Peak>,
}

#[derive(Clone, Copy)]
pub struct Peak {
    pub largest: u128,
    pub sum: u128,
    pub count: u128,
    /// One lower bound among the values makes lower bounds of the largest and of the sum.
    pub exact: bool,
}

impl Digest {
    pub fn new(polytopes: usize, choices: Choices) -> Self {
        let grouping = if polytopes <= FEW { Grouping::Polytope } else { Grouping::Family };
        let (spots, boxes, inexact_ks, groups) = Default::default();
        Self { grouping, choices, spots, boxes, inexact_ks, groups }
    }

    pub fn add(&mut self, profile: Profile) {
        self.add_spots(&profile);
        let k = rounded(profile.k.0.numer());
        self.inexact_ks.extend((k != *profile.k.0.numer()).then(|| k.clone()));
        self.boxes.entry((profile.dim, k)).or_default().add(&profile);
        self.add_to_group(Arc::new(profile));
    }

    /// How much the orientations of a polytope have to show, if they were counted: whether their distances
    /// differ, the longest distance, and their number.
    pub fn variety(profile: &Profile) -> Option<(bool, Option<usize>, u128)> {
        let measured = profile.measures.get(&Measure::Orientations)?;
        let distances = || measured.histogram.iter().flat_map(BTreeMap::keys).copied();
        Some((distances().count() > 1, distances().max(), measured.value))
    }

    /// `k = 3`, or `k ≈ 1,200`, for a key of `boxes`.
    pub fn name_of_k(&self, k: &Int) -> String {
        let is = if self.inexact_ks.contains(k) { '≈' } else { '=' };
        format!("k {is} {}", rounded_number(k, 2))
    }

    fn add_spots(&mut self, profile: &Profile) {
        // The charts shade the part above the bound.
        for judgement in profile.claims.iter().filter(|it| it.relation == Relation::AtMost) {
            let Some((bound, measured)) = judgement.bound.as_ref().zip(judgement.measured) else {
                continue;
            };
            let spot = Spot {
                kind: Kind {
                    counterexample: judgement.verdict.is_counterexample(),
                    lower_bound: judgement.exact != Some(true),
                },
                percent: percent(measured, bound.0.numer()),
                bound: rounded(bound.0.numer()),
                measured: rounded(&measured.into()),
            };
            *self.spots.entry(judgement.claim.clone()).or_default().entry(spot).or_default() += 1;
        }
    }

    fn add_to_group(&mut self, profile: Arc<Profile>) {
        let name = if self.grouping == Grouping::Family { &profile.family } else { &profile.id };
        let group = self.groups.entry(name.clone()).or_default();
        group.lengths.add(&profile);
        for (&measure, measured) in &profile.measures {
            let best = group.longest.get(&measure).map(|best| best.measures[&measure].value);
            if measure.rule().is_some() && Some(measured.value) > best {
                group.longest.insert(measure, profile.clone());
            }
        }
        if Self::variety(&profile) > group.most_varied.as_deref().and_then(Self::variety) {
            group.most_varied = Some(profile);
        }
    }
}

impl Lengths {
    fn add(&mut self, profile: &Profile) {
        self.polytopes += 1;
        let lengths =
            profile.measures.iter().filter(|(measure, _)| **measure != Measure::Orientations);
        lengths.for_each(|(&measure, it)| self.add_value(measure, (it.value, it.exact), 1));
    }

    /// Counts a value, which may be only a lower bound, for so many polytopes.
    pub fn add_value(&mut self, measure: Measure, (value, exact): (u128, bool), count: u128) {
        let empty = Peak { largest: 0, sum: 0, count: 0, exact: true };
        let peak = self.peaks.entry(measure).or_insert(empty);
        peak.largest = peak.largest.max(value);
        peak.sum = peak.sum.saturating_add(value.saturating_mul(count));
        peak.count += count;
        peak.exact &= exact;
    }
}

/// Rounds to two digits, and takes a negative number to 0.
fn rounded(x: &Int) -> Int {
    if !x.is_positive() {
        return Int::ZERO;
    }
    let unit = Int::from(10).pow(x.to_string().len().saturating_sub(2));
    (x + &unit / 2) / &unit * unit
}
