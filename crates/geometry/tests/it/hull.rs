use std::collections::BTreeSet;

use itertools::Itertools;
use num_integer::Integer;
use proptest::prelude::*;
use shadows_geometry::{Constraint, Description, HullError, Int, Polytope, Rational, Relation};

fn hull(points: &[Vec<i64>]) -> Polytope {
    Polytope::new(&Description::from_lattice_points(points)).unwrap()
}

fn region(rows: &[(&[i64], i64)]) -> Description {
    let row = |(normal, rhs): &(&[i64], i64)| Constraint {
        normal: normal.iter().map(|&a| Rational::from_integer(a.into())).collect(),
        relation: Relation::AtMost,
        rhs: Rational::from_integer((*rhs).into()),
    };
    Description::Constraints { ambient_dim: rows[0].0.len(), rows: rows.iter().map(row).collect() }
}

fn determinant(rows: &[Vec<i64>]) -> i64 {
    let Some((first, rest)) = rows.split_first() else { return 1 };
    first.iter().zip(cofactors(rest, first.len())).map(|(a, c)| a * c).sum()
}

fn cofactors(rows: &[Vec<i64>], d: usize) -> Vec<i64> {
    let without =
        |j: usize| rows.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect_vec();
    (0..d).map(|j| [1, -1][j % 2] * determinant(&without(j))).collect()
}

/// Every supporting hyperplane through `d` of the points, with the points on it.
fn brute_force_facets(points: &[Vec<i64>]) -> BTreeSet<(Vec<i64>, Vec<usize>)> {
    let dot = |a: &[i64], x: &[i64]| a.iter().zip(x).map(|(a, x)| a * x).sum::<i64>();
    let d = points[0].len();
    let mut facets = BTreeSet::new();
    for subset in points.iter().combinations(d) {
        let edges = subset[1..]
            .iter()
            .map(|p| p.iter().zip(subset[0]).map(|(x, y)| x - y).collect())
            .collect_vec();
        let normal = cofactors(&edges, d);
        let content = normal.iter().fold(0, |g, a| a.gcd(&g));
        for divisor in [content, -content].into_iter().filter(|&g| g != 0) {
            let normal = normal.iter().map(|a| a / divisor).collect_vec();
            let top = dot(&normal, subset[0]);
            if points.iter().all(|p| dot(&normal, p) <= top) {
                let on = points.iter().positions(|p| dot(&normal, p) == top).collect();
                facets.insert((normal, on));
            }
        }
    }
    facets
}

fn clouds() -> impl Strategy<Value = Vec<Vec<i64>>> {
    (1..=4usize, 1..=3i64)
        .prop_flat_map(|(d, k)| prop::collection::vec(prop::collection::vec(0..=k, d), 1..13))
}

fn summary(p: &Polytope) -> impl PartialEq + std::fmt::Debug + use<> {
    (p.to_points(), p.facet_normals().to_vec(), p.graph().edges().collect_vec(), p.axes().to_vec())
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn facets_vertices_and_edges_match_brute_force(cloud in clouds()) {
        let polytope = hull(&cloud);
        prop_assume!(polytope.dim() == cloud[0].len());
        let points = cloud.into_iter().sorted().dedup().collect_vec();
        let facets = brute_force_facets(&points);
        let normals = polytope.facet_normals().iter().map(|a| a.as_words().unwrap().to_vec()).collect_vec();
        prop_assert_eq!(normals, facets.iter().map(|(a, _)| a.clone()).collect_vec());

        let face = |of: &[usize]| {
            let through = facets.iter().filter(|(_, on)| of.iter().all(|p| on.contains(p))).collect_vec();
            (0..points.len()).filter(|p| through.iter().all(|(_, on)| on.contains(p))).collect_vec()
        };
        let vertices = (0..points.len()).filter(|&p| face(&[p]) == [p]).collect_vec();
        let expected = vertices.iter().map(|&p| &points[p]).collect_vec();
        prop_assert_eq!(polytope.to_points(), Description::from_lattice_points(&expected));
        let edges = (0..vertices.len()).tuple_combinations().filter(|&(u, v)| {
            face(&[vertices[u], vertices[v]]).iter().filter(|p| vertices.contains(p)).count() == 2
        });
        prop_assert_eq!(polytope.graph().edges().collect_vec(), edges.collect_vec());
    }

    #[test]
    fn constraints_give_the_polytope_back(cloud in clouds(), tilt in -2..=2i64) {
        // A dependent first coordinate makes the polytope lower-dimensional.
        let cloud = cloud.iter().map(|p| [&[tilt * p[0] - p[p.len() - 1]], &p[..]].concat()).collect_vec();
        let polytope = hull(&cloud);
        let mut rows = polytope.to_constraints();
        let ambient_dim = polytope.ambient_dim();
        let back = Polytope::new(&Description::Constraints { ambient_dim, rows: rows.clone() }).unwrap();
        prop_assert_eq!(summary(&back), summary(&polytope));

        // Equations as pairs of inequalities, and sums of rows, change nothing.
        for row in rows.clone().iter().filter(|row| row.relation == Relation::Equal) {
            rows.push(Constraint { normal: row.normal.iter().map(|a| -a).collect(), rhs: -&row.rhs, ..*row });
        }
        rows.iter_mut().for_each(|row| row.relation = Relation::AtMost);
        for (a, b) in rows.clone().iter().tuple_windows() {
            let normal = a.normal.iter().zip(&b.normal).map(|(x, y)| x + y).collect();
            rows.push(Constraint { normal, rhs: &a.rhs + &b.rhs, ..*a });
        }
        let back = Polytope::new(&Description::Constraints { ambient_dim, rows }).unwrap();
        prop_assert_eq!(summary(&back), summary(&polytope));
    }

    #[test]
    fn the_order_of_the_points_does_not_matter((cloud, shuffled) in clouds().prop_flat_map(|c| (Just(c.clone()), Just(c).prop_shuffle()))) {
        prop_assert_eq!(summary(&hull(&cloud)), summary(&hull(&shuffled)));
    }
}

#[test]
fn cubes_and_cyclic_polytopes_match_their_formulas() {
    let cube = hull(&(0..8).map(|_| 0..2).multi_cartesian_product().collect_vec());
    assert_eq!(
        (cube.vertex_count(), cube.edge_count(), cube.facet_count(), cube.diameter()),
        (256, 1024, 16, 8)
    );
    assert_eq!(cube.graph().diametral_path().len(), 9);
    let cyclic = hull(&(0..70i64).map(|t| (1..=4).map(|e| t.pow(e)).collect()).collect_vec());
    assert_eq!((cyclic.edge_count(), cyclic.facet_count()), (70 * 69 / 2, 70 * 67 / 2));
}

#[test]
fn a_point_and_a_segment_are_polytopes() {
    let point = hull(&[vec![3, 4], vec![3, 4]]);
    assert_eq!(
        (point.dim(), point.vertex_count(), point.facet_count(), point.diameter()),
        (0, 1, 0, 0)
    );
    let segment = hull(&[vec![0, 5], vec![1, 6], vec![2, 7]]);
    assert_eq!(
        (segment.dim(), segment.edge_count(), segment.facet_count(), segment.levels()),
        (1, 1, 2, 2)
    );
}

#[test]
fn fractions_are_scaled_into_a_box() {
    let triangle = Polytope::new(&region(&[(&[-1, 0], 1), (&[0, -1], 0), (&[2, 3], -1)])).unwrap();
    assert_eq!((triangle.denominator(), triangle.k()), (&Int::from(6), &Int::from(3)));
    assert!((0..3).all(|v| triangle.find_vertex(&triangle.point(v)) == Some(v)));
}

#[test]
fn empty_unbounded_and_exploding_regions_are_refused() {
    let error = |rows: &[(&[i64], i64)]| Polytope::new(&region(rows)).unwrap_err();
    assert_eq!(error(&[(&[1, 0], 0), (&[-1, 0], -1)]), HullError::Empty);
    assert_eq!(error(&[(&[1, 0], 1), (&[-1, 0], 0)]), HullError::Unbounded);
    assert_eq!(error(&[(&[-1, 0], 0), (&[0, -1], 0)]), HullError::Unbounded);
    let normals = (0..80)
        .map(|i| (0..40).map(|j| i64::from(j == i / 2) * [1, -1][i % 2]).collect_vec())
        .collect_vec();
    let cube = region(&normals.iter().map(|a| (&a[..], 1)).collect_vec());
    assert!(matches!(Polytope::with_budget(&cube, 1_000_000), Err(HullError::OverBudget { .. })));
}
