//! The chambers that chords cut a polygon into.
//!
//! Each chord adds one chamber, and one more for each distinct point where earlier chords cross it.

use std::hint::{black_box, select_unpredictable};
use std::ops::Range;

use super::Table;
use super::lanes::{Compare, LANES, Lanes, ZERO, bits, pairwise};
use crate::work;

/// Blocks in a 64-bit mask.
const BLOCKS: usize = 64 / LANES;

/// An end of a chord: between two adjacent corners, or at a corner given twice.
type End = (u32, u32);

/// Scratch space for one polygon after another.
pub(super) struct Chords<C> {
    simd: C,
    quotients_decide: bool,
    pub work: u64,
    /// For each corner, the hyperplanes of one word on which it is positive, and those on which it is negative.
    signs: Vec<(u64, u64)>,
    ends: [[End; 2]; 64],
    /// For each earlier chord, its values at the two ends of this one. Their quotient places the crossing.
    at_ends: Vec<[Lanes; 2]>,
    /// An open-addressed set of the crossings on this chord.
    seen: Vec<Crossing>,
    /// Marks this chord's entries in `seen`, which is never cleared.
    stamp: u32,
}

#[derive(Clone, Copy, Default)]
struct Crossing {
    quotient: u64,
    stamp: u32,
    other: u32,
}

impl<C: Compare> Chords<C> {
    #[inline(always)]
    pub fn new(simd: C, most: usize, quotients_decide: bool) -> Self {
        let at_ends = vec![[ZERO; 2]; most.div_ceil(LANES)];
        let seen = vec![Crossing::default(); (8 * most).next_power_of_two()];
        Self {
            simd,
            quotients_decide,
            work: 0,
            signs: Vec::new(),
            ends: [[(0, 0); 2]; 64],
            at_ends,
            seen,
            stamp: 0,
        }
    }

    /// The chambers that the hyperplanes `adding` add. `None` if one of them holds the whole polygon.
    #[inline(always)]
    pub fn count(&mut self, polygon: &Table, adding: Range<usize>) -> Option<u64> {
        self.work += work::POLYGON;
        let mut chambers = 0;
        for word in adding.start / 64..adding.end.div_ceil(64) {
            let below = |end: usize| {
                1u64.unbounded_shl(end.saturating_sub(64 * word).min(64) as u32).wrapping_sub(1)
            };
            for bit in
                bits(self.find_chords(polygon, word, below(adding.end) & !below(adding.start))?)
            {
                let pieces = self.pieces(polygon, 64 * word + bit, self.ends[bit]);
                self.work += work::chord(word * BLOCKS + bit / LANES, pieces);
                chambers += pieces;
            }
        }
        Some(chambers)
    }

    /// Which of the hyperplanes `wanted` in `word` cut the polygon. Their ends go to `ends`.
    #[inline(always)]
    fn find_chords(&mut self, polygon: &Table, word: usize, wanted: u64) -> Option<u64> {
        self.signs.clear();
        let (mut positive, mut negative) = (0, 0);
        for corner in 0..polygon.facets.len() {
            let (mut above, mut below) = (0, 0);
            for (block, values) in
                polygon.row(corner)[word * BLOCKS..].iter().take(BLOCKS).enumerate()
            {
                above |= self.simd.less(ZERO, *values) << (LANES * block);
                below |= self.simd.less(*values, ZERO) << (LANES * block);
            }
            self.signs.push((above, below));
            (positive, negative) = (positive | above, negative | below);
        }
        let chords = positive & negative & wanted;
        let mut has_one_end = 0;
        let mut add_end = |chords: u64, a: usize, b: usize| {
            bits(chords).for_each(|bit| {
                self.ends[bit][(has_one_end >> bit & 1) as usize] = (a as u32, b as u32)
            });
            has_one_end |= chords;
        };
        for (a, &(above, below)) in self.signs.iter().enumerate().filter(|_| chords != 0) {
            add_end(chords & !(above | below), a, a);
            // Two corners on one facet of the cone span a side of the polygon.
            for b in (0..a).filter(|&b| polygon.facets[a] & polygon.facets[b] != 0) {
                add_end(chords & (above & self.signs[b].1 | below & self.signs[b].0), a, b);
            }
        }
        (wanted & !(positive | negative) == 0).then_some(chords)
    }

    /// Into how many pieces the earlier chords cut `chord`. Zero if it repeats one of them.
    #[inline(always)]
    fn pieces(&mut self, polygon: &Table, chord: usize, ends: [End; 2]) -> u64 {
        let blocks = chord.div_ceil(LANES);
        let (p, q) =
            (Endpoint::new(polygon, chord, ends[0]), Endpoint::new(polygon, chord, ends[1]));
        self.stamp += 1;
        let mut pieces = 1;
        let mut quotients = [ZERO; BLOCKS];
        for word in 0..blocks.div_ceil(BLOCKS) {
            let (mut crossing, mut apart) = (0, 0);
            for (i, block) in (word * BLOCKS..blocks).take(BLOCKS).enumerate() {
                let (at_p, at_q) = (p.values(block), q.values(block));
                // An earlier chord crosses this one if its signs at the two ends differ, and repeats it if it is
                // zero at both. The product and the sum are rounded, but keep their signs.
                crossing |=
                    self.simd.less(pairwise(&at_p, &at_q, |a, b| a * b), ZERO) << (LANES * i);
                apart |= self.simd.less(ZERO, pairwise(&at_p, &at_q, |a, b| a.abs() + b.abs()))
                    << (LANES * i);
                quotients[i] = pairwise(&at_p, &at_q, |a, b| a / b);
                self.at_ends[block] = [at_p, at_q];
            }
            let earlier = u64::MAX >> 64usize.saturating_sub(chord - 64 * word);
            if earlier & !apart != 0 {
                return 0;
            }
            for bit in bits(crossing & earlier) {
                pieces += u64::from(
                    self.is_new(64 * word + bit, quotients.as_flattened()[bit].to_bits()),
                );
            }
        }
        pieces
    }

    /// Whether the earlier chord `other` crosses this one at a point not seen yet.
    #[inline(always)]
    fn is_new(&mut self, other: usize, quotient: u64) -> bool {
        let mut slot = (quotient.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize;
        loop {
            slot &= self.seen.len() - 1;
            let entry = self.seen[slot];
            let is_free = entry.stamp != self.stamp;
            // Repeats are common and follow no pattern, so one branch covers both ways to be done.
            // Without each `black_box`, some builds branch on `is_free` after all.
            let clash = black_box(select_unpredictable(is_free, 0, entry.quotient ^ quotient));
            if clash == 0
                && (self.quotients_decide
                    || black_box(is_free)
                    || self.same_point(other, entry.other as usize))
            {
                self.seen[slot] = Crossing { quotient, stamp: self.stamp, other: other as u32 };
                return is_free;
            }
            slot += 1;
        }
    }

    fn same_point(&self, one: usize, other: usize) -> bool {
        let values =
            |chord: usize| self.at_ends[chord / LANES].map(|lanes| lanes[chord % LANES] as i128);
        let ([a, b], [c, d]) = (values(one), values(other));
        a * d == b * c
    }
}

/// Where a chord meets the side from corner `a` to corner `b`: the point `weight_a·a + weight_b·b`.
struct Endpoint<'a> {
    weight_a: f64,
    /// The hyperplanes' values at `a`.
    at_a: &'a [Lanes],
    weight_b: f64,
    at_b: &'a [Lanes],
}

impl<'a> Endpoint<'a> {
    #[inline(always)]
    fn new(polygon: &'a Table, chord: usize, (a, b): End) -> Self {
        let (a, b) = (a as usize, b as usize);
        // Each corner is weighted by the chord's value at the other, so that the two cancel.
        // If the chord ends in a corner, both are zero, and the corner itself is taken.
        Self {
            weight_a: polygon.value(b, chord).abs().max(1.0),
            at_a: polygon.row(a),
            weight_b: polygon.value(a, chord).abs(),
            at_b: polygon.row(b),
        }
    }

    /// The values of one block of hyperplanes at this point.
    #[inline(always)]
    fn values(&self, block: usize) -> Lanes {
        pairwise(&self.at_a[block], &self.at_b[block], |a, b| self.weight_a * a + self.weight_b * b)
    }
}
