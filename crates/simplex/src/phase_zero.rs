//! From the constraints to a first vertex.

use itertools::Itertools;
use num_traits::{Signed, Zero};
use shadows_geometry::memory::rational_bytes;
use shadows_geometry::{LinearProgram, Rational};

use crate::Error;
use crate::dictionary::{Dictionary, Domain};
use crate::form::Var;
use crate::number::{Quotient, Z};
use crate::pricing::Pricing;
use crate::system::System;

/// A weighted sum of slacks that is negative wherever the non-basic constraints hold.
pub(crate) struct Contradiction(pub Vec<(Var, Z)>);

/// Whether the constraints so far can all hold.
type Feasibility = Result<(), Contradiction>;

/// Makes a largest independent set of equations non-basic.
pub(crate) fn solve_equations(dictionary: &mut Dictionary) -> Result<Feasibility, Error> {
    let equations = (0..dictionary.len()).filter(|&var| dictionary.domains[var] == Domain::Zero);
    let mut left = equations.filter(|&var| dictionary.rows[var].is_some()).collect_vec();
    // Short rows and short columns first keep the dictionary sparse.
    while let Some(at) = left.iter().position_min_by_key(|&&var| dictionary.row(var).terms.len()) {
        let equation = left.remove(at);
        let mut lengths = vec![0_usize; dictionary.len()];
        let terms = dictionary.rows.iter().flatten().flat_map(|row| &row.terms);
        terms.for_each(|term| lengths[term.0] += 1);

        let row = dictionary.row(equation);
        let entering = (row.terms.iter().map(|term| term.0))
            .filter(|&var| dictionary.domains[var] != Domain::Zero)
            .min_by_key(|&var| (dictionary.domains[var] != Domain::Free, lengths[var]));
        match entering {
            Some(entering) => dictionary.pivot(entering, equation)?,
            None if row.constant.is_zero() => {}
            None => {
                let sign = if row.constant.is_negative() { Z::ONE } else { -&Z::ONE };
                return Ok(Err(Contradiction(vec![(equation, sign)])));
            }
        }
    }
    Ok(Ok(()))
}

/// Makes the coordinates with no bound basic, and drops the columns that can never enter.
///
/// Returns a basis of the lines in the region. The walk stays in one slice across them.
pub(crate) fn pin_coordinates(
    system: &System,
    dictionary: &mut Dictionary,
) -> Result<Vec<Vec<Rational>>, Error> {
    dictionary.drop_columns(Domain::Zero)?;
    let mut lines = Vec::new();
    for var in system.coordinates.iter().map(|coordinate| coordinate.var) {
        if dictionary.domains[var] != Domain::Free || dictionary.rows[var].is_some() {
            continue;
        }
        // Moving to the nearest constraint, up or down, crosses none, so those that hold go on holding.
        let distances = dictionary.slack_rows().filter_map(|(slack, row)| {
            Some((Quotient(row.constant.abs(), row.rate(var)?.abs()), slack))
        });
        match distances.min() {
            Some((_, slack)) => dictionary.pivot(var, slack)?,
            None => {
                let line = system.direction(dictionary, var);
                dictionary.meter.hold(line.iter().map(rational_bytes).sum())?;
                lines.push(line);
            }
        }
    }
    dictionary.drop_columns(Domain::Free)?;
    Ok(lines)
}

/// Raises the sum of the negative slacks, and lets no other slack turn negative.
pub(crate) fn find_vertex(
    system: &System,
    dictionary: &mut Dictionary,
    pivots: &mut u64,
) -> Result<Feasibility, Error> {
    let mut violated = Vec::new();
    let mut sum = dictionary.sum(&violated);
    loop {
        let negative = dictionary.slack_rows().filter(|(_, row)| row.constant.is_negative());
        let negative = negative.map(|(var, _)| var).collect_vec();
        if negative.is_empty() {
            return Ok(Ok(()));
        }
        if negative != violated {
            violated = negative;
            sum = dictionary.sum(&violated);
            dictionary.relax();
        }
        let Some(entering) = Pricing::Dantzig.entering(system, dictionary, &sum) else {
            return Ok(Err(Contradiction(violated.into_iter().map(|var| (var, Z::ONE)).collect())));
        };
        dictionary.pivot(entering, leaving(dictionary, &violated, entering))?;
        sum.substitute(entering, dictionary.row(entering));
        *pivots += 1;
    }
}

/// The first blocker, unless every violated slack that rises has reached zero by then.
fn leaving(dictionary: &Dictionary, violated: &[Var], entering: Var) -> Var {
    let step_to_zero = |var: Var| {
        let row = dictionary.row(var);
        row.rate(entering).map(|rate| (Quotient(row.constant.abs(), rate.abs()), var))
    };
    let rises = |&&var: &&Var| dictionary.row(var).rate(entering).is_some_and(Z::is_positive);
    let last = violated.iter().filter(rises).filter_map(|&var| step_to_zero(var)).max();
    let blocker = dictionary.lexicographic_blocker(entering).and_then(step_to_zero);
    let stops = last.into_iter().chain(blocker);
    stops.min_by(|a, b| a.0.cmp(&b.0)).expect("a violated slack rises with their sum").1
}

/// The inequalities that are tight at `start`, which must be feasible.
pub(crate) fn tight_at(
    program: &LinearProgram,
    system: &System,
    start: &[Rational],
) -> Result<Vec<Var>, Error> {
    let mut tight = Vec::new();
    for (var, constraint) in system.constraints.iter().enumerate() {
        let slack = constraint.slack_at(start);
        match constraint.domain {
            Domain::NonNegative if slack.is_zero() => tight.push(var),
            Domain::NonNegative if slack.is_positive() => {}
            Domain::Zero if slack.is_zero() => {}
            _ => return Err(Error::StartInfeasible(constraint.side.source.describe(program))),
        }
    }
    Ok(tight)
}

/// Pivots to the vertex at which the inequalities `tight`, and no others, are tight.
pub(crate) fn move_to(dictionary: &mut Dictionary, tight: &[Var]) -> Result<(), Error> {
    let (basis, _) = dictionary.pivot_to_greedy_basis(tight)?;
    let columns = (0..dictionary.len()).filter(|&var| dictionary.may_enter(var));
    if basis.len() == columns.count() { Ok(()) } else { Err(Error::StartNotVertex) }
}
