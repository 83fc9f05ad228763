//! The longest walk from all starts at once, by building `σ` from its most significant coordinate.
//!
//! Only a coordinate that breaks a tie among some vertex's best rivals is added. With few
//! coordinates this is far quicker than branching on the steps from each start.

use std::sync::Arc;

use itertools::Itertools;
use shadows_geometry::Polytope;

use super::{Rivals, ranks};
use crate::engine::{Findings, Fingerprint, Search};
use crate::sigma::SignedAxis;
use crate::witness::Lead;
use crate::{Fault, work};

pub(crate) struct AllSigmas<'a> {
    polytope: &'a Polytope,
    rivals: Rivals,
    ranks: Vec<Vec<u32>>,
}

/// What the leading coordinates of `σ` decide.
pub(crate) struct Choices {
    sigma: Vec<SignedAxis>,
    /// For each vertex, the best among it and its rivals, where that is decided.
    next: Vec<u32>,
    /// Elsewhere, pairs of the vertex and each one that is tied for best, grouped by vertex.
    ties: Vec<(u32, u32)>,
}

impl<'a> AllSigmas<'a> {
    pub fn new(polytope: &'a Polytope, rivals: Rivals) -> Self {
        Self { polytope, rivals, ranks: ranks(polytope) }
    }

    fn branches(&self, choices: Choices) -> Vec<(Arc<Choices>, SignedAxis)> {
        let choices = Arc::new(choices);
        let breaks_a_tie = |column: &Vec<u32>| {
            choices
                .ties
                .iter()
                .tuple_windows()
                .any(|(a, b)| a.0 == b.0 && column[a.1 as usize] != column[b.1 as usize])
        };
        let signed = self
            .ranks
            .iter()
            .positions(breaks_a_tie)
            .flat_map(|j| [SignedAxis::up(j), SignedAxis::down(j)]);
        signed.map(|signed| (Arc::clone(&choices), signed)).collect()
    }

    fn refine(&self, choices: &Choices, signed: SignedAxis) -> Choices {
        let (column, sign) = (&self.ranks[signed.axis()], signed.sign());
        let height = |&(_, u): &(u32, u32)| sign * i64::from(column[u as usize]);
        let (mut next, mut ties) = (choices.next.clone(), Vec::new());
        for tie in choices.ties.chunk_by(|a, b| a.0 == b.0) {
            let (best, before) = (tie.iter().map(height).max(), ties.len());
            ties.extend(tie.iter().filter(|pair| Some(height(pair)) == best));
            if let [(v, winner)] = ties[before..] {
                next[v as usize] = winner;
                ties.pop();
            }
        }
        Choices { sigma: [&choices.sigma[..], &[signed]].concat(), next, ties }
    }
}

impl Search for AllSigmas<'_> {
    /// Some choices, and the coordinate to add to them.
    type Node = (Arc<Choices>, SignedAxis);

    fn roots(&self) -> Vec<Self::Node> {
        let count = self.polytope.vertex_count();
        let rivals = |v: usize| {
            let rivals = (self.rivals)(self.polytope, v).iter().copied();
            rivals.chain([v]).map(move |u| (v as u32, u as u32))
        };
        self.branches(Choices {
            sigma: Vec::new(),
            next: vec![0; count],
            ties: (0..count).flat_map(rivals).collect(),
        })
    }

    fn expand(
        &self,
        (parent, signed): Self::Node,
        findings: &mut Findings,
        children: &mut Vec<Self::Node>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        let choices = self.refine(&parent, signed);
        if !choices.ties.is_empty() {
            children.extend(self.branches(choices));
        } else if let Some((start, length)) =
            longest_chain(&choices.next).filter(|&(_, length)| length >= findings.wanted)
        {
            findings.record(Lead::lexicographic(length, start, &choices.sigma));
        }
        *work += work::tie_break(parent.next.len(), parent.ties.len());
        Ok(())
    }

    fn identify(&self, (parent, signed): &Self::Node, print: &mut Fingerprint) {
        print.add((&parent.sigma, signed));
    }
}

/// The start with the most steps to the vertex that is its own successor, and their number.
fn longest_chain(next: &[u32]) -> Option<(usize, u32)> {
    let mut steps: Vec<Option<u32>> =
        next.iter().zip(0..).map(|(&u, v)| (u == v).then_some(0)).collect();
    let mut chain = Vec::new();
    let mut from = |mut v: usize| {
        let mut length = loop {
            match steps[v] {
                Some(known) => break known,
                None => chain.push(v),
            }
            v = next[v] as usize;
        };
        while let Some(v) = chain.pop() {
            length += 1;
            steps[v] = Some(length);
        }
        length
    };
    (0..next.len()).map(|start| (start, from(start))).max_by_key(|&(_, length)| length)
}
