use std::collections::BTreeSet;

use itertools::{Itertools, iproduct};
use shadows_extremal::{BoxError, Census};
use shadows_geometry::{Description, Polytope};

type Points = Vec<Vec<i64>>;

fn listed(d: usize, k: u64) -> Vec<Polytope> {
    let census = Census::new(d, k).unwrap();
    (0..census.part_count()).flat_map(|part| census.part(part)).map(|(_, found)| found).collect()
}

fn vertices(polytope: &Polytope) -> Points {
    let vertex = |v| polytope.point(v).iter().map(|x| x.numer().try_into().unwrap()).collect();
    (0..polytope.vertex_count()).map(vertex).collect()
}

fn least_image(points: &Points, k: i64) -> Points {
    let d = points[0].len();
    let image = |(order, flips): (Vec<usize>, u32)| {
        let entry = |p: &[i64], j: usize| if flips >> j & 1 == 1 { k - p[j] } else { p[j] };
        points.iter().map(|p| order.iter().map(|&j| entry(p, j)).collect()).sorted().collect()
    };
    iproduct!((0..d).permutations(d), 0..1 << d).map(image).min().unwrap()
}

#[test]
fn each_class_of_hulls_of_subsets_comes_once() {
    for (d, k) in [(1, 1), (1, 6), (2, 1), (2, 2), (2, 3), (3, 1)] {
        let subsets = (0..d).map(|_| 0..=k).multi_cartesian_product().powerset().skip(1);
        let hulls =
            subsets.map(|set| Polytope::new(&Description::from_lattice_points(&set)).unwrap());
        let hulls: BTreeSet<Points> =
            hulls.filter(|hull| hull.dim() == d).map(|hull| vertices(&hull)).collect();
        let classes: BTreeSet<Points> = hulls.iter().map(|points| least_image(points, k)).collect();
        let found = listed(d, k as u64).into_iter().map(|found| least_image(&vertices(&found), k));
        assert_eq!(found.sorted().collect_vec(), Vec::from_iter(classes), "d = {d}, k = {k}");
    }
}

#[test]
fn the_zero_one_polytopes_of_dimension_four_agree_with_oeis_a105231() {
    assert_eq!(listed(4, 1).len(), 347);
}

#[test]
fn the_widest_interval_uses_every_bit() {
    // Of the 128·127/2 segments, 64 are their own mirror image.
    assert_eq!(listed(1, 127).len(), (128 * 127 / 2 + 64) / 2);
}

#[test]
fn empty_and_hopeless_boxes_are_refused() {
    assert_eq!(Census::new(0, 1).err(), Some(BoxError::Empty));
    assert_eq!(Census::new(2, 0).err(), Some(BoxError::Empty));
    for (d, k) in [(1, 128), (2, 9), (3, 3), (4, 2), (6, 1), (usize::MAX, u64::MAX)] {
        assert!(matches!(Census::new(d, k), Err(BoxError::TooLarge { .. })));
    }
}
