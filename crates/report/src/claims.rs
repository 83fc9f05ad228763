//! Each claim's verdicts, its tightest case and its chart.

use shadows_formats::printable;
use shadows_geometry::Int;

use crate::chart::Chart;
use crate::digest::Digest;
use crate::text::{self, formula, number};
use shadows_harness::Verdict;
use shadows_harness::text::grouped;
use shadows_harness::{Case, Claim, Results, Tally};

pub struct ClaimView {
    pub name: String,
    pub source: String,
    pub formula: String,
    /// The worst of its verdicts.
    pub verdict: Verdict,
    /// On how many polytopes it got each verdict, where it applies.
    pub verdicts: Vec<(Verdict, String)>,
    pub tightest: Option<CaseView>,
    pub counterexample: Option<CaseView>,
    pub scatter: Option<Chart>,
}

pub struct CaseView {
    pub polytope: String,
    pub size: String,
    pub score: String,
    /// The share of the bound that the measure takes up, at most 100.
    pub percent: Int,
    pub certificate: Option<String>,
}

impl ClaimView {
    pub fn new(claim: &Claim, tally: &Tally<Case>, digest: &Digest, results: &Results) -> Self {
        let view = |case: &Case| {
            let (profile, judgement) = (&case.profile, case.judgement());
            let (measured, bound) = (Int::from(judgement.measured?), judgement.bound.as_ref()?);
            let bound = bound.0.numer();
            Some(CaseView {
                polytope: printable(&profile.id),
                size: format!("d = {}, k = {}", profile.dim, number(profile.k.0.numer())),
                score: text::score(judgement)?,
                percent: if measured < *bound { measured * 100 / bound } else { Int::from(100) },
                certificate: results.certificate(profile, claim.measure),
            })
        };
        let applied = tally.verdicts.iter().filter(|(verdict, _)| **verdict <= Verdict::Holds);
        let is_named = claim.id != claim.formula;
        Self {
            name: printable(&claim.label()),
            source: if is_named { claim.origin.to_string() } else { String::new() },
            formula: formula(&claim.statement()),
            verdict: tally.verdict(),
            verdicts: applied.map(|(&verdict, count)| (verdict, grouped(count))).collect(),
            tightest: tally.tightest.as_ref().and_then(|tightest| view(&tightest.case)),
            counterexample: tally.counterexamples.first().and_then(view),
            scatter: digest.spots.get(&claim.id).and_then(Chart::measured_against_bound),
        }
    }
}
