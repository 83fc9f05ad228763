//! A region as a file or a family states it, before any hull is computed.

use crate::Rational;

/// A polyhedron by generators or by constraints. It may be redundant, empty or unbounded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Description {
    /// The convex hull of `points`, plus the cone of `rays`.
    Points {
        /// The number of coordinates.
        ambient_dim: usize,
        /// The points, which need not be vertices.
        points: Vec<Vec<Rational>>,
        /// Directions of recession. A line is two opposite rays.
        rays: Vec<Vec<Rational>>,
    },
    /// The points that meet every constraint.
    Constraints {
        /// The number of coordinates.
        ambient_dim: usize,
        /// The inequalities and equations.
        rows: Vec<Constraint>,
    },
}

impl Description {
    /// The convex hull of `points`. The first one gives the number of coordinates.
    pub fn from_points(points: Vec<Vec<Rational>>) -> Self {
        let ambient_dim = points.first().map_or(0, Vec::len);
        Self::Points { ambient_dim, points, rays: Vec::new() }
    }

    /// The convex hull of lattice points.
    pub fn from_lattice_points<P: AsRef<[i64]>>(points: &[P]) -> Self {
        let convert =
            |p: &P| p.as_ref().iter().map(|&x| Rational::from_integer(x.into())).collect();
        Self::from_points(points.iter().map(convert).collect())
    }

    /// The number of coordinates.
    pub fn ambient_dim(&self) -> usize {
        match self {
            Self::Points { ambient_dim, .. } | Self::Constraints { ambient_dim, .. } => {
                *ambient_dim
            }
        }
    }
}

/// `normal · x ≤ rhs`, or `normal · x = rhs`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constraint {
    /// One coefficient for each coordinate.
    pub normal: Vec<Rational>,
    /// Whether the row is an inequality or an equation.
    pub relation: Relation,
    /// The right-hand side.
    pub rhs: Rational,
}

/// How the two sides of a [`Constraint`] compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `≤`
    AtMost,
    /// `=`
    Equal,
}
