//! The proof of Thm 1.1, on coordinates in `{−1, 0, 1}`. While an improving neighbour agrees with `v` on the
//! support of `v`, go to it. Then `v` is the optimum of the `(−v)`-minimal face, and one leg with `w = −v` follows.

use itertools::Itertools;
use shadows_geometry::{Int, Polytope, Vector};

use super::{Definition, Scope};
use crate::coordinates::coordinate;
use crate::pivot::leg::{Leg, whole};
use crate::search::longest_walk;
use crate::symmetry::Invariance;
use crate::{Moves, PivotRule, work};

pub const DEFINITION: Definition = Definition {
    name: "half-integral",
    applies_to: |polytope| *polytope.k() <= Int::from(2),
    scope: Scope::All,
    // A coordinate of width 1 has two places in `[0,2]`, and the support depends on which.
    invariance: Invariance::Box,
    walk: |request| request.walk(&HalfIntegral::default()),
    search: |polytope, job| {
        longest_walk(polytope, &HalfIntegral::with_ceilings(polytope, job.budget), job)
    },
    all_choices: None,
};

#[derive(Default)]
struct HalfIntegral {
    /// For each vertex, if they were worth finding.
    ceilings: Vec<u32>,
}

impl HalfIntegral {
    /// It takes a leg from each vertex, and is left undone if that would take much of the budget.
    fn with_ceilings(polytope: &Polytope, budget: u64) -> Self {
        let count = polytope.vertex_count();
        if work::leg(polytope, 0..count).saturating_mul(count as u64) > budget / 4 {
            return Self::default();
        }
        let mut ceilings = vec![0; count];
        // A step enlarges the support.
        let size = |&v: &usize| support(&centred(polytope, v)).count();
        for v in (0..count).sorted_by_cached_key(size).rev() {
            let leg = Leg::new(polytope, whole(polytope), centred(polytope, v).negated(), None);
            let stepping = agreeing(polytope, v).map(|u| 1 + ceilings[u]);
            ceilings[v] = stepping.fold(leg.longest(polytope)[v], u32::max);
        }
        Self { ceilings }
    }
}

impl PivotRule for HalfIntegral {
    /// The vertex before.
    type State = Option<usize>;

    fn initial(&self, _: &Polytope) -> Self::State {
        None
    }

    fn moves(
        &self,
        polytope: &Polytope,
        v: usize,
        before: &Self::State,
        moves: &mut Moves<Self::State>,
    ) {
        let twins = before.map_or(Vec::new(), |before| parallelograms(polytope, before, v));
        let (again, first): (Vec<_>, Vec<_>) =
            agreeing(polytope, v).partition(|u| twins.contains(u));
        moves.step(first, Vec::new(), Some(v));
        moves.step_with_twins(again, Some(v));
        moves.leg(centred(polytope, v).negated());
    }

    fn ceiling(&self, _: &Polytope, v: usize, _: &Self::State) -> u32 {
        self.ceilings.get(v).copied().unwrap_or(u32::MAX)
    }
}

/// The neighbours of `v` that agree with it on its support.
fn agreeing(polytope: &Polytope, v: usize) -> impl Iterator<Item = usize> {
    let support = support(&centred(polytope, v)).collect_vec();
    let agrees = move |&u: &usize| {
        support.iter().all(|&j| coordinate(polytope, u, j) == coordinate(polytope, v, j))
    };
    polytope.graph().neighbours(v).iter().copied().filter(agrees)
}

/// The vertices that `before` reaches by way of `v`, and also by way of an earlier vertex with the same two
/// steps in the other order. Such swaps make a path earlier, so they end in a path that has none.
fn parallelograms(polytope: &Polytope, before: usize, v: usize) -> Vec<usize> {
    let step = polytope.edge(before, v);
    let earlier = agreeing(polytope, before).filter(|&other| other < v);
    earlier
        .filter_map(|other| agreeing(polytope, other).find(|&u| polytope.edge(other, u) == step))
        .collect()
}

/// Vertex `v` with `{0,1,2}` moved to `{−1,0,1}`. A 0/1 polytope is doubled first.
fn centred(polytope: &Polytope, v: usize) -> Vector {
    let factor = if *polytope.k() == Int::from(2) { 1 } else { 2 };
    (0..polytope.ambient_dim()).map(|j| coordinate(polytope, v, j).to_int() * factor - 1).collect()
}

fn support(point: &Vector) -> impl Iterator<Item = usize> {
    (0..point.dim()).filter(|&j| point.entry(j).sign().is_ne())
}

/// The `t` of Prop 1.2: the number of coordinates off the middle, if `k ≤ 2` and it is the same at each vertex.
pub fn constant_support(polytope: &Polytope) -> Option<usize> {
    if !(DEFINITION.applies_to)(polytope) {
        return None;
    }
    let size = |v| support(&centred(polytope, v)).count();
    (0..polytope.vertex_count()).map(size).all_equal_value().ok()
}
