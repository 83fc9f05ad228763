//! Digit staircases with one generator that undoes all carries at once.
//!
//! The chain writes `x = t` and a parabola `y` with second difference −1 in mixed-radix digits. A carry
//! `g = b·e_i − e_(i+1)` keeps both numbers, and `h = −e_y0 − Σ g` lowers `y` by one. The part of a number
//! above any digit has second difference at most 1. So each step minus the one before is `h` plus a
//! non-negative combination of the carries, and no chord of the chain is an edge of
//! `conv(chain) + conv(0, h, g_1, …)`.

use itertools::Itertools;
use shadows_geometry::Int;

use crate::Example;
use crate::lattice::{Point, difference, parabola};

/// A longer chain takes too long to check.
const MOST_STEPS: i64 = 1000;

/// The longest such staircase of dimension `d` in `[0,k]^d`, if the box has room for a carry.
pub(super) fn longest(d: usize, k: i64) -> Option<Example> {
    // A digit in base b takes b − 1 of the width, and the generators take 2b or one more or less.
    let bases = |lowest: i64, digits: usize| {
        [lowest].into_iter().chain(std::iter::repeat((k + 2) / 3)).take(digits - 1).collect_vec()
    };
    let splits = (1..d).map(|x_digits| [bases((k + 1) / 3, x_digits), bases(k / 3, d - x_digits)]);
    let splits = splits.filter(|split| k >= 6 && split.iter().any(|bases| !bases.is_empty()));
    let longest = |[x, y]: [Vec<i64>; 2]| {
        let fits = |&steps: &i64| {
            steps < capacity(&x, k) && parabola(steps, (steps + 1) / 2) < capacity(&y, k)
        };
        Some(((2..=MOST_STEPS).take_while(fits).last()?, [x, y]))
    };
    let (steps, [x, y]) = splits.filter_map(longest).max_by_key(|(steps, _)| *steps)?;
    build(steps, &x, &y).filter(|example| example.width() <= k as u64)
}

/// How many values the digits can write. The generators take 2 from the width of the top one.
fn capacity(bases: &[i64], k: i64) -> i64 {
    bases.iter().fold(k - 1, |capacity, &base| capacity.saturating_mul(base))
}

/// The digits, lowest first. The top one takes what is left.
fn digits(mut number: i64, bases: &[i64]) -> Point {
    let mut digits = Vec::new();
    for base in bases {
        digits.push(number % base);
        number /= base;
    }
    digits.push(number);
    digits
}

/// Weights that are nearly `unit` times the place values, and −1 on each carry.
fn weights(unit: Int, bases: &[i64]) -> Vec<Int> {
    let mut weights = vec![unit];
    bases.iter().for_each(|&base| weights.push(&weights[weights.len() - 1] * base + 1));
    weights
}

fn build(steps: i64, x: &[i64], y: &[i64]) -> Option<Example> {
    let (d, y0) = (x.len() + y.len() + 2, x.len() + 1);
    let point = |t| [digits(t, x), digits(parabola(steps, t), y)].concat();
    let chain = (0..=steps).map(point).collect_vec();

    let mut offsets = vec![vec![0; d]];
    let mut back = vec![0; d];
    back[y0] = -1;
    for (i, &base) in (0..).zip(x).chain((y0..).zip(y)) {
        let mut carry = vec![0; d];
        (carry[i], carry[i + 1]) = (base, -1);
        back = difference(&back, &carry);
        offsets.push(carry);
    }
    offsets.push(back);

    // With this unit the objective is −1 on `back` too, and x outweighs any fall of y.
    let unit = Int::from(d - 1);
    let objective = [weights(&unit * (2 * steps), x), weights(unit, y)].concat();
    Example::new(vec![chain.clone(), offsets], objective, chain)
}
