//! The sign of a dot product from the leading bits of its entries, where a bound on the error proves it.
//!
//! All entries of a vector lose the same number of low bits, which scales the product by a positive factor.
//! Each is then an integer below 2^480 that is off by a relative 2^−52 at most, so no term overflows or
//! underflows. Multiplying and adding `n` terms errs by a relative `n`·2^−53 more, of the sum of their sizes.

use std::cmp::Ordering;

use crate::Int;
use crate::number::bits;

/// The longest entry keeps so many bits.
const MOST_BITS: u64 = 480;
/// An entry that would keep fewer becomes NaN, for which the filter declines.
const FEWEST_BITS: u64 = 64;

/// The entries, times one power of two.
pub(crate) fn leading_bits(entries: &[Int]) -> Box<[f64]> {
    let lost = entries.iter().map(bits).max().unwrap_or(0).saturating_sub(MOST_BITS);
    let approximate = |x: &Int| match lost > 0 && !x.is_zero() && bits(x) < lost + FEWEST_BITS {
        true => f64::NAN,
        false => (x >> lost as usize).to_f64().value(),
    };
    entries.iter().map(approximate).collect()
}

/// The sign of the exact sum that `terms` approximate, if they prove it.
#[inline]
pub(crate) fn sign_of_sum(terms: impl ExactSizeIterator<Item = f64>) -> Option<Ordering> {
    // Twice the bound above, which covers the rounding of the bound itself.
    let error = (terms.len() + 4) as f64 * f64::EPSILON;
    let (sum, size) =
        terms.fold((0.0_f64, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
    sum.partial_cmp(&0.0).filter(|_| sum.abs() > error * size || size == 0.0)
}
