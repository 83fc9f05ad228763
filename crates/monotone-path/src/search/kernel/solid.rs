//! Slicing a four-dimensional cone into polygons.

use shadows_geometry::Cone;

use super::lanes::{LANES, pairwise};
use super::{SMALL, Table};

pub(super) struct Solid<'a> {
    cone: &'a Cone,
    table: Table,
    edges: Vec<(usize, usize)>,
    /// For each ray, its largest absolute value.
    largest: Vec<f64>,
}

impl<'a> Solid<'a> {
    #[inline(always)]
    pub fn new(cone: &'a Cone, table: Table) -> Self {
        let rays = cone.rays().len();
        let pairs = (0..rays).flat_map(|a| (0..a).map(move |b| (a, b)));
        let largest =
            |ray| table.row(ray).as_flattened().iter().fold(0.0, |most, x| x.abs().max(most));
        let largest = (0..rays).map(largest).collect();
        Self { cone, edges: pairs.filter(|&(a, b)| cone.adjacent(a, b)).collect(), largest, table }
    }

    /// Makes `polygon` the slice by hyperplane `plane`, with the values of the earlier hyperplanes.
    /// `None` if they are too large.
    #[inline(always)]
    pub fn slice(&self, plane: usize, polygon: &mut Table) -> Option<()> {
        let table = &self.table;
        polygon.width = plane.div_ceil(LANES);
        polygon.blocks.clear();
        polygon.facets.clear();
        for ray in (0..table.facets.len()).filter(|&ray| table.value(ray, plane) == 0.0) {
            polygon.blocks.extend_from_slice(&table.row(ray)[..polygon.width]);
            polygon.facets.push(table.facets[ray]);
        }
        for &(a, b) in &self.edges {
            let (at_a, at_b) = (table.value(a, plane), table.value(b, plane));
            if at_a * at_b >= 0.0 {
                continue;
            }
            let (alpha, beta, first) = (at_b.abs(), at_a.abs(), polygon.blocks.len());
            for (x, y) in table.row(a)[..polygon.width].iter().zip(table.row(b)) {
                polygon.blocks.push(pairwise(x, y, |x, y| alpha * x + beta * y));
            }
            polygon.facets.push(table.facets[a] & table.facets[b]);
            if alpha * self.largest[a] + beta * self.largest[b] >= SMALL {
                // The corner's vector has this common factor, so all its values have it too.
                let content = self.content(alpha as i64, a, beta as i64, b)? as f64;
                let row = polygon.blocks[first..].as_flattened_mut();
                row.iter_mut().for_each(|value| *value /= content);
                row.iter().fold(true, |small, value| small & (value.abs() < SMALL)).then_some(())?;
            }
        }
        Some(())
    }

    /// The greatest common divisor of the entries of `α·a + β·b`.
    fn content(&self, alpha: i64, a: usize, beta: i64, b: usize) -> Option<u64> {
        let rays = self.cone.rays();
        rays[a].as_words()?.iter().zip(rays[b].as_words()?).try_fold(0, |content, (&x, &y)| {
            let entry = alpha.checked_mul(x)?.checked_add(beta.checked_mul(y)?)?.unsigned_abs();
            Some(if content == 0 { entry } else { num_integer::gcd(content, entry % content) })
        })
    }
}
