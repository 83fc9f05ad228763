//! Runs a branching search on all cores, with a result that depends on the budget alone.
//!
//! The search runs in *rounds* on a fixed number of *lanes*. In a round each lane works through its
//! own stack for a fixed quota. Between rounds the lanes pool their findings and share out the nodes.
//! No thread ever sees another's timing.
//!
//! What is left after a short *head* is dealt into independent *parts*. Any machine can repeat the
//! head and take some of the parts, and the parts that count are the first ones that fit the budget.

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use crate::witness::Lead;

const LANES: usize = 32;
const QUOTA: u64 = 30_000;
const HEAD: u64 = 60_000_000;
const PARTS: usize = 1024;
/// Parts get this many nodes each if there are enough, which evens out their sizes.
const NODES_PER_PART: usize = 8;

/// A tree of cases.
pub(crate) trait Search: Sync {
    type Node: Send;

    /// The cases to begin with.
    fn roots(&self) -> Vec<Self::Node>;

    /// Settles `node` or pushes the cases that it falls into, the first to visit last. Returns the work done.
    fn expand(&self, node: Self::Node, tally: &mut Tally, children: &mut Vec<Self::Node>) -> u64;
}

/// What a search has found.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Tally {
    /// The length that a walk must have to be worth recording.
    #[serde(skip)]
    pub wanted: u32,
    pub lead: Option<Lead>,
    /// The number of orientations, by their longest monotone distance.
    pub histogram: Vec<u128>,
}

impl Tally {
    pub fn record(&mut self, lead: Lead) {
        if self.lead.as_ref().is_none_or(|known| known.length < lead.length) {
            self.wanted = self.wanted.max(lead.length + 1);
            self.lead = Some(lead);
        }
    }

    pub fn count(&mut self, distance: usize, orientations: u128) {
        self.histogram.resize(self.histogram.len().max(distance + 1), 0);
        self.histogram[distance] += orientations;
    }

    fn absorb(&mut self, other: Self) {
        other.lead.into_iter().for_each(|lead| self.record(lead));
        other
            .histogram
            .into_iter()
            .enumerate()
            .for_each(|(distance, count)| self.count(distance, count));
    }

    fn wanting(wanted: u32) -> Self {
        Self { wanted, ..Self::default() }
    }
}

/// One of several equal shares of a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    /// The only share of an undivided job.
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// Share `index` of `count`, if `1 ≤ index ≤ count`.
    pub fn new(index: usize, count: usize) -> Option<Self> {
        (1..=count).contains(&index).then_some(Self { index, count })
    }

    /// Which share this is, from 1.
    pub fn index(self) -> usize {
        self.index
    }

    /// The number of shares.
    pub fn count(self) -> usize {
        self.count
    }

    /// Whether item number `item`, from 0, falls to this share.
    pub fn owns(self, item: usize) -> bool {
        item % self.count == self.index - 1
    }
}

/// One shard's findings on one measure of one polytope. It can be stored, and means nothing until concluded.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Exploration {
    head: Part,
    /// How many parts the head left. `None` if the budget ran out in the head.
    part_count: Option<usize>,
    parts: Vec<Checkpoint>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Part {
    work: u64,
    tally: Tally,
}

impl Part {
    fn absorb(&mut self, other: Self) {
        self.work += other.work;
        self.tally.absorb(other.tally);
    }
}

/// A finished part of a long search. Stored, it spares a later run of the same search that part.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Checkpoint(usize, Part);

impl Checkpoint {
    /// The number of the part, from 0.
    pub fn part(&self) -> usize {
        self.0
    }
}

/// Follows a search. Any closure on the amount of work is one.
pub trait Observer: Sync {
    /// Some more work has been done.
    fn worked(&self, work: u64);

    /// The checkpoint of `part`, if this version of the library made one for the same polytope and measure.
    /// The budget must have been the same too.
    fn earlier(&self, _part: usize) -> Option<Checkpoint> {
        None
    }

    /// One of the search's `parts` has been finished.
    fn finished(&self, _done: &Checkpoint, _parts: usize) {}
}

impl<F: Fn(u64) + Sync> Observer for F {
    fn worked(&self, work: u64) {
        self(work);
    }
}

/// A node and its depth in the tree.
type Stack<S> = Vec<(u32, <S as Search>::Node)>;

/// Explores `shard`'s share of the tree.
pub(crate) fn explore<S: Search>(
    search: &S,
    budget: u64,
    shard: Shard,
    observer: &dyn Observer,
) -> Exploration {
    let roots = search.roots().into_iter().rev().map(|node| (0, node)).collect();
    let (mut head, mut rest) =
        run(search, roots, 0, QUOTA.min(budget.div_ceil(LANES as u64)), HEAD.min(budget), observer);
    widen(search, &mut rest, &mut head, budget);
    if !rest.is_empty() && head.work >= budget {
        return Exploration { head, part_count: None, parts: Vec::new() };
    }
    let part_count = rest.len().min(PARTS);
    let mut stacks: Vec<Stack<S>> = (0..part_count).map(|_| Vec::new()).collect();
    rest.into_iter().enumerate().for_each(|(i, node)| stacks[i % part_count].push(node));
    let mut own = stacks.into_iter().enumerate().filter(|(index, _)| shard.owns(*index));

    let mut parts = Vec::new();
    let mut left = budget.saturating_sub(head.work);
    let mut batch_size = 1;
    'parts: loop {
        let batch: Vec<_> = own.by_ref().take(batch_size).collect();
        let explore_part = |(index, stack)| {
            observer.earlier(index).or_else(|| {
                let (part, rest) = run(search, stack, head.tally.wanted, QUOTA, left, observer);
                rest.is_empty()
                    .then_some(Checkpoint(index, part))
                    .inspect(|done| observer.finished(done, part_count))
            })
        };
        let finished: Vec<_> = batch.into_par_iter().with_max_len(1).map(explore_part).collect();
        let Some(largest) = finished.iter().flatten().map(|done| done.1.work).max() else { break };
        for done in finished {
            let Some(done) = done.filter(|done| done.1.work <= left) else { break 'parts };
            left -= done.1.work;
            parts.push(done);
        }
        // Batches affect only the time: large ones keep the cores busy, small ones waste little at the budget.
        let affordable = usize::try_from(left / largest.max(1) / 2).unwrap_or(usize::MAX);
        batch_size = (2 * batch_size).min(affordable).clamp(1, 8 * rayon::current_num_threads());
    }
    Exploration { head, part_count: Some(part_count), parts }
}

/// The findings of all shards, and whether they cover the whole tree. `None` if they are not of one search.
pub(crate) fn join(explorations: Vec<Exploration>, budget: u64) -> Option<(Tally, bool)> {
    let Exploration { head, part_count, .. } = explorations.first()?.clone();
    let agrees = |other: &Exploration| {
        (other.head.work, &other.head.tally.lead, other.part_count)
            == (head.work, &head.tally.lead, part_count)
    };
    if !explorations.iter().all(agrees) {
        return None;
    }
    let mut parts: BTreeMap<usize, Part> = explorations
        .into_iter()
        .flat_map(|shard| shard.parts)
        .map(|Checkpoint(index, part)| (index, part))
        .collect();
    let Part { mut work, mut tally } = head;
    for index in 0..part_count.unwrap_or(0) {
        let Some(part) =
            parts.remove(&index).filter(|part| work.saturating_add(part.work) <= budget)
        else {
            return Some((tally, false));
        };
        work += part.work;
        tally.absorb(part.tally);
    }
    Some((tally, part_count.is_some()))
}

/// Runs rounds until the stack is done or `limit` is reached, and returns the nodes that are left.
fn run<S: Search>(
    search: &S,
    stack: Stack<S>,
    wanted: u32,
    quota: u64,
    limit: u64,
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
        lanes.retain(|lane| !lane.is_empty());
        if lanes.is_empty() || total.work >= limit {
            return (total, lanes.into_iter().flatten().collect());
        }
        share_out(&mut lanes);
    }
}

/// Depth-first search for one quota.
fn descend<S: Search>(search: &S, stack: &mut Stack<S>, wanted: u32, quota: u64) -> Part {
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
