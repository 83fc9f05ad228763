use itertools::Itertools;
use proptest::prelude::*;
use shadows_geometry::{Description, Int, Polytope, Rational};
use shadows_monotone_path::{Measure, worst_case};

use crate::{clouds, hull, seeded, value};

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_order_of_the_input_changes_nothing(cloud in clouds(4, 10)) {
        let (forward, backward) = (hull(&cloud), hull(&cloud.iter().rev().cloned().collect_vec()));
        for &measure in Measure::ALL {
            prop_assert_eq!(worst_case(&forward, measure, u64::MAX), worst_case(&backward, measure, u64::MAX));
        }
    }

    /// `lattice-shadow`, `level` and `two-phase` break ties by the order of the coordinates, so they may change.
    #[test]
    fn the_cubes_symmetries_change_no_measure_that_has_them(cloud in clouds(4, 10), turn in 0..4usize, flips in 0..16u32) {
        let polytope = hull(&cloud);
        let (n, k) = (polytope.ambient_dim(), i64::try_from(polytope.k()).unwrap());
        let image = |x: &[i64]| (0..n).map(|j| if flips >> j & 1 == 1 { k - x[(j + turn) % n] } else { x[(j + turn) % n] }).collect();
        let image = hull(&polytope.lattice_points().iter().map(|x| image(x.as_words().unwrap())).collect_vec());
        let orderly = [Measure::LatticeShadow, Measure::Level, Measure::TwoPhase];
        for &measure in Measure::ALL.iter().filter(|m| !orderly.contains(m) && m.applies_to(&polytope)) {
            prop_assert_eq!(value(&polytope, measure), value(&image, measure), "{}", measure);
        }
    }

    /// The shear's entries take the rays across each width of integer, and past the tuned kernel's limits.
    #[test]
    fn a_huge_shear_keeps_the_orientations(cloud in clouds(4, 9), bits in 8..70usize) {
        let shear = |x: &Vec<i64>| {
            let mut x = x.iter().map(|&x| Int::from(x)).collect_vec();
            x[0] = &x[0] + (&x[1] << bits) + &x[1];
            x.into_iter().map(Rational::from_integer).collect()
        };
        let sheared = Polytope::new(&Description::from_points(cloud.iter().map(shear).collect())).unwrap();
        for measure in [Measure::Orientations, Measure::MonotoneDiameter] {
            let [plain, wide] = [&hull(&cloud), &sheared].map(|polytope| worst_case(polytope, measure, u64::MAX).unwrap());
            prop_assert_eq!((plain.value, plain.histogram), (wide.value, wide.histogram));
        }
    }

    #[test]
    fn a_small_budget_gives_a_lower_bound_that_says_so(cloud in clouds(4, 12), budget in 0..20_000u64) {
        let polytope = hull(&cloud);
        for &measure in Measure::ALL.iter().filter(|measure| measure.applies_to(&polytope)) {
            let (outcome, truth) = (worst_case(&polytope, measure, budget).unwrap(), value(&polytope, measure) as u128);
            prop_assert!(if outcome.exact { outcome.value == truth } else { outcome.value <= truth }, "{}", measure);
        }
    }
}
