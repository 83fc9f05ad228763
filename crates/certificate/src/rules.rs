//! Replays a path against the rules that are made of shadow legs and plain improving steps.

use std::cmp::Reverse;

use itertools::Itertools;
use num_traits::Signed;
use shadows_geometry::{Int, Rational};

use crate::frame::Frame;
use crate::lexicographic::{self, Axis};
use crate::polytope::{Edge, Polytope, Vertex};
use crate::vector::{Vector, along_axis, difference, dot, eliminate, negated, sum};
use crate::{Fault, VerifyError, cone, facets};

/// A path of edges, and how much of it the rule has accounted for.
pub(crate) struct Replay<'a> {
    polytope: &'a Polytope,
    frame: &'a Frame,
    objective: &'a [Int],
    path: &'a [Vertex],
    steps: usize,
    /// The objective is zero on these vectors, and the path acts as if it were positive.
    ties: Vec<Vector>,
}

type Verdict = Result<(), VerifyError>;

impl<'a> Replay<'a> {
    pub(crate) fn new(
        polytope: &'a Polytope,
        frame: &'a Frame,
        objective: &'a [Int],
        path: &'a [Vertex],
    ) -> Self {
        Self { polytope, frame, objective, path, steps: 0, ties: Vec::new() }
    }

    /// Definition 2.6: one leg with `w = −Σ A_B`.
    pub(crate) fn lattice_shadow(mut self, chosen: Option<&[Vector]>) -> Verdict {
        let basis = facets::basis_at(self.polytope, self.here(), &self.frame.projection, chosen)?;
        let w = basis.iter().fold(vec![Int::ZERO; self.n()], |w, a| difference(&w, a));
        self.leg(&[], &w)?;
        self.finish()
    }

    /// The proof of Theorem 1.3: outward along the flag of `A_B`.
    pub(crate) fn level(mut self, chosen: Option<&[Vector]>) -> Verdict {
        let basis = facets::basis_at(self.polytope, self.here(), &self.frame.projection, chosen)?;
        self.leave_flag(&basis)?;
        self.finish()
    }

    /// The proof of Theorem 1.6: outward along the flag of `σ`.
    pub(crate) fn lex_start(mut self, sigma: &[Axis]) -> Verdict {
        if self.polytope.generators(self.here()).any(|g| lexicographic::rises(sigma, &g)) {
            return Err(Fault::Hypothesis("the start is not the x_σ-maximal vertex".into()).into());
        }
        self.leave_flag(&sigma.iter().map(|axis| axis.vector(self.n())).collect_vec())?;
        self.finish()
    }

    /// Theorem 1.7: push one coordinate after another to its nearer side of the box, and then
    /// leave the flag that this builds. Where several are equally near, `order` chooses if it is given.
    pub(crate) fn two_phase(mut self, order: Option<&[Axis]>) -> Verdict {
        let mut flag: Vec<Vector> = Vec::new();
        loop {
            // To choose a coordinate that is constant on the face would move nothing.
            let steps =
                self.polytope.generators(self.here()).filter(|g| within(&flag, g)).collect_vec();
            let varies = |j: &usize| steps.iter().any(|step| !step[*j].is_zero());
            let offset = |j| self.frame.off_middle(&self.here().point, j);
            let Some(nearest) =
                (0..self.n()).filter(varies).min_by_key(|&j| Reverse(offset(j).abs()))
            else {
                break;
            };
            let mut chosen = order
                .into_iter()
                .flatten()
                .map(|axis| (axis.0.unsigned_abs() - 1, axis.0.signum()));
            let first = (nearest, if offset(nearest).is_negative() { -1 } else { 1 });
            let (j, sign) = chosen.find(|(j, _)| varies(j)).unwrap_or(first);
            if offset(j) * sign != offset(nearest).abs() {
                let demand =
                    format!("takes a coordinate as near to a wall as coordinate {}", nearest + 1);
                return Err(self.breach(&demand).into());
            }
            let verb = if sign < 0 { "lowers" } else { "raises" };
            let direction = along_axis(self.n(), j, sign);
            let demand = format!("{verb} coordinate {} and keeps those chosen before it", j + 1);
            while self.plain_step(&flag, &direction, &demand)? {}
            flag.push(direction);
        }
        self.leave_flag(&flag)?;
        self.finish()
    }

    /// The proof of Theorem 1.1: improve while the vertex `v` can keep its support, and then walk
    /// one leg with `w = −v`.
    pub(crate) fn half_integral(mut self) -> Verdict {
        if self.frame.k > Int::from(2) {
            return Err(Fault::Hypothesis(format!("k = {} is above 2", self.frame.k)).into());
        }
        let demand = "improves without changing a coordinate that is off the middle";
        while self.plain_step(&self.support(), self.objective, demand)? {}
        let support = self.support();
        let level = |g: &Vector| within(&support, g) && dot(self.objective, g).is_zero();
        self.decline(self.polytope.generators(self.here()).filter(level));
        let v = support.iter().fold(vec![Int::ZERO; self.n()], |v, axis| sum(&v, axis));
        self.leg(&[], &negated(&v))?;
        self.finish()
    }

    /// Lemma 3.3: always to the neighbour that is greatest in the order of `σ`.
    pub(crate) fn greatest_improvement(self, sigma: &[Axis]) -> Verdict {
        if !lexicographic::induces(self.objective, sigma, &self.frame.k) {
            let reason = "the objective is not x_σ for any α ≥ 2k + 1";
            return Err(Fault::Hypothesis(reason.into()).into());
        }
        self.edge_rule(|_, _| Some(Int::ONE.into()))
    }

    /// Always along the edge with the largest `c·e / weight`. The function gives the square of a weight,
    /// from the edge's start and its step, so that Euclidean lengths stay rational.
    pub(crate) fn edge_rule(
        mut self,
        square: impl Fn(&[Int], &[Int]) -> Option<Rational>,
    ) -> Verdict {
        self.climb(|_| true, square)?;
        self.finish()
    }

    /// Definition 2.5: one leg from the only `w`-minimal vertex.
    pub(crate) fn shadow_rule(mut self, w: &[Int]) -> Verdict {
        if !self.polytope.generators(self.here()).all(|g| dot(w, &g).is_positive()) {
            return Err(
                Fault::Hypothesis("the start is not the only w-minimal vertex".into()).into()
            );
        }
        self.leg(&[], w)?;
        self.finish()
    }

    fn n(&self) -> usize {
        self.polytope.ambient_dim()
    }

    fn here(&self) -> &'a Vertex {
        &self.path[self.steps]
    }

    fn next_step(&self) -> Option<Vector> {
        self.path.get(self.steps + 1).map(|next| difference(&next.point, &self.here().point))
    }

    /// A unit vector, pointing outward, for each coordinate that is off the middle of the box.
    fn support(&self) -> Vec<Vector> {
        let signs =
            (0..self.n()).map(|j| (j, self.frame.off_middle(&self.here().point, j).signum()));
        signs.filter(|(_, s)| !s.is_zero()).map(|(j, s)| along_axis(self.n(), j, s)).collect()
    }

    /// Each normal cuts a face out of the one before. The legs run from the innermost face outward.
    fn leave_flag(&mut self, normals: &[Vector]) -> Verdict {
        (0..normals.len()).rev().try_for_each(|i| self.leg(&normals[..i], &negated(&normals[i])))
    }

    /// A shadow walk with auxiliary vector `w`, for as long as the best slope is positive.
    fn leg(&mut self, face: &[Vector], w: &[Int]) -> Verdict {
        let climbs = |e: &[Int]| within(face, e) && dot(w, e).is_positive();
        self.climb(climbs, |_, e| Some(dot(w, e).pow(2).into()))
    }

    /// Takes the steepest of the `allowed` edges, for as long as that improves.
    fn climb(
        &mut self,
        allowed: impl Fn(&[Int]) -> bool,
        square_weight: impl Fn(&[Int], &[Int]) -> Option<Rational>,
    ) -> Verdict {
        let c = self.objective;
        loop {
            let edges =
                self.polytope.edges(self.here(), |e| allowed(e) && !dot(c, e).is_negative())?;
            let square_slope = |Edge { step, .. }: &Edge| {
                Some(Rational::from(dot(c, step).pow(2)) / square_weight(&self.here().point, step)?)
            };
            let lack =
                || Fault::Hypothesis(format!("an edge after {} steps has no weight", self.steps));
            let slopes =
                edges.iter().map(square_slope).collect::<Option<Vec<_>>>().ok_or_else(lack)?;
            let steepest = (0..edges.len()).max_set_by_key(|&i| &slopes[i]);
            let steepest = steepest.into_iter().map(|i| &edges[i]).collect_vec();
            if steepest.first().is_none_or(|edge| dot(c, &edge.step).is_zero()) {
                self.decline(steepest.iter().map(|edge| edge.step.clone()));
                return Ok(());
            }
            let taken = self.step_along(&steepest)?;
            let rivals = steepest.iter().map(|edge| &edge.step).filter(|&e| *e != taken);
            // Among equally steep edges, the weights are in proportion to the gains.
            self.ties.extend(rivals.map(|e| eliminate(&dot(c, e), &taken, &dot(c, &taken), e)));
        }
    }

    /// If `direction` can rise within the face, the next step must do that. Returns whether it can.
    fn plain_step(
        &mut self,
        face: &[Vector],
        direction: &[Int],
        demand: &str,
    ) -> Result<bool, Fault> {
        let allowed = |step: Vector| within(face, &step) && dot(direction, &step).is_positive();
        if !self.polytope.generators(self.here()).any(allowed) {
            return Ok(false);
        }
        if !self.next_step().is_some_and(allowed) {
            return Err(self.breach(demand));
        }
        self.steps += 1;
        Ok(true)
    }

    /// The next step must be one of the `allowed` edges, of which there is at least one.
    fn step_along(&mut self, allowed: &[&Edge]) -> Result<Vector, Fault> {
        let step = self.next_step().filter(|step| allowed.iter().any(|edge| edge.step == *step));
        let Some(step) = step else {
            let unscaled = |x: &Int| Rational::new(x.clone(), self.polytope.scale.clone());
            let end = allowed[0].end.point.iter().map(unscaled).join(", ");
            return Err(self.breach(&format!("goes to ({end})")));
        };
        self.steps += 1;
        Ok(step)
    }

    /// The path passes over these level steps. At its end that is no tie: a perturbation that
    /// takes one of them only walks further.
    fn decline(&mut self, steps: impl Iterator<Item = Vector>) {
        if self.next_step().is_some() {
            self.ties.extend(steps.map(|step| negated(&step)));
        }
    }

    fn breach(&self, demand: &str) -> Fault {
        Fault::BreaksRule { step: self.steps + 1, demand: demand.into() }
    }

    /// The measures range over generic objectives, so one perturbation must explain all the ties.
    fn finish(self) -> Verdict {
        if self.next_step().is_some() {
            return Err(self.breach("has stopped").into());
        }
        if cone::is_pointed(&self.ties)? { Ok(()) } else { Err(Fault::Ties.into()) }
    }
}

/// Whether a step from a vertex of the face with these normals stays in it.
fn within(face: &[Vector], step: &[Int]) -> bool {
    face.iter().all(|normal| dot(normal, step).is_zero())
}
