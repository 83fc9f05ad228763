//! `A_B`: `d` independent facets at a vertex, which Def 2.6 and the proof of Thm 1.3 leave free.

use itertools::Itertools;
use shadows_geometry::{Echelon, Polytope, Vector};

use crate::walk::Request;
use crate::{PivotRule, Walk, WalkError};

/// Facets by their numbers, in the order in which they were chosen.
pub type Basis = Vec<usize>;

/// The greedy independent subset of `facets`.
pub fn independent(polytope: &Polytope, facets: impl IntoIterator<Item = usize>) -> Basis {
    let mut span = Echelon::default();
    let is_new = |&facet: &usize| span.insert(&polytope.facet_normals()[facet]);
    facets.into_iter().filter(is_new).take(polytope.dim()).collect()
}

/// The first choice at `v`.
pub fn first(polytope: &Polytope, v: usize) -> Vec<Vector> {
    rows(polytope, &independent(polytope, polytope.tight_facets(v)))
}

/// The facets' normals, on all `n` coordinates.
pub fn rows(polytope: &Polytope, facets: &[usize]) -> Vec<Vector> {
    facets.iter().map(|&facet| polytope.lift(&polytope.facet_normals()[facet])).collect()
}

/// Walks by a rule that goes on from the facets that it is given. Those are the request's basis, if it has one.
pub fn walk<R: PivotRule>(request: &Request, rule: fn(Basis) -> R) -> Result<Walk, WalkError> {
    let Some(normals) = request.basis else { return request.walk(&rule(Vec::new())) };
    let polytope = request.polytope;
    let all = rows(polytope, &(0..polytope.facet_count()).collect_vec());
    let facets: Option<Basis> =
        normals.iter().map(|a| all.iter().position(|row| *row == a.primitive())).collect();
    let facets =
        facets.ok_or(WalkError::BadChoice("a row of the basis is no outer normal of a facet"))?;
    if facets.len() != polytope.dim() || independent(polytope, facets.clone()) != facets {
        return Err(WalkError::BadChoice("the basis needs d independent rows"));
    }
    let lies_on_all =
        |&v: &usize| facets.iter().all(|facet| polytope.tight_facets(v).contains(facet));
    let start = (0..polytope.vertex_count()).find(lies_on_all);
    let start = start.filter(|start| request.path.first().is_none_or(|given| given == start));
    let start =
        start.ok_or(WalkError::BadChoice("the facets of the basis do not meet in the start"))?;
    request.longest([start], |request, _| request.walk(&rule(facets.clone())))
}
