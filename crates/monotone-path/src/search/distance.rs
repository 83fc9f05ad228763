//! The lazy search for the monotone diameter.
//!
//! A cone is dropped once the edges on which all its objectives agree take every vertex to the sink
//! quickly enough. Until then it is split on an edge that a far vertex needs.

use super::region::Region;
use crate::engine::{Search, Tally};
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

    fn expand(&self, node: Node, tally: &mut Tally, children: &mut Vec<Node>) -> u64 {
        let skeleton = &self.0;
        let mut region = match node {
            Node::Sink(sink) => Region::new(skeleton, sink),
            Node::Region(region) => region,
        };
        let sure = region.sure_distances(skeleton);
        if farthest(&sure).1 < tally.wanted {
            return region.work;
        }
        let sample = region.sample(skeleton);
        let (start, length) = farthest(&sample.distances);
        if length >= tally.wanted {
            tally.record(Lead::perturbed(skeleton.polytope, length, start, &sample.objective));
        }
        // Settling a high vertex tends to settle those below it too.
        let unsettled = (0..sure.len()).filter(|&v| sure[v] >= tally.wanted);
        let Some(far) = unsettled.max_by_key(|&v| &sample.height[v]) else {
            return region.work;
        };
        let usable = |from, to, _| sample.improves(from, to);
        let direction = Region::open_on_path(
            skeleton,
            (far, tally.wanted - 1),
            (&sample.distances, &sure),
            &sample.objective,
            usable,
        );
        let (halves, work) = region.split(skeleton, direction);
        children.extend(halves.map(Node::Region));
        work
    }
}
