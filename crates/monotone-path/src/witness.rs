//! From a search's finding to a replayed walk with a small generic objective.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use serde::{Deserialize, Serialize};
use shadows_geometry::{Int, Polytope, Vector};

use crate::sigma::SignedAxis;
use crate::skeleton::heights;
use crate::walk::follow;
use crate::{MeasureError, Rule, Sigma, Walk};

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
}

impl From<Walk> for Witness {
    fn from(walk: Walk) -> Self {
        Self { objective: walk.objective, path: walk.path, sigma: walk.sigma }
    }
}

/// The choices that a walk makes before the objective alone decides it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Opening {
    /// The start, and the steps that were free.
    pub path: Vec<usize>,
    /// The leading coordinates of `σ`.
    pub sigma: Vec<SignedAxis>,
}

impl Opening {
    pub fn at(path: Vec<usize>) -> Self {
        Self { path, sigma: Vec::new() }
    }
}

/// A search's claim that the rule takes at least `length` steps for all objectives near one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Lead {
    pub length: u32,
    opening: Opening,
    /// Projected, in decimal.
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
    pub fn perturbed(polytope: &Polytope, length: u32, start: usize, objective: &Vector) -> Self {
        let base: Int = polytope.k() * 2 + 1;
        let d = polytope.dim();
        let scale = base.pow(d);
        let entries = objective
            .to_ints()
            .into_iter()
            .zip((0..d).rev())
            .map(|(c, power)| c * &scale + base.pow(power));
        Self::new(length, &Opening::at(vec![start]), &entries.collect())
    }

    pub fn lexicographic(length: u32, start: usize, sigma: &[SignedAxis]) -> Self {
        Self {
            length,
            opening: Opening { path: vec![start], sigma: sigma.to_vec() },
            objective: Vec::new(),
        }
    }

    /// For a search that found nothing before its budget ran out: any walk is a lower bound.
    pub fn trivial(polytope: &Polytope) -> Self {
        // The last vertex is maximal for the identity permutation, so every rule may start there.
        Self::new(0, &Opening::at(vec![polytope.vertex_count() - 1]), &Vector::zero(polytope.dim()))
    }

    /// Runs the rule with plain numbers, for a small generic objective that does as well as the lead's.
    pub fn replay(&self, polytope: &Polytope, rule: Rule) -> Result<Walk, MeasureError> {
        let n = polytope.ambient_dim();
        let sigma = Sigma::completing(&self.opening.sigma, n);
        let run = |objective: &Vector| {
            follow(polytope, rule, objective, Some(&sigma), &self.opening.path)
        };
        let long_enough = |walk: &Walk| !walk.tied && walk.length() >= self.length as usize;
        let lost = || {
            MeasureError::Inconsistent(format!(
                "no objective gives the {} steps that the search found",
                self.length
            ))
        };
        if matches!(rule, Rule::GreatestImprovement | Rule::NearestLex) {
            return Some(run(&Vector::zero(n))?).filter(long_enough).ok_or_else(lost);
        }
        let centre: Vec<Int> = self
            .objective
            .iter()
            .map(|c| c.parse().map_err(|_| lost()))
            .collect::<Result<_, _>>()?;
        for objective in approximations(centre).filter(|c| is_generic(polytope, c)) {
            let walk = run(&polytope.lift(&objective))?;
            if long_enough(&walk) {
                return Ok(walk);
            }
        }
        Err(lost())
    }
}

fn is_generic(polytope: &Polytope, objective: &Vector) -> bool {
    let height = heights(polytope.projected_points(), objective);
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
