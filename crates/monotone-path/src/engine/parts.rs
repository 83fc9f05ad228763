//! The head of a search, the parts that it leaves, and how their findings are joined.

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::lanes::{LANES, QUOTA, Stack, descend, run};
use super::{Observer, Part, Search, Shard, Tally};

/// The work of the head.
const HEAD: u64 = 60_000_000;
const PARTS: usize = 1024;
/// Parts get this many nodes each if there are enough, which evens out their sizes.
const NODES_PER_PART: usize = 8;

/// The work at a part's first milestone. Each later one has a quarter more.
const FIRST_MILESTONE: u64 = 4_000_000;

/// One shard's findings on one measure of one polytope. It can be stored, and means nothing until concluded.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Exploration {
    head: Part,
    /// How many parts the head left. `None` if the budget ran out in the head.
    part_count: Option<usize>,
    parts: Vec<Checkpoint>,
}

/// A finished part of a long search. Stored, it spares a later run of the same search that part.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Checkpoint {
    index: usize,
    /// `None` if it was stopped at the budget.
    whole: Option<Part>,
    /// Its findings at fixed amounts of work. A shard cannot know how much of the budget the earlier parts leave.
    milestones: Vec<Part>,
}

impl Checkpoint {
    /// The number of the part, from 0.
    pub fn part(&self) -> usize {
        self.index
    }
}

/// Explores `shard`'s share of the tree.
pub(crate) fn explore<S: Search>(
    search: &S,
    budget: u64,
    shard: Shard,
    observer: &dyn Observer,
) -> Exploration {
    let roots = search.roots().into_iter().rev().map(|node| (0, node)).collect();
    let quota = QUOTA.min(budget.div_ceil(LANES as u64));
    let (mut head, mut rest) =
        run(search, roots, 0, quota, HEAD.min(budget), &mut |_| (), observer);
    widen(search, &mut rest, &mut head, budget);
    if !rest.is_empty() && head.work >= budget {
        return Exploration { head, part_count: None, parts: Vec::new() };
    }
    let part_count = rest.len().min(PARTS);
    let mut stacks: Vec<Stack<S>> = (0..part_count).map(|_| Vec::new()).collect();
    rest.into_iter().enumerate().for_each(|(i, node)| stacks[i % part_count].push(node));
    let mut own = stacks.into_iter().enumerate().filter(|(index, _)| shard.owns(*index)).peekable();

    let mut parts = Vec::new();
    let mut left = budget.saturating_sub(head.work);
    let mut batch_size = 1;
    'parts: while own.peek().is_some() {
        let batch: Vec<_> = own.by_ref().take(batch_size).collect();
        let explore = |(index, stack)| {
            observer.earlier(index).unwrap_or_else(|| {
                let done = explore_part(search, index, stack, head.tally.wanted, left, observer);
                if done.whole.is_some() {
                    observer.finished(&done, part_count);
                }
                done
            })
        };
        let explored: Vec<Checkpoint> =
            batch.into_par_iter().with_max_len(1).map(explore).collect();
        let mut largest = 1;
        for done in explored {
            let work = done.whole.as_ref().map(|whole| whole.work).filter(|&work| work <= left);
            parts.push(done);
            let Some(work) = work else { break 'parts };
            left -= work;
            largest = largest.max(work);
        }
        // Batches affect only the time: large ones keep the cores busy, small ones waste little at the budget.
        let affordable = usize::try_from(left / largest / 2).unwrap_or(usize::MAX);
        batch_size = (2 * batch_size).min(affordable).clamp(1, 8 * rayon::current_num_threads());
    }
    Exploration { head, part_count: Some(part_count), parts }
}

fn explore_part<S: Search>(
    search: &S,
    index: usize,
    stack: Stack<S>,
    wanted: u32,
    limit: u64,
    observer: &dyn Observer,
) -> Checkpoint {
    let mut milestones: Vec<Part> = Vec::new();
    let mut note = |so_far: &Part| {
        if so_far.work
            >= milestones.last().map_or(FIRST_MILESTONE, |last| last.work + last.work / 4)
        {
            milestones.push(so_far.clone());
        }
    };
    let (part, rest) = run(search, stack, wanted, QUOTA, limit, &mut note, observer);
    Checkpoint { index, whole: rest.is_empty().then_some(part), milestones }
}

/// The findings of all shards, and whether they cover the whole tree. `None` if they are not all the shards of one search.
pub(crate) fn join(explorations: Vec<Exploration>, budget: u64) -> Option<(Tally, bool)> {
    let Exploration { head, part_count, .. } = explorations.first()?.clone();
    let agrees = |other: &Exploration| {
        (other.head.work, &other.head.tally.lead, other.part_count)
            == (head.work, &head.tally.lead, part_count)
    };
    if !explorations.iter().all(agrees) {
        return None;
    }
    let parts = explorations.into_iter().flat_map(|shard| shard.parts);
    let mut parts: BTreeMap<usize, Checkpoint> = parts.map(|done| (done.index, done)).collect();
    let mut total = head;
    for index in 0..part_count.unwrap_or(0) {
        let Checkpoint { whole, milestones, .. } = parts.remove(&index)?;
        let left = budget.saturating_sub(total.work);
        let Some(whole) = whole.filter(|whole| whole.work <= left) else {
            total.absorb(
                milestones.into_iter().rfind(|so_far| so_far.work <= left).unwrap_or_default(),
            );
            return Some((total.tally, false));
        };
        total.absorb(whole);
    }
    Some((total.tally, part_count.is_some()))
}

/// Expands the shallowest nodes, which hold most of the work, until no part would get too much of it.
fn widen<S: Search>(search: &S, nodes: &mut Stack<S>, head: &mut Part, budget: u64) {
    let limit = budget.min(head.work.saturating_add(HEAD / 8));
    let mut by_depth: BTreeMap<(u32, usize), S::Node> = BTreeMap::new();
    let mut serial = 0..;
    by_depth.extend(nodes.drain(..).zip(&mut serial).map(|((depth, node), i)| ((depth, i), node)));
    let enough = by_depth.len() + PARTS * NODES_PER_PART;
    while !by_depth.is_empty() && by_depth.len() < enough && head.work < limit {
        let shallowest = std::iter::from_fn(|| by_depth.pop_first()).take(2 * LANES);
        let mut lanes: Vec<Stack<S>> =
            shallowest.map(|((depth, _), node)| vec![(depth, node)]).collect();
        let wanted = head.tally.wanted;
        // With no quota, a lane expands one node.
        let found: Vec<Part> =
            lanes.par_iter_mut().map(|lane| descend(search, lane, wanted, 0)).collect();
        found.into_iter().for_each(|part| head.absorb(part));
        by_depth.extend(
            lanes
                .into_iter()
                .flatten()
                .zip(&mut serial)
                .map(|((depth, node), i)| ((depth, i), node)),
        );
    }
    nodes.extend(by_depth.into_iter().map(|((depth, _), node)| (depth, node)));
}
