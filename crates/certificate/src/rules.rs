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
    pub(crate) fn lattice_shadow(mut self) -> Verdict {
        let basis = facets::basis_at(self.polytope, self.here(), &self.frame.projection)?;
        let w = basis.iter().fold(vec![Int::ZERO; self.n()], |w, a| difference(&w, a));
        self.leg(&[], &w)?;
        self.finish()
    }

    /// The proof of Theorem 1.3: outward along the flag of `A_B`.
    pub(crate) fn level(mut self) -> Verdict {
        let basis = facets::basis_at(self.polytope, self.here(), &self.frame.projection)?;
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
    /// leave the flag that this builds.
    pub(crate) fn two_phase(mut self) -> Verdict {
        let mut unchosen = (0..self.n()).collect_vec();
        let mut flag: Vec<Vector> = Vec::new();
        let offset = |vertex, j| self.frame.off_middle(vertex, j);
        while let Some(i) =
            unchosen.iter().position_min_by_key(|&&j| Reverse(offset(self.here(), j).abs()))
        {
            let j = unchosen.remove(i);
            let (sign, verb) =
                if offset(self.here(), j).is_negative() { (-1, "lowers") } else { (1, "raises") };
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
    pub(crate) fn greatest_improvement(mut self, sigma: &[Axis]) -> Verdict {
        if !lexicographic::induces(self.objective, sigma, &self.frame.k) {
            let reason = "the objective is not x_σ for any α ≥ 2k + 1";
            return Err(Fault::Hypothesis(reason.into()).into());
        }
        loop {
            let gain = |step: &[Int]| dot(self.objective, step);
            let edges = self.polytope.edges(self.here(), |step| gain(step).is_positive())?;
            match edges.iter().max_by_key(|edge| gain(&edge.step)) {
                Some(best) => self.step_along(&[best])?,
                None => return self.finish(),
            };
        }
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
        let signs = (0..self.n()).map(|j| (j, self.frame.off_middle(self.here(), j).signum()));
        signs.filter(|(_, s)| !s.is_zero()).map(|(j, s)| along_axis(self.n(), j, s)).collect()
    }

    /// Each normal cuts a face out of the one before. The legs run from the innermost face outward.
    fn leave_flag(&mut self, normals: &[Vector]) -> Verdict {
        (0..normals.len()).rev().try_for_each(|i| self.leg(&normals[..i], &negated(&normals[i])))
    }

    /// A shadow walk with auxiliary vector `w`, for as long as the best slope is positive.
    fn leg(&mut self, face: &[Vector], w: &[Int]) -> Verdict {
        let c = self.objective;
        loop {
            let edges = self.polytope.edges(self.here(), |e| {
                within(face, e) && dot(w, e).is_positive() && !dot(c, e).is_negative()
            })?;
            let slope = |edge: &&Edge| Rational::new(dot(c, &edge.step), dot(w, &edge.step));
            let steepest = edges.iter().max_set_by_key(slope);
            if steepest.first().is_none_or(|edge| dot(c, &edge.step).is_zero()) {
                self.decline(steepest.iter().map(|edge| edge.step.clone()));
                return Ok(());
            }
            let taken = self.step_along(&steepest)?;
            let rivals = steepest.iter().map(|edge| &edge.step).filter(|&e| *e != taken);
            self.ties.extend(rivals.map(|e| eliminate(&dot(w, e), &taken, &dot(w, &taken), e)));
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
