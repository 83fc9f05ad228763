//! A shadow as TikZ. Its coordinates are pixels, so no number of the polytope meets TeX's arithmetic.

use itertools::Itertools;

use super::Shadow;
use super::plane::Pixel;
use crate::tex::escaped;

/// TikZ takes quadratic time in the length of one path.
const PIECE: usize = 8;

const HEAD: &str = r"% Needs \usepackage{tikz}. Change x and y below to resize the drawing.
\begin{tikzpicture}[x=0.115mm, y=-0.115mm, line cap=round, line join=round, font=\footnotesize,
  shadow edge/.style={shadowline!45, line width=0.25pt},
  shadow walk/.style={shadowwalk, line width=1.6pt},
  shadow approach/.style={shadow walk, shadowapproach, dash pattern=on 2pt off 4pt},
  shadow number/.style={circle, fill=shadowwalk, draw=white, text=white, inner sep=0.5pt,
    minimum size=4.6mm, font=\scriptsize\bfseries},
  shadow text/.style={text width=10.8cm, align=flush center, inner xsep=0pt}]
\definecolor{shadowline}{HTML}{5B7F9E}
\definecolor{shadowwalk}{HTML}{005A94}
\definecolor{shadowapproach}{HTML}{E69F00}
\draw[<->, gray] (56,36) -- (56,644) -- (924,644);";

pub fn picture(shadow: &Shadow) -> String {
    let mut lines = vec![HEAD.to_string()];
    let outline = polyline(&shadow.outline);
    lines.push(format!(r"\filldraw[draw=shadowline, fill=shadowline!12] {outline} -- cycle;"));
    lines.extend(segments("shadow edge", &shadow.edges));
    lines.extend(dots("shadowline, line width=2pt", &shadow.vertices));
    for (style, path) in [("shadow walk", &shadow.climb), ("shadow approach", &shadow.approach)] {
        let piece = |first| &path[first..path.len().min(first + PIECE + 1)];
        let pieces = (0..path.len() - 1).step_by(PIECE).map(piece);
        lines.extend(pieces.map(|piece| format!(r"\draw[{style}] {};", polyline(piece))));
    }
    lines.extend(segments("line width=0.3pt", &shadow.pointers()));
    lines.extend(dots("shadowwalk, line width=3.6pt", &shadow.corners().collect_vec()));
    let node = |style, at, text: &str| format!(r"\node[{style}] at {} {{{text}}};", point(at));
    let numbers = shadow.stops.iter();
    lines.extend(numbers.map(|stop| node("shadow number", stop.disc, &stop.number.to_string())));
    let notes = shadow.notes.iter().map(|note| escaped(note)).join(r"\par ");
    let texts = [
        ("above, rotate=90", (52, 335), escaped(&shadow.upward)),
        ("below", (490, 648), escaped(&shadow.across)),
        (r"shadow text, above, font=\small", (480, 8), escaped(&shadow.title)),
        ("shadow text, below", (480, 694), notes),
    ];
    let texts = texts.iter().filter(|(.., text)| !text.is_empty());
    lines.extend(texts.map(|(style, at, text)| node(style, *at, text)));
    lines.join("\n") + "\n\\end{tikzpicture}%\n"
}

fn point((x, y): Pixel) -> String {
    format!("({x},{y})")
}

fn polyline(pixels: &[Pixel]) -> String {
    pixels.iter().copied().map(point).join(" -- ")
}

fn segments(style: &str, ends: &[[Pixel; 2]]) -> Vec<String> {
    let path = |ends: &[[Pixel; 2]]| ends.iter().map(|ends| polyline(ends)).join(" ");
    ends.chunks(PIECE).map(|ends| format!(r"\draw[{style}] {};", path(ends))).collect()
}

/// Round caps make a dot of each.
fn dots(style: &str, pixels: &[Pixel]) -> Vec<String> {
    segments(style, &pixels.iter().map(|&pixel| [pixel; 2]).collect_vec())
}
