//! Rational points, each with its own denominator, and the box that holds them once they are scaled.
//!
//! A point `x` is the primitive vector `q·(1, x)` with `q > 0`.

use std::cmp::Ordering;

use itertools::Itertools;
use num_integer::Integer;

use crate::lcm::least_common_multiple;
use crate::number::scaled;
use crate::{Int, Rational, Scalar, Vector};

/// `scale` is the least common denominator of the coordinates.
pub(crate) fn homogeneous(point: &[Rational], scale: Int) -> Vector {
    [scale.clone()].into_iter().chain(point.iter().map(|x| scaled(x, &scale))).collect()
}

pub(crate) fn coordinates(point: &Vector) -> Vec<Rational> {
    if let Some([q, rest @ ..]) = point.as_words() {
        let reduced = |x: &i64| {
            let divisor = if *x == 0 || *q == 1 { *q } else { x.gcd(q) };
            Rational::new_raw((x / divisor).into(), (q / divisor).into())
        };
        return rest.iter().map(reduced).collect();
    }
    let entries = point.ints();
    entries[1..].iter().map(|x| Rational::new(x.clone(), entries[0].clone())).collect()
}

/// Compares `a/p` with `b/q`, for positive `p` and `q`.
pub(crate) fn compare_fractions((a, p): (&Int, &Int), (b, q): (&Int, &Int)) -> Ordering {
    if p == q { a.cmp(b) } else { (a * q).cmp(&(b * p)) }
}

/// The same in machine words.
#[inline]
pub(crate) fn compare_word_fractions((a, p): (i64, i64), (b, q): (i64, i64)) -> Ordering {
    (i128::from(a) * i128::from(q)).cmp(&(i128::from(b) * i128::from(p)))
}

/// Compares entry `j ≥ 1` of two points.
#[inline]
fn compare_at(u: &Vector, v: &Vector, j: usize) -> Ordering {
    match (u.as_words(), v.as_words()) {
        (Some(u), Some(v)) => compare_word_fractions((u[j], u[0]), (v[j], v[0])),
        _ => compare_fractions((&u.int(j), &u.int(0)), (&v.int(j), &v.int(0))),
    }
}

/// The lexicographic order of the points.
pub(crate) fn compare(u: &Vector, v: &Vector) -> Ordering {
    (1..u.dim()).map(|j| compare_at(u, v, j)).find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

/// The map `x ↦ denominator·x − shift` that takes the points into the lattice points of `[0,k]^n`.
#[derive(Clone, Debug)]
pub(crate) struct Scaling {
    pub denominator: Int,
    pub k: Int,
    /// For each coordinate that is shifted, a point where it is least. The shifts themselves are
    /// as long as the denominator, and there may be many.
    lowest: Vec<Option<usize>>,
}

impl Scaling {
    pub fn new(points: &[Vector]) -> Self {
        let denominators = points.iter().map(|point| point.entry(0));
        let fractional = denominators.filter(|q| q.to_i64() != Some(1)).sorted_unstable().dedup();
        let denominator = least_common_multiple(&fractional.map(|q| q.to_int()).collect_vec());
        let at = |v: usize, j: usize| scaled_entry(&points[v], j, &denominator);
        // For each coordinate, the points where it is least and greatest.
        let mut ends = (1..points[0].dim()).map(|j| (j, (0, 0))).collect_vec();
        for (v, point) in points.iter().enumerate() {
            for (j, (low, high)) in &mut ends {
                if compare_at(point, &points[*low], *j).is_lt() {
                    *low = v;
                } else if compare_at(point, &points[*high], *j).is_gt() {
                    *high = v;
                }
            }
        }
        let k =
            ends.iter().map(|&(j, (low, high))| at(high, j) - at(low, j)).max().unwrap_or_default();
        let is_outside =
            |j, low: usize, high| points[low].entry(j).sign().is_lt() || at(high, j) > k;
        let lowest =
            ends.iter().map(|&(j, (low, high))| is_outside(j, low, high).then_some(low)).collect();
        Self { denominator, k, lowest }
    }

    /// The images of the `points` that it was made for.
    pub fn apply(&self, points: &[Vector]) -> Vec<Vector> {
        let shift = |(j, lowest): (usize, &Option<usize>)| {
            lowest.map_or(Int::ZERO, |v| scaled_entry(&points[v], j + 1, &self.denominator))
        };
        let shift: Vector = self.lowest.iter().enumerate().map(shift).collect();
        let image = |point: &Vector| {
            let factor = Scalar::from(&self.denominator / &*point.int(0));
            Vector::combination(&factor, &point.pick(1..point.dim()), &(-1).into(), &shift)
        };
        points.iter().map(image).collect()
    }
}

fn scaled_entry(point: &Vector, j: usize, scale: &Int) -> Int {
    &*point.int(j) * (scale / &*point.int(0))
}
