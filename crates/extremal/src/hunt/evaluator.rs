//! Measuring the polytopes that a search meets, and counting the work.

use serde::{Deserialize, Serialize};
use shadows_geometry::Polytope;
use shadows_monotone_path::{Measure, Shard};
use std::sync::atomic::{AtomicU64, Ordering};

use super::fixed_point::{BIT, log2};
use super::flow::{Flow, OBJECTIVE_SIZE, STEP_SCORE, Weights};
use super::{Goal, Hunt, MOST_VERTICES};
use crate::lattice::{Point, extent, hull, vertices};
use crate::random::Random;

/// The work allowed for one hull, and for the worst case of a rule on one polytope.
pub(super) const HULL_BUDGET: u64 = 100_000_000;
pub(super) const MEASURE_BUDGET: u64 = 5_000_000;

/// The work charged for checking that points fit the box, and for each edge in setting up a search.
const BOX_CHECK_WORK: u64 = 100;
const EDGE_SETUP_WORK: u64 = 100;
/// The work charged for each coordinate of a point or a facet that a hull handles.
const HULL_ENTRY_WORK: usize = 60;

/// A polytope with the value found on it. This is what a checkpoint stores, under these field names.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Candidate {
    /// The vertices, exactly where they were measured: some measures change when a polytope moves.
    pub points: Vec<Point>,
    /// For the monotone diameter, the objective with the long path. Other measures ignore it.
    pub objective: Point,
    /// A lower bound on the measure.
    pub value: u32,
    /// The value minus the claim's bound, or minus 0 with no claim. `None` if the claim does not apply.
    pub excess: Option<i64>,
}

impl Candidate {
    /// Greater is better: nearer to breaking the bound, and then longer.
    pub fn rank(&self) -> (Option<i64>, u32) {
        (self.excess, self.value)
    }
}

/// Where an annealer stands: a candidate, with the hull that its next move needs.
pub(super) struct Position {
    pub candidate: Candidate,
    pub polytope: Polytope,
    /// The value times [`STEP_SCORE`], plus small terms that tell polytopes of one value apart.
    pub score: i64,
}

/// Computes the hunt's measure on the hulls of point sets, and adds up what that costs.
pub(super) struct Evaluator<'a> {
    hunt: &'a Hunt<'a>,
    pub weights: Weights,
    /// The work so far.
    pub work: u64,
    /// The number of polytopes measured so far.
    pub polytopes: u64,
}

impl<'a> Evaluator<'a> {
    /// No weights suit every box, so each evaluator draws its own.
    pub fn new(hunt: &'a Hunt<'a>, random: &mut Random) -> Self {
        let [paths, far_vertices] = [(); 2].map(|()| *random.pick(&[0, 32, 96, 256]));
        Self { hunt, weights: Weights { paths, far_vertices }, work: 0, polytopes: 0 }
    }

    /// Measures the hull of `points`. `None` if it is flat, too wide or too large.
    ///
    /// For the monotone diameter, `vary` turns the best objective so far into the next to try, until
    /// it gives `None`.
    pub fn evaluate(
        &mut self,
        points: &[Point],
        objective: &[i64],
        vary: impl FnMut(&[i64]) -> Option<Point>,
    ) -> Option<Position> {
        let polytope = self.hull(points)?;
        let points = vertices(&polytope);
        let (objective, value, score) = if self.hunt.measure == Measure::MonotoneDiameter {
            self.best_objective(&polytope, &points, objective, vary)
        } else {
            let value = self.worst_case(&polytope)?;
            let size =
                (self.weights.far_vertices - self.weights.paths) * log2(points.len() as u64) / BIT;
            (objective.to_vec(), value, i64::from(value) * STEP_SCORE + size)
        };
        let bound = match self.hunt.goal {
            Goal::Longest => Some(0),
            Goal::Above(bound) => bound(&polytope),
        };
        let excess = bound.map(|bound| i64::from(value).saturating_sub(bound));
        self.polytopes += 1;
        Some(Position {
            candidate: Candidate { points, objective, value, excess },
            polytope,
            score,
        })
    }

    /// Measures a candidate afresh. It may have come from a file, so its numbers are checked first.
    pub fn reevaluate(&mut self, candidate: &Candidate) -> Option<Position> {
        let within = |vector: &Point, size: i64| {
            vector.len() == self.hunt.d && vector.iter().all(|x| (-size..=size).contains(x))
        };
        let Candidate { points, objective, .. } = candidate;
        let sound = within(objective, OBJECTIVE_SIZE)
            && points.iter().all(|point| within(point, self.hunt.k));
        sound.then(|| self.evaluate(points, objective, |_| None))?
    }

    fn hull(&mut self, points: &[Point]) -> Option<Polytope> {
        let Hunt { d, k, .. } = *self.hunt;
        self.work += BOX_CHECK_WORK;
        let fits = (0..d).map(|j| extent(points, j)).all(|(low, high)| high - low <= k);
        if !fits || !(d + 1..=MOST_VERTICES + d).contains(&points.len()) {
            return None;
        }
        let Some(polytope) = hull(points, HULL_BUDGET) else {
            self.work += HULL_BUDGET;
            return None;
        };
        let (n, facets) = (points.len(), polytope.facet_count());
        // An estimate, so that a change to the hull leaves every seeded hunt as it is.
        self.work += (HULL_ENTRY_WORK * d * (n + facets) + d * d * n * facets / 8) as u64;
        (polytope.dim() == d).then_some(polytope)
    }

    /// The best of `objective` and its variations, with its longest distance to the sink and its score.
    fn best_objective(
        &mut self,
        polytope: &Polytope,
        points: &[Point],
        objective: &[i64],
        mut vary: impl FnMut(&[i64]) -> Option<Point>,
    ) -> (Point, u32, i64) {
        let mut flow = Flow::new(polytope, points);
        let mut rate = |objective: Point| {
            self.work += 2 * (points.len() + polytope.edge_count()) as u64;
            let (length, score) = flow.score(&objective, self.weights);
            (objective, length, score)
        };
        let mut best = rate(objective.to_vec());
        while let Some(objective) = vary(&best.0) {
            best =
                std::cmp::max_by_key(best, rate(objective), |&(_, length, score)| (length, score));
        }
        best
    }

    fn worst_case(&mut self, polytope: &Polytope) -> Option<u32> {
        let query = self.hunt.measure.under(self.hunt.choices);
        let work = AtomicU64::new(0);
        let count = |batch| _ = work.fetch_add(batch, Ordering::Relaxed);
        let exploration = query.explore(polytope, MEASURE_BUDGET, Shard::WHOLE, &count);
        let outcome = query.conclude(polytope, MEASURE_BUDGET, vec![exploration]).ok()?;
        // How far a search overshoots its budget may depend on the threads.
        let work = if outcome.exact { work.into_inner() } else { MEASURE_BUDGET };
        self.work += work + EDGE_SETUP_WORK * polytope.edge_count() as u64;
        outcome.value.try_into().ok()
    }
}
