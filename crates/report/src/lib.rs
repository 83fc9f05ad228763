//! Results for a reader: `report.html` and a LaTeX table for a results folder, and the shadow of a walk
//! as SVG or TikZ.
//!
//! The report is one page that stands alone, and is a function of its folder's files.
//!
//! ```no_run
//! let report = shadows_report::Report::open("results/sweep-d5-k3".as_ref())?;
//! println!("% see {}\n{}", report.write()?.display(), report.latex());
//! # Ok::<(), shadows_harness::Error>(())
//! ```

mod bounds;
mod census;
mod chart;
mod claims;
mod definitions;
mod digest;
mod drawing;
mod folder;
mod gallery;
mod grid;
mod growth;
mod histogram;
mod latex;
mod overview;
mod page;
mod picture;
mod scale;
mod sweep;
mod table;
mod tex;
mod text;

pub use drawing::Drawing;
pub use folder::{Report, draw, write};
pub use picture::{shadow_svg, shadow_tikz};
