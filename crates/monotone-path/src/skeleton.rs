//! The graph with its edge directions, and breadth-first search in a partly oriented one.

use std::sync::OnceLock;

use itertools::Itertools;
use rayon::prelude::*;
use shadows_geometry::{Int, Polytope, Vector};

/// The distance of a vertex from which the sink cannot be reached.
pub(crate) const FAR: u32 = u32::MAX;

/// The fewest edges that are worth a thread.
const GRAIN: usize = 4096;

/// A polytope's graph, in which each edge knows its direction's number.
pub(crate) struct Skeleton<'a> {
    pub polytope: &'a Polytope,
    pub directions: &'a [Vector],
    /// For each vertex, its neighbours and the directions of the edges to them.
    /// An edge points along its direction when it leads to the later vertex.
    arcs: Vec<Vec<(u32, u32)>>,
    largest_entry: OnceLock<Int>,
}

impl<'a> Skeleton<'a> {
    pub fn new(polytope: &'a Polytope) -> Self {
        let directions = polytope.edge_directions();
        let edges = polytope.graph().edges().collect_vec();
        let numbers = edges.par_iter().with_min_len(GRAIN).map(|&(u, v)| {
            let edge = polytope.edge_direction(u, v);
            directions.partition_point(|known| *known < edge)
        });
        let mut arcs = vec![Vec::new(); polytope.vertex_count()];
        for (direction, &(u, v)) in numbers.collect::<Vec<_>>().into_iter().zip(&edges) {
            arcs[u].push((v as u32, direction as u32));
            arcs[v].push((u as u32, direction as u32));
        }
        Self { polytope, directions, arcs, largest_entry: OnceLock::new() }
    }

    #[inline]
    pub fn arcs(&self, v: usize) -> impl Iterator<Item = (usize, usize)> {
        self.arcs[v].iter().map(|&(u, direction)| (u as usize, direction as usize))
    }

    /// The largest absolute entry of a direction.
    pub fn largest_entry(&self) -> &Int {
        self.largest_entry.get_or_init(|| {
            let entries = self.directions.iter().flat_map(|e| (0..e.dim()).map(|j| e.entry(j)));
            entries.map(|x| (-&x).max(x)).max().map(|x| x.to_int()).unwrap_or_default()
        })
    }

    /// The distances to the nearest of `sinks`, over the arcs for which `usable(from, to, direction)`.
    #[inline]
    pub fn distances(
        &self,
        sinks: &[usize],
        usable: impl FnMut(usize, usize, usize) -> bool,
    ) -> Vec<u32> {
        distances(self.arcs.len(), |v| self.arcs(v), sinks, usable)
    }
}

/// Breadth-first search towards `sinks`, among `count` vertices. Each of a vertex's `arcs` is a neighbour and a label.
#[inline]
pub(crate) fn distances<L, A: Iterator<Item = (usize, L)>>(
    count: usize,
    arcs: impl Fn(usize) -> A,
    sinks: &[usize],
    mut usable: impl FnMut(usize, usize, L) -> bool,
) -> Vec<u32> {
    let mut distance = vec![FAR; count];
    let mut queue = Vec::with_capacity(count);
    queue.extend_from_slice(sinks);
    sinks.iter().for_each(|&sink| distance[sink] = 0);
    let mut next = 0;
    while next < queue.len() && queue.len() < count {
        let to = queue[next];
        next += 1;
        for (from, label) in arcs(to) {
            if distance[from] == FAR && usable(from, to, label) {
                distance[from] = distance[to] + 1;
                queue.push(from);
            }
        }
    }
    distance
}

/// The first vertex of the greatest distance, and that distance.
pub(crate) fn farthest(distances: &[u32]) -> (usize, u32) {
    let most = distances.iter().copied().max().unwrap_or(0);
    (distances.iter().position(|&distance| distance == most).unwrap_or(0), most)
}
