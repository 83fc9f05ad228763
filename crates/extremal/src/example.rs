//! A polytope with a long path, in a form that needs no hull.

use itertools::{Itertools, iproduct};
use shadows_geometry::{Int, Polytope};

use crate::lattice::{Point, difference, extent, hull, sum, vertices_in_place, zonotope_vertices};

/// A Minkowski sum of lattice polytopes, an objective, and a path that is meant to be a shortest
/// monotone one. Nothing here checks that: it is the job of a certificate.
#[derive(Clone, Debug, Eq)]
pub struct Example {
    summands: Vec<Vec<Point>>,
    objective: Vec<Int>,
    path: Vec<Point>,
    /// What was subtracted to make each coordinate start at 0.
    corner: Point,
}

/// Examples that differ by a translation are equal.
impl PartialEq for Example {
    fn eq(&self, other: &Self) -> bool {
        (&self.summands, &self.objective, &self.path)
            == (&other.summands, &other.objective, &other.path)
    }
}

impl Example {
    /// The example, moved so that each coordinate starts at 0.
    ///
    /// `None` if a list is empty, if the vectors differ in length, or if a coordinate is beyond `±2^20`.
    pub fn new(
        mut summands: Vec<Vec<Vec<i64>>>,
        objective: Vec<Int>,
        mut path: Vec<Vec<i64>>,
    ) -> Option<Self> {
        let sound = |points: &Vec<Point>| {
            let sound = |p: &Point| {
                p.len() == objective.len() && p.iter().all(|x| x.unsigned_abs() <= 1 << 20)
            };
            !points.is_empty() && points.iter().all(sound)
        };
        if summands.is_empty() || objective.is_empty() || !summands.iter().chain([&path]).all(sound)
        {
            return None;
        }
        let least = |j| summands.iter().map(|points| extent(points, j).0).sum();
        let corner: Point = (0..objective.len()).map(least).collect();
        summands[0]
            .iter_mut()
            .chain(&mut path)
            .for_each(|point| *point = difference(point, &corner));
        Some(Self { summands, objective, path, corner })
    }

    /// The points of each summand.
    pub fn summands(&self) -> &[Vec<Vec<i64>>] {
        &self.summands
    }

    /// The objective, which is maximised.
    pub fn objective(&self) -> &[Int] {
        &self.objective
    }

    /// The path, from its start to the optimum.
    pub fn path(&self) -> &[Vec<i64>] {
        &self.path
    }

    /// The number of steps.
    pub fn length(&self) -> usize {
        self.path.len() - 1
    }

    /// The number of coordinates.
    pub fn ambient_dim(&self) -> usize {
        self.objective.len()
    }

    /// The least `k` for which the box `[0,k]^d` holds it.
    pub fn width(&self) -> u64 {
        let top = |j| self.summands.iter().map(|points| extent(points, j).1).sum::<i64>();
        (0..self.ambient_dim()).map(top).max().unwrap_or(0).unsigned_abs()
    }

    /// The hull of the sum, unless it is likely to have more than `most_vertices` or some step takes more than `budget`.
    pub fn polytope(&self, most_vertices: usize, budget: u64) -> Option<Polytope> {
        let large = self.summands.iter().map(Vec::len).filter(|&points| points > 2);
        if large.fold(1, usize::saturating_mul) > most_vertices.saturating_mul(2) {
            return None;
        }
        let origin = hull(&[vec![0; self.ambient_dim()]], budget)?;
        self.summands.iter().try_fold(origin, |partial, summand| {
            if partial.vertex_count() * summand.len() > most_vertices.saturating_mul(4) {
                return None;
            }
            let points = iproduct!(&vertices_in_place(&partial), summand)
                .map(|(p, q)| sum(p, q))
                .unique()
                .collect_vec();
            hull(&points, budget).filter(|polytope| polytope.vertex_count() <= most_vertices)
        })
    }

    /// Where one of its points was before the example was moved.
    pub(crate) fn as_given(&self, point: &[i64]) -> Point {
        sum(point, &self.corner)
    }

    /// The same example, as if it had been given with each coordinate starting at 0.
    pub(crate) fn given_at_origin(self) -> Self {
        Self { corner: vec![0; self.ambient_dim()], ..self }
    }

    /// In a product each step moves in one factor, so the lengths add up.
    pub(crate) fn times(&self, other: &Self) -> Self {
        let (zero, other_zero) = (vec![0; self.ambient_dim()], vec![0; other.ambient_dim()]);
        let pair = |left: &Point, right: &Point| [&left[..], right].concat();
        let left = self.summands.iter().map(|s| s.iter().map(|p| pair(p, &other_zero)).collect());
        let right = other.summands.iter().map(|s| s.iter().map(|q| pair(&zero, q)).collect());
        let first = self.path.iter().map(|p| pair(p, &other.path[0]));
        let second = other.path[1..].iter().map(|q| pair(&self.path[self.length()], q));
        Self {
            summands: left.chain(right).collect(),
            objective: [&self.objective[..], &other.objective].concat(),
            path: first.chain(second).collect(),
            corner: pair(&self.corner, &other.corner),
        }
    }

    /// An upper bound on the number of vertices.
    pub(crate) fn size(&self) -> u64 {
        let (segments, others): (Vec<_>, Vec<_>) =
            self.summands.iter().partition(|points| points.len() == 2);
        let zonotope = zonotope_vertices(self.ambient_dim(), segments.len());
        others.iter().map(|points| points.len() as u64).fold(zonotope, u64::saturating_mul)
    }
}
