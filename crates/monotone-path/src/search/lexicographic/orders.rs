//! Which `σ` lead along a given walk.
//!
//! A step from `v` to `u` demands that `u` beat `v` and its other rivals in the order of `σ`.
//! A greedy pass decides whether some `σ` meets a set of such demands, so the searches branch on
//! steps and never on the `2ⁿ n!` permutations.

use std::sync::OnceLock;

use itertools::Itertools;
use shadows_geometry::Polytope;
use smallvec::SmallVec;

use super::{Rivals, ranks};
use crate::sigma::SignedAxis;
use crate::work;

/// A walk, and the demands that it makes on `σ`.
#[derive(Clone, Debug)]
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

    pub fn bytes(&self) -> u64 {
        8 * self.demands.len() as u64
    }
}

/// The leading coordinates of a `σ`.
pub(crate) type Order = SmallVec<[SignedAxis; 16]>;

/// A vertex, and the demands under which it beats its rivals.
type Winner = (usize, Vec<u64>);

/// A demand is two bit sets of `width` words: the coordinates where the winner is larger, and where it is smaller.
pub(crate) struct Orders<'a> {
    polytope: &'a Polytope,
    rivals: Rivals,
    width: usize,
    ranks: Vec<Vec<u32>>,
    /// For each vertex, the rivals that win for some `σ`.
    winners: Vec<OnceLock<Vec<Winner>>>,
}

impl<'a> Orders<'a> {
    pub fn new(polytope: &'a Polytope, rivals: Rivals) -> Self {
        let winners = (0..polytope.vertex_count()).map(|_| OnceLock::new()).collect();
        let width = polytope.ambient_dim() / 64 + 1;
        Self { polytope, rivals, width, ranks: ranks(polytope), winners }
    }

    /// The walks of no steps.
    pub fn starts(&self) -> impl Iterator<Item = Prefix> {
        (0..self.polytope.vertex_count()).map(Prefix::at)
    }

    /// The ways to take one more step. Adds the cost to `work`.
    pub fn steps(&self, prefix: &Prefix, work: &mut u64) -> Vec<Prefix> {
        let step = |(to, demands): &Winner| {
            let demands = [&prefix.demands[..], demands].concat();
            *work += work::demands(demands.len());
            self.order(&demands)?;
            Some(Prefix { start: prefix.start, end: *to, length: prefix.length + 1, demands })
        };
        self.winners(prefix.end).iter().filter_map(step).collect()
    }

    /// The leading coordinates of a `σ` whose walk begins with `prefix`.
    pub fn continuing(&self, prefix: &Prefix) -> Option<Order> {
        self.order(&prefix.demands)
    }

    /// The leading coordinates of a `σ` whose whole walk is `prefix`, if there is one.
    pub fn stopping(&self, prefix: &Prefix) -> Option<Order> {
        self.order(&[&prefix.demands[..], &self.to_win(prefix.end, prefix.end)].concat())
    }

    fn winners(&self, v: usize) -> &[Winner] {
        self.winners[v].get_or_init(|| {
            let all = (self.rivals)(self.polytope, v).iter().map(|&u| (u, self.to_win(u, v)));
            let distinct = |demands: Vec<u64>| {
                demands
                    .chunks_exact(2 * self.width)
                    .sorted_unstable()
                    .dedup()
                    .collect_vec()
                    .concat()
            };
            all.filter(|(_, demands)| self.order(demands).is_some())
                .map(|(u, demands)| (u, distinct(demands)))
                .collect()
        })
    }

    /// The demands that `winner` beat every other among `v` and its rivals.
    fn to_win(&self, winner: usize, v: usize) -> Vec<u64> {
        let rivals = (self.rivals)(self.polytope, v);
        let losers = rivals.iter().chain([&v]).filter(|&&loser| loser != winner);
        let mut demands = vec![0; 2 * self.width * rivals.len()];
        for (demand, &loser) in demands.chunks_exact_mut(2 * self.width).zip(losers) {
            for (j, column) in self.ranks.iter().enumerate() {
                demand[j / 64] |= u64::from(column[winner] > column[loser]) << (j % 64);
                demand[self.width + j / 64] |=
                    u64::from(column[winner] < column[loser]) << (j % 64);
            }
        }
        demands
    }

    /// Meets the demands greedily. A demand is open until `σ` has a coordinate in which its two vertices differ.
    /// A coordinate that all open demands want the same way, or do not mind, can always come next.
    fn order(&self, demands: &[u64]) -> Option<Order> {
        // With the usual width known to the compiler, the loops over words vanish.
        match self.width {
            1 => Self::order_in(demands, &mut [0], &mut [0; 2]),
            width => Self::order_in(demands, &mut vec![0; width], &mut vec![0; 2 * width]),
        }
    }

    #[inline(always)]
    fn order_in(demands: &[u64], used: &mut [u64], wishes: &mut [u64]) -> Option<Order> {
        let width = used.len();
        let mut order = Order::new();
        loop {
            wishes.fill(0);
            for demand in demands.chunks_exact(2 * width) {
                let is_open = (0..width).all(|i| (demand[i] | demand[width + i]) & used[i] == 0);
                wishes
                    .iter_mut()
                    .zip(demand)
                    .for_each(|(wish, word)| *wish |= word * u64::from(is_open));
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
