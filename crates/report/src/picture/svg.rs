//! A shadow as SVG. It is styled by attributes alone, so that it neither needs a page nor changes one.

use askama::Template;
use itertools::Itertools;

use super::Shadow;
use super::plane::Pixel;

/// The baseline of the label below the horizontal axis.
const FOOT: usize = 682;

#[derive(Template)]
#[template(path = "shadow.svg", whitespace = "minimize")]
pub struct Svg {
    shadow: Shadow,
    font_size: usize,
    /// The lines above and below the drawing.
    heading: Vec<String>,
    notes: Vec<String>,
}

impl Svg {
    /// In a file of its own, under its title.
    pub fn alone(shadow: Shadow) -> Self {
        Self { heading: wrapped(&shadow.title, 64), ..Self::new(shadow, 20) }
    }

    /// Small, and under a caption that the page gives it.
    pub fn inset(shadow: Shadow) -> Self {
        Self::new(shadow, 29)
    }

    fn new(shadow: Shadow, font_size: usize) -> Self {
        // A digit is at most 0.64 em wide, and commas and spaces are half as wide.
        let notes = shadow.notes.iter().flat_map(|note| wrapped(note, 1560 / font_size)).collect();
        Self { shadow, font_size, heading: Vec::new(), notes }
    }

    /// The room above the drawing.
    fn headroom(&self) -> usize {
        if self.heading.is_empty() { 0 } else { 30 * self.heading.len() + 20 }
    }

    /// The baseline of a line of the notes, counting from 1.
    fn baseline(&self, line: usize) -> usize {
        FOOT + line * self.font_size * 7 / 5
    }

    fn height(&self) -> usize {
        self.headroom() + self.baseline(self.notes.len()) + 20
    }
}

fn polyline(pixels: &[Pixel]) -> String {
    format!("M{}", pixels.iter().map(|(x, y)| format!("{x} {y}")).join("L"))
}

fn segments(ends: &[[Pixel; 2]]) -> String {
    ends.iter().map(|[a, b]| format!("M{} {}l{} {}", a.0, a.1, b.0 - a.0, b.1 - a.1)).collect()
}

/// Round caps make a dot of each.
fn dots(pixels: impl IntoIterator<Item = Pixel>) -> String {
    pixels.into_iter().map(|(x, y)| format!("M{x} {y}h0")).collect()
}

/// Lines of at most `width` characters, broken between words where that is possible.
fn wrapped(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        for piece in word.chars().collect_vec().chunks(width) {
            match lines.last_mut().filter(|line| line.chars().count() + piece.len() < width) {
                Some(line) => line.extend([' '].iter().chain(piece)),
                None => lines.push(piece.iter().collect()),
            }
        }
    }
    lines
}
