//! One walk on the graph, for one objective.

use std::cmp::Ordering;

use shadows_geometry::{Polytope, Scalar, Vector};

use crate::audit::audit;
use crate::orientation::monotone_distances;
use crate::rules::leg::{Leg, flag, whole};
use crate::rules::lexicographic::Orders;
use crate::rules::two_phase::{nearest_wall, varying_axes};
use crate::rules::{facet_flag, half_integral};
use crate::skeleton::{Skeleton, farthest, heights};
use crate::{Rule, Sigma};

/// A stretch of a walk in which the steps are chosen in one way. Vectors have `n` coordinates.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Steps that improve the objective, with no auxiliary vector.
    Plain,
    /// Phase 1 of `two-phase`: steps that improve this signed coordinate, whatever the objective does.
    Approach(Vector),
    /// A shadow leg with this auxiliary vector `w`.
    Leg(Vector),
}

/// A path on the graph that a rule has taken.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Walk {
    /// The vertices, from the start to an optimum.
    pub path: Vec<usize>,
    /// The stages in order, each with its number of steps, which may be zero.
    pub stages: Vec<(Stage, usize)>,
    /// The objective that was maximised. It is `x_σ` when the rule is about that.
    pub objective: Vector,
    /// The `σ` that the rule was given or has chosen.
    pub sigma: Option<Sigma>,
    /// Whether a perturbation had to break a tie.
    pub(crate) tied: bool,
}

impl Walk {
    /// The number of steps.
    pub fn length(&self) -> usize {
        self.path.len() - 1
    }
}

/// Why there is no walk, or why a given path is none.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WalkError {
    /// A vector has the wrong length.
    #[error("{what} has {found} entries, but the polytope has {expected} coordinates")]
    Length {
        /// Which vector.
        what: &'static str,
        /// Its length.
        found: usize,
        /// `n`.
        expected: usize,
    },
    /// `σ` repeats or skips a coordinate.
    #[error(
        "sigma must name each coordinate once, counting from 1, with a minus sign for downward"
    )]
    NotAPermutation,
    /// The rule cannot run without `σ`.
    #[error("the rule lex-start needs sigma")]
    NeedsSigma,
    /// The start is not the number of a vertex.
    #[error("the start is not a vertex")]
    NoSuchVertex,
    /// `lex-start` was started elsewhere than at this vertex.
    #[error("the rule lex-start starts only at the x_sigma-maximal vertex")]
    WrongStart(usize),
    /// `half-integral` was run on a wider polytope.
    #[error("the rule half-integral needs k <= 2")]
    NotHalfIntegral,
    /// A path breaks its rule at this step, counting from 1.
    #[error("step {0} {1}")]
    BadStep(usize, &'static str),
}

/// Walks by `rule` to an optimum of `objective`, which has `n` coordinates and need not be generic.
///
/// With no `start`, it takes the first of the worst starts. Where the rule leaves the neighbour open, it
/// takes the lexicographically least. Slopes tie as they would after adding `ε e_1 + ε² e_2 + …`.
/// `greatest-improvement` maximises `x_σ` if it is given `sigma`, and `nearest-lex` always does.
pub fn walk(
    polytope: &Polytope,
    rule: Rule,
    objective: &Vector,
    sigma: Option<&Sigma>,
    start: Option<usize>,
) -> Result<Walk, WalkError> {
    check_input(polytope, rule, objective, sigma)?;
    let from = |start| follow(polytope, rule, objective, sigma, &[start]);
    match (start, rule, sigma) {
        (Some(start), ..) => from(start),
        (None, Rule::Shortest, _) => {
            from(farthest(&monotone_distances(&Skeleton::new(polytope), objective)).0)
        }
        (None, Rule::LexStart, Some(sigma)) => from(lex_maximum(polytope, sigma)),
        (None, ..) => (1..polytope.vertex_count()).try_fold(from(0)?, |worst, start| {
            from(start).map(|walk| if walk.length() > worst.length() { walk } else { worst })
        }),
    }
}

/// Checks that `path` is a whole walk that `rule` allows, with any choice where the rule leaves one.
pub fn replay(
    polytope: &Polytope,
    rule: Rule,
    objective: &Vector,
    sigma: Option<&Sigma>,
    path: &[usize],
) -> Result<Walk, WalkError> {
    check_input(polytope, rule, objective, sigma)?;
    let walk = follow(polytope, rule, objective, sigma, path)?;
    match (0..=path.len().max(walk.length())).find(|&step| path.get(step) != walk.path.get(step)) {
        Some(step) => Err(WalkError::BadStep(step, "is not one that the rule takes")),
        None => Ok(walk),
    }
}

fn check_input(
    polytope: &Polytope,
    rule: Rule,
    objective: &Vector,
    sigma: Option<&Sigma>,
) -> Result<(), WalkError> {
    let expected = polytope.ambient_dim();
    let lengths = [
        ("the objective", objective.dim()),
        ("sigma", sigma.map_or(expected, |sigma| sigma.0.len())),
    ];
    match lengths.into_iter().find(|&(_, found)| found != expected) {
        Some((what, found)) => Err(WalkError::Length { what, found, expected }),
        None if rule.measure().applies_to(polytope) => Ok(()),
        None => Err(WalkError::NotHalfIntegral),
    }
}

fn lex_maximum(polytope: &Polytope, sigma: &Sigma) -> usize {
    let height = heights(polytope.lattice_points(), &sigma.objective(polytope));
    (0..height.len()).max_by_key(|&v| &height[v]).unwrap_or(0)
}

/// Walks from the first vertex of `guide`, and makes the guide's choices wherever the rule allows them.
pub(crate) fn follow(
    polytope: &Polytope,
    rule: Rule,
    objective: &Vector,
    sigma: Option<&Sigma>,
    guide: &[usize],
) -> Result<Walk, WalkError> {
    let n = polytope.ambient_dim();
    let start = guide
        .first()
        .copied()
        .filter(|&v| v < polytope.vertex_count())
        .ok_or(WalkError::NoSuchVertex)?;
    let sigma = match rule {
        Rule::LexStart | Rule::GreatestImprovement => sigma.cloned(),
        Rule::NearestLex => Some(Sigma::completing(&Orders::new(polytope).nearest(start), n)),
        _ => None,
    };
    let objective = match (rule, &sigma) {
        (Rule::GreatestImprovement | Rule::NearestLex, Some(sigma)) => sigma.objective(polytope),
        _ => objective.clone(),
    };
    let mut walker = Walker {
        polytope,
        guide,
        height: heights(polytope.lattice_points(), &objective),
        walk: Walk {
            path: vec![start],
            stages: Vec::new(),
            objective,
            sigma: sigma.clone(),
            tied: false,
        },
    };
    let legs = match rule {
        Rule::Shortest => walker.shortest(),
        Rule::GreatestImprovement | Rule::NearestLex => walker.greatest_improvement(),
        Rule::LatticeShadow => facet_flag::lattice_shadow(polytope, start),
        Rule::Level => facet_flag::level(polytope, start),
        Rule::TwoPhase => walker.phase_one(),
        Rule::HalfIntegral => walker.keep_support(),
        Rule::LexStart => {
            let sigma = sigma.ok_or(WalkError::NeedsSigma)?;
            let top = lex_maximum(polytope, &sigma);
            if start != top {
                return Err(WalkError::WrongStart(top));
            }
            flag(polytope, sigma.0.iter().map(|signed| signed.vector(n)))
        }
    };
    walker.climb(&legs);
    audit(polytope, &walker.walk)?;
    Ok(walker.walk)
}

/// A walk under way. Each rule's opening returns the legs that remain, the outermost first.
struct Walker<'a> {
    polytope: &'a Polytope,
    guide: &'a [usize],
    height: Vec<Scalar>,
    walk: Walk,
}

impl Walker<'_> {
    fn here(&self) -> usize {
        self.walk.path[self.walk.length()]
    }

    /// Takes a step of the guide's if it is among `allowed`, and else the least, until none is allowed.
    fn stage(&mut self, stage: Stage, mut allowed: impl FnMut(&mut Self, usize) -> Vec<usize>) {
        let before = self.walk.length();
        loop {
            let allowed = allowed(self, self.here());
            let guided = self.guide.get(self.walk.path.len()).filter(|next| allowed.contains(next));
            let Some(&next) = guided.or(allowed.first()) else { break };
            self.walk.path.push(next);
        }
        self.walk.stages.push((stage, self.walk.length() - before));
    }

    fn improving(&self, v: usize, among: &[usize]) -> Vec<usize> {
        among.iter().copied().filter(|&u| self.height[u] > self.height[v]).collect()
    }

    fn shortest(&mut self) -> Vec<Leg> {
        let graph = self.polytope.graph();
        let distance = monotone_distances(&Skeleton::new(self.polytope), &self.walk.objective);
        self.stage(Stage::Plain, |walker, v| {
            walker
                .improving(v, graph.neighbours(v))
                .into_iter()
                .filter(|&u| distance[u] < distance[v])
                .collect()
        });
        Vec::new()
    }

    fn greatest_improvement(&mut self) -> Vec<Leg> {
        let graph = self.polytope.graph();
        self.stage(Stage::Plain, |walker, v| {
            let best = walker
                .improving(v, graph.neighbours(v))
                .into_iter()
                .max_by_key(|&u| (&walker.height[u], u));
            best.into_iter().collect()
        });
        Vec::new()
    }

    fn keep_support(&mut self) -> Vec<Leg> {
        self.stage(Stage::Plain, |walker, v| {
            walker.improving(v, &half_integral::agreeing(walker.polytope, v))
        });
        vec![half_integral::last_leg(self.polytope, self.here())]
    }

    fn phase_one(&mut self) -> Vec<Leg> {
        let polytope = self.polytope;
        let (mut face, mut legs, mut chosen) = (whole(polytope), Vec::new(), Vec::new());
        while let Some(signed) = nearest_wall(polytope, &varying_axes(polytope, &face), self.here())
        {
            let leg = Leg::leaving(polytope, face, signed);
            self.stage(Stage::Approach(leg.auxiliary.negated()), |_, v| {
                leg.below(polytope, v).collect()
            });
            face = leg.bottom();
            legs.push(leg);
            chosen.push(signed);
        }
        self.walk.sigma = Some(Sigma::completing(&chosen, polytope.ambient_dim()));
        legs
    }

    fn climb(&mut self, legs: &[Leg]) {
        let polytope = self.polytope;
        let objective = polytope.project(&self.walk.objective);
        for leg in legs.iter().rev() {
            self.stage(Stage::Leg(leg.auxiliary.clone()), |walker, v| {
                let steepest = leg
                    .ascents(polytope, v)
                    .into_iter()
                    .max_by(|a, b| walker.sign(&objective, &a.lead_over(b)));
                walker.improving(v, steepest.map(|ascent| ascent.to).as_slice())
            });
        }
    }

    /// The sign of `form` at the perturbed objective.
    fn sign(&mut self, objective: &Vector, form: &Vector) -> Ordering {
        form.dot(objective).sign().then_with(|| {
            self.walk.tied = true;
            form.leading().map_or(Ordering::Equal, |j| form.entry(j).sign())
        })
    }
}
