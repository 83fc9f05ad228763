use shadows_geometry::{Description, Rational};

use crate::{counts, hull, number, points, recipe, width};

#[test]
fn regular_polytopes_have_their_face_counts() {
    for d in 2..=6 {
        assert_eq!(counts(&format!("cube-d{d}-k3")), [d, 1 << d, d << (d - 1), 2 * d]);
        assert_eq!(counts(&format!("simplex-d{d}")), [d, d + 1, d * (d + 1) / 2, d + 1]);
        assert_eq!(counts(&format!("cross-polytope-d{d}")), [d, 2 * d, 2 * d * (d - 1), 1 << d]);
    }
}

#[test]
fn hypersimplices_have_johnson_graphs() {
    for (n, r, vertices) in [(4, 2, 6), (5, 2, 10), (6, 3, 20), (7, 3, 35)] {
        let edges = vertices * r * (n - r) / 2;
        assert_eq!(counts(&format!("hypersimplex-n{n}-r{r}")), [n - 1, vertices, edges, 2 * n]);
    }
}

#[test]
fn permutations_give_the_known_counts() {
    assert_eq!(counts("birkhoff-n3"), [4, 6, 15, 9]);
    assert_eq!(counts("birkhoff-n4"), [9, 24, 240, 16]);
    assert_eq!(counts("permutahedron-n4"), [3, 24, 36, 14]);
    assert_eq!(counts("permutahedron-n5"), [4, 120, 240, 30]);
}

#[test]
fn cyclic_polytopes_meet_the_upper_bound_theorem() {
    for n in 6..12 {
        assert_eq!(counts(&format!("cyclic-d4-n{n}")), [4, n, n * (n - 1) / 2, n * (n - 3) / 2]);
    }
}

#[test]
fn relaxations_of_cycles_count_lucas_numbers_and_one_more_if_odd() {
    for (n, lucas) in [(3, 4), (4, 7), (5, 11), (6, 18), (7, 29)] {
        for family in ["fractional-matching", "fractional-stable-set"] {
            let polytope = hull(&format!("{family}-cycle-nodes{n}"));
            assert_eq!(polytope.vertex_count(), lucas + n % 2);
            assert_eq!(width(&polytope), 1 + n as u64 % 2);
        }
    }
}

#[test]
fn relaxations_of_complete_graphs_have_the_known_vertices() {
    // Ten matchings and four triangles.
    assert_eq!(hull("fractional-matching-complete-nodes4").vertex_count(), 14);
    // The origin, the unit vectors, and one half on any three or more nodes.
    for n in 3..=6 {
        let polytope = hull(&format!("fractional-stable-set-complete-nodes{n}"));
        assert_eq!(polytope.vertex_count(), (1 << n) - n * (n - 1) / 2);
    }
    assert_eq!(counts("fractional-stable-set-random-nodes3-edges0"), counts("cube-d3"));
}

#[test]
fn a_large_matching_lp_has_each_edge_in_two_rows() {
    let recipe = recipe("fractional-matching-random-nodes60-edges300-seed1");
    let Description::Constraints { ambient_dim: 300, rows } = recipe.description().unwrap() else {
        panic!("expected inequalities in 300 variables");
    };
    for j in 0..300 {
        let count = |x| rows.iter().filter(|row| row.normal[j] == number(x)).count();
        assert_eq!((count(1), count(-1)), (2, 1));
    }
    let weights = recipe.objective().unwrap().coefficients;
    assert_eq!(weights.len(), 300);
    assert!(weights.iter().all(|weight| *weight > number(0)));
}

#[test]
fn constant_support_points_are_vertices_with_that_support() {
    for (support, count) in [(1, 6), (1, 10), (2, 15), (4, 12), (5, 32)] {
        let id = format!("constant-support-d5-support{support}-points{count}-seed3");
        let polytope = hull(&id);
        assert_eq!((polytope.dim(), polytope.vertex_count(), width(&polytope)), (5, count, 2));
        for point in points(&id) {
            assert_eq!(point.iter().filter(|x| **x != number(1)).count(), support);
        }
    }
}

#[test]
fn random_hulls_range_from_a_simplex_to_the_box() {
    for seed in 0..20 {
        assert_eq!(counts(&format!("random-hull-d4-k1-points5-seed{seed}")), counts("simplex-d4"));
    }
    assert_eq!(counts("random-hull-d3-k2-points27"), counts("cube-d3"));
}

#[test]
fn an_alcoved_polytope_is_integral_and_has_few_vertices() {
    assert_eq!(counts("alcoved-d3-k2-points27"), counts("cube-d3"));
    for seed in 0..10 {
        let polytope = hull(&format!("alcoved-d4-k9-seed{seed}"));
        // At most C(2d, d) vertices and d(d+1) facets.
        assert!(polytope.vertex_count() <= 70 && polytope.facet_count() <= 20);
        let mut entries = (0..polytope.vertex_count()).flat_map(|v| polytope.point(v));
        assert!(entries.all(|x| Rational::is_integer(&x)));
    }
}

#[test]
fn products_multiply_vertices_and_add_facets_in_either_form() {
    let factors =
        ["simplex-d2", "fractional-stable-set-cycle-nodes3", "product-cube-d1-by-cube-d1"];
    for (left, right) in itertools::iproduct!(factors, factors) {
        let ([d, v, e, f], [d2, v2, e2, f2]) = (counts(left), counts(right));
        let product = counts(&format!("product-{left}-by-{right}"));
        assert_eq!(product, [d + d2, v * v2, v * e2 + e * v2, f + f2]);
    }
}
