//! Random numbers that depend on nothing but a seed and the ChaCha8 key stream, and so are the same
//! on every platform.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::Recipe;
use crate::lattice::Point;

/// Each purpose has its own stream, so that drawing for one never shifts another.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Polytope = 0,
    Objective = 1,
}

pub struct Random(ChaCha8Rng);

impl Random {
    /// Different streams of one seed are independent.
    pub fn new(seed: u64, stream: u64) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(stream);
        Self(generator)
    }

    /// The key holds a hash of the id, so recipes that share a seed are still independent.
    pub(crate) fn of_recipe(recipe: &Recipe, purpose: Purpose) -> Self {
        let fnv1a = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        let hash = recipe.id().bytes().fold(0xcbf2_9ce4_8422_2325, fnv1a);
        let mut key = [0; 32];
        key[..8].copy_from_slice(&recipe.integer("seed").to_le_bytes());
        key[8..16].copy_from_slice(&hash.to_le_bytes());
        key[16] = purpose as u8;
        Self(ChaCha8Rng::from_seed(key))
    }

    /// Uniform among all 64-bit words.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Uniform in `0..modulus`. Words from the last, incomplete block of residues are rejected.
    #[inline]
    fn residue(&mut self, modulus: u64) -> u64 {
        loop {
            let word = self.word();
            let residue = word % modulus;
            if word - residue <= u64::MAX - modulus {
                return residue;
            }
        }
    }

    /// Uniform in `0..bound`.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        self.residue(bound as u64) as usize
    }

    /// Uniform in `low..=high`.
    #[inline]
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low + self.residue(high.abs_diff(low) + 1) as i64
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// A vector with entries in `-size..=size`.
    pub fn vector(&mut self, d: usize, size: i64) -> Point {
        (0..d).map(|_| self.between(-size, size)).collect()
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for i in (1..items.len()).rev() {
            items.swap(i, self.below(i + 1));
        }
    }
}
