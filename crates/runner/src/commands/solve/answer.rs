//! A solution, with the program that gives its names.

use shadows_geometry::{Int, LinearProgram, Objective, Rational};
use shadows_simplex::{Bound, Outcome, Solution};

pub struct Answer<'a> {
    pub program: &'a LinearProgram,
    pub solution: &'a Solution,
}

impl Answer<'_> {
    pub fn status(&self) -> &'static str {
        match self.solution.outcome {
            Outcome::Optimal { .. } => "optimal",
            Outcome::Infeasible { .. } => "infeasible",
            Outcome::Unbounded { .. } => "unbounded",
        }
    }

    pub fn exceeds(&self, bound: &Bound) -> bool {
        Int::from(self.solution.pivots.nondegenerate) > bound.steps
    }

    pub fn value_at(&self, point: &[Rational]) -> Rational {
        let Objective { coefficients, constant, .. } = &self.program.objective;
        coefficients.iter().zip(point).map(|(c, x)| c * x).sum::<Rational>() + constant
    }
}
