use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use shadows_geometry::Description;

use super::*;
use crate::{Choices, Measure, Query, Shard};

fn hull(points: &[Vec<i64>]) -> Polytope {
    Polytope::new(&Description::from_lattice_points(points)).unwrap()
}

fn job(invariance: Invariance) -> Job<'static> {
    let mut job = Job::new(None, u64::MAX, Shard::WHOLE, &());
    job.invariance = invariance;
    job
}

fn orbit_sizes(points: &[Vec<i64>], measure: Measure) -> Vec<u64> {
    let job = job(Query::from(measure).invariance());
    Orbits::new(&hull(points), &job).orbits.into_iter().map(|(_, size)| size).collect()
}

fn cube(n: usize) -> impl Iterator<Item = Vec<i64>> {
    (0..n).map(|_| 0..2).multi_cartesian_product()
}

#[test]
fn a_measure_gets_just_the_symmetries_that_keep_it() {
    let slice = cube(8).filter(|x| x.iter().sum::<i64>() == 3).collect_vec();
    assert_eq!(orbit_sizes(&slice, Measure::Orientations), [56]);
    assert_eq!(orbit_sizes(&slice, Measure::LexStart), [56]);
    assert_eq!(orbit_sizes(&slice, Measure::Level), [1; 56]);
    // A frustum has the faces of a cube, but no affine map swaps its two ends.
    let frustum = cube(4).map(|x| vec![x[0], x[1] << x[0], x[2] << x[0], x[3] << x[0]]);
    assert_eq!(orbit_sizes(&frustum.collect_vec(), Measure::Orientations), [8, 8]);
    // The short side of this brick touches one wall of the box.
    let brick = cube(4).map(|x| vec![x[0], 2 * x[1], 2 * x[2], 2 * x[3]]).collect_vec();
    assert_eq!(orbit_sizes(&brick, Measure::Greedy), [16]);
    assert_eq!(orbit_sizes(&brick, Measure::HalfIntegral), [8, 8]);
    let flip = (0..16).map(|v| v ^ 8).collect_vec();
    assert!(is_affine(&hull(&brick), &flip) && !keeps_the_box(&hull(&brick), &flip));
}

/// The images of some points of `[0,2]^n` under the powers of one symmetry of that box.
fn symmetric_clouds() -> impl Strategy<Value = Vec<Vec<i64>>> {
    let parts = (4..=5usize).prop_flat_map(|n| {
        let points = prop::collection::vec(prop::collection::vec(0..=2i64, n), 2..=5);
        (points, Just((0..n).collect_vec()).prop_shuffle(), 0..1u32 << n)
    });
    let clouds = parts.prop_map(|(points, order, flips)| {
        let image = |x: &Vec<i64>| {
            Some(order.iter().map(|&j| if flips >> j & 1 == 1 { 2 - x[j] } else { x[j] }).collect())
        };
        let orbit = |x| std::iter::successors(Some(x), image).take(12);
        points.into_iter().flat_map(orbit).unique().collect_vec()
    });
    clouds.prop_filter("small and solid", |it| it.len() <= 12 && hull(it).dim() == 4)
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn symmetry_changes_no_value(cloud in symmetric_clouds()) {
        // With many coordinates, the measures of Lemma 3.3 have another search.
        let doubled = cloud.iter().map(|x| x.repeat(2)).collect_vec();
        let every = Measure::EVERY.iter().map(|it| (it.under(Choices::All), hull(&cloud)));
        for (query, polytope) in every.chain([(Measure::GreatestImprovement.into(), hull(&doubled))]) {
            let [quick, plain] = [query.invariance(), Invariance::None]
                .map(|invariance| query.worst_case_in(&polytope, &job(invariance)).unwrap());
            prop_assert_eq!((quick.value, quick.histogram), (plain.value, plain.histogram), "{:?}", query);
        }
    }
}
