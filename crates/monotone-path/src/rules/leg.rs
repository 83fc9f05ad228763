//! A leg: a shadow walk inside a face (Defs 2.1 and 2.5).

use fixedbitset::FixedBitSet;
use shadows_geometry::{Polytope, Scalar, Vector};

use crate::sigma::SignedAxis;
use crate::skeleton::heights;

/// A face, as the set of its vertices.
pub(crate) type Face = FixedBitSet;

pub(crate) fn whole(polytope: &Polytope) -> Face {
    let mut face = Face::with_capacity(polytope.vertex_count());
    face.insert_range(..);
    face
}

/// Climbs the auxiliary vector `w` inside `face`, always by the edge with the largest `c·e / w·e`,
/// and stops when that slope is not positive.
pub(crate) struct Leg {
    pub face: Face,
    /// `w`, on all `n` coordinates.
    pub auxiliary: Vector,
    pub height: Vec<Scalar>,
}

/// An edge that a leg may take.
pub(crate) struct Ascent {
    pub to: usize,
    /// `e`, in projected coordinates.
    pub edge: Vector,
    /// `w·e`, which is positive.
    rise: Scalar,
}

impl Ascent {
    /// The form that is positive on the objectives for which this edge is steeper than `other`.
    #[inline]
    pub fn lead_over(&self, other: &Self) -> Vector {
        Vector::combination(&other.rise, &self.edge, &-&self.rise, &other.edge)
    }
}

impl Leg {
    pub fn new(polytope: &Polytope, face: Face, auxiliary: Vector) -> Self {
        Self { face, height: heights(polytope.lattice_points(), &auxiliary), auxiliary }
    }

    /// The leg that leaves the part of `face` where the coordinate is extreme (Cor 3.2).
    pub fn leaving(polytope: &Polytope, face: Face, signed: SignedAxis) -> Self {
        Self::new(polytope, face, signed.vector(polytope.ambient_dim()).negated())
    }

    /// The `w`-minimal face, where the leg begins.
    pub fn bottom(&self) -> Face {
        let lowest = self.face.ones().map(|v| &self.height[v]).min();
        let mut bottom = Face::with_capacity(self.face.len());
        bottom.extend(self.face.ones().filter(|&v| Some(&self.height[v]) == lowest));
        bottom
    }

    /// The neighbours of `v` in the face that are higher.
    #[inline]
    pub fn above(&self, polytope: &Polytope, v: usize) -> impl Iterator<Item = usize> {
        let neighbours = polytope.graph().neighbours(v).iter().copied();
        neighbours.filter(move |&u| self.face[u] && self.height[u] > self.height[v])
    }

    /// The neighbours of `v` in the face that are lower.
    pub fn below(&self, polytope: &Polytope, v: usize) -> impl Iterator<Item = usize> {
        let neighbours = polytope.graph().neighbours(v).iter().copied();
        neighbours.filter(move |&u| self.face[u] && self.height[u] < self.height[v])
    }

    /// The face's vertices, from the highest down.
    pub fn descending(&self) -> Vec<usize> {
        let mut vertices: Vec<usize> = self.face.ones().collect();
        vertices.sort_by(|&u, &v| self.height[v].cmp(&self.height[u]));
        vertices
    }

    pub fn ascents(&self, polytope: &Polytope, v: usize) -> Vec<Ascent> {
        let ascent = |to| Ascent {
            to,
            edge: polytope.edge(v, to),
            rise: &self.height[to] - &self.height[v],
        };
        self.above(polytope, v).map(ascent).collect()
    }
}

/// The legs of a flag, the outermost first. Each form cuts out the next face, and is dropped if it cuts nothing.
pub(crate) fn flag(
    polytope: &Polytope,
    outward_forms: impl IntoIterator<Item = Vector>,
) -> Vec<Leg> {
    let mut face = whole(polytope);
    let mut legs = Vec::new();
    for form in outward_forms {
        let leg = Leg::new(polytope, face, form.negated());
        face = leg.bottom();
        if face != leg.face {
            legs.push(leg);
        }
    }
    legs
}
