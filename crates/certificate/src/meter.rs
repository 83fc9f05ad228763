//! The limits on the work and the memory of a check. To pass one leaves the claim undecided.

use std::cell::Cell;

use shadows_geometry::Int;

use crate::VerifyError;

/// The bytes that one table of the checker may take, counted by formula.
const MEMORY: usize = 1 << 30;

/// The work that is left. A unit is about one short dot product.
pub(crate) struct Meter {
    left: Cell<u64>,
    memory: usize,
}

impl Meter {
    pub(crate) fn new(budget: u64) -> Self {
        Self { left: budget.into(), memory: MEMORY }
    }

    pub(crate) fn unlimited() -> Self {
        Self { left: u64::MAX.into(), memory: usize::MAX }
    }

    /// Takes the product of `factors` from the budget.
    pub(crate) fn spend<const N: usize>(&self, factors: [usize; N]) -> Result<(), VerifyError> {
        let left = self.left.get().checked_sub(product(factors) as u64);
        left.map(|left| self.left.set(left)).ok_or(VerifyError::OverBudget)
    }

    /// Whether there is room for the product of `factors`, in bytes.
    pub(crate) fn hold<const N: usize>(&self, factors: [usize; N]) -> Result<(), VerifyError> {
        if product(factors) <= self.memory { Ok(()) } else { Err(VerifyError::OverMemory) }
    }
}

fn product<const N: usize>(factors: [usize; N]) -> usize {
    factors.into_iter().fold(1, usize::saturating_mul)
}

/// The machine words of the longest of these numbers, and at least 1.
pub(crate) fn width<'a>(numbers: impl IntoIterator<Item = &'a Int>) -> usize {
    numbers.into_iter().map(|x| x.as_sign_words().1.len()).fold(1, usize::max)
}

/// The memory of a vector whose entries have this [`width`].
pub(crate) fn bytes(entries: usize, width: usize) -> usize {
    (24 + 8 * width).saturating_mul(entries + 1)
}

/// The work of a dot product of two such vectors.
pub(crate) fn dot_work(entries: usize, width: usize) -> usize {
    (1 + entries / 8).saturating_mul(width + width.saturating_mul(width) / 8)
}
