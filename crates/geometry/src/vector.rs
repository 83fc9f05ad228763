//! Integer vectors. Each operation runs in machine words, and is redone in big integers if they overflow.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use num_integer::Integer;
use smallvec::SmallVec;

use crate::filter::{leading_bits, sign_of_sum};
use crate::limits::ALLOCATION_BYTES;
use crate::number::{bits, divide_by_content, int_bytes};
use crate::scalar::Width;
use crate::{Int, Scalar};

static ONLY_BIG: AtomicBool = AtomicBool::new(false);

/// Sends every vector made from now on, in the whole process, down the big-integer path.
///
/// Tests use it to compare the two paths. Do not mix vectors from before and after a call.
#[doc(hidden)]
pub fn force_big_integers(on: bool) {
    ONLY_BIG.store(on, Relaxed);
}

/// A vector of up to so many words needs no allocation.
const INLINE_WORDS: usize = 8;
/// The size of a [`Vector`] itself on a 64-bit machine.
const VECTOR_BYTES: u64 = 80;
/// What the shared part of a vector of big integers takes, without its entries.
const SHARED_BYTES: u64 = 64 + 3 * ALLOCATION_BYTES;

type Words = SmallVec<[i64; INLINE_WORDS]>;

/// An exact integer vector, ordered lexicographically.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Vector(Entries);

/// `Small` is used whenever it can be. It never holds `i64::MIN`, so negation is safe.
#[derive(Debug, PartialEq, Eq, Hash)]
enum Entries {
    Small(Words),
    Big(Arc<BigEntries>),
}

/// Cones that were split from one another share most of their rays, and so the leading bits of each.
#[derive(Debug)]
struct BigEntries {
    ints: Vec<Int>,
    leading: OnceLock<Box<[f64]>>,
}

impl Entries {
    fn big(ints: Vec<Int>) -> Self {
        Self::Big(Arc::new(BigEntries { ints, leading: OnceLock::new() }))
    }
}

impl BigEntries {
    fn leading(&self) -> &[f64] {
        self.leading.get_or_init(|| leading_bits(&self.ints))
    }
}

impl PartialEq for BigEntries {
    fn eq(&self, other: &Self) -> bool {
        self.ints == other.ints
    }
}

impl Eq for BigEntries {}

impl Hash for BigEntries {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.ints.hash(state);
    }
}

impl Clone for Entries {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            // `SmallVec::clone` goes entry by entry; this is one copy.
            Self::Small(words) => Self::Small(Words::from_slice(words)),
            Self::Big(big) => Self::Big(Arc::clone(big)),
        }
    }
}

impl From<Vec<Int>> for Vector {
    fn from(entries: Vec<Int>) -> Self {
        let narrow = |x: &Int| i64::try_from(x).ok().filter(|&x| x != i64::MIN);
        match entries.iter().map(narrow).collect::<Option<Words>>() {
            Some(words) if !ONLY_BIG.load(Relaxed) => Self(Entries::Small(words)),
            _ => Self(Entries::big(entries)),
        }
    }
}

impl FromIterator<Int> for Vector {
    fn from_iter<I: IntoIterator<Item = Int>>(entries: I) -> Self {
        Self::from(Vec::from_iter(entries))
    }
}

impl Vector {
    /// The zero vector.
    pub fn zero(dim: usize) -> Self {
        Self::from(vec![Int::ZERO; dim])
    }

    /// The coordinate vector `e_axis`.
    pub fn unit(dim: usize, axis: usize) -> Self {
        (0..dim).map(|j| Int::from(u8::from(j == axis))).collect()
    }

    /// The number of entries.
    pub fn dim(&self) -> usize {
        match &self.0 {
            Entries::Small(words) => words.len(),
            Entries::Big(big) => big.ints.len(),
        }
    }

    /// Entry `j`.
    pub fn entry(&self, j: usize) -> Scalar {
        match &self.0 {
            Entries::Small(words) => words[j].into(),
            Entries::Big(big) => big.ints[j].clone().into(),
        }
    }

    /// The entries as big integers.
    pub fn to_ints(&self) -> Vec<Int> {
        self.ints().into_owned()
    }

    /// The entries as machine words, if they all fit.
    #[inline]
    pub fn as_words(&self) -> Option<&[i64]> {
        match &self.0 {
            Entries::Small(words) => Some(words),
            Entries::Big(_) => None,
        }
    }

    /// The index of the first entry that is not zero.
    pub fn leading(&self) -> Option<usize> {
        (0..self.dim()).find(|&j| self.entry(j).sign().is_ne())
    }

    /// The entries at `axes`.
    pub fn select(&self, axes: &[usize]) -> Self {
        self.pick(axes.iter().copied())
    }

    pub(crate) fn pick(&self, axes: impl Iterator<Item = usize>) -> Self {
        match &self.0 {
            Entries::Small(words) => Self(Entries::Small(axes.map(|j| words[j]).collect())),
            Entries::Big(big) => axes.map(|j| big.ints[j].clone()).collect(),
        }
    }

    /// `−self`.
    pub fn negated(&self) -> Self {
        Self(match &self.0 {
            Entries::Small(words) => Entries::Small(words.iter().map(|x| -x).collect()),
            Entries::Big(big) => Entries::big(big.ints.iter().map(|x| -x).collect()),
        })
    }

    /// `self + other`.
    pub fn plus(&self, other: &Self) -> Self {
        Self::combination(&1.into(), self, &1.into(), other)
    }

    /// `self − other`.
    pub fn minus(&self, other: &Self) -> Self {
        Self::combination(&1.into(), self, &(-1).into(), other)
    }

    /// The dot product.
    #[inline]
    pub fn dot(&self, other: &Self) -> Scalar {
        if let (Some(u), Some(v)) = (self.as_words(), other.as_words()) {
            let add = |sum: i128, (&x, &y): (&i64, &i64)| sum.checked_add(product(x, y));
            if let Some(sum) = u.iter().zip(v).try_fold(0, add).filter(|&sum| sum != i128::MIN) {
                return Scalar(Width::Wide(sum));
            }
        }
        self.big_dot(other)
    }

    /// The sign of the dot product. For long entries it is far quicker than the product, unless that is nearly 0.
    #[inline(always)]
    pub fn dot_sign(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Entries::Small(_), Entries::Small(_)) => self.dot(other).sign(),
            _ => self.filtered_sign(other),
        }
    }

    fn filtered_sign(&self, other: &Self) -> Ordering {
        let proved = match (&self.0, &other.0) {
            (Entries::Small(_), Entries::Small(_)) => None,
            (Entries::Small(words), Entries::Big(big))
            | (Entries::Big(big), Entries::Small(words)) => {
                sign_of_sum(words.iter().zip(big.leading()).map(|(&x, y)| x as f64 * y))
            }
            (Entries::Big(u), Entries::Big(v)) => {
                sign_of_sum(u.leading().iter().zip(v.leading()).map(|(x, y)| x * y))
            }
        };
        proved.unwrap_or_else(|| self.dot(other).sign())
    }

    #[cold]
    fn big_dot(&self, other: &Self) -> Scalar {
        let pairs = (0..self.dim().min(other.dim())).map(|j| (self.int(j), other.int(j)));
        let terms = pairs.filter(|(x, y)| !x.is_zero() && !y.is_zero());
        terms.map(|(x, y)| &*x * &*y).sum::<Int>().into()
    }

    /// `a·u + b·v`.
    #[inline]
    pub fn combination(a: &Scalar, u: &Self, b: &Scalar, v: &Self) -> Self {
        match wide_combination(a, u, b, v) {
            Some(wide) => Self::from_wide(&wide),
            None => Self::from(big_combination(a, u, b, v)),
        }
    }

    /// The shortest positive multiple of `a·u + b·v`.
    pub fn primitive_combination(a: &Scalar, u: &Self, b: &Scalar, v: &Self) -> Self {
        let Some(mut wide) = wide_combination(a, u, b, v) else {
            let mut entries = big_combination(a, u, b, v);
            divide_by_content(&mut entries);
            return Self::from(entries);
        };
        if let Some(mut words) = narrowed(&wide) {
            divide_words_by_content(&mut words);
            return Self(Entries::Small(words));
        }
        let content = wide.iter().fold(0, |content: i128, x| match content {
            0 => x.abs(),
            _ => content.gcd(&(x % content)),
        });
        wide.iter_mut().for_each(|x| *x /= content);
        Self::from_wide(&wide)
    }

    /// The shortest positive multiple.
    pub fn primitive(&self) -> Self {
        Self::primitive_combination(&1.into(), self, &0.into(), self)
    }

    #[inline]
    fn from_wide(wide: &[i128]) -> Self {
        Self(match narrowed(wide) {
            Some(words) => Entries::Small(words),
            None => Entries::big(wide.iter().map(|&x| x.into()).collect()),
        })
    }

    #[inline]
    pub(crate) fn int(&self, j: usize) -> Cow<'_, Int> {
        match &self.0 {
            Entries::Small(words) => Cow::Owned(words[j].into()),
            Entries::Big(big) => Cow::Borrowed(&big.ints[j]),
        }
    }

    /// The number of bits in the largest absolute entry.
    pub(crate) fn bits(&self) -> u64 {
        match &self.0 {
            Entries::Small(words) => {
                (64 - words.iter().fold(0, |all, x| all | x.unsigned_abs()).leading_zeros()).into()
            }
            Entries::Big(big) => big.ints.iter().map(bits).max().unwrap_or(0),
        }
    }

    /// The memory that it takes on a 64-bit machine.
    pub fn bytes(&self) -> u64 {
        match &self.0 {
            Entries::Small(words) => Self::bytes_for(words.len(), 0),
            Entries::Big(big) => {
                let entries = big.ints.iter().map(|x| 8 + int_bytes(bits(x)));
                VECTOR_BYTES + SHARED_BYTES + entries.sum::<u64>()
            }
        }
    }

    /// The memory of a vector whose `dim` entries each have so many bits.
    pub(crate) fn bytes_for(dim: usize, bits: u64) -> u64 {
        if bits < 64 && dim <= INLINE_WORDS {
            return VECTOR_BYTES;
        }
        let (entry, heap) =
            if bits < 64 { (8, ALLOCATION_BYTES) } else { (8 + int_bytes(bits), SHARED_BYTES) };
        entry.saturating_mul(dim as u64).saturating_add(VECTOR_BYTES + heap)
    }

    pub(crate) fn ints(&self) -> Cow<'_, [Int]> {
        match &self.0 {
            Entries::Small(words) => words.iter().map(|&x| Int::from(x)).collect(),
            Entries::Big(big) => Cow::Borrowed(&big.ints),
        }
    }
}

impl Ord for Vector {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self.as_words(), other.as_words()) {
            (Some(u), Some(v)) => u.cmp(v),
            _ => self.ints().cmp(&other.ints()),
        }
    }
}

impl PartialOrd for Vector {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[inline]
fn product(x: i64, y: i64) -> i128 {
    i128::from(x) * i128::from(y)
}

#[inline]
fn narrowed(wide: &[i128]) -> Option<Words> {
    let fits = wide.iter().all(|x| x.unsigned_abs() <= i64::MAX as u128);
    fits.then(|| wide.iter().map(|&x| x as i64).collect())
}

#[inline]
fn wide_combination(a: &Scalar, u: &Vector, b: &Scalar, v: &Vector) -> Option<SmallVec<[i128; 8]>> {
    let pairs = u.as_words()?.iter().zip(v.as_words()?);
    if let (Some(a), Some(b)) = (a.to_i64(), b.to_i64()) {
        // Each product is below 2^126, so the sum fits.
        return Some(pairs.map(|(&x, &y)| product(a, x) + product(b, y)).collect());
    }
    let (Width::Wide(a), Width::Wide(b)) = (&a.0, &b.0) else { return None };
    let entry = |(&x, &y): (&i64, &i64)| {
        let sum = a.checked_mul(x.into())?.checked_add(b.checked_mul(y.into())?)?;
        (sum != i128::MIN).then_some(sum)
    };
    pairs.map(entry).collect()
}

#[cold]
fn big_combination(a: &Scalar, u: &Vector, b: &Scalar, v: &Vector) -> Vec<Int> {
    let (a, b) = (a.to_int(), b.to_int());
    (0..u.dim().min(v.dim())).map(|j| &a * &*u.int(j) + &b * &*v.int(j)).collect()
}

fn divide_words_by_content(words: &mut [i64]) {
    let mut content = 0;
    for x in words.iter().map(|x| x.unsigned_abs()) {
        content = if content == 0 { x } else { content.gcd(&(x % content)) };
        if content == 1 {
            return;
        }
    }
    if content > 1 {
        words.iter_mut().for_each(|x| *x /= content as i64);
    }
}
