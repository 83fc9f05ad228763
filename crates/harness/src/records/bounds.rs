//! What is published and what is proved about a box.

use shadows_extremal::longest_polygon;
use shadows_monotone_path::Measure::MonotoneDiameter;

use crate::census::census;
use crate::error::{ErrorKind, OrFail, Result};
use crate::experiment::{Command, Experiment};
use crate::study::Study;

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
    let study = Study { paper: Some(Vec::new()), ..Study::of_measures([MonotoneDiameter]) };
    let results = census(&Experiment::new(Command::Census, d as u64, k, study), None, &())?;
    let lengths = results.counts.overall(MonotoneDiameter);
    let longest = lengths.longest.filter(|_| lengths.at_least.is_empty());
    longest
        .map(|(value, _)| value.into())
        .or_fail(ErrorKind::Internal, "the census is inconclusive")
}

/// The box is a stack of squares, and the vertices in each are in convex position. So each has at most
/// two on a line, and at most `2μ(2,k) + 1` in all.
fn most_vertices(d: usize, k: u64) -> Result<u128> {
    let side = u128::from(k) + 1;
    let in_square = (2 * side).min(2 * longest_polygon(k)?.length() as u128 + 1);
    (2..d)
        .try_fold(in_square, |count, _| count.checked_mul(side))
        .or_fail(ErrorKind::Request, "the box is too large")
}
