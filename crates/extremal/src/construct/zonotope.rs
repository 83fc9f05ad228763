//! Zonotopes with many directions. A path from the source to the sink takes a step in each.

use itertools::Itertools;

use super::is_checkable;
use crate::Example;
use crate::lattice::{Point, content, dot, sum, zonotope_vertices};
use crate::random::Random;

/// The greedy choice of directions is repeated so often, with other ties.
const TRIES: usize = 40;

/// A zonotope in `[0,k]^d` with as many directions as a greedy choice finds and a checker can take.
pub(super) fn longest(d: usize, k: i64) -> Example {
    let affordable = |&count: &usize| is_checkable(zonotope_vertices(d, count), count);
    let wanted = (d..).take_while(affordable).last().unwrap_or(d);
    let mut by_norm: Vec<Vec<Point>> = Vec::new();
    while by_norm.iter().map(Vec::len).sum::<usize>() < wanted
        && by_norm.len() < d * k.min(64) as usize
    {
        by_norm.push(directions(d, by_norm.len() as i64 + 1));
    }
    let mut random = Random::new(0, 0);
    let tries = (0..TRIES).map(|_| choose(&by_norm, d, k, wanted, &mut random));
    let generators = tries.max_by_key(Vec::len).unwrap_or_default();
    (1..)
        .find_map(|size| with_path(&generators, 4 * size, &mut random))
        .expect("some objective is generic")
}

/// The primitive vectors of this 1-norm, one on each line.
fn directions(d: usize, norm: i64) -> Vec<Point> {
    let mut prefixes = vec![(Point::new(), norm)];
    for j in 1..=d {
        let longer = prefixes.iter().flat_map(|(prefix, left)| {
            let entries = if *left == norm { 0..=norm } else { -left..=*left };
            let entries = entries.filter(move |x| j < d || x.abs() == *left);
            entries.map(move |x| ([&prefix[..], &[x]].concat(), left - x.abs()))
        });
        prefixes = longer.collect();
    }
    prefixes.into_iter().map(|(vector, _)| vector).filter(|vector| content(vector) == 1).collect()
}

/// Takes the shortest directions first, and among them the one that keeps the widths most even.
fn choose(
    by_norm: &[Vec<Point>],
    d: usize,
    k: i64,
    wanted: usize,
    random: &mut Random,
) -> Vec<Point> {
    let (mut chosen, mut widths) = (Vec::new(), vec![0; d]);
    let wider = |widths: &Point, g: &Point| -> Point {
        widths.iter().zip(g).map(|(w, x)| w + x.abs()).collect()
    };
    for directions in by_norm {
        let mut left = directions.clone();
        while chosen.len() < wanted {
            left.retain(|g| wider(&widths, g).iter().all(|&width| width <= k));
            let unevenness = |g| wider(&widths, g).iter().map(|w| w * w).sum::<i64>();
            let keys = left.iter().map(|g| (unevenness(g), random.below(1 << 16)));
            let Some(next) = keys.position_min() else { break };
            widths = wider(&widths, &left[next]);
            chosen.push(left.swap_remove(next));
        }
    }
    chosen
}

/// The zonotope with a shadow path, unless the two random objectives that cast it have a tie.
fn with_path(generators: &[Point], size: i64, random: &mut Random) -> Option<Example> {
    let d = generators[0].len();
    let (c, w) = (random.vector(d, size), random.vector(d, size));
    let rising = |g: &Point| -> Point { g.iter().map(|x| x * dot(&c, g).signum()).collect() };
    let by_slope = |a: &Point, b: &Point| (dot(&w, a) * dot(&c, b)).cmp(&(dot(&w, b) * dot(&c, a)));
    if generators.iter().any(|g| dot(&c, g) == 0) {
        return None;
    }
    let steps = generators.iter().map(rising).sorted_by(by_slope).collect_vec();
    if steps.iter().tuple_windows().any(|(a, b)| by_slope(a, b).is_eq()) {
        return None;
    }
    let mut path = vec![vec![0; d]];
    steps.iter().for_each(|step| path.push(sum(&path[path.len() - 1], step)));
    let summands = steps.into_iter().map(|step| vec![vec![0; d], step]).collect();
    Example::new(summands, c.into_iter().map(Into::into).collect(), path)
}
