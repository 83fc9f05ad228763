//! A longest monotone path. Like the shortest, it is a pivot rule only once the objective is fixed.

use itertools::Itertools;
use shadows_geometry::Polytope;

use super::{Definition, Scope};
use crate::coordinates::heights;
use crate::orientation::longest_paths;
use crate::search::Height;
use crate::skeleton::farthest;
use crate::symmetry::Invariance;
use crate::{Moves, PivotRule};

pub const DEFINITION: Definition = Definition {
    name: "height",
    applies_to: |_| true,
    scope: Scope::All,
    invariance: Invariance::Affine,
    walk: |request| {
        let height = heights(request.polytope, request.objective);
        let ascending = (0..height.len()).sorted_by_key(|&v| &height[v]).collect_vec();
        let rule = Longest { steps_left: longest_paths(request.polytope, &height, &ascending) };
        request.longest([farthest(&rule.steps_left).0], |request, _| request.walk(&rule))
    },
    search: |polytope, job| job.explore(&Height::new(polytope, job)),
    all_choices: None,
};

struct Longest {
    steps_left: Vec<u32>,
}

impl PivotRule for Longest {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn moves(&self, polytope: &Polytope, v: usize, (): &(), moves: &mut Moves<()>) {
        let neighbours = polytope.graph().neighbours(v).iter().copied();
        moves.step(
            neighbours.filter(|&u| self.steps_left[u] + 1 == self.steps_left[v]),
            Vec::new(),
            (),
        );
    }
}
