//! An edge rule or a shadow rule of the user's, on one polytope. Errors name points, not numbers of vertices.

use itertools::Itertools;
use num_traits::Signed;
use shadows_certificate::Certificate;
use shadows_geometry::{Polytope, Rational, Vector, primitive};
use shadows_monotone_path::{
    Choices, EdgeRule, Fault, Footprint, Measure, ShadowRule, Walk, WalkError, walk_by,
    worst_case_by,
};

use crate::error::ErrorKind::Request;
use crate::error::{Error, Result, ensure};
use crate::input;
use crate::profile::Measured;
use crate::progress::Progress;
use crate::settings::Budget;
use crate::sink::Sink;
use crate::text::{abridged, counted, tuple};

/// A rule with its numbers. It serves only the polytope that it was made for.
#[derive(Clone, Debug)]
pub enum OwnRule {
    /// It steps to the largest `c·(u − v) / weight(v, u)`.
    Edge(EdgeRule),
    /// It walks one shadow leg from each start.
    Shadow(ShadowRule),
}

impl OwnRule {
    /// `weights` has a list for each vertex, in the order of its neighbours.
    pub fn edge(polytope: &Polytope, weights: &[Vec<Rational>]) -> Result<Self> {
        let neighbours = |v| polytope.graph().neighbours(v);
        let degrees = (0..polytope.vertex_count()).map(|v| neighbours(v).len());
        ensure!(degrees.eq(weights.iter().map(Vec::len)), Request, "each arc needs one weight");
        for (v, weights) in weights.iter().enumerate() {
            for (&u, weight) in neighbours(v).iter().zip(weights) {
                ensure!(
                    weight.is_positive(),
                    Request,
                    "the weight from {} to {} is {}, and must be positive",
                    tuple(polytope.point(v)),
                    tuple(polytope.point(u)),
                    abridged(weight)
                );
            }
        }
        let weight = |v: usize, u| weights[v][neighbours(v).partition_point(|&it| it < u)].clone();
        EdgeRule::new(polytope, weight).map(Self::Edge).map_err(|fault| Error::new(Request, fault))
    }

    /// `auxiliary` has a vector for each vertex.
    pub fn shadow(polytope: &Polytope, auxiliary: &[Vec<Rational>]) -> Result<Self> {
        let is_whole = auxiliary.len() == polytope.vertex_count();
        ensure!(is_whole, Request, "each vertex needs one auxiliary vector");
        input::check_room(polytope)?;
        let rule = ShadowRule::new(polytope, |v| primitive(&auxiliary[v]).into());
        rule.map(Self::Shadow).map_err(|fault| {
            let (v, cause) = match fault {
                Fault::WrongLength(v) => {
                    (v, format!("must have {}", counted(polytope.ambient_dim(), "coordinate")))
                }
                Fault::BadAuxiliary(v) => (v, rival_minimum(polytope, v, &auxiliary[v])),
                _ => return Error::new(Request, fault),
            };
            let (w, start) = (tuple(&auxiliary[v]), tuple(polytope.point(v)));
            Error::new(Request, format_args!("the auxiliary vector {w} of {start} {cause}"))
        })
    }

    /// Its name in certificates and itineraries.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Edge(_) => "edge-rule",
            Self::Shadow(_) => "shadow-rule",
        }
    }

    /// Its longest walk over all starts and generic objectives, with the certificate of that.
    pub fn worst_case(
        &self,
        name: &str,
        polytope: &Polytope,
        budget: Budget,
        sink: &dyn Sink,
    ) -> Result<(Measured, Certificate)> {
        // These two measures are rules of the same kinds, and need as much room.
        let alike =
            if matches!(self, Self::Edge(_)) { Measure::Greedy } else { Measure::LatticeShadow };
        input::check_room(polytope)?;
        Footprint::new(polytope).check_search(alike, budget.0)?;
        let progress = Progress::begin(sink);
        let outcome = match self {
            Self::Edge(rule) => worst_case_by(polytope, rule, budget.0, &progress),
            Self::Shadow(rule) => worst_case_by(polytope, rule, budget.0, &progress),
        }?;
        let witness = outcome.witness.as_ref().expect("a rule's worst case has a walk");
        let certificate = match self {
            Self::Edge(rule) => rule.certificate(name, polytope, witness),
            Self::Shadow(rule) => rule.certificate(name, polytope, witness),
        };
        let measured = Measured::new(polytope, alike, Choices::First, &outcome);
        Ok((Measured { choices: None, ..measured }, certificate))
    }

    pub(super) fn walk(
        &self,
        polytope: &Polytope,
        upward: &Vector,
        start: Option<usize>,
    ) -> Result<Walk, WalkError> {
        match self {
            Self::Edge(rule) => walk_by(polytope, rule, upward, start),
            Self::Shadow(rule) => walk_by(polytope, rule, upward, start),
        }
    }
}

/// A vertex that is no minimum, or not the only one, has a neighbour that shows it.
fn rival_minimum(polytope: &Polytope, v: usize, w: &[Rational]) -> String {
    let value = |&u: &usize| polytope.point(u).iter().zip(w).map(|(x, a)| x * a).sum::<Rational>();
    let rival = polytope.graph().neighbours(v).iter().copied().min_by_key(value);
    let rival = rival.map(|u| tuple(polytope.point(u))).into_iter().join("");
    format!("must be least there alone, but is no larger at {rival}")
}
