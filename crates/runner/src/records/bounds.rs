//! What is published and what is proved about a box.

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use shadows_extremal::{Census, longest_polygon};
use shadows_monotone_path::{Measure, worst_case};

/// `δ(d,k)`, the largest diameter of a lattice polytope in `[0,k]^d`, where it is in the literature.
pub fn published_diameter(d: usize, k: u64) -> Option<usize> {
    let nth = |values: &[usize]| values.get(usize::try_from(k).ok()?.checked_sub(1)?).copied();
    match (d, k) {
        (_, 1) => Some(d),
        (_, 2) => Some(3 * d / 2),
        (2, _) => nth(&[2, 3, 4, 4, 5, 6, 6, 7, 8, 8]),
        (3, _) => nth(&[3, 4, 6, 7, 9, 10]),
        (4, 3) => Some(8),
        (5, 3) => Some(10),
        _ => None,
    }
}

/// A proved upper bound on the monotone diameter in the box, and the name of its proof.
///
/// Neither `dk` nor any bound on the undirected diameter is one.
pub fn upper_bound(d: usize, k: u64) -> Result<(u128, &'static str)> {
    Ok(match (d, k) {
        (_, 1) => (d as u128, "0/1"),
        (2, _) => (longest_polygon(k)?.length() as u128, "plane"),
        (3, 2) => (by_census(d, k)?, "census"),
        (_, 2) => (3 * d as u128, "Thm 1.1"),
        _ => (most_vertices(d, k)? - 1, "vertices"),
    })
}

fn by_census(d: usize, k: u64) -> Result<u128> {
    let census = Census::new(d, k)?;
    let polytopes =
        (0..census.part_count()).into_par_iter().flat_map_iter(|part| census.part(part));
    let values = polytopes.map(|(_, polytope)| {
        let outcome = worst_case(&polytope, Measure::MonotoneDiameter, u64::MAX)?;
        ensure!(outcome.exact, "the census is inconclusive");
        Ok(outcome.value)
    });
    values.try_reduce(|| 0, |a, b| Ok(a.max(b)))
}

/// The box is a stack of squares, and the vertices in each are in convex position. So each has at most
/// two on a line, and at most `2μ(2,k) + 1` in all.
fn most_vertices(d: usize, k: u64) -> Result<u128> {
    let side = u128::from(k) + 1;
    let in_square = (2 * side).min(2 * longest_polygon(k)?.length() as u128 + 1);
    (2..d).try_fold(in_square, |count, _| count.checked_mul(side)).context("the box is too large")
}
