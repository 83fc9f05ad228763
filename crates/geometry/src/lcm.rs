//! The least common multiple of many numbers, which can have millions of digits.
//!
//! A greatest common divisor takes quadratic time, while products and remainders take nearly linear
//! time. So a long result is put together mostly from parts that are known to be coprime.

use itertools::Itertools;
use num_integer::Integer;

use crate::Int;
use crate::number::bits;

/// Up to this length of the result, greatest common divisors alone are quicker.
const SHORT_BITS: u64 = 1 << 20;

/// The numbers must be positive.
pub(crate) fn least_common_multiple(numbers: &[Int]) -> Int {
    by_halves(numbers, SHORT_BITS).unwrap_or_else(|| by_new_primes(numbers))
}

/// `None` as soon as the multiple of a half has more than `most_bits`.
fn by_halves(numbers: &[Int], most_bits: u64) -> Option<Int> {
    if numbers.len() <= 1 {
        return Some(numbers.first().cloned().unwrap_or(Int::ONE));
    }
    let half = |half| by_halves(half, most_bits).filter(|multiple| bits(multiple) <= most_bits);
    let (left, right) = numbers.split_at(numbers.len() / 2);
    Some(half(left)?.lcm(&half(right)?))
}

/// Splits each number into the powers of primes that divide no earlier one, and the rest. The first
/// parts are coprime, and among unrelated numbers the second parts are short.
fn by_new_primes(numbers: &[Int]) -> Int {
    let mut parts = Vec::with_capacity(numbers.len());
    ProductTree::new(numbers).split(&Int::ONE, &mut parts);
    let (new, old): (Vec<Int>, Vec<Int>) = parts.into_iter().unzip();
    let old = old.into_iter().sorted_unstable().dedup().collect_vec();
    ProductTree::new(&new).product.lcm(&by_halves(&old, u64::MAX).expect("no length is refused"))
}

/// The product of a non-empty list, with those of its halves, their halves, and so on.
struct ProductTree {
    product: Int,
    halves: Option<Box<[Self; 2]>>,
}

impl ProductTree {
    fn new(numbers: &[Int]) -> Self {
        if let [only] = numbers {
            return Self { product: only.clone(), halves: None };
        }
        let (left, right) = numbers.split_at(numbers.len() / 2);
        let [left, right] = [left, right].map(Self::new);
        Self { product: &left.product * &right.product, halves: Some(Box::new([left, right])) }
    }

    /// Appends each number's new part and its old one. `earlier` is congruent, modulo this tree's
    /// product, to the product of the numbers before the tree.
    fn split(&self, earlier: &Int, parts: &mut Vec<(Int, Int)>) {
        let earlier = earlier % &self.product;
        if let Some([left, right]) = self.halves.as_deref() {
            left.split(&earlier, parts);
            return right.split(&(earlier % &right.product * &left.product), parts);
        }
        let (mut new, mut shared) = (self.product.clone(), self.product.gcd(&earlier));
        while !shared.is_one() {
            new /= &shared;
            // Squaring takes out a high power of a prime in few rounds.
            shared = new.gcd(&(&shared * &shared));
        }
        let old = &self.product / &new;
        parts.push((new, old));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_agree_with_one_number_at_a_time() {
        // Repeats, ones, and primes whose highest power comes early, late or with other primes.
        let number = |i: usize| {
            Int::from(2).pow(i * 37 % 101 * (i % 3))
                * Int::from(6).pow(i % 5)
                * Int::from(i * i % 83 + 1).pow(i % 4)
        };
        for (first, count) in itertools::iproduct!(0..20, [1, 2, 3, 7, 200]) {
            let numbers = (first..first + count).map(number).collect_vec();
            let plain = numbers.iter().fold(Int::ONE, |multiple, x| multiple.lcm(x));
            assert_eq!(by_new_primes(&numbers), plain);
            assert_eq!(least_common_multiple(&numbers), plain);
        }
    }

    #[test]
    fn a_long_multiple_has_the_highest_power_of_each_prime() {
        let [a, b, c] = [3u8, 5, 7].map(|prime| Int::from(prime).pow(300_000));
        let numbers = [&a * 4, &b * &c, &a * 5, Int::from(7 * 8)];
        assert_eq!(by_halves(&numbers, SHORT_BITS), None);
        assert_eq!(least_common_multiple(&numbers), a * b * c * 8);
    }
}
