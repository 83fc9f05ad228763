//! The longest walk from all starts at once, by building `σ` from its most significant coordinate.
//!
//! Only a coordinate that breaks a tie among some vertex's best rivals is added, and only while the
//! ties leave room for a longer walk. With few
//! coordinates this is far quicker than branching on the steps from each start.

use std::sync::Arc;

use itertools::Itertools;
use shadows_geometry::Polytope;

use super::{Rivals, ranks};
use crate::engine::{Findings, Fingerprint, Search, share};
use crate::sigma::SignedAxis;
use crate::skeleton::{FAR, farthest};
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
        let (start, length) = choices.longest_chain();
        if length >= findings.wanted {
            match choices.ties.is_empty() {
                true => findings.record(Lead::lexicographic(length, start, &choices.sigma)),
                false => children.extend(self.branches(choices)),
            }
        }
        *work += work::tie_break(parent.next.len(), parent.ties.len());
        Ok(())
    }

    fn bytes(&self, (parent, _): &Self::Node) -> u64 {
        share(parent, (4 * parent.next.len() + 8 * parent.ties.capacity()) as u64)
    }

    fn identify(&self, (parent, signed): &Self::Node, print: &mut Fingerprint) {
        print.add((&parent.sigma, signed));
    }
}

impl Choices {
    /// The start with the most steps over all ways to break the ties, and their number. With no ties it is exact.
    ///
    /// The vertices that tie with their best rival are the face where the leading coordinates are largest. A walk
    /// stays in it, and meets no vertex twice. Every other step improves those coordinates.
    fn longest_chain(&self) -> (usize, u32) {
        let mut tied: Vec<&[(u32, u32)]> = vec![&[]; self.next.len()];
        self.ties.chunk_by(|a, b| a.0 == b.0).for_each(|tie| tied[tie[0].0 as usize] = tie);
        let onward = |v: usize| {
            let decided = tied[v].is_empty().then_some(self.next[v]);
            tied[v].iter().map(|&(_, u)| u).chain(decided).map(|u| u as usize)
        };
        let face = (0..tied.len()).filter(|&v| onward(v).contains(&v)).collect_vec();
        let mut steps = vec![FAR; tied.len()];
        face.iter().for_each(|&v| steps[v] = face.len() as u32 - 1);
        let mut pending = (0..tied.len()).collect_vec();
        while let Some(&v) = pending.last() {
            if steps[v] == FAR {
                match onward(v).map(|u| steps[u]).max() {
                    Some(FAR) => pending.extend(onward(v).filter(|&u| steps[u] == FAR)),
                    most => steps[v] = most.map_or(0, |most| most + 1),
                }
            } else {
                pending.pop();
            }
        }
        farthest(&steps)
    }
}
