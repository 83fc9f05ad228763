//! The graphs whose automorphisms are tried as symmetries, and the exact check of each kind.

use itertools::Itertools;
use num_traits::Signed;
use shadows_geometry::{Echelon, Int, Polytope, Vector};

use crate::coordinates::coordinate;

/// A graph whose first nodes are the vertices, and whose automorphisms include the symmetries.
pub struct Structure {
    pub colours: Vec<u32>,
    pub edges: Vec<(usize, usize)>,
}

/// The vertices, and the facets that each lies on.
pub fn incidences(polytope: &Polytope) -> Structure {
    let count = polytope.vertex_count();
    let edges = (0..count).flat_map(|v| polytope.tight_facets(v).map(move |f| (v, count + f)));
    let colours = (0..count + polytope.facet_count()).map(|node| u32::from(node >= count));
    Structure { colours: colours.collect(), edges: edges.collect() }
}

/// A permutation of the vertices is affine if its graph spans no more dimensions than the polytope.
pub fn is_affine(polytope: &Polytope, map: &[u32]) -> bool {
    let columns = [0].into_iter().chain(polytope.axes().iter().map(|j| j + 1)).collect_vec();
    let point = |v| polytope.homogeneous_point(v).select(&columns).to_ints();
    let mut span = Echelon::default();
    map.iter().enumerate().all(|(v, &image)| {
        let (x, y) = (point(v), point(image as usize));
        let row = x.iter().map(|a| a * &y[0]).chain(y.iter().map(|b| b * &x[0]));
        span.insert(&row.collect());
        span.rank() <= polytope.dim() + 1
    })
}

/// Coordinate `j` of vertex `v`, doubled and measured from the centre of the box.
fn centred(polytope: &Polytope, v: usize, j: usize) -> Int {
    coordinate(polytope, v, j).to_int() * 2 - polytope.k()
}

/// The vertices, the two halves of each axis, and on each half the values that some vertex takes.
pub fn coordinate_values(polytope: &Polytope) -> Structure {
    let (count, n) = (polytope.vertex_count(), polytope.ambient_dim());
    let half = |j, is_upper| count + 2 * j + usize::from(is_upper);
    let mut edges = (0..n).map(|j| (half(j, false), half(j, true))).collect_vec();
    let mut sizes = Vec::new();
    for j in 0..n {
        let values = (0..count).map(|v| (centred(polytope, v, j), v)).sorted().collect_vec();
        for same in values.chunk_by(|a, b| a.0 == b.0).filter(|same| !same[0].0.is_zero()) {
            let node = count + 2 * n + sizes.len();
            edges.push((half(j, same[0].0.is_positive()), node));
            edges.extend(same.iter().map(|&(_, v)| (v, node)));
            sizes.push(same[0].0.abs());
        }
    }
    let distinct = sizes.iter().sorted().dedup().collect_vec();
    let of_values = sizes.iter().map(|size| 2 + distinct.partition_point(|&x| x < size) as u32);
    let colours = (0..count + 2 * n).map(|node| u32::from(node >= count)).chain(of_values);
    Structure { colours: colours.collect(), edges }
}

/// Whether a symmetry of the box permutes the vertices so: whether it keeps their columns, up to order and sign.
pub fn keeps_the_box(polytope: &Polytope, map: &[u32]) -> bool {
    let columns = |image: &dyn Fn(usize) -> usize| {
        let column = |j| (0..map.len()).map(|v| centred(polytope, image(v), j)).collect();
        let unsigned = |column: Vector| column.negated().max(column);
        (0..polytope.ambient_dim()).map(column).map(unsigned).sorted().collect_vec()
    };
    columns(&|v| v) == columns(&|v| map[v] as usize)
}
