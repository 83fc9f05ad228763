//! The shadows of the counterexamples and of the tightest cases.

use std::cmp::Reverse;

use itertools::Itertools;
use shadows_formats::printable;
use shadows_geometry::{DEFAULT_BUDGET, Description, HullError, Polytope, Sense};
use shadows_monotone_path::Measure;

use crate::digest::Digest;
use crate::picture::{Setting, Shadow};
use crate::text::{claim_name, score, value};
use shadows_harness::Exact;
use shadows_harness::PROFILES;
use shadows_harness::text::labelled;
use shadows_harness::{Case, Error, ErrorKind, Result, Results};
use shadows_harness::{Claim, Origin, Verdict};
use shadows_harness::{Profile, retrace};

const MOST_EXHIBITS: usize = 12;

/// Why stored vertices or a stored walk cannot be drawn.
type Fault = Box<dyn std::error::Error>;

pub struct Exhibit {
    pub measure: String,
    pub polytope: String,
    pub caption: String,
    pub verdict: Option<Verdict>,
    pub certificate: Option<String>,
    /// `None` if the hull of the stored vertices is too much work.
    pub shadow: Option<Shadow>,
}

/// A walk that deserves a picture.
struct Choice<'a> {
    profile: &'a Profile,
    measure: Measure,
    caption: String,
    verdict: Option<Verdict>,
}

pub fn exhibits(digest: &Digest, results: &Results) -> Result<Vec<Exhibit>> {
    // A hull may take seconds, and one polytope is often the case of several rules.
    let mut hulls: Vec<(&str, Option<Polytope>)> = Vec::new();
    let mut exhibits = Vec::new();
    for Choice { profile, measure, caption, verdict } in choices(digest, results) {
        let Some(certificate) = profile.certificate(measure) else { continue };
        let damaged = |cause: Fault| {
            let place = format!("{PROFILES}: the {measure} walk of {} is damaged", profile.id);
            Error::new(ErrorKind::Damaged, format_args!("{place}: {cause}"))
        };
        let known = hulls.iter().position(|(id, _)| *id == profile.id).unwrap_or(hulls.len());
        if known == hulls.len() {
            hulls.push((&profile.id, hull(profile).map_err(damaged)?));
        }
        let draw = |polytope| -> Result<Shadow> {
            let walk = retrace(polytope, &certificate).map_err(|error| damaged(error.into()))?;
            let objective = Exact::list(certificate.objective.clone());
            let (objective, title) =
                ((Sense::Maximize, &objective[..]), format!("{measure} on {}", profile.id));
            Ok(Shadow::new(polytope, &walk, objective, &title, Setting::Inset))
        };
        exhibits.push(Exhibit {
            measure: labelled(measure, digest.choices),
            polytope: printable(&profile.id),
            caption,
            verdict,
            certificate: results.certificate(profile, measure),
            shadow: hulls[known].1.as_ref().map(draw).transpose()?,
        });
    }
    Ok(exhibits)
}

/// The smallest counterexamples; the tightest case of each rule's theorems, and of each other claim;
/// and then the longest walks, as far as there is room.
fn choices<'a>(digest: &'a Digest, results: &'a Results) -> Vec<Choice<'a>> {
    let claims = || results.summary.claims.iter();
    let counterexamples =
        claims().filter_map(|(claim, tally)| Some((claim, tally.counterexamples.first()?)));
    let tightest = claims()
        .filter_map(|(claim, tally)| Some((claim, &tally.tightest.as_ref()?.case)))
        .sorted_by_key(|(claim, case)| {
            (claim.measure, case.judgement().slack(), Reverse(case.judgement().measured))
        })
        .unique_by(|(claim, _)| {
            (claim.measure, (!matches!(claim.origin, Origin::Theorem(_))).then_some(&claim.id))
        });
    let of_case = |(claim, case): (&Claim, &'a Case)| Choice {
        profile: &case.profile,
        measure: claim.measure,
        caption: format!("{}: {}", claim_name(claim), score(case.judgement()).unwrap_or_default()),
        verdict: Some(case.judgement().verdict),
    };
    let mut choices = counterexamples.chain(tightest).map(of_case).collect_vec();
    choices.retain(|choice| choice.measure.rule().is_some() && choice.steps() > 0);
    let longest = digest.longest.iter().map(|(&measure, profile)| {
        let measured = &profile.measures[&measure];
        let caption = format!("the longest walk: {}", value(measured.value, measured.exact));
        Choice { profile, measure, caption, verdict: None }
    });
    let is_shown = |walk: &Choice| choices.iter().any(|choice| choice.measure == walk.measure);
    let longest = longest.filter(|choice| choice.steps() > 0).sorted_by_key(is_shown);
    let all = choices.into_iter().chain(longest);
    all.unique_by(|choice| (&choice.profile.id, choice.measure)).take(MOST_EXHIBITS).collect()
}

impl Choice<'_> {
    fn steps(&self) -> u128 {
        self.profile.measures.get(&self.measure).map_or(0, |measured| measured.value)
    }
}

fn hull(profile: &Profile) -> Result<Option<Polytope>, Fault> {
    let points = profile.points.iter().map(|point| Exact::rationals(point)).collect();
    let polytope = Polytope::with_budget(&Description::from_points(points), DEFAULT_BUDGET);
    match polytope.and_then(|it| it.check_scaling().map(|()| it)) {
        Err(HullError::OverBudget { .. } | HullError::OverMemory { .. }) => Ok(None),
        polytope => Ok(Some(polytope?)),
    }
}
