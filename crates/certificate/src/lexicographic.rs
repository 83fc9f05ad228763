//! The orders of signed permutations, and the search for a `σ` with a shorter path.
//!
//! The `2ⁿ n!` permutations are never listed. A path is a greatest-improvement path for `σ` if
//! certain vectors are lexicographically positive, and a greedy choice finds such a `σ` whenever
//! there is one. So the search runs over the short paths instead.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

use itertools::Itertools;
use num_traits::Signed;
use shadows_geometry::Int;

use crate::polytope::{Edge, Polytope, Vertex};
use crate::vector::{Vector, along_axis};
use crate::{Fault, VerifyError};

/// An entry of `σ`: a coordinate counted from 1, negative if it is minimised.
#[derive(Clone, Copy)]
pub(crate) struct Axis(pub(crate) isize);

impl Axis {
    fn index(self) -> usize {
        self.0.unsigned_abs() - 1
    }

    pub(crate) fn vector(self, n: usize) -> Vector {
        along_axis(n, self.index(), self.0.signum())
    }

    fn entry(self, vector: &[Int]) -> Int {
        &vector[self.index()] * self.0.signum()
    }

    fn orient(self, comparison: &Comparison) -> Ordering {
        let order = comparison[self.index()];
        if self.0 < 0 { order.reverse() } else { order }
    }
}

/// Whether `step` is positive in the order of `sigma`.
pub(crate) fn rises(sigma: &[Axis], step: &[Int]) -> bool {
    sigma
        .iter()
        .map(|axis| axis.entry(step))
        .find(|x| !x.is_zero())
        .is_some_and(|x| x.is_positive())
}

/// Whether `objective` has the signs of `sigma`, and weights that fall by a factor of at least
/// `2k + 1`. By Lemma 3.1 it then orders the vertices as `sigma` does.
pub(crate) fn induces(objective: &[Int], sigma: &[Axis], k: &Int) -> bool {
    let alpha: Int = k * 2 + 1;
    let weights = sigma.iter().map(|axis| axis.entry(objective)).collect_vec();
    weights.iter().all(Signed::is_positive) && weights.windows(2).all(|w| w[0] >= &w[1] * &alpha)
}

/// Checks that no `σ` has a greatest-improvement path from `start` of fewer than `length` steps.
pub(crate) fn check_nearest(
    polytope: &Polytope,
    start: &Vertex,
    length: usize,
) -> Result<(), VerifyError> {
    let n = polytope.ambient_dim();
    let zero = vec![Int::ZERO; n];
    let mut stars: HashMap<Vector, Vec<Edge>> = HashMap::new();
    let mut open = vec![Partial { end: start.clone(), steps: 0, wins: Vec::new() }];
    while let Some(Partial { end, steps, wins }) = open.pop().filter(|_| length > 0) {
        let stops = polytope.generators(&end).map(|g| compare(&zero, &g)).collect_vec();
        if let Some(sigma) = sigma_for(n, wins.iter().flat_map(|w| w.iter()).chain(&stops)) {
            return Err(Fault::NearerSigma { sigma, length: steps }.into());
        }
        if steps + 1 == length {
            continue;
        }
        if !stars.contains_key(&end.point) {
            stars.insert(end.point.clone(), polytope.edges(&end, |_| true)?);
        }
        let edges = &stars[&end.point];
        for edge in edges {
            let mut wins = wins.clone();
            wins.push(to_win(&edge.step, edges.iter().map(|e| &e.step).chain([&zero])).into());
            if sigma_for(n, wins.iter().flat_map(|w| w.iter())).is_some() {
                open.push(Partial { end: edge.end.clone(), steps: steps + 1, wins });
            }
        }
    }
    Ok(())
}

/// How a vector that must be the greater compares with its rival, coordinate by coordinate.
pub(crate) type Comparison = Vec<Ordering>;

/// The beginning of a greatest-improvement path of some `σ`.
struct Partial {
    end: Vertex,
    steps: usize,
    /// For each step, its comparisons with the other edges and with standing still.
    wins: Vec<Rc<[Comparison]>>,
}

/// The comparisons of `winner` with the others among `options`.
pub(crate) fn to_win<'a>(
    winner: &[Int],
    options: impl Iterator<Item = &'a Vector>,
) -> Vec<Comparison> {
    options.filter(|rival| *rival != winner).map(|rival| compare(winner, rival)).collect()
}

fn compare(winner: &[Int], rival: &[Int]) -> Comparison {
    winner.iter().zip(rival).map(|(x, y)| x.cmp(y)).collect()
}

/// A `σ` that wins all the comparisons. An axis that loses none of the undecided ones can always
/// come next, because deciding some only leaves more freedom.
pub(crate) fn sigma_for<'a>(
    n: usize,
    wins: impl Iterator<Item = &'a Comparison>,
) -> Option<Vec<isize>> {
    let mut undecided = wins.collect_vec();
    let mut unused = (1..).take(n).flat_map(|j| [Axis(j), Axis(-j)]).collect_vec();
    let mut sigma = Vec::new();
    while !unused.is_empty() {
        let next = *unused.iter().find(|axis| undecided.iter().all(|c| axis.orient(c).is_ge()))?;
        undecided.retain(|comparison| next.orient(comparison).is_eq());
        unused.retain(|axis| axis.index() != next.index());
        sigma.push(next.0);
    }
    Some(sigma)
}
