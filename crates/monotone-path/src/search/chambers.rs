//! Counting the chambers of an arrangement inside a cone, by deletion and restriction.
//!
//! The cone is one chamber. Each hyperplane in turn adds as many as the earlier ones cut it into.

use std::ops::Range;

use shadows_geometry::{Cone, Side, Vector};

use super::kernel::Kernel;
use crate::work;

/// A cone, and the numbers of the edge directions that cut it. Two of them may cut it alike.
pub(crate) struct Arrangement {
    pub cone: Cone,
    pub hyperplanes: Vec<u32>,
}

impl Arrangement {
    /// The earlier hyperplanes, restricted to number `last`. `None` if it repeats one of them.
    pub fn restrict(&self, directions: &[Vector], last: usize, work: &mut u64) -> Option<Self> {
        let cone = self.cone.slice(&directions[self.hyperplanes[last] as usize]);
        *work += work::restriction(&cone, last);
        let mut hyperplanes = Vec::with_capacity(last);
        for &earlier in &self.hyperplanes[..last] {
            match cone.side(&directions[earlier as usize]) {
                Side::Both => hyperplanes.push(earlier),
                Side::On => return None,
                Side::Positive | Side::Negative => {}
            }
        }
        Some(Self { cone, hyperplanes })
    }

    /// The chambers that the hyperplanes `adding` add, and the work, if that can be had without `restrict`.
    pub fn added(&self, kernel: &Kernel, adding: Range<usize>) -> Option<(u64, u64)> {
        if adding.end <= 1 {
            return Some((adding.len() as u64, 0));
        }
        kernel.added(&self.cone, &self.hyperplanes, adding)
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use itertools::Itertools;
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};
    use pulp::Arch;

    use super::*;

    fn plain_count(arrangement: &Arrangement, directions: &[Vector]) -> u64 {
        let restrictions = (0..arrangement.hyperplanes.len())
            .filter_map(|last| arrangement.restrict(directions, last, &mut 0));
        1 + restrictions.map(|restriction| plain_count(&restriction, directions)).sum::<u64>()
    }

    /// Those that this processor has, and the names of the others.
    fn instruction_sets() -> (Vec<Arch>, Vec<&'static str>) {
        #[cfg(target_arch = "x86_64")]
        let wide = [pulp::x86::V3::try_new().map(Arch::V3), pulp::x86::V4::try_new().map(Arch::V4)];
        #[cfg(not(target_arch = "x86_64"))]
        let wide = [None, None];
        let named = [Some(Arch::Scalar)].into_iter().chain(wide).zip(["scalar", "AVX2", "AVX-512"]);
        named.map(|(arch, name)| arch.ok_or(name)).partition_result()
    }

    /// What the last of `rows` adds to the positive orthant: by the kernel, and by restriction.
    fn last_adds(rows: &[Vec<i64>], arch: Arch) -> (Option<u64>, u64) {
        let dim = rows[0].len();
        let walls = (0..dim).map(|j| Vector::unit(dim, j)).collect_vec();
        let cone = walls.iter().try_fold(Cone::whole(dim), Cone::clip).unwrap();
        let cutting = rows.iter().map(|row| row.iter().map(|&x| x.into()).collect());
        let directions = cutting.chain(walls).collect_vec();
        let arrangement = Arrangement { cone, hyperplanes: (0..rows.len() as u32).collect() };
        let last = rows.len() - 1;
        let added = arrangement.added(&Kernel::new(&directions, arch), last..last + 1);
        let restriction = arrangement.restrict(&directions, last, &mut 0).unwrap();
        (added.map(|(chambers, _)| chambers), plain_count(&restriction, &directions))
    }

    /// The last chord runs from `(m − 1, m, 0)` to `(0, 0, 1)`. At the first end, the values of 70 earlier ones
    /// are consecutive integers near `2m²`. The first two chords cross it in one point.
    fn crowded_chords(m: i64) -> Vec<Vec<i64>> {
        let z = -(m - m / 8);
        let crowd = (0..70).map(|i| vec![m - 70 + i, m - i, z]);
        let pair = [vec![m - 5, -3, z], vec![-5, m - 4, z]];
        pair.into_iter().chain(crowd).chain([vec![m, 1 - m, 0]]).collect()
    }

    #[test]
    fn the_kernel_tells_near_collisions_apart_up_to_its_limits() {
        let limit = (1 << 26) - 1;
        let quotient =
            |row: &Vec<i64>| (row[0] * (limit - 1) + row[1] * limit) as f64 / row[2] as f64;
        assert!(crowded_chords(limit)[2..72].iter().map(quotient).dedup().count() < 70);

        let (sets, missing) = instruction_sets();
        for name in missing {
            // Unlike `eprintln!`, this shows when the test passes.
            writeln!(std::io::stderr(), "skipped: this processor has no {name}").unwrap();
        }
        // Up to m = 216, Hadamard's bound lets equal quotients decide.
        for (arch, m) in sets.into_iter().cartesian_product([216, 217, 1 << 20, limit, limit + 1]) {
            let polygon = crowded_chords(m);
            assert_eq!(last_adds(&polygon, arch), ((m <= limit).then_some(72), 72));
            // The same polygon as a slice of a solid, where its values must lose a common factor to fit.
            let split = |row: &Vec<i64>| vec![row[0], row[1], row[2] / 2, row[2] - row[2] / 2];
            let solid = polygon.iter().map(split).chain([vec![0, 0, limit, -limit]]).collect_vec();
            let (added, expected) = last_adds(&solid, arch);
            assert_eq!(added, (m <= limit).then_some(expected));
        }
    }

    proptest! {
        #![proptest_config(Config { cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        /// Small entries make hyperplanes repeat and meet in threes. The scale takes values past the kernel's limit.
        #[test]
        fn the_kernel_agrees_with_plain_restriction(
            dim in 3..=4usize,
            rows in prop::collection::vec([-3..=3i64, -3..=3, -3..=3, -3..=3], 5..130),
            scale in prop::sample::select(vec![1, 500, 20_000]),
            middle: prop::sample::Index,
        ) {
            let directions: Vec<Vector> = rows.iter().map(|row| row[..dim].iter().map(|x| (x * scale).into()).collect()).collect();
            let walls = (0..dim).map(|j| Vector::unit(dim, j)).chain(directions[..2].iter().map(Vector::primitive));
            let cone = walls.fold(Cone::whole(dim), |cone, wall| cone.clone().clip(&wall).unwrap_or(cone));
            let hyperplanes: Vec<u32> = (0..rows.len() as u32).filter(|&e| cone.side(&directions[e as usize]) == Side::Both).collect();
            let (count, middle) = (hyperplanes.len(), middle.index(hyperplanes.len() + 1));
            let arrangement = Arrangement { cone, hyperplanes };
            let expected = plain_count(&arrangement, &directions);
            for arch in instruction_sets().0 {
                let added = |adding| arrangement.added(&Kernel::new(&directions, arch), adding).map(|(chambers, _)| chambers);
                match added(0..middle).zip(added(middle..count)) {
                    Some((first, second)) => prop_assert_eq!(1 + first + second, expected),
                    None => prop_assert!(scale > 1 && dim == 4),
                }
            }
        }
    }
}
