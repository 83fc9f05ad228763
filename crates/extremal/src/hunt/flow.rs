//! The monotone paths of one objective, as a score that is finer than their length.
//!
//! A length rises only when the last shortest path is cut. So a start scores higher the fewer short
//! paths it has left, and a polytope scores higher the more of its vertices are far from the sink.

use shadows_geometry::{Int, Polytope, Vector};

use super::fixed_point::{BIT, log2};
use crate::lattice::{Point, dot};

/// What one more step of the longest path adds to a score.
pub(super) const STEP_SCORE: i64 = 1024;
/// The entries of an objective stay within this.
pub(super) const OBJECTIVE_SIZE: i64 = 1 << 20;
/// Paths and vertices are counted in fractions, and this stands for 1.
const ONE: u64 = 256;

/// How a score tells polytopes of one length apart, on the scale of [`STEP_SCORE`].
#[derive(Clone, Copy)]
pub(super) struct Weights {
    /// What it loses when the number of short paths from the worst start doubles.
    pub paths: i64,
    /// What it gains when the number of far vertices doubles. A vertex counts half for each step nearer.
    pub far_vertices: i64,
}

/// A polytope's graph, directed by one objective after another.
pub(super) struct Flow<'a> {
    polytope: &'a Polytope,
    points: &'a [Point],
    /// Heights and vertices, from the source up. A tie goes to the later vertex, as under a perturbation.
    order: Vec<(i64, usize)>,
    /// For each vertex, its distance to the sink and its number of paths there. A path counts an eighth
    /// for each step that it has more than the shortest.
    to_sink: Vec<Option<(u32, u64)>>,
}

impl<'a> Flow<'a> {
    pub fn new(polytope: &'a Polytope, points: &'a [Point]) -> Self {
        Self { polytope, points, order: Vec::new(), to_sink: Vec::new() }
    }

    /// The greatest distance to the sink, and the score.
    pub fn score(&mut self, objective: &[i64], weights: Weights) -> (u32, i64) {
        self.follow(objective);
        let all = || self.to_sink.iter().flatten();
        let length = all().map(|&(distance, _)| distance).max().unwrap_or(0);
        let start = |&(distance, paths): &(u32, u64)| {
            i64::from(distance) * STEP_SCORE - weights.paths * (log2(paths) - log2(ONE)) / BIT
        };
        let far_vertices = all().map(|&(distance, _)| ONE.unbounded_shr(length - distance)).sum();
        (
            length,
            all().map(start).max().unwrap_or(0)
                + weights.far_vertices * (log2(far_vertices) - log2(ONE)) / BIT,
        )
    }

    fn follow(&mut self, objective: &[i64]) {
        self.order.clear();
        self.order.extend(self.points.iter().map(|point| dot(objective, point)).zip(0..));
        self.order.sort_unstable();
        self.to_sink.clear();
        self.to_sink.resize(self.points.len(), None);
        for &(_, v) in self.order.iter().rev() {
            let above =
                || self.polytope.graph().neighbours(v).iter().filter_map(|&u| self.to_sink[u]);
            let nearest = above().map(|(distance, _)| distance).min();
            self.to_sink[v] = Some(nearest.map_or((0, ONE), |nearest| {
                let paths =
                    above().map(|(distance, paths)| paths.unbounded_shr(3 * (distance - nearest)));
                (nearest + 1, paths.fold(0, u64::saturating_add))
            }));
        }
    }
}

/// The direction of `objective`, with its largest entry at [`OBJECTIVE_SIZE`].
pub(super) fn scaled(objective: &[Int]) -> Point {
    let largest = objective.iter().map(|c| c * c.signum()).fold(Int::ONE, Int::max);
    objective
        .iter()
        .map(|c| (c * OBJECTIVE_SIZE / &largest).try_into().expect("at most OBJECTIVE_SIZE"))
        .collect()
}

/// A generic objective that orders the points of `[0,k]^d` as `objective` does here.
pub(super) fn generic(objective: &[i64], k: i64) -> Vector {
    let (base, d) = (Int::from(k + 1), objective.len());
    objective
        .iter()
        .zip((0..d).rev())
        .map(|(&c, power)| c * base.pow(d) + base.pow(power))
        .collect()
}
