use shadows_extremal::{Census, Example, constructions, longest_polygon};
use shadows_geometry::{DEFAULT_BUDGET, Polytope, Rational, Vector};
use shadows_monotone_path::{Measure, Rule, replay, worst_case};

fn monotone_diameter(polytope: &Polytope) -> usize {
    worst_case(polytope, Measure::MonotoneDiameter, u64::MAX).unwrap().value as usize
}

/// Checks on the full hull that the path is a shortest monotone one.
fn replayed(example: &Example, d: usize, k: u64) -> Polytope {
    let polytope = example.polytope(5000, DEFAULT_BUDGET).unwrap();
    assert_eq!(polytope.dim(), d);
    assert!(example.width() <= k && *polytope.k() == example.width().into());
    let vertex = |point: &Vec<i64>| {
        let point: Vec<_> = point.iter().map(|&x| Rational::from_integer(x.into())).collect();
        polytope.find_vertex(&point).unwrap()
    };
    let path: Vec<usize> = example.path().iter().map(vertex).collect();
    let objective = Vector::from(example.objective().to_vec());
    replay(&polytope, Rule::Shortest, &objective, None, &path).unwrap();
    polytope
}

#[test]
fn the_longest_polygon_is_that_of_the_census() {
    for k in 1..=5 {
        let census = Census::new(2, k).unwrap();
        let all = (0..census.part_count()).flat_map(|part| census.part(part));
        let longest = all.map(|(_, polygon)| monotone_diameter(&polygon)).max();
        assert_eq!(Some(longest_polygon(k).unwrap().length()), longest, "k = {k}");
    }
}

#[test]
fn each_longest_polygon_has_its_stated_length() {
    for k in 1..=24 {
        let polygon = longest_polygon(k).unwrap();
        assert_eq!(monotone_diameter(&replayed(&polygon, 2, k)), polygon.length(), "k = {k}");
    }
    assert!(longest_polygon(0).is_err() && longest_polygon(25).is_err());
}

#[test]
fn every_construction_has_a_shortest_path() {
    for (d, k) in [(1, 1), (1, 9), (2, 30), (3, 1), (3, 7), (4, 2), (4, 3)] {
        for example in constructions(d, k, &[]).unwrap() {
            replayed(&example, d, k);
        }
    }
}

#[test]
fn constructions_reach_the_published_diameters() {
    let published =
        [(3, 3, 6), (3, 4, 7), (3, 5, 9), (3, 6, 10), (4, 3, 8), (5, 3, 10), (9, 2, 13)];
    for (d, k, diameter) in published {
        assert!(constructions(d, k, &[]).unwrap()[0].length() >= diameter, "({d},{k})");
    }
}

#[test]
fn a_staircase_of_dimension_five_is_longer_than_dk() {
    let staircase = &constructions(5, 30, &[]).unwrap()[0];
    assert!(staircase.length() > 5 * 30);
    replayed(staircase, 5, 30);
}

#[test]
fn a_known_example_becomes_a_factor() {
    // Nothing checks a known example, so a false length shows where it went.
    let path = [0, 1].repeat(5).into_iter().map(|x| vec![x]).collect();
    let known = Example::new(vec![vec![vec![0], vec![1]]], vec![1.into()], path).unwrap();
    assert_eq!(constructions(3, 1, &[known]).unwrap()[0].length(), 3 * 9);
}
