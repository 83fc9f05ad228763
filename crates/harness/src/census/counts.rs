//! What some classes of a census come to. Counts add up to the same in any order.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;

use num_traits::Zero;
use serde::{Deserialize, Serialize};
use shadows_extremal::Code;
use shadows_monotone_path::Measure;

use crate::profile::Profile;
use crate::tally::{Ranked, Tally, add_counts};
use crate::text::{counted, grouped};

/// The counts of a census. A polytope here is a class under the symmetries of the box, and has the
/// worst value and the worst verdict of its images.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CensusCounts {
    /// The number of polytopes.
    pub total: u64,
    /// The sum of their numbers of orientations.
    pub orientations: u128,
    /// The polytopes whose orientations were not all counted within the budget.
    pub partly_counted: u64,
    /// The polytopes whose exact lengths and verdicts the independent checker has all confirmed.
    #[serde(default, skip_serializing_if = "Zero::is_zero")]
    pub confirmed: u64,
    /// For each measure of length, by the number of levels.
    pub lengths: BTreeMap<Measure, BTreeMap<usize, Lengths>>,
    /// In the order of the study's claims.
    pub claims: Vec<Tally<Code>>,
}

/// One measure on some polytopes.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lengths {
    /// The number of polytopes by their value.
    pub exact: BTreeMap<u64, u64>,
    /// The same where the budget ran out, by the lower bound.
    pub at_least: BTreeMap<u64, u64>,
    /// The greatest value, and the smallest image with it.
    pub longest: Option<(u64, Code)>,
}

/// Polytopes with fewer vertices come first.
fn size(code: Code) -> (u32, Reverse<Code>) {
    (code.vertex_count(), Reverse(code))
}

impl Ranked for Code {
    /// A false claim can fail on millions of polytopes.
    const KEPT: usize = 100;

    fn cmp_size(&self, other: &Self) -> Ordering {
        size(*self).cmp(&size(*other))
    }
}

impl CensusCounts {
    /// Counts a class by the profiles of its images. The first has every measure and claim.
    pub(super) fn add(&mut self, images: &[(Code, Profile)]) {
        let (_, first) = &images[0];
        self.total += 1;
        for (&measure, measured) in &first.measures {
            if measure == Measure::Orientations {
                self.orientations += measured.value;
                self.partly_counted += u64::from(!measured.exact);
                continue;
            }
            let values =
                || images.iter().filter_map(|(code, it)| Some((*code, it.measures.get(&measure)?)));
            let mut class = Lengths::default();
            values().for_each(|(code, it)| class.keep_longest(Some((it.value as u64, code))));
            let is_exact = values().all(|(_, it)| it.exact);
            let counts = if is_exact { &mut class.exact } else { &mut class.at_least };
            counts.extend(class.longest.map(|(value, _)| (value, 1)));
            self.lengths.entry(measure).or_default().entry(first.levels).or_default().absorb(class);
        }
        self.claims.resize_with(first.claims.len(), Tally::default);
        for (tally, judged) in self.claims.iter_mut().zip(&first.claims) {
            tally.add(images.iter().filter_map(|(code, image)| {
                Some((*code, image.claims.iter().find(|it| it.claim == judged.claim)?))
            }));
        }
    }

    pub(super) fn absorb(&mut self, other: Self) {
        self.total += other.total;
        self.confirmed += other.confirmed;
        self.orientations += other.orientations;
        self.partly_counted += other.partly_counted;
        for (measure, by_levels) in other.lengths {
            for (levels, lengths) in by_levels {
                self.lengths.entry(measure).or_default().entry(levels).or_default().absorb(lengths);
            }
        }
        self.claims.resize_with(self.claims.len().max(other.claims.len()), Tally::default);
        self.claims.iter_mut().zip(other.claims).for_each(|(tally, other)| tally.absorb(other));
    }

    /// A sentence on how many polytopes the checker has confirmed.
    pub fn confirmation(&self) -> String {
        let (confirmed, total) = (grouped(self.confirmed), counted(self.total, "polytope"));
        let rest = " The others were counted without --prove, passed the checker's budget, or have a claim on orientations.";
        let rest = if self.confirmed < self.total { rest } else { "" };
        format!("The independent checker has confirmed {confirmed} of {total}.{rest}")
    }

    /// A measure on all polytopes, whatever their levels.
    pub fn overall(&self, measure: Measure) -> Lengths {
        let mut overall = Lengths::default();
        let by_levels = self.lengths.get(&measure).into_iter().flat_map(BTreeMap::values);
        by_levels.for_each(|lengths| overall.absorb(lengths.clone()));
        overall
    }

    /// Whether a measure is exact on every polytope. The counts do not say where the budget ran out.
    pub fn is_exact(&self, measure: Measure) -> bool {
        match measure {
            Measure::Orientations => self.partly_counted == 0,
            _ => self.overall(measure).at_least.is_empty(),
        }
    }
}

impl Lengths {
    /// The number of polytopes.
    pub fn total(&self) -> u64 {
        self.exact.values().chain(self.at_least.values()).sum()
    }

    pub(super) fn absorb(&mut self, other: Self) {
        add_counts(&mut self.exact, other.exact);
        add_counts(&mut self.at_least, other.at_least);
        self.keep_longest(other.longest);
    }

    fn keep_longest(&mut self, other: Option<(u64, Code)>) {
        let both = self.longest.into_iter().chain(other);
        self.longest = both.min_by_key(|&(value, code)| (Reverse(value), size(code)));
    }
}
