//! The searches over all objectives, each a tree for the engine.

pub mod chambers;
pub mod distance;
pub mod greatest_improvement;
pub mod orientations;
pub mod plan;
pub mod polygon;
pub mod region;
pub mod shadow;

use shadows_geometry::Cone;

/// About what it cost to make `cone` by a cut.
fn cut_work(cone: &Cone) -> u64 {
    let rays = cone.rays().len() as u64;
    let big = cone.rays().iter().filter(|ray| ray.as_words().is_none()).count() as u64;
    20 + 6 * rays + rays * rays / 8 + 150 * big
}
