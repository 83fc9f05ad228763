//! The searches over all objectives, each a tree for the engine. None knows a rule by name.

mod chambers;
mod distance;
mod forks;
mod kernel;
pub mod lexicographic;
mod objectives;
mod orientations;
mod region;

pub(crate) use self::distance::LazySearch;
pub(crate) use self::forks::Forks;
pub(crate) use self::orientations::Orientations;
