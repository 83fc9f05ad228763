//! The histogram of orientations.
//!
//! A sink's cone is split until all its objectives have the same longest distance. The orientations
//! inside it are then only counted, which is far quicker than a search of the graph for each.

use std::ops::Range;
use std::sync::Arc;

use pulp::Arch;
use shadows_geometry::Polytope;

use super::chambers::Arrangement;
use super::kernel::Kernel;
use super::region::{Region, Unsettled};
use crate::Fault;
use crate::engine::{Exploration, Findings, Fingerprint, Job, Search, share};
use crate::skeleton::{Skeleton, farthest};
use crate::symmetry::Orbits;

/// Adding `a` of `h` hyperplanes costs the kernel about `a·h²`. One call gets at most this, so that lanes stay even.
const KERNEL_SIZE: usize = 1 << 19;

/// A count that may cost so much for each chamber, and still fits the budget, is not worth an estimate.
const WORK_PER_CHAMBER: u64 = 64;

pub(crate) fn count_orientations(polytope: &Polytope, job: &Job) -> Exploration {
    let search = Orientations::new(polytope, job);
    let most = most_chambers(search.skeleton.directions.len(), polytope.dim());
    match most.saturating_mul(WORK_PER_CHAMBER) <= job.budget {
        true => job.explore(&search),
        false => job.explore_if_it_fits(&search),
    }
}

/// Schläfli's number, which hyperplanes in general position reach. It stops growing once it is huge.
fn most_chambers(hyperplanes: usize, dim: usize) -> u64 {
    let binomials = (0..dim as u64).scan(1_u64, |binomial, i| {
        let next = binomial.saturating_mul((hyperplanes as u64).saturating_sub(i + 1)) / (i + 1);
        Some(std::mem::replace(binomial, next))
    });
    binomials.fold(0, u64::saturating_add).saturating_mul(2)
}

struct Orientations<'a> {
    skeleton: Skeleton<'a>,
    kernel: Kernel<'a>,
    sinks: Orbits,
}

/// Where orientations go in the histogram, and how many each stands for by symmetry.
#[derive(Clone, Copy, Debug)]
struct Bin {
    distance: u32,
    orbit: u64,
}

enum Node {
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
    fn new(polytope: &'a Polytope, job: &Job) -> Self {
        let skeleton = Skeleton::new(polytope);
        let sinks = Orbits::new(polytope, job);
        Self { kernel: Kernel::new(skeleton.directions, Arch::new()), skeleton, sinks }
    }

    /// Splits the region, unless all its objectives have the same longest distance.
    fn settle(
        &self,
        mut region: Region,
        orbit: u64,
        findings: &mut Findings,
        children: &mut Vec<Node>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        let skeleton = &self.skeleton;
        let (sure, hopeful) = (region.sure_distances(skeleton), region.hopeful_distances(skeleton));
        let distance = farthest(&hopeful).1;
        let unsettled = (0..sure.len()).filter(|&v| sure[v] > distance);
        let Some(vertex) = unsettled.max_by_key(|&v| (hopeful[v], sure[v])) else {
            let hyperplanes = region.open_directions(skeleton);
            let arrangement = Arrangement { cone: region.cone, hyperplanes };
            open(arrangement, Bin { distance, orbit }, findings, children);
            *work += region.work;
            return Ok(());
        };
        let centre = region.cone.interior_point(skeleton.polytope.dim());
        let far = Unsettled { vertex, steps: distance, sure: &sure, usable: &hopeful };
        let may_improve = |from, to, direction| !region.is_sure(skeleton, to, from, direction);
        let direction = far.direction_to_split(skeleton, &centre, may_improve)?;
        let halves = region.split(skeleton, direction, work);
        children.extend(halves.map(|region| Node::Unsettled { region, orbit }));
        Ok(())
    }

    /// Counts the chambers that the hyperplanes `adding` add, or makes the task smaller. Returns the work.
    fn add(
        &self,
        arrangement: Arc<Arrangement>,
        adding: Range<usize>,
        bin: Bin,
        findings: &mut Findings,
        children: &mut Vec<Node>,
    ) -> u64 {
        let Range { start, end } = adding;
        let is_small = end - start == 1 || (end - start).saturating_mul(end * end) <= KERNEL_SIZE;
        if is_small && let Some((chambers, work)) = arrangement.added(&self.kernel, start..end) {
            bin.count(chambers, findings);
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
            open(restriction, bin, findings, children);
        }
        work
    }
}

impl Bin {
    fn count(self, chambers: u64, findings: &mut Findings) {
        findings.count(self.distance as usize, u128::from(chambers) * u128::from(self.orbit));
    }
}

/// Counts the cone as one chamber, and queues those that its hyperplanes add.
fn open(arrangement: Arrangement, bin: Bin, findings: &mut Findings, children: &mut Vec<Node>) {
    bin.count(1, findings);
    let adding = 0..arrangement.hyperplanes.len();
    if !adding.is_empty() {
        children.push(Node::Settled { arrangement: Arc::new(arrangement), adding, bin });
    }
}

impl Search for Orientations<'_> {
    type Node = Node;

    fn roots(&self) -> Vec<Node> {
        self.sinks.orbits.iter().map(|&(sink, orbit)| Node::Sink { sink, orbit }).collect()
    }

    fn setup_work(&self) -> u64 {
        self.sinks.work
    }

    fn expand(
        &self,
        node: Node,
        findings: &mut Findings,
        children: &mut Vec<Node>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        match node {
            Node::Sink { sink, orbit } => {
                self.settle(Region::new(&self.skeleton, sink), orbit, findings, children, work)
            }
            Node::Unsettled { region, orbit } => {
                self.settle(region, orbit, findings, children, work)
            }
            Node::Settled { arrangement, adding, bin } => {
                *work += self.add(arrangement, adding, bin, findings, children);
                Ok(())
            }
        }
    }

    fn bytes(&self, node: &Node) -> u64 {
        match node {
            Node::Sink { .. } => 0,
            Node::Unsettled { region, .. } => region.bytes(),
            Node::Settled { arrangement: it, .. } => {
                share(it, it.cone.bytes() + 4 * it.hyperplanes.len() as u64)
            }
        }
    }

    fn identify(&self, node: &Node, print: &mut Fingerprint) {
        match node {
            Node::Sink { sink, orbit } => print.add((sink, orbit)),
            Node::Unsettled { region, orbit } => {
                print.add(orbit);
                region.identify(print);
            }
            Node::Settled { arrangement, adding, bin } => {
                print.add((adding, bin, &arrangement.hyperplanes[..adding.end]));
                print.add_cone(&arrangement.cone);
            }
        }
    }
}
