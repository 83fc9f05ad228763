//! Orderly generation of the lattice polytopes in a box.
//!
//! The points of the box are in lexicographic order. A set of them is *canonical* if no symmetry of
//! the box takes it to an earlier set. Without its last point, a canonical set in convex position is
//! still both. So these sets form a tree, and a walk through it meets each class exactly once.

use itertools::{Itertools, iproduct};
use serde::{Deserialize, Serialize};
use shadows_geometry::{Description, Polytope};

use crate::BoxError;
use crate::lattice::{Point, dot, vertices_in_place, words};

/// For each dimension from 1, the widest box with at most tens of millions of classes.
const WIDEST: [u64; 5] = [127, 8, 2, 1, 1];
const LIMIT: &str = "a census can finish for d = 2 up to k = 8, d = 3 up to k = 2, d = 4 or 5 with k = 1, and d = 1 up to k = 127";

/// The tree is cut into at least this many parts, if it is large enough.
const PARTS: usize = 1000;

/// A set of vertices, as a number with one bit for each point of the box. The first point has the highest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Code(u128);

impl Code {
    /// The number of vertices.
    pub fn vertex_count(self) -> u32 {
        self.0.count_ones()
    }
}

impl std::fmt::Display for Code {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:x}", self.0)
    }
}

/// The full-dimensional lattice polytopes in `[0,k]^d`, up to the symmetries of the box but not up to
/// translation. They come in independent parts, which depend on `d` and `k` alone.
///
/// One polytope stands for its class only under a measure that is invariant. Any other needs all its [`images`](Self::images).
#[derive(Clone, Debug)]
pub struct Census {
    d: usize,
    points: Vec<Point>,
    /// For each point, the bit of its image under each symmetry. The identity is first.
    images: Vec<Vec<u128>>,
    /// A part holds the sets that agree with its root on the points before `cut`.
    roots: Vec<Code>,
    cut: usize,
}

/// A canonical set in convex position.
struct Node {
    /// The set's code under each symmetry.
    images: Vec<u128>,
    /// The points still to try as its next one, the last first.
    candidates: Vec<usize>,
}

impl Census {
    /// The census of `[0,k]^d`.
    ///
    /// # Errors
    /// The box is empty, or holds too many polytopes to list.
    pub fn new(d: usize, k: u64) -> Result<Self, BoxError> {
        if d == 0 || k == 0 {
            return Err(BoxError::Empty);
        }
        if WIDEST.get(d - 1).is_none_or(|&widest| k > widest) {
            return Err(BoxError::TooLarge { d, k, limit: LIMIT });
        }
        let points = (0..d).map(|_| 0..=k as i64).multi_cartesian_product().collect_vec();
        let images = points.iter().map(|point| orbit(point, k as i64, points.len())).collect();
        let mut census = Self { d, points, images, roots: vec![Code(0)], cut: 0 };
        while census.roots.len() < PARTS && census.cut < census.points.len() / 2 {
            let grow = |&root: &Code| census.child(&census.images_of(root), census.cut);
            let grown = census.roots.iter().filter_map(grow).map(|(images, _)| Code(images[0]));
            let grown = grown.collect_vec();
            census.roots.extend(grown);
            census.cut += 1;
        }
        Ok(census)
    }

    /// The number of parts. Some may be empty.
    pub fn part_count(&self) -> usize {
        self.roots.len()
    }

    /// The polytopes of one part, each with its code.
    ///
    /// # Panics
    /// If `part` is not below [`Self::part_count`].
    pub fn part(&self, part: usize) -> impl Iterator<Item = (Code, Polytope)> {
        let root = self.roots[part];
        let candidates = (self.cut..self.points.len()).rev().collect();
        let mut stack = vec![Node { images: self.images_of(root), candidates }];
        let descendants = std::iter::from_fn(move || {
            loop {
                let node = stack.last_mut()?;
                let Some(point) = node.candidates.pop() else {
                    stack.pop();
                    continue;
                };
                let Some((images, polytope)) = self.child(&node.images, point) else { continue };
                let (code, candidates) =
                    (Code(images[0]), self.harmless(&polytope, &node.candidates));
                stack.push(Node { images, candidates });
                return Some((code, polytope));
            }
        });
        let all =
            self.polytope(root).map(|polytope| (root, polytope)).into_iter().chain(descendants);
        all.filter(|(_, polytope)| polytope.dim() == self.d)
    }

    /// The convex hull of the points of `code`, if it has any in this box.
    pub fn polytope(&self, code: Code) -> Option<Polytope> {
        let points = self.members(code).map(|point| &self.points[point]).collect_vec();
        Polytope::new(&Description::from_lattice_points(&points)).ok()
    }

    /// The distinct images of `code` under the symmetries of the box, itself first.
    pub fn images(&self, code: Code) -> impl Iterator<Item = Code> + use<> {
        self.images_of(code).into_iter().unique().map(Code)
    }

    fn members(&self, code: Code) -> impl Iterator<Item = usize> {
        (0..self.points.len()).filter(move |&point| code.0 & self.images[point][0] != 0)
    }

    fn images_of(&self, code: Code) -> Vec<u128> {
        let empty = vec![0; self.images[0].len()];
        self.members(code).fold(empty, |images, point| self.adding(&images, point).collect())
    }

    fn adding(&self, images: &[u128], point: usize) -> impl Iterator<Item = u128> {
        images.iter().zip(&self.images[point]).map(|(set, bit)| set | bit)
    }

    /// The set with one more point, if it is canonical and in convex position.
    fn child(&self, images: &[u128], point: usize) -> Option<(Vec<u128>, Polytope)> {
        let code = Code(images[0] | self.images[point][0]);
        if self.adding(images, point).any(|image| image > code.0) {
            return None;
        }
        let polytope = self.polytope(code).expect("a few small points have a hull");
        (polytope.vertex_count() == code.vertex_count() as usize)
            .then(|| (self.adding(images, point).collect(), polytope))
    }

    /// The candidates that swallow no vertex. It takes no hull to tell: a point swallows a vertex
    /// if it lies on or beyond every facet there.
    fn harmless(&self, polytope: &Polytope, candidates: &[usize]) -> Vec<usize> {
        // The corners of the box swallow nothing, and a flat polytope leaves the test to `child`.
        if candidates.is_empty() || self.points.len() == 1 << self.d || polytope.dim() < self.d {
            return candidates.to_vec();
        }
        let normals = polytope.facet_normals().iter().map(words).collect_vec();
        let vertices = vertices_in_place(polytope);
        let swallows = |point: &[i64], v: usize| {
            polytope
                .tight_facets(v)
                .all(|f| dot(&normals[f], point) >= dot(&normals[f], &vertices[v]))
        };
        let harmless =
            |&point: &usize| !(0..vertices.len()).any(|v| swallows(&self.points[point], v));
        candidates.iter().copied().filter(harmless).collect()
    }
}

/// The bit of the image of `point` under each signed permutation of the coordinates.
fn orbit(point: &[i64], k: i64, point_count: usize) -> Vec<u128> {
    let d = point.len();
    let bit = |(order, flips): (Vec<usize>, u32)| {
        let coordinate = |&j: &usize| if flips >> j & 1 == 1 { k - point[j] } else { point[j] };
        let place = order.iter().map(coordinate).fold(0, |place, x| place * (k + 1) + x);
        1 << (point_count - 1 - place as usize)
    };
    iproduct!((0..d).permutations(d), 0..1 << d).map(bit).collect()
}
