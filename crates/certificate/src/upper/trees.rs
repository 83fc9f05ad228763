//! The check of the trees that bound the monotone diameter. It takes sums, products and breadth-first searches.
//!
//! No objective of a node's cone falls along an arc that is sure there. The arc is an edge, so the generic ones rise.

use std::collections::HashSet;

use itertools::Itertools;
use num_traits::Signed;
use shadows_geometry::{Int, common_denominator};

use super::bound::{Hints, Node, SureArc};
use super::hull::distances;
use crate::meter::{Meter, dot_work, width};
use crate::vector::{Vector, dot};
use crate::{Fault, VerifyError};

/// The `points` are in the order of the proof, times any one positive number.
pub(super) fn check(
    points: &[Vector],
    hints: &Hints,
    at_most: usize,
    meter: &Meter,
) -> Result<(), VerifyError> {
    let (n, width_of_points) = (points[0].len(), width(points.iter().flatten()));
    let mut edges = HashSet::new();
    for &(u, v, ref form) in &hints.edges {
        meter.spend([points.len(), dot_work(n, width_of_points.max(width(form)))])?;
        let largest = (0..points.len()).map(|p| (dot(form, &points[p]), p));
        let largest = largest.max_set_by(|a, b| a.0.cmp(&b.0)).into_iter().map(|(_, p)| p);
        if !largest.eq([u.min(v), u.max(v)]) {
            return Err(gap(format!("the form of edge {u}–{v} is not largest on its ends alone")));
        }
        edges.extend([(u, v), (v, u)]);
    }
    (0..points.len()).try_for_each(|sink| {
        let nodes = hints.trees.get(sink).ok_or_else(|| gap(format!("sink {sink} has no tree")))?;
        Tree { points, width_of_points, edges: &edges, sink, meter }.check(nodes, at_most)
    })
}

fn gap(text: String) -> VerifyError {
    Fault::Gap(text).into()
}

struct Tree<'a> {
    points: &'a [Vector],
    width_of_points: usize,
    edges: &'a HashSet<(usize, usize)>,
    sink: usize,
    meter: &'a Meter,
}

impl Tree<'_> {
    fn check(&self, nodes: &[Node], at_most: usize) -> Result<(), VerifyError> {
        let Self { points, sink, meter, .. } = *self;
        // The pairs and the arcs on the way from the root.
        let (mut known, mut sure) = (Vec::new(), Vec::new());
        // The branches that are still owed: how much of both lists they keep, and the pair that they add.
        let mut owed = vec![(0, 0, (sink, sink))];
        for (i, node) in nodes.iter().enumerate() {
            let here = |text: &str| gap(format!("sink {sink}, node {i}: {text}"));
            let (pairs, arcs, pair) = owed.pop().ok_or_else(|| here("the tree has ended"))?;
            known.truncate(pairs);
            known.push(pair);
            sure.truncate(arcs);
            for arc @ &SureArc { from, to, .. } in &node.arcs {
                if let Some(flaw) = self.flaw(arc, &known)? {
                    return Err(here(&format!("the arc {from}→{to} {flaw}")));
                }
                sure.push((from, to));
            }
            if let Some((a, b)) = node.split {
                owed.extend([(b, a), (a, b)].map(|pair| (known.len(), sure.len(), pair)));
                continue;
            }
            meter.spend([points.len() + sure.len(), 2])?;
            let mut tails = vec![Vec::new(); points.len()];
            sure.iter().for_each(|&(from, to)| tails[to].push(from));
            let is_far = |steps: &Option<usize>| steps.is_none_or(|steps| steps > at_most);
            if let Some(p) = distances(&tails, sink).iter().position(is_far) {
                let text = format!("no {at_most} sure arcs take point {p} to the sink");
                return Err(here(&text));
            }
        }
        if owed.is_empty() { Ok(()) } else { Err(gap(format!("sink {sink}: a branch is missing"))) }
    }

    /// Why the arc is not shown to be sure.
    fn flaw(
        &self,
        &SureArc { from, to, ref terms }: &SureArc,
        known: &[(usize, usize)],
    ) -> Result<Option<&'static str>, VerifyError> {
        let numbers = terms.iter().map(|(.., x)| width([x.numer(), x.denom()])).sum::<usize>();
        let each = 2 * dot_work(self.points[0].len(), numbers.max(self.width_of_points));
        self.meter.spend([1 + terms.len(), each + known.len() / 8])?;
        if !self.edges.contains(&(from, to)) {
            return Ok(Some("is not among the edges"));
        }
        if terms.iter().any(|(.., x)| x.is_negative()) {
            return Ok(Some("has a negative multiplier"));
        }
        if !terms.iter().all(|&(a, b, _)| b == self.sink || known.contains(&(a, b))) {
            return Ok(Some("uses a pair that is not known there"));
        }
        let scale = common_denominator(terms.iter().map(|(.., x)| x));
        let terms = terms.iter().map(|(a, b, x)| (*a, *b, x.numer() * (&scale / x.denom())));
        let terms = terms.chain([(to, from, scale.clone())]).collect_vec();
        let cancels = |j: usize| {
            let entries =
                terms.iter().map(|(a, b, x)| x * (&self.points[*b][j] - &self.points[*a][j]));
            entries.sum::<Int>().is_zero()
        };
        Ok((!(0..self.points[0].len()).all(cancels)).then_some("is not the sum of its terms"))
    }
}
