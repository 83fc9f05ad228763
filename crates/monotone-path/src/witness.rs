//! From a search's finding to a replayed walk with a small generic objective.

use std::fmt;

use itertools::Itertools;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde::{Deserialize, Serialize};
use shadows_geometry::{Int, Polytope, Vector};

use crate::coordinates::projected_heights;
use crate::rules::Scope;
use crate::sigma::SignedAxis;
use crate::skeleton::Skeleton;
use crate::walk::Request;
use crate::{Fault, Sigma, Walk, WalkError};

/// A walk that reaches a measure's value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// A generic objective on all `n` coordinates. It has no entries for `diameter`.
    pub objective: Vector,
    /// The vertices, from the start to the optimum.
    pub path: Vec<usize>,
    /// `σ`, for the rules that have one.
    pub sigma: Option<Sigma>,
    /// See [`Walk::basis`].
    pub basis: Option<Vec<Vector>>,
    /// See [`Walk::choices`].
    pub choices: Vec<usize>,
}

impl From<Walk> for Witness {
    fn from(Walk { objective, path, sigma, basis, choices, .. }: Walk) -> Self {
        Self { objective, path, sigma, basis, choices }
    }
}

/// The choices that a walk makes before the objective alone decides it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Opening {
    /// The start, and the steps that were free.
    pub path: Vec<usize>,
    /// The leading coordinates of `σ`.
    pub sigma: Vec<SignedAxis>,
    /// The turns that were free.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<usize>,
}

impl Opening {
    pub fn along(path: Vec<usize>) -> Self {
        Self { path, sigma: Vec::new(), choices: Vec::new() }
    }
}

/// A search's claim that the rule takes at least `length` steps for all objectives near one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Lead {
    pub length: u32,
    opening: Opening,
    /// Projected, in decimal. Empty if the objective is `x_σ`.
    objective: Vec<String>,
}

impl Lead {
    pub fn new(length: u32, opening: &Opening, objective: &Vector) -> Self {
        Self {
            length,
            opening: opening.clone(),
            objective: objective.to_ints().iter().map(Int::to_string).collect(),
        }
    }

    /// For an objective whose ties on edges went to the later vertex.
    pub fn perturbed(skeleton: &Skeleton, length: u32, start: usize, objective: &Vector) -> Self {
        let base: Int = skeleton.largest_entry() * 2 + 1;
        let d = objective.dim();
        let scale = base.pow(d);
        let entries = objective
            .to_ints()
            .into_iter()
            .zip((0..d).rev())
            .map(|(c, power)| c * &scale + base.pow(power));
        Self::new(length, &Opening::along(vec![start]), &entries.collect())
    }

    pub fn lexicographic(length: u32, start: usize, sigma: &[SignedAxis]) -> Self {
        Self {
            length,
            opening: Opening { sigma: sigma.to_vec(), ..Opening::along(vec![start]) },
            objective: Vec::new(),
        }
    }

    /// For a search that found nothing before its budget ran out: any walk is a lower bound.
    pub fn trivial(polytope: &Polytope, start: usize) -> Self {
        Self::new(0, &Opening::along(vec![start]), &Vector::zero(polytope.dim()))
    }

    /// Whether a stored lead has the shape of one from this polytope and such a measure.
    pub fn fits(&self, polytope: &Polytope, scope: Scope) -> bool {
        let Opening { path, sigma, .. } = &self.opening;
        let entries = match scope {
            Scope::All | Scope::SigmaStarts => polytope.dim(),
            Scope::SigmaObjectives => 0,
        };
        self.objective.len() == entries
            && path.iter().max().is_some_and(|&last| last < polytope.vertex_count())
            && sigma.iter().all(|signed| signed.is_among(polytope.ambient_dim()))
            && sigma.iter().map(|signed| signed.axis()).all_unique()
    }

    /// Runs the rule with plain numbers, for a small generic objective that does as well as the lead's.
    pub fn replay(
        &self,
        polytope: &Polytope,
        scope: Scope,
        walk: impl Fn(&Request) -> Result<Walk, WalkError>,
    ) -> Result<Walk, Fault> {
        let Opening { path, sigma, choices } = &self.opening;
        let sigma = Sigma::completing(sigma, polytope.ambient_dim());
        let lost = || Fault::Unconfirmed(format!("no objective gives {self}"));
        let objectives: Box<dyn Iterator<Item = Vector>> = match scope {
            Scope::All | Scope::SigmaStarts => {
                let centre = self.objective.iter().map(|c| c.parse().map_err(|_| lost()));
                let generic =
                    approximations(centre.try_collect()?).filter(|c| is_generic(polytope, c));
                Box::new(generic.map(|c| polytope.lift(&c)))
            }
            Scope::SigmaObjectives => Box::new(std::iter::once(sigma.objective(polytope))),
        };
        for objective in objectives {
            match walk(&Request {
                polytope,
                objective: &objective,
                sigma: Some(&sigma),
                basis: None,
                path,
                choices,
            }) {
                Ok(walk) if !walk.tied && walk.length() >= self.length as usize => return Ok(walk),
                Ok(_) => {}
                Err(WalkError::FaultyRule(fault)) => return Err(fault),
                Err(error) => {
                    let tried = objective.to_ints().into_iter().join(", ");
                    return Err(Fault::Unconfirmed(format!(
                        "replaying {self} with ({tried}): {error}"
                    )));
                }
            }
        }
        Err(lost())
    }
}

impl fmt::Display for Lead {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { length, opening: Opening { path, sigma, .. }, objective } = self;
        write!(
            f,
            "the {length} steps that the search found from vertex {}",
            path.iter().join(" to ")
        )?;
        if !sigma.is_empty() {
            write!(f, ", with sigma {:?}", Sigma(sigma.clone()).entries())?;
        }
        if !objective.is_empty() {
            write!(f, ", near the projected objective ({})", objective.join(", "))?;
        }
        Ok(())
    }
}

fn is_generic(polytope: &Polytope, objective: &Vector) -> bool {
    let height = projected_heights(polytope, objective);
    polytope.graph().edges().all(|(u, v)| height[u] != height[v])
}

/// Integer vectors of growing size whose directions tend to that of `centre`, each shaken to avoid ties.
fn approximations(centre: Vec<Int>) -> impl Iterator<Item = Vector> {
    let size = centre.iter().map(num_traits::Signed::abs).max().unwrap_or_default().max(Int::ONE);
    let most_bits = 4096 + 64 * size.to_string().len();
    let precisions = std::iter::successors(Some(4), |bits| Some(bits + 1 + bits / 6))
        .take_while(move |&bits| bits < most_bits);
    let mut random = ChaCha8Rng::seed_from_u64(0);
    precisions.map(move |bits| {
        let shake_bits = (bits / 3).min(60);
        let mut shake =
            || Int::from(random.next_u64() >> (63 - shake_bits)) - (Int::ONE << shake_bits);
        centre.iter().map(|c| (c << bits) / &size + shake()).collect::<Vector>().primitive()
    })
}
