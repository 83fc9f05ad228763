//! What the charts need of the profiles. Like cases fall together, so this does not grow with their number.

use std::collections::{BTreeMap, BTreeSet};

use num_traits::Signed;
use shadows_geometry::Int;
use shadows_monotone_path::{Choices, Measure};

use crate::text::rounded_number;
use shadows_harness::{Profile, Relation};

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
    /// For each measure of a walk, the first polytope with the longest one.
    pub longest: BTreeMap<Measure, Profile>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    Polytope,
    Family,
}

/// A judgement, with its numbers rounded. Counterexamples sort last.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot {
    pub counterexample: bool,
    pub lower_bound: bool,
    pub bound: Int,
    pub measured: Int,
}

#[derive(Default)]
pub struct Group {
    pub lengths: Lengths,
    /// The number of orientations with each longest monotone distance.
    pub orientations: BTreeMap<usize, u128>,
    /// The polytopes whose orientations were not all counted.
    pub partly_counted: usize,
}

/// The measures that count steps, over some polytopes.
#[derive(Default)]
pub struct Lengths {
    pub polytopes: usize,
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
        let (spots, boxes, inexact_ks, groups, longest) = Default::default();
        Self { grouping, choices, spots, boxes, inexact_ks, groups, longest }
    }

    pub fn add(&mut self, profile: Profile) {
        self.add_spots(&profile);
        self.add_to_group(&profile);
        let k = rounded(profile.k.0.numer());
        self.inexact_ks.extend((k != *profile.k.0.numer()).then(|| k.clone()));
        self.boxes.entry((profile.dim, k)).or_default().add(&profile);
        for (&measure, measured) in &profile.measures {
            let best = self.longest.get(&measure).map(|best| best.measures[&measure].value);
            if measure.rule().is_some() && Some(measured.value) > best {
                self.longest.insert(measure, profile.clone());
            }
        }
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
                counterexample: judgement.verdict.is_counterexample(),
                lower_bound: judgement.exact != Some(true),
                bound: rounded(bound.0.numer()),
                measured: rounded(&measured.into()),
            };
            *self.spots.entry(judgement.claim.clone()).or_default().entry(spot).or_default() += 1;
        }
    }

    fn add_to_group(&mut self, profile: &Profile) {
        let name = if self.grouping == Grouping::Family { &profile.family } else { &profile.id };
        let group = self.groups.entry(name.clone()).or_default();
        group.lengths.add(profile);
        if let Some(measured) = profile.measures.get(&Measure::Orientations) {
            group.partly_counted += usize::from(!measured.exact);
            for (&distance, &count) in measured.histogram.iter().flatten() {
                let total = group.orientations.entry(distance).or_default();
                *total = total.saturating_add(count);
            }
        }
    }
}

impl Lengths {
    fn add(&mut self, profile: &Profile) {
        self.polytopes += 1;
        let lengths =
            profile.measures.iter().filter(|(measure, _)| **measure != Measure::Orientations);
        for (&measure, measured) in lengths {
            let empty = Peak { largest: 0, sum: 0, count: 0, exact: true };
            let peak = self.peaks.entry(measure).or_insert(empty);
            peak.largest = peak.largest.max(measured.value);
            peak.sum = peak.sum.saturating_add(measured.value);
            peak.count += 1;
            peak.exact &= measured.exact;
        }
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
