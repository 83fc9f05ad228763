//! Lattice points in machine integers, for the families and for `shadows-extremal`. Callers keep
//! their numbers small enough that no sum of products overflows.

use itertools::Itertools;
use num_integer::Integer;
use shadows_geometry::{Constraint, Description, Polytope, Rational, Relation, Vector};

use crate::size::binomial;

/// A lattice point, or the step between two.
pub type Point = Vec<i64>;

/// The point with `n` coordinates that has these entries, and zeros elsewhere.
pub(crate) fn sparse(n: usize, entries: impl IntoIterator<Item = (usize, i64)>) -> Point {
    let mut point = vec![0; n];
    for (i, x) in entries {
        point[i] += x;
    }
    point
}

#[inline]
pub fn dot(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

pub fn sum(a: &[i64], b: &[i64]) -> Point {
    a.iter().zip(b).map(|(x, y)| x + y).collect()
}

pub fn difference(a: &[i64], b: &[i64]) -> Point {
    a.iter().zip(b).map(|(x, y)| x - y).collect()
}

/// The greatest common divisor of the entries.
#[inline]
pub fn content(vector: &[i64]) -> i64 {
    vector.iter().fold(0, |gcd, x| x.gcd(&gcd))
}

/// The least and the greatest of the values.
pub(crate) fn range(values: impl Iterator<Item = i64>) -> (i64, i64) {
    values.minmax().into_option().unwrap_or_default()
}

/// The least and the greatest value of coordinate `j`.
pub fn extent(points: &[Point], j: usize) -> (i64, i64) {
    range(points.iter().map(|point| point[j]))
}

/// The height at `t` of a staircase's parabola on `0..=steps`: zero at its lower end, with second
/// difference −1.
pub fn parabola(steps: i64, t: i64) -> i64 {
    let middle = (steps + 1) / 2;
    let depth = |t: i64| (t - middle) * (t - middle + 1) / 2;
    depth(0).max(depth(steps)) - depth(t)
}

/// The most vertices that a sum of so many segments can have in dimension `d`. It saturates.
pub fn zonotope_vertices(d: usize, segments: usize) -> u64 {
    let Some(others) = (segments as u64).checked_sub(1) else { return 1 };
    (0..d as u64).map(|i| binomial(others, i)).fold(0, u64::saturating_add).saturating_mul(2)
}

/// The convex hull, unless it takes more than `budget`.
pub fn hull(points: &[Point], budget: u64) -> Option<Polytope> {
    Polytope::with_budget(&Description::from_lattice_points(points), budget).ok()
}

/// The entries of a vector that is known to be small.
pub fn words(vector: &Vector) -> Point {
    vector.as_words().map(<[i64]>::to_vec).unwrap_or_else(|| {
        vector.to_ints().iter().map(|x| x.try_into().expect("a small entry")).collect()
    })
}

/// The vertices, moved into `[0,k]^d` for the polytope's own `k`.
pub fn vertices(polytope: &Polytope) -> Vec<Point> {
    polytope.lattice_points().iter().map(words).collect()
}

/// The vertices, where the description had them.
pub fn vertices_in_place(polytope: &Polytope) -> Vec<Point> {
    let first = polytope
        .point(0)
        .iter()
        .map(|x| x.numer().try_into().expect("a small entry"))
        .collect_vec();
    let moved = vertices(polytope);
    let shift = difference(&first, &moved[0]);
    moved.iter().map(|point| sum(point, &shift)).collect()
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

/// A row echelon form modulo a prime. Points that are independent there are independent over
/// the rationals, so its rank is a proof, and no entry grows.
#[derive(Default)]
pub(crate) struct ModularSpan {
    rows: Vec<(usize, Point)>,
}

impl ModularSpan {
    const PRIME: i64 = (1 << 31) - 1;

    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Adds a vector, and tells whether the rank rose.
    pub fn insert(&mut self, vector: impl IntoIterator<Item = i64>) -> bool {
        let mut rest: Point = vector.into_iter().map(|x| x % Self::PRIME).collect();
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
