//! One walk in the user's terms.

use itertools::Itertools;
use serde::{Serialize, Serializer};
use shadows_certificate::Certificate;
use shadows_formats::shortened;
use shadows_geometry::{Objective, Polytope, Rational, Sense};
use shadows_monotone_path::{Rule, Sigma, Stage, Walk};

use crate::error::Result;
use crate::exact::Exact;
use crate::profile::SCHEMA;
use crate::retrace::retrace;
use crate::text::counted;
use crate::{certificates, input};

/// A walk with its points and values. This is the line that `path --json` prints.
#[derive(Clone, Debug, Serialize)]
pub struct Itinerary {
    schema: u32,
    /// The polytope's name.
    pub name: String,
    /// The rule's name.
    pub rule: &'static str,
    /// Which way the objective is driven.
    #[serde(serialize_with = "verb")]
    pub sense: Sense,
    /// The objective, as the user gave it.
    pub objective: Vec<Exact>,
    /// The signed coordinates that the rule was given or has chosen.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sigma: Option<Vec<i64>>,
    /// The facet normals that the rule was free to choose.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub basis: Option<Vec<Vec<Exact>>>,
    /// The number of steps.
    pub length: usize,
    /// The vertices.
    pub path: Vec<Vec<Exact>>,
    /// The objective's value at each.
    pub values: Vec<Exact>,
    /// Its stretches, in order.
    pub legs: Vec<Leg>,
    /// The same on the graph, for a picture.
    #[serde(skip)]
    pub walk: Walk,
}

/// A stretch of a walk in which the steps are chosen in one way.
#[derive(Clone, Debug, Serialize)]
pub struct Leg {
    /// That way.
    #[serde(flatten)]
    pub kind: LegKind,
    /// The number of steps, which may be zero.
    pub steps: usize,
}

/// How the steps of a [`Leg`] are chosen.
#[derive(Clone, Debug, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum LegKind {
    /// They improve the objective.
    Plain,
    /// Phase 1 of `two-phase`.
    Approach {
        /// The signed coordinate that they improve.
        direction: Vec<Exact>,
    },
    /// They follow a shadow.
    Shadow {
        /// Its other axis, beside the objective.
        auxiliary: Vec<Exact>,
    },
}

fn verb<S: Serializer>(sense: &Sense, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(if *sense == Sense::Maximize { "maximize" } else { "minimize" })
}

impl Itinerary {
    /// With no `objective`, it has the one that the walk maximised.
    pub(super) fn new(
        name: &str,
        rule: &'static str,
        polytope: &Polytope,
        objective: Option<Objective>,
        walk: Walk,
    ) -> Self {
        let Objective { sense, coefficients, constant } = objective.unwrap_or_else(|| {
            Objective::maximize(walk.objective.to_ints().into_iter().map(Into::into).collect())
        });
        let points = walk.path.iter().map(|&v| polytope.point(v)).collect_vec();
        let value = |point: &Vec<Rational>| {
            point.iter().zip(&coefficients).map(|(x, c)| x * c).sum::<Rational>() + &constant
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
            sense,
            sigma: walk.sigma.as_ref().map(Sigma::entries),
            basis: walk
                .basis
                .as_ref()
                .map(|rows| rows.iter().map(|a| Exact::list(a.to_ints())).collect()),
            length: walk.length(),
            values: Exact::list(points.iter().map(value)),
            objective: Exact::list(coefficients),
            path: points.into_iter().map(Exact::list).collect(),
            legs: walk.stages.iter().map(leg).collect(),
            walk,
        }
    }

    /// The walk of a certificate, replayed on its polytope.
    pub fn of_certificate(polytope: &Polytope, certificate: &Certificate) -> Result<Self> {
        input::check_room(polytope)?;
        let rule = certificates::measure_of(certificate).and_then(|measure| measure.rule());
        let rule = rule.map_or(certificate.measure.name(), Rule::name);
        Ok(Self::new(&certificate.name, rule, polytope, None, retrace(polytope, certificate)?))
    }

    /// The line above its picture.
    pub fn title(&self) -> String {
        format!("{}: {}, {}", shortened(&self.name, 36), self.rule, counted(self.length, "step"))
    }
}
