//! One walk, as text or JSON.

use std::iter::{once, repeat_n};

use itertools::Itertools;
use serde::Serialize;
use shadows_formats::printable;
use shadows_geometry::{Objective, Polytope, Rational, Sense};
use shadows_harness::text::{abridged, tuple};
use shadows_harness::{Exact, SCHEMA};
use shadows_monotone_path::{Sigma, Stage, Walk};

use crate::output::table;

/// A walk in the user's terms. This is the line that `--json` prints.
#[derive(Serialize)]
pub struct Itinerary {
    schema: u32,
    name: String,
    rule: &'static str,
    sense: &'static str,
    pub objective: Vec<Exact>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sigma: Option<Vec<i64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    basis: Option<Vec<Vec<Exact>>>,
    length: usize,
    path: Vec<Vec<Exact>>,
    values: Vec<Exact>,
    legs: Vec<Leg>,
}

#[derive(Serialize)]
struct Leg {
    #[serde(flatten)]
    kind: LegKind,
    steps: usize,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum LegKind {
    Plain,
    Approach { direction: Vec<Exact> },
    Shadow { auxiliary: Vec<Exact> },
}

impl Itinerary {
    pub fn new(
        name: &str,
        rule: &'static str,
        polytope: &Polytope,
        objective: &Objective,
        walk: &Walk,
    ) -> Self {
        let points = walk.path.iter().map(|&v| polytope.point(v)).collect_vec();
        let value = |point: &Vec<Rational>| {
            let terms = point.iter().zip(&objective.coefficients).map(|(x, c)| x * c);
            terms.sum::<Rational>() + &objective.constant
        };
        let leg = |(stage, steps): &(Stage, usize)| Leg {
            kind: match stage {
                Stage::Approach(e) => LegKind::Approach { direction: Exact::list(e.to_ints()) },
                Stage::Leg(w) => LegKind::Shadow { auxiliary: Exact::list(w.to_ints()) },
                _ => LegKind::Plain,
            },
            steps: *steps,
        };
        Self {
            schema: SCHEMA,
            name: name.into(),
            rule,
            sense: if objective.sense == Sense::Maximize { "maximize" } else { "minimize" },
            objective: Exact::list(objective.coefficients.clone()),
            sigma: walk.sigma.as_ref().map(Sigma::entries),
            basis: walk
                .basis
                .as_ref()
                .map(|rows| rows.iter().map(|a| Exact::list(a.to_ints())).collect()),
            length: walk.length(),
            values: Exact::list(points.iter().map(value)),
            path: points.into_iter().map(Exact::list).collect(),
            legs: walk.stages.iter().map(leg).collect(),
        }
    }

    pub fn text(&self) -> String {
        let mut rows = vec![["step", "vertex", "value", "leg"].map(String::from).to_vec()];
        let visits = self.path.iter().zip(&self.values).zip(self.step_labels()).enumerate();
        rows.extend(visits.map(|(step, ((point, value), label))| {
            vec![step.to_string(), tuple(point), abridged(value), label]
        }));
        let sigma = self.sigma.as_ref().map(|sigma| format!(", sigma {}", tuple(sigma)));
        let basis =
            self.basis.as_ref().map(|rows| format!(", basis {}", rows.iter().map(tuple).join(" ")));
        format!(
            "{}: rule {}, {} {}{}{}\n\n{}\n\nLength {}, optimum {}.",
            printable(&self.name),
            self.rule,
            self.sense.replace("ize", "ising"),
            tuple(&self.objective),
            sigma.unwrap_or_default(),
            basis.unwrap_or_default(),
            table("><><", &rows),
            self.length,
            abridged(&self.values[self.length]),
        )
    }

    /// For each vertex, the leg that leads to it.
    fn step_labels(&self) -> Vec<String> {
        let mut number = 0;
        let labels = self.legs.iter().flat_map(|leg| {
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
}
