//! The proof of Thm 1.7. Phase 1 ignores the objective: it drives the coordinate that is nearest to a wall of the
//! box towards that wall, as far as the face allows, and then chooses again. That builds a `σ`, and ends in its
//! `x_σ`-maximal vertex. Phase 2 is the walk of Thm 1.6 from there.

use std::sync::Arc;

use shadows_geometry::Polytope;

use super::{Definition, Scope};
use crate::coordinates::coordinate;
use crate::pivot::flag::Flag;
use crate::search::Forks;
use crate::sigma::SignedAxis;
use crate::symmetry::Invariance;
use crate::{Moves, PivotRule, work};

pub const DEFINITION: Definition = Definition {
    name: "two-phase",
    applies_to: |_| true,
    scope: Scope::All,
    // Ties go to the first coordinate, and upward.
    invariance: Invariance::None,
    walk: |request| request.walk(&TwoPhase),
    search: |polytope, job| job.explore(&Forks { polytope, rule: &TwoPhase }),
};

struct TwoPhase;

impl PivotRule for TwoPhase {
    type State = Arc<Flag>;

    fn initial(&self, polytope: &Polytope) -> Arc<Flag> {
        Arc::new(Flag::new(polytope, &[]))
    }

    fn moves(&self, polytope: &Polytope, v: usize, flag: &Arc<Flag>, moves: &mut Moves<Arc<Flag>>) {
        match nearest_wall(polytope, &flag.axes, v) {
            Some(signed) => moves.approach(flag, signed),
            None => moves.leave(flag),
        }
    }

    fn work(&self, _: &Polytope, _: usize, flag: &Arc<Flag>) -> u64 {
        work::nearest_wall(flag.axes.len())
    }
}

/// Of `axes`, the first in which `v` is nearest to a wall of the box, and the way to that wall.
fn nearest_wall(polytope: &Polytope, axes: &[usize], v: usize) -> Option<SignedAxis> {
    let gap = |&j: &usize| {
        let below = coordinate(polytope, v, j).to_int();
        let above = polytope.k() - &below;
        if below >= above { (above, SignedAxis::up(j)) } else { (below, SignedAxis::down(j)) }
    };
    axes.iter().map(gap).min_by(|a, b| a.0.cmp(&b.0)).map(|(_, signed)| signed)
}
