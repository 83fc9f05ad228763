//! The simplex method on a witness, for the theorems that speak of real pivots.

use shadows_geometry::{LinearProgram, Objective, Polytope, Rational};
use shadows_monotone_path::{Outcome, Rule, Witness, replay};
use shadows_simplex::{Options, solve};

use crate::claim::Claim;
use crate::error::{Error, Result};
use crate::profile::Pivots;

/// The pivots from the witness's start and objective, if the claim is about pivots.
pub fn on_witness(claim: &Claim, polytope: &Polytope, outcome: &Outcome) -> Result<Option<Pivots>> {
    let rules = claim.measure.rule().zip(claim.simplex_rule);
    let Some((rules, witness)) = rules.zip(outcome.witness.as_ref()) else { return Ok(None) };
    let fault = match run(polytope, rules, witness) {
        Ok(pivots) if !outcome.exact || u128::from(pivots.nondegenerate) <= outcome.value => {
            return Ok(Some(pivots));
        }
        Ok(_) => "it beat the worst case".into(),
        Err(fault) => fault,
    };
    Err(Error::internal(format_args!("the simplex method on the witness of {}: {fault}", claim.id)))
}

/// Solves the witness's program from its start, and checks that the pivots walk the graph as the rule allows.
fn run(
    polytope: &Polytope,
    (rule, simplex_rule): (Rule, shadows_simplex::Rule),
    witness: &Witness,
) -> Result<Pivots, Box<dyn std::error::Error>> {
    let objective = Objective::maximize(
        witness.objective.to_ints().into_iter().map(Rational::from_integer).collect(),
    );
    let program = LinearProgram::from_constraints(&polytope.to_constraints(), objective);
    let options = Options::new(simplex_rule).with_denominator(polytope.denominator().clone());
    let solution =
        solve(&program, &options.with_start(polytope.point(witness.path[0])).with_trace())?;
    let trace = solution.trace.ok_or("it found no feasible point")?;
    let path: Option<Vec<usize>> =
        trace.vertices().map(|point| polytope.find_vertex(point)).collect();
    let path = path.ok_or("it visited a point that is no vertex")?;
    replay(polytope, rule, &witness.objective, None, &path)?;
    let pivots = solution.pivots;
    Ok(Pivots { nondegenerate: pivots.nondegenerate, degenerate: pivots.degenerate })
}

#[cfg(test)]
mod tests {
    use shadows_geometry::{DEFAULT_BUDGET, Description};
    use shadows_monotone_path::worst_case;

    use super::*;

    #[test]
    fn pivots_that_beat_an_exact_worst_case_are_caught() {
        let square = Description::from_lattice_points(&[[0, 0], [0, 1], [1, 0], [1, 1]]);
        let (square, claim) = (Polytope::new(&square).unwrap(), Claim::of_paper("shadow").unwrap());
        let mut outcome = worst_case(&square, claim.measure, DEFAULT_BUDGET).unwrap();
        assert_eq!(on_witness(&claim, &square, &outcome).unwrap().unwrap().nondegenerate, 2);
        outcome.value = 1;
        assert!(on_witness(&claim, &square, &outcome).unwrap_err().to_string().contains("beat"));
    }
}
