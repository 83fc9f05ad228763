//! Cubes whose facets are tilted so that a pivot rule visits every vertex.

use shadows_geometry::{Description, Objective};

use crate::error::Result;
use crate::lattice::{at_most, rationals, sparse};
use crate::size::Size;
use crate::{Family, Parameter, Recipe};

/// Beyond this, Goldfarb's right-hand sides leave 64 bits.
const DIMENSION: Parameter = Parameter::integer("d", "The dimension", 1, 26);

pub const KLEE_MINTY: Family = Family {
    name: "klee-minty",
    summary: "The cube x(i-1) <= x(i) <= 2^i - 1 - x(i-1); x(d) rises along a path through all vertices",
    example: "klee-minty --d 4",
    parameters: &[DIMENSION],
    check: size,
    build: |recipe| Ok(deformed(recipe, &[1], |i| (2 << i) - 1)),
};

pub const GOLDFARB: Family = Family {
    name: "goldfarb",
    summary: "Goldfarb's cube; its shadow on the last two coordinates shows all vertices",
    example: "goldfarb --d 4",
    parameters: &[DIMENSION],
    check: size,
    build: |recipe| Ok(deformed(recipe, &[2, -1], |i| 5i64.pow(i))),
};

fn size(recipe: &Recipe) -> Result<Size> {
    Ok(Size { rows: 2 * recipe.integer("d"), columns: recipe.integer("d") })
}

/// `f_i ≤ x_i ≤ top(i) − f_i` for `i` from 0, where `f_i` weighs the coordinates before `x_i` by
/// `tilt`, the nearest first.
fn deformed(recipe: &Recipe, tilt: &[i64], top: fn(u32) -> i64) -> Description {
    let d = recipe.count("d");
    let pair = |i: usize| {
        let side = |sign| sparse(d, (0..i).rev().zip(tilt.iter().copied()).chain([(i, sign)]));
        [at_most(&side(-1), 0), at_most(&side(1), top(i as u32))]
    };
    Description::Constraints { ambient_dim: d, rows: (0..d).flat_map(pair).collect() }
}

/// The last coordinate, if the recipe is one of these cubes.
pub fn objective(recipe: &Recipe) -> Option<Objective> {
    [KLEE_MINTY.name, GOLDFARB.name].contains(&recipe.family().name).then(|| {
        let d = recipe.count("d");
        Objective::maximize(rationals(&sparse(d, [(d - 1, 1)])))
    })
}
