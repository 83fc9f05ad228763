//! The simplex method on a witness, for the theorems that speak of real pivots.

use anyhow::{Context, Result};
use shadows_geometry::{LinearProgram, Objective, Polytope, Rational};
use shadows_monotone_path::{Rule, Witness, replay};
use shadows_simplex::{Options, Rule as PivotRule, solve};

use crate::record::Pivots;

/// The rule on the graph and in the simplex method, for the claims that are about both.
pub fn rules_of(claim: &str) -> Option<(Rule, PivotRule)> {
    match claim {
        "shadow" => Some((Rule::LatticeShadow, PivotRule::LatticeShadow)),
        "two-phase" => Some((Rule::TwoPhase, PivotRule::TwoPhase)),
        "half-support" => Some((Rule::HalfIntegral, PivotRule::HalfIntegral)),
        _ => None,
    }
}

/// Solves the witness's program from its start, and checks that the pivots walk the graph as the rule allows.
pub fn run(
    polytope: &Polytope,
    (rule, pivot_rule): (Rule, PivotRule),
    witness: &Witness,
) -> Result<Pivots> {
    let objective = Objective::maximize(
        witness.objective.to_ints().into_iter().map(Rational::from_integer).collect(),
    );
    let program = LinearProgram::from_constraints(&polytope.to_constraints(), objective);
    let options = Options::new(pivot_rule).with_denominator(polytope.denominator().clone());
    let solution =
        solve(&program, &options.with_start(polytope.point(witness.path[0])).with_trace())?;
    let trace = solution.trace.context("it found no feasible point")?;
    let path: Option<Vec<usize>> =
        trace.vertices().map(|point| polytope.find_vertex(point)).collect();
    replay(
        polytope,
        rule,
        &witness.objective,
        None,
        &path.context("it visited a point that is no vertex")?,
    )?;
    Ok(Pivots {
        nondegenerate: solution.pivots.nondegenerate,
        degenerate: solution.pivots.degenerate,
    })
}
