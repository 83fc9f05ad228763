//! What a run finds, with its proof.

use shadows_geometry::{LinearProgram, Rational};

use crate::{Bound, NoBound, Rule, Trace};

/// The result of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solution {
    /// The answer, already checked.
    pub outcome: Outcome,
    /// The rule that ran. An unbounded region has no box, so there [`Rule::LatticeShadow`] stands
    /// in for [`Rule::TwoPhase`] and [`Rule::HalfIntegral`].
    pub rule: Rule,
    /// The work done.
    pub pivots: PivotCounts,
    /// The limit on [`PivotCounts::nondegenerate`], or why there is none.
    pub bound: Result<Bound, NoBound>,
    /// The rule's pivots, if they were asked for and the program is feasible.
    pub trace: Option<Trace>,
}

/// The answer to a linear program, and its proof.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The optimum is attained.
    Optimal {
        /// The optimum, with the objective's constant.
        value: Rational,
        /// An optimal point. It is a vertex if the region has any.
        point: Vec<Rational>,
        /// Sums to `c·x ≤ c·point` when maximising, and to `−c·x ≤ −c·point` when minimising.
        dual: Vec<Multiplier>,
    },
    /// No point meets every constraint.
    Infeasible {
        /// Sums to `0 ≤ b` with a negative `b`.
        farkas: Vec<Multiplier>,
    },
    /// The objective improves without end.
    Unbounded {
        /// A feasible point.
        point: Vec<Rational>,
        /// A direction that stays feasible and improves the objective.
        ray: Vec<Rational>,
    },
}

/// Pivots by purpose. Eliminating equations and free variables is not counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PivotCounts {
    /// To find the first vertex.
    pub phase_zero: u64,
    /// To find the bounding box.
    pub bounding_box: u64,
    /// To find the dimension and the inequalities that are always tight.
    pub affine_hull: u64,
    /// The rule's pivots that stay at a vertex.
    pub degenerate: u64,
    /// The rule's pivots that cross an edge. The theorems bound these.
    pub nondegenerate: u64,
}

/// A non-negative multiple of one inequality.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multiplier {
    /// The inequality.
    pub side: Side,
    /// The factor.
    pub weight: Rational,
}

/// One end of a range, read as `a·x ≤ upper` or as `−a·x ≤ −lower`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Side {
    /// Whose range it is.
    pub source: Source,
    /// Which end.
    pub end: End,
}

/// A variable or a row of the program, by its index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// An index into [`LinearProgram::variables`].
    Variable(usize),
    /// An index into [`LinearProgram::rows`].
    Row(usize),
}

impl Source {
    pub(crate) fn describe(self, program: &LinearProgram) -> String {
        match self {
            Self::Variable(j) => format!("the bounds of {}", program.variables[j].name),
            Self::Row(i) => format!("row {}", program.rows[i].name),
        }
    }
}

/// An end of an interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// The least value.
    Lower,
    /// The greatest value.
    Upper,
}
