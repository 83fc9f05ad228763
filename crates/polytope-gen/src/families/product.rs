//! Cartesian products of two members of any families.

use itertools::iproduct;
use shadows_geometry::{Constraint, Description, Polytope, Rational};

use crate::error::Result;
use crate::lattice::rationals;
use crate::size::{Size, too_large};
use crate::{Family, Kind, Parameter, Recipe};

/// The most coordinates of a factor whose vertices are computed from its inequalities.
const MAX_HULL_COORDINATES: usize = 10;

pub const PRODUCT: Family = Family {
    name: "product",
    summary: "The Cartesian product of two polytopes, each given by its id",
    example: "product --left simplex-d2 --right hypersimplex-n4-r2",
    parameters: &[
        Parameter::new("left", "The id of the first factor", Kind::Id),
        Parameter::new("right", "The id of the second factor", Kind::Id),
    ],
    // Enough to build both factors. The final size depends on their form, so `product` checks it.
    check: |recipe| {
        let (left, right) = (recipe.factor("left").size()?, recipe.factor("right").size()?);
        Ok(Size { rows: left.rows.max(right.rows), columns: left.columns + right.columns })
    },
    build: product,
};

fn product(recipe: &Recipe) -> Result<Description> {
    let left = recipe.factor("left").description()?;
    let right = recipe.factor("right").description()?;
    let (m, n) = (left.ambient_dim(), right.ambient_dim());
    let check = |rows: u64| Size { rows, columns: (m + n) as u64 }.within_limit(recipe);
    match (left, right) {
        (Description::Constraints { rows: a, .. }, Description::Constraints { rows: b, .. }) => {
            check((a.len() + b.len()) as u64)?;
            let a = a.into_iter().map(|row| padded(row, 0, n));
            let rows = a.chain(b.into_iter().map(|row| padded(row, m, 0))).collect();
            Ok(Description::Constraints { ambient_dim: m + n, rows })
        }
        (left, right) => {
            let (a, b) = (points(recipe, left)?, points(recipe, right)?);
            check(a.len() as u64 * b.len() as u64)?;
            let pairs = iproduct!(&a, &b).map(|(p, q)| [&p[..], &q[..]].concat());
            Ok(Description::from_points(pairs.collect()))
        }
    }
}

fn padded(row: Constraint, before: usize, after: usize) -> Constraint {
    let zeros = |count| rationals(&vec![0; count]);
    Constraint { normal: [zeros(before), row.normal, zeros(after)].concat(), ..row }
}

fn points(recipe: &Recipe, factor: Description) -> Result<Vec<Vec<Rational>>> {
    if let Description::Points { points, .. } = factor {
        return Ok(points);
    }
    let n = factor.ambient_dim();
    if n > MAX_HULL_COORDINATES {
        let cause = format!(
            "it needs the vertices of a factor given by inequalities in {n} coordinates, \
             and the limit is {MAX_HULL_COORDINATES}"
        );
        return Err(too_large(recipe, cause));
    }
    let hull = Polytope::new(&factor).map_err(|error| too_large(recipe, error.to_string()))?;
    Ok((0..hull.vertex_count()).map(|v| hull.point(v)).collect())
}
