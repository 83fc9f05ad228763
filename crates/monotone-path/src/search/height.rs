//! The search for the longest monotone path.
//!
//! In a cone, order the vertices as one of its objectives does. An edge whose direction is open welds all
//! vertices between its ends into a block. Every other edge points upward, so a monotone path meets the
//! blocks in order, and has at most as many vertices as the heaviest chain of blocks.

use itertools::Itertools;
use shadows_geometry::{Polytope, Scalar, Vector};

use super::region::{DOMINANCE, Region};
use crate::coordinates::projected_heights;
use crate::engine::{Findings, Fingerprint, Job, Search};
use crate::orientation::longest_paths;
use crate::skeleton::{Skeleton, farthest};
use crate::symmetry::Orbits;
use crate::witness::Lead;
use crate::{Fault, work};

pub(crate) struct Height<'a> {
    skeleton: Skeleton<'a>,
    sinks: Vec<usize>,
    /// The best objective that a quick look has found.
    first: Vector,
    setup_work: u64,
}

pub(crate) enum Node {
    First,
    Sink(usize),
    Region(Region),
}

impl<'a> Height<'a> {
    pub fn new(polytope: &'a Polytope, job: &Job) -> Self {
        let orbits = Orbits::new(polytope, job);
        let (sinks, mut work) = (orbits.representatives(), orbits.work);
        let (mut length, mut first) = (0, Vector::zero(polytope.dim()));
        // The long paths of deformed cubes lie in cones too thin for the search to meet early.
        for &sink in &sinks {
            if work > job.budget / 8
                || job.is_cancelled()
                || length as usize + 1 == polytope.vertex_count()
            {
                break;
            }
            let found = along_a_flag(polytope, sink, job.budget / 8, &mut work);
            (length, first) = std::cmp::max_by_key(found, (length, first), |(length, _)| *length);
        }
        Self { skeleton: Skeleton::new(polytope), sinks, first, setup_work: work }
    }
}

/// Adds the facet normals at `sink` with falling weights, each time the one that gives the longest path.
fn along_a_flag(polytope: &Polytope, sink: usize, limit: u64, work: &mut u64) -> (u32, Vector) {
    let mut normals =
        polytope.tight_facets(sink).map(|f| &polytope.facet_normals()[f]).collect_vec();
    let zero = Vector::zero(polytope.dim());
    let centre = normals.iter().fold(zero.clone(), |sum, normal| sum.plus(normal));
    let refined =
        |coarse: &Vector, fine| Vector::combination(&DOMINANCE.into(), coarse, &1.into(), fine);
    let (mut leading, mut best) = (zero, (0, centre.clone()));
    for _ in 0..polytope.dim() {
        *work += normals.len() as u64 * work::longest_paths(polytope);
        let tried = normals.iter().enumerate().take_while(|_| *work <= limit).map(|(i, normal)| {
            let objective = refined(&refined(&leading, normal), &centre);
            (Order::new(polytope, &objective).longest.1, i, objective)
        });
        let Some((length, i, objective)) = tried.max_by_key(|(length, ..)| *length) else { break };
        leading = refined(&leading, normals.swap_remove(i));
        best = std::cmp::max_by_key((length, objective), best, |(length, _)| *length);
    }
    best
}

/// The vertices as one objective orders them. Where it ties, the later vertex is higher.
struct Order {
    ascending: Vec<usize>,
    rank: Vec<usize>,
    /// The start and the length of a longest monotone path.
    longest: (usize, u32),
}

impl Order {
    fn new(polytope: &Polytope, objective: &Vector) -> Self {
        let height: Vec<Scalar> = projected_heights(polytope, objective);
        let ascending = (0..height.len()).sorted_by_key(|&v| &height[v]).collect_vec();
        let mut rank = vec![0; height.len()];
        ascending.iter().enumerate().for_each(|(place, &v)| rank[v] = place);
        Self { longest: farthest(&longest_paths(polytope, &rank, &ascending)), ascending, rank }
    }
}

impl Height<'_> {
    fn sample(&self, objective: &Vector, findings: &mut Findings) -> Order {
        let order = Order::new(self.skeleton.polytope, objective);
        let (start, length) = order.longest;
        if length >= findings.wanted {
            findings.record(Lead::perturbed(&self.skeleton, length, start, objective));
        }
        order
    }

    /// The most vertices on a path, and the direction of the open edge that spans the most.
    fn ceiling(
        &self,
        region: &mut Region,
        Order { ascending, rank, .. }: &Order,
    ) -> (usize, Option<usize>) {
        // For each vertex of a finished block, the most vertices on a path that ends in that block.
        let mut most = vec![0; rank.len()];
        let (mut first, mut last, mut below, mut widest) = (0, 0, 0, None);
        for (place, &v) in ascending.iter().enumerate() {
            for (u, direction) in self.skeleton.arcs(v) {
                below = most[u].max(below);
                if rank[u] > place && !region.is_sure(&self.skeleton, v, u, direction) {
                    last = last.max(rank[u]);
                    widest = widest.max(Some((rank[u] - place, direction)));
                }
            }
            if last <= place {
                ascending[first..=place].iter().for_each(|&u| most[u] = below + place + 1 - first);
                (first, below) = (place + 1, 0);
            }
        }
        (most.into_iter().max().unwrap_or(0), widest.map(|(_, direction)| direction))
    }
}

impl Search for Height<'_> {
    type Node = Node;

    fn roots(&self) -> Vec<Node> {
        vec![Node::First]
    }

    fn setup_work(&self) -> u64 {
        self.setup_work
    }

    fn expand(
        &self,
        node: Node,
        findings: &mut Findings,
        children: &mut Vec<Node>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        let polytope = self.skeleton.polytope;
        let mut region = match node {
            Node::First => {
                self.sample(&self.first, findings);
                children.extend(self.sinks.iter().rev().map(|&sink| Node::Sink(sink)));
                return Ok(());
            }
            _ if findings.wanted as usize >= polytope.vertex_count() => return Ok(()),
            Node::Sink(sink) => Region::new(&self.skeleton, sink),
            Node::Region(region) => region,
        };
        *work += 2 * work::longest_paths(polytope);
        let order = self.sample(&region.cone.interior_point(polytope.dim()), findings);
        match self.ceiling(&mut region, &order) {
            (vertices, Some(direction)) if vertices > findings.wanted as usize => {
                children.extend(region.split(&self.skeleton, direction, work).map(Node::Region));
            }
            _ => *work += region.work,
        }
        Ok(())
    }

    fn bytes(&self, node: &Node) -> u64 {
        match node {
            Node::First | Node::Sink(_) => 0,
            Node::Region(region) => region.bytes(),
        }
    }

    fn identify(&self, node: &Node, print: &mut Fingerprint) {
        match node {
            Node::First => print.add_vectors(std::slice::from_ref(&self.first)),
            Node::Sink(sink) => print.add(sink),
            Node::Region(region) => region.identify(print),
        }
    }
}
