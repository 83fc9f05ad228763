//! Exact worst cases of monotone paths and shadow pivot rules.
//!
//! A [`Measure`] is a worst case over all start vertices and all generic objectives of a polytope.
//! [`worst_case`] finds it by splitting cones of objectives, never by sampling them. [`walk`] runs one
//! [`Rule`] for one objective, and [`replay`] checks a given path against a rule.
//! A rule of your own is an [`EdgeRule`] or a [`ShadowRule`], or implements [`PivotRule`] as `examples/own_rule.rs` does.
//! [`Paths`] counts the monotone and the coherent paths of a direction.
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
mod footprint;
mod measure;
mod orientation;
mod paths;
mod pivot;
mod query;
mod rules;
mod search;
mod sigma;
mod skeleton;
mod symmetry;
mod trees;
mod walk;
mod walker;
mod witness;
mod work;
mod worst_case;

pub use engine::{Checkpoint, Exploration, Observer, Shard};
pub use footprint::Footprint;
pub use measure::{Measure, Rule, UnknownName};
pub use orientation::{for_each_orientation, monotone_eccentricity, orientations};
pub use paths::Paths;
pub use pivot::{Fault, Moves, PivotRule};
pub use query::{Choices, Query};
pub use rules::half_integral::constant_support;
pub use rules::own::{EdgeRule, ShadowRule};
pub use sigma::Sigma;
pub use trees::{NoTrees, monotone_trees};
pub use walk::{Stage, Walk, WalkError, replay, replay_by, walk, walk_by, walk_choosing};
pub use witness::Witness;
pub use worst_case::{
    Bounded, MeasureError, Outcome, conclude, explore, worst_case, worst_case_by,
};
