//! Why a certificate or a proof is not accepted.

use itertools::Itertools;

use crate::FormatError;

/// Why [`Certificate::verify`](crate::Certificate::verify) or a [`Checker`](crate::Checker) did not accept.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum VerifyError {
    /// The claim is false.
    #[error(transparent)]
    Rejected(#[from] Fault),
    /// The parts of the certificate do not fit together.
    #[error(transparent)]
    Malformed(#[from] FormatError),
    /// The claim is left undecided, because the search on a Minkowski sum grew too large.
    #[error("undecided: the search for a shorter path passed {vertices} vertices of the sum")]
    TooLarge {
        /// The limit that it passed.
        vertices: usize,
    },
    /// The claim is left undecided, because of a bug in the checker.
    #[error("undecided: the answer of a linear program failed its check, which is a bug")]
    Unconfirmed,
    /// An upper bound is left undecided, because its check needs more work than is allowed.
    #[error("undecided: the check needs more work than its budget allows")]
    OverBudget,
    /// An upper bound is left undecided, because its check needs too much memory.
    #[error("undecided: the check needs more than 1 GB of memory")]
    OverMemory,
}

/// The first thing that is false in a certificate or a proof. Steps count from 1, and step `i` leads from
/// `path[i - 1]` to `path[i]`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The stated length is not that of the path.
    #[error("the stated length is {stated}, but the path has length {actual}")]
    Length {
        /// The certificate's `length`.
        stated: usize,
        /// The number of steps in its path.
        actual: usize,
    },
    /// The path does not start at a vertex.
    #[error("the start is not a vertex")]
    Start,
    /// A step ends at a point that is no vertex.
    #[error("step {step} is not an edge: its end is not a vertex")]
    NotAVertex {
        /// The step at fault.
        step: usize,
    },
    /// A step joins two vertices that are not adjacent.
    #[error("step {step} is not an edge")]
    NotAnEdge {
        /// The step at fault.
        step: usize,
    },
    /// The objective falls or stays the same along a step.
    #[error("step {step} does not improve the objective")]
    NotImproving {
        /// The step at fault.
        step: usize,
    },
    /// Some vertex is better than the last one.
    #[error("the path does not end at an optimum")]
    NotOptimal,
    /// A shorter path exists.
    #[error("the path is not shortest: one of length {length} leaves it at step {step}")]
    Shortcut {
        /// The length of a shortest path.
        length: usize,
        /// The first step in which the one that was found differs.
        step: usize,
    },
    /// The rule does not apply to this polytope, start or objective.
    #[error("the rule does not apply: {0}")]
    Hypothesis(String),
    /// A step is not one that the rule allows, or is missing.
    #[error("step {step} breaks the rule, which {demand}")]
    BreaksRule {
        /// The step at fault.
        step: usize,
        /// What the rule does there.
        demand: String,
    },
    /// Each tie was settled in an allowed way, but no one perturbation settles them all so.
    #[error("the path breaks the objective's ties as no generic objective near it would")]
    Ties,
    /// Another `σ` has a shorter greatest-improvement path from the same start.
    #[error("sigma is not the nearest: {} gives length {length}", .sigma.iter().join(","))]
    NearerSigma {
        /// The other `σ`.
        sigma: Vec<isize>,
        /// The length of its path.
        length: usize,
    },
    /// An upper bound is false: the measure is greater.
    #[error("the bound is false: {0}")]
    Exceeded(String),
    /// The trees of a proof do not show its bound, which may still be true.
    #[error("the proof has a gap: {0}")]
    Gap(String),
    /// For some objective, the rule ends at a vertex that is not optimal.
    #[error("the rule stops early: {0}")]
    StopsEarly(String),
}

impl Fault {
    /// The step at which the fault lies, if it lies at one.
    pub fn step(&self) -> Option<usize> {
        match *self {
            Self::NotAVertex { step }
            | Self::NotAnEdge { step }
            | Self::NotImproving { step }
            | Self::Shortcut { step, .. }
            | Self::BreaksRule { step, .. } => Some(step),
            _ => None,
        }
    }
}
