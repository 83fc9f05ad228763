//! The big-integer path against the fast one. The switch is process-wide, so this test has a process to itself.

use shadows_geometry::{Description, Polytope, force_big_integers};
use shadows_monotone_path::{Measure, worst_case};

#[test]
fn big_integers_give_the_same_values() {
    let points = [
        [0, 0, 0, 1],
        [0, 2, 1, 0],
        [1, 0, 2, 2],
        [2, 1, 0, 0],
        [2, 2, 2, 1],
        [0, 1, 2, 0],
        [1, 2, 0, 2],
        [2, 0, 1, 1],
    ];
    let values = |big| {
        force_big_integers(big);
        let polytope = Polytope::new(&Description::from_lattice_points(&points)).unwrap();
        assert_eq!(polytope.facet_normals()[0].as_words().is_none(), big);
        let outcomes =
            Measure::ALL.iter().map(|&measure| worst_case(&polytope, measure, u64::MAX).unwrap());
        (
            polytope.to_constraints(),
            outcomes.map(|outcome| (outcome.value, outcome.histogram)).collect::<Vec<_>>(),
        )
    };
    assert_eq!(values(false), values(true));
}
