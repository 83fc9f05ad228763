//! The searches over all objectives, each a tree for the engine. None knows a rule by name.

mod capped;
mod chambers;
mod distance;
mod forks;
mod height;
mod irrational;
mod kernel;
pub mod lexicographic;
mod objectives;
mod orientations;
mod region;
mod surd;

pub(crate) use self::capped::Capped;
pub(crate) use self::distance::LazySearch;
pub(crate) use self::forks::{Forks, longest_walk};
pub(crate) use self::height::Height;
pub(crate) use self::objectives::{Cuts, Objectives};
pub(crate) use self::orientations::count_orientations;
