//! Vertices with their own denominators, against the definitions in fractions.

use std::collections::BTreeSet;

use itertools::Itertools;
use num_traits::Zero;
use proptest::prelude::*;
use shadows_geometry::{
    Description, HullError, Int, Limits, Polytope, Rational, Side, Stage, Vector,
    common_denominator, primitive,
};

use crate::shapes::tilted_cube;

fn points(polytope: &Polytope) -> Vec<Vec<Rational>> {
    (0..polytope.vertex_count()).map(|v| polytope.point(v)).collect()
}

fn column(points: &[Vec<Rational>], j: usize) -> (&Rational, &Rational) {
    points.iter().map(|point| &point[j]).minmax().into_option().unwrap()
}

fn width(points: &[Vec<Rational>]) -> Rational {
    (0..points[0].len())
        .map(|j| column(points, j))
        .map(|(low, high)| high - low)
        .max()
        .unwrap_or_default()
}

fn plain_levels(polytope: &Polytope, points: &[Vec<Rational>]) -> usize {
    let values = |normal: &Vector| {
        let normal = polytope.lift(normal).to_ints();
        let value = |point: &Vec<Rational>| point.iter().zip(&normal).map(|(x, a)| x * a).sum();
        points.iter().map(value).collect::<BTreeSet<Rational>>().len()
    };
    polytope.facet_normals().iter().map(values).max().unwrap_or(1)
}

fn plain_directions(polytope: &Polytope, points: &[Vec<Rational>]) -> Vec<Vector> {
    let direction = |(u, v): (usize, usize)| {
        let edge = polytope.axes().iter().map(|&j| &points[v][j] - &points[u][j]);
        Vector::from(primitive(&edge.collect_vec()))
    };
    polytope.graph().edges().map(direction).sorted().dedup().collect()
}

/// Small fractions, many of them equal, some moved by so little that a word or a float would miss it.
fn fraction() -> impl Strategy<Value = Rational> {
    let bits = prop::sample::select(vec![0usize, 0, 0, 0, 0, 0, 20, 31, 61, 62, 70, 130]);
    (-2..=3i64, 1..=3i64, bits).prop_map(|(a, q, bits)| {
        let nudge = Rational::new(Int::from(u8::from(bits > 0)), (Int::ONE << bits) + 1);
        Rational::new(a.into(), q.into()) + nudge
    })
}

fn clouds() -> impl Strategy<Value = Vec<Vec<Rational>>> {
    (0..=4usize)
        .prop_flat_map(|n| prop::collection::vec(prop::collection::vec(fraction(), n), 1..9))
}

proptest! {
    #![proptest_config(crate::seeded(600))]

    #[test]
    fn every_parameter_is_that_of_the_fractions(cloud in clouds()) {
        let polytope = Polytope::new(&Description::from_points(cloud.clone())).unwrap();
        let points = points(&polytope);
        prop_assert!(points.is_sorted() && points.iter().all(|point| cloud.contains(point)));
        for point in &cloud {
            prop_assert_eq!(polytope.find_vertex(point), points.iter().position(|vertex| vertex == point));
        }
        prop_assert_eq!(polytope.levels(), plain_levels(&polytope, &points));
        let directions = plain_directions(&polytope, &points);
        prop_assert_eq!(polytope.edge_direction_count(), directions.len());
        prop_assert_eq!(polytope.edge_directions(), directions);

        let (scale, width) = (common_denominator(points.iter().flatten()), width(&points));
        prop_assert_eq!(polytope.denominator(), &scale);
        prop_assert_eq!(Rational::from(polytope.k().clone()), &width * &scale);
        for (v, point) in points.iter().enumerate() {
            let scaled = |j: usize| {
                let (low, high) = column(&points, j);
                let stays = *low >= Rational::zero() && *high <= width;
                (if stays { point[j].clone() } else { &point[j] - low } * &scale).to_integer()
            };
            let scaled: Vector = (0..point.len()).map(scaled).collect();
            prop_assert_eq!(&polytope.projected_points()[v], &scaled.select(polytope.axes()));
            prop_assert_eq!(&polytope.lattice_points()[v], &scaled);
            let homogeneous = primitive(&[&[Int::ONE.into()], &point[..]].concat());
            prop_assert_eq!(polytope.homogeneous_point(v).to_ints(), homogeneous);
        }
    }

    #[test]
    fn a_normal_cone_joins_the_normals_of_adjacent_facets(cloud in clouds()) {
        let polytope = Polytope::new(&Description::from_points(cloud)).unwrap();
        for v in 0..polytope.vertex_count() {
            let cone = polytope.normal_cone(v);
            let walls = polytope.graph().neighbours(v).iter().map(|&u| polytope.edge(u, v)).collect_vec();
            for (wall, &u) in walls.iter().zip(polytope.graph().neighbours(v)) {
                prop_assert_eq!(wall.primitive(), polytope.edge_direction(u, v));
                prop_assert_eq!(cone.side(wall), Side::Positive);
            }
            let on = |ray: &Vector| BTreeSet::from_iter(walls.iter().positions(|wall| wall.dot(ray).sign().is_eq()));
            let on = cone.rays().iter().map(on).collect_vec();
            for (a, b) in (0..on.len()).tuple_combinations() {
                let alone = on.iter().filter(|other| (&on[a] & &on[b]).is_subset(other)).count() == 2;
                prop_assert_eq!(cone.adjacent(a, b), alone);
            }
        }
    }
}

#[test]
fn unrelated_denominators_are_never_multiplied_into_the_vertices() {
    let limit = 4_000_000;
    let polytope =
        Polytope::with_limits(&tilted_cube(9), Limits::default().with_memory(limit)).unwrap();
    let counts = (polytope.vertex_count(), polytope.edge_count(), polytope.facet_count());
    assert_eq!((counts, polytope.diameter(), polytope.sparsity()), ((512, 2304, 18), 9, 9));
    // No two vertices off a facet are level, and no two edges are parallel.
    assert_eq!((polytope.levels(), polytope.edge_direction_count()), (257, 2304));

    let points = points(&polytope);
    let scale = common_denominator(points.iter().flatten());
    assert!(scale > Int::ONE << 100_000);
    assert_eq!(
        (polytope.denominator(), polytope.k()),
        (&scale, &(width(&points) * &scale).to_integer())
    );
    assert_eq!(
        polytope.check_scaling(),
        Err(HullError::OverMemory { stage: Stage::Scaling, limit })
    );
}
