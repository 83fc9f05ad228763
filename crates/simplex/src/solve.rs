//! The method from end to end: a first vertex, the rule's walk, the proof.

use itertools::Itertools;
use num_traits::{Signed, Zero};
use shadows_geometry::memory::Meter;
use shadows_geometry::{LinearProgram, Rational, Stage};

use crate::affine_hull::AffineHull;
use crate::bounding_box::BoundingBox;
use crate::phase_zero;
use crate::pricing::Pricing;
use crate::prover::Prover;
use crate::system::System;
use crate::walker::{BasisWalker, Halt};
use crate::{Bound, Error, NoBound, Options, Outcome, PivotCounts};
use crate::{Rule, Solution, Trace};

/// Solves `program` exactly, and checks the outcome against it.
///
/// # Errors
///
/// If the program or the options are malformed, the start is no vertex, a visited vertex
/// contradicts the denominator, or the memory runs out.
/// An infeasible or unbounded program is an [`Outcome`], not an error.
pub fn solve(program: &LinearProgram, options: &Options) -> Result<Solution, Error> {
    solve_unless_cancelled(program, options, &|| false)
}

/// The same, but before each pivot it asks whether it is `cancelled`, and then ends in [`Error::Cancelled`].
pub fn solve_unless_cancelled(
    program: &LinearProgram,
    options: &Options,
    cancelled: &dyn Fn() -> bool,
) -> Result<Solution, Error> {
    validate(program, options)?;
    let system =
        System::new(program, Meter::of(Stage::Simplex, options.memory.unwrap_or(u64::MAX)))?;
    let solution = run(program, &system, options, cancelled)?;
    solution.outcome.check(program)?;
    Ok(solution)
}

fn validate(program: &LinearProgram, options: &Options) -> Result<(), Error> {
    let expected = program.variables.len();
    let found = program.objective.coefficients.len();
    if found != expected {
        return Err(Error::ObjectiveLength { expected, found });
    }
    for row in &program.rows {
        let mut support = row.terms.iter().map(|term| term.0);
        if !support.clone().all_unique() || support.any(|j| j >= expected) {
            return Err(Error::MalformedRow(row.name.clone()));
        }
    }
    if let Some(start) = options.start.as_ref().filter(|start| start.len() != expected) {
        return Err(Error::StartLength { expected, found: start.len() });
    }
    match &options.denominator {
        Some(q) if !q.is_positive() => Err(Error::DenominatorNotPositive(q.clone())),
        _ => Ok(()),
    }
}

fn run(
    program: &LinearProgram,
    system: &System,
    options: &Options,
    cancelled: &dyn Fn() -> bool,
) -> Result<Solution, Error> {
    let start = options.start.as_ref().map(|start| phase_zero::tight_at(program, system, start));
    let start = start.transpose()?;
    let mut dictionary = system.first_dictionary(cancelled)?;
    let mut pivots = PivotCounts::default();

    let mut feasible = phase_zero::solve_equations(&mut dictionary)?;
    let walked = dictionary.fork()?;
    let prover = Prover { system, with_equations: std::mem::replace(&mut dictionary, walked) };
    let lines = phase_zero::pin_coordinates(system, &mut dictionary)?;
    if let Some(tight) = start {
        if !lines.is_empty() {
            return Err(Error::StartNotVertex);
        }
        phase_zero::move_to(&mut dictionary, &tight)?;
    } else if feasible.is_ok() {
        feasible = phase_zero::find_vertex(system, &mut dictionary, &mut pivots.phase_zero)?;
    }
    if let Err(contradiction) = feasible {
        let outcome = Outcome::Infeasible { farkas: prover.farkas(&dictionary, &contradiction) };
        let (rule, bound) = (options.rule, Err(NoBound::Empty));
        return Ok(Solution { outcome, rule, pivots, bound, trace: None });
    }

    let trace = options.trace.then(|| Trace { start: system.point(&dictionary), legs: Vec::new() });
    // A region with a line has no vertex that could contradict a denominator.
    let denominator = options.denominator.as_ref().filter(|_| lines.is_empty());
    let mut walker = BasisWalker { program, system, denominator, dictionary, pivots, trace };
    walker.check_denominator()?;
    let (prepared, bound) = prepare(&mut walker, options, &lines)?;
    let ray = match improving_line(system, lines) {
        Some(line) => Some(line),
        None => prepared.walk(&mut walker)?,
    };

    let point = system.point(&walker.dictionary);
    let outcome = match ray {
        Some(ray) => Outcome::Unbounded { point, ray },
        None => {
            let terms = program.objective.coefficients.iter().zip(&point).map(|(c, x)| c * x);
            let value = terms.sum::<Rational>() + &program.objective.constant;
            Outcome::Optimal { value, point, dual: prover.dual(&walker.dictionary) }
        }
    };
    let rule = match prepared {
        PreparedRule::LatticeShadow(_) => Rule::LatticeShadow,
        PreparedRule::Classical(_) | PreparedRule::TwoPhase(_) | PreparedRule::HalfIntegral(_) => {
            options.rule
        }
    };
    Ok(Solution { outcome, rule, pivots: walker.pivots, bound, trace: walker.trace })
}

/// A rule, with what it needs to know about the region.
enum PreparedRule {
    Classical(Pricing),
    LatticeShadow(AffineHull),
    TwoPhase(BoundingBox),
    HalfIntegral(BoundingBox),
}

impl PreparedRule {
    /// Returns a ray if the objective is unbounded.
    fn walk(&self, walker: &mut BasisWalker) -> Result<Option<Vec<Rational>>, Error> {
        let end = match self {
            Self::Classical(pricing) => walker.classical(*pricing),
            Self::LatticeShadow(hull) => walker.lattice_shadow(hull),
            Self::TwoPhase(bounds) => walker.two_phase(bounds),
            Self::HalfIntegral(bounds) => walker.half_integral(bounds),
        };
        match end {
            Ok(()) => Ok(None),
            Err(Halt::Ray(var)) => Ok(Some(walker.system.direction(&walker.dictionary, var))),
            Err(Halt::Failed(error)) => Err(error),
        }
    }
}

/// Measures as much of the region as the rule and its theorem need. An unbounded region has no box, so
/// there the lattice shadow rule stands in for the two rules that need one.
fn prepare(
    walker: &mut BasisWalker,
    options: &Options,
    lines: &[Vec<Rational>],
) -> Result<(PreparedRule, Result<Bound, NoBound>), Error> {
    let (rule, denominator) = (options.rule, options.denominator.as_ref());
    let classical = |pricing| Ok((PreparedRule::Classical(pricing), Err(NoBound::NoTheorem)));
    let in_box: Option<fn(BoundingBox) -> PreparedRule> = match rule {
        Rule::Bland => return classical(Pricing::Bland),
        Rule::Dantzig => return classical(Pricing::Dantzig),
        Rule::SteepestEdge => return classical(Pricing::SteepestEdge),
        Rule::GreatestImprovement => return classical(Pricing::GreatestImprovement),
        Rule::LatticeShadow => None,
        Rule::TwoPhase => Some(PreparedRule::TwoPhase),
        Rule::HalfIntegral => Some(PreparedRule::HalfIntegral),
    };
    if in_box.is_none() && denominator.is_none() {
        return Ok((
            PreparedRule::LatticeShadow(AffineHull::find(walker)?),
            Err(NoBound::NoDenominator),
        ));
    }
    let bounds = if lines.is_empty() { BoundingBox::find(walker)? } else { None };
    let Some(bounds) = bounds else {
        return Ok((
            PreparedRule::LatticeShadow(AffineHull::find(walker)?),
            Err(NoBound::Unbounded),
        ));
    };
    let mut hull = None;
    let bound = match denominator {
        Some(q) => {
            Bound::new(rule, walker.system, hull.insert(AffineHull::find(walker)?), &bounds, q)
        }
        None => Err(NoBound::NoDenominator),
    };
    let prepared = match in_box {
        Some(with_box) => with_box(bounds),
        None => PreparedRule::LatticeShadow(hull.map_or_else(|| AffineHull::find(walker), Ok)?),
    };
    Ok((prepared, bound))
}

fn improving_line(system: &System, lines: Vec<Vec<Rational>>) -> Option<Vec<Rational>> {
    lines.into_iter().find_map(|line| {
        let gain: Rational =
            system.objective.terms.iter().map(|(j, c)| &line[*j] * &*c.int()).sum();
        (!gain.is_zero()).then(|| line.iter().map(|x| x * gain.signum()).collect())
    })
}
