//! Def 2.6 and Thm 1.5: one leg with `w = −Σ A_B`, where `A_B` is a basis of the facets at the start.

use shadows_geometry::{Echelon, Polytope, Vector};

use super::{Definition, Scope};
use crate::search::Forks;
use crate::symmetry::Invariance;
use crate::{Moves, PivotRule};

pub const DEFINITION: Definition = Definition {
    name: "lattice-shadow",
    applies_to: |_| true,
    scope: Scope::All,
    // `A_B` follows the order of the facets.
    invariance: Invariance::None,
    walk: |request| request.walk(&LatticeShadow),
    search: |polytope, job| job.explore(&Forks { polytope, rule: &LatticeShadow }),
};

struct LatticeShadow;

impl PivotRule for LatticeShadow {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn moves(&self, polytope: &Polytope, start: usize, (): &(), moves: &mut Moves<()>) {
        let zero = Vector::zero(polytope.ambient_dim());
        moves.leg(basis(polytope, start).iter().fold(zero, |w, a| w.minus(a)));
    }

    /// The leg counts its own.
    fn work(&self, _: &Polytope, _: usize, (): &()) -> u64 {
        0
    }
}

/// `A_B`: the greedy independent subset of the facets at `v`, on all `n` coordinates.
pub(super) fn basis(polytope: &Polytope, v: usize) -> Vec<Vector> {
    let mut span = Echelon::default();
    let normals = polytope.tight_facets(v).map(|facet| &polytope.facet_normals()[facet]);
    let independent = normals.filter(|normal| span.insert(normal)).take(polytope.dim());
    independent.map(|normal| polytope.lift(normal)).collect()
}
