//! One walk as text.

use std::iter::{once, repeat_n};

use itertools::Itertools;
use shadows_formats::printable;
use shadows_geometry::Sense;
use shadows_harness::text::{abridged, tuple};
use shadows_harness::walks::{Itinerary, Leg, LegKind};

use crate::output::table;

pub fn text(walk: &Itinerary) -> String {
    let mut rows = vec![["step", "vertex", "value", "leg"].map(String::from).to_vec()];
    let visits = walk.path.iter().zip(&walk.values).zip(step_labels(&walk.legs)).enumerate();
    rows.extend(visits.map(|(step, ((point, value), label))| {
        vec![step.to_string(), tuple(point), abridged(value), label]
    }));
    let sigma = walk.sigma.as_ref().map(|sigma| format!(", sigma {}", tuple(sigma)));
    let basis =
        walk.basis.as_ref().map(|rows| format!(", basis {}", rows.iter().map(tuple).join(" ")));
    format!(
        "{}: rule {}, {} {}{}{}\n\n{}\n\nLength {}, optimum {}.",
        printable(&walk.name),
        walk.rule,
        if walk.sense == Sense::Maximize { "maximising" } else { "minimising" },
        tuple(&walk.objective),
        sigma.unwrap_or_default(),
        basis.unwrap_or_default(),
        table("><><", &rows),
        walk.length,
        abridged(&walk.values[walk.length]),
    )
}

/// For each vertex, the leg that leads to it.
fn step_labels(legs: &[Leg]) -> Vec<String> {
    let mut number = 0;
    let labels = legs.iter().flat_map(|leg| {
        let label = match &leg.kind {
            LegKind::Plain => "plain".into(),
            LegKind::Approach { direction } => format!("phase 1, along {}", tuple(direction)),
            LegKind::Shadow { auxiliary } => {
                number += 1;
                format!("leg {number}, w = {}", tuple(auxiliary))
            }
        };
        repeat_n(label, leg.steps)
    });
    once("start".into()).chain(labels).collect()
}
