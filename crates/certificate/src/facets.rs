//! The facets through one vertex, as the rays of its normal cone.

use itertools::Itertools;

use crate::meter::Meter;
use crate::polytope::{Edge, Polytope, Vertex};
use crate::rays::Cone;
use crate::row::Row;
use crate::vector::{Span, Vector, lift, negated, select};
use crate::{Fault, VerifyError};

/// `A_B`: `d` independent normals of the facets through `vertex`. They are the `chosen` ones, or else the
/// greedy subset in ascending lexicographic order.
pub(crate) fn basis_at(
    polytope: &Polytope,
    vertex: &Vertex,
    projection: &[usize],
    chosen: Option<&[Vector]>,
) -> Result<Vec<Vector>, VerifyError> {
    let (normals, mut span) = (normals_at(polytope, vertex, projection)?, Span::default());
    let offered = chosen.unwrap_or(&normals).iter().filter(|normal| normals.contains(normal));
    let basis = offered.filter(|&normal| span.insert(normal.clone())).take(projection.len());
    let basis = basis.cloned().collect_vec();
    if chosen.is_some_and(|chosen| chosen != basis || chosen.len() != projection.len()) {
        let reason = "the basis is not d independent normals of facets at the start";
        return Err(Fault::Hypothesis(reason.into()).into());
    }
    Ok(basis)
}

/// The primitive outer normals of the facets through `vertex`, in order. They are zero outside `projection`.
fn normals_at(
    polytope: &Polytope,
    vertex: &Vertex,
    projection: &[usize],
) -> Result<Vec<Vector>, VerifyError> {
    let downhill = |edge: &Edge| Row::new(&negated(&select(&edge.step, projection)));
    let forms = polytope.edges(vertex, |_| true)?.iter().map(downhill).collect_vec();
    let cone = Cone::whole(projection.len()).cut(&forms, &Meter::unlimited())?;
    let lifted = |ray: Vector| lift(&ray, projection, polytope.ambient_dim());
    Ok(cone.ok_or(VerifyError::Unconfirmed)?.rays().map(lifted).sorted().collect())
}
