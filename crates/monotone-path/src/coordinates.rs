//! The only places where a rule or a search reads the coordinates of a vertex, apart from `Polytope::edge`.

use shadows_geometry::{Polytope, Scalar, Vector};

/// Coordinate `j` of vertex `v`, in `[0,k]`.
#[inline]
pub(crate) fn coordinate(polytope: &Polytope, v: usize, j: usize) -> Scalar {
    polytope.lattice_points()[v].entry(j)
}

/// The neighbours of `v`, each with the edge to it in all `n` coordinates.
pub(crate) fn edges(polytope: &Polytope, v: usize) -> impl Iterator<Item = (usize, Vector)> {
    let points = polytope.lattice_points();
    polytope.graph().neighbours(v).iter().map(move |&u| (u, points[u].minus(&points[v])))
}

/// The value at each vertex of a form on all `n` coordinates.
pub(crate) fn heights(polytope: &Polytope, form: &Vector) -> Vec<Scalar> {
    polytope.lattice_points().iter().map(|point| point.dot(form)).collect()
}

/// The value at each vertex of a form on the `d` projected coordinates.
pub(crate) fn projected_heights(polytope: &Polytope, form: &Vector) -> Vec<Scalar> {
    polytope.projected_points().iter().map(|point| point.dot(form)).collect()
}
