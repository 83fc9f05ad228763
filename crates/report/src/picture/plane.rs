//! The plane that a walk is drawn in, and the vertices' places in it.
//!
//! Heights become pixels by integer division, so their size does not matter and every machine agrees.

use std::cmp::Reverse;
use std::iter::successors;

use itertools::Itertools;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use shadows_geometry::{Int, Polytope, Vector};
use shadows_monotone_path::{Stage, Walk};

/// From the top left corner of the picture.
pub type Pixel = (i64, i64);

pub const LEFT: i64 = 100;
pub const RIGHT: i64 = 910;
pub const TOP: i64 = 50;
pub const BOTTOM: i64 = 600;

/// Up to this many steps can be followed one by one.
pub const SHORT: usize = 40;

/// A view is chosen from so many random directions, and at most so many coordinates.
const CANDIDATES: usize = 48;
/// Vertices of a walk that are this many pixels apart can be told apart at a glance.
const APART: i64 = 70;
/// A vertex that is this many pixels off the line through its neighbours is plainly a corner.
const BENT: i64 = 25;
/// A step that rises fewer pixels looks level.
const LEVEL: i64 = 6;
/// A tilted axis is a sum of at most so many edges.
const ROUNDS: usize = 200;

/// What runs from left to right.
pub enum Across {
    /// The auxiliary vector of the leg that takes every step. The walk follows the outline.
    Auxiliary(Vector),
    /// For any other walk. A leg's auxiliary vector is constant on the legs before it, and would
    /// put them on one line.
    Spreading(Vector),
}

impl Across {
    pub fn choose(polytope: &Polytope, walk: &Walk, upward: &Vector) -> Self {
        match only_leg(walk) {
            Some(w) => Self::Auxiliary(w.clone()),
            None => Self::Spreading(spreading(polytope, walk, upward)),
        }
    }

    pub fn vector(&self) -> &Vector {
        match self {
            Self::Auxiliary(w) | Self::Spreading(w) => w,
        }
    }
}

/// The auxiliary vector of the leg that takes every step.
fn only_leg(walk: &Walk) -> Option<&Vector> {
    match walk.stages.iter().filter(|(_, steps)| *steps > 0).exactly_one() {
        Ok((Stage::Leg(w), _)) => Some(w),
        _ => None,
    }
}

/// What runs upward in place of an objective, such as `x_σ`, that would put several steps on one
/// level line. The steps from `turn` on rise under it too, and the last vertex stays on top.
pub fn tilted(polytope: &Polytope, walk: &Walk, turn: usize) -> Option<Vector> {
    let (points, climb) = (polytope.lattice_points(), &walk.path[turn..]);
    let steps = || climb.iter().copied().tuple_windows();
    let flatness = |form: &Vector| {
        let ys = stretch(polytope, form, BOTTOM, TOP);
        let rises = steps().map(|(u, v)| ys[u] - ys[v]).collect_vec();
        let level = rises.iter().filter(|&&rise| rise < LEVEL).count();
        (level, Reverse(rises.into_iter().fold(BENT, i64::min)))
    };
    let (level, _) = flatness(&walk.objective);
    if level < 2 || walk.length() > SHORT || only_leg(walk).is_some() {
        return None;
    }
    let &end = climb.last()?;
    let arcs = steps().chain(polytope.graph().neighbours(end).iter().map(|&v| (v, end)));
    let arcs = arcs.map(|(u, v)| points[v].minus(&points[u])).collect_vec();
    // The perceptron: add the edge that rises least.
    let next = |form: &Vector| Some(form.plus(arcs.iter().min_by_key(|e| e.dot(form).to_int())?));
    let forms = successors(Some(Vector::zero(polytope.ambient_dim())), next).take(ROUNDS);
    let rising = forms.filter(|form| arcs.iter().all(|e| e.dot_sign(form).is_gt()));
    rising.min_by_key(flatness).filter(|form| flatness(form).0 < level).map(|form| form.primitive())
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

/// Of some short vectors, the one that keeps the walk legible and the shadow large.
fn spreading(polytope: &Polytope, walk: &Walk, upward: &Vector) -> Vector {
    let n = polytope.ambient_dim();
    let ys = stretch(polytope, upward, BOTTOM, TOP);
    let clarity = |w: &Vector| {
        let pixels = stretch(polytope, w, LEFT, RIGHT).into_iter().zip(ys.clone()).collect_vec();
        let path = walk.path.iter().map(|&v| pixels[v]).collect_vec();
        let width = pixels.iter().map(|pixel| pixel.0).max().unwrap_or_default();
        (legibility(&path) * double_area(&outline(&pixels)), width)
    };
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut short = || (0..n).map(|_| Int::from(random.next_u32() % 7) - 3).collect::<Vector>();
    let candidates = (0..CANDIDATES).map(|_| short().primitive());
    // The last of the best wins, so a polygon keeps a coordinate axis where that is as clear.
    let axes = polytope.axes().iter().take(CANDIDATES).rev().map(|&j| Vector::unit(n, j));
    candidates.chain(axes).max_by_key(clarity).unwrap_or_else(|| Vector::zero(n))
}

/// A short walk should have its vertices apart and its corners bent. A long one should be a wide
/// curve, and no scribble.
fn legibility(path: &[Pixel]) -> i64 {
    if path.len() - 1 > SHORT {
        let travel: i64 = path.iter().tuple_windows().map(|(&a, &b)| distance(a, b)).sum();
        return 1 + double_area(&outline(path)) / travel.max(1);
    }
    let gaps = path.iter().enumerate().map(|(i, &stop)| {
        path[..i].iter().map(|&earlier| distance(earlier, stop)).fold(APART, i64::min)
    });
    let bends = path
        .iter()
        .tuple_windows()
        .map(|(&a, &b, &c)| (double_area(&[a, b, c]).abs() / distance(a, c).max(1)).min(BENT));
    rating(gaps) * rating(bends)
}

/// Grows with the least of `sizes` and with their mean, and is never 0.
fn rating(sizes: impl Iterator<Item = i64>) -> i64 {
    let sizes = sizes.collect_vec();
    let mean = sizes.iter().sum::<i64>() / sizes.len().max(1) as i64;
    1 + mean + sizes.into_iter().min().unwrap_or_default()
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
