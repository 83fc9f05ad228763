//! Greatest improvement for all `σ` at once (Lemma 3.3).
//!
//! A step from `v` to `u` demands that `u` beat `v` and its other neighbours in the order of `σ`.
//! A greedy pass decides whether some `σ` meets a set of such demands, so the searches branch on
//! steps and never on the `2ⁿ n!` permutations.

use std::cmp::Ordering;
use std::sync::OnceLock;

use itertools::Itertools;
use shadows_geometry::Polytope;

use crate::sigma::SignedAxis;

/// A walk, and the demands that it makes on `σ`.
#[derive(Clone)]
pub(crate) struct Prefix {
    pub start: usize,
    pub end: usize,
    pub length: u32,
    demands: Vec<u64>,
}

impl Prefix {
    pub fn at(start: usize) -> Self {
        Self { start, end: start, length: 0, demands: Vec::new() }
    }
}

/// A vertex, and the demands under which it beats its rivals.
type Winner = (usize, Vec<u64>);

/// A demand is two bit sets of `width` words: the coordinates where the winner is larger, and where it is smaller.
pub(crate) struct Orders<'a> {
    polytope: &'a Polytope,
    width: usize,
    /// For each vertex, those among it and its neighbours that win for some `σ`.
    winners: Vec<OnceLock<Vec<Winner>>>,
}

impl<'a> Orders<'a> {
    pub fn new(polytope: &'a Polytope) -> Self {
        let winners = (0..polytope.vertex_count()).map(|_| OnceLock::new()).collect();
        Self { polytope, width: polytope.ambient_dim() / 64 + 1, winners }
    }

    /// The ways to take one more step. Adds the cost to `work`.
    pub fn steps(&self, prefix: &Prefix, work: &mut u64) -> Vec<Prefix> {
        let moves = self.winners(prefix.end).iter().filter(|(to, _)| *to != prefix.end);
        let step = |(to, demands): &Winner| {
            let demands = [&prefix.demands[..], demands].concat();
            *work += 4 + demands.len() as u64 / 2;
            self.order(&demands)?;
            Some(Prefix { start: prefix.start, end: *to, length: prefix.length + 1, demands })
        };
        moves.filter_map(step).collect()
    }

    /// The leading coordinates of a `σ` whose walk begins with `prefix`.
    pub fn continuing(&self, prefix: &Prefix) -> Vec<SignedAxis> {
        self.order(&prefix.demands).expect("only feasible prefixes are made")
    }

    /// The leading coordinates of a `σ` whose whole walk is `prefix`, if there is one.
    pub fn stopping(&self, prefix: &Prefix) -> Option<Vec<SignedAxis>> {
        let (_, demands) = self.winners(prefix.end).iter().find(|(to, _)| *to == prefix.end)?;
        self.order(&[&prefix.demands[..], demands].concat())
    }

    /// A `σ` with the shortest walk from `start`.
    pub fn nearest(&self, start: usize) -> Vec<SignedAxis> {
        let mut level = vec![Prefix::at(start)];
        loop {
            if let Some(order) = level.iter().find_map(|prefix| self.stopping(prefix)) {
                return order;
            }
            level = level.iter().flat_map(|prefix| self.steps(prefix, &mut 0)).collect();
        }
    }

    fn winners(&self, v: usize) -> &[Winner] {
        self.winners[v].get_or_init(|| {
            let rivals = || self.polytope.graph().neighbours(v).iter().copied().chain([v]);
            let demands = |u: usize| {
                rivals()
                    .filter(move |&x| x != u)
                    .map(move |x| self.demand(u, x))
                    .sorted()
                    .dedup()
                    .concat()
            };
            rivals()
                .map(|u| (u, demands(u)))
                .filter(|(_, demands)| self.order(demands).is_some())
                .collect()
        })
    }

    fn demand(&self, winner: usize, loser: usize) -> Vec<u64> {
        let points = self.polytope.lattice_points();
        let mut demand = vec![0; 2 * self.width];
        for j in 0..self.polytope.ambient_dim() {
            match points[winner].entry(j).cmp(&points[loser].entry(j)) {
                Ordering::Greater => demand[j / 64] |= 1 << (j % 64),
                Ordering::Less => demand[self.width + j / 64] |= 1 << (j % 64),
                Ordering::Equal => {}
            }
        }
        demand
    }

    /// Meets the demands greedily. A coordinate on which no open demand objects can always come next.
    fn order(&self, demands: &[u64]) -> Option<Vec<SignedAxis>> {
        let width = self.width;
        let mut order = Vec::new();
        let mut used = smallvec::SmallVec::<[u64; 2]>::from_elem(0, width);
        loop {
            let mut wishes = smallvec::SmallVec::<[u64; 4]>::from_elem(0, 2 * width);
            for demand in demands.chunks_exact(2 * width) {
                if (0..width).all(|i| (demand[i] | demand[width + i]) & used[i] == 0) {
                    wishes.iter_mut().zip(demand).for_each(|(wish, word)| *wish |= word);
                }
            }
            if wishes.iter().all(|&word| word == 0) {
                return Some(order);
            }
            let before = order.len();
            for i in 0..width {
                let mut unanimous = wishes[i] ^ wishes[width + i];
                used[i] |= unanimous;
                while unanimous != 0 {
                    let bit = unanimous.trailing_zeros() as usize;
                    let way =
                        if wishes[i] >> bit & 1 == 1 { SignedAxis::up } else { SignedAxis::down };
                    order.push(way(64 * i + bit));
                    unanimous &= unanimous - 1;
                }
            }
            if order.len() == before {
                return None;
            }
        }
    }
}
