//! The lazy search for the monotone diameter.
//!
//! A cone is dropped once the edges on which all its objectives agree take every vertex to the sink
//! quickly enough. Until then it is split on an edge that a far vertex needs.

use super::region::{Region, Unsettled};
use crate::Fault;
use crate::engine::{Findings, Fingerprint, Search};
use crate::skeleton::{Skeleton, farthest};
use crate::witness::Lead;

pub(crate) struct LazySearch<'a>(pub Skeleton<'a>);

pub(crate) enum Node {
    Sink(usize),
    Region(Region),
}

impl Search for LazySearch<'_> {
    type Node = Node;

    fn roots(&self) -> Vec<Node> {
        (0..self.0.polytope.vertex_count()).map(Node::Sink).collect()
    }

    fn expand(
        &self,
        node: Node,
        findings: &mut Findings,
        children: &mut Vec<Node>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        let skeleton = &self.0;
        let mut region = match node {
            Node::Sink(sink) => Region::new(skeleton, sink),
            Node::Region(region) => region,
        };
        let sure = region.sure_distances(skeleton);
        if farthest(&sure).1 < findings.wanted {
            *work += region.work;
            return Ok(());
        }
        let sample = region.sample(skeleton);
        let (start, length) = farthest(&sample.distances);
        if length >= findings.wanted {
            findings.record(Lead::perturbed(skeleton.polytope, length, start, &sample.objective));
        }
        // Settling a high vertex tends to settle those below it too.
        let unsettled = (0..sure.len()).filter(|&v| sure[v] >= findings.wanted);
        let Some(vertex) = unsettled.max_by_key(|&v| &sample.height[v]) else {
            *work += region.work;
            return Ok(());
        };
        let far = Unsettled {
            vertex,
            steps: findings.wanted - 1,
            sure: &sure,
            usable: &sample.distances,
        };
        let improves = |from, to, _| sample.improves(from, to);
        let direction = far.direction_to_split(skeleton, &sample.objective, improves)?;
        children.extend(region.split(skeleton, direction, work).map(Node::Region));
        Ok(())
    }

    fn identify(&self, node: &Node, print: &mut Fingerprint) {
        match node {
            Node::Sink(sink) => print.add(sink),
            Node::Region(region) => region.identify(print),
        }
    }
}
