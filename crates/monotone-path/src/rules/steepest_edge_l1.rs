//! Always along the edge `e` with the largest `c·e / ‖e‖₁`. Its length is taken in all `n` coordinates.

use num_traits::Signed;
use shadows_geometry::{Int, Polytope, Vector};

use super::{Definition, Scope};
use crate::coordinates::edges;
use crate::search::longest_walk;
use crate::symmetry::Invariance;
use crate::{Moves, PivotRule};

pub const DEFINITION: Definition = Definition {
    name: "steepest-edge-l1",
    applies_to: |_| true,
    scope: Scope::All,
    invariance: Invariance::SignedPermutations,
    walk: |request| request.walk(&SteepestEdgeL1),
    search: |polytope, job| longest_walk(polytope, &SteepestEdgeL1, job),
    all_choices: None,
};

struct SteepestEdgeL1;

impl PivotRule for SteepestEdgeL1 {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn moves(&self, polytope: &Polytope, v: usize, (): &(), moves: &mut Moves<()>) {
        let length = |e: Vector| e.to_ints().iter().map(Int::abs).sum::<Int>().into();
        moves.steepest(edges(polytope, v).map(|(u, e)| (u, length(e))), ());
    }
}
