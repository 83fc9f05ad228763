//! Upper bounds: the claim that no objective and no start makes a measure greater.

mod bound;
mod checker;
mod forks;
mod height;
mod hull;
mod json;
mod roots;
mod rules;
mod sigma;
mod stage;
mod surd;
mod trees;

pub use bound::{Hints, Node, SureArc, UpperBound};
pub use checker::{Checker, Parameter};
pub use json::PROOF_SCHEMA;
