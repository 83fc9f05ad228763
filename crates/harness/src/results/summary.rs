//! What a sweep or check comes to. Its size does not grow with the number of polytopes.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeSet;
use std::sync::Arc;

use shadows_monotone_path::Measure;

use crate::claim::{Claim, Verdict};
use crate::error::{Result, ensure};
use crate::exact::Exact;
use crate::folder::names::EXPERIMENT;
use crate::profile::{Judgement, Profile};
use crate::settings::Witnesses;
use crate::tally::{Ranked, Tally, Tightest};

/// The totals of a sweep or check, and the tally of each claim.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Summary {
    /// In the order of the study.
    pub claims: Vec<(Claim, Tally<Case>)>,
    /// The number of profiles.
    pub polytopes: usize,
    /// The number of inputs that gave none.
    pub failures: usize,
    /// How many of those failed an internal check.
    pub failed_checks: usize,
    /// The sum of the numbers of orientations.
    pub orientations: u128,
    /// The polytopes whose orientations were not all counted within the budget.
    pub partly_counted: usize,
    /// The polytopes on which some measure is only a lower bound.
    pub inexact: usize,
    /// Those measures.
    pub inexact_measures: BTreeSet<Measure>,
    /// The number of runs of the simplex method on witnesses.
    pub simplex_runs: usize,
}

/// A claim on one polytope.
#[derive(Clone, Debug)]
pub struct Case {
    /// The polytope.
    pub profile: Arc<Profile>,
    claim: usize,
}

impl Case {
    /// How the claim fares there.
    pub fn judgement(&self) -> &Judgement {
        &self.profile.claims[self.claim]
    }
}

impl Ranked for Case {
    const KEPT: usize = 1;

    /// By dimension, then `k`, then the number of vertices.
    fn cmp_size(&self, other: &Self) -> Ordering {
        let [a, b] = [&self.profile, &other.profile].map(|it| (it.dim, &it.k, it.vertices));
        a.cmp(&b)
    }

    fn cmp_tie(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

/// The least is the [showcase](Tally::showcase).
fn prominence(it: &Tightest<Case>) -> impl Ord {
    let Profile { k, name, .. } = &*it.case.profile;
    let is_kept = !it.case.judgement().verdict.is_counterexample();
    let is_idle = it.measured == 0 && it.slack == Exact::default();
    // Among counterexamples, k does not count: the worst is shown.
    (is_kept, is_idle, Reverse(is_kept.then_some(k)), &it.slack, Reverse(it.measured), name.len())
}

impl Summary {
    pub(crate) fn new(claims: Vec<Claim>) -> Self {
        let claims = claims.into_iter().map(|claim| (claim, Tally::default())).collect();
        Self { claims, ..Self::default() }
    }

    pub(crate) fn add(&mut self, profile: Profile) -> Result<()> {
        // A verdict without its claim would be left out, and the run could then look clean.
        let judged = profile.claims.iter().map(|judgement| &judgement.claim);
        let agree = judged.eq(self.claims.iter().map(|(claim, _)| &claim.id));
        ensure!(agree, Damaged, "the claims are not those of {EXPERIMENT}");
        self.polytopes += 1;
        let inexact = || profile.measures.iter().filter(|(_, it)| !it.exact).map(|(&it, _)| it);
        self.inexact += usize::from(inexact().next().is_some());
        self.inexact_measures.extend(inexact());
        if let Some(measured) = profile.measures.get(&Measure::Orientations) {
            self.orientations = self.orientations.saturating_add(measured.value);
            self.partly_counted += usize::from(!measured.exact);
        }
        let profile = Arc::new(profile);
        for (claim, judgement) in profile.claims.iter().enumerate() {
            self.simplex_runs += usize::from(judgement.pivots.is_some());
            let (tally, case) =
                (&mut self.claims[claim].1, Case { profile: profile.clone(), claim });
            tally.offer(case.clone(), judgement, |a, b| prominence(a).cmp(&prominence(b)));
            tally.add([(case, judgement)]);
        }
        Ok(())
    }

    /// The number of times that any claim got `verdict`.
    pub fn count(&self, verdict: Verdict) -> u64 {
        self.claims.iter().map(|(_, tally)| tally.count(verdict)).sum()
    }

    /// Whether a folder that keeps these `witnesses` has the certificate of `measure` on `profile`.
    pub(crate) fn keeps(&self, witnesses: Witnesses, profile: &Profile, measure: Measure) -> bool {
        let is_notable = |((claim, tally), judged): (&(Claim, Tally<Case>), &Judgement)| {
            let mut shown = tally.tightest.iter().chain(tally.showcase());
            let is_tightest = shown.any(|it| it.case.profile.id == profile.id);
            claim.measure == measure && (is_tightest || judged.verdict.is_counterexample())
        };
        profile.measures.get(&measure).is_some_and(|measured| measured.witness.is_some())
            && (witnesses == Witnesses::All
                || self.claims.iter().zip(&profile.claims).any(is_notable))
    }
}
