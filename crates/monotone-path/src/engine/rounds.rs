//! Rounds on lanes: the parallelism within the head, and within one part.

use rayon::prelude::*;

use super::room::{Held, Room};
use super::{Effort, Job, Search};

pub(super) const LANES: usize = 32;
/// The work of one lane in one round.
pub(super) const QUOTA: u64 = 30_000;

/// A lane may grow by so much before it tells the others.
const UNCOUNTED_BYTES: i64 = 1 << 20;

/// A node and its depth in the tree.
pub(super) type Stack<S> = Vec<(u32, Held<<S as Search>::Node>)>;

impl Job<'_> {
    /// Adds rounds to `total` until the stack is done or the job must stop, and returns the nodes that are left.
    pub(super) fn run<S: Search>(
        &self,
        search: &S,
        stack: Stack<S>,
        total: &mut Effort,
        quota: u64,
        limit: u64,
        mut after_round: impl FnMut(&Effort),
    ) -> Stack<S> {
        let mut lanes = vec![stack];
        loop {
            let before = total.work;
            self.round(search, &mut lanes, total, quota);
            self.observer.worked(total.work - before);
            after_round(total);
            lanes.retain(|lane| !lane.is_empty());
            if lanes.is_empty() || !self.may_go_on(total, limit) {
                return lanes.into_iter().flatten().collect();
            }
            share_out(&mut lanes);
        }
    }

    pub(super) fn may_go_on(&self, total: &Effort, limit: u64) -> bool {
        total.work < limit && !total.has_failed() && !self.is_cancelled()
    }

    /// Lets each lane work for `quota`, and adds their findings to `total` in the order of the lanes.
    pub(super) fn round<S: Search>(
        &self,
        search: &S,
        lanes: &mut [Stack<S>],
        total: &mut Effort,
        quota: u64,
    ) {
        let wanted = total.findings.wanted;
        let descend = |lane: &mut Stack<S>| match self.is_cancelled() {
            true => Effort::default(),
            false => descend(search, lane, wanted, quota, &self.room),
        };
        let found: Vec<Effort> = match lanes {
            [only] => vec![descend(only)],
            many => many.par_iter_mut().with_max_len(1).map(descend).collect(),
        };
        found.into_iter().for_each(|effort| total.absorb(effort));
    }
}

/// Depth-first search for one quota, and at least one node.
fn descend<S: Search>(
    search: &S,
    stack: &mut Stack<S>,
    wanted: u32,
    quota: u64,
    room: &Room,
) -> Effort {
    let mut effort = Effort::wanting(wanted);
    let mut children = Vec::new();
    let mut growth = 0;
    while let Some((depth, Held { node, bytes })) = stack.pop() {
        effort.work += 1;
        let expanded = search.expand(node, &mut effort.findings, &mut children, &mut effort.work);
        growth -= bytes;
        for child in children.drain(..).map(|child| Held::new(search, child)) {
            growth += child.bytes;
            stack.push((depth + 1, child));
        }
        if let Err(fault) = expanded {
            effort.findings.fault = Some(fault);
        }
        let is_full = growth > UNCOUNTED_BYTES && !room.add(std::mem::take(&mut growth));
        if effort.work >= quota || effort.has_failed() || is_full {
            break;
        }
    }
    room.add(growth);
    effort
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
