//! The shadows of the counterexamples and of the longest walks, with one card for each polytope.

use std::cmp::Reverse;

use itertools::Itertools;
use shadows_certificate::{Certificate, Shape};
use shadows_formats::printable;
use shadows_geometry::{DEFAULT_MEMORY, Description, HullError, Limits, Polytope, Sense};
use shadows_harness::text::labelled;
use shadows_harness::{Budget, Error, ErrorKind, Exact, Result, Verdict, retrace};
use shadows_monotone_path::{Footprint, Measure};

use crate::claims::ClaimView;
use crate::overview::Overview;
use crate::picture::{Shadow, Svg};
use crate::text::value;

/// Only the cases of claims get more cards than this.
const MOST_CARDS: usize = 6;
const MOST_EXHIBITS: usize = 14;
/// Beyond this, the graph in a small picture is a grey blot.
const MOST_MARKS: usize = 700;

/// A stored walk.
pub struct Candidate<'a> {
    pub id: String,
    pub size: String,
    /// Polytopes that agree in this would look too alike for two cards.
    pub likeness: String,
    pub measure: Measure,
    /// Its length, and whether that is the exact worst case.
    pub steps: (u128, bool),
    pub link: Option<String>,
    /// The file that it comes from.
    pub source: String,
    pub certificate: Box<dyn Fn() -> Option<Certificate> + 'a>,
}

/// A polytope, with its walks. One shows at a time.
pub struct Card {
    pub polytope: String,
    pub size: String,
    pub exhibits: Vec<Exhibit>,
}

pub struct Exhibit {
    pub title: String,
    pub caption: String,
    pub verdict: Option<Verdict>,
    pub certificate: Option<String>,
    /// `None` if the hull of the stored vertices is too much work.
    pub shadow: Option<Svg>,
}

/// A walk that deserves a picture.
struct Choice<'a> {
    walk: &'a Candidate<'a>,
    caption: String,
    verdict: Option<Verdict>,
}

pub fn cards<'a>(overview: &Overview, candidates: &'a [Candidate<'a>]) -> Result<Vec<Card>> {
    let choices = choices(&overview.claims, candidates);
    let card = |first: &Candidate| {
        let Candidate { id, size, .. } = first;
        let polytope = (first.certificate)().map(|it| hull(it, first)).transpose()?.flatten();
        let exhibit = |Choice { walk, caption, verdict }: &Choice| {
            let name = labelled(walk.measure, overview.experiment.study.choices);
            let (steps, exact) = walk.steps;
            let plural = if steps == 1 { "" } else { "s" };
            let title = format!("{name}: {}\u{a0}step{plural}", value(steps, exact));
            let draw = |(polytope, certificate): (&Polytope, Certificate)| -> Result<Svg> {
                let retraced = retrace(polytope, &certificate).map_err(|it| damaged(walk, it))?;
                let objective = (Sense::Maximize, &Exact::list(certificate.objective)[..]);
                let title = format!("{} on {id}", walk.measure);
                Ok(Svg::inset(Shadow::new(polytope, &retraced, objective, &title, MOST_MARKS)))
            };
            let shadow = polytope.as_ref().zip((walk.certificate)()).map(draw).transpose()?;
            let (caption, certificate) = (caption.clone(), walk.link.clone());
            Ok(Exhibit { title, caption, verdict: *verdict, certificate, shadow })
        };
        let exhibits = choices.iter().filter(|choice| choice.walk.id == *id).map(exhibit);
        let exhibits = exhibits.collect::<Result<_>>()?;
        Ok(Card { polytope: printable(id), size: size.clone(), exhibits })
    };
    choices.iter().map(|choice| choice.walk).unique_by(|walk| &walk.id).map(card).collect()
}

/// The counterexamples and the cases of the user's claims; then long walks, each of a new rule on a new
/// polytope as far as that goes; then the other rules' longest walks on the polytopes so far.
fn choices<'a>(claims: &[ClaimView], candidates: &'a [Candidate<'a>]) -> Vec<Choice<'a>> {
    let walks = candidates.iter().filter(|walk| walk.measure.rule().is_some() && walk.steps.0 > 0);
    let walks =
        walks.sorted_by_key(|it| (Reverse(it.steps.0), it.measure, it.id.len())).collect_vec();
    let of_claim = |view: &ClaimView| {
        let showcase = view.showcase.as_ref().map(|case| (&case.subject, Some(&case.score)));
        let smallest = view.counterexample.as_ref().map(|it| (it, it.score.as_ref()));
        let (subject, score) = smallest.or(showcase)?;
        let walk =
            walks.iter().find(|it| it.id == subject.id && it.measure == view.claim.measure)?;
        let outcome = score.cloned().unwrap_or_else(|| view.verdict.to_string());
        let verdict = view.verdict.is_counterexample().then_some(view.verdict);
        Some(Choice { walk, caption: format!("claim {}: {outcome}", view.id()), verdict })
    };
    let notable = claims.iter().filter(|view| view.is_own() || view.verdict.is_counterexample());
    let mut choices = notable.sorted_by_key(|it| it.verdict).filter_map(of_claim).collect_vec();

    let of_walk = |walk: &'a Candidate<'a>| {
        let longest = walks.iter().find(|it| it.measure == walk.measure).unwrap_or(&walk).steps.0;
        let caption = match longest == walk.steps.0 {
            true => "the longest found here".into(),
            false => format!("another polytope here has {longest}"),
        };
        Choice { walk, caption, verdict: None }
    };
    for needs_new_measure in [true, false] {
        for &walk in &walks {
            let shown = || choices.iter().map(|choice| choice.walk);
            let repeats = |it: &Candidate| {
                it.likeness == walk.likeness || (needs_new_measure && it.measure == walk.measure)
            };
            if shown().unique_by(|it| &it.id).count() < MOST_CARDS && !shown().any(repeats) {
                choices.push(of_walk(walk));
            }
        }
    }
    let is_shown = |walk: &Candidate| choices.iter().any(|choice| choice.walk.id == walk.id);
    let further = walks.iter().filter(|walk| is_shown(walk)).unique_by(|walk| walk.measure);
    let further = further.map(|walk| of_walk(walk)).collect_vec();
    let all = choices.into_iter().chain(further);
    all.unique_by(|choice| (&choice.walk.id, choice.walk.measure)).take(MOST_EXHIBITS).collect()
}

fn damaged(walk: &Candidate, cause: impl std::fmt::Display) -> Error {
    let Candidate { source, measure, id, .. } = walk;
    let message = format_args!("{source}: the {measure} walk of {id} is damaged: {cause}");
    Error::new(ErrorKind::Damaged, message)
}

/// The default limits decide what is too large to draw, so that a page does not depend on `--memory`.
/// A lower limit can only refuse the page.
fn hull(certificate: Certificate, walk: &Candidate) -> Result<Option<Polytope>> {
    let Shape::Points(points) = certificate.shape else { return Ok(None) };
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
        Ok(polytope) => Ok(Some(polytope)),
        Err(HullError::OverBudget { .. } | HullError::OverMemory { limit: DEFAULT_MEMORY, .. }) => {
            Ok(None)
        }
        Err(error @ HullError::OverMemory { .. }) => {
            Err(Error::new(ErrorKind::Input, format_args!("the picture of {}: {error}", walk.id)))
        }
        Err(error) => Err(damaged(walk, error)),
    }
}
