//! Always along the edge `e` with the largest `c·e / ‖e‖₂`. Its length is taken in all `n` coordinates.

use shadows_geometry::{Polytope, Vector};

use super::{Definition, Scope};
use crate::coordinates::edges;
use crate::search::longest_walk;
use crate::symmetry::Invariance;
use crate::{Moves, PivotRule};

pub const DEFINITION: Definition = Definition {
    name: "steepest-edge",
    applies_to: |_| true,
    scope: Scope::All,
    invariance: Invariance::SignedPermutations,
    walk: |request| request.walk(&SteepestEdge),
    search: |polytope, job| longest_walk(polytope, &SteepestEdge, job),
    all_choices: None,
};

struct SteepestEdge;

impl PivotRule for SteepestEdge {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn moves(&self, polytope: &Polytope, v: usize, (): &(), moves: &mut Moves<()>) {
        let square_length = |e: Vector| e.dot(&e);
        moves.steepest_by_roots(edges(polytope, v).map(|(u, e)| (u, square_length(e))), ());
    }
}
