//! The proof of Thm 1.6. The coordinates of `σ` cut out a flag that ends in the `x_σ`-maximal vertex (Cor 3.2).
//! From there, a leg along one coordinate leads from the optimum of each face to that of the next larger.

use std::sync::Arc;

use itertools::Itertools;
use shadows_geometry::Polytope;

use super::{Definition, Scope};
use crate::coordinates::coordinate;
use crate::pivot::flag::Flag;
use crate::pivot::leg::Leg;
use crate::search::longest_walk;
use crate::sigma::SignedAxis;
use crate::symmetry::Invariance;
use crate::{Moves, PivotRule, WalkError, work};

pub const DEFINITION: Definition = Definition {
    name: "lex-start",
    applies_to: |_| true,
    scope: Scope::SigmaStarts,
    invariance: Invariance::SignedPermutations,
    walk: |request| {
        let sigma = request.sigma.ok_or(WalkError::NeedsSigma)?;
        request.walk(&LexStart::new(request.polytope, &sigma.0))
    },
    search: |polytope, job| longest_walk(polytope, &LexStart::new(polytope, &[]), job),
    all_choices: None,
};

/// The flag of as much of `σ` as is given. The rest is a free choice.
struct LexStart(Arc<Flag>);

impl LexStart {
    fn new(polytope: &Polytope, sigma: &[SignedAxis]) -> Self {
        Self(Arc::new(Flag::new(polytope, sigma)))
    }
}

impl PivotRule for LexStart {
    type State = Arc<Flag>;

    fn initial(&self, _: &Polytope) -> Arc<Flag> {
        Arc::clone(&self.0)
    }

    fn starts(&self, _: &Polytope) -> Vec<usize> {
        vec![self.0.top()]
    }

    fn moves(&self, polytope: &Polytope, _: usize, flag: &Arc<Flag>, moves: &mut Moves<Arc<Flag>>) {
        if flag.is_complete() {
            return moves.leave(flag);
        }
        let choices = flag.axes.iter().flat_map(|&j| [SignedAxis::up(j), SignedAxis::down(j)]);
        let legs = choices.map(|signed| (signed, flag.leg(polytope, signed)));
        let distinct = legs.unique_by(|(_, leg)| leg.shape());
        let inner = distinct.map(|(signed, leg)| flag.refined(polytope, signed, leg));
        // A search visits the last first, and large faces leave room for more steps.
        inner.sorted_by_key(|inner| inner.face.count_ones(..)).for_each(|f| moves.refine(f));
    }

    fn ceiling(&self, polytope: &Polytope, _: usize, flag: &Arc<Flag>) -> u32 {
        if flag.is_complete() {
            // The legs have their own.
            return u32::MAX;
        }
        // Each leg that is still to be chosen loses a dimension and climbs one coordinate, and no vertex comes twice.
        let values = |&j: &usize| {
            flag.face.ones().map(|v| coordinate(polytope, v, j)).sorted_unstable().dedup().count()
        };
        let longest_leg = flag.axes.iter().map(values).max().unwrap_or(1) - 1;
        let legs = flag.axes.len().min(polytope.dim() - flag.sigma.len());
        let inside = (legs * longest_leg).min(flag.face.count_ones(..) - 1);
        let outside = |leg: &Arc<Leg>| flag.face.ones().map(|v| leg.longest(polytope)[v]).max();
        inside as u32 + flag.legs.as_ref().and_then(outside).unwrap_or(0)
    }

    fn bytes(&self, flag: &Arc<Flag>) -> u64 {
        flag.bytes()
    }

    fn work(&self, polytope: &Polytope, _: usize, flag: &Arc<Flag>) -> u64 {
        match flag.is_complete() {
            true => 0,
            false => work::coordinate_values(polytope, flag.face.count_ones(..)),
        }
    }
}
