//! What the checker finds out about one polytope.

use std::sync::OnceLock;

use itertools::Itertools;
use num_integer::Integer;
use num_traits::Signed;
use shadows_geometry::Int;

use super::bound::UpperBound;
use super::forks::{Forks, Goal};
use super::hull::Hull;
use super::sigma::Sigmas;
use super::stage::Pick;
use super::{height, trees};
use crate::certificate::check_points;
use crate::frame::Frame;
use crate::meter::{Meter, bytes, dot_work, width};
use crate::polytope::Polytope;
use crate::vector::{Vector, dot};
use crate::{Fault, FormatError, Measure, Point, Shape, VerifyError};

/// The check of arrival drops no branch, so it gets the budget so many times.
const ARRIVAL_BUDGETS: u64 = 10;

/// A number that a claim's bound may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parameter {
    /// `d`
    Dim,
    /// `n`
    AmbientDim,
    /// `k`
    Width,
    /// `m`: one less than the most values that a facet normal takes on the vertices.
    Levels,
    /// `s`: the largest support of a facet normal.
    Sparsity,
    /// `t`: the number of coordinates off the middle, if `k ≤ 2` and each vertex has the same.
    Support,
    /// The largest absolute entry of a facet normal.
    Norm,
    /// The number of vertices.
    Vertices,
    /// The number of edges.
    Edges,
    /// The number of facets.
    Facets,
    /// The diameter of the graph.
    Diameter,
}

/// Decides upper bounds on the convex hull of some points. It computes that hull once, when it is first needed.
///
/// The hull and each question may take the whole budget, and arrival ten times that. An answer that would take more, or more
/// than 1 GB of memory, is [`VerifyError::OverBudget`] or [`VerifyError::OverMemory`].
pub struct Checker {
    points: Vec<Point>,
    budget: u64,
    polytope: Polytope,
    frame: Frame,
    hull: OnceLock<Result<Hull, VerifyError>>,
}

impl UpperBound {
    /// Decides the claim with a [`Checker`] of its own.
    ///
    /// # Errors
    ///
    /// As [`Checker::verify`].
    pub fn verify(&self, budget: u64) -> Result<(), VerifyError> {
        Checker::new(self.points.clone(), budget)?.verify(self)
    }
}

impl Checker {
    /// A unit of the `budget` is about one short dot product.
    ///
    /// # Errors
    ///
    /// If there are no points, if their lengths differ, or if they alone pass a limit.
    pub fn new(points: Vec<Point>, budget: u64) -> Result<Self, VerifyError> {
        let (meter, n) = (Meter::new(budget), points.first().map_or(0, Vec::len));
        check_points("`points`", &points, n).map_err(FormatError::Invalid)?;
        // A short file can have a common denominator that no memory holds once for each entry.
        let (mut scale, numerators) = (Int::ONE, width(points.iter().flatten().map(|x| x.numer())));
        for denominator in points.iter().flatten().map(|x| x.denom()).unique() {
            meter.spend([4, width([&scale]), width([denominator])])?;
            scale = scale.lcm(denominator);
        }
        let width = numerators + width([&scale]) - 1;
        meter.hold([4, points.len(), bytes(n, width)])?;
        meter.spend([points.len(), 1 + n.min(points.len()), dot_work(n, width)])?;
        let polytope = Polytope::new(&Shape::Points(points.clone()));
        let frame = Frame::new(&polytope, &polytope.least_vertex())?;
        Ok(Self { points, budget, polytope, frame, hull: OnceLock::new() })
    }

    /// Decides whether `bound` holds for every generic objective and every start.
    ///
    /// # Errors
    ///
    /// [`VerifyError::Rejected`] if the bound is false, or if its trees do not show it. The other errors say
    /// nothing about the claim. One of them is that `bound` has other points.
    pub fn verify(&self, bound: &UpperBound) -> Result<(), VerifyError> {
        bound.check_form()?;
        if bound.points != self.points {
            return Err(FormatError::Invalid("the proof is about other points".into()).into());
        }
        let (meter, at_most) = (&Meter::new(self.budget), bound.at_most);
        if let Some(hints) = &bound.hints {
            let scaled = self.points.iter().map(|point| self.polytope.scaled(point));
            let scaled = scaled.collect::<Option<Vec<_>>>().ok_or(VerifyError::Unconfirmed)?;
            return trees::check(&scaled, hints, at_most, meter);
        }
        let hull = self.hull()?;
        match bound.measure {
            Measure::Diameter => match hull.diameter(meter)? {
                (steps, _) if steps <= at_most => Ok(()),
                (steps, ends) => {
                    let [u, v] = ends.map(|v| hull.show(v));
                    Err(Fault::Exceeded(format!("{u} and {v} are {steps} steps apart")).into())
                }
            },
            Measure::Height => height::check(hull, at_most, meter),
            Measure::GreatestImprovement => Sigmas { hull, meter }.check_all(at_most),
            Measure::NearestLex => Sigmas { hull, meter }.check_nearest(at_most),
            rule => self.follow(rule, bound.all_choices, Goal::AtMost(at_most)),
        }
    }

    /// Decides whether a rule that [has legs](Measure::has_legs) ends at the optimum, for every
    /// generic objective and every start.
    ///
    /// # Errors
    ///
    /// [`Fault::StopsEarly`] if it does not. Any other measure is malformed here.
    pub fn check_arrival(&self, rule: Measure, all_choices: bool) -> Result<(), VerifyError> {
        if !rule.has_legs() {
            return Err(FormatError::Invalid(format!("{rule} is no rule with legs")).into());
        }
        self.follow(rule, all_choices, Goal::Arrival)
    }

    fn follow(&self, rule: Measure, all_choices: bool, goal: Goal) -> Result<(), VerifyError> {
        let budgets = if matches!(goal, Goal::Arrival) { ARRIVAL_BUDGETS } else { 1 };
        let meter = &Meter::new(self.budget.saturating_mul(budgets));
        let forks = Forks { hull: self.hull()?, goal, meter };
        match rule {
            Measure::LatticeShadow => forks.lattice_shadow(all_choices),
            Measure::Level => forks.level(all_choices),
            Measure::LexStart => forks.lex_start(),
            Measure::TwoPhase => forks.two_phase(all_choices),
            Measure::HalfIntegral => forks.half_integral(),
            Measure::Greedy => forks.edge_rule(Pick::Steepest, |_| Int::ONE),
            Measure::SteepestEdge => forks.edge_rule(Pick::SteepestByRoots, |e| dot(e, e)),
            Measure::SteepestEdgeL1 => {
                forks.edge_rule(Pick::Steepest, |e| e.iter().map(Signed::abs).sum())
            }
            _ => Err(VerifyError::Unconfirmed),
        }
    }

    /// The value of a parameter, if the polytope has one. `d`, `n` and `k` need no hull.
    ///
    /// # Errors
    ///
    /// If a limit is passed.
    pub fn parameter(&self, parameter: Parameter) -> Result<Option<Int>, VerifyError> {
        let (frame, n, meter) =
            (&self.frame, self.polytope.ambient_dim(), &Meter::new(self.budget));
        let most = |count: &dyn Fn(&Hull, &Vector) -> usize| {
            self.hull().map(|hull| hull.normals.iter().map(|a| count(hull, a)).max().unwrap_or(0))
        };
        Ok(Some(match parameter {
            Parameter::Dim => frame.projection.len().into(),
            Parameter::AmbientDim => n.into(),
            Parameter::Width => frame.k.clone(),
            Parameter::Levels => {
                most(&|hull, a| hull.vertices.iter().map(|v| dot(a, v)).unique().count() - 1)?
                    .into()
            }
            Parameter::Sparsity => most(&|_, a| a.iter().filter(|x| !x.is_zero()).count())?.into(),
            Parameter::Support if frame.k > Int::from(2) => return Ok(None),
            // A 0/1 polytope is doubled first.
            Parameter::Support if frame.k < Int::from(2) => n.into(),
            Parameter::Support => {
                let size =
                    |v: &Vector| (0..n).filter(|&j| !frame.off_middle(v, j).is_zero()).count();
                return Ok(self
                    .hull()?
                    .vertices
                    .iter()
                    .map(size)
                    .all_equal_value()
                    .ok()
                    .map(Int::from));
            }
            Parameter::Norm => {
                self.hull()?.normals.iter().flatten().map(Signed::abs).max().unwrap_or_default()
            }
            Parameter::Vertices => self.hull()?.vertex_count().into(),
            Parameter::Edges => self.hull()?.edge_count().into(),
            Parameter::Facets => self.hull()?.normals.len().into(),
            Parameter::Diameter => self.hull()?.diameter(meter)?.0.into(),
        }))
    }

    pub(super) fn hull(&self) -> Result<&Hull, VerifyError> {
        let compute = || Hull::new(&self.polytope, self.frame.clone(), &Meter::new(self.budget));
        self.hull.get_or_init(compute).as_ref().map_err(Clone::clone)
    }
}
