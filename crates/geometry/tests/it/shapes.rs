//! Descriptions that several tests use.

use itertools::{Itertools, iproduct};
use shadows_geometry::{Constraint, Description, Int, Rational, Relation};

fn by_rows(rows: impl IntoIterator<Item = (Vec<Int>, Int)>) -> Description {
    let row = |(normal, rhs): (Vec<Int>, Int)| Constraint {
        normal: normal.into_iter().map(Rational::from_integer).collect(),
        relation: Relation::AtMost,
        rhs: Rational::from_integer(rhs),
    };
    let rows = rows.into_iter().map(row).collect_vec();
    Description::Constraints { ambient_dim: rows[0].normal.len(), rows }
}

fn axis(d: usize, j: usize, length: i64) -> Vec<Int> {
    (0..d).map(|i| Int::from(if i == j { length } else { 0 })).collect()
}

pub fn cube(d: usize) -> Description {
    by_rows(iproduct!(0..d, [-1, 1]).map(|(j, sign)| (axis(d, j, sign), Int::ONE)))
}

/// A cube, and a row with numbers of so many bits that cuts off one of its vertices.
pub fn cube_without_corner(d: usize, bits: usize) -> Description {
    let Description::Constraints { ambient_dim, mut rows } = cube(d) else { unreachable!() };
    let long = |j: usize| Rational::from_integer((Int::ONE << bits) + j);
    let rhs = long(0) * Int::from(d - 1);
    rows.push(Constraint { normal: (0..d).map(long).collect(), relation: Relation::AtMost, rhs });
    Description::Constraints { ambient_dim, rows }
}

/// A cube whose facets are each tilted a little in their own way. The vertices' denominators are
/// determinants of some `40·d` bits, and have nothing to do with each other.
pub fn tilted_cube(d: usize) -> Description {
    let mut noise = std::iter::successors(Some(1i64), |x| Some(x * 48271 % 0x7fff_ffff));
    let length = 1 << 40;
    by_rows(iproduct!(0..d, [-1, 1]).map(|(j, sign)| {
        let normal =
            axis(d, j, sign * length).into_iter().zip(&mut noise).map(|(a, tilt)| a + tilt);
        (normal.collect(), Int::from(length))
    }))
}

/// The product of two simplices of dimension `d`.
pub fn simplex_squared(d: usize) -> Description {
    let signs = (0..2 * d).map(|j| (axis(2 * d, j, -1), Int::ZERO));
    let sum = |half| ((0..2 * d).map(|j| Int::from(u8::from(j / d == half))).collect(), Int::ONE);
    by_rows(signs.chain([sum(0), sum(1)]))
}

/// The fractional matchings of the complete graph, whose vertices lie on many more than `d` facets.
pub fn matchings(nodes: usize) -> Description {
    let edges: Vec<(usize, usize)> = (0..nodes).tuple_combinations().collect();
    let star =
        |node| edges.iter().map(|&(u, v)| Int::from(u8::from(u == node || v == node))).collect();
    let signs = (0..edges.len()).map(|j| (axis(edges.len(), j, -1), Int::ZERO));
    by_rows(signs.chain((0..nodes).map(|node| (star(node), Int::ONE))))
}

/// The lattice points in a ball about the origin.
pub fn ball(d: usize, squared_radius: i64) -> Description {
    let radius = squared_radius.isqrt();
    let points = (0..d).map(|_| -radius..=radius).multi_cartesian_product();
    let inside = points.filter(|point| point.iter().map(|x| x * x).sum::<i64>() <= squared_radius);
    Description::from_lattice_points(&inside.collect_vec())
}

/// The hull of `count` points on the moment curve in dimension `d`.
pub fn cyclic(d: u32, count: i64) -> Description {
    let points = (0..count).map(|t| (1..=d).map(|e| t.pow(e)).collect_vec());
    Description::from_lattice_points(&points.collect_vec())
}
