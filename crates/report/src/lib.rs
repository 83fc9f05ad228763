//! Pictures of results: `report.html` for a results folder, and the shadow of a walk as SVG or TikZ.
//!
//! The report is one page that stands alone, and is a function of its folder's files.
//!
//! ```no_run
//! let results = shadows_harness::Results::open("results/sweep-d5-k3".as_ref())?;
//! println!("{}", shadows_report::write(&results)?.display());
//! # Ok::<(), shadows_harness::Error>(())
//! ```

mod chart;
mod claims;
mod digest;
mod drawing;
mod gallery;
mod grid;
mod histogram;
mod overview;
mod page;
mod picture;
mod scale;
mod table;
mod tex;
mod text;

pub use drawing::Drawing;
pub use page::{draw, write};
pub use picture::{shadow_svg, shadow_tikz};
