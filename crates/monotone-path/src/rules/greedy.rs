//! The classical rule of greatest improvement: the rule of Lemma 3.3, measured over all objectives.

use super::greatest_improvement::GreatestImprovement;
use super::{Definition, Scope};
use crate::search::longest_walk;
use crate::symmetry::Invariance;

pub const DEFINITION: Definition = Definition {
    name: "greedy",
    applies_to: |_| true,
    scope: Scope::All,
    invariance: Invariance::Affine,
    walk: |request| request.walk(&GreatestImprovement),
    search: |polytope, job| longest_walk(polytope, &GreatestImprovement, job),
    all_choices: None,
};
