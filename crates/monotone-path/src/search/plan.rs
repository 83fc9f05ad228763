//! The legs that a walk has ahead of it, and how many steps they can hold at most.

use std::sync::Arc;

use shadows_geometry::Polytope;

use crate::rules::leg::Leg;

/// A leg, and the plan for when it stops. Flags with the same outer faces share those plans.
pub(crate) struct Plan {
    pub leg: Leg,
    pub outer: Option<Arc<Plan>>,
    /// For each vertex of the face, the longest path that climbs each leg's `w` in turn.
    /// No objective can make the rule take more steps.
    pub longest: Vec<u32>,
}

impl Plan {
    /// Adds the cost to `work`.
    pub fn new(
        polytope: &Polytope,
        leg: Leg,
        outer: Option<Arc<Self>>,
        work: &mut u64,
    ) -> Arc<Self> {
        let mut longest = outer
            .as_ref()
            .map_or_else(|| vec![0; polytope.vertex_count()], |outer| outer.longest.clone());
        *work += 30 + polytope.vertex_count() as u64;
        for v in leg.descending() {
            *work += 2 + polytope.graph().neighbours(v).len() as u64 / 2;
            longest[v] = leg.above(polytope, v).map(|u| 1 + longest[u]).fold(longest[v], u32::max);
        }
        Arc::new(Self { leg, outer, longest })
    }

    /// From a flag's legs, the outermost first.
    pub fn of_flag(polytope: &Polytope, legs: Vec<Leg>, work: &mut u64) -> Option<Arc<Self>> {
        legs.into_iter().fold(None, |outer, leg| Some(Self::new(polytope, leg, outer, work)))
    }
}
