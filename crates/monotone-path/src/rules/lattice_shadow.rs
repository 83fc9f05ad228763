//! Def 2.6 and Thm 1.5: one leg with `w = −Σ A_B`, where `A_B` is a basis of the facets at the start.

use itertools::Itertools;
use shadows_geometry::{Polytope, Vector};

use super::basis::{self, Basis, independent};
use super::{Definition, Scope};
use crate::search::longest_walk;
use crate::symmetry::Invariance;
use crate::{Moves, PivotRule, work};

pub const DEFINITION: Definition = Definition {
    name: "lattice-shadow",
    applies_to: |_| true,
    scope: Scope::All,
    // `A_B` follows the order of the facets.
    invariance: Invariance::None,
    walk: |request| request.walk(&FirstBasis),
    search: |polytope, job| longest_walk(polytope, &FirstBasis, job),
    all_choices: Some(&Definition {
        name: "lattice-shadow",
        applies_to: |_| true,
        scope: Scope::All,
        // Where `d < n`, the normals depend on the coordinates that the projection keeps.
        invariance: Invariance::FullDimensional,
        walk: |request| basis::walk(request, AnyBasis::new),
        search: |polytope, job| longest_walk(polytope, &AnyBasis::new(Vec::new()), job),
        all_choices: None,
    }),
};

/// Up to so many sets of facets are listed at once, so that those with the same `w` fall together.
const SETS_AT_ONCE: usize = 20_000;

fn auxiliary(polytope: &Polytope, rows: &[Vector]) -> Vector {
    rows.iter().fold(Vector::zero(polytope.ambient_dim()), |w, a| w.minus(a))
}

struct FirstBasis;

impl PivotRule for FirstBasis {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn moves(&self, polytope: &Polytope, start: usize, (): &(), moves: &mut Moves<()>) {
        moves.leg(auxiliary(polytope, &basis::first(polytope, start)));
    }

    /// The leg counts its own.
    fn work(&self, _: &Polytope, _: usize, (): &()) -> u64 {
        0
    }
}

/// Completes the given facets in every way. Their order does not matter, so it adds only later ones.
struct AnyBasis {
    given: Basis,
    sets_at_once: usize,
}

impl AnyBasis {
    fn new(given: Basis) -> Self {
        Self { given, sets_at_once: SETS_AT_ONCE }
    }
}

impl PivotRule for AnyBasis {
    type State = Basis;

    fn initial(&self, _: &Polytope) -> Basis {
        self.given.clone()
    }

    fn moves(&self, polytope: &Polytope, start: usize, chosen: &Basis, moves: &mut Moves<Basis>) {
        let d = polytope.dim();
        if chosen.len() == d {
            let rows = basis::rows(polytope, chosen);
            moves.leg(auxiliary(polytope, &rows));
            return moves.name_basis(rows);
        }
        let (later, sets) = completions(polytope, start, chosen, self.sets_at_once);
        if sets.is_some() {
            let sets = later
                .into_iter()
                .combinations(d - chosen.len())
                .map(|rest| [&chosen[..], &rest].concat());
            let bases = sets.filter(|set| independent(polytope, set.iter().copied()).len() == d);
            let distinct =
                bases.unique_by(|set| auxiliary(polytope, &basis::rows(polytope, set)).primitive());
            return distinct.for_each(|set| moves.turn(Vec::new(), set));
        }
        for (i, facet) in later.iter().enumerate() {
            let more = [&chosen[..], &[*facet]].concat();
            let greedy = independent(polytope, chosen.iter().chain(&later[i..]).copied());
            if greedy.len() == d && greedy.starts_with(&more) {
                moves.turn(Vec::new(), more);
            }
        }
    }

    fn ceiling(&self, polytope: &Polytope, _: usize, _: &Basis) -> u32 {
        polytope.vertex_count() as u32 - 1
    }

    fn work(&self, polytope: &Polytope, start: usize, chosen: &Basis) -> u64 {
        let (later, sets) = completions(polytope, start, chosen, self.sets_at_once);
        work::bases(polytope, sets.unwrap_or(later.len()))
    }
}

/// The facets at `v` that may still be added, and the number of ways to add enough, if that is at most `most`.
fn completions(
    polytope: &Polytope,
    v: usize,
    chosen: &Basis,
    most: usize,
) -> (Vec<usize>, Option<usize>) {
    let later = polytope.tight_facets(v).filter(|facet| Some(facet) > chosen.last()).collect_vec();
    let missing = polytope.dim() - chosen.len();
    let binomial = (1..=missing).try_fold(1, |ways, i| {
        Some(ways * (later.len() + i).saturating_sub(missing) / i).filter(|&ways| ways <= most)
    });
    (later, binomial)
}

#[cfg(test)]
mod tests {
    use shadows_geometry::Description;

    use super::*;
    use crate::worst_case_by;

    #[test]
    fn choosing_facet_by_facet_finds_the_same_worst_case() {
        // The 24-cell has six facets at a vertex, in dependent fours, and its worst case is 6.
        let points = (0..4).map(|_| -1..=1).multi_cartesian_product();
        let roots =
            points.filter(|p: &Vec<i64>| p.iter().map(|x| x * x).sum::<i64>() == 2).collect_vec();
        let polytope = Polytope::new(&Description::from_lattice_points(&roots)).unwrap();
        for sets_at_once in [0, 4, SETS_AT_ONCE] {
            let rule = AnyBasis { given: Vec::new(), sets_at_once };
            assert_eq!(worst_case_by(&polytope, &rule, u64::MAX, &()).unwrap().value, 6);
        }
    }
}
