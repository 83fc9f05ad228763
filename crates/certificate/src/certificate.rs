//! The certificate, and what makes one well formed.

use itertools::Itertools;
use num_traits::Signed;
use shadows_geometry::{Int, Rational};

use crate::{LATEST_SCHEMA, Measure};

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

/// What a rule needs beside the polytope and the objective.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// Nothing: where the paper leaves a choice, the rule makes the first.
    #[default]
    First,
    /// For `lattice-shadow` and `level` under all choices: `d` independent facet normals at the start,
    /// the outermost of the flag first. They are primitive, point outward, and have `n` coordinates.
    Basis(Vec<Vec<Int>>),
    /// For `two-phase` under all choices: it takes the coordinates and directions of `sigma` in order.
    Sigma,
    /// For `shadow-rule`: the auxiliary vector of the start.
    Auxiliary(Vec<Int>),
    /// For `edge-rule`: each edge at a vertex of the path, from that vertex, with its positive weight.
    Weights(Vec<(Point, Point, Rational)>),
}

impl Setting {
    /// Whether it bounds the worst case over all of the rule's choices, and not that of the first.
    pub fn is_of_all_choices(&self) -> bool {
        matches!(self, Self::Basis(_) | Self::Sigma)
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
    /// [`Measure::needs_sigma`], and for [`Setting::Sigma`].
    pub sigma: Vec<isize>,
    /// The rule's choices, or the numbers of a user's rule.
    pub setting: Setting,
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
    #[error("the certificate has schema {0}, and this release reads up to schema {LATEST_SCHEMA}")]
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
        let (sigma, setting) = Default::default();
        Self { name: name.into(), measure, length, objective, sigma, setting, path, shape }
    }

    /// The same certificate with this `σ`.
    #[must_use]
    pub fn with_sigma(self, sigma: Vec<isize>) -> Self {
        Self { sigma, ..self }
    }

    /// The same certificate with this setting.
    #[must_use]
    pub fn with_setting(self, setting: Setting) -> Self {
        Self { setting, ..self }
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
        if (self.measure.needs_sigma() || self.setting == Setting::Sigma) && !coordinates.eq(1..=n)
        {
            let measure = self.measure;
            return Err(format!("{measure} needs a `sigma` that lists each of ±1 … ±{n} once"));
        }
        self.check_setting(n)
    }

    fn check_setting(&self, n: usize) -> Result<(), String> {
        let needed = [(Measure::ShadowRule, "`auxiliary`"), (Measure::EdgeRule, "`weights`")];
        let (key, measures, fits): (_, &[_], _) = match &self.setting {
            Setting::First => {
                let missing = needed.into_iter().find(|(measure, _)| *measure == self.measure);
                return missing
                    .map_or(Ok(()), |(measure, key)| Err(format!("{measure} needs {key}")));
            }
            Setting::Basis(rows) => (
                "`basis`",
                &[Measure::LatticeShadow, Measure::Level],
                rows.iter().all(|a| a.len() == n),
            ),
            Setting::Sigma => ("`choices` without a `basis`", &[Measure::TwoPhase], true),
            Setting::Auxiliary(w) => ("`auxiliary`", &[Measure::ShadowRule], w.len() == n),
            Setting::Weights(arcs) => {
                let are_positive = arcs.iter().all(|(_, _, weight)| weight.is_positive());
                if !are_positive || !arcs.iter().map(|(from, to, _)| (from, to)).all_unique() {
                    return Err("`weights` must give each edge one positive weight".into());
                }
                let fits = arcs.iter().all(|(from, to, _)| from.len() == n && to.len() == n);
                ("`weights`", &[Measure::EdgeRule], fits)
            }
        };
        match (measures.contains(&self.measure), fits) {
            (false, _) => Err(format!("{} takes no {key}", self.measure)),
            (true, false) => {
                Err(format!("each vector of {key} must have length {n}, as the points do"))
            }
            (true, true) => Ok(()),
        }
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

pub(crate) fn check_points(list: &str, points: &[Point], n: usize) -> Result<(), String> {
    match (1..).zip(points).find(|(_, point)| point.len() != n) {
        Some((i, point)) => Err(format!(
            "point {i} of {list} has length {}, and the polytope's first point has {n}",
            point.len()
        )),
        None if points.is_empty() => Err(format!("{list} is empty")),
        None => Ok(()),
    }
}
