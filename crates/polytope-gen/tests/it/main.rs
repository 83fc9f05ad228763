//! The families against formulas, known counts and the exact hull.

mod catalogue;
mod families;
mod further;
mod recipes;
mod staircases;
mod zonotopes;

use shadows_geometry::{Description, Polytope, Rational};
use shadows_polytope_gen::Recipe;

fn recipe(id: &str) -> Recipe {
    id.parse().unwrap_or_else(|error| panic!("{id}: {error}"))
}

fn hull(id: &str) -> Polytope {
    Polytope::new(&recipe(id).description().unwrap()).unwrap()
}

/// The dimension, and the numbers of vertices, edges and facets.
fn counts(id: &str) -> [usize; 4] {
    let polytope = hull(id);
    [polytope.dim(), polytope.vertex_count(), polytope.edge_count(), polytope.facet_count()]
}

fn width(polytope: &Polytope) -> u64 {
    polytope.k().to_string().parse().unwrap()
}

fn points(id: &str) -> Vec<Vec<Rational>> {
    match recipe(id).description().unwrap() {
        Description::Points { points, .. } => points,
        Description::Constraints { .. } => panic!("{id} is given by inequalities"),
    }
}

fn number(x: i64) -> Rational {
    Rational::from_integer(x.into())
}
