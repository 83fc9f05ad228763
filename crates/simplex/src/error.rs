//! Why a program gets no outcome.

use shadows_geometry::{Int, OverMemory, Rational, abridged};

use crate::Flaw;

/// Why [`solve`](crate::solve) gives no outcome.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The objective does not have one coefficient for each variable.
    #[error("the objective has length {found}, but the number of variables is {expected}")]
    ObjectiveLength {
        /// The number of variables.
        expected: usize,
        /// The number of coefficients.
        found: usize,
    },
    /// The row with this name has a bad index.
    #[error("row {0} names a variable twice, or one that does not exist")]
    MalformedRow(String),
    /// The start does not have one coordinate for each variable.
    #[error("the start has length {found}, but the number of variables is {expected}")]
    StartLength {
        /// The number of variables.
        expected: usize,
        /// The number of coordinates.
        found: usize,
    },
    /// The start breaks this constraint.
    #[error("the start violates {0}")]
    StartInfeasible(String),
    /// The start lies inside a face of positive dimension.
    #[error("the start is feasible, but it is no vertex")]
    StartNotVertex,
    /// The denominator is zero or negative.
    #[error("the denominator must be positive, not {}", abridged(.0))]
    DenominatorNotPositive(Int),
    /// A visited vertex contradicts the denominator.
    #[error(
        "the denominator {} is wrong: a vertex has {variable} = {}",
        abridged(denominator),
        abridged(value)
    )]
    OffLattice {
        /// The name of the coordinate.
        variable: String,
        /// Its value at the vertex.
        value: Rational,
        /// The stated denominator.
        denominator: Int,
    },
    /// The dictionaries or the trace outgrow [`Options::memory`](crate::Options::memory).
    #[error(transparent)]
    OverMemory(#[from] OverMemory),
    /// See [`solve_unless_cancelled`](crate::solve_unless_cancelled).
    #[error("the simplex method was cancelled")]
    Cancelled,
    /// The method's answer failed its check, which is a bug in this crate.
    #[error("internal error: the answer failed its check: {0}")]
    Unproven(#[from] Flaw),
}
