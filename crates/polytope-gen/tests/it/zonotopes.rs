use crate::{counts, hull, points, width};

#[test]
fn primitive_zonotopes_count_the_chambers_of_known_arrangements() {
    for (d, resonance, type_b) in
        [(1, 2, 2), (2, 6, 8), (3, 32, 48), (4, 370, 384), (5, 11_292, 3840)]
    {
        assert_eq!(
            points(&format!("primitive-zonotope-d{d}-max-radius1-positive")).len(),
            resonance
        );
        assert_eq!(points(&format!("primitive-zonotope-d{d}-sum-radius2-signed")).len(), type_b);
    }
    // The truncated cuboctahedron and the truncated small rhombicuboctahedron.
    assert_eq!(counts("primitive-zonotope-d3-sum-radius2"), [3, 48, 72, 26]);
    assert_eq!(counts("primitive-zonotope-d3-max-radius1"), [3, 96, 144, 50]);
}

#[test]
fn long_zonotopes_reach_their_diameter() {
    for (d, widest) in [(1, 2), (2, 3), (3, 6), (4, 7), (5, 4), (6, 2)] {
        for k in 1..=widest {
            let polytope = hull(&format!("long-zonotope-d{d}-k{k}"));
            assert_eq!((polytope.dim(), polytope.diameter()), (d, (k + 1) * d / 2));
            assert!(width(&polytope) <= k as u64);
        }
    }
}

/// A missed vertex would leave edges in new directions, and change the diameter or the symmetry.
#[test]
fn random_zonotopes_list_exactly_their_vertices() {
    let shapes =
        [(2, 40, 14), (3, 4, 7), (3, 30, 12), (4, 3, 8), (4, 1_000_000_000_000_000_000_u64, 7)];
    for ((d, k, m), seed) in itertools::iproduct!(shapes, 0..4) {
        let id = format!("zonotope-d{d}-k{k}-generators{m}-seed{seed}");
        let polytope = hull(&id);
        assert_eq!((polytope.dim(), polytope.diameter()), (d, m), "{id}");
        assert_eq!(polytope.vertex_count(), points(&id).len(), "{id}");
        assert!(width(&polytope) <= k, "{id}");
    }
}

#[test]
fn generators_in_general_position_give_the_most_vertices() {
    assert_eq!(points("zonotope-d3-k1000000000-generators30").len(), 30 * 29 + 2);
    assert_eq!(points("zonotope-d5-k1000000000-generators10").len(), 2 * (1 + 9 + 36 + 84 + 126));
}
