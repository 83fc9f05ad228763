//! The search of a rule whose steps all improve, ended once a walk is as long as a monotone path can be.
//!
//! Suppose that without the edges of one direction, no path joins the upper end of one of them to the lower end
//! of one. A monotone path crosses them all in the same sense, so it takes at most one. On a zonotope that holds
//! for every direction, and it is there that walks are most numerous.

use shadows_geometry::Polytope;

use super::forks::{Forks, Node};
use crate::engine::{Findings, Fingerprint, Search};
use crate::skeleton::{FAR, Skeleton};
use crate::{Fault, PivotRule, work};

pub(crate) struct Capped<'a> {
    forks: Forks<'a, ()>,
    /// No monotone path has more steps.
    cap: usize,
    setup_work: u64,
}

impl<'a> Capped<'a> {
    pub fn new(polytope: &'a Polytope, rule: &'a dyn PivotRule<State = ()>) -> Self {
        let skeleton = Skeleton::new(polytope);
        let directions = skeleton.directions.len();
        let once = (0..directions).take_while(|&i| is_taken_once(&skeleton, i)).count();
        Self {
            forks: Forks { polytope, rule },
            cap: if once == directions { directions } else { polytope.vertex_count() - 1 },
            setup_work: once as u64 * work::distances(polytope),
        }
    }
}

fn is_taken_once(skeleton: &Skeleton, direction: usize) -> bool {
    let edges = (0..skeleton.polytope.vertex_count())
        .flat_map(|v| skeleton.arcs(v).map(move |(u, along)| (v, u, along)))
        .filter(|&(v, u, along)| v < u && along == direction);
    let (lower, upper): (Vec<_>, Vec<_>) = edges.map(|(v, u, _)| (v, u)).unzip();
    let distance = skeleton.distances(&upper, |_, _, along| along != direction);
    lower.iter().all(|&v| distance[v] == FAR)
}

impl Search for Capped<'_> {
    type Node = Node<()>;

    fn roots(&self) -> Vec<Self::Node> {
        self.forks.roots()
    }

    fn setup_work(&self) -> u64 {
        self.setup_work
    }

    fn expand(
        &self,
        node: Self::Node,
        findings: &mut Findings,
        children: &mut Vec<Self::Node>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        if findings.wanted as usize > self.cap {
            return Ok(());
        }
        self.forks.expand(node, findings, children, work)
    }

    fn identify(&self, node: &Self::Node, print: &mut Fingerprint) {
        self.forks.identify(node, print);
    }
}
