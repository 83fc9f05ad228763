//! Graphs beyond one word or one band of bits, against their definitions.

use std::collections::{BTreeSet, VecDeque};

use itertools::Itertools;
use shadows_geometry::{Description, Int, Polytope};

use crate::shapes::{ball, cube, cyclic, matchings, simplex_squared};

/// The pairs of vertices that are alone on their common facets.
fn plain_edges(polytope: &Polytope) -> Vec<(usize, usize)> {
    let vertices = 0..polytope.vertex_count();
    let tight =
        vertices.clone().map(|v| BTreeSet::from_iter(polytope.tight_facets(v))).collect_vec();
    let is_edge = |&(u, v): &(usize, usize)| {
        let common = &tight[u] & &tight[v];
        common.len() + 1 >= polytope.dim()
            && tight.iter().filter(|on| common.is_subset(on)).count() == 2
    };
    vertices.tuple_combinations().filter(is_edge).collect()
}

fn eccentricity(polytope: &Polytope, source: usize) -> usize {
    let mut distance = vec![None; polytope.vertex_count()];
    let mut queue = VecDeque::from([(source, 0)]);
    while let Some((v, steps)) = queue.pop_front() {
        if distance[v].is_none() {
            distance[v] = Some(steps);
            queue.extend(polytope.graph().neighbours(v).iter().map(|&u| (u, steps + 1)));
        }
    }
    distance.into_iter().flatten().max().unwrap()
}

fn pyramid(base: &Description) -> Description {
    let base = Polytope::new(base).unwrap();
    let raised = |v, height: i64| [base.point(v), vec![Int::from(height).into()]].concat();
    Description::from_points(
        (0..base.vertex_count()).map(|v| raised(v, 0)).chain([raised(0, 1)]).collect(),
    )
}

#[test]
fn edges_and_diameters_are_those_of_the_definitions() {
    let tall = (0..32).fold(cube(3), |base, _| pyramid(&base));
    let shapes = [
        cube(10),
        matchings(6),
        simplex_squared(17),
        tall,
        ball(4, 27),
        ball(3, 1500),
        cyclic(2, 700),
        cyclic(5, 30),
    ];
    for (number, shape) in shapes.iter().enumerate() {
        let polytope = Polytope::new(shape).unwrap();
        assert_eq!(polytope.graph().edges().collect_vec(), plain_edges(&polytope), "{number}");

        let reach = (0..polytope.vertex_count()).map(|v| eccentricity(&polytope, v)).collect_vec();
        let diameter = *reach.iter().max().unwrap();
        let path = polytope.graph().diametral_path();
        assert_eq!((polytope.diameter(), path.len()), (diameter, diameter + 1), "{number}");
        assert_eq!(path.last().copied(), reach.iter().position(|&far| far == diameter), "{number}");
    }
}

#[test]
fn vertices_and_facets_give_each_other_back() {
    for shape in [cube(11), matchings(5), ball(4, 40), cyclic(6, 24)] {
        let polytope = Polytope::new(&shape).unwrap();
        let rows = polytope.to_constraints();
        let by_rows = Description::Constraints { ambient_dim: polytope.ambient_dim(), rows };
        for description in [polytope.to_points(), by_rows] {
            let back = Polytope::new(&description).unwrap();
            assert_eq!(back.to_points(), polytope.to_points());
            assert_eq!(back.facet_normals(), polytope.facet_normals());
        }
    }
}
