//! A seeded local search for long paths.
//!
//! A hunt runs in rounds. In each, a fixed number of episodes anneal on their own, from the starts, from
//! random hulls or from the best polytope so far. An episode depends only on the seed, its number and
//! the progress before its round, and work is counted, not timed. So threads change no result.

mod episode;
mod evaluator;
mod fixed_point;
mod flow;
mod moves;
mod shrink;
mod sketch;
mod sprint;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use shadows_geometry::Polytope;
use shadows_monotone_path::{Choices, Measure, MeasureError, Rule, Witness, walk};

use self::episode::Episode;
use self::evaluator::{Candidate, Evaluator, HULL_BUDGET};
use crate::error::check_searchable;
use crate::lattice::{Point, hull, vertices};
use crate::random::Random;
use crate::{BoxError, Example};

const EPISODES: u64 = 8;
/// The work of an episode in an odd round. Every second round doubles it, every fourth again, up to 16 times.
const SHORTEST_EPISODE: u64 = 10_000_000;
/// A larger polytope is too slow to change point by point.
const MOST_VERTICES: usize = 1200;

/// What a hunt looks for.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Goal<'a> {
    /// The largest value of the measure.
    Longest,
    /// A value above this bound, which is `None` for a polytope that the claim does not apply to.
    Above(&'a (dyn Fn(&Polytope) -> Option<i64> + Sync)),
}

/// A search of the `d`-dimensional lattice polytopes in `[0,k]^d`.
pub struct Hunt<'a> {
    d: usize,
    k: i64,
    measure: Measure,
    choices: Choices,
    goal: Goal<'a>,
    seed: u64,
    /// Each with its objective, if it has one.
    starts: Vec<(Vec<Point>, Option<Point>)>,
}

/// How far a hunt has come. It can be stored, and the hunt goes on from it as if never stopped.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Progress {
    /// The rounds done.
    pub rounds: u64,
    /// The work done, in units of about one short dot product.
    pub work: u64,
    /// The number of polytopes measured.
    pub polytopes: u64,
    best: Option<Candidate>,
}

/// How a round ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Round {
    /// It ran to its end, so a larger budget would have given the same round.
    Whole,
    /// The budget or the caller cut it short.
    Cut,
}

/// The result of a hunt.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Find {
    /// It has dimension `d`, and lies in the box.
    pub polytope: Polytope,
    /// A replayed walk of the measure's kind.
    pub witness: Witness,
    /// Whether the polytope is proved to have no longer one.
    pub exact: bool,
}

impl Progress {
    /// The value of the measure on the best polytope so far.
    pub fn value(&self) -> Option<u32> {
        self.best.as_ref().map(|best| best.value)
    }
}

impl<'a> Hunt<'a> {
    /// A hunt that begins with those of `starts` that fit the box and are small enough.
    ///
    /// # Errors
    /// The box is empty or too large.
    pub fn new(
        (d, k): (usize, u64),
        measure: Measure,
        goal: Goal<'a>,
        seed: u64,
        starts: &[Example],
    ) -> Result<Self, BoxError> {
        check_searchable(d, k)?;
        let start = |example: &Example| {
            let fits = example.ambient_dim() == d && example.width() <= k;
            let polytope = fits.then(|| example.polytope(MOST_VERTICES, HULL_BUDGET))??;
            let mut points = vertices(&polytope);
            if !measure.is_invariant() {
                // An example's long path may exist only at the place in the box where it was found.
                points.iter_mut().for_each(|point| *point = example.as_given(point));
            }
            (polytope.dim() == d).then(|| (points, Some(flow::scaled(example.objective()))))
        };
        let mut starts: Vec<_> = starts.par_iter().filter_map(start).collect();
        let corner = |axis| (0..d).map(|j| if j == axis { k as i64 } else { 0 }).collect();
        let simplex = (0..=d).map(corner).collect();
        starts.push((simplex, None));
        Ok(Self { d, k: k as i64, measure, choices: Choices::First, goal, seed, starts })
    }

    /// The same hunt for the measure under these choices, in place of the first.
    #[must_use]
    pub fn under(self, choices: Choices) -> Self {
        Self { choices, ..self }
    }

    /// Whether there is nothing left to do: the budget is spent, or the bound is broken.
    pub fn is_over(&self, progress: &Progress, budget: u64) -> bool {
        let spent = progress.rounds > 0 && progress.work >= budget;
        spent || progress.best.as_ref().is_some_and(|best| self.breaks_bound(best))
    }

    /// Runs one round, on the current rayon pool. It ends early if the hunt's total work reaches
    /// `budget`, or once `stop` says so, which each episode asks after every move. To cancel a hunt,
    /// call this no more: `progress` can be concluded or resumed after any round.
    pub fn advance(
        &self,
        progress: &mut Progress,
        budget: u64,
        stop: &(dyn Fn() -> bool + Sync),
    ) -> Round {
        let length = SHORTEST_EPISODE << (progress.rounds + 1).trailing_zeros().min(4);
        let quota = length.min(budget.saturating_sub(progress.work).div_ceil(EPISODES));
        let run = |lane| {
            let number = progress.rounds * EPISODES + lane;
            Episode::new(self, number, length).run(progress.best.as_ref(), quota, stop)
        };
        let episodes: Vec<_> = (0..EPISODES).into_par_iter().map(run).collect();
        progress.rounds += 1;
        for (evaluator, best) in episodes {
            progress.work += evaluator.work;
            progress.polytopes += evaluator.polytopes;
            // A later polytope wins a tie, so that the hunt drifts along a plateau.
            progress.best =
                progress.best.take().into_iter().chain(best).max_by_key(Candidate::rank);
        }
        if quota < length || stop() { Round::Cut } else { Round::Whole }
    }

    /// Shrinks the best polytope and measures it afresh, each within `budget`. `None` if the hunt met
    /// no polytope that the measure and the bound apply to.
    ///
    /// # Errors
    /// An internal check of the measure failed.
    pub fn conclude(&self, progress: &Progress, budget: u64) -> Result<Option<Find>, MeasureError> {
        // Stored progress is not trusted: its points are checked and measured again.
        let mut evaluator = Evaluator::new(self, &mut Random::new(self.seed, 0));
        let Some(best) = progress.best.as_ref().and_then(|best| evaluator.reevaluate(best)) else {
            return Ok(None);
        };
        let rank = best.candidate.rank();
        let good_enough =
            |smaller: &Candidate| smaller.rank() >= rank || self.breaks_bound(smaller);
        let best = shrink::shrink(&mut evaluator, best.candidate, good_enough, budget);
        let polytope = hull(&best.points, u64::MAX).expect("the hull has been found before");
        let outcome = self
            .measure
            .under(self.choices)
            .worst_case(&polytope, budget.max(evaluator::MEASURE_BUDGET))?;
        let witness =
            if outcome.value < best.value.into() && self.measure == Measure::MonotoneDiameter {
                let objective = flow::generic(&best.objective, self.k);
                Some(walk(&polytope, Rule::Shortest, &objective, None, None)?.into())
            } else {
                outcome.witness
            };
        Ok(witness.map(|witness| Find { polytope, witness, exact: outcome.exact }))
    }

    fn breaks_bound(&self, candidate: &Candidate) -> bool {
        matches!(self.goal, Goal::Above(_)) && candidate.excess.is_some_and(|excess| excess > 0)
    }
}
