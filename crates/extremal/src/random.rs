//! Random numbers that are the same on every platform.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub(crate) struct Random(ChaCha8Rng);

impl Random {
    /// Different streams of one seed are independent.
    pub fn new(seed: u64, stream: u64) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(stream);
        Self(generator)
    }

    /// In `0..bound`. The bias is too small to matter to a search.
    pub fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }

    /// In `low..=high`.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + (self.0.next_u64() % (high.abs_diff(low) + 1)) as i64
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// A vector with entries in `-size..=size`.
    pub fn vector(&mut self, d: usize, size: i64) -> Vec<i64> {
        (0..d).map(|_| self.between(-size, size)).collect()
    }

    /// A number that exceeds `n · half_life` with probability about `2^−n`.
    pub fn exponential(&mut self, half_life: i64) -> i64 {
        (64 * BIT - log2(self.0.next_u64())) * half_life / BIT
    }
}

/// What [`log2`] gives for 2.
pub(crate) const BIT: i64 = 64;

/// The binary logarithm in units of `1/BIT`, linear between the powers of two. Zero counts as one.
pub(crate) fn log2(x: u64) -> i64 {
    let whole = x.max(1).ilog2();
    let mantissa = (u128::from(x.max(1)) * BIT as u128) >> whole;
    (i64::from(whole) - 1) * BIT + mantissa as i64
}
