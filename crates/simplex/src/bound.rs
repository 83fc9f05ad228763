//! What the paper's theorems promise for a run.

use shadows_geometry::{Int, abridged};

use crate::Rule;
use crate::affine_hull::AffineHull;
use crate::bounding_box::BoundingBox;
use crate::dictionary::Domain;
use crate::system::System;

/// A theorem's limit on the non-degenerate pivots. It rests on the stated denominator, which
/// only the visited vertices have confirmed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bound {
    /// The theorem, as the paper numbers it.
    pub theorem: &'static str,
    /// The limit in terms of the parameters below.
    pub formula: &'static str,
    /// The value of the formula.
    pub steps: Int,
    /// `d`, the dimension of the region.
    pub dim: usize,
    /// `n`, the number of variables.
    pub ambient_dim: usize,
    /// The denominator times the largest width of a coordinate.
    pub k: Int,
    /// `‖A‖∞`, the largest absolute entry of a primitive inequality, if the formula has it.
    pub norm: Option<Int>,
}

/// Why no theorem bounds a run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoBound {
    /// The rule is a classical one.
    #[error("the paper has no theorem on this rule")]
    NoTheorem,
    /// Nothing says that the vertices lie on a lattice.
    #[error("no denominator of the vertices is stated")]
    NoDenominator,
    /// There is no feasible point.
    #[error("the region is empty")]
    Empty,
    /// The region is no polytope.
    #[error("the region is unbounded")]
    Unbounded,
    /// The region has dimension 0.
    #[error("the region is a single point")]
    SinglePoint,
    /// The half-integral rule ran with this `k`.
    #[error("Theorem 1.1 needs k ≤ 2, and k = {}", abridged(.0))]
    NotHalfIntegral(Int),
}

impl Bound {
    pub(crate) fn new(
        rule: Rule,
        system: &System,
        hull: &AffineHull,
        bounds: &BoundingBox,
        denominator: &Int,
    ) -> Result<Self, NoBound> {
        let (d, n) = (hull.dim, system.coordinates.len());
        if d == 0 {
            return Err(NoBound::SinglePoint);
        }
        // The width is a difference of two vertices that passed the denominator check, so `k` is whole.
        let k = (&bounds.width * denominator).to_integer();
        let (theorem, formula, steps, norm) = match rule {
            Rule::LatticeShadow => {
                let norm = largest_entry(system, hull);
                ("Theorem 1.5", "dnk‖A‖", &k * &norm * d * n, Some(norm))
            }
            Rule::TwoPhase => ("Theorem 1.7", "d(k + ⌊k/2⌋)", (&k + &k / 2) * d, None),
            Rule::HalfIntegral if k > Int::from(2) => return Err(NoBound::NotHalfIntegral(k)),
            Rule::HalfIntegral => ("Theorem 1.1", "d + 2n", Int::from(d + 2 * n), None),
            Rule::Bland | Rule::Dantzig | Rule::SteepestEdge | Rule::GreatestImprovement => {
                return Err(NoBound::NoTheorem);
            }
        };
        Ok(Self { theorem, formula, steps, dim: d, ambient_dim: n, k, norm })
    }
}

fn largest_entry(system: &System, hull: &AffineHull) -> Int {
    (system.constraints.iter().enumerate())
        .filter(|(var, row)| row.domain == Domain::NonNegative && !hull.is_equation(*var))
        .flat_map(|(_, row)| &row.normal.terms)
        .map(|(_, a)| a.abs().int().into_owned())
        .max()
        .unwrap_or_default()
}
