//! The incidences of 512 rays as bits, and a count of walls for all of these rays at once.
//!
//! The count is *bit-sliced*: each binary digit of the 512 counters is one row of bits, so adding a
//! wall is a few logical operations on rows, which fill a vector register.

use std::array::from_fn;

use fixedbitset::{Block, FixedBitSet};
use pulp::{Arch, Simd, WithSimd};

/// The number of rays in a band.
pub(crate) const RAYS: usize = 512;
const BLOCK_BITS: usize = Block::BITS as usize;
const BLOCKS: usize = RAYS / BLOCK_BITS;

/// A bit for each ray of a band.
type Row = [Block; BLOCKS];

#[derive(Clone, Debug)]
pub(crate) struct Band {
    /// For each wall, a row of the rays on it.
    bits: FixedBitSet,
    /// A bit for each of the first 64 walls that ever had a ray of this band.
    touched: u64,
}

impl Band {
    pub fn new(walls: usize) -> Self {
        Self { bits: FixedBitSet::with_capacity(walls * RAYS), touched: 0 }
    }

    pub fn grow(&mut self, walls: usize) {
        self.bits.grow(walls * RAYS);
    }

    #[inline]
    pub fn set(&mut self, ray: usize, wall: u32, is_on: bool) {
        self.bits.set(wall as usize * RAYS + ray, is_on);
        self.touched |= 1u64.unbounded_shl(wall);
    }

    #[inline]
    pub fn contains(&self, ray: usize, wall: u32) -> bool {
        self.bits.contains(wall as usize * RAYS + ray)
    }

    #[inline(always)]
    fn rows(&self) -> &[Row] {
        self.bits.as_slice().as_chunks().0
    }

    #[inline(always)]
    fn on_all(&self, walls: &[u32]) -> Row {
        let mut all = [Block::MAX; BLOCKS];
        for &wall in walls {
            all.iter_mut().zip(&self.rows()[wall as usize]).for_each(|(all, on)| *all &= on);
        }
        all
    }

    /// The rays on at least `least` of `walls`, for `1 ≤ least ≤ 2^DIGITS`.
    ///
    /// Each counter starts at `2^DIGITS − least`, so these are the rays whose counter overflows.
    #[inline(always)]
    fn on_at_least<const DIGITS: usize>(&self, walls: &[u32], least: usize) -> Row {
        let rows = self.rows();
        let start = (1u64 << DIGITS) - least as u64;
        let mut digits: [Row; DIGITS] =
            from_fn(|place| [if start >> place & 1 == 1 { Block::MAX } else { 0 }; BLOCKS]);
        let mut overflowed = [0; BLOCKS];
        let (fours, rest) = walls.as_chunks();
        for &[a, b, c, d] in fours {
            let first = add_two(&mut digits[0], &rows[a as usize], &rows[b as usize]);
            let second = add_two(&mut digits[0], &rows[c as usize], &rows[d as usize]);
            let carry = add_two(&mut digits[1], &first, &second);
            add_one(&mut digits[2..], carry, &mut overflowed);
        }
        for &wall in rest {
            add_one(&mut digits, rows[wall as usize], &mut overflowed);
        }
        overflowed
    }
}

/// Adds two rows to one digit of the counters, and returns the carry.
#[inline(always)]
fn add_two(digit: &mut Row, a: &Row, b: &Row) -> Row {
    let mut carry = [0; BLOCKS];
    for i in 0..BLOCKS {
        carry[i] = a[i] & b[i] | digit[i] & (a[i] ^ b[i]);
        digit[i] ^= a[i] ^ b[i];
    }
    carry
}

/// Adds a row to the lowest of `digits`, and notes the carry out of the highest in `overflowed`.
#[inline(always)]
fn add_one(digits: &mut [Row], mut carry: Row, overflowed: &mut Row) {
    for digit in digits {
        for i in 0..BLOCKS {
            (digit[i], carry[i]) = (digit[i] ^ carry[i], digit[i] & carry[i]);
        }
    }
    for i in 0..BLOCKS {
        overflowed[i] |= carry[i];
    }
}

/// The rays that lie on at least `least ≥ 1` of `walls`, ascending, numbered through all `bands`.
/// `first_walls` has a bit for each of `walls` that is below 64.
pub(crate) fn on_at_least(
    bands: &[Band],
    walls: &[u32],
    first_walls: u64,
    least: usize,
) -> Vec<usize> {
    Arch::new().dispatch(Scan { bands, walls, first_walls, least })
}

/// A call of [`on_at_least`], which is compiled once for each instruction set.
struct Scan<'a> {
    bands: &'a [Band],
    walls: &'a [u32],
    first_walls: u64,
    least: usize,
}

impl WithSimd for Scan<'_> {
    type Output = Vec<usize>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> Vec<usize> {
        let Self { bands, walls, first_walls, least } = self;
        let mut found = Vec::with_capacity((walls.len() + 1).min(RAYS));
        // Rays with close numbers tend to miss the same walls, which often rules out a whole band.
        let may_reach = |band: &Band| {
            (first_walls & !band.touched).count_ones() as usize + least <= walls.len()
        };
        let numbered = bands.iter().zip((0..).step_by(RAYS)).filter(|(band, _)| may_reach(band));
        // A fixed number of digits lets the counters stay in registers.
        match least {
            _ if least == walls.len() => {
                for (band, first) in numbered {
                    push_members(band.on_all(walls), first, &mut found);
                }
            }
            ..=8 => {
                for (band, first) in numbered {
                    push_members(band.on_at_least::<3>(walls, least), first, &mut found);
                }
            }
            9..=32 => {
                for (band, first) in numbered {
                    push_members(band.on_at_least::<5>(walls, least), first, &mut found);
                }
            }
            _ => {
                for (band, first) in numbered {
                    push_members(band.on_at_least::<32>(walls, least), first, &mut found);
                }
            }
        }
        found
    }
}

#[inline(always)]
fn push_members(row: Row, first: usize, members: &mut Vec<usize>) {
    if row.iter().fold(0, |any, block| any | block) == 0 {
        return;
    }
    // A copy, or the indexing below would keep the counters in memory.
    for (i, mut block) in std::hint::black_box(row).into_iter().enumerate() {
        while block != 0 {
            members.push(first + i * BLOCK_BITS + block.trailing_zeros() as usize);
            block &= block - 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_agree_with_a_plain_count_at_every_threshold() {
        // The rays have every number of walls from none to all, and the middle band avoids some walls.
        let (rays, wall_count) = (3 * RAYS - 5, 75);
        let is_on = |ray: usize, wall: u32| {
            let is_avoided = ray / RAYS == 1 && wall % 9 == 2;
            !is_avoided && (wall as usize * 7 + ray / 76) % 75 < ray % 76
        };
        let mut bands = vec![Band::new(wall_count as usize); 3];
        for (ray, wall) in itertools::iproduct!(0..rays, 0..wall_count) {
            if is_on(ray, wall) {
                bands[ray / RAYS].set(ray % RAYS, wall, true);
            }
        }
        for step in [1, 2, 3, 7, 20, 75] {
            let walls: Vec<u32> = (0..wall_count).step_by(step).collect();
            let first_walls = walls.iter().map(|&wall| 1u64.unbounded_shl(wall)).sum();
            let count = |ray| walls.iter().filter(|&&wall| is_on(ray, wall)).count();
            for least in 1..=walls.len() + 1 {
                let plain: Vec<usize> = (0..rays).filter(|&ray| count(ray) >= least).collect();
                assert_eq!(
                    on_at_least(&bands, &walls, first_walls, least),
                    plain,
                    "{step}, {least}"
                );
            }
        }
    }
}
