//! The checks, in the order in which they run.

use std::collections::HashMap;

use itertools::Itertools;
use num_traits::Signed;
use shadows_geometry::{Int, Rational};

use crate::frame::Frame;
use crate::lexicographic::{self, Axis};
use crate::polytope::{Polytope, Vertex};
use crate::rules::Replay;
use crate::vector::{Vector, difference, dot};
use crate::{Certificate, Fault, Measure, Point, Setting, VerifyError, distance};

/// What an accepted certificate proves: the polytope's `measure` is at least `length`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// The measure that is bounded from below.
    pub measure: Measure,
    /// Whether that is its worst case over all of the rule's choices, and not over the first.
    pub all_choices: bool,
    /// The bound.
    pub length: usize,
    /// The dimension `d` of the polytope.
    pub dim: usize,
    /// The number `n` of coordinates.
    pub ambient_dim: usize,
    /// The largest width of a coordinate, once the vertices are scaled to integers.
    pub k: Int,
}

impl Proof {
    /// The product `d·k`.
    pub fn dk(&self) -> Int {
        &self.k * self.dim
    }

    /// Whether this shows a monotone diameter above `d·k`.
    pub fn refutes_dk_monotone(&self) -> bool {
        self.measure == Measure::MonotoneDiameter && Int::from(self.length) > self.dk()
    }
}

impl Certificate {
    /// Decides the claim. It checks the stated length, then that each step is an edge and
    /// improves, then that the path ends at an optimum, and last what its measure asks of it.
    ///
    /// # Errors
    ///
    /// [`VerifyError::Rejected`] names the first fault of a false claim. The other errors say
    /// nothing about the claim.
    pub fn verify(&self) -> Result<Proof, VerifyError> {
        self.check_form()?;
        let actual = self.path.len() - 1;
        if self.length != actual {
            return Err(Fault::Length { stated: self.length, actual }.into());
        }
        let polytope = Polytope::new(&self.shape);
        let path = self.follow_path(&polytope)?;
        if polytope.generators(&path[actual]).any(|g| dot(&self.objective, &g).is_positive()) {
            return Err(Fault::NotOptimal.into());
        }
        let frame = Frame::new(&polytope, &path[0])?;
        self.check_measure(&polytope, &frame, &path)?;
        Ok(Proof {
            measure: self.measure,
            all_choices: self.setting.is_of_all_choices(),
            length: self.length,
            dim: frame.projection.len(),
            ambient_dim: polytope.ambient_dim(),
            k: frame.k,
        })
    }

    fn follow_path(&self, polytope: &Polytope) -> Result<Vec<Vertex>, VerifyError> {
        // The replay of two-phase knows where its monotone part begins.
        let monotone = !matches!(self.measure, Measure::Diameter | Measure::TwoPhase);
        let start = polytope.scaled(&self.path[0]).ok_or(Fault::Start)?;
        let mut path = vec![polytope.locate(&start)?.ok_or(Fault::Start)?];
        for (step, point) in self.path.iter().enumerate().skip(1) {
            let here = &path[step - 1];
            let point = polytope.scaled(point).ok_or(Fault::NotAVertex { step })?;
            let change = difference(&point, &here.point);
            let Some(edge) = polytope.edges(here, |e| *e == change)?.pop() else {
                polytope.locate(&point)?.ok_or(Fault::NotAVertex { step })?;
                return Err(Fault::NotAnEdge { step }.into());
            };
            if monotone && !dot(&self.objective, &change).is_positive() {
                return Err(Fault::NotImproving { step }.into());
            }
            path.push(edge.end);
        }
        Ok(path)
    }

    fn check_measure(
        &self,
        polytope: &Polytope,
        frame: &Frame,
        path: &[Vertex],
    ) -> Result<(), VerifyError> {
        let sigma = self.sigma.iter().copied().map(Axis).collect_vec();
        let replay = Replay::new(polytope, frame, &self.objective, path);
        let (mut basis, mut order, mut auxiliary, mut weights) =
            (None, None, &[][..], HashMap::new());
        match &self.setting {
            Setting::First => {}
            Setting::Basis(rows) => basis = Some(&rows[..]),
            Setting::Sigma => order = Some(&sigma[..]),
            Setting::Auxiliary(w) => auxiliary = w,
            Setting::Weights(edges) => weights = square_weights(polytope, edges),
        }
        match self.measure {
            Measure::Diameter => distance::check_shortest(polytope, path),
            Measure::MonotoneDiameter => {
                distance::check_shortest_monotone(polytope, &self.objective, path)
            }
            Measure::LatticeShadow => replay.lattice_shadow(basis),
            Measure::Level => replay.level(basis),
            Measure::LexStart => replay.lex_start(&sigma),
            Measure::GreatestImprovement => replay.greatest_improvement(&sigma),
            Measure::NearestLex => {
                replay.greatest_improvement(&sigma)?;
                lexicographic::check_nearest(polytope, &path[0], self.length)
            }
            Measure::TwoPhase => replay.two_phase(order),
            Measure::HalfIntegral => replay.half_integral(),
            // Every step has been seen to improve.
            Measure::Height => Ok(()),
            Measure::Greedy => replay.edge_rule(|_, _| Some(Int::ONE.into())),
            Measure::SteepestEdge => replay.edge_rule(|_, e| Some(dot(e, e).into())),
            Measure::SteepestEdgeL1 => {
                replay.edge_rule(|_, e| Some(e.iter().map(Signed::abs).sum::<Int>().pow(2).into()))
            }
            Measure::EdgeRule => {
                replay.edge_rule(|v, e| weights.get(&(v.to_vec(), e.to_vec())).cloned())
            }
            Measure::ShadowRule => replay.shadow_rule(auxiliary),
        }
    }
}

/// By the start of the edge and its step, in the polytope's scale.
fn square_weights(
    polytope: &Polytope,
    edges: &[(Point, Point, Rational)],
) -> HashMap<(Vector, Vector), Rational> {
    let entry = |(from, to, weight): &(Point, Point, Rational)| {
        let (from, to) = (polytope.scaled(from)?, polytope.scaled(to)?);
        let step = difference(&to, &from);
        Some(((from, step), weight * weight))
    };
    edges.iter().filter_map(entry).collect()
}
