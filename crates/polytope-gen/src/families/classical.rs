//! Named polytopes whose vertices have a closed form.

use itertools::{Itertools, iproduct};
use shadows_geometry::{Description, Int, Rational};

use crate::error::Result;
use crate::lattice::{Point, sparse};
use crate::size::{Size, binomial, factorial, power};
use crate::{Family, Parameter, Recipe};

const EDGE_LENGTH: Parameter = Parameter::WIDTH.or("1");

pub const HYPERSIMPLEX: Family = Family {
    name: "hypersimplex",
    summary: "The 0/1 vectors of length n with r ones; dimension n-1",
    example: "hypersimplex --n 6 --r 3",
    parameters: &[
        Parameter::integer("n", "The number of coordinates", 2, 1000),
        Parameter::integer("r", "The number of ones", 1, 999)
            .or_derived("n/2, rounded down", |recipe| recipe.integer("n") / 2),
    ],
    check: |recipe| {
        let n = recipe.integer("n");
        recipe.require("r", 1, n - 1, "less than n")?;
        Ok(Size { rows: binomial(n, recipe.integer("r")), columns: n })
    },
    build: |recipe| {
        let n = recipe.count("n");
        let indicator = |ones: Vec<usize>| sparse(n, ones.into_iter().map(|i| (i, 1)));
        hull((0..n).combinations(recipe.count("r")).map(indicator))
    },
};

pub const CUBE: Family = Family {
    name: "cube",
    summary: "The box [0,k]^d",
    example: "cube --d 4",
    parameters: &[Parameter::DIMENSION, EDGE_LENGTH],
    check: |recipe| full_dimensional(recipe, |d| power(2, d)),
    build: |recipe| {
        hull((0..recipe.count("d")).map(|_| [0, recipe.length("k")]).multi_cartesian_product())
    },
};

pub const SIMPLEX: Family = Family {
    name: "simplex",
    summary: "The origin and k times each unit vector",
    example: "simplex --d 4",
    parameters: &[Parameter::DIMENSION, EDGE_LENGTH],
    check: |recipe| full_dimensional(recipe, |d| d + 1),
    build: |recipe| {
        let (d, k) = (recipe.count("d"), recipe.length("k"));
        hull([vec![0; d]].into_iter().chain((0..d).map(|i| sparse(d, [(i, k)]))))
    },
};

pub const CROSS_POLYTOPE: Family = Family {
    name: "cross-polytope",
    summary: "The unit vectors and their negatives, shifted into [0,2]^d",
    example: "cross-polytope --d 4",
    parameters: &[Parameter::DIMENSION],
    check: |recipe| full_dimensional(recipe, |d| 2 * d),
    build: |recipe| {
        let d = recipe.count("d");
        let vertex = |(axis, end)| (0..d).map(|i| if i == axis { end } else { 1 }).collect();
        hull(iproduct!(0..d, [0, 2]).map(vertex))
    },
};

pub const BIRKHOFF: Family = Family {
    name: "birkhoff",
    summary: "The n-by-n permutation matrices; dimension (n-1)^2",
    example: "birkhoff --n 3",
    parameters: &[Parameter::integer("n", "The order of the matrices", 2, 1000)],
    check: |recipe| {
        let n = recipe.integer("n");
        Ok(Size { rows: factorial(n), columns: n * n })
    },
    build: |recipe| {
        let n = recipe.count("n");
        let matrix = |image: Vec<usize>| sparse(n * n, (0..n).map(|i| (i * n + image[i], 1)));
        hull((0..n).permutations(n).map(matrix))
    },
};

pub const PERMUTAHEDRON: Family = Family {
    name: "permutahedron",
    summary: "The permutations of (0, 1, ..., n-1); dimension n-1",
    example: "permutahedron --n 4",
    parameters: &[Parameter::integer("n", "The number of coordinates", 2, 1000)],
    check: |recipe| Ok(Size { rows: factorial(recipe.integer("n")), columns: recipe.integer("n") }),
    build: |recipe| hull((0..recipe.length("n")).permutations(recipe.count("n"))),
};

pub const CYCLIC: Family = Family {
    name: "cyclic",
    summary: "The points (t, t^2, ..., t^d) for t = 0, ..., n-1",
    example: "cyclic --d 4 --n 12",
    parameters: &[
        Parameter::integer("d", "The dimension", 1, 64),
        Parameter::integer("n", "The number of points", 2, 10_000),
    ],
    check: |recipe| {
        recipe.require("n", recipe.integer("d") + 1, u64::MAX, "more than d")?;
        full_dimensional(recipe, |_| recipe.integer("n"))
    },
    build: |recipe| {
        let moments = |t: u64| {
            (1..=recipe.count("d")).map(|i| Rational::from_integer(Int::from(t).pow(i))).collect()
        };
        Ok(Description::from_points((0..recipe.integer("n")).map(moments).collect()))
    },
};

fn full_dimensional(recipe: &Recipe, points: impl Fn(u64) -> u64) -> Result<Size> {
    let d = recipe.integer("d");
    Ok(Size { rows: points(d), columns: d })
}

fn hull(points: impl Iterator<Item = Point>) -> Result<Description> {
    Ok(Description::from_lattice_points(&points.collect_vec()))
}
