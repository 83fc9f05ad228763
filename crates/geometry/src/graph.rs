//! The undirected graph of a polytope.

use std::array::from_fn;
use std::cmp::Reverse;
use std::sync::OnceLock;

use crate::double_description::NEIGHBOURS_GRAIN;
use crate::hull::GoOn;
use crate::incidence::Incidence;
use crate::limits::{Meter, list_bytes};
use crate::{HullError, parallel};

/// The words of sources that the searches of a large graph carry together.
const SOURCE_WORDS: usize = 4;

/// A connected graph on the vertices `0, 1, …`.
#[derive(Clone, Debug)]
pub struct Graph {
    neighbours: Vec<Vec<usize>>,
    /// The diameter, and the first vertex that has another so far away.
    widest: OnceLock<(usize, usize)>,
}

impl Graph {
    /// The graph of a polytope of dimension `dim` with these vertices and facets. Its memory stays on `meter`.
    pub(crate) fn new(
        incidence: &Incidence,
        dim: usize,
        meter: &mut Meter,
        go_on: GoOn,
    ) -> Result<Self, HullError> {
        let (count, batch) = (incidence.ray_count(), incidence.batch_length());
        let mut neighbours = Vec::with_capacity(count);
        for first in (0..count).step_by(batch) {
            go_on()?;
            let lists = parallel::map(batch.min(count - first), NEIGHBOURS_GRAIN, |i| {
                let mut list = incidence.neighbours(first + i, dim + 1, &mut 0);
                list.shrink_to(2 * list.len());
                list
            });
            meter.hold(lists.iter().map(|list| list_bytes(list.len(), 8)).sum())?;
            meter.check_room(incidence.bytes_with(0, 0))?;
            neighbours.extend(lists);
        }
        Ok(Self { neighbours, widest: OnceLock::new() })
    }

    /// The neighbours of `v`, ascending.
    #[inline]
    pub fn neighbours(&self, v: usize) -> &[usize] {
        &self.neighbours[v]
    }

    /// Each edge once, as `(u, v)` with `u < v`.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let later =
            |u: usize| self.neighbours[u].iter().filter(move |&&v| u < v).map(move |&v| (u, v));
        (0..self.neighbours.len()).flat_map(later)
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.neighbours.iter().map(Vec::len).sum::<usize>() / 2
    }

    pub(crate) fn diameter(&self) -> usize {
        self.widest().0
    }

    /// A shortest path between two vertices that are as far apart as any.
    pub fn diametral_path(&self) -> Vec<usize> {
        let (diameter, end) = self.widest();
        let mut distance = vec![usize::MAX; self.neighbours.len()];
        distance[end] = 0;
        let mut queue = std::collections::VecDeque::from([end]);
        let mut last = end;
        while let Some(v) = queue.pop_front() {
            last = v;
            for &u in &self.neighbours[v] {
                if distance[u] == usize::MAX {
                    distance[u] = distance[v] + 1;
                    queue.push_back(u);
                }
            }
        }
        let closer =
            |&v: &usize| self.neighbours[v].iter().copied().find(|&u| distance[u] < distance[v]);
        std::iter::successors(Some(last), closer).take(diameter + 1).collect()
    }

    fn widest(&self) -> (usize, usize) {
        *parallel::cached(&self.widest, || {
            let (count, sources) = (self.neighbours.len(), 64 * SOURCE_WORDS);
            if count <= 64 {
                return self.widest_from::<1>(0);
            }
            let from = |block| self.widest_from::<SOURCE_WORDS>(block * sources);
            let blocks = parallel::map(count.div_ceil(sources), 1, from).into_iter();
            blocks.max_by_key(|&(distance, v)| (distance, Reverse(v))).unwrap_or_default()
        })
    }

    /// Breadth-first search from `64 · WORDS` sources at once, a bit for each. Returns the greatest
    /// distance, and the first source that has it.
    fn widest_from<const WORDS: usize>(&self, first: usize) -> (usize, usize) {
        let mut reached = vec![[0u64; WORDS]; self.neighbours.len()];
        let mut all = [0; WORDS];
        for (sources, bit) in reached[first..].iter_mut().zip(0..64 * WORDS) {
            sources[bit / 64] = 1 << (bit % 64);
            all[bit / 64] |= 1 << (bit % 64);
        }
        let mut next = reached.clone();
        let mut widest = (0, first);
        loop {
            let mut advancing = [0; WORDS];
            for (v, neighbours) in self.neighbours.iter().enumerate() {
                let mut sources = reached[v];
                if sources != all {
                    for &u in neighbours {
                        sources = from_fn(|i| sources[i] | reached[u][i]);
                    }
                    advancing = from_fn(|i| advancing[i] | (sources[i] ^ reached[v][i]));
                }
                next[v] = sources;
            }
            let Some(word) = advancing.iter().position(|&word| word != 0) else { return widest };
            widest = (widest.0 + 1, first + 64 * word + advancing[word].trailing_zeros() as usize);
            std::mem::swap(&mut reached, &mut next);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ends_of_a_path_are_found_in_any_word_of_sources() {
        for (count, ends) in
            [(64, [62, 63]), (300, [64, 299]), (300, [255, 256]), (600, [400, 599])]
        {
            let inner = (0..count).filter(|v| !ends.contains(v));
            let path: Vec<usize> = [ends[1]].into_iter().chain(inner).chain([ends[0]]).collect();
            let mut neighbours = vec![Vec::new(); count];
            for step in path.windows(2) {
                neighbours[step[0]].push(step[1]);
                neighbours[step[1]].push(step[0]);
            }
            assert_eq!(Graph { neighbours, widest: OnceLock::new() }.diametral_path(), path);
        }
    }
}
