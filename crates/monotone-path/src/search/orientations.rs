//! The histogram of orientations.
//!
//! A sink's cone is split until all its objectives have the same longest distance. The orientations
//! inside it are then only counted, which is far quicker than a search of the graph for each.

use std::ops::Range;
use std::sync::Arc;

use pulp::Arch;

use super::chambers::Arrangement;
use super::kernel::Kernel;
use super::region::Region;
use crate::engine::{Search, Tally};
use crate::skeleton::{Skeleton, farthest};
use crate::symmetry::vertex_orbits;

/// Bounds the hyperplanes that one call of the kernel adds, times the square of their number, so that lanes stay even.
const KERNEL_SIZE: usize = 1 << 19;

pub(crate) struct Orientations<'a> {
    skeleton: Skeleton<'a>,
    kernel: Kernel<'a>,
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
        adding: Range<usize>,
        bin: Bin,
    },
}

impl<'a> Orientations<'a> {
    pub fn new(skeleton: Skeleton<'a>) -> Self {
        Self { kernel: Kernel::new(skeleton.directions, Arch::new()), skeleton }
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
            open(arrangement, Bin { distance, orbit }, tally, children);
            return region.work;
        };
        let centre = region.cone.interior_point(skeleton.polytope.dim());
        let usable = |from, to, direction| !region.is_sure(skeleton, to, from, direction);
        let direction =
            Region::open_on_path(skeleton, (far, distance), (&hopeful, &sure), &centre, usable);
        let (halves, work) = region.split(skeleton, direction);
        children.extend(halves.map(|region| Node::Unsettled { region, orbit }));
        work
    }

    /// Counts the chambers that the hyperplanes `adding` add, or makes the task smaller.
    fn add(
        &self,
        arrangement: Arc<Arrangement>,
        adding: Range<usize>,
        bin: Bin,
        tally: &mut Tally,
        children: &mut Vec<Node>,
    ) -> u64 {
        let Range { start, end } = adding;
        let is_small = end - start == 1 || (end - start).saturating_mul(end * end) <= KERNEL_SIZE;
        if is_small && let Some((chambers, work)) = arrangement.added(&self.kernel, start..end) {
            bin.count(chambers, tally);
            return work;
        }
        let mut work = 0;
        if end - start > 1 {
            let middle = start.midpoint(end);
            let half =
                |adding| Node::Settled { arrangement: Arc::clone(&arrangement), adding, bin };
            children.extend([middle..end, start..middle].map(half));
        } else if let Some(restriction) =
            arrangement.restrict(self.kernel.directions, start, &mut work)
        {
            open(restriction, bin, tally, children);
        }
        work
    }
}

impl Bin {
    fn count(self, chambers: u64, tally: &mut Tally) {
        tally.count(self.distance as usize, u128::from(chambers) * u128::from(self.orbit));
    }
}

/// Counts the cone as one chamber, and queues those that its hyperplanes add.
fn open(arrangement: Arrangement, bin: Bin, tally: &mut Tally, children: &mut Vec<Node>) {
    bin.count(1, tally);
    let adding = 0..arrangement.hyperplanes.len();
    if !adding.is_empty() {
        children.push(Node::Settled { arrangement: Arc::new(arrangement), adding, bin });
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
            Node::Settled { arrangement, adding, bin } => {
                self.add(arrangement, adding, bin, tally, children)
            }
        }
    }
}
