//! The longest walks for the worst and for the best `σ`, by branching on the steps from each start.

use std::collections::VecDeque;

use super::orders::{Order, Orders, Prefix};
use crate::engine::{Findings, Fingerprint, Search};
use crate::symmetry::Orbits;
use crate::witness::Lead;
use crate::{Fault, work};

/// A node extends at most this many walks, so that none outlasts the budget.
const WALKS_PER_NODE: usize = 1024;

/// The longest walk, over all starts and all `σ`.
pub(crate) struct WorstSigma<'a>(pub Orders<'a>, pub Orbits);

impl Search for WorstSigma<'_> {
    type Node = Prefix;

    fn roots(&self) -> Vec<Prefix> {
        self.1.representatives().into_iter().map(Prefix::at).collect()
    }

    fn setup_work(&self) -> u64 {
        self.1.work
    }

    fn expand(
        &self,
        prefix: Prefix,
        findings: &mut Findings,
        children: &mut Vec<Prefix>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        if prefix.length >= findings.wanted {
            let lost = || Fault::Unconfirmed(format!("no sigma gives the walk {prefix:?}"));
            let order = self.0.continuing(&prefix).ok_or_else(lost)?;
            findings.record(Lead::lexicographic(prefix.length, prefix.start, &order));
        }
        children.extend(self.0.steps(&prefix, work));
        Ok(())
    }

    fn bytes(&self, prefix: &Prefix) -> u64 {
        prefix.bytes()
    }

    fn identify(&self, prefix: &Prefix, print: &mut Fingerprint) {
        print.add(prefix);
    }
}

/// The longest walk over all starts, with the best `σ` for each.
pub(crate) struct BestSigma<'a>(pub Orders<'a>);

/// A breadth-first search from one start: the walks that are still to be tried, the shortest first.
type Queue = VecDeque<Prefix>;

impl BestSigma<'_> {
    /// The leading coordinates of a `σ` with the shortest walk from `start`.
    pub fn at(&self, start: usize) -> Order {
        let mut queue = Queue::from([Prefix::at(start)]);
        loop {
            if let Some((_, order)) = self.advance(&mut queue, &mut 0) {
                return order;
            }
        }
    }

    /// Takes some of the shortest walks from the queue. Returns the first that some `σ` ends, or else extends them.
    fn advance(&self, queue: &mut Queue, work: &mut u64) -> Option<(Prefix, Order)> {
        let count = queue.partition_point(|prefix| prefix.length == queue[0].length);
        let shortest: Vec<Prefix> = queue.drain(..count.min(WALKS_PER_NODE)).collect();
        *work += work::TRY_STOPPING * shortest.len() as u64;
        let ended = shortest.iter().find_map(|walk| Some((walk, self.0.stopping(walk)?)));
        if ended.is_none() {
            queue.extend(shortest.iter().flat_map(|prefix| self.0.steps(prefix, work)));
        }
        ended.map(|(walk, order)| (walk.clone(), order))
    }
}

impl Search for BestSigma<'_> {
    type Node = Queue;

    fn roots(&self) -> Vec<Queue> {
        self.0.starts().map(|prefix| Queue::from([prefix])).collect()
    }

    fn expand(
        &self,
        mut queue: Queue,
        findings: &mut Findings,
        children: &mut Vec<Queue>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        match self.advance(&mut queue, work) {
            Some((walk, _)) if walk.length < findings.wanted => {}
            Some((walk, order)) => {
                findings.record(Lead::lexicographic(walk.length, walk.start, &order));
            }
            None => children.push(queue),
        }
        Ok(())
    }

    fn bytes(&self, queue: &Queue) -> u64 {
        queue.len() as u64
            * queue.back().map_or(0, |last| size_of::<Prefix>() as u64 + last.bytes())
    }

    fn identify(&self, queue: &Queue, print: &mut Fingerprint) {
        print.add(queue);
    }
}
