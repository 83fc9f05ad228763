//! The searches over all objectives, each a tree for the engine.

mod chambers;
pub mod distance;
pub mod greatest_improvement;
mod kernel;
mod objectives;
pub mod orientations;
mod plan;
mod region;
pub mod shadow;
pub mod sigmas;
