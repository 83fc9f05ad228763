//! A polytope in lattice coordinates, on demand.

use super::Polytope;
use crate::number::bits;
use crate::vertices::Scaling;
use crate::{HullError, Int, Stage, Vector};

impl Polytope {
    /// `k`, the largest width of a lattice coordinate.
    pub fn k(&self) -> &Int {
        &self.scaling().k
    }

    /// The least common multiple of the vertices' denominators.
    pub fn denominator(&self) -> &Int {
        &self.scaling().denominator
    }

    fn scaling(&self) -> &Scaling {
        self.scaling.get_or_init(|| Scaling::new(&self.vertices))
    }

    /// A bound on the memory of the lattice points and the projected ones. It computes neither.
    pub fn scaled_bytes(&self) -> u64 {
        let (n, d, bits) = (self.ambient_dim(), self.dim(), bits(self.k()));
        let projected = if d < n { Vector::bytes_for(d, bits) } else { 0 };
        Vector::bytes_for(n, bits)
            .saturating_add(projected)
            .saturating_mul(self.vertex_count() as u64)
    }

    /// An error unless [`scaled_bytes`](Self::scaled_bytes) fit beside the polytope, within the memory
    /// limit that it was built with.
    pub fn check_scaling(&self) -> Result<(), HullError> {
        Ok(self.meter(Stage::Scaling).check_room(self.scaled_bytes())?)
    }

    /// The vertices in lattice coordinates, whatever memory they take: see [`check_scaling`](Self::check_scaling).
    #[inline]
    pub fn lattice_points(&self) -> &[Vector] {
        self.lattice.get_or_init(|| self.scaling().apply(&self.vertices))
    }

    /// The [`lattice_points`](Self::lattice_points) in projected coordinates.
    #[inline]
    pub fn projected_points(&self) -> &[Vector] {
        let lattice = self.lattice_points();
        if self.dim() == lattice[0].dim() {
            return lattice;
        }
        self.projected
            .get_or_init(|| lattice.iter().map(|point| point.select(&self.axes)).collect())
    }

    /// The edge from `from` to `to`, in projected coordinates. It scales all vertices, and
    /// [`edge_direction`](Self::edge_direction) does not.
    pub fn edge(&self, from: usize, to: usize) -> Vector {
        let points = self.projected_points();
        points[to].minus(&points[from])
    }
}
