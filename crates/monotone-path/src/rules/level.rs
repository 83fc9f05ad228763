//! The proof of Thm 1.3. The rows `a_1, …, a_d` of `A_B` cut out a flag `P = F_0 ⊇ … ⊇ F_d` that ends in the
//! start. A leg with `w = −a_i` leads from the optimum of `F_i` to that of `F_(i−1)`.

use shadows_geometry::Polytope;

use super::lattice_shadow::basis;
use super::{Definition, Scope};
use crate::search::Forks;
use crate::symmetry::Invariance;
use crate::{Moves, PivotRule};

pub const DEFINITION: Definition = Definition {
    name: "level",
    applies_to: |_| true,
    scope: Scope::All,
    // `A_B` follows the order of the facets.
    invariance: Invariance::None,
    walk: |request| request.walk(&Level),
    search: |polytope, job| job.explore(&Forks { polytope, rule: &Level }),
};

struct Level;

impl PivotRule for Level {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn moves(&self, polytope: &Polytope, start: usize, (): &(), moves: &mut Moves<()>) {
        moves.flag(&basis(polytope, start));
    }

    /// The legs count their own.
    fn work(&self, _: &Polytope, _: usize, (): &()) -> u64 {
        0
    }
}
