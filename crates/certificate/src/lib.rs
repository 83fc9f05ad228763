//! Certificates of long paths, proofs that none is longer, and a checker that works from their points alone.
//!
//! A [`Certificate`] holds a polytope, an objective and a path, and claims that a [`Measure`] of
//! the polytope is at least the path's length. [`Certificate::verify`] decides the claim in exact
//! arithmetic. It computes no hull: the edges at a vertex are the extreme rays of its tangent
//! cone, and this crate's own linear programs find them. Only the number types are shared with the
//! code that makes certificates.
//!
//! An [`UpperBound`] claims the opposite, for every objective and start, and a [`Checker`] decides it.
//!
//! ```
//! use shadows_certificate::{Certificate, Fault, VerifyError};
//!
//! let mut square = Certificate::from_json(
//!     r#"{"schema": 1, "name": "square", "measure": "monotone-diameter", "length": 2,
//!         "objective": [1, 2], "path": [[0, 0], [1, 0], [1, 1]],
//!         "points": [[0, 0], [0, 1], [1, 0], [1, 1]]}"#,
//! )?;
//! let proof = square.verify()?;
//! assert_eq!((proof.length, proof.dim), (2, 2));
//!
//! // The diagonal is no edge.
//! square.path.remove(1);
//! square.length = 1;
//! assert_eq!(square.verify(), Err(VerifyError::Rejected(Fault::NotAnEdge { step: 1 })));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod certificate;
mod cone;
mod distance;
mod exact;
mod facets;
mod fault;
mod frame;
mod json;
mod lexicographic;
mod lp;
mod measure;
mod meter;
mod polytope;
mod rays;
mod row;
mod rules;
mod upper;
mod vector;
mod verify;

pub use certificate::{Certificate, FormatError, Point, Setting, Shape};
pub use fault::{Fault, VerifyError};
pub use json::{LATEST_SCHEMA, SCHEMA};
pub use measure::Measure;
pub use upper::{Checker, Hints, Node, PROOF_SCHEMA, Parameter, SureArc, UpperBound};
pub use verify::Proof;
