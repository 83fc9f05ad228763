//! The result of a dot product: 128 bits where that is enough, and a big integer otherwise.

use std::cmp::Ordering;
use std::ops::{Neg, Sub};

use crate::Int;
use crate::number::{bits, int_bytes};

/// An exact integer that costs no allocation while it fits 128 bits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scalar(pub(crate) Width);

/// `Wide` is used whenever it can hold the number and its negation, so equal numbers are equal values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Width {
    Wide(i128),
    Big(Int),
}

impl Scalar {
    /// How the number compares with zero.
    #[inline]
    pub fn sign(&self) -> Ordering {
        match &self.0 {
            Width::Wide(x) => x.cmp(&0),
            Width::Big(x) => x.cmp(&Int::ZERO),
        }
    }

    /// The number as a big integer.
    pub fn to_int(&self) -> Int {
        match &self.0 {
            Width::Wide(x) => Int::from(*x),
            Width::Big(x) => x.clone(),
        }
    }

    /// About the memory that it takes beside itself.
    pub fn heap_bytes(&self) -> u64 {
        match &self.0 {
            Width::Wide(_) => 0,
            Width::Big(x) => int_bytes(bits(x)),
        }
    }

    /// The number, if it and its negation fit 64 bits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Width::Wide(x) => i64::try_from(x).ok().filter(|&x| x != i64::MIN),
            Width::Big(_) => None,
        }
    }
}

impl From<Int> for Scalar {
    fn from(x: Int) -> Self {
        match i128::try_from(&x) {
            Ok(wide) if wide != i128::MIN => Self(Width::Wide(wide)),
            _ => Self(Width::Big(x)),
        }
    }
}

impl From<i64> for Scalar {
    #[inline]
    fn from(x: i64) -> Self {
        Self(Width::Wide(x.into()))
    }
}

impl Neg for &Scalar {
    type Output = Scalar;

    #[inline]
    fn neg(self) -> Scalar {
        Scalar(match &self.0 {
            Width::Wide(x) => Width::Wide(-x),
            Width::Big(x) => Width::Big(-x),
        })
    }
}

impl Sub for &Scalar {
    type Output = Scalar;

    #[inline]
    fn sub(self, other: Self) -> Scalar {
        match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => Scalar(Width::Wide(i128::from(a) - i128::from(b))),
            _ => (self.to_int() - other.to_int()).into(),
        }
    }
}

impl Ord for Scalar {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Width::Wide(a), Width::Wide(b)) => a.cmp(b),
            _ => self.to_int().cmp(&other.to_int()),
        }
    }
}

impl PartialOrd for Scalar {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
