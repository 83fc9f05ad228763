//! What a hunt brings back. The independent checker has accepted each.

use std::cmp::Reverse;

use itertools::Itertools;
use serde_json::json;
use shadows_certificate::{Certificate, Proof};
use shadows_extremal::{Example, Find};
use shadows_geometry::{DEFAULT_BUDGET, Description, Int, Polytope};

use super::stored;
use super::target::Target;
use crate::claim::{Claim, Verdict};
use crate::error::{Error, Result};
use crate::profile::{SCHEMA, Witness, stored_points};

/// A claim about facets or vertices needs the hull of a construction, and gets one up to this size.
const MOST_VERTICES: usize = 5000;

/// A polytope with a long path, and the checker's word for it.
#[derive(Debug)]
#[non_exhaustive]
pub struct CertifiedFind {
    /// The polytope and the path.
    pub certificate: Certificate,
    /// What the checker has confirmed.
    pub proof: Proof,
    /// Whether the polytope is proved to have no longer path.
    pub exact: bool,
    /// The number of vertices. It is unknown for a construction, which needs no hull.
    pub vertices: Option<usize>,
    /// The bound of the hunt's claim, if it has one.
    pub bound: Option<Int>,
    /// The verdict on that claim. A search can break a claim, but never uphold it.
    pub verdict: Option<Verdict>,
}

/// How a value stands to its bound: the greater, the nearer to breaking it.
type Rank = (Int, usize);

fn rank(value: usize, bound: Option<&Int>) -> Rank {
    (Int::from(value) - bound.unwrap_or(&Int::ZERO), value)
}

impl CertifiedFind {
    pub(super) fn of_search(target: &Target, find: &Find) -> Result<Self> {
        let Find { polytope, witness, exact, .. } = find;
        let (witness, points) = (Witness::new(polytope, witness), stored_points(polytope));
        let certificate =
            witness.certificate(&target.id, (target.measure, target.choices), &points);
        let bound = target.claim.as_ref().map_or(Ok(None), |claim| claim.upper_bound(polytope))?;
        let confirmed =
            Self::confirm(target, certificate.expect("a hunt's measure has paths"), bound);
        let confirmed = confirmed.map_err(|fault| {
            let evidence =
                json!({"schema": SCHEMA, "name": target.id, "points": points, "witness": witness});
            Error::internal(format_args!("the certificate of the hunt: {fault}"))
                .with_evidence(evidence)
        })?;
        Ok(Self { exact: *exact, vertices: Some(polytope.vertex_count()), ..confirmed })
    }

    /// The best of `examples` that the checker accepts, if that is better than `rival`.
    pub(super) fn beating(
        target: &Target,
        examples: &[Example],
        rival: Option<&Self>,
    ) -> Option<Self> {
        Self::above(target, examples, rival.map(|it| rank(it.proof.length, it.bound.as_ref())))
    }

    /// The best of `examples` that the checker accepts, if that breaks the claim.
    pub(super) fn breaking_claim(target: &Target, examples: &[Example]) -> Option<Self> {
        target
            .claim
            .as_ref()
            .and_then(|_| Self::above(target, examples, Some((Int::ZERO, usize::MAX))))
    }

    fn above(target: &Target, examples: &[Example], to_beat: Option<Rank>) -> Option<Self> {
        let with_bound = |example| match target.claim.as_ref() {
            Some(claim) => Some((example, Some(bound_on(claim, example)?))),
            None => Some((example, None)),
        };
        let rank_of =
            |(example, bound): &(&Example, Option<Int>)| rank(example.length(), bound.as_ref());
        let better =
            examples.iter().filter_map(with_bound).filter(|it| Some(rank_of(it)) > to_beat);
        better.sorted_by_key(|it| Reverse(rank_of(it))).find_map(|(example, bound)| {
            Self::confirm(target, stored::certificate(&target.id, example), bound).ok()
        })
    }

    fn confirm(
        target: &Target,
        certificate: Certificate,
        bound: Option<Int>,
    ) -> Result<Self, String> {
        let proof = certificate.verify().map_err(|error| error.to_string())?;
        if (proof.dim, proof.ambient_dim) != (target.d, target.d) || proof.k > Int::from(target.k) {
            return Err("the polytope has another dimension, or leaves the box".into());
        }
        let verdict = target.claim.as_ref().map(|claim| {
            let is_broken = |bound: &Int| Int::from(proof.length) > *bound;
            let verdict = |bound| {
                if is_broken(bound) { claim.verdict_if_broken() } else { Verdict::Inconclusive }
            };
            bound.as_ref().map_or(Verdict::NotApplicable, verdict)
        });
        Ok(Self { certificate, proof, exact: false, vertices: None, bound, verdict })
    }
}

/// The bound on an example, if the claim applies and its bound is within reach.
fn bound_on(claim: &Claim, example: &Example) -> Option<Int> {
    let polytope = if claim.depends_on_box_alone() {
        simplex(example.ambient_dim(), example.width().try_into().ok()?)
    } else {
        example.polytope(MOST_VERTICES, DEFAULT_BUDGET / 10)
    };
    claim.upper_bound(&polytope?).ok()?
}

/// It stands in for any polytope with the same `d` and `k`.
fn simplex(d: usize, k: i64) -> Option<Polytope> {
    let corner = |axis| (0..d).map(|j| if j == axis { k } else { 0 }).collect_vec();
    Polytope::new(&Description::from_lattice_points(&(0..=d).map(corner).collect_vec())).ok()
}
