//! Extremal lattice polytopes in the box `[0,k]^d`.
//!
//! A [`Census`] lists every full-dimensional one, once up to the symmetries of the box.
//!
//! ```
//! use shadows_extremal::Census;
//!
//! // The square, and the triangle that is half of it.
//! let census = Census::new(2, 1)?;
//! let polygons = (0..census.part_count()).flat_map(|part| census.part(part));
//! assert_eq!(polygons.count(), 2);
//! # Ok::<(), shadows_extremal::BoxError>(())
//! ```

mod census;
mod error;
mod lattice;

pub use census::{Census, Code};
pub use error::BoxError;
