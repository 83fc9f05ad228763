//! Orbits of vertices under affine symmetries, which carry orientations to orientations.

use std::cell::RefCell;

use canonaut::structs::{CanonautManager, DenseGraph};
use shadows_geometry::{Echelon, Int, Polytope, Vector};

/// The incidence graph is dense in memory, so larger ones are left alone.
const MOST_NODES: usize = 4500;

thread_local! {
    /// The library reports generators to a plain function, which can capture nothing.
    static GENERATORS: RefCell<Vec<Vec<u32>>> = const { RefCell::new(Vec::new()) };
}

/// The least vertex and the size of each orbit of some group of affine symmetries.
///
/// Each symmetry is checked exactly, so a missed or a wrong candidate only costs time.
pub(crate) fn vertex_orbits(polytope: &Polytope) -> Vec<(usize, u64)> {
    let count = polytope.vertex_count();
    let symmetries: Vec<Vec<u32>> =
        candidates(polytope).into_iter().filter(|map| is_affine(polytope, map)).collect();
    let mut seen = vec![false; count];
    let mut orbits = Vec::new();
    for first in 0..count {
        let (mut size, mut pending) = (0, vec![first]);
        while let Some(v) = pending.pop() {
            if !std::mem::replace(&mut seen[v], true) {
                size += 1;
                pending.extend(symmetries.iter().map(|map| map[v] as usize));
            }
        }
        orbits.extend((size > 0).then_some((first, size)));
    }
    orbits
}

/// Generators of the automorphisms of the incidences of vertices and facets, as maps of the vertices.
fn candidates(polytope: &Polytope) -> Vec<Vec<u32>> {
    let count = polytope.vertex_count();
    let nodes = count + polytope.facet_count();
    // In the plane and in space, the count is quicker than the search for symmetries.
    if nodes > MOST_NODES || polytope.dim() < 4 {
        return Vec::new();
    }
    let mut graph = DenseGraph::new(nodes);
    for v in 0..count {
        polytope.tight_facets(v).for_each(|facet| graph.add_edge(v, count + facet));
    }
    graph.set_colors((0..nodes).map(|node| u32::from(node >= count)).collect());
    let keep = |_, map: &mut [u32], _: &mut [u32], _, _, _| {
        GENERATORS.with_borrow_mut(|all| all.push(map.to_vec()))
    };
    // The canonical form is not needed, but without it the library misses most generators.
    CanonautManager::new(nodes)
        .with_canonization()
        .with_automorphism_callback(keep)
        .canonize_graph(&graph);
    let mut generators = GENERATORS.take();
    generators.iter_mut().for_each(|map| map.truncate(count));
    generators
}

/// A permutation of the vertices is affine if its graph spans no more dimensions than the polytope.
fn is_affine(polytope: &Polytope, map: &[u32]) -> bool {
    let points = polytope.projected_points();
    let mut images = map.to_vec();
    images.sort_unstable();
    let mut span = Echelon::default();
    images.into_iter().eq(0..points.len() as u32)
        && points.iter().zip(map).all(|(point, &image)| {
            let row: Vector =
                [vec![Int::ONE], point.to_ints(), points[image as usize].to_ints()].concat().into();
            span.insert(&row);
            span.rank() <= polytope.dim() + 1
        })
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use shadows_geometry::Description;

    use super::*;

    fn orbit_sizes(points: &[Vec<i64>]) -> Vec<u64> {
        let polytope = Polytope::new(&Description::from_lattice_points(points)).unwrap();
        vertex_orbits(&polytope).into_iter().map(|(_, size)| size).collect()
    }

    #[test]
    fn affine_symmetries_are_found_and_merely_combinatorial_ones_are_not() {
        let cube = |n| (0..n).map(|_| 0..2).multi_cartesian_product();
        assert_eq!(
            orbit_sizes(&cube(8).filter(|x| x.iter().sum::<i64>() == 3).collect_vec()),
            [56]
        );
        // A frustum has the faces of a cube, but no affine map swaps its two ends.
        let frustum =
            cube(4).map(|x| vec![x[0], x[1] << x[0], x[2] << x[0], x[3] << x[0]]).collect_vec();
        assert!(orbit_sizes(&frustum).iter().all(|&size| size <= 8));
    }
}
