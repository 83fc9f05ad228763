//! Small integer vectors, from which the families are built.

use itertools::Itertools;
use shadows_geometry::{Constraint, Rational, Relation};

pub(crate) type Vector = Vec<i64>;

/// The vector of length `n` with these entries, and zeros elsewhere.
pub(crate) fn sparse(n: usize, entries: impl IntoIterator<Item = (usize, i64)>) -> Vector {
    let mut vector = vec![0; n];
    for (i, x) in entries {
        vector[i] += x;
    }
    vector
}

pub(crate) fn rational(x: i64) -> Rational {
    Rational::from_integer(x.into())
}

pub(crate) fn rationals(vector: &[i64]) -> Vec<Rational> {
    vector.iter().copied().map(rational).collect()
}

/// `normal · x ≤ rhs`.
pub(crate) fn at_most(normal: &[i64], rhs: i64) -> Constraint {
    Constraint { normal: rationals(normal), relation: Relation::AtMost, rhs: rational(rhs) }
}

/// The least and the greatest of the values.
pub(crate) fn range(values: impl Iterator<Item = i64>) -> (i64, i64) {
    values.minmax().into_option().unwrap_or_default()
}

/// A row echelon form modulo a prime. Vectors that are independent there are independent over
/// the rationals, so its rank is a proof, and no entry grows.
#[derive(Default)]
pub(crate) struct Span {
    rows: Vec<(usize, Vector)>,
}

impl Span {
    const PRIME: i64 = (1 << 31) - 1;

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Adds a vector, and tells whether the rank rose.
    pub fn insert(&mut self, vector: impl IntoIterator<Item = i64>) -> bool {
        let mut rest: Vector = vector.into_iter().map(|x| x % Self::PRIME).collect();
        if self.rank() == rest.len() {
            return false;
        }
        for (pivot, row) in &self.rows {
            let factor = rest[*pivot];
            for (x, y) in rest.iter_mut().zip(row) {
                *x = (*x * row[*pivot] - factor * y) % Self::PRIME;
            }
        }
        let Some(pivot) = rest.iter().position(|&x| x != 0) else { return false };
        self.rows.push((pivot, rest));
        true
    }
}
