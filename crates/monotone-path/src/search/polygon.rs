//! The tuned kernel of the count: the chambers that chords cut a polygon into.
//!
//! A three-dimensional cone is a polygon, and its hyperplanes are chords. Each chord adds one chamber,
//! and one more for each distinct point where earlier chords cross it. `Counter::restrict` is the plain version.
//!
//! The floats here hold integers below 2^53, so every sum and product is exact. Only a quotient is rounded:
//! different quotients prove different points, and equal ones are compared again in integers.

use shadows_geometry::{Cone, Vector};
use smallvec::SmallVec;

/// Entries and values are kept below this, so that a sum of two products is below 2^53.
const SMALL: i64 = 1 << 26;

pub(crate) struct PolygonCounter {
    /// The edge directions, row by row. Empty if they are too large.
    directions: Vec<f64>,
    /// The largest sum of absolute entries in a direction.
    longest: u64,
}

impl PolygonCounter {
    pub fn new(directions: &[Vector]) -> Self {
        let small =
            |e: &'_ Vector| e.as_words().is_some_and(|words| words.iter().all(|x| x.abs() < SMALL));
        let usable = if directions.iter().all(small) { directions } else { &[] };
        let rows = || usable.iter().filter_map(Vector::as_words);
        let longest =
            rows().map(|row| row.iter().map(|x| x.unsigned_abs()).sum()).max().unwrap_or(0);
        Self { directions: rows().flatten().map(|&x| x as f64).collect(), longest }
    }

    /// The chambers that `chords` cut `polygon` into, or `None` if the numbers are too large.
    pub fn count(&self, polygon: &Cone, chords: &[u32], work: &mut u64) -> Option<u64> {
        let (corners, m) = (polygon.rays().len(), chords.len());
        let values = self.values(polygon, chords)?;
        let row = |corner: usize| &values[corner * m..][..m];
        let sides = (0..corners).flat_map(|a| (0..a).map(move |b| (a, b)));
        let sides: SmallVec<[(usize, usize); 16]> =
            sides.filter(|&(a, b)| polygon.adjacent(a, b)).collect();
        *work += 20 + (m * (corners + 4) + m * m / 8) as u64;

        let mut points = Crossings::new(m);
        let mut chambers = 1;
        for chord in 1..=m {
            let value = |corner: usize| row(corner)[chord - 1];
            // An end of the chord is a corner, or a positive combination of two adjacent ones.
            let at_corner =
                (0..corners).filter(|&a| value(a) == 0.0).map(|a| End(1.0, row(a), 0.0, row(a)));
            let crossed = sides.iter().filter(|&&(a, b)| value(a) * value(b) < 0.0);
            let mut ends = crossed
                .map(|&(a, b)| End(value(b).abs(), row(a), value(a).abs(), row(b)))
                .chain(at_corner);
            chambers += points.pieces(&ends.next()?, &ends.next()?, chord - 1);
        }
        Some(chambers)
    }

    /// For each corner, its value on each chord.
    fn values(&self, polygon: &Cone, chords: &[u32]) -> Option<Vec<f64>> {
        let mut values = Vec::with_capacity(polygon.rays().len() * chords.len());
        for ray in polygon.rays() {
            let ray = ray.as_words().filter(|_| !self.directions.is_empty())?;
            let largest = ray.iter().map(|x| x.unsigned_abs()).max()?;
            largest.checked_mul(self.longest).filter(|&bound| bound < 1 << 53)?;
            let ray: SmallVec<[f64; 16]> = ray.iter().map(|&x| x as f64).collect();
            let direction = |e: u32| &self.directions[e as usize * ray.len()..][..ray.len()];
            values.extend(
                chords
                    .iter()
                    .map(|&e| direction(e).iter().zip(&ray).map(|(x, y)| x * y).sum::<f64>()),
            );
        }
        values.iter().all(|value| value.abs() < SMALL as f64).then_some(values)
    }
}

/// `α·a + β·b`, by the values of corners `a` and `b` on the chords.
struct End<'a>(f64, &'a [f64], f64, &'a [f64]);

impl End<'_> {
    #[inline]
    fn values(&self, count: usize) -> impl Iterator<Item = f64> {
        self.1[..count].iter().zip(&self.3[..count]).map(|(a, b)| self.0 * a + self.2 * b)
    }
}

/// Scratch space to count the distinct crossings on one chord after another.
struct Crossings {
    /// The values of each crossing chord at the two ends. Their ratio places the crossing.
    found: Vec<(f64, f64)>,
    /// An open-addressed table of ratios: the chord that wrote the entry, and an index into `found`.
    table: Vec<(u32, u32)>,
}

impl Crossings {
    fn new(chords: usize) -> Self {
        Self {
            found: vec![(0.0, 0.0); chords],
            table: vec![(0, 0); (8 * chords).next_power_of_two()],
        }
    }

    /// Into how many pieces the first `earlier` chords cut the one from `p` to `q`. Zero if it repeats one.
    #[inline]
    fn pieces(&mut self, p: &End, q: &End, earlier: usize) -> u64 {
        let (mut crossings, mut repeated) = (0, false);
        for (at_p, at_q) in p.values(earlier).zip(q.values(earlier)) {
            self.found[crossings] = (at_p, at_q);
            // The product is rounded, but it keeps its sign.
            crossings += usize::from(at_p * at_q < 0.0);
            repeated |= at_p == at_q && at_p == 0.0;
        }
        if repeated {
            0
        } else {
            1 + (0..crossings).filter(|&i| self.is_new(i, earlier as u32)).count() as u64
        }
    }

    #[inline]
    fn is_new(&mut self, crossing: usize, chord: u32) -> bool {
        let (a, b) = self.found[crossing];
        let mut slot = ((a / b).to_bits().wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize;
        loop {
            slot &= self.table.len() - 1;
            let (writer, other) = self.table[slot];
            if writer != chord {
                self.table[slot] = (chord, crossing as u32);
                return true;
            }
            let (c, d) = self.found[other as usize];
            let product = |x: f64, y: f64| i128::from(x as i64) * i128::from(y as i64);
            if product(a, d) == product(b, c) {
                return false;
            }
            slot += 1;
        }
    }
}
