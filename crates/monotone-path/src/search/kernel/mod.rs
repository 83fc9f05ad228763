//! The tuned end of the chamber count, for cones of dimension 3 (polygons) and 4 (solids).
//!
//! `Arrangement::restrict` is the plain version. Here a ray is no vector but a row of its values on the
//! hyperplanes, eight to an instruction.
//!
//! Every value is an integer below 2^26 held in an `f64`, so a sum of two products is below 2^53 and exact.
//! The only rounding is in a quotient: different quotients prove different points, and equal ones are
//! compared again in integers unless a bound shows that they cannot mislead. Where a value is larger,
//! the kernel declines and the plain version runs.

mod lanes;
mod polygon;
mod solid;

use std::ops::Range;

use itertools::Itertools;
use pulp::Arch;
use shadows_geometry::{Cone, Int, Vector};

use self::lanes::{Compare, LANES, Lanes, ZERO};
use self::polygon::Chords;
use self::solid::Solid;
use crate::work;

const SMALL: f64 = (1 << 26) as f64;

/// The values of a cone's rays on some hyperplanes. A row is `width` blocks long, padded with zeros.
#[derive(Default)]
struct Table {
    blocks: Vec<Lanes>,
    width: usize,
    /// For each ray, a bit for each facet that it lies on.
    facets: Vec<u64>,
}

impl Table {
    fn new(cone: &Cone, directions: &[Vector], hyperplanes: &[u32]) -> Option<Self> {
        let width = hyperplanes.len().div_ceil(LANES);
        let mut blocks = vec![ZERO; cone.rays().len() * width];
        for (ray, row) in cone.rays().iter().zip(blocks.chunks_exact_mut(width)) {
            for (value, &e) in row.as_flattened_mut().iter_mut().zip(hyperplanes) {
                *value = Some(ray.dot(&directions[e as usize]).to_i64()? as f64)
                    .filter(|x| x.abs() < SMALL)?;
            }
        }
        Some(Self { blocks, width, facets: cone.facet_masks()? })
    }

    #[inline(always)]
    fn row(&self, ray: usize) -> &[Lanes] {
        &self.blocks[ray * self.width..][..self.width]
    }

    #[inline(always)]
    fn value(&self, ray: usize, hyperplane: usize) -> f64 {
        self.blocks.as_flattened()[ray * self.width * LANES + hyperplane]
    }
}

/// The kernel for one set of directions. The walls of every cone that it is given must be among them.
pub(crate) struct Kernel<'a> {
    pub directions: &'a [Vector],
    arch: Arch,
    /// Whether equal quotients prove equal points.
    quotients_decide: bool,
}

impl<'a> Kernel<'a> {
    pub fn new(directions: &'a [Vector], arch: Arch) -> Self {
        // The ends of a chord are cut out by directions, so along it the quotients are one constant times a/b,
        // where a and b are d × d minors. If Hadamard's bound H on those is below 2^25, different quotients
        // differ by a relative 1/H² > 2^−50, and stay different when rounded to 53 bits.
        let squares = directions
            .iter()
            .map(|e| e.dot(e).to_int())
            .k_largest(directions.first().map_or(0, Vector::dim));
        Self { directions, arch, quotients_decide: squares.product::<Int>() < Int::ONE << 50 }
    }

    /// The chambers that `hyperplanes[adding]` add to a cone that the earlier ones have cut, and the work.
    /// `None` if the kernel does not apply.
    pub fn added(
        &self,
        cone: &Cone,
        hyperplanes: &[u32],
        adding: Range<usize>,
    ) -> Option<(u64, u64)> {
        let table = matches!(cone.dim(), 3 | 4)
            .then(|| Table::new(cone, self.directions, &hyperplanes[..adding.end]))??;
        match self.arch {
            #[cfg(target_arch = "x86_64")]
            Arch::V4(simd) => simd.vectorize(
                #[inline(always)]
                || self.count(simd, cone, table, adding),
            ),
            #[cfg(target_arch = "x86_64")]
            Arch::V3(simd) => simd.vectorize(
                #[inline(always)]
                || self.count(simd, cone, table, adding),
            ),
            _ => self.count(pulp::Scalar, cone, table, adding),
        }
    }

    /// Everything below is inlined here, so that it is compiled once for each instruction set.
    #[inline(always)]
    fn count(
        &self,
        simd: impl Compare,
        cone: &Cone,
        table: Table,
        adding: Range<usize>,
    ) -> Option<(u64, u64)> {
        let mut chords = Chords::new(simd, adding.end, self.quotients_decide);
        chords.work = work::table(cone, adding.end);
        if cone.dim() == 3 {
            return Some((chords.count(&table, adding)?, chords.work));
        }
        let solid = Solid::new(cone, table);
        let mut polygon = Table::default();
        let mut chambers = 0;
        for plane in adding {
            solid.slice(plane, &mut polygon)?;
            chambers += chords.count(&polygon, 0..plane).map_or(0, |added| 1 + added);
        }
        Some((chambers, chords.work))
    }
}
