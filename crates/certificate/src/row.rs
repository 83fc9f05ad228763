//! The vectors of a cone. Short ones with small entries are machine words, and what overflows there is redone in [`Int`].

use std::cmp::Ordering;
use std::sync::Arc;

use num_integer::Integer;
use shadows_geometry::Int;

use crate::meter::width;
use crate::vector::{Vector, difference, dot, eliminate};

const LENGTH: usize = 8;
/// With entries below this, no dot product of narrow rows leaves 128 bits.
const LIMIT: u128 = 1 << 61;

#[derive(Clone)]
pub(crate) enum Row {
    /// The entries, and how many of them count.
    Narrow([i64; LENGTH], u8),
    Wide(Arc<[Int]>),
}

impl Row {
    pub(crate) fn new(entries: &[Int]) -> Self {
        let narrow = Self::narrow(entries.len(), |j| i128::try_from(&entries[j]).ok());
        narrow.unwrap_or_else(|| Self::Wide(entries.into()))
    }

    #[inline(always)]
    fn narrow(length: usize, entry: impl Fn(usize) -> Option<i128>) -> Option<Self> {
        let mut words = [0; LENGTH];
        for (j, word) in words.get_mut(..length)?.iter_mut().enumerate() {
            *word = entry(j).filter(|x| x.unsigned_abs() < LIMIT)? as i64;
        }
        Some(Self::Narrow(words, length as u8))
    }

    #[inline(always)]
    fn words(&self) -> Option<&[i64]> {
        match self {
            Self::Narrow(words, length) => Some(&words[..usize::from(*length)]),
            Self::Wide(_) => None,
        }
    }

    pub(crate) fn to_vector(&self) -> Vector {
        match self {
            Self::Narrow(..) => self.words().into_iter().flatten().map(|&x| x.into()).collect(),
            Self::Wide(entries) => entries.to_vec(),
        }
    }

    /// The [`width`] of its entries. A wide row counts one more, since it is slower.
    pub(crate) fn width(&self) -> usize {
        if let Self::Wide(entries) = self { 1 + width(entries.iter()) } else { 1 }
    }

    #[inline(always)]
    fn narrow_dot(&self, other: &Self) -> Option<i128> {
        let (a, b, mut sum) = (self.words()?, other.words()?, 0);
        for j in 0..a.len().min(b.len()) {
            sum += i128::from(a[j]) * i128::from(b[j]);
        }
        Some(sum)
    }

    pub(crate) fn dot(&self, other: &Self) -> Int {
        match (self, other) {
            (Self::Wide(a), Self::Wide(b)) => dot(a, b),
            (Self::Wide(a), narrow) | (narrow, Self::Wide(a)) => dot(a, &narrow.to_vector()),
            _ => self.narrow_dot(other).into_iter().map(Int::from).sum(),
        }
    }

    #[inline(always)]
    pub(crate) fn sign_on(&self, other: &Self) -> Ordering {
        self.narrow_dot(other).map_or_else(|| self.dot(other).cmp(&Int::ZERO), |x| x.cmp(&0))
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        let words = self.words().zip(other.words());
        let narrow = words.and_then(|(a, b)| Self::narrow(a.len(), |j| Some((a[j] - b[j]).into())));
        narrow.unwrap_or_else(|| Self::new(&difference(&self.to_vector(), &other.to_vector())))
    }

    /// The primitive vector along `s·a − t·b`.
    pub(crate) fn eliminate(s: &Int, a: &Self, t: &Int, b: &Self) -> Self {
        let narrow = || Self::narrow_eliminate(s.try_into().ok()?, a, t.try_into().ok()?, b);
        narrow().unwrap_or_else(|| Self::new(&eliminate(s, &a.to_vector(), t, &b.to_vector())))
    }

    /// `b`, slid along `a` until this form is zero on it. The form must be positive on `a`.
    pub(crate) fn crossing(&self, a: &Self, b: &Self) -> Self {
        let narrow = || Self::narrow_eliminate(self.narrow_dot(a)?, b, self.narrow_dot(b)?, a);
        narrow().unwrap_or_else(|| Self::eliminate(&self.dot(a), b, &self.dot(b), a))
    }

    fn narrow_eliminate(s: i128, a: &Self, t: i128, b: &Self) -> Option<Self> {
        let (s, t) = (i128::from(i64::try_from(s).ok()?), i128::from(i64::try_from(t).ok()?));
        let (a, b) = (a.words()?, b.words()?);
        let entry = |j: usize| s * i128::from(a[j]) - t * i128::from(b[j]);
        if let Some(Self::Narrow(mut words, length)) = Self::narrow(a.len(), |j| Some(entry(j))) {
            make_primitive(&mut words[..a.len()]);
            return Some(Self::Narrow(words, length));
        }
        let mut entries: [i128; LENGTH] =
            std::array::from_fn(|j| if j < a.len() { entry(j) } else { 0 });
        make_primitive(&mut entries);
        Self::narrow(a.len(), |j| Some(entries[j]))
    }
}

fn make_primitive<T: Integer + Copy>(entries: &mut [T]) {
    let mut divisor = T::zero();
    for &x in &*entries {
        // One division brings an entry down to the size of the divisor.
        divisor = divisor.gcd(&if divisor.is_zero() { x } else { x % divisor });
        if divisor.is_one() {
            return;
        }
    }
    entries.iter_mut().filter(|x| !x.is_zero()).for_each(|x| *x = *x / divisor);
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// Entries of every size up to beyond a word, and often at the edge of one.
    fn vector(length: usize) -> impl Strategy<Value = Vector> {
        let entry =
            (-3..=3, 0..66usize, -1..=1).prop_map(|(x, bits, y)| (Int::from(x) << bits) + y);
        let small = (-9..=9).prop_map(Int::from);
        prop::collection::vec(prop_oneof![entry, small], length)
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(0), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn words_agree_with_big_integers(
            [f, a, b] in (1..10usize).prop_flat_map(|n| [vector(n), vector(n), vector(n)]),
        ) {
            let plain_dot = |a: &[Int]| f.iter().zip(a).map(|(x, y)| x * y).sum::<Int>();
            let ([form, x, y], s, t) = ([&f, &a, &b].map(|it| Row::new(it)), plain_dot(&a), plain_dot(&b));
            prop_assert_eq!((form.dot(&x), form.sign_on(&x)), (s.clone(), s.cmp(&Int::ZERO)));
            prop_assert_eq!(x.minus(&y).to_vector(), difference(&a, &b));
            prop_assert_eq!(form.crossing(&x, &y).to_vector(), eliminate(&s, &b, &t, &a));
            prop_assert_eq!(Row::eliminate(&f[0], &x, &a[0], &y).to_vector(), eliminate(&f[0], &a, &a[0], &b));
        }
    }
}
