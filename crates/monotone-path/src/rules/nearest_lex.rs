//! The second part of Lemma 3.3: greatest improvement for `x_σ`, with the `σ` that is best for the start.

use super::greatest_improvement::{rivals, walk_to_top};
use super::{Definition, Scope};
use crate::Sigma;
use crate::search::lexicographic::{BestSigma, Orders};
use crate::symmetry::Invariance;

pub const DEFINITION: Definition = Definition {
    name: "nearest-lex",
    applies_to: |_| true,
    scope: Scope::SigmaObjectives,
    invariance: Invariance::SignedPermutations,
    walk: |request| {
        let polytope = request.polytope;
        let best = BestSigma(Orders::new(polytope, rivals));
        request.longest(0..polytope.vertex_count(), |request, start| {
            walk_to_top(request, &Sigma::completing(&best.at(start), polytope.ambient_dim()))
        })
    },
    search: |polytope, job| job.explore(&BestSigma(Orders::new(polytope, rivals))),
    all_choices: None,
};
