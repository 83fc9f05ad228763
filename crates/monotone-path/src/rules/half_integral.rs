//! The proof of Thm 1.1, on coordinates in `{−1, 0, 1}`.

use itertools::Itertools;
use shadows_geometry::{Int, Polytope, Vector};

use super::leg::{Leg, whole};
use crate::Measure;

/// Vertex `v` with `{0,1,2}` moved to `{−1,0,1}`. A 0/1 polytope is doubled first.
fn centred(polytope: &Polytope, v: usize) -> Vector {
    let factor = if *polytope.k() == Int::from(2) { 1 } else { 2 };
    polytope.lattice_points()[v].to_ints().into_iter().map(|x| x * factor - 1).collect()
}

/// The neighbours that agree with `v` on its support. The rule goes to any of them that improves.
pub(crate) fn agreeing(polytope: &Polytope, v: usize) -> Vec<usize> {
    // On its support `v` is extreme, so only those neighbours keep the value of the form `v`.
    let (form, points) = (centred(polytope, v), polytope.lattice_points());
    let value = points[v].dot(&form);
    polytope
        .graph()
        .neighbours(v)
        .iter()
        .copied()
        .filter(|&u| points[u].dot(&form) == value)
        .collect()
}

/// The leg that follows the plain steps: `w = −v`.
pub(crate) fn last_leg(polytope: &Polytope, v: usize) -> Leg {
    Leg::new(polytope, whole(polytope), centred(polytope, v).negated())
}

/// The `t` of Prop 1.2: the number of coordinates off the middle, if `k ≤ 2` and it is the same at each vertex.
pub fn constant_support(polytope: &Polytope) -> Option<usize> {
    if !Measure::HalfIntegral.applies_to(polytope) {
        return None;
    }
    let support = |v| centred(polytope, v).to_ints().iter().filter(|x| !x.is_zero()).count();
    (0..polytope.vertex_count()).map(support).all_equal_value().ok()
}
