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
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use pulp::Arch;

    use super::*;

    fn plain_count(arrangement: &Arrangement, directions: &[Vector]) -> u64 {
        let restrictions = (0..arrangement.hyperplanes.len())
            .filter_map(|last| arrangement.restrict(directions, last, &mut 0));
        1 + restrictions.map(|restriction| plain_count(&restriction, directions)).sum::<u64>()
    }

    fn instruction_sets() -> Vec<Arch> {
        let mut sets = vec![Arch::Scalar, Arch::new()];
        #[cfg(target_arch = "x86_64")]
        sets.extend(pulp::x86::V3::try_new().map(Arch::V3));
        sets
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
            for arch in instruction_sets() {
                let added = |adding| arrangement.added(&Kernel::new(&directions, arch), adding).map(|(chambers, _)| chambers);
                match added(0..middle).zip(added(middle..count)) {
                    Some((first, second)) => prop_assert_eq!(1 + first + second, expected),
                    None => prop_assert!(scale > 1),
                }
            }
        }
    }
}
