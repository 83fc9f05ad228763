//! The constructions, grouped by kind.

pub(crate) mod classical;
pub(crate) mod combinatorial;
pub(crate) mod deformed_cubes;
pub(crate) mod hulls;
pub(crate) mod product;
pub(crate) mod relaxations;
pub(crate) mod staircases;
pub(crate) mod zonotopes;

use shadows_geometry::Objective;

pub use staircases::Staircase;
pub(crate) use staircases::staircase;

use crate::{Family, Recipe};

/// The families of a default sweep, in the order of help texts and catalogues.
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

/// The families that a sweep takes only by name.
pub static FURTHER_FAMILIES: &[Family] = &[
    deformed_cubes::KLEE_MINTY,
    deformed_cubes::GOLDFARB,
    combinatorial::ASSOCIAHEDRON,
    combinatorial::MATCHING,
    combinatorial::PERFECT_MATCHING,
    combinatorial::TRAVELLING_SALESMAN,
    combinatorial::SPANNING_TREE,
    combinatorial::CUT,
    combinatorial::TRANSPORTATION,
];

pub(crate) fn objective(recipe: &Recipe) -> Option<Objective> {
    relaxations::weights(recipe)
        .or_else(|| deformed_cubes::objective(recipe))
        .or_else(|| Some(staircase(recipe)?.objective()))
}
