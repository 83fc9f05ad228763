//! Convex and alcoved hulls of random lattice points.

use std::collections::BTreeSet;

use itertools::Itertools;
use shadows_geometry::Description;

use crate::error::Result;
use crate::lattice::{ModularSpan, Point, at_most, range, sparse};
use crate::random::{Purpose, Random};
use crate::size::{Size, binomial, power};
use crate::{Family, Parameter, Recipe};

const POINTS: Parameter = Parameter::integer("points", "The number of distinct points", 2, 100_000);

pub const RANDOM_HULL: Family = Family {
    name: "random-hull",
    summary: "The hull of random lattice points in [0,k]^d, sparse or dense by their number",
    example: "random-hull --d 5 --k 3 --points 14 --seed 1",
    parameters: &[
        Parameter::DIMENSION,
        Parameter::WIDTH,
        POINTS.or_derived("3d, or the whole box if it has fewer", |r| three_d(r, box_points(r))),
        Parameter::SEED,
    ],
    check: |recipe| check_points(recipe, box_points(recipe)),
    build: |recipe| Ok(Description::from_lattice_points(&points_in_box(recipe))),
};

pub const CONSTANT_SUPPORT: Family = Family {
    name: "constant-support",
    summary: "The hull of random points in {0,1,2}^d with equally many coordinates other than 1",
    example: "constant-support --d 5 --support 2 --points 12 --seed 1",
    parameters: &[
        Parameter::DIMENSION,
        Parameter::integer("support", "How many coordinates of each vertex are 0 or 2", 1, 200)
            .or_derived("d/2, rounded up", |recipe| recipe.integer("d").div_ceil(2)),
        POINTS.or_derived("3d, or all if there are fewer", |r| three_d(r, support_points(r))),
        Parameter::SEED,
    ],
    check: |recipe| {
        recipe.require("support", 1, recipe.integer("d"), "the dimension")?;
        check_points(recipe, support_points(recipe))
    },
    build: constant_support,
};

pub const ALCOVED: Family = Family {
    name: "alcoved",
    summary: "The tightest bounds on each x_i and x_i - x_j around random points in [0,k]^d",
    example: "alcoved --d 4 --k 3 --seed 1",
    parameters: &[
        Parameter::DIMENSION,
        Parameter::WIDTH,
        POINTS.or_derived("d+1", |recipe| recipe.integer("d") + 1),
        Parameter::SEED,
    ],
    check: |recipe| {
        let Size { rows: points, columns: d } = check_points(recipe, box_points(recipe))?;
        Ok(Size { rows: points.max(d * (d + 1)), columns: d })
    },
    build: alcoved,
};

/// The number of points in `{0,1,2}^d` with exactly `support` coordinates other than 1.
pub fn points_with_support(d: u64, support: u64) -> u64 {
    binomial(d, support).saturating_mul(power(2, support))
}

fn support_points(recipe: &Recipe) -> u64 {
    // A support above d is reported by the check, under its own name.
    let d = recipe.integer("d");
    points_with_support(d, recipe.integer("support").min(d))
}

fn box_points(recipe: &Recipe) -> u64 {
    power(recipe.integer("k") + 1, recipe.integer("d"))
}

fn three_d(recipe: &Recipe, available: u64) -> u64 {
    available.min(3 * recipe.integer("d"))
}

fn check_points(recipe: &Recipe, available: u64) -> Result<Size> {
    let d = recipe.integer("d");
    recipe.require("points", d + 1, u64::MAX, "to span d dimensions")?;
    recipe.require("points", 0, available, "there are no more to choose from")?;
    Ok(Size { rows: recipe.integer("points"), columns: d })
}

/// Distinct points that span `d` dimensions, in ascending order. A draw that does not raise the
/// dimension is kept only while enough places remain for those that do.
fn spanning_sample(recipe: &Recipe, mut draw: impl FnMut(&mut Random) -> Point) -> Vec<Point> {
    let (d, count) = (recipe.count("d"), recipe.count("points"));
    let mut random = Random::of_recipe(recipe, Purpose::Polytope);
    let mut points = BTreeSet::new();
    let mut span = ModularSpan::default();
    while points.len() < count {
        let point = draw(&mut random);
        let spare = count - points.len() > d + 1 - span.rank();
        if span.insert(point.iter().copied().chain([1])) || spare {
            points.insert(point);
        }
    }
    points.into_iter().collect()
}

fn points_in_box(recipe: &Recipe) -> Vec<Point> {
    let (d, k) = (recipe.count("d"), recipe.length("k"));
    spanning_sample(recipe, |random| (0..d).map(|_| random.between(0, k)).collect())
}

/// The points lie on a sphere, so all are vertices. As they span, some coordinate takes both 0
/// and 2, which makes 1 the middle of the box.
fn constant_support(recipe: &Recipe) -> Result<Description> {
    let (d, support) = (recipe.count("d"), recipe.count("support"));
    let points = spanning_sample(recipe, |random| {
        let entry = |i| if i < support { 2 * random.between(0, 1) } else { 1 };
        let mut point = (0..d).map(entry).collect_vec();
        random.shuffle(&mut point);
        point
    });
    Ok(Description::from_lattice_points(&points))
}

/// The rows are totally unimodular, so the vertices are lattice points.
fn alcoved(recipe: &Recipe) -> Result<Description> {
    let d = recipe.count("d");
    let points = points_in_box(recipe);
    let coordinates = (0..d).map(|i| vec![(i, 1)]);
    let differences = (0..d).tuple_combinations().map(|(i, j)| vec![(i, 1), (j, -1)]);
    let slab = |root: Vec<(usize, i64)>| {
        let value = |point: &Point| root.iter().map(|&(i, a)| a * point[i]).sum();
        let (low, high) = range(points.iter().map(value));
        let opposite = sparse(d, root.iter().map(|&(i, a)| (i, -a)));
        [at_most(&opposite, -low), at_most(&sparse(d, root), high)]
    };
    let rows = coordinates.chain(differences).flat_map(slab).collect();
    Ok(Description::Constraints { ambient_dim: d, rows })
}
