//! The two kinds of integer that the linear programs run in.

use std::cmp::Ordering;

use num_traits::Signed;
use shadows_geometry::Int;

/// Why a linear program gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// A number left `i64`, so the work must be redone in [`Int`].
    Overflow,
    /// The answer failed its own check, which only a bug can cause.
    Unconfirmed,
}

pub(crate) type Checked<T> = Result<T, Failure>;

/// Integers whose operations are exact or report an overflow. Negation is always exact.
pub(crate) trait Exact: Clone + Ord + Signed {
    fn from_int(x: &Int) -> Checked<Self>;

    /// `self + a·b`
    fn plus_product(self, a: &Self, b: &Self) -> Checked<Self>;

    /// `(a·b − c·d) / divisor`, where the divisor is positive and leaves no remainder.
    fn minor(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Checked<Self>;

    /// Compares `a/b` with `c/d`, where `b` and `d` are positive.
    fn compare_ratios(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering;

    fn dot(a: &[Self], b: &[Self]) -> Checked<Self> {
        a.iter().zip(b).try_fold(Self::zero(), |sum, (x, y)| sum.plus_product(x, y))
    }

    fn from_rows<'a>(rows: impl IntoIterator<Item = &'a Vec<Int>>) -> Checked<Vec<Vec<Self>>> {
        rows.into_iter().map(|row| row.iter().map(Self::from_int).collect()).collect()
    }
}

fn negatable(x: Option<i64>) -> Checked<i64> {
    x.filter(|&x| x != i64::MIN).ok_or(Failure::Overflow)
}

fn wide_product(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}

impl Exact for i64 {
    fn from_int(x: &Int) -> Checked<Self> {
        negatable(x.try_into().ok())
    }

    fn plus_product(self, a: &Self, b: &Self) -> Checked<Self> {
        negatable(a.checked_mul(*b).and_then(|product| self.checked_add(product)))
    }

    fn minor(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Checked<Self> {
        let difference = wide_product(*a, *b) - wide_product(*c, *d);
        negatable(match Self::try_from(difference) {
            Ok(0) => Some(0),
            Ok(small) => Some(small / divisor),
            Err(_) => (difference / i128::from(*divisor)).try_into().ok(),
        })
    }

    fn compare_ratios(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        wide_product(*a, *d).cmp(&wide_product(*c, *b))
    }
}

impl Exact for Int {
    fn from_int(x: &Int) -> Checked<Self> {
        Ok(x.clone())
    }

    fn plus_product(self, a: &Self, b: &Self) -> Checked<Self> {
        Ok(if a.is_zero() || b.is_zero() { self } else { self + a * b })
    }

    fn minor(a: &Self, b: &Self, c: &Self, d: &Self, divisor: &Self) -> Checked<Self> {
        Ok((a * b - c * d) / divisor)
    }

    fn compare_ratios(a: &Self, b: &Self, c: &Self, d: &Self) -> Ordering {
        (a * d).cmp(&(c * b))
    }
}
