//! Small random changes to a polytope and to an objective.

use shadows_geometry::Polytope;

use super::flow::OBJECTIVE_SIZE;
use crate::lattice::{Point, content, difference, dot, extent, sum};
use crate::random::Random;

/// The vertices `points` of `polytope` after one change or a few. They may no longer fit the box.
pub(super) fn change(
    points: &[Point],
    polytope: &Polytope,
    k: i64,
    random: &mut Random,
) -> Vec<Point> {
    let d = points[0].len();
    let mut changed: Vec<Option<Point>> = points.iter().cloned().map(Some).collect();
    let mut v = random.below(points.len());
    loop {
        let neighbours = polytope.graph().neighbours(v);
        let [u, w] = [(); 2].map(|()| *random.pick(neighbours));
        let nudged = sum(&points[v], &nudge(d, k, random));
        match random.below(16) {
            0..3 => changed[v] = None,
            3..9 => changed[v] = Some(nudged),
            9..12 => changed.push(Some(nudged)),
            // The fourth corner of a parallelogram.
            12 => changed.push(Some(sum(&points[u], &difference(&points[w], &points[v])))),
            13 => {
                changed[v] = None;
                changed.extend(neighbours.iter().map(|&u| Some(towards(&points[v], &points[u]))));
            }
            14 => changed[v] = Some(towards(&points[v], &points[u])),
            _ => {
                let (normal, shift) = (random.vector(d, 16), nudge(d, 1, random));
                let beyond = |point: &&mut Point| dot(&normal, point) >= dot(&normal, &points[v]);
                changed
                    .iter_mut()
                    .flatten()
                    .filter(beyond)
                    .for_each(|point| *point = sum(point, &shift));
            }
        }
        // Neighbouring vertices often have to move together.
        if random.below(2) == 0 {
            break;
        }
        v = u;
    }
    let mut changed: Vec<Point> = changed.into_iter().flatten().collect();
    squeeze(&mut changed, points, k);
    changed
}

/// The next lattice point on the way from `from` to `to`.
fn towards(from: &[i64], to: &[i64]) -> Point {
    let edge = difference(to, from);
    let steps = content(&edge);
    from.iter().zip(edge).map(|(x, change)| x + change / steps).collect()
}

/// A short vector: mostly a unit step along one axis or two, and in a wide box sometimes more.
fn nudge(d: usize, k: i64, random: &mut Random) -> Point {
    let reach = if random.below(4) == 0 { 1 + k / 8 } else { 1 };
    let mut vector = vec![0; d];
    for _ in 0..*random.pick(&[1, 1, 2, 2, d]) {
        vector[random.below(d)] = random.between(1, reach) * random.pick(&[-1, 1]);
    }
    vector
}

/// Where `points` have grown wider than `k`, presses them into a box that holds the `earlier` ones.
fn squeeze(points: &mut [Point], earlier: &[Point], k: i64) {
    for j in 0..earlier[0].len() {
        let ((low, high), (old_low, old_high)) = (extent(points, j), extent(earlier, j));
        if high - low > k {
            let least = low.clamp(old_high - k, old_low);
            points.iter_mut().for_each(|point| point[j] = point[j].clamp(least, least + k));
        }
    }
}

/// `objective` turned by an angle of any scale from a thousandth to a large one.
pub(super) fn turn(objective: &[i64], random: &mut Random) -> Point {
    let size = (2 * OBJECTIVE_SIZE) >> random.below(10);
    let turned = sum(objective, &random.vector(objective.len(), size));
    let largest = turned.iter().map(|c| c.abs()).fold(1, i64::max);
    turned.iter().map(|c| c * OBJECTIVE_SIZE / largest).collect()
}
