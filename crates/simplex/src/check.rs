//! Checks an outcome against the program with plain fractions, and with no code of the method.

use num_traits::{Signed, Zero};
use shadows_geometry::{Interval, LinearProgram, Rational, Sense};

use crate::{End, Multiplier, Outcome, Source};

/// Why the proof of an [`Outcome`] fails.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Flaw {
    /// A vector has the wrong length, or an index is out of range.
    #[error("the proof does not fit the program's rows and variables")]
    Shape,
    /// The point breaks this constraint.
    #[error("the point violates {0}")]
    PointInfeasible(String),
    /// The ray leaves the region through this constraint.
    #[error("the ray runs into {0}")]
    RayBlocked(String),
    /// The objective does not improve along the ray.
    #[error("the ray does not improve the objective")]
    RayNotImproving,
    /// This constraint has a negative multiplier, or one on an infinite end.
    #[error("the multiplier of {0} is not allowed")]
    Multiplier(String),
    /// The weighted constraints do not sum to the objective, or to zero for a Farkas vector.
    #[error("the multipliers sum to the wrong vector")]
    WrongSum,
    /// The stated optimum, the point's value and the dual's value are not all equal.
    #[error("the primal and dual values differ from the optimum")]
    Gap,
    /// The Farkas vector sums to an inequality that is true.
    #[error("the multipliers give no contradiction")]
    NoContradiction,
}

impl Outcome {
    /// Confirms that this is the outcome of `program`.
    ///
    /// # Errors
    ///
    /// The first flaw in the proof.
    pub fn check(&self, program: &LinearProgram) -> Result<(), Flaw> {
        let (n, objective) = (program.variables.len(), &program.objective);
        let mut terms = program.rows.iter().flat_map(|row| &row.terms);
        require(objective.coefficients.len() == n && terms.all(|term| term.0 < n), Flaw::Shape)?;
        let upward = |x: &Rational| if objective.sense == Sense::Maximize { x.clone() } else { -x };
        let c: Vec<Rational> = objective.coefficients.iter().map(upward).collect();
        match self {
            Self::Optimal { value, point, dual } => {
                check_point(program, point)?;
                let (normal, rhs) = combine(program, dual)?;
                require(normal == c, Flaw::WrongSum)?;
                let stated = upward(&(value - &objective.constant));
                require(dot(&c, point) == stated && rhs == stated, Flaw::Gap)
            }
            Self::Infeasible { farkas } => {
                let (normal, rhs) = combine(program, farkas)?;
                require(normal.iter().all(Zero::is_zero), Flaw::WrongSum)?;
                require(rhs.is_negative(), Flaw::NoContradiction)
            }
            Self::Unbounded { point, ray } => {
                check_point(program, point)?;
                check_ray(program, ray)?;
                require(dot(&c, ray).is_positive(), Flaw::RayNotImproving)
            }
        }
    }
}

fn require(condition: bool, flaw: Flaw) -> Result<(), Flaw> {
    if condition { Ok(()) } else { Err(flaw) }
}

fn dot(a: &[Rational], b: &[Rational]) -> Rational {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The first variable or row whose value at `x` breaks its range.
fn first_broken(
    program: &LinearProgram,
    x: &[Rational],
    breaks: impl Fn(&Rational, &Interval) -> bool,
) -> Option<String> {
    let variable = program.variables.iter().zip(x).position(|(v, x)| breaks(x, &v.range));
    let row = program.rows.iter().position(|row| {
        let terms = row.terms.iter().filter(|(j, _)| !x[*j].is_zero());
        breaks(&terms.map(|(j, a)| a * &x[*j]).sum(), &row.range)
    });
    variable.map(Source::Variable).or(row.map(Source::Row)).map(|source| source.describe(program))
}

fn check_point(program: &LinearProgram, point: &[Rational]) -> Result<(), Flaw> {
    require(point.len() == program.variables.len(), Flaw::Shape)?;
    let broken = first_broken(program, point, |x, Interval { lower, upper }| {
        lower.as_ref().is_some_and(|lower| x < lower) || upper.as_ref().is_some_and(|up| x > up)
    });
    broken.map_or(Ok(()), |name| Err(Flaw::PointInfeasible(name)))
}

fn check_ray(program: &LinearProgram, ray: &[Rational]) -> Result<(), Flaw> {
    require(ray.len() == program.variables.len(), Flaw::Shape)?;
    let broken = first_broken(program, ray, |x, Interval { lower, upper }| {
        (lower.is_some() && x.is_negative()) || (upper.is_some() && x.is_positive())
    });
    broken.map_or(Ok(()), |name| Err(Flaw::RayBlocked(name)))
}

/// The inequality `normal · x ≤ rhs` that the multipliers derive.
fn combine(
    program: &LinearProgram,
    multipliers: &[Multiplier],
) -> Result<(Vec<Rational>, Rational), Flaw> {
    let mut normal = vec![Rational::zero(); program.variables.len()];
    let mut rhs = Rational::zero();
    for Multiplier { side, weight } in multipliers {
        let range = match side.source {
            Source::Variable(j) => program.variables.get(j).map(|variable| &variable.range),
            Source::Row(i) => program.rows.get(i).map(|row| &row.range),
        };
        let Interval { lower, upper } = range.ok_or(Flaw::Shape)?;
        let (limit, signed) = match side.end {
            End::Lower => (lower, -weight),
            End::Upper => (upper, weight.clone()),
        };
        let limit = limit.as_ref().filter(|_| !weight.is_negative());
        rhs += &signed * limit.ok_or_else(|| Flaw::Multiplier(side.source.describe(program)))?;
        match side.source {
            Source::Variable(j) => normal[j] += signed,
            Source::Row(i) => {
                program.rows[i].terms.iter().for_each(|(j, a)| normal[*j] += a * &signed);
            }
        }
    }
    Ok((normal, rhs))
}
