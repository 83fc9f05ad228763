//! What one claim comes to over many polytopes. Its size does not grow with their number.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::claim::{Relation, Verdict};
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
    /// Only a sweep or check has one, and finds it again from its profiles.
    #[serde(skip, default = "Option::default")]
    showcase: Option<Tightest<P>>,
}

/// The case that comes nearest to a bound, or passes it furthest.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tightest<P> {
    /// How far the measured value is within the bound.
    pub slack: Exact,
    /// The bound.
    pub bound: Exact,
    /// The side on which it lies.
    #[serde(default, skip_serializing_if = "Relation::is_at_most")]
    pub relation: Relation,
    /// The measured value.
    pub measured: u128,
    /// The polytope.
    #[serde(rename = "code")]
    pub case: P,
}

impl<P> Tightest<P> {
    fn of(case: P, judged: &Judgement) -> Option<Self> {
        let (slack, bound, relation) = (judged.slack()?, judged.bound.clone()?, judged.relation);
        Some(Self { slack, bound, relation, measured: judged.measured?, case })
    }
}

impl<P> Default for Tally<P> {
    fn default() -> Self {
        let (verdicts, counterexamples) = Default::default();
        Self { verdicts, tightest: None, counterexamples, showcase: None }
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

    /// The case to show a reader: the worst counterexample, or else the tightest case among the polytopes
    /// of the largest `k`. Ties go to the longer walk, then to the shorter name, and `0 of 0` comes last.
    ///
    /// In a census it is [`tightest`](Self::tightest), as all its polytopes lie in one box.
    pub fn showcase(&self) -> Option<&Tightest<P>> {
        self.showcase.as_ref().or(self.tightest.as_ref())
    }

    /// The tightest case of all, if it has less slack than the [`showcase`](Self::showcase).
    pub fn tighter_elsewhere(&self) -> Option<&Tightest<P>> {
        let shown = self.showcase()?;
        self.tightest.as_ref().filter(|tightest| tightest.slack < shown.slack)
    }

    /// Makes `case` the showcase, unless the present one comes no later in `order`.
    pub(crate) fn offer(
        &mut self,
        case: P,
        judged: &Judgement,
        order: impl Fn(&Tightest<P>, &Tightest<P>) -> Ordering,
    ) {
        let both = self.showcase.take().into_iter().chain(Tightest::of(case, judged));
        self.showcase = both.min_by(order);
    }

    /// Counts one polytope, by the worst of the judgements on its images.
    pub(crate) fn add<'a>(&mut self, images: impl IntoIterator<Item = (P, &'a Judgement)>) {
        let (mut verdict, mut tightest, mut broken) = (Verdict::NotApplicable, None, None);
        for (case, judged) in images {
            verdict = verdict.min(judged.verdict);
            let image = Tightest::of(case, judged);
            if judged.verdict.is_counterexample() {
                broken = tighter(broken, image.clone());
            }
            tightest = tighter(tightest, image);
        }
        let counterexamples = broken.into_iter().map(|image| image.case).collect();
        let verdicts = [(verdict, 1)].into();
        self.absorb(Self { verdicts, tightest, counterexamples, showcase: None });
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
