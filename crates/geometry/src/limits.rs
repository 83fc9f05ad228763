//! The work and the memory that a polytope may take, and the count of both.

use std::fmt;

use crate::HullError;

/// The work that one hull or one measure may take unless the caller says otherwise.
/// A unit is about one short dot product.
pub const DEFAULT_BUDGET: u64 = 2_000_000_000;

/// The bytes that one polytope may take unless the caller says otherwise.
pub const DEFAULT_MEMORY: u64 = 1_000_000_000;

/// What a [`Polytope`](crate::Polytope) may cost.
///
/// Both are counted by formulas and not measured, so a polytope passes or fails alike on every
/// machine and for any number of threads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The work of the hull.
    pub budget: u64,
    /// The bytes in use at any [`Stage`]. The description is not counted, nor the scratch space of
    /// the levels, the diameter and the count of directions, which is at most about the polytope's
    /// own size for each thread.
    pub memory: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { budget: DEFAULT_BUDGET, memory: DEFAULT_MEMORY }
    }
}

impl Limits {
    /// Sets [`Limits::budget`].
    #[must_use]
    pub fn with_budget(self, budget: u64) -> Self {
        Self { budget, ..self }
    }

    /// Sets [`Limits::memory`].
    #[must_use]
    pub fn with_memory(self, memory: u64) -> Self {
        Self { memory, ..self }
    }
}

/// A part of a polytope that can be far larger than its description.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// The vertices, the facets and their incidences.
    Hull,
    /// The edges.
    Graph,
    /// The vertices times their common denominator.
    Scaling,
    /// The list of edge directions.
    EdgeDirections,
    /// The equations and the facets, as rows of fractions.
    Constraints,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Hull => "the hull",
            Self::Graph => "the graph",
            Self::Scaling => "scaling the vertices by their common denominator",
            Self::EdgeDirections => "listing the edge directions",
            Self::Constraints => "listing the equations and the facets",
        })
    }
}

/// What the allocator adds to each block of memory.
pub(crate) const ALLOCATION_BYTES: u64 = 16;

/// A `Vec` of `len` items on a 64-bit machine.
pub(crate) fn list_bytes(len: usize, item_bytes: u64) -> u64 {
    (len as u64).saturating_mul(item_bytes).saturating_add(24 + ALLOCATION_BYTES)
}

/// The work done and the memory held so far. A copy counts what one stage holds only while it runs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meter {
    pub limits: Limits,
    stage: Stage,
    work: u64,
    held: u64,
}

impl Meter {
    pub fn new(limits: Limits) -> Self {
        Self { limits, stage: Stage::Hull, work: 0, held: 0 }
    }

    /// The same count, with later errors blamed on `stage`.
    pub fn at(self, stage: Stage) -> Self {
        Self { stage, ..self }
    }

    pub fn held(&self) -> u64 {
        self.held
    }

    pub fn charge(&mut self, work: u64) -> Result<(), HullError> {
        self.work = self.work.saturating_add(work);
        if self.work > self.limits.budget {
            return Err(HullError::OverBudget { budget: self.limits.budget });
        }
        Ok(())
    }

    /// An error unless there is room for `bytes` more.
    pub fn check_room(&self, bytes: u64) -> Result<(), HullError> {
        if self.held.saturating_add(bytes) > self.limits.memory {
            return Err(HullError::OverMemory { stage: self.stage, limit: self.limits.memory });
        }
        Ok(())
    }

    /// Counts `bytes` as in use from now on.
    pub fn hold(&mut self, bytes: u64) -> Result<(), HullError> {
        self.check_room(bytes)?;
        self.held = self.held.saturating_add(bytes);
        Ok(())
    }
}
