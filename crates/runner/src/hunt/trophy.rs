//! What a hunt brings back. The independent checker has accepted each.

use std::cmp::Reverse;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use shadows_certificate::{Certificate, Proof};
use shadows_extremal::{Example, Find};
use shadows_geometry::{DEFAULT_BUDGET, Description, Int, Polytope};

use super::{Plan, stored};
use crate::claim::{Claim, Verdict};
use crate::record::{Witness, stored_points};

/// A claim about facets or vertices needs the hull of a construction, and gets one up to this size.
const MOST_VERTICES: usize = 5000;

pub struct Trophy {
    pub certificate: Certificate,
    pub proof: Proof,
    /// Whether the polytope is proved to have no longer path.
    pub exact: bool,
    /// Unknown for a construction, which needs no hull.
    pub vertices: Option<usize>,
    /// The bound of the plan's claim, if it has one.
    pub bound: Option<Int>,
}

/// How a value stands to its bound: the greater, the nearer to breaking it.
type Rank = (Int, usize);

fn rank(value: usize, bound: Option<&Int>) -> Rank {
    (Int::from(value) - bound.unwrap_or(&Int::ZERO), value)
}

impl Trophy {
    pub fn of_find(plan: &Plan, find: &Find) -> Result<Self> {
        let Find { polytope, witness, exact, .. } = find;
        let certificate = Witness::new(polytope, witness).certificate(
            &plan.id(),
            plan.measure,
            &stored_points(polytope),
        )?;
        let proof = check(plan, &certificate)
            .context("internal check failed: the certificate of the hunt")?;
        let bound = plan.claim.as_ref().map_or(Ok(None), |claim| claim.bound(polytope))?;
        Ok(Self {
            certificate,
            proof,
            exact: *exact,
            vertices: Some(polytope.vertex_count()),
            bound,
        })
    }

    /// The best of `examples` that the checker accepts, if that is better than `rival`.
    pub fn of_constructions(
        plan: &Plan,
        examples: &[Example],
        rival: Option<&Self>,
    ) -> Option<Self> {
        Self::above(
            plan,
            examples,
            rival.map(|rival| rank(rival.proof.length, rival.bound.as_ref())),
        )
    }

    /// The best of `examples` that the checker accepts, if that breaks the plan's claim.
    pub fn breaking_claim(plan: &Plan, examples: &[Example]) -> Option<Self> {
        plan.claim.as_ref().and_then(|_| Self::above(plan, examples, Some((Int::ZERO, usize::MAX))))
    }

    fn above(plan: &Plan, examples: &[Example], to_beat: Option<Rank>) -> Option<Self> {
        let with_bound = |example| match &plan.claim {
            Some(claim) => Some((example, Some(bound_on(claim, example)?))),
            None => Some((example, None)),
        };
        let rank_of =
            |(example, bound): &(&Example, Option<Int>)| rank(example.length(), bound.as_ref());
        let better = examples
            .iter()
            .filter_map(with_bound)
            .filter(|candidate| Some(rank_of(candidate)) > to_beat);
        better.sorted_by_key(|candidate| Reverse(rank_of(candidate))).find_map(
            |(example, bound)| {
                let certificate = stored::certificate(&plan.id(), example);
                let proof = check(plan, &certificate).ok()?;
                Some(Self { certificate, proof, exact: false, vertices: None, bound })
            },
        )
    }

    pub fn breaks_claim(&self, plan: &Plan) -> bool {
        plan.claim.iter().any(|claim| self.verdict(claim).is_counterexample())
    }

    /// A search can break a claim, but never uphold it.
    pub fn verdict(&self, claim: &Claim) -> Verdict {
        let verdict = |bound| claim.verdict(bound, self.proof.length as u128, false);
        self.bound.as_ref().map_or(Verdict::NotApplicable, verdict)
    }
}

fn check(plan: &Plan, certificate: &Certificate) -> Result<Proof> {
    let proof = certificate.verify()?;
    ensure!(
        (proof.dim, proof.ambient_dim) == (plan.d, plan.d) && proof.k <= Int::from(plan.k),
        "the polytope has another dimension, or leaves the box"
    );
    Ok(proof)
}

/// The bound on an example, if the claim applies and its bound is within reach.
fn bound_on(claim: &Claim, example: &Example) -> Option<Int> {
    let polytope = if claim.depends_on_box_alone() {
        simplex(example.ambient_dim(), example.width().try_into().ok()?)
    } else {
        example.polytope(MOST_VERTICES, DEFAULT_BUDGET / 10)
    };
    claim.bound(&polytope?).ok()?
}

/// It stands in for any polytope with the same `d` and `k`.
fn simplex(d: usize, k: i64) -> Option<Polytope> {
    let corner = |axis| (0..d).map(|j| if j == axis { k } else { 0 }).collect_vec();
    Polytope::new(&Description::from_lattice_points(&(0..=d).map(corner).collect_vec())).ok()
}
