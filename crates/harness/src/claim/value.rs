//! What is known of a number when a search has not ended: exact arithmetic on intervals.

use std::cmp::Ordering;

use itertools::{Itertools, iproduct};
use num_traits::{Signed, Zero};
use shadows_geometry::Rational;

/// An end of an interval.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum End {
    MinusInfinity,
    At(Rational),
    Infinity,
}

/// A number that lies between two ends, or at one.
#[derive(Clone, Debug)]
pub struct Value {
    pub low: End,
    pub high: End,
}

impl End {
    pub fn finite(&self) -> Option<&Rational> {
        if let Self::At(x) = self { Some(x) } else { None }
    }

    /// Applies a function that grows without bound in both directions.
    pub fn map(&self, function: impl Fn(&Rational) -> Rational) -> Self {
        self.finite().map_or_else(|| self.clone(), |x| Self::At(function(x)))
    }

    fn sign(&self) -> Ordering {
        self.cmp(&Self::At(Rational::zero()))
    }

    /// Both are lower ends or both are upper ones, so two infinities never cancel.
    fn plus(&self, other: &Self) -> Self {
        self.finite().map_or_else(|| self.clone(), |x| other.map(|y| x + y))
    }

    /// An infinite end is never reached, so zero times it is zero.
    fn times(&self, other: &Self) -> Self {
        match (self.finite().zip(other.finite()), self.sign() as i8 * other.sign() as i8) {
            (Some((x, y)), _) => Self::At(x * y),
            (None, 0) => Self::At(Rational::zero()),
            (None, 1..) => Self::Infinity,
            (None, _) => Self::MinusInfinity,
        }
    }
}

impl Value {
    pub const ANY: Self = Self { low: End::MinusInfinity, high: End::Infinity };

    pub fn exactly(x: Rational) -> Self {
        Self { low: End::At(x.clone()), high: End::At(x) }
    }

    /// A count that is at least `low`, and at most `high` if that is known.
    pub fn between(low: u128, high: Option<u128>) -> Self {
        let end = |x: u128| End::At(Rational::from_integer(x.into()));
        Self { low: end(low), high: high.map_or(End::Infinity, end) }
    }

    pub fn exact(&self) -> Option<&Rational> {
        self.low.finite().filter(|_| self.low == self.high)
    }

    /// See [`End::map`].
    pub fn map(&self, function: fn(&Rational) -> Rational) -> Self {
        Self { low: self.low.map(function), high: self.high.map(function) }
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self { low: self.low.plus(&other.low), high: self.high.plus(&other.high) }
    }

    pub fn times(&self, other: &Self) -> Self {
        let products = iproduct!([&self.low, &self.high], [&other.low, &other.high]);
        let (low, high) = products.map(|(x, y)| x.times(y)).minmax().into_option().expect("four");
        Self { low, high }
    }

    /// `None` if it may be zero.
    pub fn reciprocal(&self) -> Option<Self> {
        let end = |end: &End| End::At(end.finite().map_or_else(Rational::zero, Rational::recip));
        let is_positive = self.low.finite().is_some_and(Signed::is_positive);
        (is_positive || self.high.sign().is_lt())
            .then(|| Self { low: end(&self.high), high: end(&self.low) })
    }

    /// Whether it compares with `other` in one of the `allowed` ways, or `None` if that is open.
    pub fn compares(&self, other: &Self, allowed: &[Ordering]) -> Option<bool> {
        let possible = [
            (Ordering::Less, self.low < other.high),
            (Ordering::Equal, self.low <= other.high && other.low <= self.high),
            (Ordering::Greater, self.high > other.low),
        ];
        let ways = possible.into_iter().filter(|(_, is_possible)| *is_possible);
        ways.map(|(way, _)| allowed.contains(&way)).all_equal_value().ok()
    }
}
