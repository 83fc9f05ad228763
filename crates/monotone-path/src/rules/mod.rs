//! The paper's rules, each stated once. A single walk and the search over all objectives both use these.

pub mod facet_flag;
pub mod half_integral;
pub mod leg;
pub mod lexicographic;
pub mod two_phase;
