//! The head of a search, and the parts that it leaves.

use std::collections::BTreeMap;
use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::room::Held;
use super::rounds::{LANES, QUOTA, Stack};
use super::{Checkpoint, Effort, Exploration, Fingerprint, Job, Search};

/// The work of the head.
pub(super) const HEAD: u64 = 60_000_000;
const PARTS: usize = 1024;
/// Parts get this many nodes each if there are enough, which evens out their sizes.
const NODES_PER_PART: usize = 8;

/// The work at a part's first milestone. Each later one has a quarter more.
const FIRST_MILESTONE: u64 = 4_000_000;

impl Job<'_> {
    /// The exploration of a measure that needs no search.
    pub fn blank(&self) -> Exploration {
        let origin = self.subject.clone().map(|subject| (subject, self.shard));
        Exploration { origin, cancelled: self.is_cancelled(), ..Exploration::default() }
    }

    /// Explores the shard's share of the tree.
    pub fn explore<S: Search>(&self, search: &S) -> Exploration {
        let mut found = self.blank();
        let roots = search.roots().into_iter().rev().map(|node| (0, Held::new(search, node)));
        let roots: Stack<S> = roots.collect();
        self.room.add(roots.iter().map(|(_, root)| root.bytes).sum());
        let quota = QUOTA.min(self.budget.div_ceil(LANES as u64));
        found.head = Effort { work: search.setup_work(), ..Effort::wanting(self.wanted) };
        let limit = self.budget.min(HEAD + found.head.work);
        let mut rest = self.run(search, roots, &mut found.head, quota, limit, |_| ());
        self.widen(search, &mut rest, &mut found.head);
        if rest.is_empty() && !found.head.has_failed() {
            found.part_count = Some(0);
        } else if self.may_go_on(&found.head, self.budget) {
            let count = rest.len().min(PARTS);
            let mut stacks: Vec<Stack<S>> = (0..count).map(|_| Vec::new()).collect();
            rest.into_iter().enumerate().for_each(|(i, node)| stacks[i % count].push(node));
            found.part_count = Some(count);
            found.deal = self.deal(search, &found.head, &stacks);
            found.parts = self.explore_parts(search, &found, stacks);
        }
        if let Some(&refusal) = self.room.refusal.get() {
            // Stored, it is a shard with a part missing, which is searched again.
            let (refusal, part_count) = (Some(refusal), Some(1));
            return Exploration {
                origin: found.origin,
                refusal,
                part_count,
                ..Exploration::default()
            };
        }
        found.cancelled = self.cancelled.load(Relaxed);
        found
    }

    /// Expands the shallowest nodes, which hold most of the work, until no part would get too much of it.
    fn widen<S: Search>(&self, search: &S, nodes: &mut Stack<S>, head: &mut Effort) {
        let limit = self.budget.min(head.work.saturating_add(HEAD / 8));
        let mut serial = 0..;
        let mut file = |(depth, node)| ((depth, serial.next()), node);
        let mut by_depth: BTreeMap<_, Held<S::Node>> = nodes.drain(..).map(&mut file).collect();
        let enough = by_depth.len() + PARTS * NODES_PER_PART;
        while (1..enough).contains(&by_depth.len()) && self.may_go_on(head, limit) {
            let shallowest = std::iter::from_fn(|| by_depth.pop_first()).take(2 * LANES);
            let mut lanes: Vec<Stack<S>> =
                shallowest.map(|((depth, _), node)| vec![(depth, node)]).collect();
            // With no quota, a lane expands one node.
            self.round(search, &mut lanes, head, 0);
            by_depth.extend(lanes.into_iter().flatten().map(&mut file));
        }
        nodes.extend(by_depth.into_iter().map(|((depth, _), node)| (depth, node)));
    }

    /// A digest of all that the parts' findings rest on. It tells a changed search from the one that
    /// made a checkpoint, whatever their version numbers say.
    fn deal<S: Search>(&self, search: &S, head: &Effort, stacks: &[Stack<S>]) -> Option<String> {
        let mut print = Fingerprint::default();
        print.add((self.subject.as_ref()?, head));
        for stack in stacks {
            print.add(stack.len());
            stack.iter().for_each(|(_, held)| search.identify(&held.node, &mut print));
        }
        Some(print.finish())
    }

    /// The shard's parts in order, up to the first that does not fit the budget.
    fn explore_parts<S: Search>(
        &self,
        search: &S,
        dealer: &Exploration,
        stacks: Vec<Stack<S>>,
    ) -> Vec<Checkpoint> {
        let mut own =
            stacks.into_iter().enumerate().filter(|(index, _)| self.shard.owns(*index)).peekable();
        let mut parts = Vec::new();
        let mut left = self.budget.saturating_sub(dealer.head.work);
        let mut batch_size = 1;
        while own.peek().is_some() && !self.is_cancelled() {
            let batch: Vec<_> = own.by_ref().take(batch_size).collect();
            let explore = |(index, stack)| self.explore_part(search, dealer, index, stack, left);
            let explored: Vec<Checkpoint> =
                batch.into_par_iter().with_max_len(1).map(explore).collect();
            let mut largest = 1;
            for done in explored {
                let whole = done.whole.as_ref().filter(|whole| !whole.has_failed());
                let work = whole.map(|whole| whole.work).filter(|&work| work <= left);
                parts.push(done);
                let Some(work) = work else { return parts };
                left -= work;
                largest = largest.max(work);
            }
            // Batches affect only the time: large ones keep the cores busy, small ones waste little at the budget.
            let affordable = usize::try_from(left / largest / 2).unwrap_or(usize::MAX);
            batch_size =
                (2 * batch_size).min(affordable).clamp(1, 8 * rayon::current_num_threads());
        }
        parts
    }

    fn explore_part<S: Search>(
        &self,
        search: &S,
        Exploration { head, part_count, deal, .. }: &Exploration,
        index: usize,
        stack: Stack<S>,
        limit: u64,
    ) -> Checkpoint {
        let observer = if deal.is_some() { self.observer } else { &() };
        let is_ours =
            |done: &Checkpoint| (done.index, &done.deal) == (index, deal) && done.whole.is_some();
        if let Some(done) = observer.earlier(index).filter(is_ours) {
            return done;
        }
        let mut milestones: Vec<Effort> = Vec::new();
        let note = |so_far: &Effort| {
            let due = milestones.last().map_or(FIRST_MILESTONE, |last| last.work + last.work / 4);
            milestones.extend((so_far.work >= due).then(|| so_far.clone()));
        };
        let mut effort = Effort::wanting(head.findings.wanted);
        let rest = self.run(search, stack, &mut effort, QUOTA, limit, note);
        self.room.add(-rest.iter().map(|(_, held)| held.bytes).sum::<i64>());
        let failed = effort.has_failed();
        let whole = (rest.is_empty() || failed).then_some(effort);
        let done = Checkpoint { index, whole, milestones, deal: deal.clone() };
        if rest.is_empty() && !failed {
            observer.finished(&done, part_count.unwrap_or(0));
        }
        done
    }
}
