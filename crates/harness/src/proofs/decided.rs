//! A proof file, once it is decided.

use itertools::Itertools;
use shadows_certificate::{Fault, Point};
use shadows_monotone_path::{Choices, Measure};

use crate::disk::sha256;

/// A proof whose claim has been decided.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct VerifiedProof {
    /// What messages call its file.
    pub file: String,
    /// Its label for the polytope.
    pub name: String,
    /// What it bounds.
    pub measure: Measure,
    /// The choices that it covers.
    pub choices: Choices,
    /// The bound.
    pub at_most: usize,
    /// Whether the verdict also covers that the rule ends at the optimum.
    pub arrival: bool,
    /// Why it is rejected, if it is.
    pub verdict: Result<(), Fault>,
    /// The [`fingerprint`] of its points.
    pub(super) points: String,
}

/// Equal for the same points in any order.
pub(super) fn fingerprint(points: &[Point]) -> String {
    sha256(points.iter().map(|point| point.iter().join(",")).sorted().dedup().join(";"))
}
