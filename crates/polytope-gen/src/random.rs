//! Random numbers that depend on nothing but a recipe's id and the ChaCha8 key stream.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::Recipe;

/// Each purpose has its own stream, so that drawing for one never shifts another.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Polytope = 0,
    Objective = 1,
}

pub(crate) struct Stream(ChaCha8Rng);

impl Stream {
    /// The key holds a hash of the id, so recipes that share a seed are still independent.
    pub fn new(recipe: &Recipe, purpose: Purpose) -> Self {
        let fnv1a = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        let hash = recipe.id().bytes().fold(0xcbf2_9ce4_8422_2325, fnv1a);
        let mut key = [0; 32];
        key[..8].copy_from_slice(&recipe.integer("seed").to_le_bytes());
        key[8..16].copy_from_slice(&hash.to_le_bytes());
        key[16] = purpose as u8;
        Self(ChaCha8Rng::from_seed(key))
    }

    /// Uniform in `0..bound`. Words from the last, incomplete block of residues are rejected.
    pub fn below(&mut self, bound: u64) -> u64 {
        let limit = u64::MAX - u64::MAX % bound;
        loop {
            let word = self.0.next_u64();
            if word < limit {
                return word % bound;
            }
        }
    }

    /// Uniform in `0..len`.
    pub fn index(&mut self, len: usize) -> usize {
        self.below(len as u64) as usize
    }

    /// Uniform in `low..=high`.
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + self.below(high.abs_diff(low) + 1) as i64
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for i in (1..items.len()).rev() {
            items.swap(i, self.index(i + 1));
        }
    }
}
