//! Runs a branching search on all cores, with a result that depends on the budget alone.
//!
//! The search runs in *rounds* on a fixed number of *lanes*. In a round each lane works through its
//! own stack for a fixed quota. Between rounds the lanes pool their findings and share out the nodes.
//! No thread ever sees another's timing.
//!
//! What is left after a short *head* is dealt into independent *parts*. Any machine can repeat the
//! head and take some of the parts, and the parts that count are the first ones that fit the budget.
//! The next one counts up to its last milestone that fits.

mod lanes;
mod parts;
mod shard;

use serde::{Deserialize, Serialize};

pub use self::parts::{Checkpoint, Exploration};
pub(crate) use self::parts::{explore, join};
pub use self::shard::Shard;
use crate::witness::Lead;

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
