//! Each stage stops at the memory limit, and at the same point for any number of threads.

use itertools::Itertools;
use rayon::ThreadPoolBuilder;
use shadows_geometry::{Description, HullError, Int, Limits, Polytope, Rational, Stage};

use crate::shapes::{cube, cube_without_corner, cyclic, matchings, tilted_cube};

fn within(description: &Description, memory: u64) -> Result<Polytope, HullError> {
    Polytope::with_limits(description, Limits::default().with_budget(u64::MAX).with_memory(memory))
}

fn over(stage: Stage, limit: u64) -> Option<HullError> {
    Some(HullError::OverMemory { stage, limit })
}

#[test]
fn hulls_stop_at_the_limit_whatever_makes_them_grow() {
    let limit = 2_000_000;
    let unrelated = |i: u32| Rational::new(Int::ONE, (Int::ONE << 200) + i);
    let growing = [
        ("many vertices", cube(40)),
        ("many facets", cyclic(10, 60)),
        ("long numbers", tilted_cube(30)),
        ("one long row", cube_without_corner(10, 50_000)),
        ("many coordinates", Description::Constraints { ambient_dim: 1 << 30, rows: Vec::new() }),
        ("one long denominator", Description::from_points(vec![(0..400).map(unrelated).collect()])),
    ];
    for (cause, description) in growing {
        assert_eq!(within(&description, limit).err(), over(Stage::Hull, limit), "{cause}");
    }
}

#[test]
fn a_graph_stops_at_the_limit() {
    // Degenerate vertices have many neighbours, so here the edges outweigh the hull.
    let shape = matchings(8);
    let limit = Polytope::new(&shape).unwrap().bytes() - 1;
    assert_eq!(within(&shape, limit).err(), over(Stage::Graph, limit));
}

#[test]
fn scaling_and_directions_are_refused_just_when_they_do_not_fit() {
    let shape = tilted_cube(7);
    let roomy = Polytope::new(&shape).unwrap();
    assert_eq!(roomy.try_edge_directions().unwrap().len(), roomy.edge_count());
    let digits = roomy
        .lattice_points()
        .iter()
        .flat_map(|point| point.to_ints())
        .map(|x| x.to_le_bytes().len());
    let digits = digits.sum::<usize>() as u64;
    assert!((digits..2 * digits).contains(&roomy.scaled_bytes()));

    let needed = roomy.bytes() + roomy.scaled_bytes();
    assert_eq!(within(&shape, needed).unwrap().check_scaling(), Ok(()));
    assert_eq!(
        within(&shape, needed - 1).unwrap().check_scaling().err(),
        over(Stage::Scaling, needed - 1)
    );

    let limit = 3 * roomy.bytes();
    let tight = within(&shape, limit).unwrap();
    assert_eq!(tight.try_edge_directions().err(), over(Stage::EdgeDirections, limit));
    assert_eq!(tight.edge_directions(), roomy.edge_directions());
    assert_eq!(tight.try_edge_directions().err(), over(Stage::EdgeDirections, limit));
}

#[test]
fn the_equations_of_a_wide_point_are_refused() {
    let limit = 10_000_000;
    let point = |n| within(&Description::from_lattice_points(&[vec![1; n]]), limit).unwrap();
    assert_eq!(point(100).check_constraints(), Ok(()));
    assert_eq!(point(1000).check_constraints().err(), over(Stage::Constraints, limit));
}

#[test]
fn a_budget_alone_reports_memory_as_the_budget() {
    let wide = Description::Constraints { ambient_dim: 1 << 20, rows: Vec::new() };
    assert_eq!(Polytope::with_budget(&wide, 7).err(), Some(HullError::OverBudget { budget: 7 }));
}

#[test]
fn threads_change_neither_a_polytope_nor_where_it_is_stopped() {
    let shape = matchings(8);
    let outcomes = |threads| {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let outcome = |limits| {
            let polytope = pool.install(|| Polytope::with_limits(&shape, limits))?;
            let counts = pool.install(|| (polytope.levels(), polytope.graph().diametral_path()));
            Ok((
                counts,
                polytope.bytes(),
                polytope.to_points(),
                polytope.graph().edges().collect_vec(),
            ))
        };
        let sizes = [1 << 18, 1 << 22, 1 << 26];
        let limits = sizes
            .map(|size| [Limits::default().with_budget(size), Limits::default().with_memory(size)]);
        limits.into_iter().flatten().map(outcome).collect::<Vec<Result<_, HullError>>>()
    };
    let one = outcomes(1);
    assert!(one[0].is_err() && one[1].is_err() && one[5].is_ok());
    assert_eq!(one, outcomes(3));
}

#[test]
fn a_hull_ends_as_soon_as_it_is_cancelled() {
    for description in [cube(40), cyclic(10, 60)] {
        let asked = std::cell::Cell::new(0);
        let cancelled = || asked.replace(asked.get() + 1) == 20;
        let hull = Polytope::unless_cancelled(&description, Limits::default(), &cancelled);
        assert_eq!((hull.err(), asked.get()), (Some(HullError::Cancelled), 21));
    }
}
