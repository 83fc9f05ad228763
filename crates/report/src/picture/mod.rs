//! The shadow of a polytope with a walk on it, as SVG.

mod plane;

use askama::Template;
use itertools::Itertools;
use shadows_geometry::{Polytope, Sense};
use shadows_monotone_path::{Stage, Walk};

use self::plane::{Across, Pixel, distance, outline, project};
use shadows_formats::shortened;
use shadows_harness::Exact;
use shadows_harness::text::tuple;

/// A numbered stop needs this much room, in pixels.
const STOP_WIDTH: i64 = 42;

/// Where a picture will stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// In a file of its own, under its title.
    Alone,
    /// Small, and among others on a page.
    Inset,
}

#[derive(Template)]
#[template(path = "shadow.svg", whitespace = "minimize")]
pub struct Shadow {
    setting: Setting,
    title: String,
    across: String,
    upward: String,
    /// These five are the data of SVG paths.
    outline: String,
    edges: String,
    vertices: String,
    approach: String,
    climb: String,
    stops: Vec<Stop>,
}

/// A vertex of the walk. Where they crowd, only some have their number.
struct Stop {
    at: Pixel,
    number: Option<usize>,
}

/// The shadow of `polytope` with `walk` on it, as an SVG file.
///
/// `objective` is the walk's, as the reader knows it: a multiple, which is negative for a minimum.
pub fn shadow_svg(
    polytope: &Polytope,
    walk: &Walk,
    objective: (Sense, &[Exact]),
    title: &str,
) -> String {
    format!("{}\n", Shadow::new(polytope, walk, objective, title, Setting::Alone))
}

impl Shadow {
    pub fn new(
        polytope: &Polytope,
        walk: &Walk,
        (sense, objective): (Sense, &[Exact]),
        title: &str,
        setting: Setting,
    ) -> Self {
        let across = Across::choose(polytope, walk);
        let pixels = project(polytope, across.vector(), &walk.objective);
        let path = walk.path.iter().map(|&v| pixels[v]).collect_vec();
        let approaches =
            walk.stages.iter().filter(|(stage, _)| matches!(stage, Stage::Approach(_)));
        let turn: usize = approaches.map(|(_, steps)| steps).sum();
        // Beyond this, the graph is a grey blot and a large file.
        let most_marks = if setting == Setting::Alone { 20_000 } else { 700 };
        let edges = polytope.graph().edges().map(|(u, v)| [pixels[u], pixels[v]]);
        let name = if sense == Sense::Maximize { "objective" } else { "minus the objective" };
        let (width, height) = if setting == Setting::Alone { (80, 52) } else { (52, 36) };
        Self {
            setting,
            title: shortened(title, 75),
            across: shortened(&label(&across), width),
            upward: shortened(&format!("{name} {}", tuple(objective)), height),
            outline: polyline(&outline(&pixels)) + "Z",
            edges: segments(edges, most_marks),
            vertices: segments(pixels.iter().map(|&pixel| [pixel; 2]), most_marks),
            approach: polyline(&path[..=turn]),
            climb: polyline(&path[turn..]),
            stops: stops(&path),
        }
    }

    fn is_alone(&self) -> bool {
        self.setting == Setting::Alone
    }

    fn has_approach(&self) -> bool {
        self.approach.contains('L')
    }
}

fn label(across: &Across) -> String {
    let name = match across {
        Across::Auxiliary { legs: 1, .. } => "auxiliary vector".into(),
        Across::Auxiliary { leg, legs, .. } => format!("auxiliary vector of leg {leg} of {legs}"),
        Across::Spreading(_) => "direction chosen for the view".into(),
    };
    format!("{name} {}", tuple(across.vector().to_ints()))
}

fn polyline(pixels: &[Pixel]) -> String {
    format!("M{}", pixels.iter().map(|(x, y)| format!("{x} {y}")).join("L"))
}

/// Each distinct segment once, or nothing if there are more than `most`.
fn segments(ends: impl Iterator<Item = [Pixel; 2]>, most: usize) -> String {
    let distinct = ends.map(|[a, b]| (a.min(b), a.max(b))).unique().take(most + 1).collect_vec();
    let draw = |(a, b): &(Pixel, Pixel)| format!("M{} {}l{} {}", a.0, a.1, b.0 - a.0, b.1 - a.1);
    if distinct.len() > most { String::new() } else { distinct.iter().map(draw).collect() }
}

/// The end and the start have the first claim to a number. The numbered stops come last, to lie on top.
fn stops(path: &[Pixel]) -> Vec<Stop> {
    let last = path.len() - 1;
    let (mut plain, mut numbered) = (Vec::new(), Vec::<Stop>::new());
    for step in [last].into_iter().chain(0..last) {
        let at = path[step];
        if numbered.iter().all(|stop| distance(stop.at, at) >= STOP_WIDTH) {
            numbered.push(Stop { at, number: Some(step) });
        } else {
            plain.push(Stop { at, number: None });
        }
    }
    plain.extend(numbered);
    plain
}
