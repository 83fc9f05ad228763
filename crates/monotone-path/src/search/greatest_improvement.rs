//! The two measures of Lemma 3.3, by branching on the steps from each start.

use shadows_geometry::Polytope;

use crate::engine::{Search, Tally};
use crate::rules::lexicographic::{Orders, Prefix};
use crate::witness::Lead;

/// The longest greatest-improvement walk, over all starts and all `σ`.
pub(crate) struct WorstSigma<'a>(Orders<'a>, usize);

/// The same with the best `σ` for each start.
pub(crate) struct BestSigma<'a>(Orders<'a>, usize);

impl<'a> WorstSigma<'a> {
    pub fn new(polytope: &'a Polytope) -> Self {
        Self(Orders::new(polytope), polytope.vertex_count())
    }
}

impl<'a> BestSigma<'a> {
    pub fn new(polytope: &'a Polytope) -> Self {
        Self(Orders::new(polytope), polytope.vertex_count())
    }
}

impl Search for WorstSigma<'_> {
    type Node = Prefix;

    fn roots(&self) -> Vec<Prefix> {
        (0..self.1).map(Prefix::at).collect()
    }

    fn expand(&self, prefix: Prefix, tally: &mut Tally, children: &mut Vec<Prefix>) -> u64 {
        if prefix.length >= tally.wanted {
            tally.record(Lead::lexicographic(
                prefix.length,
                prefix.start,
                &self.0.continuing(&prefix),
            ));
        }
        let mut work = 0;
        children.extend(self.0.steps(&prefix, &mut work));
        work
    }
}

impl Search for BestSigma<'_> {
    /// All walks of one length from one start. No shorter walk from there is complete.
    type Node = Vec<Prefix>;

    fn roots(&self) -> Vec<Self::Node> {
        (0..self.1).map(|start| vec![Prefix::at(start)]).collect()
    }

    fn expand(&self, level: Self::Node, tally: &mut Tally, children: &mut Vec<Self::Node>) -> u64 {
        let mut work = 20 * level.len() as u64;
        match level.iter().find_map(|prefix| {
            Some(Lead::lexicographic(prefix.length, prefix.start, &self.0.stopping(prefix)?))
        }) {
            Some(lead) => tally.record(lead),
            None => children
                .push(level.iter().flat_map(|prefix| self.0.steps(prefix, &mut work)).collect()),
        }
        work
    }
}
