//! The dimension of a polytope, and the box `[0,k]^n` that it is placed in.

use itertools::Itertools;
use num_integer::Integer;
use shadows_geometry::Int;

use crate::VerifyError;
use crate::polytope::{Polytope, Vertex};
use crate::vector::{Span, Vector};

#[derive(Clone)]
pub(crate) struct Frame {
    /// The first `d` coordinates that determine a point of the affine hull.
    pub(crate) projection: Vec<usize>,
    pub(crate) k: Int,
    /// The side of the box and its least corner, in the polytope's own scale.
    side: Int,
    corner: Vector,
}

impl Frame {
    pub(crate) fn new(polytope: &Polytope, vertex: &Vertex) -> Result<Self, VerifyError> {
        let n = polytope.ambient_dim();
        let mut span = Span::default();
        polytope.generators(vertex).filter(|g| span.insert(g.clone())).take(n).for_each(drop);

        let ranges = (0..n).map(|j| range(polytope, j)).collect_vec();
        let side = ranges.iter().map(|(low, high)| high - low).max().unwrap_or_default();
        let stays = |low: &Int, high: &Int| Int::ZERO <= *low && *high <= side;
        let corner =
            ranges.into_iter().map(|(low, high)| if stays(&low, &high) { Int::ZERO } else { low });
        let corner = corner.collect();
        Ok(Self {
            projection: span.coordinates(),
            k: &side / lattice_unit(polytope)?,
            side,
            corner,
        })
    }

    /// Twice the offset of coordinate `j` from the middle of the box.
    pub(crate) fn off_middle(&self, point: &[Int], j: usize) -> Int {
        (&point[j] - &self.corner[j]) * 2 - &self.side
    }
}

fn range(polytope: &Polytope, j: usize) -> (Int, Int) {
    let ranges = polytope
        .summands
        .iter()
        .filter_map(|points| points.iter().map(|point| &point[j]).minmax().into_option());
    ranges.fold((Int::ZERO, Int::ZERO), |(low, high), (min, max)| (low + min, high + max))
}

/// The polytope's scale over the least common denominator of its vertices. Only a plain hull can
/// have fractions, and those of a point that is no vertex must not count.
fn lattice_unit(polytope: &Polytope) -> Result<Int, VerifyError> {
    let mut unit = polytope.scale.clone();
    for point in &polytope.summands[0] {
        let finer = point.iter().filter(|x| !x.is_zero()).fold(unit.clone(), |gcd, x| gcd.gcd(x));
        if finer != unit && polytope.locate(point)?.is_some() {
            unit = finer;
        }
    }
    Ok(unit)
}
