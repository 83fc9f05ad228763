//! Integer vectors.

use num_integer::Integer;
use shadows_geometry::Int;

pub(crate) type Vector = Vec<Int>;

pub(crate) fn dot(a: &[Int], b: &[Int]) -> Int {
    a.iter().zip(b).filter(|(x, y)| !x.is_zero() && !y.is_zero()).map(|(x, y)| x * y).sum()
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
