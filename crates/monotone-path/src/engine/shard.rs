//! Shares of a job.

use serde::{Deserialize, Serialize};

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
