//! Exact sums of square roots.

use std::cmp::Ordering;

use num_integer::{Integer, Roots};
use num_traits::Signed;
use shadows_geometry::Int;

/// `Σ a·√r`, as its pairs `(a, r)`. No `a` is zero, and no two `r` have a square product. Such roots are
/// independent over the rationals, so the sum is zero only if it is empty. Nothing has to be factored.
#[derive(Clone, Default)]
pub(super) struct Surd(Vec<(Int, Int)>);

impl Surd {
    pub fn new(terms: impl IntoIterator<Item = (Int, Int)>) -> Self {
        let mut sum = Self::default();
        terms.into_iter().for_each(|(a, r)| sum.add(a, r));
        sum
    }

    fn add(&mut self, mut a: Int, mut r: Int) {
        let is_square = |x: Int| Roots::sqrt(&x).pow(2) == x;
        if let Some(i) = self.0.iter().position(|(_, s)| is_square(s * &r)) {
            // Without their common factor, both are squares.
            let (b, s) = self.0.swap_remove(i);
            let common = r.gcd(&s);
            a = a * Roots::sqrt(&(r / &common)) + b * Roots::sqrt(&(s / &common));
            r = common;
        }
        self.0.extend((!a.is_zero()).then_some((a, r)));
    }

    /// `a·b − c·d`.
    pub fn determinant([a, b, c, d]: [&Self; 4]) -> Self {
        Self::new(a.products(b).chain(c.products(d).map(|(x, r)| (-x, r))))
    }

    fn products(&self, other: &Self) -> impl Iterator<Item = (Int, Int)> {
        itertools::iproduct!(&self.0, &other.0).map(|((a, r), (b, s))| {
            let common = r.gcd(s);
            (a * b * &common, (r / &common) * (s / &common))
        })
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn sign(&self) -> Ordering {
        // Each root is rounded down by less than 1, at any scale.
        let error: Int = self.0.iter().map(|(a, _)| a.abs()).sum();
        let scaled = |bits: usize| -> Int {
            self.0.iter().map(|(a, r)| a * Roots::sqrt(&(r << (2 * bits)))).sum()
        };
        let mut sums = (4..).map(|doublings| scaled(1 << doublings));
        sums.find(|sum| sum.abs() >= error).map_or(Ordering::Equal, |sum| sum.cmp(&Int::ZERO))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hidden_zero_is_found_and_a_near_miss_is_not_one() {
        let surd =
            |terms: &[(i64, i64)]| Surd::new(terms.iter().map(|&(a, r)| (a.into(), r.into())));
        // (√2 + √3)² = 5 + √24.
        let (sum, one) = (surd(&[(1, 2), (1, 3)]), surd(&[(1, 1)]));
        assert_eq!(
            Surd::determinant([&sum, &sum, &one, &surd(&[(5, 1), (1, 24)])]).sign(),
            Ordering::Equal
        );
        // Two successive solutions of Pell's equation p² − 2q² = ±1.
        assert_eq!(surd(&[(886_731_088_897, 1), (-627_013_566_048, 2)]).sign(), Ordering::Greater);
        assert_eq!(surd(&[(367_296_043_199, 1), (-259_717_522_849, 2)]).sign(), Ordering::Less);
    }
}
