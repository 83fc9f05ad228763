//! The lazy search for the monotone diameter.
//!
//! A case is a cone with one sink, and some starts. A start is settled once the edges on which all objectives of
//! the cone agree take it to the sink quickly enough. Each other start has a short path for the cone's centre,
//! and needs a split on an open edge of that path. Starts that need different splits part ways, so that their
//! trees add up and do not multiply.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::sync::Arc;

use itertools::Itertools;
use shadows_geometry::{Polytope, Vector};

use super::region::{DOMINANCE, Region};
use crate::engine::{Findings, Fingerprint, Job, Search, share};
use crate::skeleton::{FAR, Skeleton, farthest};
use crate::symmetry::Orbits;
use crate::witness::Lead;
use crate::{Fault, work};

/// So many faces are tried at each sink.
const FACE_SAMPLES: usize = 4;
/// After so much work, a case leaves its other starts to a later one, so that none outlasts the budget.
const STRETCH: u64 = 100_000;

pub(crate) struct LazySearch<'a> {
    skeleton: Skeleton<'a>,
    sinks: Orbits,
}

pub(crate) enum Node {
    Sink(usize),
    /// A region, the starts that are left to it, and the direction that they need, if that is known.
    Starts {
        region: Arc<Region>,
        bounds: Arc<Bounds>,
        starts: Vec<usize>,
        direction: Option<usize>,
    },
}

/// On each vertex's monotone distance to a sink, for all objectives of the sink's normal cone.
pub(crate) struct Bounds {
    most: Vec<u32>,
    least: Vec<u32>,
}

/// What a short path needs to be sure.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Nothing,
    /// At least a split on the direction of its last open arc.
    Split(usize),
}

impl<'a> LazySearch<'a> {
    pub fn new(polytope: &'a Polytope, job: &Job) -> Self {
        Self { skeleton: Skeleton::new(polytope), sinks: Orbits::new(polytope, job) }
    }

    /// Queues the splits that `starts` need.
    fn settle(
        &self,
        mut region: Region,
        bounds: &Arc<Bounds>,
        starts: &[usize],
        findings: &mut Findings,
        children: &mut Vec<Node>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        let centre = region.cone.centre(self.skeleton.polytope.dim());
        region.work += work::centre(&region.cone);
        let mut needs = BTreeMap::<Option<usize>, Vec<usize>>::new();
        let limit = region.work + STRETCH;
        for &start in starts {
            if region.work > limit {
                needs.entry(None).or_default().push(start);
                continue;
            }
            let mut need = self.need(&mut region, bounds, &centre, start, findings.wanted);
            if need.is_none() {
                self.sample(&mut region, &centre, findings);
                need = self.need(&mut region, bounds, &centre, start, findings.wanted);
            }
            let lost =
                || format!("the path from vertex {start} is lost near {:?}", centre.to_ints());
            if let Need::Split(direction) = need.ok_or_else(|| Fault::Unconfirmed(lost()))? {
                needs.entry(Some(direction)).or_default().push(start);
            }
        }
        *work += std::mem::take(&mut region.work);
        let region = Arc::new(region);
        children.extend(needs.into_iter().map(|(direction, starts)| Node::Starts {
            region: Arc::clone(&region),
            bounds: Arc::clone(bounds),
            starts,
            direction,
        }));
        Ok(())
    }

    /// Records the farthest vertex for one objective of the region.
    fn sample(&self, region: &mut Region, objective: &Vector, findings: &mut Findings) {
        region.work += work::distances(self.skeleton.polytope);
        let improves = |from, to, direction| self.improves(objective, from, to, direction);
        let (start, length) = farthest(&self.skeleton.distances(&[region.sink], improves));
        if length >= findings.wanted {
            findings.record(Lead::perturbed(&self.skeleton, length, start, objective));
        }
    }

    /// Tries objectives that keep a path within the least face of its start and the sink. They lie so near the
    /// boundary of the normal cone that splits reach them late, and long paths let the search drop far more.
    fn sample_faces(&self, region: &mut Region, sure: &[u32], findings: &mut Findings) {
        let (polytope, sink) = (self.skeleton.polytope, region.sink);
        let centre = region.cone.centre(polytope.dim());
        self.sample(region, &centre, findings);
        for start in (0..sure.len()).k_largest_by_key(FACE_SAMPLES, |&v| (sure[v], v)) {
            if sure[start] < findings.wanted {
                break;
            }
            let common = polytope.tight_facets(start).chain(polytope.tight_facets(sink));
            let objective = common.duplicates().fold(centre.clone(), |sum, facet| {
                Vector::combination(
                    &1.into(),
                    &sum,
                    &DOMINANCE.into(),
                    &polytope.facet_normals()[facet],
                )
            });
            self.sample(region, &objective, findings);
        }
    }

    /// Where the objective ties, the later vertex wins, as after a lexicographic perturbation.
    fn improves(&self, objective: &Vector, from: usize, to: usize, direction: usize) -> bool {
        self.skeleton.directions[direction].dot_sign(objective).is_ge() == (from < to)
    }

    /// Of the paths from `start` that improve `centre` and have fewer than `limit` steps, takes one with the
    /// fewest open arcs. `None` if there is no such path.
    fn need(
        &self,
        region: &mut Region,
        Bounds { most, least }: &Bounds,
        centre: &Vector,
        start: usize,
        limit: u32,
    ) -> Option<Need> {
        if most[start] < limit {
            return Some(Need::Nothing);
        }
        // Dijkstra's search, by open arcs and then by steps. A vertex is visited again if more open arcs lead
        // there in fewer steps.
        let mut soonest = vec![FAR; most.len()];
        let mut queue = BinaryHeap::from([Reverse((0_u32, 0_u32, start, Need::Nothing))]);
        region.work += work::marks(most.len());
        while let Some(Reverse((open, steps, from, need))) = queue.pop() {
            if steps.saturating_add(most[from]) < limit {
                return Some(need);
            }
            if steps >= soonest[from] {
                continue;
            }
            soonest[from] = steps;
            for (to, direction) in self.skeleton.arcs(from) {
                if steps + 1 < soonest[to] && steps + 1 + least[to] < limit {
                    region.work += work::TRY_ARC;
                    if self.improves(centre, from, to, direction) {
                        queue.push(Reverse(
                            match region.is_sure(&self.skeleton, from, to, direction) {
                                true => (open, steps + 1, to, need),
                                false => (open + 1, steps + 1, to, Need::Split(direction)),
                            },
                        ));
                    }
                }
            }
        }
        None
    }
}

impl Search for LazySearch<'_> {
    type Node = Node;

    fn roots(&self) -> Vec<Node> {
        self.sinks.representatives().into_iter().map(Node::Sink).collect()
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
        let skeleton = &self.skeleton;
        match node {
            Node::Sink(sink) => {
                let mut region = Region::new(skeleton, sink);
                let sure = region.sure_distances(skeleton);
                if farthest(&sure).1 < findings.wanted {
                    *work += region.work;
                    return Ok(());
                }
                self.sample_faces(&mut region, &sure, findings);
                *work += work::distances(skeleton.polytope);
                let (starts, least) =
                    ((0..sure.len()).collect_vec(), skeleton.distances(&[sink], |_, _, _| true));
                let bounds = Arc::new(Bounds { most: sure, least });
                self.settle(region, &bounds, &starts, findings, children, work)
            }
            Node::Starts { region, bounds, starts, direction: None } => self.settle(
                Arc::unwrap_or_clone(region),
                &bounds,
                &starts,
                findings,
                children,
                work,
            ),
            Node::Starts { region, bounds, starts, direction: Some(direction) } => {
                let halves = Arc::unwrap_or_clone(region).split(skeleton, direction, work);
                halves.into_iter().try_for_each(|half| {
                    self.settle(half, &bounds, &starts, findings, children, work)
                })
            }
        }
    }

    fn bytes(&self, node: &Node) -> u64 {
        match node {
            Node::Sink(_) => 0,
            Node::Starts { region, bounds, starts, .. } => {
                let of_bounds = share(bounds, 8 * bounds.most.len() as u64);
                share(region, region.bytes()) + of_bounds + 8 * starts.len() as u64
            }
        }
    }

    fn identify(&self, node: &Node, print: &mut Fingerprint) {
        match node {
            Node::Sink(sink) => print.add(sink),
            Node::Starts { region, starts, direction, .. } => {
                print.add((starts, direction));
                region.identify(print);
            }
        }
    }
}
