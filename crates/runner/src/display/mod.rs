//! The outcomes of runs, as text for a reader or as JSON.

pub mod census;
mod claims;
pub mod hunt;
pub mod sweep;
pub mod walk;
