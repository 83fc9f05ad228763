//! The plane that a walk is drawn in, and the vertices' places in it.
//!
//! Heights become pixels by integer division, so their size does not matter and every machine agrees.

use itertools::Itertools;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use shadows_geometry::{Int, Polytope, Vector};
use shadows_monotone_path::{Stage, Walk};

/// From the top left corner of the picture.
pub type Pixel = (i64, i64);

const LEFT: i64 = 100;
const RIGHT: i64 = 910;
const TOP: i64 = 50;
const BOTTOM: i64 = 600;

/// The number of directions that a walk without a leg chooses from.
const CANDIDATES: usize = 48;
/// Vertices of a walk that are this many pixels apart can be told apart at a glance.
const APART: i64 = 70;

/// What runs from left to right. The objective runs upward.
pub enum Across {
    /// The auxiliary vector of the last leg that takes a step. That leg's number counts from 1.
    Auxiliary { w: Vector, leg: usize, legs: usize },
    /// No leg takes a step, so any direction will do.
    Spreading(Vector),
}

impl Across {
    pub fn choose(polytope: &Polytope, walk: &Walk) -> Self {
        let legs = walk.stages.iter().filter_map(|(stage, steps)| match stage {
            Stage::Leg(w) => Some((w, *steps)),
            _ => None,
        });
        let legs = legs.collect_vec();
        match legs.iter().rposition(|&(_, steps)| steps > 0) {
            Some(i) => Self::Auxiliary { w: legs[i].0.clone(), leg: i + 1, legs: legs.len() },
            None => Self::Spreading(spreading(polytope, walk)),
        }
    }

    pub fn vector(&self) -> &Vector {
        match self {
            Self::Auxiliary { w, .. } | Self::Spreading(w) => w,
        }
    }
}

/// Where each vertex falls.
pub fn project(polytope: &Polytope, across: &Vector, upward: &Vector) -> Vec<Pixel> {
    let xs = stretch(polytope, across, LEFT, RIGHT);
    xs.into_iter().zip(stretch(polytope, upward, BOTTOM, TOP)).collect()
}

/// The values of `form` on the vertices, with the least at `from` and the greatest at `to`.
fn stretch(polytope: &Polytope, form: &Vector, from: i64, to: i64) -> Vec<i64> {
    let heights = polytope.lattice_points().iter().map(|x| x.dot(form).to_int()).collect_vec();
    let Some((low, high)) = heights.iter().minmax().into_option().filter(|(a, b)| a < b) else {
        return vec![(from + to) / 2; heights.len()];
    };
    let pixel = |height: &Int| i64::try_from((height - low) * (to - from) / (high - low));
    heights.iter().map(|height| from + pixel(height).unwrap_or_default()).collect()
}

/// Of some short vectors, the one that keeps the walk's vertices apart and the shadow large.
fn spreading(polytope: &Polytope, walk: &Walk) -> Vector {
    let n = polytope.ambient_dim();
    let ys = stretch(polytope, &walk.objective, BOTTOM, TOP);
    let clarity = |w: &Vector| {
        let pixels = stretch(polytope, w, LEFT, RIGHT).into_iter().zip(ys.clone()).collect_vec();
        let steps = walk.path.iter().tuple_windows();
        let shortest = steps.map(|(&u, &v)| distance(pixels[u], pixels[v])).min().unwrap_or(APART);
        let width = pixels.iter().map(|pixel| pixel.0).max().unwrap_or_default();
        ((shortest.min(APART) + APART / 4) * double_area(&outline(&pixels)), width)
    };
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut short = || (0..n).map(|_| Int::from(random.next_u32() % 7) - 3).collect::<Vector>();
    let candidates = (0..CANDIDATES).map(|_| short().primitive());
    // The last of the best wins, so a polygon keeps a coordinate axis where that is as clear.
    let axes = polytope.axes().iter().rev().filter(|_| polytope.dim() <= 2);
    let axes = axes.map(|&j| Vector::unit(n, j));
    candidates.chain(axes).max_by_key(clarity).unwrap_or_else(|| Vector::zero(n))
}

pub fn distance(a: Pixel, b: Pixel) -> i64 {
    ((a.0 - b.0).pow(2) + (a.1 - b.1).pow(2)).isqrt()
}

/// The corners of the convex hull, in order.
pub fn outline(pixels: &[Pixel]) -> Vec<Pixel> {
    let sorted = pixels.iter().copied().sorted_unstable().dedup().collect_vec();
    if sorted.len() < 3 {
        return sorted;
    }
    [half_outline(sorted.iter().copied()), half_outline(sorted.iter().copied().rev())].concat()
}

/// One side of the hull of sorted pixels, without its last corner.
fn half_outline(sorted: impl Iterator<Item = Pixel>) -> Vec<Pixel> {
    let mut chain: Vec<Pixel> = Vec::new();
    for c in sorted {
        while let [.., a, b] = chain[..]
            && double_area(&[a, b, c]) <= 0
        {
            chain.pop();
        }
        chain.push(c);
    }
    chain.pop();
    chain
}

fn double_area(corners: &[Pixel]) -> i64 {
    corners.iter().circular_tuple_windows().map(|(a, b)| a.0 * b.1 - a.1 * b.0).sum()
}
