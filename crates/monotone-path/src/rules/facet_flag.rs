//! The two rules that start from `A_B`, a basis of the facets at the start vertex.

use shadows_geometry::{Echelon, Polytope, Vector};

use super::leg::{Leg, flag, whole};

/// `A_B`: the greedy independent subset of the facets at `v`, on all `n` coordinates.
fn basis(polytope: &Polytope, v: usize) -> Vec<Vector> {
    let mut span = Echelon::default();
    let normals = polytope.tight_facets(v).map(|facet| &polytope.facet_normals()[facet]);
    normals
        .filter(|normal| span.insert(normal))
        .take(polytope.dim())
        .map(|normal| polytope.lift(normal))
        .collect()
}

/// Def 2.6: one leg with `w = −Σ A_B`.
pub(crate) fn lattice_shadow(polytope: &Polytope, v: usize) -> Vec<Leg> {
    let auxiliary =
        basis(polytope, v).iter().fold(Vector::zero(polytope.ambient_dim()), |w, a| w.minus(a));
    vec![Leg::new(polytope, whole(polytope), auxiliary)]
}

/// The proof of Thm 1.3: the flag of `A_B`, its first row outermost.
pub(crate) fn level(polytope: &Polytope, v: usize) -> Vec<Leg> {
    flag(polytope, basis(polytope, v))
}
