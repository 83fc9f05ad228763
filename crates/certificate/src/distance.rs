//! The proof that no shorter path exists: a breadth-first search from both ends.

use std::collections::HashMap;

use itertools::Itertools;
use num_traits::Signed;
use rayon::prelude::*;
use shadows_geometry::Int;

use crate::polytope::{Polytope, Vertex};
use crate::vector::{Vector, dot, negated, sum};
use crate::{Fault, VerifyError};

/// A short file can describe a sum with more vertices than fit in memory. A search on a sum gives
/// up when it has seen this many.
const SUM_VERTEX_LIMIT: usize = 200_000;

/// Checks that no path between the ends of `path` is shorter.
pub(crate) fn check_shortest(polytope: &Polytope, path: &[Vertex]) -> Result<(), VerifyError> {
    Search { polytope, objective: &vec![Int::ZERO; polytope.ambient_dim()], goal: Goal::End }
        .check(path)
}

/// Checks that no shorter path along which `objective` never falls reaches an optimal vertex.
/// `path` must end at one.
pub(crate) fn check_shortest_monotone(
    polytope: &Polytope,
    objective: &[Int],
    path: &[Vertex],
) -> Result<(), VerifyError> {
    let end = &path[path.len() - 1];
    let tied = polytope.generators(end).any(|g| dot(objective, &g).is_zero());
    let goal = if tied { Goal::Value(dot(objective, &end.point)) } else { Goal::End };
    Search { polytope, objective, goal }.check(path)
}

enum Goal {
    /// The path's last vertex.
    End,
    /// Any vertex with this value. They may be too many to list, so the search runs one way.
    Value(Int),
}

struct Search<'a> {
    polytope: &'a Polytope,
    objective: &'a [Int],
    goal: Goal,
}

/// The vertices within some number of steps of one end.
struct Ball {
    /// Usable steps do not fall in this direction.
    uphill: Vector,
    /// Each vertex, and the one that it was reached from.
    parents: HashMap<Vector, Option<Vector>>,
    rim: Vec<Vertex>,
}

impl Search<'_> {
    fn check(&self, path: &[Vertex]) -> Result<(), VerifyError> {
        let length = path.len() - 1;
        let mut forward = Ball::around(&path[0], self.objective.to_vec());
        let mut backward = Ball::around(&path[length], negated(self.objective));
        if length > 0 && backward.contains(&path[0].point) {
            return Err(Fault::Shortcut { length: 0, step: 1 }.into());
        }
        for steps in 1..length {
            let (ball, other) = match self.goal {
                Goal::End if backward.rim.len() < forward.rim.len() => (&mut backward, &forward),
                _ => (&mut forward, &backward),
            };
            let arrives = |point: &[Int]| match &self.goal {
                Goal::End => other.contains(point),
                Goal::Value(optimum) => dot(self.objective, point) == *optimum,
            };
            // The last round has no use for a vertex that does not arrive.
            ball.grow(self.polytope, |point| steps + 1 < length || arrives(point))?;
            if let Some(meeting) = ball.rim.iter().find(|vertex| arrives(&vertex.point)).cloned() {
                let there = forward.trail(&meeting.point).collect_vec().into_iter().rev();
                let shorter = there.chain(backward.trail(&meeting.point).skip(1));
                let step = shorter.zip(path).take_while(|(point, v)| **point == v.point).count();
                return Err(Fault::Shortcut { length: steps, step }.into());
            }
        }
        Ok(())
    }
}

impl Ball {
    fn around(centre: &Vertex, uphill: Vector) -> Self {
        Self { uphill, parents: [(centre.point.clone(), None)].into(), rim: vec![centre.clone()] }
    }

    fn contains(&self, point: &[Int]) -> bool {
        self.parents.contains_key(point)
    }

    /// From `point` back to the centre.
    fn trail<'a>(&'a self, point: &'a Vector) -> impl Iterator<Item = &'a Vector> {
        std::iter::successors(Some(point), |point| self.parents.get(*point)?.as_ref())
    }

    /// Adds the `wanted` vertices that lie one step further out.
    fn grow(
        &mut self,
        polytope: &Polytope,
        wanted: impl Fn(&[Int]) -> bool + Sync,
    ) -> Result<(), VerifyError> {
        // What one batch finds is no candidate in the next, which saves most linear programs.
        const BATCH: usize = 16;
        for batch in std::mem::take(&mut self.rim).chunks(BATCH) {
            let new_edges = |vertex: &Vertex| {
                polytope.edges(vertex, |step| {
                    let end = sum(&vertex.point, step);
                    !dot(&self.uphill, step).is_negative() && wanted(&end) && !self.contains(&end)
                })
            };
            let stars: Vec<_> = batch.par_iter().map(new_edges).collect();
            for (vertex, edges) in batch.iter().zip(stars) {
                for edge in edges? {
                    if !self.contains(&edge.end.point) {
                        self.parents.insert(edge.end.point.clone(), Some(vertex.point.clone()));
                        self.rim.push(edge.end);
                    }
                }
            }
            if polytope.summands.len() > 1 && self.parents.len() > SUM_VERTEX_LIMIT {
                return Err(VerifyError::TooLarge { vertices: SUM_VERTEX_LIMIT });
            }
        }
        Ok(())
    }
}
