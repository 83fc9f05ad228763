//! Runs a branching search on all cores, with a result that depends on the budget alone.
//!
//! The search runs in *rounds* on a fixed number of *lanes*. In a round each lane works through its
//! own stack for a fixed quota. Between rounds the lanes pool their findings and share out the nodes.
//! No thread ever sees another's timing.
//!
//! What is left after a short *head* is dealt into independent *parts*. Any machine can repeat the
//! head and take some of the parts, and the parts that count are the first ones that fit the budget.
//! The next one counts up to its last milestone that fits.

mod estimate;
mod exploration;
mod fingerprint;
mod parts;
mod room;
mod rounds;
mod shard;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use serde::{Deserialize, Serialize};
use shadows_geometry::memory::Meter;

pub use self::exploration::{Checkpoint, Exploration};
pub(crate) use self::exploration::{Joined, join};
pub(crate) use self::fingerprint::{Fingerprint, Subject};
use self::room::Room;
pub(crate) use self::room::share;
pub use self::shard::Shard;
use crate::Fault;
use crate::symmetry::Invariance;
use crate::witness::Lead;

/// A tree of cases.
pub(crate) trait Search: Sync {
    type Node: Send;

    /// The cases to begin with.
    fn roots(&self) -> Vec<Self::Node>;

    /// What it cost to set the search up, beyond a few passes over the graph.
    fn setup_work(&self) -> u64 {
        0
    }

    /// Settles `node` or pushes the cases that it falls into, the first to visit last. Adds the cost to `work`.
    fn expand(
        &self,
        node: Self::Node,
        findings: &mut Findings,
        children: &mut Vec<Self::Node>,
        work: &mut u64,
    ) -> Result<(), Fault>;

    /// About the memory that `node` holds on the heap, with its [`share`] of what it has in common with others.
    fn bytes(&self, node: &Self::Node) -> u64;

    /// Adds to `print` all that says which case `node` is.
    fn identify(&self, node: &Self::Node, print: &mut Fingerprint);
}

/// One shard's share of one search.
pub(crate) struct Job<'a> {
    /// `None` if the findings are concluded at once. Then no checkpoint is made or used.
    subject: Option<Subject>,
    pub budget: u64,
    /// The symmetries that the search may use.
    pub invariance: Invariance,
    /// Walks with fewer steps are of no interest.
    pub wanted: u32,
    shard: Shard,
    observer: &'a dyn Observer,
    cancelled: AtomicBool,
    room: Room,
}

impl<'a> Job<'a> {
    pub fn new(
        subject: Option<Subject>,
        budget: u64,
        shard: Shard,
        observer: &'a dyn Observer,
    ) -> Self {
        let (invariance, cancelled) = (Invariance::None, AtomicBool::new(false));
        Self {
            subject,
            budget,
            invariance,
            wanted: 0,
            shard,
            observer,
            cancelled,
            room: Room::default(),
        }
    }

    /// Holds the open nodes to a memory limit.
    pub fn within(mut self, meter: Meter) -> Self {
        self.room.meter = Some(meter);
        self
    }

    /// Whether the observer or the memory limit has ended the job. One yes is final, since a lane may have
    /// skipped work for it.
    pub fn is_cancelled(&self) -> bool {
        if self.observer.cancelled() || self.room.refusal.get().is_some() {
            self.cancelled.store(true, Relaxed);
        }
        self.cancelled.load(Relaxed)
    }
}

/// What a search has found.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Findings {
    /// The length that a walk must have to be worth recording.
    #[serde(skip)]
    pub wanted: u32,
    pub lead: Option<Lead>,
    /// The number of orientations, by their longest monotone distance.
    pub histogram: Vec<u128>,
    /// The first failed check, which ends the search.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fault: Option<Fault>,
}

impl Findings {
    pub fn record(&mut self, lead: Lead) {
        if self.lead.as_ref().is_none_or(|known| known.length < lead.length) {
            self.wanted = self.wanted.max(lead.length.saturating_add(1));
            self.lead = Some(lead);
        }
    }

    pub fn count(&mut self, distance: usize, orientations: u128) {
        self.histogram.resize(self.histogram.len().max(distance + 1), 0);
        self.histogram[distance] += orientations;
    }
}

/// Some work, and what it has found.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
struct Effort {
    work: u64,
    #[serde(rename = "tally")]
    findings: Findings,
}

impl Effort {
    fn wanting(wanted: u32) -> Self {
        Self { work: 0, findings: Findings { wanted, ..Findings::default() } }
    }

    fn absorb(&mut self, Self { work, findings }: Self) {
        self.work += work;
        findings.lead.into_iter().for_each(|lead| self.findings.record(lead));
        for (distance, count) in findings.histogram.into_iter().enumerate() {
            self.findings.count(distance, count);
        }
        self.findings.fault = self.findings.fault.take().or(findings.fault);
    }

    fn has_failed(&self) -> bool {
        self.findings.fault.is_some()
    }
}

/// Follows a search. Any closure on the amount of work is one, and `()` is one that does nothing.
pub trait Observer: Sync {
    /// Some more work has been done.
    fn worked(&self, work: u64);

    /// A stored checkpoint of `part`. The part is done again unless this very search made the checkpoint.
    fn earlier(&self, _part: usize) -> Option<Checkpoint> {
        None
    }

    /// One of the search's `parts` has been finished.
    fn finished(&self, _done: &Checkpoint, _parts: usize) {}

    /// Whether to give up, which ends in [`MeasureError::Cancelled`](crate::MeasureError::Cancelled).
    /// Every thread asks thousands of times a second, so it should be as cheap as reading a flag.
    fn cancelled(&self) -> bool {
        false
    }
}

impl<F: Fn(u64) + Sync> Observer for F {
    fn worked(&self, work: u64) {
        self(work);
    }
}

impl Observer for () {
    fn worked(&self, _: u64) {}
}
