//! One run of simulated annealing.

use shadows_monotone_path::Measure;

use super::evaluator::{Candidate, Evaluator, Position};
use super::fixed_point::exponential;
use super::flow::{OBJECTIVE_SIZE, STEP_SCORE};
use super::sprint::{self, Sprint};
use super::{EPISODES, Goal, Hunt, moves};
use crate::lattice::Point;
use crate::random::Random;

/// The objectives tried on a start, and on each later polytope. One costs far less than a hull.
const FIRST_OBJECTIVES: usize = 200;
const OBJECTIVES: usize = 4;

/// What an episode maximises: the value minus the bound, or the value alone. If all sought the first,
/// they would settle on small polytopes, such as cubes, where bounds are tight and cannot be broken.
#[derive(Clone, Copy)]
enum Aim {
    Excess,
    Length,
}

pub(super) struct Episode<'a> {
    hunt: &'a Hunt<'a>,
    number: u64,
    /// The work over which the temperature falls to a quarter.
    length: u64,
    aim: Aim,
    random: Random,
    evaluator: Evaluator<'a>,
    best: Option<Candidate>,
}

impl<'a> Episode<'a> {
    pub fn new(hunt: &'a Hunt<'a>, number: u64, length: u64) -> Self {
        let mut random = Random::new(hunt.seed, number);
        let evaluator = Evaluator::new(hunt, &mut random);
        let aim = *random.pick(&[Aim::Excess, Aim::Length]);
        Self { hunt, number, length, aim, random, evaluator, best: None }
    }

    /// Anneals until its work reaches `quota`. Returns the work done and the best polytope met.
    pub fn run(
        mut self,
        champion: Option<&Candidate>,
        quota: u64,
        stop: &dyn Fn() -> bool,
    ) -> (Evaluator<'a>, Option<Candidate>) {
        let goes_on = |episode: &Self| {
            episode.evaluator.work < quota && !stop() && !episode.has_broken_bound()
        };
        let mut start = self.start(champion);
        while start.is_none() && goes_on(&self) {
            start = self.random_hull();
        }
        if let Some(start) = start {
            match self.sprint_from(&start.candidate) {
                Some(sprint) => self.sprint(sprint, goes_on),
                None => self.anneal(start, goes_on),
            }
        }
        (self.evaluator, self.best)
    }

    fn anneal(&mut self, mut here: Position, goes_on: impl Fn(&Self) -> bool) {
        let hottest = *self.random.pick(&[16, 32, 64, 128]);
        while goes_on(self) {
            let points = moves::change(
                &here.candidate.points,
                &here.polytope,
                self.hunt.k,
                &mut self.random,
            );
            let Some(next) = self.evaluate(&points, &here.candidate.objective, OBJECTIVES) else {
                continue;
            };
            let left = self.length.saturating_sub(self.evaluator.work);
            let heat = hottest * (self.length + 3 * left) / (4 * self.length);
            if self.fitness(&next).saturating_add(exponential(&mut self.random, heat as i64))
                >= self.fitness(&here)
            {
                here = next;
            }
        }
    }

    /// A sprint in place of plain annealing, if this episode is to run one. It is much faster, but it
    /// ignores the bound and has fewer kinds of move.
    fn sprint_from(&mut self, start: &Candidate) -> Option<Box<dyn Sprint>> {
        let is_chosen = match self.hunt.goal {
            Goal::Longest => self.random.below(8) > 0,
            Goal::Above(_) => matches!(self.aim, Aim::Length),
        };
        (is_chosen && self.hunt.measure == Measure::MonotoneDiameter).then(|| {
            sprint::begin(&start.points, &start.objective, self.hunt.k, self.evaluator.weights)
        })?
    }

    fn sprint(&mut self, mut sprint: Box<dyn Sprint>, goes_on: impl Fn(&Self) -> bool) {
        let heat = self.random.between(40, 112);
        while goes_on(self) {
            let (work, polytopes) = sprint.step(heat, &mut self.random);
            self.evaluator.work += work;
            self.evaluator.polytopes += polytopes;
            if let Some((points, objective)) = sprint.take_longest() {
                self.evaluate(&points, &objective, FIRST_OBJECTIVES);
            }
        }
    }

    /// The first round shares out all the starts, whatever the budget. Later, of every four episodes one
    /// gets `None` and so a random hull, one a random start, and two the best polytope so far.
    fn start(&mut self, champion: Option<&Candidate>) -> Option<Position> {
        let starts = &self.hunt.starts;
        if self.number < EPISODES {
            let own = starts.iter().skip(self.number as usize).step_by(EPISODES as usize);
            let positions: Vec<Position> =
                own.filter_map(|start| self.evaluate_start(start)).collect();
            return positions.into_iter().max_by_key(|position| self.fitness(position));
        }
        match self.number % 4 {
            0 => None,
            1 => {
                let start = self.random.pick(starts);
                self.evaluate_start(start)
            }
            _ => self.evaluator.reevaluate(champion?),
        }
    }

    fn evaluate_start(
        &mut self,
        (points, objective): &(Vec<Point>, Option<Point>),
    ) -> Option<Position> {
        let objective =
            objective.clone().unwrap_or_else(|| self.random.vector(self.hunt.d, OBJECTIVE_SIZE));
        self.evaluate(points, &objective, FIRST_OBJECTIVES)
    }

    fn random_hull(&mut self) -> Option<Position> {
        let Hunt { d, k, .. } = *self.hunt;
        // A claim may apply only to narrower polytopes.
        let width = if self.random.below(4) == 0 { self.random.between(1, k) } else { k };
        let count = d + 1 + self.random.below(2 * d);
        let point = |_| (0..d).map(|_| self.random.between(0, width)).collect();
        let start = ((0..count).map(point).collect(), None);
        self.evaluate_start(&start)
    }

    fn evaluate(
        &mut self,
        points: &[Point],
        objective: &[i64],
        objectives: usize,
    ) -> Option<Position> {
        let mut tries = 0..objectives;
        let vary = |best: &[i64]| tries.next().map(|_| moves::turn(best, &mut self.random));
        let position = self.evaluator.evaluate(points, objective, vary)?;
        let found = &position.candidate;
        if found.excess.is_some()
            && self.best.as_ref().is_none_or(|best| found.rank() >= best.rank())
        {
            self.best = Some(found.clone());
        }
        Some(position)
    }

    fn fitness(&self, Position { candidate, score, .. }: &Position) -> i64 {
        match (candidate.excess, self.aim) {
            // Outside the hypothesis the search wanders freely.
            (None, _) => i64::MIN,
            (Some(_), Aim::Length) => *score,
            (Some(excess), Aim::Excess) => excess
                .saturating_sub(candidate.value.into())
                .saturating_mul(STEP_SCORE)
                .saturating_add(*score),
        }
    }

    fn has_broken_bound(&self) -> bool {
        self.best.as_ref().is_some_and(|best| self.hunt.breaks_bound(best))
    }
}
