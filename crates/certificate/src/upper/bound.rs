//! The proof of an upper bound, and what makes one well formed.

use shadows_geometry::{Int, Rational};

use crate::certificate::check_points;
use crate::{FormatError, Measure, Point};

/// The claim that a measure of a polytope is at most `at_most`, with what the checker needs to see that.
///
/// ```
/// use shadows_certificate::{Fault, UpperBound, VerifyError};
///
/// let mut triangle = UpperBound::from_json(
///     r#"{"schema": 1, "measure": "height", "at_most": 2, "points": [[0, 0], [0, 1], [1, 0]]}"#,
/// )?;
/// triangle.verify(1_000_000)?;
/// triangle.at_most = 1;
/// assert!(matches!(triangle.verify(1_000_000), Err(VerifyError::Rejected(Fault::Exceeded(_)))));
/// assert_eq!(triangle.verify(10), Err(VerifyError::OverBudget));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UpperBound {
    /// A label for the polytope. Nothing is checked about it.
    pub name: String,
    /// What is bounded.
    pub measure: Measure,
    /// Whether the bound covers all of the rule's free choices, and not only the first.
    pub all_choices: bool,
    /// The bound.
    pub at_most: usize,
    /// The polytope is their convex hull. For the monotone diameter, each must be a vertex.
    pub points: Vec<Point>,
    /// The monotone diameter needs these, and no other measure has any.
    pub hints: Option<Hints>,
}

/// Why the monotone diameter is at most the bound. Points are named by their places, from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Hints {
    /// The two ends of an edge, and a form that is largest on them alone.
    pub edges: Vec<(usize, usize, Vec<Int>)>,
    /// For each point, a binary tree over the objectives that it maximises, in preorder.
    pub trees: Vec<Vec<Node>>,
}

/// A cone of objectives.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Node {
    /// The arcs that become sure here.
    pub arcs: Vec<SureArc>,
    /// Two points `a` and `b`. In the first subtree `a` is no better than `b`, and in the second `b` no better than `a`.
    pub split: Option<(usize, usize)>,
}

/// An edge along which no objective of a cone falls.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SureArc {
    /// Its start.
    pub from: usize,
    /// Its end.
    pub to: usize,
    /// `to − from` is the sum of `λ·(b − a)` over these `(a, b, λ)`, where `λ ≥ 0` and `a` is known to be no better than `b`.
    pub terms: Vec<(usize, usize, Rational)>,
}

impl UpperBound {
    /// A bound on the rule's first choices, with no hints.
    pub fn new(
        name: impl Into<String>,
        measure: Measure,
        at_most: usize,
        points: Vec<Point>,
    ) -> Self {
        Self { name: name.into(), measure, all_choices: false, at_most, points, hints: None }
    }

    pub(super) fn check_form(&self) -> Result<(), FormatError> {
        self.check_parts().map_err(FormatError::Invalid)
    }

    fn check_parts(&self) -> Result<(), String> {
        let (measure, n) = (self.measure, self.points.first().map_or(0, Vec::len));
        check_points("`points`", &self.points, n)?;
        if matches!(measure, Measure::EdgeRule | Measure::ShadowRule) {
            return Err(format!("{measure} has certificates, and no proofs of an upper bound"));
        }
        if self.all_choices && !measure.has_choices() {
            return Err(format!("{measure} has no free choices"));
        }
        match (&self.hints, measure == Measure::MonotoneDiameter) {
            (Some(hints), true) => hints.check_parts(self.points.len(), n),
            (None, false) => Ok(()),
            (None, true) => Err(format!("{measure} needs `edges` and `trees`")),
            (Some(_), false) => Err(format!("{measure} takes no `edges` and `trees`")),
        }
    }
}

impl Hints {
    fn check_parts(&self, count: usize, n: usize) -> Result<(), String> {
        if let Some((u, v, form)) = self.edges.iter().find(|(.., form)| form.len() != n) {
            let length = form.len();
            return Err(format!(
                "the form of edge {u}–{v} has length {length}, and the points have {n}"
            ));
        }
        let nodes = || self.trees.iter().flatten();
        let arcs = || nodes().flat_map(|node| &node.arcs);
        let pairs = (self.edges.iter().map(|&(u, v, _)| (u, v)))
            .chain(nodes().filter_map(|node| node.split))
            .chain(arcs().map(|arc| (arc.from, arc.to)))
            .chain(arcs().flat_map(|arc| &arc.terms).map(|&(a, b, _)| (a, b)));
        match pairs.map(|(a, b)| a.max(b)).find(|&point| point >= count) {
            Some(point) => Err(format!("there is no point {point}: the last is {}", count - 1)),
            None if self.trees.len() > count => Err("there are more trees than points".into()),
            None => Ok(()),
        }
    }
}
