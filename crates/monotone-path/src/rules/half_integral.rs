//! The proof of Thm 1.1, on coordinates in `{−1, 0, 1}`. While an improving neighbour agrees with `v` on the
//! support of `v`, go to it. Then `v` is the optimum of the `(−v)`-minimal face, and one leg with `w = −v` follows.

use itertools::Itertools;
use shadows_geometry::{Int, Polytope, Vector};

use super::{Definition, Scope};
use crate::coordinates::coordinate;
use crate::search::Forks;
use crate::symmetry::Invariance;
use crate::{Moves, PivotRule};

pub const DEFINITION: Definition = Definition {
    name: "half-integral",
    applies_to: |polytope| *polytope.k() <= Int::from(2),
    scope: Scope::All,
    // A coordinate of width 1 has two places in `[0,2]`, and the support depends on which.
    invariance: Invariance::None,
    walk: |request| request.walk(&HalfIntegral),
    search: |polytope, job| job.explore(&Forks { polytope, rule: &HalfIntegral }),
    all_choices: None,
};

struct HalfIntegral;

impl PivotRule for HalfIntegral {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn moves(&self, polytope: &Polytope, v: usize, (): &(), moves: &mut Moves<()>) {
        let point = centred(polytope, v);
        let support = support(&point).collect_vec();
        let agrees = |&u: &usize| {
            support.iter().all(|&j| coordinate(polytope, u, j) == coordinate(polytope, v, j))
        };
        moves.step(polytope.graph().neighbours(v).iter().copied().filter(agrees), Vec::new(), ());
        moves.leg(point.negated());
    }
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
