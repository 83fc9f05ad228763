//! Reads a rule at one objective.

use std::cmp::Ordering;
use std::fmt::Debug;

use shadows_geometry::{Scalar, Vector};

use crate::audit::audit;
use crate::coordinates::heights;
use crate::pivot::{Approach, Ascent, Pick, Position, Step, Turn};
use crate::walk::Request;
use crate::{Fault, PivotRule, Sigma, Stage, Walk, WalkError};

/// A walk under way.
pub(crate) struct Walker<'a> {
    request: &'a Request<'a>,
    /// The objective, on the coordinates of the forms.
    projected: Vector,
    height: Vec<Scalar>,
    walk: Walk,
}

impl<'a> Walker<'a> {
    pub fn new(request: &'a Request<'a>, start: usize) -> Self {
        let Request { polytope, objective, .. } = *request;
        let (path, objective) = (vec![start], objective.clone());
        let (stages, sigma, basis, choices, tied) = Default::default();
        Self {
            request,
            projected: polytope.project(&objective),
            height: heights(polytope, &objective),
            walk: Walk { path, stages, objective, sigma, basis, choices, tied },
        }
    }

    /// Follows the rule until it has no move, and audits the walk.
    pub fn run<S: Clone + Debug + Send>(
        mut self,
        rule: &dyn PivotRule<State = S>,
    ) -> Result<Walk, WalkError> {
        let polytope = self.request.polytope;
        let (mut position, mut turns) = (Position::Rule(rule.initial(polytope)), 0);
        loop {
            let mut moves = position.moves(rule, polytope, self.here(), turns)?;
            self.walk.basis = moves.basis.take().or(self.walk.basis.take());
            if self.walk.stages.is_empty()
                && !moves.steps.is_empty()
                && matches!(position, Position::Rule(_))
            {
                self.walk.stages.push((Stage::Plain, 0));
            }
            (position, turns) = if let Some(approach) = moves.approaches.first() {
                (self.approach(approach), 0)
            } else if let Some(next) = self.step(&moves.steps) {
                (next, 0)
            } else if moves.ascents().any(|ascent| self.improves(ascent.to)) {
                return Err(Fault::Stuck(self.here()).into());
            } else if let Some(next) = self.turn(&moves.turns) {
                (next, turns + 1)
            } else {
                audit(polytope, &self.walk)?;
                return Ok(self.walk);
            };
        }
    }

    fn here(&self) -> usize {
        self.walk.path[self.walk.length()]
    }

    fn improves(&self, to: usize) -> bool {
        self.height[to] > self.height[self.here()]
    }

    /// Goes to the requested vertex if it is among `allowed`, and else to the least.
    fn go<T>(&mut self, allowed: impl IntoIterator<Item = (usize, T)>) -> Option<T> {
        let requested = self.request.path.get(self.walk.path.len());
        let (to, rest) = allowed.into_iter().min_by_key(|(to, _)| (Some(to) != requested, *to))?;
        self.walk.path.push(to);
        self.walk.stages.last_mut().into_iter().for_each(|(_, steps)| *steps += 1);
        Some(rest)
    }

    fn step<S: Clone>(&mut self, steps: &[Step<S>]) -> Option<Position<S>> {
        let mut allowed = Vec::new();
        for Step { ascents, pick, forms, next, .. } in steps {
            let mut ascents = &ascents[..];
            if *pick != Pick::Any {
                let steepest = ascents.iter().max_by(|a, b| self.steeper(a, b, *pick));
                ascents = steepest.map_or(&[], std::slice::from_ref);
            }
            if self.allows(forms) {
                allowed
                    .extend(ascents.iter().filter(|e| self.improves(e.to)).map(|e| (e.to, next)));
            }
        }
        self.go(allowed).cloned()
    }

    fn turn<S: Clone>(&mut self, turns: &[Turn<S>]) -> Option<Position<S>> {
        let requested = self.request.choices.get(self.walk.choices.len());
        let allowed = turns.iter().enumerate().filter(|(_, turn)| self.allows(&turn.forms));
        let (choice, turn) = allowed.min_by_key(|(choice, _)| Some(choice) != requested)?;
        self.walk.choices.extend((turns.len() > 1).then_some(choice));
        if let Some(flag) = &turn.flag {
            let n = self.request.polytope.ambient_dim();
            self.walk.sigma = Some(Sigma::completing(&flag.sigma, n));
        }
        if let Position::Leg(leg) = &turn.next {
            self.walk.stages.push((Stage::Leg(leg.auxiliary.clone()), 0));
        }
        Some(turn.next.clone())
    }

    fn approach<S>(&mut self, Approach { flag, signed, next }: &Approach<S>) -> Position<S> {
        let polytope = self.request.polytope;
        let leg = flag.leg(polytope, *signed);
        self.walk.stages.push((Stage::Approach(leg.auxiliary.negated()), 0));
        while self.go(leg.below(polytope, self.here()).map(|u| (u, ()))).is_some() {}
        Position::Rule(next(flag.refined(polytope, *signed, leg)))
    }

    /// A tie forbids nothing. A perturbation could favour an edge that does not improve, and so block those that do.
    fn allows(&mut self, forms: &[Vector]) -> bool {
        let least = forms.iter().map(|form| form.dot(&self.projected).sign()).min();
        self.walk.tied |= least == Some(Ordering::Equal);
        least != Some(Ordering::Less) && forms.iter().all(|form| form.leading().is_some())
    }

    /// How the slopes of two edges compare at the perturbed objective.
    fn steeper(&mut self, a: &Ascent, b: &Ascent, pick: Pick) -> Ordering {
        if pick != Pick::SteepestByRoots {
            return self.sign(&a.lead_over(b));
        }
        a.cmp_by_roots(b, &self.projected).then_with(|| {
            self.walk.tied = true;
            let d = self.projected.dim();
            (0..d)
                .map(|j| a.cmp_by_roots(b, &Vector::unit(d, j)))
                .fold(Ordering::Equal, Ordering::then)
        })
    }

    /// The sign of `form` at the perturbed objective.
    fn sign(&mut self, form: &Vector) -> Ordering {
        form.dot(&self.projected).sign().then_with(|| {
            self.walk.tied = true;
            form.leading().map_or(Ordering::Equal, |j| form.entry(j).sign())
        })
    }
}
