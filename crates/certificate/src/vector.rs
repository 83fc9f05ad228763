//! Integer vectors.

use std::cmp::Ordering;

use num_integer::Integer;
use num_traits::Signed;
use shadows_geometry::Int;

pub(crate) type Vector = Vec<Int>;

pub(crate) fn dot(a: &[Int], b: &[Int]) -> Int {
    narrow_dot(a, b).map_or_else(|| a.iter().zip(b).map(|(x, y)| x * y).sum(), Int::from)
}

pub(crate) fn sign_of_dot(a: &[Int], b: &[Int]) -> Ordering {
    narrow_dot(a, b).map_or_else(|| dot(a, b).cmp(&Int::ZERO), |x| x.cmp(&0))
}

/// The dot product, if the entries fit 64 bits and the sums 128.
fn narrow_dot(a: &[Int], b: &[Int]) -> Option<i128> {
    let mut sum = 0i128;
    for (x, y) in a.iter().zip(b) {
        sum = sum.checked_add(i128::from(narrow(x)?) * i128::from(narrow(y)?))?;
    }
    Some(sum)
}

#[inline(always)]
fn narrow(x: &Int) -> Option<i64> {
    let magnitude = match x.as_sign_words().1 {
        [] => 0,
        &[word] => i64::try_from(word).ok()?,
        _ => return None,
    };
    Some(if x.is_negative() { -magnitude } else { magnitude })
}

/// The entries at `coordinates`.
pub(crate) fn select(vector: &[Int], coordinates: &[usize]) -> Vector {
    coordinates.iter().map(|&j| vector[j].clone()).collect()
}

/// The vector of length `n` with these entries at `coordinates`, and zero elsewhere.
pub(crate) fn lift(entries: &[Int], coordinates: &[usize], n: usize) -> Vector {
    let mut vector = vec![Int::ZERO; n];
    coordinates.iter().zip(entries).for_each(|(&j, x)| vector[j] = x.clone());
    vector
}

pub(crate) fn sum(a: &[Int], b: &[Int]) -> Vector {
    a.iter().zip(b).map(|(x, y)| x + y).collect()
}

pub(crate) fn difference(a: &[Int], b: &[Int]) -> Vector {
    a.iter().zip(b).map(|(x, y)| x - y).collect()
}

pub(crate) fn negated(a: &[Int]) -> Vector {
    a.iter().map(|x| -x).collect()
}

/// `value` in coordinate `j`, and zero in the others.
pub(crate) fn along_axis(n: usize, j: usize, value: impl Into<Int>) -> Vector {
    let mut vector = vec![Int::ZERO; n];
    vector[j] = value.into();
    vector
}

/// The primitive vector along `s·a − t·b`.
pub(crate) fn eliminate(s: &Int, a: &[Int], t: &Int, b: &[Int]) -> Vector {
    primitive(a.iter().zip(b).map(|(x, y)| s * x - t * y).collect())
}

pub(crate) fn primitive(mut vector: Vector) -> Vector {
    make_primitive(&mut vector);
    vector
}

/// Divides by the greatest common divisor of the entries, and returns it.
pub(crate) fn make_primitive(vector: &mut [Int]) -> Int {
    let mut divisor = Int::ZERO;
    for x in vector.iter().filter(|x| !x.is_zero()) {
        divisor = divisor.gcd(x);
        if divisor.is_one() {
            return divisor;
        }
    }
    vector.iter_mut().filter(|x| !x.is_zero()).for_each(|x| *x /= &divisor);
    divisor
}

/// A linear span, as rows by the position of their first non-zero entry.
#[derive(Default)]
pub(crate) struct Span(std::collections::BTreeMap<usize, Vector>);

impl Span {
    /// Returns whether the span grew.
    pub(crate) fn insert(&mut self, mut vector: Vector) -> bool {
        while let Some(lead) = vector.iter().position(|x| !x.is_zero()) {
            let Some(row) = self.0.get(&lead) else {
                self.0.insert(lead, vector);
                return true;
            };
            vector = eliminate(&row[lead], &vector, &vector[lead], row);
        }
        false
    }

    /// The first coordinates that determine a vector of the span.
    pub(crate) fn coordinates(&self) -> Vec<usize> {
        self.0.keys().copied().collect()
    }
}
