//! Defines the classical rule of greatest improvement, and finds its worst case over all objectives.

use shadows_geometry::{DEFAULT_BUDGET, Description, Polytope};
use shadows_monotone_path::{Moves, PivotRule, worst_case_by};

/// Steps to the neighbour with the largest objective value.
struct Greedy;

impl PivotRule for Greedy {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn moves(&self, polytope: &Polytope, v: usize, (): &(), moves: &mut Moves<()>) {
        // The largest `c·(u − v) / weight` wins, and here every weight is 1.
        moves.steepest(polytope.graph().neighbours(v).iter().map(|&u| (u, 1.into())), ());
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let corners = [[0, 1], [0, 2], [1, 0], [1, 3], [2, 0], [2, 3], [3, 1], [3, 2]];
    let octagon = Polytope::new(&Description::from_lattice_points(&corners))?;
    let worst = worst_case_by(&octagon, &Greedy, DEFAULT_BUDGET, &())?;
    println!("{} {} steps", if worst.exact { "exactly" } else { "at least" }, worst.value);
    if let Some(witness) = worst.witness {
        println!("maximising {:?}", witness.objective.to_ints());
        witness.path.iter().for_each(|&v| println!("  {:?}", corners[v]));
    }
    Ok(())
}
