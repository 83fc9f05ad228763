//! The greatest monotone diameter of a lattice polygon in a square, exactly.
//!
//! An objective splits a polygon into two chains from the source to the sink. The source takes the
//! shorter one, and any other vertex is bound to its own. So the answer is the larger of half the most
//! vertices of a polygon, and one less than the most edges of a convex chain that turns by less than
//! half a circle. Both are longest walks whose steps come in the order of their angles.

use itertools::{Itertools, iproduct};
use num_integer::Integer;

use crate::{BoxError, Example};

/// The time grows like `k⁶`.
pub(crate) const WIDEST: u64 = 24;

type Pair = [i64; 2];

/// A polygon in `[0,k]²` with the greatest monotone diameter, and a path that has it.
///
/// # Errors
/// `k` is 0, or above 24.
pub fn longest_polygon(k: u64) -> Result<Example, BoxError> {
    if k == 0 {
        return Err(BoxError::Empty);
    }
    if k > WIDEST {
        return Err(BoxError::TooLarge {
            d: 2,
            k,
            limit: "the longest polygon is computed up to k = 24",
        });
    }
    let square = Square::new(k as i64);
    let (cycle, chain) = (square.longest_cycle(), square.longest_chain());
    let half = cycle.len() / 2;
    let example = if chain.len() > half + 2 {
        let [first, last] = [0, chain.len() - 2].map(|i| step(chain[i], chain[i + 1]));
        // It is positive on the first step and the last, and so on all between them.
        let objective = [last[1] - first[1], first[0] - last[0]];
        example(&chain, objective, &chain[1..])
    } else {
        halved(&cycle)
    };
    Ok(example.expect("a polygon in a small square"))
}

fn example(points: &[Pair], objective: Pair, path: &[Pair]) -> Option<Example> {
    let lists = |points: &[Pair]| points.iter().map(|point| point.to_vec()).collect();
    Example::new(vec![lists(points)], objective.map(Into::into).to_vec(), lists(path))
}

/// The polygon with an objective whose source and sink are half way round from each other.
fn halved(cycle: &[Pair]) -> Option<Example> {
    let n = cycle.len();
    let at = |i: usize| cycle[i % n];
    let edge = |i: usize| step(at(i), at(i + 1));
    // Turning an objective by half a circle swaps the two chains, so on the way they are balanced.
    let objectives =
        iproduct!(0..n, 0..n).map(|(i, j)| [edge(i)[1] + edge(j)[1], -edge(i)[0] - edge(j)[0]]);
    let mut halves = iproduct!(objectives, 0..n).filter(|&(c, source)| {
        let rise = |i: usize| c[0] * edge(source + i)[0] + c[1] * edge(source + i)[1];
        (0..n).all(|i| if i < n / 2 { rise(i) > 0 } else { rise(i) < 0 })
    });
    let (objective, source) = halves.next()?;
    example(cycle, objective, &(source..=source + n / 2).map(at).collect_vec())
}

fn step(from: Pair, to: Pair) -> Pair {
    [to[0] - from[0], to[1] - from[1]]
}

struct Square {
    k: i64,
    /// The primitive vectors that fit, counter-clockwise from `(1,0)`.
    directions: Vec<Pair>,
}

/// For each point, the most edges of a walk that ends there.
type EdgeCounts = Vec<Option<u8>>;

impl Square {
    fn new(k: i64) -> Self {
        let upper = iproduct!(-k..=k, 0..=k).filter(|&(x, y)| x.gcd(&y) == 1 && (y > 0 || x > 0));
        let upper = upper
            .map(|(x, y)| [x, y])
            .sorted_by(|a, b| (a[1] * b[0]).cmp(&(a[0] * b[1])))
            .collect_vec();
        let lower = upper.iter().map(|[x, y]| [-x, -y]);
        Self { k, directions: upper.iter().copied().chain(lower).collect() }
    }

    fn points(&self) -> impl Iterator<Item = Pair> + use<> {
        iproduct!(0..=self.k, 0..=self.k).map(|(x, y)| [x, y])
    }

    fn place(&self, [x, y]: Pair) -> usize {
        (x * (self.k + 1) + y) as usize
    }

    /// The points behind `end` on its line with this direction.
    fn behind(&self, end: Pair, [dx, dy]: Pair) -> impl Iterator<Item = Pair> {
        let points = (1..).map(move |times| [end[0] - times * dx, end[1] - times * dy]);
        points.take_while(|point| point.iter().all(|x| (0..=self.k).contains(x)))
    }

    /// Lets each walk take one more edge, of any length, in this direction.
    fn extend(&self, lengths: &EdgeCounts, direction @ [dx, dy]: Pair) -> EdgeCounts {
        let mut longer = lengths.clone();
        let reached = |shift: i64| shift.max(0)..=self.k + shift.min(0);
        for (x, y) in iproduct!(reached(dx), reached(dy)) {
            let before =
                self.behind([x, y], direction).filter_map(|from| lengths[self.place(from)]).max();
            let length = &mut longer[self.place([x, y])];
            *length = (*length).max(before.map(|edges| edges + 1));
        }
        longer
    }

    /// The points of a longest walk that takes some of `directions` in order, to `end` or to anywhere.
    fn longest_walk(
        &self,
        starts: EdgeCounts,
        directions: &[Pair],
        end: Option<Pair>,
    ) -> Vec<Pair> {
        let mut stages = vec![starts];
        for &direction in directions {
            stages.push(self.extend(&stages[stages.len() - 1], direction));
        }
        let farthest =
            || self.points().max_by_key(|&point| stages[directions.len()][self.place(point)]);
        let mut walk = Vec::from_iter(end.or_else(farthest));
        for (i, &direction) in directions.iter().enumerate().rev() {
            let here = walk[walk.len() - 1];
            let [before, after] = [i, i + 1].map(|stage| stages[stage][self.place(here)]);
            let leads_here =
                |&from: &Pair| stages[i][self.place(from)].map(|edges| edges + 1) == after;
            walk.extend(self.behind(here, direction).find(leads_here).filter(|_| before != after));
        }
        walk.reverse();
        walk
    }

    /// The vertices of a polygon with the most. Its lowest leftmost vertex may lie on the bottom side.
    fn longest_cycle(&self) -> Vec<Pair> {
        let through = |x| {
            let starts = self.points().map(|point| (point == [x, 0]).then_some(0)).collect();
            self.longest_walk(starts, &self.directions, Some([x, 0])).split_off(1)
        };
        (0..=self.k).map(through).max_by_key(Vec::len).unwrap_or_default()
    }

    /// The vertices of a longest chain within less than half a turn. A quarter turn of the square
    /// brings its first direction into the first quadrant.
    fn longest_chain(&self) -> Vec<Pair> {
        let half = self.directions.len() / 2;
        let from = |first| {
            let starts = self.points().map(|_| Some(0)).collect();
            self.longest_walk(starts, &self.directions[first..first + half], None)
        };
        (0..half / 2).map(from).max_by_key(Vec::len).unwrap_or_default()
    }
}
