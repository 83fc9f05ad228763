//! The families that a sweep takes only by name.

use itertools::iproduct;
use shadows_geometry::{Description, Polytope};
use shadows_polytope_gen::{FAMILIES, FURTHER_FAMILIES, Recipe, catalogue};

use crate::{counts, hull, number, recipe, width};

#[test]
fn the_counts_are_the_known_ones() {
    // Facets by Edmonds for matchings and trees, and from the complete lists for small tours and cuts.
    // Vertices by the telephone numbers, Cayley, Catalan, and Klee and Witzgall for margins m and m + 1.
    for (id, dim, vertices, facets) in [
        ("matching-nodes4", 6, 10, 6 + 4 + 4),
        ("matching-nodes5", 10, 26, 10 + 5 + 10 + 1),
        ("perfect-matching-nodes6", 9, 15, 15 + 10),
        ("travelling-salesman-nodes5", 5, 12, 20),
        ("travelling-salesman-nodes6", 9, 60, 100),
        ("spanning-tree-nodes4", 5, 16, 6 + 6 + 4),
        ("spanning-tree-nodes5", 9, 125, 10 + 10 + 10 + 5),
        ("cut-nodes4", 6, 8, 16),
        ("cut-nodes5", 10, 16, 56),
        ("transportation-sources3-sinks4", 6, 4 * 24, 12),
        ("transportation-sources3-sinks3", 4, 6, 9),
        ("associahedron-d3", 3, 14, 9),
        ("associahedron-d5", 5, 132, 20),
        ("klee-minty-d6", 6, 64, 12),
        ("goldfarb-d6", 6, 64, 12),
    ] {
        let [d, v, _, f] = counts(id);
        assert_eq!((d, v, f), (dim, vertices, facets), "{id}");
    }
}

#[test]
fn the_deformed_cubes_show_all_their_vertices_to_a_rule() {
    for d in 2..=8 {
        let (cube, heights) = (hull(&format!("klee-minty-d{d}")), 0..1 << d);
        let at = |height| (0..1 << d).find(|&v| cube.point(v)[d - 1] == number(height)).unwrap();
        assert!(heights.skip(1).all(|h| cube.graph().neighbours(at(h - 1)).contains(&at(h))));

        let cube = hull(&format!("goldfarb-d{d}"));
        let shadow = (0..1 << d).map(|v| cube.point(v)[d - 2..].to_vec()).collect();
        assert_eq!(
            Polytope::new(&Description::from_points(shadow)).unwrap().vertex_count(),
            1 << d
        );
    }
}

#[test]
fn a_sweep_takes_them_only_by_name_and_only_where_they_fit() {
    for family in FURTHER_FAMILIES {
        let mut members: Vec<(Recipe, u64)> = Vec::new();
        for (d, k) in iproduct!([1, 2, 3, 4, 5, 6, 9], 1..=30) {
            let found = catalogue(d, k, 1, 0, &[family.name]).unwrap();
            for member in found.into_iter().filter(|_| d < 9 || k == 1) {
                if members.iter().all(|(known, _)| *known != member) {
                    assert_eq!(hull(&member.id()).dim(), d, "{member}");
                    members.push((member, k));
                }
            }
        }
        assert!(!members.is_empty(), "{}", family.name);
        for (member, least_k) in members {
            assert_eq!((width(&hull(&member.id())), recipe(&member.id())), (least_k, member));
        }
    }
    let by_default = catalogue(3, 30, 1, 0, &[] as &[&str]).unwrap();
    assert!(
        by_default.iter().all(|it| FAMILIES.iter().any(|family| family.name == it.family().name))
    );
}

#[test]
fn members_that_do_not_exist_or_are_too_large_are_refused() {
    for id in [
        "perfect-matching-nodes5",
        "cut-nodes1000",
        "matching-nodes1000",
        "associahedron-d200",
        "travelling-salesman-nodes99",
    ] {
        assert!(id.parse::<Recipe>().is_err(), "{id}");
    }
}
