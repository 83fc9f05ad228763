//! A search among walks whose steps all improve, ended once a walk is as long as a monotone path can be.
//!
//! Suppose that without the edges of one direction, no path joins the upper end of one of them to the lower end
//! of one. A monotone path crosses them all in the same sense, so it takes at most one. On a zonotope that holds
//! for every direction, and it is there that walks are most numerous.

use shadows_geometry::Polytope;

use crate::engine::{Findings, Fingerprint, Search};
use crate::skeleton::{FAR, Skeleton, distances};
use crate::{Fault, work};

pub(crate) struct Capped<S> {
    search: S,
    /// No walk has more steps.
    cap: usize,
    setup_work: u64,
}

impl<S> Capped<S> {
    pub fn new(polytope: &Polytope, search: S) -> Self {
        let mut capped = Self { search, cap: polytope.vertex_count() - 1, setup_work: 0 };
        // A zonotope's graph is, and most others are spared the list of their directions.
        if is_bipartite(polytope) {
            let skeleton = Skeleton::new(polytope);
            let directions = skeleton.directions.len();
            let once = (0..directions).take_while(|&i| is_taken_once(&skeleton, i)).count();
            capped.setup_work = once as u64 * work::distances(polytope);
            capped.cap = if once == directions { directions } else { capped.cap };
        }
        capped
    }

    /// For walks that are made of so many monotone paths.
    pub fn times(self, paths: usize) -> Self {
        Self { cap: paths * self.cap, ..self }
    }
}

fn is_bipartite(polytope: &Polytope) -> bool {
    let graph = polytope.graph();
    let arcs = |v| graph.neighbours(v).iter().map(|&u| (u, ()));
    let distance = distances(polytope.vertex_count(), arcs, &[0], |_, _, ()| true);
    graph.edges().all(|(u, v)| distance[u] != distance[v])
}

fn is_taken_once(skeleton: &Skeleton, direction: usize) -> bool {
    let edges = (0..skeleton.polytope.vertex_count())
        .flat_map(|v| skeleton.arcs(v).map(move |(u, along)| (v, u, along)))
        .filter(|&(v, u, along)| v < u && along == direction);
    let (lower, upper): (Vec<_>, Vec<_>) = edges.map(|(v, u, _)| (v, u)).unzip();
    let distance = skeleton.distances(&upper, |_, _, along| along != direction);
    lower.iter().all(|&v| distance[v] == FAR)
}

impl<S: Search> Search for Capped<S> {
    type Node = S::Node;

    fn roots(&self) -> Vec<Self::Node> {
        self.search.roots()
    }

    fn setup_work(&self) -> u64 {
        self.setup_work + self.search.setup_work()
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
        self.search.expand(node, findings, children, work)
    }

    fn bytes(&self, node: &Self::Node) -> u64 {
        self.search.bytes(node)
    }

    fn identify(&self, node: &Self::Node, print: &mut Fingerprint) {
        self.search.identify(node, print);
    }
}
