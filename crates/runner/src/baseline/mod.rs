//! The committed results of `experiments/`, which `regress` guards.

pub mod compare;
pub mod readme;
