//! The shadow of a polytope with a walk on it. [`Shadow`] says what stands where, and `svg` and `tikz` draw it.

mod plane;
mod stops;
mod svg;
mod tikz;

use itertools::Itertools;
use shadows_formats::shortened;
use shadows_geometry::{Polytope, Sense};
use shadows_harness::Exact;
use shadows_harness::text::tuple;
use shadows_monotone_path::{Stage, Walk};

use self::plane::{Across, Pixel, outline, project, tilted};
use self::stops::{Stop, stops, stride};
pub use self::svg::Svg;

/// Beyond so many edges, the graph is a grey blot, and slow to typeset.
const MOST_MARKS: usize = 3000;
/// A label with more characters does not fit along an axis, and its vector stands below the picture.
const AXIS_WIDTH: usize = 36;
/// No note has more characters, whatever the dimension.
const NOTE_WIDTH: usize = 1000;

pub struct Shadow {
    title: String,
    across: String,
    upward: String,
    /// The paragraphs below the picture.
    notes: Vec<String>,
    outline: Vec<Pixel>,
    edges: Vec<[Pixel; 2]>,
    vertices: Vec<Pixel>,
    /// Phase 1, and the rest of the walk.
    approach: Vec<Pixel>,
    climb: Vec<Pixel>,
    stops: Vec<Stop>,
}

/// The shadow of `polytope` with `walk` on it, as an SVG file.
///
/// `objective` is the walk's, as the reader knows it: a multiple, which is negative for a minimum.
/// It runs upward, unless that would put several steps on one level line.
/// The picture has its own background and no stylesheet, so it can also stand inside any HTML page.
pub fn shadow_svg(
    polytope: &Polytope,
    walk: &Walk,
    objective: (Sense, &[Exact]),
    title: &str,
) -> String {
    format!("{}\n", Svg::alone(Shadow::new(polytope, walk, objective, title, MOST_MARKS)))
}

/// The picture of [`shadow_svg`] as a `tikzpicture`, 11 cm wide, which needs only `\usepackage{tikz}`.
pub fn shadow_tikz(
    polytope: &Polytope,
    walk: &Walk,
    objective: (Sense, &[Exact]),
    title: &str,
) -> String {
    tikz::picture(&Shadow::new(polytope, walk, objective, title, MOST_MARKS))
}

impl Shadow {
    /// The edges, and likewise the vertices, are left out if more than `most_marks` of them are distinct.
    pub fn new(
        polytope: &Polytope,
        walk: &Walk,
        (sense, objective): (Sense, &[Exact]),
        title: &str,
        most_marks: usize,
    ) -> Self {
        let approaches =
            walk.stages.iter().filter(|(stage, _)| matches!(stage, Stage::Approach(_)));
        let turn: usize = approaches.map(|(_, steps)| steps).sum();
        let tilted = tilted(polytope, walk, turn);
        let upward = tilted.as_ref().unwrap_or(&walk.objective);
        let across = Across::choose(polytope, walk, upward);
        let pixels = project(polytope, across.vector(), upward);
        let path = walk.path.iter().map(|&v| pixels[v]).collect_vec();
        let ends = polytope.graph().edges().map(|(u, v)| (pixels[u], pixels[v]));
        let edges = few(ends.map(|(a, b)| [a.min(b), a.max(b)]), most_marks);

        let name = if sense == Sense::Maximize { "objective" } else { "minus the objective" };
        let whole = || shortened(&format!("{name} {}", tuple(objective)), NOTE_WIDTH);
        let mut notes = Vec::from_iter(tilted.is_some().then(whole));
        let mut label = |name: &str, vector: String| {
            let whole = format!("{name} {vector}");
            if whole.len() <= AXIS_WIDTH {
                return whole;
            }
            notes.push(shortened(&whole, NOTE_WIDTH));
            name.into()
        };
        let upward = match &tilted {
            Some(form) => label("tilted view", tuple(form.to_ints())),
            None => label(name, tuple(objective)),
        };
        let name = match across {
            Across::Auxiliary(_) => "auxiliary vector",
            Across::Spreading(_) => "view",
        };
        let across = label(name, tuple(across.vector().to_ints()));
        let remarks = [
            (stride(walk.length()) > 1)
                .then(|| format!("One step in {} has its number.", stride(walk.length()))),
            (turn > 0).then(|| "Phase 1 is dashed.".into()),
            legs(walk),
            edges.is_none().then(|| "The edges are too many to draw.".into()),
        ];
        let remarks = shortened(&remarks.into_iter().flatten().join(" "), NOTE_WIDTH);
        notes.extend((!remarks.is_empty()).then_some(remarks));
        Self {
            title: shortened(title, 150),
            across,
            upward,
            notes,
            outline: outline(&pixels),
            edges: edges.unwrap_or_default(),
            vertices: few(pixels.iter().copied(), most_marks).unwrap_or_default(),
            approach: path[..=turn].iter().copied().dedup().collect(),
            climb: path[turn..].iter().copied().dedup().collect(),
            stops: stops(&path),
        }
    }

    /// The vertices of the walk.
    fn corners(&self) -> impl Iterator<Item = Pixel> {
        self.approach.iter().chain(&self.climb).copied().unique()
    }

    /// From each number that stands aside to its vertex.
    fn pointers(&self) -> Vec<[Pixel; 2]> {
        self.stops.iter().map(|stop| [stop.disc, stop.vertex]).filter(|[a, b]| a != b).collect()
    }
}

/// Between which numbers each leg runs, unless one leg is the whole walk.
fn legs(walk: &Walk) -> Option<String> {
    let (mut legs, mut done) = (Vec::new(), 0);
    for (stage, steps) in &walk.stages {
        if matches!(stage, Stage::Leg(_)) && (1..walk.length()).contains(steps) {
            legs.push(format!("{done}–{}", done + steps));
        }
        done += steps;
    }
    let plural = if legs.len() > 1 { "s" } else { "" };
    (!legs.is_empty()).then(|| format!("Shadow leg{plural}: {}.", legs.join(", ")))
}

/// Each distinct mark once, if there are at most `most`.
fn few<T: Clone + Eq + std::hash::Hash>(
    marks: impl Iterator<Item = T>,
    most: usize,
) -> Option<Vec<T>> {
    Some(marks.unique().take(most + 1).collect_vec()).filter(|marks| marks.len() <= most)
}
