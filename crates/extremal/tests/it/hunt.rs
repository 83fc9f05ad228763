use shadows_extremal::{Example, Find, Goal, Hunt, Progress, constructions};
use shadows_geometry::{Description, Polytope};
use shadows_monotone_path::{Measure, worst_case};

fn hunt(
    size: (usize, u64),
    measure: Measure,
    goal: Goal,
    starts: &[Example],
    budget: u64,
) -> (Find, Progress) {
    let hunt = Hunt::new(size, measure, goal, 0, starts).unwrap();
    let mut progress = Progress::default();
    while !hunt.is_over(&progress, budget) {
        hunt.advance(&mut progress, budget, &|| false);
    }
    (hunt.conclude(&progress, 100_000_000).unwrap().unwrap(), progress)
}

#[test]
fn the_search_alone_beats_the_diameter_in_the_plane() {
    let (find, _) = hunt((2, 7), Measure::MonotoneDiameter, Goal::Longest, &[], 160_000_000);
    // δ(2,7) is 6, and seven steps need a chain of eight edges.
    assert_eq!((find.witness.path.len() - 1, find.exact), (7, true));
    assert_eq!(find.polytope.vertex_count(), 9);
}

#[test]
fn a_counterexample_is_shrunk() {
    let starts = constructions(2, 20, &[]).unwrap();
    let (find, progress) =
        hunt((2, 20), Measure::MonotoneDiameter, Goal::Above(&|_| Some(2)), &starts, 0);
    assert_eq!(progress.value(), Some(15));
    // No quadrilateral needs three steps.
    assert_eq!((find.witness.path.len() - 1, find.polytope.vertex_count()), (3, 5));
}

#[test]
fn a_broken_bound_ends_the_hunt_and_its_hypothesis_is_kept() {
    let bound = |polytope: &Polytope| (*polytope.k() == 2.into()).then_some(2);
    let (find, progress) = hunt((2, 5), Measure::LatticeShadow, Goal::Above(&bound), &[], u64::MAX);
    assert_eq!((find.witness.path.len() - 1, progress.rounds), (3, 1));
    assert_eq!(*find.polytope.k(), 2.into());
}

#[test]
fn a_start_keeps_its_place_in_the_box() {
    let polygon = vec![vec![0, 2], vec![1, 1], vec![2, 1], vec![2, 2]];
    let lowered: Vec<_> = polygon.iter().map(|point| vec![point[0], point[1] - 1]).collect();
    let [high, low] = [polygon, lowered].map(|points| {
        let polytope = Polytope::new(&Description::from_lattice_points(&points)).unwrap();
        let value = worst_case(&polytope, Measure::TwoPhase, u64::MAX).unwrap().value;
        let start = Example::new(vec![points.clone()], vec![1.into(); 2], points).unwrap();
        let (find, _) = hunt((2, 2), Measure::TwoPhase, Goal::Longest, &[start], 0);
        assert_eq!(find.witness.path.len() as u128 - 1, value);
        value
    });
    assert!(high > low);
}
