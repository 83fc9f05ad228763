//! The classical rule of greatest improvement: the rule of Lemma 3.3, measured over all objectives.

use super::greatest_improvement::GreatestImprovement;
use super::{Definition, Scope};
use crate::search::Capped;
use crate::symmetry::Invariance;

pub const DEFINITION: Definition = Definition {
    name: "greedy",
    applies_to: |_| true,
    scope: Scope::All,
    invariance: Invariance::Affine,
    walk: |request| request.walk(&GreatestImprovement),
    search: |polytope, job| job.explore(&Capped::new(polytope, &GreatestImprovement)),
    all_choices: None,
};
