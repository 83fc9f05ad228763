//! Which rays lie on which walls, and the adjacency that follows from that alone.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;
use pulp::{Arch, Simd, WithSimd};

use crate::HullError;
use crate::band::{self, Band};
use crate::limits::{Meter, list_bytes};

/// One unit of work tests a band against so many walls, or makes so many tests of one word.
const WALLS_PER_WORK: usize = 8;
const WORDS_PER_WORK: usize = 16;

/// The most rays that one batch of searches for neighbours could return, and the longest batch.
const BATCH_NEIGHBOURS: usize = 1 << 24;
const LONGEST_BATCH: usize = 4096;

/// The incidences of a pointed cone, kept both ways. The vertices and facets of a polytope are a case of it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Incidence {
    /// For each ray, its walls in ascending order.
    walls: Vec<Vec<u32>>,
    /// For each ray, a bit for each of the first 64 walls. Most large cones have no others.
    first_walls: Vec<u64>,
    /// For each wall, its rays.
    bands: Vec<Band>,
    present: FixedBitSet,
    wall_count: usize,
    /// The total length of the lists in `walls`.
    pairs: usize,
}

impl Incidence {
    /// The incidences with these lists of walls, if `meter` has room for them.
    pub fn new(walls: Vec<Vec<u32>>, meter: &Meter) -> Result<Self, HullError> {
        let last_wall = walls.iter().filter_map(|walls| walls.last()).max();
        let wall_count = last_wall.map_or(0, |&wall| wall as usize + 1);
        let mut incidence = Self { wall_count, ..Self::default() };
        meter.check_room(incidence.bytes_with(walls.len(), walls.iter().map(Vec::len).sum()))?;
        incidence.make_room(walls.len());
        walls.into_iter().enumerate().for_each(|(ray, walls)| incidence.insert(ray, walls));
        Ok(incidence)
    }

    pub fn walls(&self, ray: usize) -> &[u32] {
        &self.walls[ray]
    }

    /// The number of rays, with those that were removed.
    pub fn ray_count(&self) -> usize {
        self.walls.len()
    }

    pub fn into_walls(self) -> Vec<Vec<u32>> {
        self.walls
    }

    /// The memory in use once there are so many more rays, and pairs of a ray and its wall.
    pub fn bytes_with(&self, rays: usize, pairs: usize) -> u64 {
        let rays = self.walls.len() + rays;
        let bits = rays.next_multiple_of(band::RAYS) as u64 * self.wall_count as u64;
        // A list that grows may have twice the room that it needs.
        rays as u64 * (8 + list_bytes(0, 0)) + (self.pairs + pairs) as u64 * 8 + bits / 8
    }

    /// The number of a new wall, which has no rays yet.
    pub fn add_wall(&mut self) -> u32 {
        self.wall_count += 1;
        self.bands.iter_mut().for_each(|band| band.grow(self.wall_count));
        (self.wall_count - 1) as u32
    }

    fn make_room(&mut self, rays: usize) {
        if self.walls.len() < rays {
            self.walls.resize(rays, Vec::new());
            self.first_walls.resize(rays, 0);
            self.bands.resize_with(rays.div_ceil(band::RAYS), || Band::new(self.wall_count));
            self.present.grow(self.bands.len() * band::RAYS);
        }
    }

    pub fn insert(&mut self, ray: usize, walls: Vec<u32>) {
        self.make_room(ray + 1);
        self.present.insert(ray);
        walls.iter().for_each(|&wall| self.mark(ray, wall));
        self.walls[ray] = walls;
    }

    /// Puts `ray` on `wall`, which is later than all its others.
    pub fn push(&mut self, ray: usize, wall: u32) {
        self.mark(ray, wall);
        self.walls[ray].push(wall);
    }

    fn mark(&mut self, ray: usize, wall: u32) {
        self.bands[ray / band::RAYS].set(ray % band::RAYS, wall, true);
        self.first_walls[ray] |= 1u64.unbounded_shl(wall);
        self.pairs += 1;
    }

    pub fn remove(&mut self, ray: usize) {
        self.present.remove(ray);
        self.first_walls[ray] = 0;
        for wall in std::mem::take(&mut self.walls[ray]) {
            self.bands[ray / band::RAYS].set(ray % band::RAYS, wall, false);
            self.pairs -= 1;
        }
    }

    /// For how many rays to seek neighbours at once, so that the answers take little memory.
    pub fn batch_length(&self) -> usize {
        (BATCH_NEIGHBOURS / self.walls.len().max(1)).clamp(1, LONGEST_BATCH)
    }

    /// The rays that span a two-dimensional face with `ray`, ascending, in a cone of dimension `rank`.
    /// Adds its cost to `work`.
    pub fn neighbours(&self, ray: usize, rank: usize, work: &mut u64) -> Vec<usize> {
        let candidates = self.sharing(ray, rank.saturating_sub(2), work);
        if self.walls[ray].len() < rank || candidates.len() <= 1 {
            // The walls are independent, so any `rank − 2` of them cut out a face of dimension 2.
            return candidates;
        }
        // Any face through `ray` holds one of dimension 2, so the neighbours are the candidates
        // whose common walls with `ray` are maximal.
        let (width, sets) = self.common_walls(ray, &candidates, work);
        let mut neighbours = Arch::new().dispatch(MaximalSets { sets: &sets, width, work });
        neighbours.iter_mut().for_each(|i| *i = candidates[*i]);
        neighbours
    }

    /// For each of `others` in turn, the walls that it shares with `ray` as a bit set; and the number
    /// of words in one such set.
    fn common_walls(&self, ray: usize, others: &[usize], work: &mut u64) -> (usize, Vec<u64>) {
        let walls = &self.walls[ray];
        if walls.last().is_none_or(|&last| last < 64) {
            let own = self.first_walls[ray];
            return (1, others.iter().map(|&other| own & self.first_walls[other]).collect());
        }
        *work += (others.len() * walls.len() / WALLS_PER_WORK) as u64;
        let width = walls.len().div_ceil(64);
        let mut common = vec![0; others.len() * width];
        // With each wall's place in a table, the shorter of the two lists can be read.
        let mut places = Vec::new();
        if self.wall_count < others.len() * walls.len() / 4 {
            places.resize(self.wall_count, None);
            walls.iter().zip(0_u32..).for_each(|(&wall, i)| places[wall as usize] = Some(i));
        }
        for (set, &other) in common.chunks_exact_mut(width).zip(others) {
            if !places.is_empty() && self.walls[other].len() < walls.len() {
                let shared = self.walls[other].iter().filter_map(|&wall| places[wall as usize]);
                shared.for_each(|i| set[i as usize / 64] |= 1 << (i % 64));
                continue;
            }
            let band = &self.bands[other / band::RAYS];
            for (i, &wall) in walls.iter().enumerate() {
                set[i / 64] |= u64::from(band.contains(other % band::RAYS, wall)) << (i % 64);
            }
        }
        (width, common)
    }

    /// The other rays that lie on all walls of `ray`.
    pub fn covering(&self, ray: usize) -> Vec<usize> {
        self.sharing(ray, self.walls[ray].len(), &mut 0)
    }

    /// The other rays that lie on at least `least` walls of `ray`, ascending. Adds its cost to `work`.
    fn sharing(&self, ray: usize, least: usize, work: &mut u64) -> Vec<usize> {
        let walls = &self.walls[ray];
        *work += (1 + self.bands.len() * walls.len().div_ceil(WALLS_PER_WORK)) as u64;
        let mut found = match least {
            0 => self.present.ones().collect(),
            _ => band::on_at_least(&self.bands, walls, self.first_walls[ray], least),
        };
        found.retain(|&other| other != ray);
        found
    }
}

/// A search for the places, ascending, of those `sets` that lie in no larger one. It is compiled
/// once for each instruction set.
struct MaximalSets<'a> {
    /// One after another, each `width` words long.
    sets: &'a [u64],
    width: usize,
    work: &'a mut u64,
}

impl WithSimd for MaximalSets<'_> {
    type Output = Vec<usize>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Vec<usize> {
        let Self { sets, width, work } = self;
        let mut by_size: Vec<(u32, u32)> = Vec::with_capacity(sets.len() / width);
        for (set, place) in sets.chunks_exact(width).zip(0..) {
            by_size.push((set.iter().map(|word| word.count_ones()).sum(), place));
        }
        by_size.sort_unstable_by_key(|&(size, _)| Reverse(size));
        let mut maximal: Vec<u64> = Vec::with_capacity(sets.len());
        let mut places = Vec::with_capacity(by_size.len());
        for group in by_size.chunk_by(|a, b| a.0 == b.0) {
            let larger = maximal.len();
            *work += (group.len() * (1 + larger / width / WORDS_PER_WORK)) as u64;
            for &(_, place) in group {
                let set = &sets[place as usize * width..][..width];
                if !is_within_any(set, &maximal[..larger]) {
                    maximal.extend_from_slice(set);
                    places.push(place as usize);
                }
            }
        }
        places.sort_unstable();
        places
    }
}

/// Whether `set` is a subset of one of `sets`, which stand one after another.
#[inline(always)]
fn is_within_any(set: &[u64], sets: &[u64]) -> bool {
    if let [word] = set {
        // With no early exit, this runs in vector registers.
        let mut least_outside = u64::MAX;
        for other in sets {
            least_outside = least_outside.min(word & !other);
        }
        return least_outside == 0;
    }
    sets.chunks_exact(set.len()).any(|other| set.iter().zip(other).all(|(a, b)| a & !b == 0))
}
