//! The certificate, and what makes one well formed.

use itertools::Itertools;
use shadows_geometry::{Int, Rational};

use crate::{Measure, SCHEMA};

/// A point in the user's coordinates.
pub type Point = Vec<Rational>;

/// How a certificate gives its polytope.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// The convex hull of these points, which need not all be vertices.
    Points(Vec<Point>),
    /// The Minkowski sum of the convex hulls of these sets of lattice points.
    Summands(Vec<Vec<Point>>),
}

impl Shape {
    pub(crate) fn summands(&self) -> &[Vec<Point>] {
        match self {
            Self::Points(points) => std::slice::from_ref(points),
            Self::Summands(summands) => summands,
        }
    }
}

/// The claim that a measure of a polytope is at least `length`, with the path that shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certificate {
    /// A label for the polytope. Nothing is checked about it.
    pub name: String,
    /// What the path is claimed to be.
    pub measure: Measure,
    /// The claimed number of steps.
    pub length: usize,
    /// The objective, which is maximised. It is empty for the diameter.
    pub objective: Vec<Int>,
    /// Signed coordinates, counted from 1, the most significant first. It is read only where
    /// [`Measure::needs_sigma`].
    pub sigma: Vec<isize>,
    /// The vertices of the walk.
    pub path: Vec<Point>,
    /// The polytope.
    pub shape: Shape,
}

/// Why something is not a certificate at all, as opposed to a false one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormatError {
    /// Broken JSON, a missing key or a value of the wrong type, with its line and column.
    #[error("not a certificate: {0}")]
    Json(String),
    /// A version of the format that this release does not know.
    #[error("the certificate has schema {0}, and this release reads only schema {SCHEMA}")]
    Schema(String),
    /// The parts do not fit together.
    #[error("{0}")]
    Invalid(String),
}

impl Certificate {
    /// A certificate that claims the length of `path`, with no `σ`.
    pub fn new(
        name: impl Into<String>,
        measure: Measure,
        shape: Shape,
        objective: Vec<Int>,
        path: Vec<Point>,
    ) -> Self {
        let length = path.len().saturating_sub(1);
        Self { name: name.into(), measure, length, objective, sigma: Vec::new(), path, shape }
    }

    /// The same certificate with this `σ`.
    #[must_use]
    pub fn with_sigma(self, sigma: Vec<isize>) -> Self {
        Self { sigma, ..self }
    }

    pub(crate) fn check_form(&self) -> Result<(), FormatError> {
        self.check_parts().map_err(FormatError::Invalid)
    }

    fn check_parts(&self) -> Result<(), String> {
        let n = self.check_shape()?;
        check_points("`path`", &self.path, n)?;
        let entries = self.objective.len();
        if self.measure == Measure::Diameter && entries != 0 {
            return Err("`objective` must be empty for the diameter".into());
        }
        if self.measure != Measure::Diameter && entries != n {
            return Err(format!("`objective` has length {entries}, and the points have {n}"));
        }
        let coordinates = self.sigma.iter().map(|j| j.unsigned_abs()).sorted();
        if self.measure.needs_sigma() && !coordinates.eq(1..=n) {
            let measure = self.measure;
            return Err(format!("{measure} needs a `sigma` that lists each of ±1 … ±{n} once"));
        }
        Ok(())
    }

    /// Returns the number of coordinates.
    fn check_shape(&self) -> Result<usize, String> {
        let first = self.shape.summands().first().ok_or("`summands` is empty")?;
        let n = first.first().map_or(0, Vec::len);
        match &self.shape {
            Shape::Points(points) => check_points("`points`", points, n)?,
            Shape::Summands(summands) => {
                for (i, points) in (1..).zip(summands) {
                    check_points(&format!("summand {i}"), points, n)?;
                    // Otherwise k would depend on the denominators of every vertex of the sum.
                    if !points.iter().flatten().all(Rational::is_integer) {
                        return Err(format!("summand {i} has a fraction: scale it to integers"));
                    }
                }
            }
        }
        Ok(n)
    }
}

fn check_points(list: &str, points: &[Point], n: usize) -> Result<(), String> {
    match (1..).zip(points).find(|(_, point)| point.len() != n) {
        Some((i, point)) => Err(format!(
            "point {i} of {list} has length {}, and the polytope's first point has {n}",
            point.len()
        )),
        None if points.is_empty() => Err(format!("{list} is empty")),
        None => Ok(()),
    }
}
