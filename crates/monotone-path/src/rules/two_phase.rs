//! The proof of Thm 1.7. Phase 1 ignores the objective: it drives the coordinate that is nearest to a wall of the
//! box towards that wall, as far as the face allows, and then chooses again. That builds a `σ`, and ends in its
//! `x_σ`-maximal vertex. Phase 2 is the walk of Thm 1.6 from there.

use std::sync::Arc;

use itertools::Itertools;
use shadows_geometry::Polytope;

use super::{Definition, Scope};
use crate::coordinates::coordinate;
use crate::pivot::flag::Flag;
use crate::search::longest_walk;
use crate::sigma::SignedAxis;
use crate::symmetry::Invariance;
use crate::{Moves, PivotRule, work};

pub const DEFINITION: Definition = Definition {
    name: "two-phase",
    applies_to: |_| true,
    scope: Scope::All,
    // Ties go to the first coordinate, and upward.
    invariance: Invariance::None,
    walk: |request| request.walk(&TwoPhase::First),
    search: |polytope, job| longest_walk(polytope, &TwoPhase::First, job),
    all_choices: Some(&Definition {
        name: "two-phase",
        applies_to: |_| true,
        scope: Scope::All,
        // A coordinate that is narrower than `k` has several places in the box.
        invariance: Invariance::Box,
        walk: |request| {
            request.walk(&request.sigma.map_or(TwoPhase::First, |it| TwoPhase::By(&it.0)))
        },
        search: |polytope, job| longest_walk(polytope, &TwoPhase::Any, job),
        all_choices: None,
    }),
};

/// Which of the nearest walls it takes.
enum TwoPhase<'a> {
    First,
    Any,
    /// The one that comes first in this `σ`.
    By(&'a [SignedAxis]),
}

impl PivotRule for TwoPhase<'_> {
    type State = Arc<Flag>;

    fn initial(&self, polytope: &Polytope) -> Arc<Flag> {
        Arc::new(Flag::new(polytope, &[]))
    }

    fn moves(&self, polytope: &Polytope, v: usize, flag: &Arc<Flag>, moves: &mut Moves<Arc<Flag>>) {
        if flag.is_complete() {
            return moves.leave(flag);
        }
        let walls = nearest_walls(polytope, &flag.axes, v);
        let chosen = match self {
            Self::First => &walls[..1],
            Self::Any => &walls,
            Self::By(sigma) => {
                sigma.iter().find(|it| walls.contains(it)).map_or(&walls[..1], std::slice::from_ref)
            }
        };
        chosen.iter().for_each(|&signed| moves.approach(flag, signed));
    }

    fn bytes(&self, flag: &Arc<Flag>) -> u64 {
        flag.bytes()
    }

    fn work(&self, _: &Polytope, _: usize, flag: &Arc<Flag>) -> u64 {
        work::nearest_wall(flag.axes.len())
    }
}

/// The ways along `axes` to the walls of the box that are nearest to `v`, in order, and upward first.
fn nearest_walls(polytope: &Polytope, axes: &[usize], v: usize) -> Vec<SignedAxis> {
    let gaps = |&j: &usize| {
        let below = coordinate(polytope, v, j).to_int();
        [(polytope.k() - &below, SignedAxis::up(j)), (below, SignedAxis::down(j))]
    };
    let nearest = axes.iter().flat_map(gaps).min_set_by(|a, b| a.0.cmp(&b.0));
    nearest.into_iter().map(|(_, signed)| signed).collect()
}
