//! Annealing the monotone diameter of a small polytope, on sketches.
//!
//! A step takes out one vertex and tries many places for it, so most polytopes cost one added point.

use super::fixed_point::{BIT, exponential, log2};
use super::flow::{STEP_SCORE, Weights};
use super::moves::turn;
use super::sketch::{CAPACITY, Edges, Sketch, fits_words, members};
use crate::lattice::{Point, dot};
use crate::random::Random;

/// The places tried in a step: near the vertex, and anywhere in the box.
const NEAR: usize = 12;
const FAR: usize = 4;
/// The work charged for a step whose points turn out to be flat.
const FLAT_STEP_WORK: u64 = 100;

/// An annealer of points and an objective.
pub(super) trait Sprint {
    /// Takes one step at this temperature. Returns the work done and the polytopes measured.
    fn step(&mut self, heat: i64, random: &mut Random) -> (u64, u64);

    /// The points and the objective of the longest path since the last call, if it beat all before.
    fn take_longest(&mut self) -> Option<(Vec<Point>, Point)>;
}

/// A sprint from the vertices `points`, if they and their box suit a sketch.
pub(super) fn begin(
    points: &[Point],
    objective: &[i64],
    k: i64,
    weights: Weights,
) -> Option<Box<dyn Sprint>> {
    let d = objective.len();
    match d {
        _ if !fits_words(d, k) || points.len() >= CAPACITY => None,
        2 => SketchSprint::<2>::boxed(points, objective, k, weights),
        3 => SketchSprint::<3>::boxed(points, objective, k, weights),
        4 => SketchSprint::<4>::boxed(points, objective, k, weights),
        5 => SketchSprint::<5>::boxed(points, objective, k, weights),
        _ => None,
    }
}

struct SketchSprint<const D: usize> {
    k: i64,
    weights: Weights,
    points: Vec<[i64; D]>,
    objective: Point,
    score: i64,
    longest: u32,
    /// The points and the objective that reached `longest`, until the caller takes them.
    unreported: Option<(Vec<Point>, Point)>,
    /// Room for the hull with the point on trial, kept to save allocations.
    trial: Sketch<D>,
}

impl<const D: usize> Sprint for SketchSprint<D> {
    fn step(&mut self, heat: i64, random: &mut Random) -> (u64, u64) {
        let (mut points, old) = self.loosen(random);
        let Some(base) = Sketch::new(&points) else { return (FLAT_STEP_WORK, 0) };
        let mut measured = 1;
        self.consider(&points, &base.edges(points.len()), heat, random);
        let last = points.len();
        points.push(old);
        for attempt in 0..NEAR + FAR {
            points[last] = if attempt < NEAR {
                self.near(old, random)
            } else {
                old.map(|_| random.between(0, self.k))
            };
            if self.trial.extend(&base, &points[last], last) {
                self.consider(&points, &self.trial.edges(points.len()), heat, random);
                measured += 1;
            }
        }
        // An estimate for one added point and the graph. The base costs a quarter of it for each point.
        let each = (D * D * (last + base.facet_count()) / 2
            + (D - 2) * base.facet_count() * last / 8) as u64;
        (each * (measured + last as u64 / 4), measured)
    }

    fn take_longest(&mut self) -> Option<(Vec<Point>, Point)> {
        self.unreported.take()
    }
}

impl<const D: usize> SketchSprint<D> {
    fn boxed(
        points: &[Point],
        objective: &[i64],
        k: i64,
        weights: Weights,
    ) -> Option<Box<dyn Sprint>> {
        let points: Vec<[i64; D]> =
            points.iter().map(|point| std::array::from_fn(|j| point[j])).collect();
        let (longest, score) =
            rate(&points, &Sketch::new(&points)?.edges(points.len()), objective, weights);
        let (objective, trial) = (objective.to_vec(), Sketch::default());
        Some(Box::new(Self {
            k,
            weights,
            points,
            objective,
            score,
            longest,
            unreported: None,
            trial,
        }))
    }

    /// The points that a step keeps, and the vertex that it tries to replace or to join.
    fn loosen(&mut self, random: &mut Random) -> (Vec<[i64; D]>, [i64; D]) {
        let (j, shift) = (random.below(D), *random.pick(&[-1, 1]));
        if self.points.iter().all(|point| (0..=self.k).contains(&(point[j] + shift))) {
            self.points.iter_mut().for_each(|point| point[j] += shift);
        }
        let mut points = self.points.clone();
        let v = random.below(points.len());
        let is_full = points.len() + 1 >= CAPACITY;
        let old = if is_full || random.below(4) > 0 { points.swap_remove(v) } else { points[v] };
        if random.below(8) == 0 {
            let u = random.below(points.len());
            points[u] = self.near(points[u], random);
        }
        (points, old)
    }

    fn near(&self, mut point: [i64; D], random: &mut Random) -> [i64; D] {
        for _ in 0..=random.below(3) {
            let (j, reach) = (random.below(D), 1 + self.k / 16);
            point[j] =
                (point[j] + random.between(1, reach) * random.pick(&[-1, 1])).clamp(0, self.k);
        }
        point
    }

    /// Moves to this polytope if the Metropolis rule allows it.
    fn consider(&mut self, points: &[[i64; D]], edges: &Edges, heat: i64, random: &mut Random) {
        let mut rating = rate(points, edges, &self.objective, self.weights);
        let mut objective = None;
        if rating.1 + STEP_SCORE >= self.score || random.below(4) == 0 {
            let turned = turn(&self.objective, random);
            let other = rate(points, edges, &turned, self.weights);
            if other.1 >= rating.1 {
                (rating, objective) = (other, Some(turned));
            }
        }
        let (length, score) = rating;
        if length <= self.longest && score + exponential(random, heat) < self.score {
            return;
        }
        self.score = score;
        objective.into_iter().for_each(|objective| self.objective = objective);
        self.points.clear();
        self.points.extend(members(edges.vertices).map(|v| points[v]));
        if length > self.longest {
            self.longest = length;
            self.unreported = Some((
                self.points.iter().map(|point| point.to_vec()).collect(),
                self.objective.clone(),
            ));
        }
    }
}

/// The greatest distance to the sink, and a score like that of a `Flow`.
fn rate<const D: usize>(
    points: &[[i64; D]],
    edges: &Edges,
    objective: &[i64],
    weights: Weights,
) -> (u32, i64) {
    let mut height = [0; CAPACITY];
    points
        .iter()
        .zip(&mut height)
        .for_each(|(point, height)| *height = dot(point, &objective[..D]));
    let sink = members(edges.vertices).max_by_key(|&v| height[v]).unwrap_or(0);
    let mut paths = [0u64; CAPACITY];
    paths[sink] = 1;
    let (mut rim, mut seen, mut length, mut far_vertices) = (1 << sink, 1u64 << sink, 0, 16);
    loop {
        let mut next = 0u64;
        for v in members(rim) {
            for u in members(edges.neighbours[v] & !seen) {
                let is_below = u64::from(height[u] < height[v]);
                paths[u] += is_below * paths[v];
                next |= is_below << u;
            }
        }
        if next == 0 {
            break;
        }
        (rim, seen, length) = (next, seen | next, length + 1);
        far_vertices = far_vertices / 2 + 16 * u64::from(next.count_ones());
    }
    let fewest = members(rim).map(|v| paths[v]).min().unwrap_or(1);
    (
        length,
        i64::from(length) * STEP_SCORE
            + (weights.far_vertices * log2(far_vertices) - weights.paths * log2(fewest)) / BIT,
    )
}
