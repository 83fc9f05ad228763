//! Lemma 3.3: always to the neighbour with the largest objective value.
//!
//! The lemma and the measure are about the objectives `x_σ` only. A walk takes any objective.

use shadows_geometry::Polytope;

use super::{Definition, Scope};
use crate::search::lexicographic::longest_over_sigmas;
use crate::symmetry::Invariance;
use crate::walk::Request;
use crate::{Moves, PivotRule, Sigma, Walk, WalkError};

pub const DEFINITION: Definition = Definition {
    name: "greatest-improvement",
    applies_to: |_| true,
    scope: Scope::SigmaObjectives,
    invariance: Invariance::SignedPermutations,
    walk: |request| match request.sigma {
        Some(sigma) => walk_to_top(request, sigma),
        None => request.walk(&GreatestImprovement),
    },
    search: |polytope, job| longest_over_sigmas(polytope, rivals, job),
    all_choices: None,
};

pub(super) struct GreatestImprovement;

impl PivotRule for GreatestImprovement {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn moves(&self, polytope: &Polytope, v: usize, (): &(), moves: &mut Moves<()>) {
        moves.steepest(rivals(polytope, v).iter().map(|&u| (u, 1.into())), ());
    }
}

/// The vertices of which the rule takes the best.
pub(super) fn rivals(polytope: &Polytope, v: usize) -> &[usize] {
    polytope.graph().neighbours(v)
}

/// The walk for `x_σ`, whatever objective was asked for.
pub(super) fn walk_to_top(request: &Request, sigma: &Sigma) -> Result<Walk, WalkError> {
    let objective = &sigma.objective(request.polytope);
    let walk = Request { objective, ..*request }.walk(&GreatestImprovement)?;
    Ok(Walk { sigma: Some(sigma.clone()), ..walk })
}
