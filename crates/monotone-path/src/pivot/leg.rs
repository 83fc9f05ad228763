//! A leg: a shadow walk inside a face (Defs 2.1 and 2.5).

use std::sync::{Arc, OnceLock};

use fixedbitset::FixedBitSet;
use itertools::Itertools;
use shadows_geometry::memory::list_bytes;
use shadows_geometry::{Polytope, Scalar, Vector};

use super::{Moves, Position};
use crate::coordinates::heights;
use crate::engine::share;
use crate::work;

/// A face, as the set of its vertices.
pub(crate) type Face = FixedBitSet;

pub(crate) fn whole(polytope: &Polytope) -> Face {
    let mut face = Face::with_capacity(polytope.vertex_count());
    face.insert_range(..);
    face
}

/// The last face of the flag that `normals` cut out, and the legs that lead out of it.
pub(crate) fn flag_of(polytope: &Polytope, normals: &[Vector]) -> (Face, Option<Arc<Leg>>) {
    let cut =
        |(face, legs), normal: &Vector| Leg::new(polytope, face, normal.negated(), legs).cut();
    normals.iter().fold((whole(polytope), None), cut)
}

pub(crate) struct Leg {
    pub face: Face,
    /// `w`, on all `n` coordinates.
    pub auxiliary: Vector,
    pub height: Vec<Scalar>,
    /// The leg that follows, in a larger face. Flags with the same outer faces share those legs.
    outer: Option<Arc<Leg>>,
    longest: OnceLock<Vec<u32>>,
}

impl Leg {
    pub fn new(polytope: &Polytope, face: Face, w: Vector, outer: Option<Arc<Self>>) -> Self {
        Self { face, height: heights(polytope, &w), auxiliary: w, outer, longest: OnceLock::new() }
    }

    /// Of the edges in the face that climb `w`, takes the one with the largest `c·e / w·e`.
    /// When that slope is not positive, the next leg begins.
    pub fn moves<S>(self: &Arc<Self>, polytope: &Polytope, v: usize, moves: &mut Moves<S>) {
        let ascent = |u| moves.ascent(u, &self.height[u] - &self.height[v]);
        let ascents = self.above(polytope, v).map(ascent).collect();
        moves.push_steepest(ascents, Position::Leg(Arc::clone(self)));
        if let Some(outer) = &self.outer {
            moves.push_turn(Position::Leg(Arc::clone(outer)), None, 0);
        }
    }

    /// For each vertex of the face, the longest path that climbs the `w` of this leg and then of each outer one.
    /// No objective can make the legs take more steps.
    #[inline]
    pub fn longest(&self, polytope: &Polytope) -> &[u32] {
        self.longest.get_or_init(|| {
            let mut longest = match &self.outer {
                Some(outer) => outer.longest(polytope).to_vec(),
                None => vec![0; polytope.vertex_count()],
            };
            for v in self.descending() {
                let onward = self.above(polytope, v).map(|u| 1 + longest[u]);
                longest[v] = onward.fold(longest[v], u32::max);
            }
            longest
        })
    }

    /// This leg and those that follow it.
    pub fn outward(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |leg| leg.outer.as_deref())
    }

    pub fn work(&self, polytope: &Polytope) -> u64 {
        work::leg(polytope, self.face.ones())
    }

    /// One owner's share of the memory of this leg and those that follow it.
    pub fn bytes(self: &Arc<Self>) -> u64 {
        let height = size_of::<Scalar>() as u64 + self.height[0].heap_bytes();
        let outer = self.outer.as_ref().map_or(0, Self::bytes);
        share(self, list_bytes(self.height.len(), height + 4) + outer)
    }

    /// `w` on the face, up to a positive factor and a constant, which change no step.
    pub fn shape(&self) -> Vector {
        let rise = |(u, v): (usize, usize)| (&self.height[v] - &self.height[u]).to_int();
        self.face.ones().tuple_windows().map(rise).collect::<Vector>().primitive()
    }

    /// The `w`-minimal face, where the leg begins.
    pub fn bottom(&self) -> Face {
        let lowest = self.face.ones().map(|v| &self.height[v]).min();
        let mut bottom = Face::with_capacity(self.face.len());
        bottom.extend(self.face.ones().filter(|&v| Some(&self.height[v]) == lowest));
        bottom
    }

    /// The next face of a flag, and the legs that lead out of it. A leg whose `w` is constant is dropped.
    pub fn cut(self) -> (Face, Option<Arc<Self>>) {
        let bottom = self.bottom();
        let legs = if bottom == self.face { self.outer } else { Some(Arc::new(self)) };
        (bottom, legs)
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
}
