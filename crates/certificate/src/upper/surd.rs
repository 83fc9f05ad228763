//! Exact sums of square roots.

use std::cmp::Ordering;

use num_integer::{Integer, Roots};
use num_traits::{Signed, Zero};
use shadows_geometry::{Int, Rational};

use crate::VerifyError;
use crate::meter::{Meter, dot_work, width};

/// The sum of `q·√r` over its terms. No `q` is zero, and no product of two `r` is a square. Such roots are
/// linearly independent, so only the empty sum is zero.
#[derive(Clone, Default)]
pub(super) struct Surd(Vec<(Rational, Int)>);

impl Surd {
    /// The sum of these `q·√r`, where `r > 0`.
    pub(super) fn new(
        terms: impl IntoIterator<Item = (Rational, Int)>,
        meter: &Meter,
    ) -> Result<Self, VerifyError> {
        let mut sum: Vec<(Rational, Int)> = Vec::new();
        for (q, r) in terms {
            meter.spend([32 + 4 * sum.len(), dot_work(1, width([q.numer(), q.denom(), &r]))])?;
            let alike = sum.iter_mut().find_map(|(p, s)| {
                let product = &r * &*s;
                let root = product.sqrt();
                (root.pow(2) == product).then(|| (p, Rational::new(root, s.clone())))
            });
            match alike {
                Some((p, ratio)) => *p = &*p + q * ratio,
                None => sum.push((q, r)),
            }
        }
        sum.retain(|(q, _)| !q.is_zero());
        Ok(Self(sum))
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// `a·b − c·d`
    pub(super) fn minor([a, b, c, d]: [&Self; 4], meter: &Meter) -> Result<Self, VerifyError> {
        Self::new(a.times(b).chain(c.times(d).map(|(q, r)| (-q, r))), meter)
    }

    fn times(&self, other: &Self) -> impl Iterator<Item = (Rational, Int)> {
        itertools::iproduct!(&self.0, &other.0).map(|((p, r), (q, s))| {
            let common = r.gcd(s);
            (p * q * &common, (r / &common) * (s / &common))
        })
    }

    /// Takes more and more digits of the roots, until their error cannot change the sign.
    pub(super) fn sign(&self, meter: &Meter) -> Result<Ordering, VerifyError> {
        let error: Rational = self.0.iter().map(|(q, _)| q.abs()).sum();
        let mut bits = 32;
        loop {
            meter.spend([32, self.0.len(), dot_work(1, bits / 32)])?;
            let sum: Rational = self.0.iter().map(|(q, r)| q * (r << (2 * bits)).sqrt()).sum();
            if sum.abs() > error || self.is_zero() {
                return Ok(sum.cmp(&Rational::zero()));
            }
            bits *= 2;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_sums_cancel_and_close_ones_do_not() {
        let meter = &Meter::new(1 << 20);
        let surd = |terms: &[(i128, i128)]| {
            Surd::new(terms.iter().map(|&(q, r)| (Int::from(q).into(), r.into())), meter).unwrap()
        };
        let sign = |x: Surd| x.sign(meter).unwrap();
        assert_eq!(sign(surd(&[(1, 8), (1, 2), (-1, 18)])), Ordering::Equal);
        // (√2 + √3)² = 5 + 2√6
        let (x, square, one) = (surd(&[(1, 2), (1, 3)]), surd(&[(5, 1), (1, 24)]), surd(&[(1, 1)]));
        assert!(Surd::minor([&x, &x, &square, &one], meter).unwrap().is_zero());
        // The root is concave, by about 10⁻⁴⁶ here.
        let n = 10i128.pow(30);
        assert_eq!(sign(surd(&[(1, n - 1), (1, n + 1), (-2, n)])), Ordering::Less);
    }
}
