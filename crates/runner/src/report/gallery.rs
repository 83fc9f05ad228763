//! The shadows of the counterexamples and of the tightest cases.

use std::cmp::Reverse;

use anyhow::{Context, Result};
use itertools::Itertools;
use shadows_formats::printable;
use shadows_geometry::{DEFAULT_BUDGET, Description, HullError, Polytope, Sense, primitive};
use shadows_monotone_path::{Measure, Rule, Sigma, Walk, replay};

use super::Certificates;
use super::tally::Tally;
use super::text::{claim_name, score, value};
use crate::claim::{Claim, Origin, Verdict};
use crate::exact::Exact;
use crate::picture::{Setting, Shadow};
use crate::record::{Record, Witness};
use crate::results::RECORDS;
use crate::results::summary::Case;

const MOST_EXHIBITS: usize = 12;

pub struct Exhibit {
    pub measure: Measure,
    pub polytope: String,
    pub caption: String,
    pub verdict: Option<Verdict>,
    pub certificate: Option<String>,
    /// `None` if the hull of the stored vertices is too much work.
    pub shadow: Option<Shadow>,
}

/// A walk that deserves a picture.
struct Choice<'a> {
    record: &'a Record,
    measure: Measure,
    caption: String,
    verdict: Option<Verdict>,
}

pub fn exhibits(tally: &Tally, certificates: Certificates) -> Result<Vec<Exhibit>> {
    // A hull may take seconds, and one polytope is often the case of several rules.
    let mut hulls: Vec<(&str, Option<Polytope>)> = Vec::new();
    let mut exhibits = Vec::new();
    for Choice { record, measure, caption, verdict } in choices(tally, certificates) {
        let witness = record.measures.get(&measure).and_then(|measured| measured.witness.as_ref());
        let Some((rule, witness)) = measure.rule().zip(witness) else { continue };
        let damaged = || format!("{RECORDS}: the {measure} walk of {} is damaged", record.id);
        let known = hulls.iter().position(|(id, _)| *id == record.id).unwrap_or(hulls.len());
        if known == hulls.len() {
            hulls.push((&record.id, hull(record).with_context(damaged)?));
        }
        let draw = |polytope| -> Result<Shadow> {
            let walk = retrace(polytope, rule, witness).with_context(damaged)?;
            let (objective, title) =
                ((Sense::Maximize, &witness.objective[..]), format!("{measure} on {}", record.id));
            Ok(Shadow::new(polytope, &walk, objective, &title, Setting::Inset))
        };
        exhibits.push(Exhibit {
            measure,
            polytope: printable(&record.id),
            caption,
            verdict,
            certificate: certificates.link(record, measure),
            shadow: hulls[known].1.as_ref().map(draw).transpose()?,
        });
    }
    Ok(exhibits)
}

/// The smallest counterexamples; the tightest case of each rule's theorems, and of each other claim;
/// and then the longest walks, as far as there is room.
fn choices<'a>(tally: &'a Tally, certificates: Certificates<'a>) -> Vec<Choice<'a>> {
    let claims = || certificates.summary.claims.iter();
    let counterexamples = claims()
        .filter_map(|summary| Some((&summary.claim, summary.smallest_counterexample.as_ref()?)));
    let tightest = claims()
        .filter_map(|summary| Some((&summary.claim, summary.tightest.as_ref()?)))
        .sorted_by_key(|(claim, Case { judgement, .. })| {
            (claim.measure, judgement.slack(), Reverse(judgement.measured))
        })
        .unique_by(|(claim, _)| {
            (claim.measure, (!matches!(claim.origin, Origin::Theorem(_))).then_some(&claim.id))
        });
    let of_case = |(claim, case): (&Claim, &'a Case)| Choice {
        record: &case.record,
        measure: claim.measure,
        caption: format!("{}: {}", claim_name(claim), score(&case.judgement).unwrap_or_default()),
        verdict: Some(case.judgement.verdict),
    };
    let mut choices = counterexamples.chain(tightest).map(of_case).collect_vec();
    choices.retain(|choice| choice.measure.rule().is_some() && choice.steps() > 0);
    let longest = tally.longest.iter().map(|(&measure, record)| {
        let measured = &record.measures[&measure];
        let caption = format!("the longest walk: {}", value(measured.value, measured.exact));
        Choice { record, measure, caption, verdict: None }
    });
    let is_shown = |walk: &Choice| choices.iter().any(|choice| choice.measure == walk.measure);
    let longest = longest.filter(|choice| choice.steps() > 0).sorted_by_key(is_shown);
    let all = choices.into_iter().chain(longest);
    all.unique_by(|choice| (&choice.record.id, choice.measure)).take(MOST_EXHIBITS).collect()
}

impl Choice<'_> {
    fn steps(&self) -> u128 {
        self.record.measures.get(&self.measure).map_or(0, |measured| measured.value)
    }
}

fn hull(record: &Record) -> Result<Option<Polytope>> {
    let points = record.points.iter().map(|point| Exact::rationals(point)).collect();
    match Polytope::with_budget(&Description::from_points(points), DEFAULT_BUDGET) {
        Err(HullError::OverBudget { .. }) => Ok(None),
        polytope => Ok(Some(polytope?)),
    }
}

/// The stored path as a walk, which knows its legs.
fn retrace(polytope: &Polytope, rule: Rule, witness: &Witness) -> Result<Walk> {
    let vertex = |point: &Vec<Exact>| polytope.find_vertex(&Exact::rationals(point));
    let path: Option<Vec<usize>> = witness.path.iter().map(vertex).collect();
    let path = path.context("it leaves the vertices")?;
    let objective = primitive(&Exact::rationals(&witness.objective)).into();
    let sigma = witness.sigma.as_deref().map(Sigma::new).transpose()?;
    // The stored `σ` spares `nearest-lex` its search.
    let rule = if rule == Rule::NearestLex { Rule::GreatestImprovement } else { rule };
    Ok(replay(polytope, rule, &objective, sigma.as_ref(), &path)?)
}
