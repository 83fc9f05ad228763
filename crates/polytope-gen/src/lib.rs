//! Seeded families of lattice and half-integral polytopes.
//!
//! A [`Recipe`] is a [`Family`] with a value for each parameter. Its id holds all of
//! them, the seed included, so the id alone rebuilds the polytope on any platform. [`catalogue`]
//! lists the recipes of dimension `d` that fit in the box `[0,k]^n`.
//!
//! ```
//! use shadows_geometry::Description;
//! use shadows_polytope_gen::Recipe;
//!
//! let recipe = Recipe::new("hypersimplex", &[("n", 6), ("r", 3)])?;
//! assert_eq!(recipe.id(), "hypersimplex-n6-r3");
//! assert_eq!(recipe.id().parse::<Recipe>()?, recipe);
//!
//! let Description::Points { points, .. } = recipe.description()? else { unreachable!() };
//! assert_eq!(points.len(), 20);
//! # Ok::<(), shadows_polytope_gen::GenerateError>(())
//! ```

mod catalogue;
mod chambers;
mod error;
mod families;
mod family;
#[doc(hidden)]
pub mod lattice;
#[doc(hidden)]
pub mod random;
mod recipe;
mod size;

pub use catalogue::{DEFAULT_SAMPLES, GROUPS, Group, catalogue};
pub use error::GenerateError;
pub use families::{FAMILIES, FURTHER_FAMILIES, Staircase};
pub use family::{Fallback, Family, Kind, Parameter};
pub use recipe::Recipe;
