//! Certificates of long paths on polytopes.

mod certificate;
mod json;
mod measure;

pub use certificate::{Certificate, FormatError, Point, Shape};
pub use json::SCHEMA;
pub use measure::Measure;
