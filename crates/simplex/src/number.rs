//! Integers that stay in a machine word for as long as they fit.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg};

use num_integer::Integer;
use num_traits::Signed;
use shadows_geometry::memory::{bits, int_bytes};
use shadows_geometry::{Int, Rational};

/// An integer. `Big` never holds a value that fits `Word`, so equality is structural.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Z {
    Word(i64),
    Big(Int),
}

use Z::{Big, Word};

impl Z {
    pub const ZERO: Self = Word(0);
    pub const ONE: Self = Word(1);

    pub fn int(&self) -> Cow<'_, Int> {
        match self {
            Word(a) => Cow::Owned(Int::from(*a)),
            Big(a) => Cow::Borrowed(a),
        }
    }

    pub fn over(&self, denominator: &Self) -> Rational {
        Rational::new(self.int().into_owned(), denominator.int().into_owned())
    }

    /// What it takes beyond its own place.
    #[inline]
    pub fn heap_bytes(&self) -> u64 {
        match self {
            Word(_) => 0,
            Big(a) => int_bytes(bits(a)) - int_bytes(0),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Word(0))
    }

    pub fn is_one(&self) -> bool {
        matches!(self, Word(1))
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Word(a) => *a < 0,
            Big(a) => a.is_negative(),
        }
    }

    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    pub fn gcd(&self, other: &Self) -> Self {
        match (self, other) {
            (Word(1), _) | (_, Word(1)) => Self::ONE,
            (Word(a), Word(b)) => i128::from(a.unsigned_abs().gcd(&b.unsigned_abs())).into(),
            _ => self.int().gcd(&other.int()).into(),
        }
    }

    pub fn lcm(&self, other: &Self) -> Self {
        self * &(other / &self.gcd(other))
    }

    /// The truncated quotient and the remainder by a positive divisor.
    #[inline]
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let (Word(a), Word(b)) = (self, divisor) {
            return (Word(a / b), Word(a % b));
        }
        let (quotient, remainder) = self.int().div_rem(&divisor.int());
        (quotient.into(), remainder.into())
    }

    /// `ab + cd`.
    #[inline]
    pub fn sum_of_products(a: &Self, b: &Self, c: &Self, d: &Self) -> Self {
        if let (Word(a), Word(b), Word(c), Word(d)) = (a, b, c, d)
            && let Some(sum) = wide(*a, *b).checked_add(wide(*c, *d))
        {
            return sum.into();
        }
        (&*a.int() * &*b.int() + &*c.int() * &*d.int()).into()
    }
}

#[inline]
fn wide(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

impl From<i128> for Z {
    #[inline]
    fn from(a: i128) -> Self {
        i64::try_from(a).map_or_else(|_| Big(a.into()), Word)
    }
}

impl From<Int> for Z {
    fn from(a: Int) -> Self {
        i64::try_from(&a).map_or(Big(a), Word)
    }
}

impl Neg for &Z {
    type Output = Z;

    fn neg(self) -> Z {
        match self {
            Word(a) => (-i128::from(*a)).into(),
            Big(a) => (-a).into(),
        }
    }
}

impl Add for &Z {
    type Output = Z;

    fn add(self, other: Self) -> Z {
        match (self, other) {
            (Word(a), Word(b)) => (i128::from(*a) + i128::from(*b)).into(),
            _ => (&*self.int() + &*other.int()).into(),
        }
    }
}

impl Mul for &Z {
    type Output = Z;

    #[inline]
    fn mul(self, other: Self) -> Z {
        match (self, other) {
            (Word(a), Word(b)) => wide(*a, *b).into(),
            _ => (&*self.int() * &*other.int()).into(),
        }
    }
}

/// Division by a positive divisor.
impl Div for &Z {
    type Output = Z;

    fn div(self, divisor: Self) -> Z {
        if divisor.is_one() { self.clone() } else { self.div_rem(divisor).0 }
    }
}

/// A quotient with a positive denominator that need not be in lowest terms.
#[derive(Clone, Debug)]
pub(crate) struct Quotient(pub Z, pub Z);

impl Quotient {
    pub fn reduced(numer: &Z, denom: &Z) -> Self {
        let common = numer.gcd(denom);
        Self(numer / &common, denom / &common)
    }

    pub fn is_positive(&self) -> bool {
        self.0.is_positive()
    }

    pub fn times(&self, other: &Self) -> Self {
        Self(&self.0 * &other.0, &self.1 * &other.1)
    }

    /// Division by a positive divisor.
    pub fn per(&self, divisor: &Self) -> Self {
        Self(&self.0 * &divisor.1, &self.1 * &divisor.0)
    }
}

impl Ord for Quotient {
    fn cmp(&self, other: &Self) -> Ordering {
        let (Self(a, b), Self(c, d)) = (self, other);
        match (a, b, c, d) {
            (Word(a), Word(b), Word(c), Word(d)) => wide(*a, *d).cmp(&wide(*c, *b)),
            _ => (&*a.int() * &*d.int()).cmp(&(&*c.int() * &*b.int())),
        }
    }
}

impl PartialOrd for Quotient {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Quotient {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Quotient {}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::*;

    #[test]
    fn agrees_with_big_integers_around_the_word_boundary() {
        let edge = i128::from(i64::MAX);
        let values = [0, 1, -1, 6, edge, edge + 1, -edge, -edge - 1, -edge - 2, edge * edge];
        let pairs = values.map(|x| (Z::from(x), Int::from(x)));
        for ((a, x), (b, y)) in iproduct!(&pairs, &pairs) {
            assert_eq!(-a, Z::from(-x));
            assert_eq!(a + b, Z::from(x + y));
            assert_eq!(a * b, Z::from(x * y));
            assert_eq!(a.gcd(b), Z::from(x.gcd(y)));
            assert_eq!(Z::sum_of_products(a, a, b, b), Z::from(x * x + y * y));
            if b.is_positive() {
                assert_eq!(a.div_rem(b), (Z::from(x / y), Z::from(x % y)));
                let order = Quotient(a.clone(), b.clone()).cmp(&Quotient(b.clone(), Z::ONE));
                assert_eq!(order, x.cmp(&(y * y)));
            }
        }
    }
}
