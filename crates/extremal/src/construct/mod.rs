//! Polytopes whose long monotone paths are known without a search.

pub(crate) mod plane;
mod staircase;
mod zonotope;

use std::cmp::Reverse;

use itertools::{Itertools, iproduct};

use crate::error::check_searchable;
use crate::{BoxError, Example};

/// Zonotopes, longest polygons, staircases and the `known` examples, and their products, that have
/// dimension `d` and lie in `[0,k]^d`. The longest path comes first.
///
/// Zonotopes and products are kept small enough that a certificate can be checked in seconds.
///
/// # Errors
/// The box is empty or too large.
pub fn constructions(d: usize, k: u64, known: &[Example]) -> Result<Vec<Example>, BoxError> {
    check_searchable(d, k)?;
    let zonotopes = (1..=d).map(|d| zonotope::longest(d, k as i64));
    let polygon = plane::longest_polygon(k.min(plane::WIDEST))?;
    let staircases = (1..=d).filter_map(|d| staircase::longest(d, k as i64));
    // A staircase's length is capped, so in a wide box a narrower one comes closer to a bound in `k`.
    let narrower =
        (1..=k.ilog2()).filter_map(|halvings| staircase::longest(d, k as i64 >> halvings));
    let known = known.iter().filter(|example| example.width() <= k).cloned();
    let factors = zonotopes.chain([polygon]).chain(staircases).chain(narrower).chain(known);
    let factors = factors.map(Example::given_at_origin).collect_vec();

    let mut all = products(d, &factors);
    let plain =
        factors.into_iter().filter(|factor| factor.ambient_dim() == d && !all.contains(factor));
    all.extend(plain.collect_vec());
    all.sort_by_key(|example| Reverse(example.length()));
    Ok(all)
}

/// The longest products of dimension `d` of these factors, and the shorter ones that have fewer vertices.
/// The longest comes first, and a product may have just one factor.
pub fn products(d: usize, factors: &[Example]) -> Vec<Example> {
    // For each dimension, the products that no smaller one matches, each with a bound on its vertices.
    let mut best: Vec<Vec<(u64, Example)>> = vec![Vec::new()];
    for dim in 1..=d {
        let plain = factors.iter().filter(|factor| factor.ambient_dim() == dim);
        let mut all = plain.map(|factor| (factor.size(), factor.clone())).collect_vec();
        for low in 1..=dim / 2 {
            for ((a, left), (b, right)) in iproduct!(&best[low], &best[dim - low]) {
                let size = a.saturating_mul(*b);
                all.extend(
                    is_checkable(size, left.length() + right.length())
                        .then(|| (size, left.times(right))),
                );
            }
        }
        all.sort_by_key(|(size, example)| (*size, Reverse(example.length())));
        all.dedup_by(|later, earlier| later.1.length() <= earlier.1.length());
        best.push(all);
    }
    best.swap_remove(d).into_iter().rev().map(|(_, example)| example).collect()
}

/// A checker visits each vertex, and solves a linear program for each of about `length` directions there.
fn is_checkable(vertices: u64, length: usize) -> bool {
    vertices.saturating_mul((length * length) as u64) <= 20_000_000
}
