//! The constructions, grouped by kind.

pub(crate) mod classical;
pub(crate) mod hulls;
pub(crate) mod product;
pub(crate) mod relaxations;
pub(crate) mod staircases;
pub(crate) mod zonotopes;

use shadows_geometry::Objective;

pub use staircases::Staircase;
pub(crate) use staircases::staircase;

use crate::{Family, Recipe};

/// Every family, in the order of help texts and catalogues.
pub static FAMILIES: &[Family] = &[
    classical::HYPERSIMPLEX,
    relaxations::MATCHING,
    relaxations::STABLE_SET,
    hulls::CONSTANT_SUPPORT,
    zonotopes::RANDOM,
    zonotopes::PRIMITIVE,
    zonotopes::LONG,
    hulls::RANDOM_HULL,
    hulls::ALCOVED,
    classical::CUBE,
    classical::SIMPLEX,
    classical::CROSS_POLYTOPE,
    classical::BIRKHOFF,
    classical::PERMUTAHEDRON,
    classical::CYCLIC,
    product::PRODUCT,
    staircases::STAIRCASE,
    staircases::BINARY,
];

pub(crate) fn objective(recipe: &Recipe) -> Option<Objective> {
    relaxations::weights(recipe).or_else(|| Some(staircase(recipe)?.objective()))
}
