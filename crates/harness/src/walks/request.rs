//! A walk as the user asks for it.

use shadows_geometry::{Objective, Polytope, Rational, Sense, Vector, primitive};
use shadows_monotone_path::{Rule, ShadowRule, Sigma, Walk, WalkError, walk, walk_by};

use super::itinerary::Itinerary;
use super::own::OwnRule;
use crate::error::ErrorKind::Request;
use crate::error::{Error, OrFail, Result, ensure};
use crate::input;
use crate::text::{abridged, counted, whole_tuple};

/// What chooses the steps.
#[derive(Clone, Debug)]
pub enum Steering {
    /// A rule by its name.
    Named(Rule),
    /// One shadow leg with this vector, from the vertex that minimises it.
    Auxiliary(Vec<Rational>),
    /// A rule of the user's.
    Own(OwnRule),
}

/// One walk. Its vectors are in the user's coordinates.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WalkRequest {
    /// What chooses the steps.
    pub steering: Steering,
    /// What to maximise, in place of the input's own objective.
    pub objective: Option<Vec<Rational>>,
    /// The first vertex, or else the one with the longest walk.
    pub start: Option<Vec<Rational>>,
    /// For `lex-start` and `greatest-improvement`.
    pub sigma: Option<Sigma>,
}

/// The `given` objective, which is maximised, or else the input's `own`.
pub fn stated_objective(
    given: Option<&[Rational]>,
    name: &str,
    own: Option<&Objective>,
) -> Result<Objective> {
    let stated = given.map(|it| Objective::maximize(it.to_vec())).or_else(|| own.cloned());
    let advice = "give one, as in --objective 1,-2,3";
    stated.or_fail(Request, format_args!("{name} states no objective; {advice}"))
}

/// The shortest whole vector that is to be maximised.
pub fn improving_direction(objective: &Objective) -> Vector {
    let direction = Vector::from(primitive(&objective.coefficients));
    if objective.sense == Sense::Maximize { direction } else { direction.negated() }
}

/// Signed coordinates from 1, the most significant first.
pub fn sigma(entries: &[Rational]) -> Result<Sigma> {
    let whole = |x: &Rational| i64::try_from(x.numer()).ok().filter(|_| x.is_integer());
    let entries: Option<Vec<i64>> = entries.iter().map(whole).collect();
    Ok(Sigma::new(&entries.ok_or(WalkError::NotAPermutation)?)?)
}

impl WalkRequest {
    /// From the worst start, for the input's own objective.
    pub fn new(steering: Steering) -> Self {
        Self { steering, objective: None, start: None, sigma: None }
    }

    fn rule(&self) -> Option<Rule> {
        if let Steering::Named(rule) = self.steering { Some(rule) } else { None }
    }

    fn rule_name(&self) -> &'static str {
        match &self.steering {
            Steering::Named(rule) => rule.name(),
            Steering::Auxiliary(_) => "shadow-rule",
            Steering::Own(rule) => rule.name(),
        }
    }

    fn maximises_x_sigma(&self) -> bool {
        self.rule() == Some(Rule::NearestLex)
            || (self.rule() == Some(Rule::GreatestImprovement) && self.sigma.is_some())
    }

    /// The objective for the input `name`, or `None` for a rule that brings its own. This needs no hull.
    pub fn objective_for(&self, name: &str, own: Option<&Objective>) -> Result<Option<Objective>> {
        ensure!(
            self.rule() != Some(Rule::LexStart) || self.sigma.is_some(),
            Request,
            "the rule lex-start needs --sigma, the signed coordinates from the most significant, as in --sigma 2,-1,3"
        );
        let stated = || stated_objective(self.objective.as_deref(), name, own);
        (!self.maximises_x_sigma()).then(stated).transpose()
    }

    /// A notice for each of its parts that the rule does not use.
    pub fn unused(&self) -> impl Iterator<Item = String> {
        let rule = self.rule_name();
        let takes_sigma = matches!(self.rule(), Some(Rule::LexStart | Rule::GreatestImprovement));
        let objective = (self.objective.is_some() && self.maximises_x_sigma())
            .then(|| format!("--objective is not used: here the rule {rule} maximises x_sigma"));
        let sigma = (self.sigma.is_some() && !takes_sigma)
            .then(|| format!("--sigma is not used: the rule {rule} takes none"));
        objective.into_iter().chain(sigma)
    }

    /// Walks on `polytope`, with what [`objective_for`](Self::objective_for) gave.
    pub fn walk(
        &self,
        name: &str,
        polytope: &Polytope,
        objective: Option<Objective>,
    ) -> Result<Itinerary> {
        input::check_room(polytope)?;
        let n = polytope.ambient_dim();
        self.check_lengths(n)?;
        let start = self.start.as_ref().map(|point| vertex_at(polytope, point)).transpose()?;
        let upward = objective.as_ref().map_or_else(|| Vector::zero(n), improving_direction);
        let walk = self.steer(polytope, &upward, start)?;
        Ok(Itinerary::new(name, self.rule_name(), polytope, objective, walk))
    }

    fn check_lengths(&self, n: usize) -> Result<()> {
        let auxiliary = if let Steering::Auxiliary(w) = &self.steering { Some(w) } else { None };
        let lengths = [
            ("--objective", self.objective.as_ref().map(Vec::len)),
            ("--start", self.start.as_ref().map(Vec::len)),
            ("--auxiliary", auxiliary.map(Vec::len)),
            ("--sigma", self.sigma.as_ref().map(|sigma| sigma.entries().len())),
        ];
        lengths.into_iter().try_for_each(|(flag, length)| {
            let (length, expected) = (length.unwrap_or(n), counted(n, "coordinate"));
            let found = format!("{length} {}", if length == 1 { "entry" } else { "entries" });
            ensure!(length == n, Request, "{flag} has {found}, but the polytope has {expected}");
            Ok(())
        })
    }

    fn steer(&self, polytope: &Polytope, upward: &Vector, start: Option<usize>) -> Result<Walk> {
        let walk = match &self.steering {
            Steering::Named(rule) => walk(polytope, *rule, upward, self.sigma.as_ref(), start),
            Steering::Own(rule) => rule.walk(polytope, upward, start),
            Steering::Auxiliary(w) => {
                let rule = ShadowRule::from_minimum(polytope, primitive(w).into());
                let rule =
                    rule.or_fail(Request, "--auxiliary must be least at one vertex alone")?;
                walk_by(polytope, &rule, upward, start)
            }
        };
        walk.map_err(|error| {
            let message = match error {
                WalkError::NotAStart if matches!(self.steering, Steering::Auxiliary(_)) => {
                    "--auxiliary is not least at --start; leave --start out".into()
                }
                WalkError::WrongStart(top) => format!(
                    "{error}, which is {}; give that as --start, or leave --start out",
                    whole_tuple(polytope.point(top))
                ),
                WalkError::NotHalfIntegral => {
                    format!("{error}, and here k is {}", abridged(polytope.k()))
                }
                _ => return error.into(),
            };
            Error::new(Request, message)
        })
    }
}

fn vertex_at(polytope: &Polytope, point: &[Rational]) -> Result<usize> {
    polytope.find_vertex(point).ok_or_else(|| {
        let square_distance = |vertex: &Vec<Rational>| -> Rational {
            vertex.iter().zip(point).map(|(x, y)| (x - y) * (x - y)).sum()
        };
        let vertices = (0..polytope.vertex_count()).map(|v| polytope.point(v));
        let nearest = whole_tuple(vertices.min_by_key(square_distance).unwrap_or_default());
        let start = whole_tuple(point);
        let cause = format!("the start {start} is not a vertex; the nearest vertex is {nearest}");
        Error::new(Request, cause)
    })
}
