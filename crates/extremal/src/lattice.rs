//! Lattice points in machine integers. The boxes are small enough that no sum of products overflows.

use shadows_geometry::Vector;

pub(crate) type Point = Vec<i64>;

pub(crate) fn dot(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// The entries of a vector that is known to be small.
pub(crate) fn words(vector: &Vector) -> Point {
    vector.as_words().map(<[i64]>::to_vec).unwrap_or_else(|| {
        vector.to_ints().iter().map(|x| x.try_into().expect("a small entry")).collect()
    })
}
