//! The shadows of the counterexamples and of the tightest cases.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;
use shadows_formats::printable;
use shadows_geometry::{DEFAULT_MEMORY, Description, HullError, Limits, Polytope, Sense};
use shadows_monotone_path::{Footprint, Measure};

use crate::digest::Digest;
use crate::picture::{Shadow, Svg};
use crate::text::{claim_name, score, value};
use shadows_harness::Exact;
use shadows_harness::PROFILES;
use shadows_harness::text::labelled;
use shadows_harness::{Budget, Case, Error, ErrorKind, Result, Results};
use shadows_harness::{Claim, Origin, Verdict};
use shadows_harness::{Profile, retrace};

const MOST_EXHIBITS: usize = 12;
/// Beyond this, the graph in a small picture is a grey blot.
const MOST_MARKS: usize = 700;

/// Why stored vertices or a stored walk cannot be drawn.
type Fault = Box<dyn std::error::Error>;

pub struct Exhibit {
    pub measure: String,
    pub polytope: String,
    pub caption: String,
    pub verdict: Option<Verdict>,
    pub certificate: Option<String>,
    /// `None` if the hull of the stored vertices is too much work.
    pub shadow: Option<Svg>,
}

/// A walk that deserves a picture.
struct Choice<'a> {
    profile: &'a Profile,
    measure: Measure,
    caption: String,
    verdict: Option<Verdict>,
}

pub fn exhibits(digest: &Digest, results: &Results) -> Result<Vec<Exhibit>> {
    // A hull may take seconds and much memory, so the walks on one polytope are drawn together.
    let choices = choices(digest, results).into_iter().enumerate();
    let mut latest: Option<(&str, Option<Polytope>)> = None;
    let mut exhibits = BTreeMap::new();
    for (place, choice) in choices.sorted_by_key(|(_, choice)| &choice.profile.id) {
        let Choice { profile, measure, caption, verdict } = choice;
        let Some(certificate) = profile.certificate(measure) else { continue };
        let damaged = |cause: Fault| {
            let place = format!("{PROFILES}: the {measure} walk of {} is damaged", profile.id);
            Error::new(ErrorKind::Damaged, format_args!("{place}: {cause}"))
        };
        let known = latest.take().filter(|(id, _)| *id == profile.id);
        let (_, polytope) = latest.insert(match known {
            Some(known) => known,
            None => (
                &profile.id,
                hull(profile).map_err(|error| match error {
                    HullError::OverMemory { .. } => Error::new(
                        ErrorKind::Input,
                        format_args!("the picture of {}: {error}", profile.id),
                    ),
                    _ => damaged(error.into()),
                })?,
            ),
        });
        let draw = |polytope| -> Result<Svg> {
            let walk = retrace(polytope, &certificate).map_err(|error| damaged(error.into()))?;
            let objective = Exact::list(certificate.objective.clone());
            let (objective, title) =
                ((Sense::Maximize, &objective[..]), format!("{measure} on {}", profile.id));
            Ok(Svg::inset(Shadow::new(polytope, &walk, objective, &title, MOST_MARKS)))
        };
        exhibits.insert(
            place,
            Exhibit {
                measure: labelled(measure, digest.choices),
                polytope: printable(&profile.id),
                caption,
                verdict,
                certificate: results.certificate(profile, measure),
                shadow: polytope.as_ref().map(draw).transpose()?,
            },
        );
    }
    Ok(exhibits.into_values().collect())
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

/// The default limits decide what is too large to draw, so that a page does not depend on `--memory`.
/// A lower limit can only refuse the page.
fn hull(profile: &Profile) -> Result<Option<Polytope>, HullError> {
    let points = profile.points.iter().map(|point| Exact::rationals(point)).collect();
    let limits =
        Limits::default().with_memory(Budget::default().limits().memory.min(DEFAULT_MEMORY));
    let drawable =
        Polytope::with_limits(&Description::from_points(points), limits).and_then(|polytope| {
            polytope.check_scaling()?;
            polytope.try_edge_directions()?;
            Footprint::new(&polytope).check_walk()?;
            Ok(polytope)
        });
    match drawable {
        Err(HullError::OverBudget { .. } | HullError::OverMemory { limit: DEFAULT_MEMORY, .. }) => {
            Ok(None)
        }
        polytope => polytope.map(Some),
    }
}
