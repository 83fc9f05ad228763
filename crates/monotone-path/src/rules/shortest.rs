//! A shortest monotone path. It looks at the whole orientation, so it is a pivot rule only once the objective is
//! fixed, and its worst case has a search of its own.

use shadows_geometry::Polytope;

use super::{Definition, Scope};
use crate::orientation::monotone_distances;
use crate::search::{Capped, LazySearch};
use crate::skeleton::farthest;
use crate::symmetry::Invariance;
use crate::{Moves, PivotRule};

pub const DEFINITION: Definition = Definition {
    name: "shortest",
    applies_to: |_| true,
    scope: Scope::All,
    invariance: Invariance::Affine,
    walk: |request| {
        let rule = Shortest { distance: monotone_distances(request.polytope, request.objective) };
        request.longest([farthest(&rule.distance).0], |request, _| request.walk(&rule))
    },
    search: |polytope, job| job.explore(&Capped::new(polytope, LazySearch::new(polytope, job))),
    all_choices: None,
};

struct Shortest {
    /// From each vertex to an optimum.
    distance: Vec<u32>,
}

impl PivotRule for Shortest {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn moves(&self, polytope: &Polytope, v: usize, (): &(), moves: &mut Moves<()>) {
        let neighbours = polytope.graph().neighbours(v).iter().copied();
        moves.step(neighbours.filter(|&u| self.distance[u] < self.distance[v]), Vec::new(), ());
    }
}
