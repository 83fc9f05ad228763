//! The undirected graph of a polytope.

use std::cmp::Reverse;
use std::sync::OnceLock;

use rayon::prelude::*;

/// A connected graph on the vertices `0, 1, …`.
#[derive(Clone, Debug)]
pub struct Graph {
    neighbours: Vec<Vec<usize>>,
    /// The diameter, and the first vertex that has another so far away.
    widest: OnceLock<(usize, usize)>,
}

impl Graph {
    pub(crate) fn new(neighbours: Vec<Vec<usize>>) -> Self {
        Self { neighbours, widest: OnceLock::new() }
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
        // Not `get_or_init`: a thread that waits inside it could be handed a job that asks again.
        if let Some(&known) = self.widest.get() {
            return known;
        }
        let blocks = (0..self.neighbours.len().div_ceil(64))
            .into_par_iter()
            .map(|block| self.widest_from(block * 64));
        let widest = blocks.max_by_key(|&(distance, v)| (distance, Reverse(v))).unwrap_or_default();
        *self.widest.get_or_init(|| widest)
    }

    /// Breadth-first search from 64 sources at once, a bit for each.
    fn widest_from(&self, first: usize) -> (usize, usize) {
        let mut reached = vec![0u64; self.neighbours.len()];
        reached.iter_mut().skip(first).zip(0..64).for_each(|(sources, bit)| *sources = 1 << bit);
        let mut next = reached.clone();
        let mut widest = (0, first);
        loop {
            let mut advancing = 0;
            for (v, neighbours) in self.neighbours.iter().enumerate() {
                next[v] = neighbours.iter().fold(reached[v], |sources, &u| sources | reached[u]);
                advancing |= next[v] ^ reached[v];
            }
            if advancing == 0 {
                return widest;
            }
            widest = (widest.0 + 1, first + advancing.trailing_zeros() as usize);
            std::mem::swap(&mut reached, &mut next);
        }
    }
}
