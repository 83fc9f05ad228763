//! Each claim's verdicts, its tightest case and its chart.

use shadows_formats::printable;
use shadows_geometry::Int;

use super::Certificates;
use super::chart::Chart;
use super::tally::Tally;
use super::text::{self, formula, number};
use crate::claim::Verdict;
use crate::output::grouped;
use crate::results::summary::{Case, ClaimSummary};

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
    pub fn new(summary: &ClaimSummary, tally: &Tally, certificates: Certificates) -> Self {
        let claim = &summary.claim;
        let view = |Case { record, judgement }: &Case| {
            let (measured, bound) = (Int::from(judgement.measured?), judgement.bound.as_ref()?);
            let bound = bound.0.numer();
            Some(CaseView {
                polytope: printable(&record.id),
                size: format!("d = {}, k = {}", record.dim, number(record.k.0.numer())),
                score: text::score(judgement)?,
                percent: if measured < *bound { measured * 100 / bound } else { Int::from(100) },
                certificate: certificates.link(record, claim.measure),
            })
        };
        let applied = summary.verdicts.iter().filter(|(verdict, _)| **verdict <= Verdict::Holds);
        let is_named = claim.id != claim.formula;
        Self {
            name: if is_named { printable(&claim.id) } else { claim.origin.to_string() },
            source: if is_named { claim.origin.to_string() } else { String::new() },
            formula: formula(&claim.formula),
            verdict: summary.verdicts.keys().copied().next().unwrap_or(Verdict::NotApplicable),
            verdicts: applied.map(|(&verdict, count)| (verdict, grouped(count))).collect(),
            tightest: summary.tightest.as_ref().and_then(view),
            counterexample: summary.smallest_counterexample.as_ref().and_then(view),
            scatter: tally.spots.get(&claim.id).and_then(Chart::measured_against_bound),
        }
    }
}
