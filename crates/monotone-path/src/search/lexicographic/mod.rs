//! Worst cases over the objectives `x_σ`, for a rule that steps to the best of some rivals until none improves.
//!
//! `x_σ` orders the vertices lexicographically (Lemma 3.1), so these searches compare coordinates and need no cones.

mod by_coordinates;
mod by_steps;
mod orders;

use itertools::Itertools;
use shadows_geometry::Polytope;

use self::by_coordinates::AllSigmas;
pub(crate) use self::by_steps::BestSigma;
use self::by_steps::WorstSigma;
pub(crate) use self::orders::Orders;
use super::Capped;
use crate::coordinates::coordinate;
use crate::engine::{Exploration, Job};
use crate::symmetry::Orbits;

/// The neighbours of a vertex of which the rule takes the best.
pub(crate) type Rivals = fn(&Polytope, usize) -> &[usize];

/// With more coordinates, there can be too many permutations to build them.
const MOST_COORDINATES: usize = 7;
/// With so many starts, building them is still the quicker way for one more coordinate.
const MANY_STARTS: usize = 256;

/// The longest walk, over all starts and all `σ`.
pub(crate) fn longest_over_sigmas(polytope: &Polytope, rivals: Rivals, job: &Job) -> Exploration {
    let n = polytope.ambient_dim();
    // Branching on steps drops no walk for being short, so it is of no use against a bound.
    let starts = (n > MOST_COORDINATES && job.wanted == 0).then(|| Orbits::new(polytope, job));
    match starts.filter(|starts| n > MOST_COORDINATES + 1 || starts.orbits.len() < MANY_STARTS) {
        None => job.explore(&Capped::new(polytope, AllSigmas::new(polytope, rivals))),
        Some(starts) => {
            job.explore(&Capped::new(polytope, WorstSigma(Orders::new(polytope, rivals), starts)))
        }
    }
}

/// For each coordinate, each vertex's rank among its values. Orders need no more, however large the numbers.
fn ranks(polytope: &Polytope) -> Vec<Vec<u32>> {
    let column = |j| {
        let entries = || (0..polytope.vertex_count()).map(move |v| coordinate(polytope, v, j));
        let values = entries().sorted_unstable().dedup().collect_vec();
        entries().map(|entry| values.partition_point(|value| *value < entry) as u32).collect()
    };
    (0..polytope.ambient_dim()).map(column).collect()
}
