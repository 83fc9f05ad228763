//! Exact worst cases of monotone paths and shadow pivot rules.
//!
//! A [`Measure`] is a worst case over all start vertices and all generic objectives of a polytope.
//! [`worst_case`] finds it by splitting cones of objectives, never by sampling them. [`walk`] runs one
//! [`Rule`] for one objective, and [`replay`] checks a given path against a rule.
//! A rule of your own implements [`PivotRule`], as `examples/own_rule.rs` shows.
//!
//! ```
//! use shadows_geometry::{DEFAULT_BUDGET, Description, Polytope};
//! use shadows_monotone_path::{Measure, worst_case};
//!
//! let trapezium = Description::from_lattice_points(&[[0, 0], [3, 0], [1, 1], [2, 1]]);
//! let trapezium = Polytope::new(&trapezium)?;
//! let outcome = worst_case(&trapezium, Measure::MonotoneDiameter, DEFAULT_BUDGET)?;
//! assert_eq!((outcome.value, outcome.exact), (2, true));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod audit;
mod certified;
mod coordinates;
mod engine;
mod measure;
mod orientation;
mod pivot;
mod rules;
mod search;
mod sigma;
mod skeleton;
mod symmetry;
mod walk;
mod walker;
mod witness;
mod work;
mod worst_case;

pub use engine::{Checkpoint, Exploration, Observer, Shard};
pub use measure::{Measure, Rule, UnknownName};
pub use orientation::{for_each_orientation, monotone_eccentricity};
pub use pivot::{Fault, Moves, PivotRule};
pub use rules::half_integral::constant_support;
pub use sigma::Sigma;
pub use walk::{Stage, Walk, WalkError, replay, replay_by, walk, walk_by};
pub use witness::Witness;
pub use worst_case::{MeasureError, Outcome, conclude, explore, worst_case, worst_case_by};
