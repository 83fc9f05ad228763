//! Orientations one at a time: the plain enumeration, which the faster searches are tested against.

use std::ops::Deref;
use std::sync::Arc;

use rayon::prelude::*;
use shadows_geometry::{Cone, Polytope, Side, Vector};

use crate::coordinates::heights;
use crate::skeleton::{distances, farthest};

/// Calls `visit` with one generic objective from each orientation, in parallel and in no fixed order.
///
/// Objectives have `n` coordinates. Nothing is stored, so memory does not grow with their number.
pub fn for_each_orientation(polytope: &Polytope, visit: impl Fn(&Vector) + Sync) {
    fn descend(polytope: &Polytope, cell: Cell, visit: &(impl Fn(&Vector) + Sync)) {
        match cell.halves(polytope) {
            Some([above, below]) => {
                rayon::join(|| descend(polytope, above, visit), || descend(polytope, below, visit));
            }
            None => visit(&cell.objective(polytope)),
        }
    }
    (0..polytope.vertex_count())
        .into_par_iter()
        .for_each(|sink| descend(polytope, Cell::of_sink(polytope, sink), &visit));
}

/// The objectives of [`for_each_orientation`], one at a time and sink by sink. `polytope` may be a `&` or an `Arc`.
pub fn orientations(polytope: impl Deref<Target = Polytope>) -> impl Iterator<Item = Vector> {
    let (mut sinks, mut open) = (0..polytope.vertex_count(), Vec::new());
    std::iter::from_fn(move || {
        let mut cell = open.pop().or_else(|| Some(Cell::of_sink(&polytope, sinks.next()?)))?;
        while let Some([above, below]) = cell.halves(&polytope) {
            open.push(below);
            cell = above;
        }
        Some(cell.objective(&polytope))
    })
}

/// A cone of objectives, with the numbers of the edge directions that may still cut it.
struct Cell {
    cone: Cone,
    directions: Arc<[usize]>,
}

impl Cell {
    fn of_sink(polytope: &Polytope, sink: usize) -> Self {
        let directions = (0..polytope.edge_directions().len()).collect();
        Self { cone: polytope.normal_cone(sink), directions }
    }

    /// `None` if all its objectives give the same orientation.
    fn halves(&self, polytope: &Polytope) -> Option<[Self; 2]> {
        let all = polytope.edge_directions();
        let mut cutting =
            self.directions.iter().copied().filter(|&e| self.cone.side(&all[e]) == Side::Both);
        let halves = self.cone.split(&all[cutting.next()?]);
        let rest: Arc<[usize]> = cutting.collect();
        Some(halves.map(|cone| Self { cone, directions: Arc::clone(&rest) }))
    }

    fn objective(&self, polytope: &Polytope) -> Vector {
        polytope.lift(&self.cone.interior_point(polytope.dim()))
    }
}

/// The greatest monotone distance from any vertex to an optimum of `objective`, which has `n` coordinates.
pub fn monotone_eccentricity(polytope: &Polytope, objective: &Vector) -> usize {
    farthest(&monotone_distances(polytope, objective)).1 as usize
}

/// For each vertex, the fewest strictly improving steps to an optimum.
pub(crate) fn monotone_distances(polytope: &Polytope, objective: &Vector) -> Vec<u32> {
    let height = heights(polytope, objective);
    let top = height.iter().max();
    let optima: Vec<usize> = (0..height.len()).filter(|&v| Some(&height[v]) == top).collect();
    let arcs = |v| polytope.graph().neighbours(v).iter().map(|&u| (u, ()));
    distances(height.len(), arcs, &optima, |from, to, ()| height[from] < height[to])
}

/// For each vertex, the most steps that raise `height`. The vertices are `ascending` in that.
pub(crate) fn longest_paths(
    polytope: &Polytope,
    height: &[impl Ord],
    ascending: &[usize],
) -> Vec<u32> {
    let mut steps = vec![0; height.len()];
    for &v in ascending.iter().rev() {
        let higher = polytope.graph().neighbours(v).iter().filter(|&&u| height[u] > height[v]);
        steps[v] = higher.map(|&u| steps[u] + 1).max().unwrap_or(0);
    }
    steps
}
