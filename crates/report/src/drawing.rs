//! A walk's picture as a file of its own.

use std::path::Path;

use shadows_geometry::Polytope;
use shadows_harness::walks::Itinerary;
use shadows_harness::{Error, ErrorKind, Result};

use crate::picture::{shadow_svg, shadow_tikz};

/// The suffixes of pictures that are not drawn here.
const FOREIGN: [&str; 11] =
    ["pdf", "eps", "ps", "png", "jpg", "jpeg", "gif", "bmp", "tif", "tiff", "webp"];

/// The language of a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Drawing {
    /// For a browser or a notebook.
    Svg,
    /// For LaTeX.
    Tikz,
}

impl Drawing {
    /// The shadow of `polytope` with `walk` on it, under its title.
    pub fn of(self, polytope: &Polytope, walk: &Itinerary) -> String {
        let draw = if self == Self::Svg { shadow_svg } else { shadow_tikz };
        draw(polytope, &walk.walk, (walk.sense, &walk.objective), &walk.title())
    }

    /// An error if the suffix of `file` promises another kind of picture.
    pub fn check_name(self, file: &Path) -> Result<()> {
        let suffix = file.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let (language, others) = match self {
            Self::Svg => ("SVG", &["tex", "tikz", "pgf"][..]),
            Self::Tikz => ("TikZ", &["svg"][..]),
        };
        if !FOREIGN.iter().chain(others).any(|other| *other == suffix) {
            return Ok(());
        }
        let advice = "--svg writes a .svg file, and --tikz a .tex file that LaTeX turns into PDF";
        let cause = format_args!("{} would hold {language}; {advice}", file.display());
        Err(Error::new(ErrorKind::Request, cause))
    }
}
