//! What one claim comes to over many polytopes. Its size does not grow with their number.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::claim::Verdict;
use crate::exact::Exact;
use crate::profile::Judgement;

/// What a [`Tally`] keeps of a polytope.
pub trait Ranked: Clone {
    /// So many of the smallest counterexamples are kept.
    const KEPT: usize;

    /// The smaller polytope is less. Among equals, the first one stays.
    fn cmp_size(&self, other: &Self) -> Ordering;

    /// The same among cases that are equally tight.
    fn cmp_tie(&self, other: &Self) -> Ordering {
        self.cmp_size(other)
    }
}

/// The verdicts on one claim, with its tightest case and its smallest counterexamples.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tally<P> {
    /// How often each verdict was given.
    pub verdicts: BTreeMap<Verdict, u64>,
    /// The case with the least slack, and among those the longest walk.
    pub tightest: Option<Tightest<P>>,
    /// The smallest first.
    pub counterexamples: Vec<P>,
}

/// The case that comes nearest to a bound, or passes it furthest.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tightest<P> {
    /// The bound minus the measured value.
    pub slack: Exact,
    /// The bound.
    pub bound: Exact,
    /// The measured value.
    pub measured: u128,
    /// The polytope.
    #[serde(rename = "code")]
    pub case: P,
}

impl<P> Default for Tally<P> {
    fn default() -> Self {
        Self { verdicts: BTreeMap::new(), tightest: None, counterexamples: Vec::new() }
    }
}

impl<P: Ranked> Tally<P> {
    /// How often `verdict` was given.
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

    /// Counts one polytope, by the worst of the judgements on its images.
    pub(crate) fn add<'a>(&mut self, images: impl IntoIterator<Item = (P, &'a Judgement)>) {
        let (mut verdict, mut tightest) = (Verdict::NotApplicable, None);
        for (case, judged) in images {
            verdict = verdict.min(judged.verdict);
            let numbers = judged.slack().zip(judged.bound.clone()).zip(judged.measured);
            let image =
                numbers.map(|((slack, bound), measured)| Tightest { slack, bound, measured, case });
            tightest = tighter(tightest, image);
        }
        let broken = tightest.iter().filter(|_| verdict.is_counterexample());
        let counterexamples = broken.map(|tightest| tightest.case.clone()).collect();
        self.absorb(Self { verdicts: [(verdict, 1)].into(), tightest, counterexamples });
    }

    /// Adds the tally of later polytopes.
    pub(crate) fn absorb(&mut self, other: Self) {
        add_counts(&mut self.verdicts, other.verdicts);
        self.tightest = tighter(self.tightest.take(), other.tightest);
        self.counterexamples.extend(other.counterexamples);
        self.counterexamples.sort_by(P::cmp_size);
        self.counterexamples.truncate(P::KEPT);
    }
}

fn tighter<P: Ranked>(a: Option<Tightest<P>>, b: Option<Tightest<P>>) -> Option<Tightest<P>> {
    a.into_iter().chain(b).min_by(|a, b| {
        let [x, y] = [a, b].map(|case| (case.slack.0.numer(), Reverse(case.measured)));
        x.cmp(&y).then_with(|| a.case.cmp_tie(&b.case))
    })
}

pub(crate) fn add_counts<K: Ord>(
    counts: &mut BTreeMap<K, u64>,
    more: impl IntoIterator<Item = (K, u64)>,
) {
    more.into_iter().for_each(|(key, count)| *counts.entry(key).or_default() += count);
}
