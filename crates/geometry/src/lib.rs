//! Exact cones, hulls and graphs of rational polytopes.
//!
//! A [`Description`] states a region by points or by constraints. [`Polytope::new`] computes its
//! vertices, facets and graph within [`Limits`], and on demand its box `[0,k]^n`. A [`Cone`] holds a set of
//! objectives, and can be split by a hyperplane. Floating-point numbers give a sign only where a
//! bound on their error proves it.
//!
//! ```
//! use shadows_geometry::{Description, Polytope};
//!
//! // A square, one of its edge's midpoints, and its centre.
//! let points = [[0, 0], [2, 0], [0, 2], [2, 2], [1, 0], [1, 1]];
//! let square = Polytope::new(&Description::from_lattice_points(&points))?;
//! assert_eq!((square.vertex_count(), square.facet_count(), square.diameter()), (4, 4, 2));
//! # Ok::<(), shadows_geometry::HullError>(())
//! ```

mod band;
mod cone;
mod description;
mod double_description;
mod echelon;
mod filter;
mod graph;
mod hull;
mod incidence;
mod lcm;
mod limits;
mod notation;
mod number;
mod parallel;
mod polytope;
mod program;
mod scalar;
mod vector;
mod vertices;

pub use cone::{Cone, Side};
pub use description::{Constraint, Description, Relation};
pub use echelon::Echelon;
pub use graph::Graph;
pub use hull::HullError;
pub use limits::{DEFAULT_BUDGET, DEFAULT_MEMORY, Limits, OverMemory, Stage};
pub use notation::{abridged, scientific};
pub use number::{Int, Rational, common_denominator, primitive};
pub use polytope::Polytope;
pub use program::{Interval, LinearProgram, Objective, Row, Sense, Variable};
pub use scalar::Scalar;
pub use vector::{Vector, force_big_integers};

/// The formulas by which every crate of the workspace counts its memory.
#[doc(hidden)]
pub mod memory {
    pub use crate::limits::{Meter, list_bytes};
    pub use crate::number::{bits, int_bytes, rational_bytes};

    /// A [`Vector`](crate::Vector) whose `dim` entries each have so many bits.
    pub fn vector_bytes(dim: usize, bits: u64) -> u64 {
        crate::Vector::bytes_for(dim, bits)
    }
}
