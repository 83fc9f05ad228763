//! Phase 1 of Thm 1.7.

use itertools::Itertools;
use shadows_geometry::Polytope;

use super::leg::Face;
use crate::sigma::SignedAxis;

/// The coordinates that are not constant on `face`. Choosing any other, as the paper may, moves nothing.
pub(crate) fn varying_axes(polytope: &Polytope, face: &Face) -> Vec<usize> {
    let varies =
        |&j: &usize| !face.ones().map(|v| polytope.lattice_points()[v].entry(j)).all_equal();
    (0..polytope.ambient_dim()).filter(varies).collect()
}

/// Of `axes`, the first in which `v` is nearest to a wall of the box, and the way to that wall.
pub(crate) fn nearest_wall(polytope: &Polytope, axes: &[usize], v: usize) -> Option<SignedAxis> {
    let gap = |&j: &usize| {
        let below = polytope.lattice_points()[v].entry(j).to_int();
        let above = polytope.k() - &below;
        if below >= above { (above, SignedAxis::up(j)) } else { (below, SignedAxis::down(j)) }
    };
    axes.iter().map(gap).min_by(|a, b| a.0.cmp(&b.0)).map(|(_, signed)| signed)
}
