//! Exact cones, hulls and graphs of rational polytopes.

mod description;
mod number;
mod program;

pub use description::{Constraint, Description, Relation};
pub use number::{Int, Rational, common_denominator, primitive};
pub use program::{Interval, LinearProgram, Objective, Row, Sense, Variable};
