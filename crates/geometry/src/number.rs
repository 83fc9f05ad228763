//! Integers and fractions of any size.

use dashu_int::ops::BitTest;
use num_integer::Integer;

use crate::limits::ALLOCATION_BYTES;

/// An integer of any size.
pub type Int = dashu_int::IBig;

/// A fraction in lowest terms.
pub type Rational = num_rational::Ratio<Int>;

/// The least common multiple of the denominators.
pub fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> Int {
    let fractions = numbers.into_iter().filter(|x| !x.denom().is_one());
    fractions.fold(Int::ONE, |lcm, x| lcm.lcm(x.denom()))
}

/// The shortest integer vector that is a positive multiple of `vector`. Zero stays zero.
pub fn primitive(vector: &[Rational]) -> Vec<Int> {
    primitive_over(vector, &common_denominator(vector))
}

/// [`primitive`], given a common denominator.
pub(crate) fn primitive_over(vector: &[Rational], scale: &Int) -> Vec<Int> {
    let mut entries: Vec<Int> = vector.iter().map(|x| scaled(x, scale)).collect();
    divide_by_content(&mut entries);
    entries
}

/// `x · scale`, where `scale` is a multiple of the denominator of `x`.
pub(crate) fn scaled(x: &Rational, scale: &Int) -> Int {
    x.numer() * (scale / x.denom())
}

/// The number of bits in `|x|`.
pub fn bits(x: &Int) -> u64 {
    x.bit_len() as u64
}

/// The memory of an [`Int`] with so many bits. Two words are inline, and more come with room to grow.
pub fn int_bytes(bits: u64) -> u64 {
    let words = bits.div_ceil(64);
    24 + if words <= 2 { 0 } else { ALLOCATION_BYTES + 8 * (words + words / 4 + 4) }
}

/// The memory of a fraction.
pub fn rational_bytes(x: &Rational) -> u64 {
    int_bytes(bits(x.numer())) + int_bytes(bits(x.denom()))
}

pub(crate) fn divide_by_content(entries: &mut [Int]) {
    let mut content = Int::ZERO;
    for x in entries.iter().filter(|x| !x.is_zero()) {
        content = content.gcd(x);
        if content.is_one() {
            return;
        }
    }
    if !content.is_zero() {
        entries.iter_mut().for_each(|x| *x /= &content);
    }
}
