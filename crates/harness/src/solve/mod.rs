//! A linear program from any input, and its answer by the simplex method.

mod json;

use std::borrow::Cow;

use num_traits::{Signed, Zero};
use shadows_formats::Entry;
use shadows_geometry::{Description, Int, LinearProgram, Objective, Rational, Sense};
use shadows_simplex::{Bound, Options, Outcome, Rule, Solution, solve_unless_cancelled};

use crate::error::ErrorKind::{Cancelled, Input, Internal, Request};
use crate::error::{Error, OrFail, Result, ensure};
use crate::input;
use crate::settings::Budget;
use crate::sink::Sink;

/// What the simplex method is run on.
#[derive(Clone, Copy, Debug)]
pub enum Problem<'a> {
    /// What a file states. An LP keeps the user's names.
    Entry(&'a Entry),
    /// A region, with its own objective if it has one. Points give way to the facets of their hull.
    Region(&'a Description, Option<&'a Objective>),
}

/// A solution, with the program that gives its names.
#[derive(Debug)]
#[non_exhaustive]
pub struct Answer<'a> {
    /// The program that was solved.
    pub program: Cow<'a, LinearProgram>,
    /// What the method has found and checked.
    pub solution: Solution,
    /// What was done otherwise than the user may expect.
    pub notices: Vec<String>,
}

/// The simplex method's rule of this name.
pub fn simplex_rule(name: &str) -> Result<Rule> {
    let known = Rule::ALL.iter().map(|rule| rule.name()).collect::<Vec<_>>().join(", ");
    Rule::from_name(name)
        .or_fail(Request, format_args!("unknown rule {name:?}; the rules are {known}"))
}

/// `q` as a multiple of every vertex that is integral.
pub fn denominator(q: Rational) -> Result<Int> {
    ensure!(q.is_integer() && q.is_positive(), Request, "expected a positive whole number");
    Ok(q.to_integer())
}

/// Maximises `objective`, or else optimises the problem's own, within the memory limit.
pub fn solve<'a>(
    problem: Problem<'a>,
    objective: Option<Vec<Rational>>,
    mut options: Options,
    sink: &dyn Sink,
) -> Result<Answer<'a>> {
    let own = match problem {
        Problem::Entry(entry) => entry.objective(),
        Problem::Region(_, own) => own,
    };
    let is_turned = objective.is_some() && own.is_some_and(|own| own.sense == Sense::Minimize);
    let given = objective.map(Objective::maximize);
    let mut on = |region: &Description, given: Option<Objective>| {
        program_on(region, given.or_else(|| own.cloned()), &mut options, sink).map(Cow::Owned)
    };
    let program = match problem {
        Problem::Region(region, _) => on(region, given)?,
        Problem::Entry(entry) => match (entry.program(), given) {
            (Some(program), None) => Cow::Borrowed(program),
            (Some(it), Some(objective)) => Cow::Owned(LinearProgram { objective, ..it.clone() }),
            (None, given) => on(&*entry.description()?, given)?,
        },
    };
    options.memory.get_or_insert(Budget::default().limits().memory);
    let solution = solve_unless_cancelled(&program, &options, &|| sink.cancelled())?;

    let turned = is_turned
        .then(|| "--objective is maximised, though the file's own objective is minimised".into());
    let (asked, ran) = (options.rule, solution.rule);
    let replaced = (ran != asked).then(|| {
        format!("{asked} needs a bounding box and the region is unbounded, so {ran} ran instead")
    });
    Ok(Answer { program, solution, notices: turned.into_iter().chain(replaced).collect() })
}

/// The hull of a list of points also tells the denominator, which the theorems' bounds need.
fn program_on(
    region: &Description,
    objective: Option<Objective>,
    options: &mut Options,
    sink: &dyn Sink,
) -> Result<LinearProgram> {
    let expected = region.ambient_dim();
    let advice =
        format_args!("it has no objective; give one of length {expected} with --objective");
    let objective = objective.or_fail(Input, advice)?;
    let found = objective.coefficients.len();
    if found != expected {
        return Err(shadows_simplex::Error::ObjectiveLength { expected, found }.into());
    }
    let rows = match region {
        Description::Constraints { rows, .. } => Cow::Borrowed(rows),
        Description::Points { rays, .. } => {
            let is_bounded = rays.iter().flatten().all(Zero::is_zero);
            let advice = "`solve` takes an unbounded region only by its inequalities";
            ensure!(is_bounded, Input, "it lists rays, and {advice}");
            let polytope = input::watched_hull(region, Budget::default(), sink)?;
            polytope.check_constraints().map_err(|error| Error::new(Input, error))?;
            options.denominator.get_or_insert_with(|| polytope.denominator().clone());
            Cow::Owned(polytope.to_constraints())
        }
    };
    Ok(LinearProgram::from_constraints(&rows, objective))
}

impl From<shadows_simplex::Error> for Error {
    fn from(error: shadows_simplex::Error) -> Self {
        match error {
            shadows_simplex::Error::Unproven(_) => {
                let advice = "This is a bug; the file and the command line show it again";
                Self::new(Internal, format_args!("{error}. {advice}"))
            }
            shadows_simplex::Error::Cancelled => Self::new(Cancelled, error),
            _ => Self::new(Input, error),
        }
    }
}

impl Answer<'_> {
    /// `optimal`, `infeasible` or `unbounded`.
    pub fn status(&self) -> &'static str {
        match self.solution.outcome {
            Outcome::Optimal { .. } => "optimal",
            Outcome::Infeasible { .. } => "infeasible",
            Outcome::Unbounded { .. } => "unbounded",
        }
    }

    /// Whether the rule took more pivots than its theorem allows.
    pub fn exceeds_bound(&self) -> bool {
        let exceeds = |bound: &Bound| Int::from(self.solution.pivots.nondegenerate) > bound.steps;
        self.solution.bound.as_ref().is_ok_and(exceeds)
    }
}
