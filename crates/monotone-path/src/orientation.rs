//! Orientations one at a time: the plain enumeration, which the faster searches are tested against.

use rayon::prelude::*;
use shadows_geometry::{Cone, Polytope, Side, Vector};

use crate::coordinates::heights;
use crate::skeleton::{distances, farthest};

/// Calls `visit` with one generic objective from each orientation, in parallel and in no fixed order.
///
/// Objectives have `n` coordinates. Nothing is stored, so memory does not grow with their number.
pub fn for_each_orientation(polytope: &Polytope, visit: impl Fn(&Vector) + Sync) {
    let directions: Vec<&Vector> = polytope.edge_directions().iter().collect();
    let leaf = |cone: &Cone| visit(&polytope.lift(&cone.interior_point(polytope.dim())));
    (0..polytope.vertex_count())
        .into_par_iter()
        .for_each(|sink| chambers(&polytope.normal_cone(sink), &directions, &leaf));
}

fn chambers(cone: &Cone, directions: &[&Vector], leaf: &(impl Fn(&Cone) + Sync)) {
    let cutting: Vec<&Vector> =
        directions.iter().copied().filter(|e| cone.side(e) == Side::Both).collect();
    let Some((first, rest)) = cutting.split_first() else { return leaf(cone) };
    let [above, below] = cone.split(first);
    rayon::join(|| chambers(&above, rest, leaf), || chambers(&below, rest, leaf));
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
