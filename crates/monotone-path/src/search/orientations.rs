//! The histogram of orientations.
//!
//! A sink's cone is split until all its objectives have the same longest distance. The orientations
//! inside it are then only counted, which is far quicker than a search of the graph for each.

use std::ops::Range;
use std::sync::Arc;

use super::chambers::{Arrangement, Counter};
use super::region::Region;
use crate::engine::{Search, Tally};
use crate::skeleton::{Skeleton, farthest};
use crate::symmetry::vertex_orbits;

pub(crate) struct Orientations<'a> {
    skeleton: Skeleton<'a>,
    counter: Counter<'a>,
}

/// Where orientations go in the histogram, and how many each stands for by symmetry.
#[derive(Clone, Copy)]
pub(crate) struct Bin {
    distance: u32,
    orbit: u64,
}

pub(crate) enum Node {
    Sink {
        sink: usize,
        orbit: u64,
    },
    Unsettled {
        region: Region,
        orbit: u64,
    },
    /// The chambers that some of the hyperplanes add to those before them.
    Settled {
        arrangement: Arc<Arrangement>,
        hyperplanes: Range<usize>,
        bin: Bin,
    },
}

impl<'a> Orientations<'a> {
    pub fn new(skeleton: Skeleton<'a>) -> Self {
        Self { counter: Counter::new(skeleton.directions), skeleton }
    }

    fn settle(
        &self,
        mut region: Region,
        orbit: u64,
        tally: &mut Tally,
        children: &mut Vec<Node>,
    ) -> u64 {
        let skeleton = &self.skeleton;
        let (sure, hopeful) = (region.sure_distances(skeleton), region.hopeful_distances(skeleton));
        let distance = farthest(&hopeful).1;
        let unsettled = (0..sure.len()).filter(|&v| sure[v] > distance);
        let Some(far) = unsettled.max_by_key(|&v| (hopeful[v], sure[v])) else {
            let hyperplanes = region.open_directions(skeleton);
            let arrangement = Arrangement { cone: region.cone, hyperplanes };
            return region.work + self.count(arrangement, Bin { distance, orbit }, tally, children);
        };
        let usable = |from, to, direction| !region.is_sure(skeleton, to, from, direction);
        let direction = Region::open_on_path(skeleton, (far, distance), (&hopeful, &sure), usable);
        let (halves, work) = region.split(skeleton, direction);
        children.extend(halves.map(|region| Node::Unsettled { region, orbit }));
        work
    }

    fn count(
        &self,
        arrangement: Arrangement,
        bin: Bin,
        tally: &mut Tally,
        children: &mut Vec<Node>,
    ) -> u64 {
        let mut work = 0;
        let chambers = self.counter.at_once(&arrangement, &mut work).unwrap_or_else(|| {
            let hyperplanes = 0..arrangement.hyperplanes.len();
            children.push(Node::Settled { arrangement: Arc::new(arrangement), hyperplanes, bin });
            1
        });
        tally.count(bin.distance as usize, u128::from(chambers) * u128::from(bin.orbit));
        work
    }
}

impl Search for Orientations<'_> {
    type Node = Node;

    fn roots(&self) -> Vec<Node> {
        vertex_orbits(self.skeleton.polytope)
            .into_iter()
            .map(|(sink, orbit)| Node::Sink { sink, orbit })
            .collect()
    }

    fn expand(&self, node: Node, tally: &mut Tally, children: &mut Vec<Node>) -> u64 {
        match node {
            Node::Sink { sink, orbit } => {
                self.settle(Region::new(&self.skeleton, sink), orbit, tally, children)
            }
            Node::Unsettled { region, orbit } => self.settle(region, orbit, tally, children),
            Node::Settled { arrangement, hyperplanes, bin } if hyperplanes.len() == 1 => {
                let mut work = 0;
                let restriction = self.counter.restrict(&arrangement, hyperplanes.start, &mut work);
                work + restriction
                    .map_or(0, |restriction| self.count(restriction, bin, tally, children))
            }
            Node::Settled { arrangement, hyperplanes: Range { start, end }, bin } => {
                let middle = start.midpoint(end);
                let half = |hyperplanes| Node::Settled {
                    arrangement: Arc::clone(&arrangement),
                    hyperplanes,
                    bin,
                };
                children.extend([middle..end, start..middle].map(half));
                0
            }
        }
    }
}
