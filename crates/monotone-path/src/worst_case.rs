//! The value of a measure: a search, and then a replay of what it found.

use std::collections::BTreeMap;

use shadows_geometry::{OverMemory, Polytope, Stage, Vector};

use crate::engine::{Exploration, Findings, Job, Joined, Observer, Shard, Subject, join};
use crate::measure::Kind;
use crate::rules::Scope;
use crate::search::{Forks, count_orientations};
use crate::walk::Request;
use crate::witness::Lead;
use crate::{Fault, Measure, PivotRule, Query, Walk, WalkError, Witness, pivot};

/// The budget of the search that explorations are compared with if they do not say what they are about.
const SPOT_CHECK: u64 = 10_000_000;

/// The value of a measure on a polytope.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The longest walk, or the number of orientations.
    pub value: u128,
    /// False if the budget ran out, and `value` is only a lower bound.
    pub exact: bool,
    /// A replayed walk of length `value`. `orientations` has none.
    pub witness: Option<Witness>,
    /// For `orientations`, their number by their longest monotone distance.
    pub histogram: BTreeMap<usize, u128>,
}

/// What [`Query::at_most`] has shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bounded {
    /// No walk is longer than the bound.
    Within,
    /// Some walk is, and this is the longest that was found.
    Exceeded(Box<Outcome>),
    /// The budget ran out first.
    Undecided,
}

/// Why a measure has no value.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MeasureError {
    /// See [`Measure::applies_to`].
    #[error("the measure half-integral needs k <= 2")]
    NotApplicable,
    /// The explorations are not those of all the shards of one search, on this polytope, measure and budget.
    #[error("the shards disagree on the search, or are of another polytope, measure or budget")]
    ForeignShards,
    /// An internal check failed. This is a bug or a finding, and no value is given in its place.
    #[error("internal check failed: {0}")]
    Inconsistent(String),
    /// See [`Observer::cancelled`].
    #[error("the search was cancelled")]
    Cancelled,
    /// A rule of the user's failed a check.
    #[error(transparent)]
    FaultyRule(Fault),
    /// The open cases of the search do not fit the memory limit that the polytope was built with.
    #[error(transparent)]
    OverMemory(#[from] OverMemory),
}

impl From<WalkError> for MeasureError {
    fn from(error: WalkError) -> Self {
        Self::Inconsistent(error.to_string())
    }
}

/// The worst case of `measure` over all starts and generic objectives, within `budget` units of work.
///
/// It runs on the current rayon pool. The outcome does not depend on the number of threads.
///
/// The longest walk is checked, and a failure is [`MeasureError::Inconsistent`]:
/// - the rule, run in plain numbers on a small generic objective, takes as many steps as the search found,
///   and no more if the value is exact;
/// - each step is an edge and improves (phase 1 aside), the walk ends at the optimum, and no leg is longer
///   than Cor 2.2 allows.
///
/// That no walk is longer, and the number of orientations, rest on the search alone. `shadows_harness::check`
/// adds the cross-checks: between the measures, against the simplex method, and by the independent checker.
pub fn worst_case(
    polytope: &Polytope,
    measure: Measure,
    budget: u64,
) -> Result<Outcome, MeasureError> {
    Query::from(measure).worst_case(polytope, budget)
}

/// [`worst_case`] for a rule of your own. The observer may follow and cancel it, but gets no checkpoints.
///
/// A failed check is [`MeasureError::FaultyRule`]. Every move that the search meets is checked. The search cannot
/// see a walk that a low ceiling hides, or objectives that the forms of a vertex's moves leave out.
pub fn worst_case_by(
    polytope: &Polytope,
    rule: &impl PivotRule,
    budget: u64,
    observer: &dyn Observer,
) -> Result<Outcome, MeasureError> {
    let start = pivot::starts(rule, polytope).map_err(MeasureError::FaultyRule)?[0];
    let meter = polytope.meter(Stage::Search("the rule"));
    let job = Job::new(None, budget, Shard::WHOLE, observer).within(meter);
    let joined = join(vec![job.explore(&Forks::new(polytope, rule))], budget)?;
    longest_walk(polytope, joined, Scope::All, start, |request| request.walk(rule))
        .map_err(MeasureError::FaultyRule)
}

/// One shard's share of [`worst_case`].
pub fn explore(
    polytope: &Polytope,
    measure: Measure,
    budget: u64,
    shard: Shard,
    observer: &dyn Observer,
) -> Exploration {
    Query::from(measure).explore(polytope, budget, shard, observer)
}

/// Joins the explorations of all shards into what [`worst_case`] would return.
///
/// Those of another polytope, measure or budget are [`MeasureError::ForeignShards`], and so are those of two
/// builds whose searches differ. The first release did not store what an exploration is about. A whole set of
/// its explorations is accepted if it has the right shape and a short new search does not contradict it.
pub fn conclude(
    polytope: &Polytope,
    measure: Measure,
    budget: u64,
    explorations: Vec<Exploration>,
) -> Result<Outcome, MeasureError> {
    Query::from(measure).conclude(polytope, budget, explorations)
}

impl Query {
    /// See [`worst_case`].
    pub fn worst_case(self, polytope: &Polytope, budget: u64) -> Result<Outcome, MeasureError> {
        self.worst_case_in(polytope, &self.job(polytope, None, budget, Shard::WHOLE, &()))
    }

    pub(crate) fn worst_case_in(
        self,
        polytope: &Polytope,
        job: &Job,
    ) -> Result<Outcome, MeasureError> {
        outcome(polytope, self, join(vec![search(polytope, self, job)], job.budget)?)
    }

    /// Searches only for walks of more than `bound` steps, which drops far more cases than [`worst_case`] can.
    ///
    /// The search uses what the rule is, and no theorem about it. `diameter` and `orientations` have none.
    pub fn at_most(
        self,
        polytope: &Polytope,
        bound: u32,
        budget: u64,
        observer: &dyn Observer,
    ) -> Result<Bounded, MeasureError> {
        if self.measure.rule().is_none() || !self.measure.applies_to(polytope) {
            return Ok(Bounded::Undecided);
        }
        let mut job = self.job(polytope, None, budget, Shard::WHOLE, observer);
        job.wanted = bound.saturating_add(1);
        let joined = join(vec![search(polytope, self, &job)], budget)?;
        let Findings { lead, fault, .. } = &joined.findings;
        Ok(match (lead.is_some() || fault.is_some(), joined.exact) {
            (true, _) => Bounded::Exceeded(Box::new(outcome(polytope, self, joined)?)),
            (false, true) => Bounded::Within,
            (false, false) => Bounded::Undecided,
        })
    }

    /// See [`explore`].
    pub fn explore(
        self,
        polytope: &Polytope,
        budget: u64,
        shard: Shard,
        observer: &dyn Observer,
    ) -> Exploration {
        let subject = Subject::new(polytope, self, budget);
        search(polytope, self, &self.job(polytope, Some(subject), budget, shard, observer))
    }

    fn job<'a>(
        self,
        polytope: &Polytope,
        subject: Option<Subject>,
        budget: u64,
        shard: Shard,
        observer: &'a dyn Observer,
    ) -> Job<'a> {
        let meter = polytope.meter(Stage::Search(self.measure.name()));
        let mut job = Job::new(subject, budget, shard, observer).within(meter);
        job.invariance = self.invariance();
        job
    }

    /// See [`conclude`].
    pub fn conclude(
        self,
        polytope: &Polytope,
        budget: u64,
        explorations: Vec<Exploration>,
    ) -> Result<Outcome, MeasureError> {
        let measure = self.measure;
        if !measure.applies_to(polytope) {
            return Err(MeasureError::NotApplicable);
        }
        if let Some(subject) = explorations.first().and_then(Exploration::subject) {
            if *subject != Subject::new(polytope, self, budget) {
                return Err(MeasureError::ForeignShards);
            }
            return outcome(polytope, self, join(explorations, budget)?);
        }

        let is_blank = explorations.iter().all(Exploration::is_blank);
        let joined = match explorations.is_empty() {
            true => Joined::default(),
            false => join(explorations, budget)?,
        };
        let needs_search = match measure.kind() {
            Kind::Diameter => false,
            Kind::Orientations | Kind::Walk(_) => true,
        };
        if is_blank == needs_search
            || !self.choices.are_first()
            || !has_shape(polytope, measure, &joined)
        {
            return Err(MeasureError::ForeignShards);
        }
        let (stored, new) =
            (outcome(polytope, self, joined)?, worst_case(polytope, measure, SPOT_CHECK)?);
        if stored.refutes(&new) || new.refutes(&stored) {
            return Err(MeasureError::ForeignShards);
        }
        Ok(stored)
    }
}

fn search(polytope: &Polytope, Query { measure, choices }: Query, job: &Job) -> Exploration {
    match measure.kind() {
        Kind::Orientations => count_orientations(polytope, job),
        Kind::Walk(rule) if measure.applies_to(polytope) => {
            (rule.definition_under(choices).search)(polytope, job)
        }
        Kind::Diameter | Kind::Walk(_) => job.blank(),
    }
}

/// Whether a search for `measure` on `polytope` can find such things.
fn has_shape(polytope: &Polytope, measure: Measure, Joined { findings, exact }: &Joined) -> bool {
    let (lead, counted) = (findings.lead.as_ref(), findings.histogram.iter().any(|&n| n > 0));
    match measure.kind() {
        Kind::Diameter => lead.is_none() && !counted,
        Kind::Orientations => lead.is_none() && (counted || !exact),
        Kind::Walk(rule) => {
            let may_lack_one = !exact || polytope.vertex_count() == 1;
            !counted
                && lead.map_or(may_lack_one, |lead| lead.fits(polytope, rule.definition().scope))
        }
    }
}

fn outcome(
    polytope: &Polytope,
    Query { measure, choices }: Query,
    joined: Joined,
) -> Result<Outcome, MeasureError> {
    if !measure.applies_to(polytope) {
        return Err(MeasureError::NotApplicable);
    }
    let inconsistent = |fault: Fault| MeasureError::Inconsistent(fault.to_string());
    if let Some(fault) = joined.findings.fault {
        return Err(inconsistent(fault));
    }
    if !has_shape(polytope, measure, &joined) {
        return Err(MeasureError::Inconsistent(format!("the findings are not those of {measure}")));
    }
    match measure.kind() {
        Kind::Diameter => {
            let (objective, path) = (Vector::zero(0), polytope.graph().diametral_path());
            Ok(Outcome::of(
                Witness { objective, path, sigma: None, basis: None, choices: Vec::new() },
                true,
            ))
        }
        Kind::Orientations => {
            let bars = joined.findings.histogram.into_iter().enumerate();
            let histogram: BTreeMap<usize, u128> = bars.filter(|(_, n)| *n > 0).collect();
            Ok(Outcome {
                value: histogram.values().sum(),
                exact: joined.exact,
                witness: None,
                histogram,
            })
        }
        Kind::Walk(rule) => {
            // The last vertex is maximal for the identity permutation, so every rule may start there.
            let (rule, start) = (rule.definition_under(choices), polytope.vertex_count() - 1);
            longest_walk(polytope, joined, rule.scope, start, rule.walk).map_err(inconsistent)
        }
    }
}

/// Replays the search's lead, or any walk from `start` if it has none.
fn longest_walk(
    polytope: &Polytope,
    Joined { findings, exact }: Joined,
    scope: Scope,
    start: usize,
    walk: impl Fn(&Request) -> Result<Walk, WalkError>,
) -> Result<Outcome, Fault> {
    if let Some(fault) = findings.fault {
        return Err(fault);
    }
    let lead = findings.lead.unwrap_or_else(|| Lead::trivial(polytope, start));
    let walk = lead.replay(polytope, scope, walk)?;
    if exact && walk.length() != lead.length as usize {
        return Err(Fault::Unconfirmed(format!(
            "a walk has {} steps, more than {lead}",
            walk.length()
        )));
    }
    Ok(Outcome::of(walk.into(), exact))
}

impl Outcome {
    fn of(witness: Witness, exact: bool) -> Self {
        let value = witness.path.len() as u128 - 1;
        Self { value, exact, witness: Some(witness), histogram: BTreeMap::new() }
    }

    /// Whether it shows more than `other` says there is.
    fn refutes(&self, other: &Self) -> bool {
        let taller = |(distance, n)| Some(n) > other.histogram.get(distance);
        other.exact && (self.value > other.value || self.histogram.iter().any(taller))
    }
}
