//! The facets through one vertex, from its edges, by the double description method.

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use num_traits::Signed;
use shadows_geometry::Int;

use crate::polytope::{Polytope, Vertex};
use crate::vector::{Span, Vector, along_axis, dot, eliminate, negated};
use crate::{Fault, VerifyError};

/// `A_B`: `d` independent normals of the facets through `vertex`. They are the `chosen` ones, or else the
/// greedy subset in ascending lexicographic order.
pub(crate) fn basis_at(
    polytope: &Polytope,
    vertex: &Vertex,
    projection: &[usize],
    chosen: Option<&[Vector]>,
) -> Result<Vec<Vector>, VerifyError> {
    let (normals, mut span) = (normals_at(polytope, vertex, projection)?, Span::default());
    let offered = chosen.unwrap_or(&normals).iter().filter(|normal| normals.contains(normal));
    let basis = offered.filter(|&normal| span.insert(normal.clone())).take(projection.len());
    let basis = basis.cloned().collect_vec();
    if chosen.is_some_and(|chosen| chosen != basis || chosen.len() != projection.len()) {
        let reason = "the basis is not d independent normals of facets at the start";
        return Err(Fault::Hypothesis(reason.into()).into());
    }
    Ok(basis)
}

/// The primitive outer normals of the facets through `vertex`, in order. They are zero outside `projection`.
fn normals_at(
    polytope: &Polytope,
    vertex: &Vertex,
    projection: &[usize],
) -> Result<Vec<Vector>, VerifyError> {
    let edges = polytope.edges(vertex, |_| true)?;
    let lines = projection.iter().map(|&j| along_axis(polytope.ambient_dim(), j, 1)).collect();
    let mut cone = NormalCone { dim: projection.len(), lines, rays: Vec::new(), cuts: 0 };
    edges.iter().for_each(|edge| cone.cut(&edge.step));
    Ok(cone.rays.into_iter().map(|ray| ray.normal).sorted().collect())
}

/// The vectors that rise along none of the edges seen so far.
struct NormalCone {
    dim: usize,
    lines: Vec<Vector>,
    rays: Vec<Ray>,
    cuts: usize,
}

struct Ray {
    normal: Vector,
    /// The edges that it is orthogonal to.
    tight: FixedBitSet,
}

impl NormalCone {
    fn cut(&mut self, edge: &[Int]) {
        match self.lines.iter().position(|line| !dot(line, edge).is_zero()) {
            Some(i) => self.halve_line(i, edge),
            None => self.cut_rays(edge),
        }
        for ray in self.rays.iter_mut().filter(|ray| dot(&ray.normal, edge).is_zero()) {
            ray.tight.grow_and_insert(self.cuts);
        }
        self.cuts += 1;
    }

    /// Half of the line becomes a ray, and all else slides along it into the edge's hyperplane.
    fn halve_line(&mut self, i: usize, edge: &[Int]) {
        let line = self.lines.remove(i);
        let rising = if dot(&line, edge).is_positive() { line } else { negated(&line) };
        let rise = dot(&rising, edge);
        for vector in self.lines.iter_mut().chain(self.rays.iter_mut().map(|ray| &mut ray.normal)) {
            *vector = eliminate(&rise, vector, &dot(vector, edge), &rising);
        }
        self.rays.push(Ray { normal: negated(&rising), tight: (0..self.cuts).collect() });
    }

    fn cut_rays(&mut self, edge: &[Int]) {
        let values = self.rays.iter().map(|ray| dot(&ray.normal, edge)).collect_vec();
        let outside = values.iter().positions(Signed::is_positive);
        let inside = values.iter().positions(Signed::is_negative).collect_vec();
        let crossings = outside.cartesian_product(&inside).filter_map(|(i, &j)| {
            let (a, b) = (&self.rays[i], &self.rays[j]);
            let tight = self.shared_if_adjacent(a, b)?;
            Some(Ray { normal: eliminate(&values[i], &b.normal, &values[j], &a.normal), tight })
        });
        let crossings = crossings.collect_vec();
        let kept = self.rays.drain(..).zip(&values).filter(|(_, value)| !value.is_positive());
        self.rays = kept.map(|(ray, _)| ray).chain(crossings).collect();
    }

    /// Two rays are adjacent if no third is tight on all the edges that they share.
    fn shared_if_adjacent(&self, a: &Ray, b: &Ray) -> Option<FixedBitSet> {
        if a.tight.intersection_count(&b.tight) + self.lines.len() + 2 < self.dim {
            return None;
        }
        let shared = &a.tight & &b.tight;
        let third = self.rays.iter().filter(|ray| shared.is_subset(&ray.tight)).nth(2);
        third.is_none().then_some(shared)
    }
}
