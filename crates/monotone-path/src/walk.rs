//! One walk on the graph, for one objective.

use shadows_geometry::{Polytope, Vector};

use crate::pivot::flag::Flag;
use crate::walker::Walker;
use crate::{Choices, Fault, PivotRule, Rule, Sigma, pivot};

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
    /// The rows of `A_B`, on all `n` coordinates, where the rule was free to choose them.
    pub basis: Option<Vec<Vector>>,
    /// Which turn it took, from 0, each time that a rule of the user's offered several.
    pub choices: Vec<usize>,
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
    /// The start is not among the rule's [`starts`](PivotRule::starts).
    #[error("the rule does not start at this vertex")]
    NotAStart,
    /// `half-integral` was run on a wider polytope.
    #[error("the rule half-integral needs k <= 2")]
    NotHalfIntegral,
    /// The rule may not make the choice that it was given.
    #[error("{0}")]
    BadChoice(&'static str),
    /// A path breaks its rule at this step, counting from 1.
    #[error("step {0} {1}")]
    BadStep(usize, &'static str),
    /// The rule itself is at fault.
    #[error(transparent)]
    FaultyRule(#[from] Fault),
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
    Request { polytope, objective, sigma, basis: None, path: start.as_slice(), choices: &[] }
        .walk_named(rule)
}

/// Checks that `path` is a whole walk that `rule` allows, with any choice where the rule leaves one.
pub fn replay(
    polytope: &Polytope,
    rule: Rule,
    objective: &Vector,
    sigma: Option<&Sigma>,
    path: &[usize],
) -> Result<Walk, WalkError> {
    let request = Request { polytope, objective, sigma, basis: None, path, choices: &[] };
    request.retraced(request.walk_named(rule)?)
}

/// [`walk`] with given choices, such as those of a witness under [`Choices::All`].
///
/// `lattice-shadow` and `level` take a `basis`, and start where its facets meet. `two-phase` takes the
/// coordinates of `sigma` in order. Where the rule leaves the neighbour open, it follows `path`, which may be
/// empty, or the start alone.
pub fn walk_choosing(
    polytope: &Polytope,
    rule: Rule,
    objective: &Vector,
    (basis, sigma): (Option<&[Vector]>, Option<&Sigma>),
    path: &[usize],
) -> Result<Walk, WalkError> {
    let request = Request { polytope, objective, sigma, basis, path, choices: &[] };
    request.check(rule.measure().applies_to(polytope))?;
    let walk = (rule.definition_under(Choices::All).walk)(&request)?;
    // Coordinates that are constant on their face may stand anywhere in `σ`, and add no leg.
    let legs = |sigma: &Sigma| -> Vec<Vector> {
        let legs = Flag::new(polytope, &sigma.0).legs;
        legs.iter().flat_map(|leg| leg.outward()).map(|leg| leg.auxiliary.clone()).collect()
    };
    if sigma.zip(walk.sigma.as_ref()).is_some_and(|(given, taken)| legs(given) != legs(taken)) {
        return Err(WalkError::BadChoice(
            "a coordinate of sigma is not nearest to its wall when its turn comes",
        ));
    }
    Ok(walk)
}

/// [`walk`] for a rule of your own. Of several turns, it takes the first that is allowed.
pub fn walk_by(
    polytope: &Polytope,
    rule: &impl PivotRule,
    objective: &Vector,
    start: Option<usize>,
) -> Result<Walk, WalkError> {
    let request = Request {
        polytope,
        objective,
        sigma: None,
        basis: None,
        path: start.as_slice(),
        choices: &[],
    };
    request.check(true)?;
    request.walk(rule)
}

/// [`replay`] for a rule of your own, with the [`choices`](Walk::choices) of its turns.
pub fn replay_by(
    polytope: &Polytope,
    rule: &impl PivotRule,
    objective: &Vector,
    path: &[usize],
    choices: &[usize],
) -> Result<Walk, WalkError> {
    let request = Request { polytope, objective, sigma: None, basis: None, path, choices };
    request.check(true)?;
    request.retraced(request.walk(rule)?)
}

/// A walk to be made.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub polytope: &'a Polytope,
    pub objective: &'a Vector,
    pub sigma: Option<&'a Sigma>,
    pub basis: Option<&'a [Vector]>,
    /// The start, if it is given, and the steps to take wherever the rule allows them.
    pub path: &'a [usize],
    /// The turns to take wherever the rule allows them.
    pub choices: &'a [usize],
}

impl Request<'_> {
    pub fn walk(&self, rule: &impl PivotRule) -> Result<Walk, WalkError> {
        let starts = pivot::starts(rule, self.polytope)?;
        self.longest(starts.iter().copied(), |request, start| match (&starts[..], self.sigma) {
            _ if starts.contains(&start) => Walker::new(request, start).run(rule),
            (&[top], Some(_)) => Err(WalkError::WrongStart(top)),
            _ => Err(WalkError::NotAStart),
        })
    }

    /// The walk from the given start, or else the first longest of those from `starts`.
    pub fn longest(
        &self,
        starts: impl IntoIterator<Item = usize>,
        from: impl Fn(&Request, usize) -> Result<Walk, WalkError>,
    ) -> Result<Walk, WalkError> {
        match self.path.first() {
            Some(&start) => from(self, start),
            None => {
                let mut walks =
                    starts.into_iter().map(|v| from(&Request { path: &[v], ..*self }, v));
                let first = walks.next().ok_or(Fault::BadStart)??;
                walks.try_fold(first, |worst, walk| {
                    walk.map(|walk| if walk.length() > worst.length() { walk } else { worst })
                })
            }
        }
    }

    fn walk_named(&self, rule: Rule) -> Result<Walk, WalkError> {
        self.check(rule.measure().applies_to(self.polytope))?;
        (rule.definition().walk)(self)
    }

    fn check(&self, rule_applies: bool) -> Result<(), WalkError> {
        let expected = self.polytope.ambient_dim();
        let lengths = [
            ("the objective", self.objective.dim()),
            ("sigma", self.sigma.map_or(expected, |sigma| sigma.0.len())),
        ];
        match lengths.into_iter().find(|&(_, found)| found != expected) {
            Some((what, found)) => Err(WalkError::Length { what, found, expected }),
            None if !rule_applies => Err(WalkError::NotHalfIntegral),
            None if self.path.first() >= Some(&self.polytope.vertex_count()) => {
                Err(WalkError::NoSuchVertex)
            }
            None => Ok(()),
        }
    }

    /// `walk`, if it is the path that was asked for.
    fn retraced(&self, walk: Walk) -> Result<Walk, WalkError> {
        let differs = |&step: &usize| self.path.get(step) != walk.path.get(step);
        match (0..=walk.path.len()).find(differs) {
            Some(0) => Err(WalkError::NoSuchVertex),
            Some(step) => Err(WalkError::BadStep(step, "is not one that the rule takes")),
            None => Ok(walk),
        }
    }
}
