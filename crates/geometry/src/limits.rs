//! The work and the memory that a polytope may take, and the count of both.

use std::fmt;

use num_traits::Zero;

use crate::number::{bits, int_bytes};
use crate::{HullError, Int, Rational, common_denominator};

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
    /// This work, and the memory that goes with it: [`DEFAULT_MEMORY`], and in proportion above [`DEFAULT_BUDGET`].
    pub fn of_budget(budget: u64) -> Self {
        Self { budget, memory: DEFAULT_MEMORY.max(budget / (DEFAULT_BUDGET / DEFAULT_MEMORY)) }
    }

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

/// A step of the work on a polytope whose memory can be far larger than its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// The text of a file, and the numbers in it.
    Reading,
    /// The points or rows of a family's member.
    Generating,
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
    /// The vertices, as rows of fractions.
    Vertices,
    /// One walk, and its picture.
    Walk,
    /// The search for the worst case of the measure with this name.
    Search(&'static str),
    /// The counts of paths by their length, or their list.
    Paths,
    /// The dictionaries of the simplex method.
    Simplex,
    /// The record of the simplex method's pivots.
    Trace,
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Reading => "reading the file",
            Self::Generating => "generating the polytope",
            Self::Hull => "the hull",
            Self::Graph => "the graph",
            Self::Scaling => "scaling the vertices by their common denominator",
            Self::EdgeDirections => "listing the edge directions",
            Self::Constraints => "listing the equations and the facets",
            Self::Vertices => "listing the vertices",
            Self::Walk => "the walk",
            Self::Search(measure) => return write!(f, "the search for {measure}"),
            Self::Paths => "counting the paths",
            Self::Simplex => "the simplex method",
            Self::Trace => "the trace of the simplex method",
        })
    }
}

/// A stage that does not fit the memory limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{stage} needs more than the memory limit of {}; --memory raises it", with_unit(*limit))]
pub struct OverMemory {
    /// What did not fit.
    pub stage: Stage,
    /// The limit, in bytes.
    pub limit: u64,
}

/// In the largest unit that leaves a whole number.
fn with_unit(bytes: u64) -> String {
    let units = [
        ("GB", 1_000_000_000),
        ("GiB", 1 << 30),
        ("MB", 1_000_000),
        ("MiB", 1 << 20),
        ("kB", 1000),
    ];
    let whole = units.into_iter().find(|(_, size)| bytes.is_multiple_of(*size));
    let (unit, size) = whole.unwrap_or(("bytes", 1));
    format!("{} {unit}", bytes / size)
}

/// What the allocator adds to each block of memory.
pub(crate) const ALLOCATION_BYTES: u64 = 16;

/// A `Vec` of `len` items on a 64-bit machine.
pub fn list_bytes(len: usize, item_bytes: u64) -> u64 {
    (len as u64).saturating_mul(item_bytes).saturating_add(24 + ALLOCATION_BYTES)
}

/// The work done and the memory held so far. A copy counts what one stage holds only while it runs.
#[derive(Clone, Copy, Debug)]
pub struct Meter {
    pub(crate) limits: Limits,
    stage: Stage,
    work: u64,
    held: u64,
}

impl Meter {
    pub(crate) fn new(limits: Limits) -> Self {
        Self { limits, stage: Stage::Hull, work: 0, held: 0 }
    }

    /// A count of memory alone, for a stage that holds nothing yet.
    pub fn of(stage: Stage, memory: u64) -> Self {
        Self::new(Limits { budget: u64::MAX, memory }).at(stage)
    }

    /// The same count, with later errors blamed on `stage`.
    pub fn at(self, stage: Stage) -> Self {
        Self { stage, ..self }
    }

    pub(crate) fn held(&self) -> u64 {
        self.held
    }

    pub(crate) fn charge(&mut self, work: u64) -> Result<(), HullError> {
        self.work = self.work.saturating_add(work);
        if self.work > self.limits.budget {
            return Err(HullError::OverBudget { budget: self.limits.budget });
        }
        Ok(())
    }

    /// An error unless there is room for `bytes` more.
    pub fn check_room(&self, bytes: u64) -> Result<(), OverMemory> {
        if self.held.saturating_add(bytes) > self.limits.memory {
            return Err(OverMemory { stage: self.stage, limit: self.limits.memory });
        }
        Ok(())
    }

    /// Counts `bytes` as in use from now on.
    pub fn hold(&mut self, bytes: u64) -> Result<(), OverMemory> {
        self.check_room(bytes)?;
        self.held = self.held.saturating_add(bytes);
        Ok(())
    }

    /// Counts `bytes` that were held as free again.
    pub fn release(&mut self, bytes: u64) {
        self.held -= bytes;
    }

    /// The common denominator of `numbers`, if there is room to multiply them all by it.
    pub fn denominator<'a>(
        &self,
        numbers: impl IntoIterator<Item = &'a Rational> + Clone,
    ) -> Result<Int, OverMemory> {
        let denominator = common_denominator(numbers.clone());
        let count = numbers.into_iter().filter(|x| !x.is_zero()).count();
        self.check_room(list_bytes(count, int_bytes(bits(&denominator))))?;
        Ok(denominator)
    }
}
