//! How many values the facet normals take on the vertices.

use std::cmp::Ordering;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use itertools::Itertools;

use super::Polytope;
use crate::hull::transpose;
use crate::vertices::{compare_fractions, compare_word_fractions};
use crate::{Int, Vector, parallel};

/// The fewest dot products that are worth a thread.
const GRAIN: usize = 20_000;

impl Polytope {
    /// `m + 1`, the largest number of values that a facet normal takes on the vertices.
    pub fn levels(&self) -> usize {
        *parallel::cached(&self.levels, || {
            let (count, on_facet) =
                (self.vertex_count(), transpose(&self.tight, self.facet_count()));
            let table = self.word_table();
            let most = AtomicUsize::new(1);
            parallel::map(self.facet_count(), GRAIN.div_ceil(count), |f| {
                // The facet is one level, and each vertex off it adds at most one more.
                if 1 + count - on_facet[f].len() <= most.load(Relaxed) {
                    return;
                }
                let mut on = on_facet[f].iter().map(|&v| v as usize).peekable();
                let off = (0..count).filter(|v| on.next_if_eq(v).is_none()).collect_vec();
                let normal = &self.normals[f];
                let quick =
                    table.as_ref().and_then(|table| self.count_in_words(table, normal, &off));
                most.fetch_max(
                    1 + quick.unwrap_or_else(|| self.count_values(normal, &off)),
                    Relaxed,
                );
            });
            most.into_inner()
        })
    }

    /// The number of values that `normal` takes on these vertices.
    fn count_values(&self, normal: &Vector, vertices: &[usize]) -> usize {
        let form: Vector = [Int::ZERO].into_iter().chain(self.lift(normal).to_ints()).collect();
        let value = |&v: &usize| (self.vertices[v].dot(&form).to_int(), self.vertices[v].int(0));
        let values = vertices.iter().map(value).collect();
        count_distinct(values, |a, b| compare_fractions((&a.0, &a.1), (&b.0, &b.1)))
    }

    /// The same from a [`word_table`](Self::word_table), unless a number outgrows a word.
    fn count_in_words(&self, table: &[i64], normal: &Vector, vertices: &[usize]) -> Option<usize> {
        let (normal, width) = (normal.as_words()?, self.dim() + 1);
        let terms = normal.iter().copied().zip(1..).filter(|&(a, _)| a != 0).collect_vec();
        let mut values = Vec::with_capacity(vertices.len());
        for row in vertices.iter().map(|v| &table[v * width..][..width]) {
            let add = |sum: i64, &(a, j): &(i64, usize)| sum.checked_add(a.checked_mul(row[j])?);
            values.push((terms.iter().try_fold(0, add)?, row[0]));
        }
        Some(count_distinct(values, |&a, &b| compare_word_fractions(a, b)))
    }

    /// Each vertex's denominator and projected numerators in one array, which every facet reads from
    /// end to end. `None` unless they are all words.
    fn word_table(&self) -> Option<Vec<i64>> {
        let mut table = Vec::new();
        for vertex in &self.vertices {
            let words = vertex.as_words()?;
            table.push(words[0]);
            table.extend(self.axes.iter().map(|j| words[j + 1]));
        }
        Some(table)
    }
}

fn count_distinct<T>(mut values: Vec<T>, compare: impl Fn(&T, &T) -> Ordering) -> usize {
    values.sort_unstable_by(&compare);
    values.chunk_by(|a, b| compare(a, b).is_eq()).count()
}
