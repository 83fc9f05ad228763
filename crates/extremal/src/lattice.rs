//! Lattice points in machine integers. The boxes are small enough that no sum of products overflows.

use itertools::Itertools;
use num_integer::Integer;
use shadows_geometry::{Description, Polytope, Vector};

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

pub(crate) fn sum(a: &[i64], b: &[i64]) -> Point {
    a.iter().zip(b).map(|(x, y)| x + y).collect()
}

pub(crate) fn difference(a: &[i64], b: &[i64]) -> Point {
    a.iter().zip(b).map(|(x, y)| x - y).collect()
}

/// The greatest common divisor of the entries.
pub(crate) fn content(vector: &[i64]) -> i64 {
    vector.iter().fold(0, |gcd, x| x.gcd(&gcd))
}

/// The least and the greatest value of coordinate `j`.
pub(crate) fn extent(points: &[Point], j: usize) -> (i64, i64) {
    points.iter().map(|point| point[j]).minmax().into_option().unwrap_or_default()
}

/// The origin and `k` times each unit vector.
pub(crate) fn simplex(d: usize, k: i64) -> Vec<Point> {
    (0..=d).map(|axis| (0..d).map(|j| if j == axis { k } else { 0 }).collect()).collect()
}

/// The convex hull, unless it takes more than `budget`.
pub(crate) fn hull(points: &[Point], budget: u64) -> Option<Polytope> {
    Polytope::with_budget(&Description::from_lattice_points(points), budget).ok()
}

/// The vertices, moved into `[0,k]^d` for the polytope's own `k`.
pub(crate) fn vertices(polytope: &Polytope) -> Vec<Point> {
    polytope.lattice_points().iter().map(words).collect()
}

/// The vertices, where the description had them.
pub(crate) fn vertices_in_place(polytope: &Polytope) -> Vec<Point> {
    let first = polytope
        .point(0)
        .iter()
        .map(|x| x.numer().try_into().expect("a small entry"))
        .collect_vec();
    let moved = vertices(polytope);
    let shift = difference(&first, &moved[0]);
    moved.iter().map(|point| sum(point, &shift)).collect()
}
