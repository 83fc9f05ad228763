//! The count of the memory that a search's open nodes take.

use std::sync::atomic::{AtomicI64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use shadows_geometry::OverMemory;
use shadows_geometry::memory::Meter;

use super::Search;

/// A node, and what it was counted as. Its share of what it has in common with others changes later.
pub(super) struct Held<N> {
    pub node: N,
    pub bytes: i64,
}

impl<N> Held<N> {
    pub fn new(search: &impl Search<Node = N>, node: N) -> Self {
        Self { bytes: (size_of::<Self>() as u64 + search.bytes(&node)) as i64, node }
    }
}

/// One owner's share of the `bytes` of a shared value.
pub(crate) fn share<T>(shared: &Arc<T>, bytes: u64) -> u64 {
    bytes / Arc::strong_count(shared) as u64
}

/// All threads of a search add to one count.
#[derive(Default)]
pub(super) struct Room {
    pub meter: Option<Meter>,
    held: AtomicI64,
    pub refusal: OnceLock<OverMemory>,
}

impl Room {
    /// Counts `bytes` more, or fewer. Returns whether the search has always had room.
    pub fn add(&self, bytes: i64) -> bool {
        let held = (self.held.fetch_add(bytes, Relaxed) + bytes).max(0) as u64;
        if let Some(Err(refusal)) = self.meter.map(|meter| meter.check_room(held)) {
            self.refusal.get_or_init(|| refusal);
        }
        self.refusal.get().is_none()
    }
}
