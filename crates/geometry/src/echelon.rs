//! Ranks and linear spans, by integer elimination.

use crate::{Rational, Vector, primitive};

/// The span of the vectors inserted so far, in reduced row echelon form.
#[derive(Clone, Debug, Default)]
pub struct Echelon {
    /// By ascending pivot. A row is positive at its pivot, which it leads with, and zero at the others.
    rows: Vec<(usize, Vector)>,
}

impl Echelon {
    /// The dimension of the span.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Adds `vector`, and tells whether it was independent of the earlier ones.
    pub fn insert(&mut self, vector: &Vector) -> bool {
        let rest = self.rows.iter().fold(vector.clone(), |v, (p, row)| eliminate(v, *p, row));
        let Some(pivot) = rest.leading() else { return false };
        let rest = if rest.entry(pivot).sign().is_lt() { rest.negated() } else { rest };
        let reduce = |(p, row)| (p, eliminate(row, pivot, &rest));
        self.rows = std::mem::take(&mut self.rows).into_iter().map(reduce).collect();
        let place = self.rows.partition_point(|(p, _)| *p < pivot);
        self.rows.insert(place, (pivot, rest));
        true
    }

    pub(crate) fn bytes(&self) -> u64 {
        self.rows.iter().map(|(_, row)| row.bytes()).sum()
    }

    /// The first coordinates, chosen greedily, that determine a vector of the span.
    pub(crate) fn pivots(&self) -> Vec<usize> {
        self.rows.iter().map(|(p, _)| *p).collect()
    }

    /// A form on the pivot coordinates that is a positive multiple of `form` on the span.
    pub(crate) fn restrict(&self, form: &Vector) -> Vector {
        let weight = |(p, row): &(usize, Vector)| {
            Rational::new(form.dot(row).to_int(), row.entry(*p).to_int())
        };
        primitive(&self.rows.iter().map(weight).collect::<Vec<_>>()).into()
    }

    /// A bound on the bits of an entry in the [`complement`](Self::complement).
    pub(crate) fn complement_bits(&self) -> u64 {
        1 + self.rows.iter().map(|(_, row)| row.bits()).sum::<u64>()
    }

    /// A basis of the forms on `dim` coordinates that vanish on the span.
    pub(crate) fn complement(&self, dim: usize) -> Vec<Vector> {
        let pivots = self.pivots();
        let form = |free: usize| {
            let mut entries = vec![Rational::default(); dim];
            entries[free] = Rational::from_integer(1.into());
            for (p, row) in &self.rows {
                entries[*p] = -Rational::new(row.entry(free).to_int(), row.entry(*p).to_int());
            }
            primitive(&entries).into()
        };
        (0..dim).filter(|j| pivots.binary_search(j).is_err()).map(form).collect()
    }
}

/// A positive multiple of `vector`, minus the multiple of `row` that clears entry `pivot`.
fn eliminate(vector: Vector, pivot: usize, row: &Vector) -> Vector {
    let entry = vector.entry(pivot);
    if entry.sign().is_eq() {
        return vector;
    }
    Vector::primitive_combination(&row.entry(pivot), &vector, &-&entry, row)
}
