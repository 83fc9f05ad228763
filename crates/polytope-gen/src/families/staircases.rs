//! Digit staircases: narrow polytopes on which a monotone path must be long.
//!
//! A concave parabola is written in digits, which keeps its coordinates small. Adding a second
//! polytope, whose vertices undo the carries, hides every chord that would be a shortcut.

use itertools::{Itertools, iproduct};
use shadows_geometry::{Description, Int, Objective, Rational};

use crate::error::Result;
use crate::family::MAX_WIDTH;
use crate::lattice::{Point, extent, parabola, rationals, sparse, sum};
use crate::size::Size;
use crate::{Family, Parameter, Recipe};

pub const STAIRCASE: Family = Family {
    name: "staircase",
    summary: "A parabola written in digits, whose monotone paths can be longer than dk",
    example: "staircase --steps 247 --base 14 --x-digits 2 --y-digits 3 --slack 40",
    parameters: &[
        Parameter::integer("steps", "The length of the chain", 2, 1_000_000),
        Parameter::integer("base", "The base of the digits", 2, MAX_WIDTH),
        Parameter::integer("x-digits", "The number of digits of the abscissa", 1, 64),
        Parameter::integer("y-digits", "The number of digits of the height", 1, 64),
        Parameter::integer("slack", "How many carries one unit of height pays for", 1, MAX_WIDTH),
    ],
    check: |recipe| {
        let columns = 1 + recipe.integer("x-digits") + recipe.integer("y-digits");
        Ok(Size { rows: recipe.integer("steps") + 1, columns })
    },
    build: |recipe| in_base(recipe).expand(recipe),
};

pub const BINARY: Family = Family {
    name: "binary-staircase",
    summary: "A staircase in [0,3]^d with a chain of 2^bits - 1 steps",
    example: "binary-staircase --bits 7 --tolerance 5",
    parameters: &[
        Parameter::integer("bits", "The number of bits of the abscissa", 2, 30),
        Parameter::integer("tolerance", "The number of coordinates in the ladder", 1, 64),
    ],
    check: |recipe| {
        let bits = recipe.integer("bits");
        Ok(Size { rows: 1 << bits, columns: digit_coordinates(bits) + recipe.integer("tolerance") })
    },
    build: |recipe| in_binary(recipe).expand(recipe),
};

/// The polytope `conv(chain) + conv(0, g_1, …, g_r)` in `[0,k]^d`, with an objective that falls
/// along each `g_j`.
///
/// With enough slack or tolerance, the chain is the shortest monotone path from its first point.
/// This type does not check that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Staircase {
    chain: Vec<Point>,
    /// The origin, then the `g_j`.
    offsets: Vec<Point>,
    weights: Vec<Int>,
}

impl Staircase {
    /// The points of the path, from the start to the optimum.
    pub fn chain(&self) -> Vec<Vec<Rational>> {
        self.chain.iter().map(|point| rationals(point)).collect()
    }

    /// The points of the two Minkowski summands: the chain, and the origin with the `g_j`.
    pub fn summands(&self) -> Vec<Vec<Vec<Rational>>> {
        vec![self.chain(), self.offsets.iter().map(|offset| rationals(offset)).collect()]
    }

    /// The objective to maximise.
    pub fn objective(&self) -> Objective {
        Objective::maximize(self.weights.iter().cloned().map(Rational::from_integer).collect())
    }

    /// The least `k` with the polytope in `[0,k]^d`.
    pub fn width(&self) -> u64 {
        let top = |i| extent(&self.chain, i).1 + extent(&self.offsets, i).1;
        (0..self.weights.len()).map(top).max().unwrap_or(0).unsigned_abs()
    }

    fn expand(&self, recipe: &Recipe) -> Result<Description> {
        let rows = self.chain.len() as u64 * self.offsets.len() as u64;
        Size { rows, columns: self.weights.len() as u64 }.within_limit(recipe)?;
        let points =
            iproduct!(&self.chain, &self.offsets).map(|(p, g)| sum(p, g)).unique().collect_vec();
        Ok(Description::from_lattice_points(&points))
    }
}

pub fn staircase(recipe: &Recipe) -> Option<Staircase> {
    match recipe.family().name {
        name if name == STAIRCASE.name => Some(in_base(recipe)),
        name if name == BINARY.name => Some(in_binary(recipe)),
        _ => None,
    }
}

fn height_bits(bits: u64) -> u64 {
    u64::from(parabola((1 << bits) - 1, 1 << (bits - 1)).ilog2()) + 1
}

/// The dimension of a binary staircase, its ladder aside.
pub fn digit_coordinates(bits: u64) -> u64 {
    2 * (bits + height_bits(bits)) - 2
}

/// The coordinate `e_0`. Undoing a carry lowers it by one, so the objective falls both ways.
const TOLERANCE: usize = 0;

/// A staircase under construction: its coordinates, each with its weight in the objective, and its
/// generators as sparse vectors.
struct Draft {
    weights: Vec<Int>,
    generators: Vec<Vec<(usize, i64)>>,
}

impl Draft {
    fn new() -> Self {
        Self { weights: vec![Int::from(2)], generators: Vec::new() }
    }

    fn coordinate(&mut self, weight: Int) -> usize {
        self.weights.push(weight);
        self.weights.len() - 1
    }

    /// Adds `g` and `−g − e_0`. The weights make the objective −1 on both.
    fn carry(&mut self, g: &[(usize, i64)]) {
        let back = g.iter().map(|&(i, x)| (i, -x)).chain([(TOLERANCE, -1)]).collect();
        self.generators.extend([g.to_vec(), back]);
    }

    /// The coordinates of one number's digits, lowest first.
    fn digits(&mut self, count: u64, base: i64, weight: Int) -> Vec<usize> {
        let mut digits = vec![self.coordinate(weight)];
        for i in 1..count as usize {
            let low = digits[i - 1];
            let high = self.coordinate(&self.weights[low] * base + 1);
            self.carry(&[(low, base), (high, -1)]);
            digits.push(high);
        }
        digits
    }

    /// The same in base 2, where a twin of each lower digit keeps the carries within ±1.
    fn bits(&mut self, count: u64, weight: Int) -> Vec<usize> {
        let mut digits = vec![self.coordinate(weight)];
        for i in 1..count as usize {
            let low = digits[i - 1];
            let twin = self.coordinate(&self.weights[low] + 1);
            let high = self.coordinate(&self.weights[twin] * 2);
            self.carry(&[(low, 1), (twin, -1)]);
            self.carry(&[(low, 1), (twin, 1), (high, -1)]);
            digits.push(high);
        }
        digits
    }

    /// Writes the parabola into the digits `x` and `y`, and shifts the sum into the box.
    fn finish(self, steps: i64, base: i64, x: &[usize], y: &[usize]) -> Staircase {
        let d = self.weights.len();
        let point = |t| sparse(d, write(t, base, x).chain(write(parabola(steps, t), base, y)));
        let mut chain = (0..=steps).map(point).collect_vec();
        let generators = self.generators.into_iter().map(|g| sparse(d, g));
        let offsets = [vec![0; d]].into_iter().chain(generators).collect_vec();
        for i in 0..d {
            let least = extent(&chain, i).0 + extent(&offsets, i).0;
            chain.iter_mut().for_each(|point| point[i] -= least);
        }
        Staircase { chain, offsets, weights: self.weights }
    }
}

/// The digits of `number` at their coordinates. The top one takes all that is left.
fn write(mut number: i64, base: i64, digits: &[usize]) -> impl Iterator<Item = (usize, i64)> {
    digits.iter().map(move |coordinate| {
        let digit = if digits.last() == Some(coordinate) { number } else { number % base };
        number /= base;
        (*coordinate, digit)
    })
}

fn in_base(recipe: &Recipe) -> Staircase {
    let [steps, base, slack] = ["steps", "base", "slack"].map(|name| recipe.length(name));
    let unit = Int::from(2 * slack + 1);
    let mut draft = Draft::new();
    let x = draft.digits(recipe.integer("x-digits"), base, &unit * (2 * steps));
    let y = draft.digits(recipe.integer("y-digits"), base, unit);
    draft.generators.push(vec![(TOLERANCE, slack), (y[0], -1)]);
    draft.finish(steps, base, &x, &y)
}

fn in_binary(recipe: &Recipe) -> Staircase {
    let bits = recipe.integer("bits");
    let steps: i64 = (1 << bits) - 1;
    let mut draft = Draft::new();
    let mut rung = TOLERANCE;
    for _ in 1..recipe.integer("tolerance") {
        let next = draft.coordinate(&draft.weights[rung] * 2 + 1);
        draft.generators.push(vec![(rung, 2), (next, -1)]);
        rung = next;
    }
    let unit: Int = &draft.weights[rung] * 2 + 1;
    let x = draft.bits(bits, &unit * (2 * steps));
    let y = draft.bits(height_bits(bits), unit);
    draft.generators.push(vec![(rung, 2), (y[0], -1)]);
    draft.finish(steps, 2, &x, &y)
}
