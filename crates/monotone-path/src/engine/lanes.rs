//! Rounds on lanes: the parallelism within the head, and within one part.

use rayon::prelude::*;

use super::{Observer, Part, Search, Tally};

pub(super) const LANES: usize = 32;
/// The work of one lane in one round.
pub(super) const QUOTA: u64 = 30_000;

/// A node and its depth in the tree.
pub(super) type Stack<S> = Vec<(u32, <S as Search>::Node)>;

/// Runs rounds until the stack is done or `limit` is reached, and returns the nodes that are left.
pub(super) fn run<S: Search>(
    search: &S,
    stack: Stack<S>,
    wanted: u32,
    quota: u64,
    limit: u64,
    after_round: &mut dyn FnMut(&Part),
    observer: &dyn Observer,
) -> (Part, Stack<S>) {
    let mut total = Part { work: 0, tally: Tally::wanting(wanted) };
    let mut lanes = vec![stack];
    loop {
        let wanted = total.tally.wanted;
        let round = |lane: &mut Stack<S>| descend(search, lane, wanted, quota);
        let found: Vec<Part> = match &mut lanes[..] {
            [only] => vec![round(only)],
            many => many.par_iter_mut().with_max_len(1).map(round).collect(),
        };
        let before = total.work;
        found.into_iter().for_each(|part| total.absorb(part));
        observer.worked(total.work - before);
        after_round(&total);
        lanes.retain(|lane| !lane.is_empty());
        if lanes.is_empty() || total.work >= limit {
            return (total, lanes.into_iter().flatten().collect());
        }
        share_out(&mut lanes);
    }
}

/// Depth-first search for one quota.
pub(super) fn descend<S: Search>(
    search: &S,
    stack: &mut Stack<S>,
    wanted: u32,
    quota: u64,
) -> Part {
    let mut part = Part { work: 0, tally: Tally::wanting(wanted) };
    let mut children = Vec::new();
    while let Some((depth, node)) = stack.pop() {
        part.work += 1 + search.expand(node, &mut part.tally, &mut children);
        stack.extend(children.drain(..).map(|child| (depth + 1, child)));
        if part.work >= quota {
            break;
        }
    }
    part
}

/// Fills idle lanes with every other node of the fullest ones.
fn share_out<T>(lanes: &mut Vec<Vec<T>>) {
    for _ in lanes.len()..LANES.min(4 * lanes.len()) {
        let Some(fullest) =
            lanes.iter_mut().max_by_key(|lane| lane.len()).filter(|lane| lane.len() > 1)
        else {
            return;
        };
        let mut odd = [false, true].into_iter().cycle();
        let stolen = fullest.extract_if(.., |_| odd.next() == Some(true)).collect();
        lanes.push(stolen);
    }
}
