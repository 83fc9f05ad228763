//! Which rays lie on which walls, and the adjacency that follows from that alone.

use fixedbitset::{Block, FixedBitSet};

/// So many operations on words of a bit set are charged as one unit of work.
const WORDS_PER_WORK: usize = 24;

/// The incidences of a pointed cone, kept both ways. The vertices and facets of a polytope are a case of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Incidence {
    /// For each ray, its walls in ascending order.
    walls: Vec<Vec<u32>>,
    /// For each wall, its rays.
    rays: Vec<FixedBitSet>,
    present: FixedBitSet,
    words: usize,
}

impl Incidence {
    pub fn from_rays(walls: impl IntoIterator<Item = Vec<u32>>) -> Self {
        let mut incidence = Self::default();
        walls.into_iter().enumerate().for_each(|(ray, walls)| incidence.insert(ray, walls));
        incidence
    }

    pub fn walls(&self, ray: usize) -> &[u32] {
        &self.walls[ray]
    }

    /// The memory in use, in 64-bit words.
    pub fn words(&self) -> usize {
        self.words
    }

    pub fn insert(&mut self, ray: usize, walls: Vec<u32>) {
        if self.walls.len() <= ray {
            self.walls.resize(ray + 1, Vec::new());
        }
        insert_growing(&mut self.present, ray);
        walls.iter().for_each(|&wall| self.mark(ray, wall));
        self.walls[ray] = walls;
    }

    /// Puts `ray` on `wall`, which is later than all its others.
    pub fn push(&mut self, ray: usize, wall: u32) {
        self.mark(ray, wall);
        self.walls[ray].push(wall);
    }

    fn mark(&mut self, ray: usize, wall: u32) {
        let wall = wall as usize;
        if self.rays.len() <= wall {
            self.rays.resize(wall + 1, FixedBitSet::new());
        }
        self.words += 1 + insert_growing(&mut self.rays[wall], ray);
    }

    pub fn remove(&mut self, ray: usize) {
        self.present.remove(ray);
        for wall in std::mem::take(&mut self.walls[ray]) {
            self.rays[wall as usize].remove(ray);
            self.words -= 1;
        }
    }

    /// The rays that span a two-dimensional face with `ray`, ascending, in a cone of dimension `rank`.
    /// Adds its cost to `work`.
    ///
    /// Any other face through `ray` holds such a face, so the neighbours are the rays whose
    /// common walls with `ray` are maximal.
    pub fn neighbours(&self, ray: usize, rank: usize, work: &mut u64) -> Vec<usize> {
        let walls = &self.walls[ray];
        let candidates = self.sharing(ray, rank.saturating_sub(2), work);
        *work += (candidates.len() * (1 + walls.len() / 4)) as u64;
        if walls.len() < rank || candidates.is_empty() {
            // The walls are independent, so any `rank − 2` of them cut out a face of dimension 2.
            return candidates;
        }
        let width = walls.len().div_ceil(64);
        let mut common = vec![0u64; candidates.len() * width];
        for (i, &wall) in walls.iter().enumerate() {
            let on_wall = &self.rays[wall as usize];
            for (set, &other) in common.chunks_exact_mut(width).zip(&candidates) {
                set[i / 64] |= u64::from(on_wall.contains(other)) << (i % 64);
            }
        }
        let size = |set: &[u64]| set.iter().map(|word| word.count_ones()).sum::<u32>();
        let sets = common.chunks_exact(width).zip(candidates);
        let mut sets: Vec<(u32, &[u64], usize)> =
            sets.map(|(set, other)| (size(set), set, other)).collect();
        sets.sort_unstable_by_key(|&(size, ..)| std::cmp::Reverse(size));
        let mut maximal: Vec<&[u64]> = Vec::new();
        let mut neighbours = Vec::new();
        // A face that is no edge holds an edge with strictly more walls, so sets of one size need not be compared.
        for group in sets.chunk_by(|a, b| a.0 == b.0) {
            let larger = maximal.len();
            *work += (group.len() * larger / 8) as u64;
            for &(_, set, other) in group {
                let within = |larger: &&[u64]| set.iter().zip(*larger).all(|(a, b)| a & !b == 0);
                if !maximal[..larger].iter().any(within) {
                    maximal.push(set);
                    neighbours.push(other);
                }
            }
        }
        neighbours.sort_unstable();
        neighbours
    }

    /// The other rays that lie on at least `least` walls of `ray`, ascending. Adds its cost to `work`.
    pub fn sharing(&self, ray: usize, least: usize, work: &mut u64) -> Vec<usize> {
        let walls = &self.walls[ray];
        let Some(spare) = walls.len().checked_sub(least) else { return Vec::new() };
        let width = self.present.as_slice().len();
        // Row j holds the rays that lie on at least j of the walls seen so far. A ray that has missed
        // more than `spare` of them cannot reach `least`, so the rows below `seen − spare` are skipped.
        let mut rows: Vec<Block> = vec![0; (least + 1) * width];
        rows[..width].copy_from_slice(self.present.as_slice());
        for (seen, &wall) in walls.iter().enumerate() {
            for j in (seen.saturating_sub(spare)..least.min(seen + 1)).rev() {
                let (fewer, more) = rows[j * width..].split_at_mut(width);
                for ((more, fewer), on_wall) in
                    more.iter_mut().zip(fewer).zip(self.rays[wall as usize].as_slice())
                {
                    *more |= *fewer & on_wall;
                }
            }
        }
        *work += (1 + least * (spare + 1) * (self.present.len() / 64 + 8) / WORDS_PER_WORK) as u64;
        let last_row = rows.drain(least * width..);
        let found = FixedBitSet::with_capacity_and_blocks(self.present.len(), last_row);
        found.ones().filter(|&other| other != ray).collect()
    }
}

/// Adds `member` to `set`, and returns the number of 64-bit words by which that grew.
fn insert_growing(set: &mut FixedBitSet, member: usize) -> usize {
    let before = set.len();
    set.grow((member + 1).next_multiple_of(64));
    set.insert(member);
    (set.len() - before) / 64
}
