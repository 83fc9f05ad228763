//! Logarithms in integers, so that a search takes the same turns on every platform.

use crate::random::Random;

/// What [`log2`] gives for 2.
pub(super) const BIT: i64 = 64;

/// The binary logarithm in units of `1/BIT`, linear between the powers of two. Zero counts as one.
pub(super) fn log2(x: u64) -> i64 {
    let whole = x.max(1).ilog2();
    let mantissa = (u128::from(x.max(1)) * BIT as u128) >> whole;
    (i64::from(whole) - 1) * BIT + mantissa as i64
}

/// A random number that exceeds `n · half_life` with probability about `2^−n`.
pub(super) fn exponential(random: &mut Random, half_life: i64) -> i64 {
    (64 * BIT - log2(random.word())) * half_life / BIT
}
