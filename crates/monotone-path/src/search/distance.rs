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

pub(crate) struct LazySearch<'a> {
    skeleton: Skeleton<'a>,
    sinks: Orbits,
}

pub(crate) enum Node {
    Sink(usize),
    /// A region, the starts that are left to it, and the direction that they need.
    Split(Arc<Region>, Vec<usize>, usize),
}

impl<'a> LazySearch<'a> {
    pub fn new(polytope: &'a Polytope, job: &Job) -> Self {
        Self { skeleton: Skeleton::new(polytope), sinks: Orbits::new(polytope, job) }
    }

    /// Queues the splits that `starts` need, given the region's `sure` distances.
    fn settle(
        &self,
        mut region: Region,
        sure: &[u32],
        mut starts: Vec<usize>,
        findings: &mut Findings,
        children: &mut Vec<Node>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        let needs = loop {
            let limit = findings.wanted;
            starts.retain(|&v| sure[v] >= limit);
            if starts.is_empty() {
                break BTreeMap::new();
            }
            let centre = region.cone.centre(self.skeleton.polytope.dim());
            if let Some(needs) = self.needs(&mut region, &centre, sure, &starts, limit) {
                break needs;
            }
            self.sample(&mut region, &centre, findings);
            if findings.wanted == limit {
                let objective = centre.to_ints();
                return Err(Fault::Unconfirmed(format!("a path is lost near {objective:?}")));
            }
        };
        *work += std::mem::take(&mut region.work);
        let region = Arc::new(region);
        let split = |(direction, starts)| Node::Split(Arc::clone(&region), starts, direction);
        children.extend(needs.into_iter().map(split));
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

    /// The starts, by the open direction that is last on a path of theirs. That path improves `centre`, has fewer
    /// than `limit` steps, and as few open arcs as it can. `None` if a start has no such path.
    fn needs(
        &self,
        region: &mut Region,
        centre: &Vector,
        sure: &[u32],
        starts: &[usize],
        limit: u32,
    ) -> Option<BTreeMap<usize, Vec<usize>>> {
        let skeleton = &self.skeleton;
        // No path from a start reaches a vertex sooner.
        let soonest = skeleton.distances(starts, |_, _, _| true);
        let mut shortest = sure.to_vec();
        let mut need = vec![None; sure.len()];
        // Dijkstra's search back from the sink, by open arcs and then by steps. A vertex is visited again if
        // more open arcs make its path shorter.
        let settled = (0..sure.len()).filter(|&v| sure[v] != FAR && sure[v] + soonest[v] < limit);
        let mut settled = settled.map(|v| (0, sure[v], v, None));
        let (mut queue, mut missing, mut arcs) = (BinaryHeap::new(), starts.len(), 0);
        while missing > 0 {
            let Some((open, steps, to, last)) =
                settled.next().or_else(|| queue.pop().map(|Reverse(path)| path))
            else {
                break;
            };
            if open > 0 {
                if steps >= shortest[to] {
                    continue;
                }
                shortest[to] = steps;
                if need[to].is_none() {
                    need[to] = last;
                    missing -= usize::from(soonest[to] == 0);
                }
            }
            for (from, direction) in skeleton.arcs(to) {
                arcs += 1;
                if steps + 1 < shortest[from]
                    && steps + 1 + soonest[from] < limit
                    && self.improves(centre, from, to, direction)
                {
                    let is_open = !region.is_sure(skeleton, from, to, direction);
                    let last = last.or(is_open.then_some(direction));
                    queue.push(Reverse((open + u32::from(is_open), steps + 1, from, last)));
                }
            }
        }
        region.work += work::distances(skeleton.polytope) + work::sample(&region.cone, arcs);
        let mut needs = BTreeMap::<_, Vec<_>>::new();
        for &start in starts {
            needs.entry(need[start]?).or_default().push(start);
        }
        Some(needs)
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
                if farthest(&sure).1 >= findings.wanted {
                    self.sample_faces(&mut region, &sure, findings);
                }
                self.settle(region, &sure, (0..sure.len()).collect(), findings, children, work)
            }
            Node::Split(region, starts, direction) => {
                let halves = Arc::unwrap_or_clone(region).split(skeleton, direction, work);
                halves.into_iter().try_for_each(|mut half| {
                    let sure = half.sure_distances(skeleton);
                    self.settle(half, &sure, starts.clone(), findings, children, work)
                })
            }
        }
    }

    fn bytes(&self, node: &Node) -> u64 {
        match node {
            Node::Sink(_) => 0,
            Node::Split(region, starts, _) => {
                share(region, region.bytes()) + 8 * starts.len() as u64
            }
        }
    }

    fn identify(&self, node: &Node, print: &mut Fingerprint) {
        match node {
            Node::Sink(sink) => print.add(sink),
            Node::Split(region, starts, direction) => {
                print.add((starts, direction));
                region.identify(print);
            }
        }
    }
}
