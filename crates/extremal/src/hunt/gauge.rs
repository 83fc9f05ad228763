//! Measuring the polytopes that a search meets, and counting the work.

use serde::{Deserialize, Serialize};
use shadows_geometry::Polytope;
use shadows_monotone_path::{Measure, Shard, conclude, explore};
use std::sync::atomic::{AtomicU64, Ordering};

use super::fixed_point::{BIT, log2};
use super::flow::{Flow, SIZE, STEP, Weights};
use super::{Goal, Hunt, MOST_VERTICES};
use crate::lattice::{Point, extent, hull, vertices};
use crate::random::Random;

/// The work allowed for one hull, and for the worst case of a rule on one polytope.
pub(super) const HULL_BUDGET: u64 = 100_000_000;
pub(super) const MEASURE_BUDGET: u64 = 5_000_000;

/// A polytope that a search has measured.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Specimen {
    pub points: Vec<Point>,
    /// The monotone diameter is searched for together with its objective.
    pub objective: Point,
    /// A lower bound on the measure.
    pub value: u32,
    /// The value minus the bound. `None` if the bound does not apply.
    pub excess: Option<i64>,
}

impl Specimen {
    pub fn rank(&self) -> (Option<i64>, u32) {
        (self.excess, self.value)
    }
}

/// A specimen, with what a search needs to go on from it.
pub(super) struct Reading {
    pub specimen: Specimen,
    pub polytope: Polytope,
    /// Finer than the value, which counts a `STEP` for each.
    pub score: i64,
}

pub(super) struct Gauge<'a> {
    hunt: &'a Hunt<'a>,
    pub weights: Weights,
    pub work: u64,
    pub polytopes: u64,
}

impl<'a> Gauge<'a> {
    /// No weights suit every box, so each gauge draws its own.
    pub fn new(hunt: &'a Hunt<'a>, random: &mut Random) -> Self {
        let weights = Weights {
            paths: *random.pick(&[0, 32, 96, 256]),
            mass: *random.pick(&[0, 32, 96, 256]),
        };
        Self { hunt, weights, work: 0, polytopes: 0 }
    }

    /// Measures the hull of `points`. `None` if it is flat, too wide or too large.
    ///
    /// `vary` proposes other objectives from the best so far, until it gives `None`.
    pub fn read(
        &mut self,
        points: &[Point],
        objective: &[i64],
        vary: impl FnMut(&[i64]) -> Option<Point>,
    ) -> Option<Reading> {
        let polytope = self.hull(points)?;
        let points = vertices(&polytope);
        let (objective, value, score) = if self.hunt.measure == Measure::MonotoneDiameter {
            self.climb(&polytope, &points, objective, vary)
        } else {
            let value = self.worst_case(&polytope)?;
            let size = (self.weights.mass - self.weights.paths) * log2(points.len() as u64) / BIT;
            (objective.to_vec(), value, i64::from(value) * STEP + size)
        };
        let bound = match self.hunt.goal {
            Goal::Longest => Some(0),
            Goal::Above(bound) => bound(&polytope),
        };
        let excess = bound.map(|bound| i64::from(value).saturating_sub(bound));
        self.polytopes += 1;
        Some(Reading { specimen: Specimen { points, objective, value, excess }, polytope, score })
    }

    /// Measures a specimen that may have come from a file.
    pub fn remeasure(&mut self, specimen: &Specimen) -> Option<Reading> {
        let within = |vector: &Point, size: i64| {
            vector.len() == self.hunt.d && vector.iter().all(|x| (-size..=size).contains(x))
        };
        let Specimen { points, objective, .. } = specimen;
        let sound =
            within(objective, SIZE) && points.iter().all(|point| within(point, self.hunt.k));
        sound.then(|| self.read(points, objective, |_| None))?
    }

    fn hull(&mut self, points: &[Point]) -> Option<Polytope> {
        let Hunt { d, k, .. } = *self.hunt;
        self.work += 100;
        let fits = (0..d).map(|j| extent(points, j)).all(|(low, high)| high - low <= k);
        if !fits || !(d + 1..=MOST_VERTICES + d).contains(&points.len()) {
            return None;
        }
        let Some(polytope) = hull(points, HULL_BUDGET) else {
            self.work += HULL_BUDGET;
            return None;
        };
        let (n, facets) = (points.len(), polytope.facet_count());
        self.work += (60 * d * (n + facets) + d * d * n * facets / 8) as u64;
        (polytope.dim() == d).then_some(polytope)
    }

    /// The best of the objectives, with its length and its score.
    fn climb(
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
        let measure = self.hunt.measure;
        let work = AtomicU64::new(0);
        let count = |batch| _ = work.fetch_add(batch, Ordering::Relaxed);
        let exploration = explore(polytope, measure, MEASURE_BUDGET, Shard::WHOLE, &count);
        let outcome = conclude(polytope, measure, MEASURE_BUDGET, vec![exploration]).ok()?;
        // How far a search overshoots its budget may depend on the threads.
        let work = if outcome.exact { work.into_inner() } else { MEASURE_BUDGET };
        self.work += work + 100 * polytope.edge_count() as u64;
        outcome.value.try_into().ok()
    }
}
