//! Extremal lattice polytopes in the box `[0,k]^d`.
//!
//! A [`Census`] lists every full-dimensional one, once up to the symmetries of the box.
//! [`constructions`] builds those that are known to have long monotone paths, and a [`Hunt`] looks
//! for longer ones by local search.
//!
//! ```
//! use shadows_extremal::{Census, longest_polygon};
//!
//! // The square, and the triangle that is half of it.
//! let census = Census::new(2, 1)?;
//! let polygons = (0..census.part_count()).flat_map(|part| census.part(part));
//! assert_eq!(polygons.count(), 2);
//!
//! // No polygon in [0,8]² has a monotone diameter above 8.
//! assert_eq!(longest_polygon(8)?.length(), 8);
//! # Ok::<(), shadows_extremal::BoxError>(())
//! ```

mod census;
mod construct;
mod error;
mod example;
mod hunt;

use shadows_polytope_gen::{lattice, random};

pub use census::{Census, Code};
pub use construct::plane::longest_polygon;
pub use construct::{constructions, products};
pub use error::BoxError;
pub use example::Example;
pub use hunt::{Find, Goal, Hunt, Progress, Round};
