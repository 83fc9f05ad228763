//! The longest monotone path, by splitting cones of objectives until no path can be too long.

use std::cmp::Reverse;

use itertools::Itertools;

use super::hull::Hull;
use crate::meter::Meter;
use crate::rays::Cone;
use crate::row::Row;
use crate::{Fault, VerifyError};

pub(super) fn check(hull: &Hull, at_most: usize, meter: &Meter) -> Result<(), VerifyError> {
    // A monotone path meets no vertex twice.
    for sink in (0..hull.vertex_count()).filter(|_| at_most < hull.vertex_count() - 1) {
        let rivals = hull.neighbours[sink].iter().copied();
        let cone = hull.preferring(sink, rivals, &Cone::whole(hull.dim()), meter)?;
        let mut open = vec![cone.ok_or(VerifyError::Unconfirmed)?];
        while let Some(cone) = open.pop() {
            meter.hold([open.len(), cone.bytes()])?;
            if let Some((u, v)) = edge_to_split(hull, &cone, at_most, meter)? {
                open.extend(hull.preferring(u, [v], &cone, meter)?);
                open.extend(hull.preferring(v, [u], &cone, meter)?);
            }
        }
    }
    Ok(())
}

/// An edge that the objectives of `cone` disagree on, or `None` if none of them has a path that is too long.
///
/// The vertices are ranked by one objective. An edge that others take downward joins all ranks between its ends
/// into a block. No monotone path returns to a block, so the heaviest chain of blocks bounds its vertices.
fn edge_to_split(
    hull: &Hull,
    cone: &Cone,
    at_most: usize,
    meter: &Meter,
) -> Result<Option<(usize, usize)>, VerifyError> {
    let (count, objective) = (hull.vertex_count(), cone.interior_point());
    let centre = Row::new(&objective);
    meter.spend([count + hull.edge_count(), 4 * hull.dot_work + cone.work(&centre)])?;
    // The vertices are in lexicographic order, so ties fall as for some objective nearby.
    let order = (0..count).sorted_by_cached_key(|&v| hull.value(&centre, v)).collect_vec();
    let mut rank = vec![0; count];
    order.iter().enumerate().for_each(|(r, &v)| rank[v] = r);
    let below =
        |r: usize| hull.neighbours[order[r]].iter().map(|&u| rank[u]).filter(move |&s| s < r);

    let mut longest = vec![0; count];
    for r in 0..count {
        longest[r] = below(r).map(|s| longest[s] + 1).max().unwrap_or(0);
    }
    if longest[count - 1] > at_most {
        let (steps, objective) = (longest[count - 1], hull.show_objective(objective));
        let text = format!("near the objective {objective}, a monotone path has {steps} steps");
        return Err(Fault::Exceeded(text).into());
    }

    // The lowest rank that an open edge joins each rank to.
    let is_open = |r: usize, s: usize| cone.allows(&hull.step(order[r], order[s]));
    let lowest =
        (0..count).map(|r| below(r).sorted().find(|&s| is_open(r, s)).unwrap_or(r)).collect_vec();
    let (mut first_of_block, mut first) = (vec![0; count], count);
    let mut blocks = Vec::new();
    let mut end = count;
    for r in (0..count).rev() {
        first = first.min(lowest[r]);
        if first == r {
            first_of_block[r..end].fill(r);
            blocks.push(r..end);
            end = r;
        }
    }
    // By the first rank of a block: the vertices of the heaviest chain that ends in it, and its widest open edge.
    let mut chains = vec![(0, None); count];
    for block in blocks.into_iter().rev() {
        let earlier = block.clone().flat_map(below).filter(|&s| s < block.start);
        let (weight, edge) = earlier.map(|s| chains[first_of_block[s]]).max().unwrap_or_default();
        let own =
            block.clone().filter(|&r| lowest[r] < r).map(|r| (r - lowest[r], Reverse(r))).max();
        chains[block.start] = (weight + block.len(), edge.max(own));
    }
    let (weight, edge) = chains.into_iter().max().unwrap_or_default();
    if weight <= at_most + 1 {
        return Ok(None);
    }
    let (_, Reverse(r)) = edge.ok_or(VerifyError::Unconfirmed)?;
    Ok(Some((order[r], order[lowest[r]])))
}
