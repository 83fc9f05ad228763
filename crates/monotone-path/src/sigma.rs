//! Signed permutations and their lexicographic objectives (Lemma 3.1).

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use shadows_geometry::{Int, Polytope, Vector};

use crate::WalkError;

/// A coordinate and the way in which it is driven: `j + 1` for up, and `−(j + 1)` for down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct SignedAxis(i64);

impl SignedAxis {
    pub fn up(axis: usize) -> Self {
        Self(axis as i64 + 1)
    }

    pub fn down(axis: usize) -> Self {
        Self(-Self::up(axis).0)
    }

    pub fn axis(self) -> usize {
        self.0.unsigned_abs() as usize - 1
    }

    /// Whether a stored value names one of `n` coordinates.
    pub fn is_among(self, n: usize) -> bool {
        (1..=n as u64).contains(&self.0.unsigned_abs())
    }

    pub fn sign(self) -> i64 {
        self.0.signum()
    }

    /// `±e_j`.
    pub fn vector(self, n: usize) -> Vector {
        let unit = Vector::unit(n, self.axis());
        if self.0 > 0 { unit } else { unit.negated() }
    }
}

/// A signed permutation `σ` of the coordinates, the most significant first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sigma(pub(crate) Vec<SignedAxis>);

impl Sigma {
    /// From signed coordinates that count from 1, such as `[2, -1, 3]`.
    pub fn new(entries: &[i64]) -> Result<Self, WalkError> {
        if !entries.iter().map(|j| j.unsigned_abs()).sorted().eq(1..=entries.len() as u64) {
            return Err(WalkError::NotAPermutation);
        }
        Ok(Self(entries.iter().copied().map(SignedAxis).collect()))
    }

    /// `leading`, and then the other coordinates upward.
    pub(crate) fn completing(leading: &[SignedAxis], n: usize) -> Self {
        let rest = (0..n).filter(|&j| leading.iter().all(|signed| signed.axis() != j));
        Self(leading.iter().copied().chain(rest.map(SignedAxis::up)).collect())
    }

    /// The signed coordinates, counting from 1.
    pub fn entries(&self) -> Vec<i64> {
        self.0.iter().map(|signed| signed.0).collect()
    }

    /// `x_σ` with `α = 2k + 1`, which orders the polytope's vertices lexicographically.
    pub fn objective(&self, polytope: &Polytope) -> Vector {
        let alpha: Int = polytope.k() * 2 + 1;
        let mut entries = vec![Int::ZERO; self.0.len()];
        let mut weight = Int::ONE;
        for signed in self.0.iter().rev() {
            entries[signed.axis()] = &weight * signed.sign();
            weight *= &alpha;
        }
        entries.into()
    }
}
