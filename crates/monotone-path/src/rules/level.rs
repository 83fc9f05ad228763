//! The proof of Thm 1.3. The rows `a_1, …, a_d` of `A_B` cut out a flag `P = F_0 ⊇ … ⊇ F_d` that ends in the
//! start. A leg with `w = −a_i` leads from the optimum of `F_i` to that of `F_(i−1)`.

use itertools::Itertools;
use shadows_geometry::Polytope;

use super::basis::{self, Basis, independent};
use super::{Definition, Scope};
use crate::pivot::leg::{Leg, flag_of};
use crate::search::longest_walk;
use crate::symmetry::Invariance;
use crate::{Moves, PivotRule, work};

pub const DEFINITION: Definition = Definition {
    name: "level",
    applies_to: |_| true,
    scope: Scope::All,
    // `A_B` follows the order of the facets.
    invariance: Invariance::None,
    walk: |request| request.walk(&FirstFlag),
    search: |polytope, job| longest_walk(polytope, &FirstFlag, job),
    all_choices: Some(&Definition {
        name: "level",
        applies_to: |_| true,
        scope: Scope::All,
        invariance: Invariance::Affine,
        walk: |request| basis::walk(request, AnyFlag),
        search: |polytope, job| longest_walk(polytope, &AnyFlag(Vec::new()), job),
        all_choices: None,
    }),
};

struct FirstFlag;

impl PivotRule for FirstFlag {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn moves(&self, polytope: &Polytope, start: usize, (): &(), moves: &mut Moves<()>) {
        moves.flag(&basis::first(polytope, start));
    }

    /// The legs count their own.
    fn work(&self, _: &Polytope, _: usize, (): &()) -> u64 {
        0
    }
}

/// Goes on from the given facets in every way. A facet that holds the whole face adds no leg, wherever it
/// stands, and any other is independent of those before. So it chooses among the others until the face is a vertex.
struct AnyFlag(Basis);

impl PivotRule for AnyFlag {
    type State = Basis;

    fn initial(&self, _: &Polytope) -> Basis {
        self.0.clone()
    }

    fn moves(&self, polytope: &Polytope, start: usize, chosen: &Basis, moves: &mut Moves<Basis>) {
        let (face, _) = flag_of(polytope, &basis::rows(polytope, chosen));
        if face.count_ones(..) == 1 {
            let completed =
                independent(polytope, chosen.iter().copied().chain(polytope.tight_facets(start)));
            let rows = basis::rows(polytope, &completed);
            moves.flag(&rows);
            return moves.name_basis(rows);
        }
        let shape = |facet| {
            let w = polytope.lift(&polytope.facet_normals()[facet]).negated();
            (facet, Leg::new(polytope, face.clone(), w, None).shape())
        };
        let cutting =
            polytope.tight_facets(start).map(shape).filter(|(_, shape)| shape.leading().is_some());
        for (facet, _) in cutting.unique_by(|(_, shape)| shape.clone()) {
            moves.turn(Vec::new(), [&chosen[..], &[facet]].concat());
        }
    }

    /// Inside the face no vertex comes twice, and the chosen legs lead out of it.
    fn ceiling(&self, polytope: &Polytope, _: usize, chosen: &Basis) -> u32 {
        let (face, legs) = flag_of(polytope, &basis::rows(polytope, chosen));
        let outside = legs.and_then(|legs| face.ones().map(|v| legs.longest(polytope)[v]).max());
        face.count_ones(..) as u32 - 1 + outside.unwrap_or(0)
    }

    fn work(&self, polytope: &Polytope, start: usize, chosen: &Basis) -> u64 {
        work::leg(polytope, 0..0) * (4 * chosen.len() + polytope.tight_facets(start).count()) as u64
    }
}
