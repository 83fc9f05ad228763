//! Orbits of vertices under those symmetries of a polytope that leave a measure unchanged.

mod structures;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use canonaut::structs::{CanonautManager, DenseGraph};
use itertools::Itertools;
use shadows_geometry::Polytope;

use self::structures::{Structure, coordinate_values, incidences, is_affine, keeps_the_box};
use crate::engine::Job;
use crate::work;

/// A graph is dense in memory, so larger ones are left alone.
const LARGEST_GRAPH: usize = 4500;
/// Up to this size, the automorphisms take a few hundredths of a second.
const QUICK_GRAPH: usize = 500;
/// The search for automorphisms cannot be stopped halfway. It begins only if the budget covers this many of its
/// nodes, which is about what the 11-cube needs.
const EXPECTED_NODES: u64 = 64;

/// The maps that leave a measure's value unchanged. Each class holds the one before.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Invariance {
    None,
    /// The symmetries of the box `[0,k]^n`.
    Box,
    /// Signed permutations with lattice translations, but none at all if `d < n`.
    FullDimensional,
    /// Of the coordinates, with lattice translations.
    SignedPermutations,
    Affine,
}

thread_local! {
    /// The library reports generators to a plain function, which can capture nothing.
    static GENERATORS: RefCell<Vec<Vec<u32>>> = const { RefCell::new(Vec::new()) };
}

/// The vertices, up to some group of symmetries.
#[derive(Default)]
pub(crate) struct Orbits {
    /// The least vertex and the size of each.
    pub orbits: Vec<(usize, u64)>,
    pub work: u64,
    generators: Vec<Vec<u32>>,
}

/// A way to find symmetries, and an exact check of each.
type Method = (fn(&Polytope) -> Structure, fn(&Polytope, &[u32]) -> bool);

impl Orbits {
    /// Each symmetry is checked exactly, so a missed or a wrong candidate only costs time.
    pub fn new(polytope: &Polytope, job: &Job) -> Self {
        let count = polytope.vertex_count();
        let method: Option<Method> = match job.invariance {
            Invariance::None => None,
            Invariance::FullDimensional if polytope.dim() < polytope.ambient_dim() => None,
            Invariance::Box | Invariance::FullDimensional | Invariance::SignedPermutations => {
                Some((coordinate_values, keeps_the_box))
            }
            Invariance::Affine => Some((incidences, is_affine)),
        };
        let fits =
            |size| size <= LARGEST_GRAPH && work::automorphisms(size, EXPECTED_NODES) <= job.budget;
        // In the plane and in space, a search is quicker than finding its symmetries.
        let method = method.filter(|_| polytope.dim() >= 4 && fits(count));
        let found = method.and_then(|(structure, is_symmetry)| {
            let structure = Some(structure(polytope)).filter(|it| fits(it.colours.len()))?;
            let size = structure.colours.len();
            let (mut maps, nodes) = candidates(structure, count, job)?;
            let permutes = |map: &[u32]| map.iter().copied().sorted().eq(0..count as u32);
            maps.retain(|map| !job.is_cancelled() && permutes(map) && is_symmetry(polytope, map));
            Some((maps, work::automorphisms(size, nodes)))
        });
        let (generators, work) = found.unwrap_or_default();
        Self { orbits: orbits(count, &generators, |map, v| map[v] as usize), work, generators }
    }

    /// The least arc of each orbit of arcs, in order. `None` if there is no symmetry.
    pub fn least_arcs(&self, polytope: &Polytope) -> Option<Vec<(usize, usize)>> {
        self.generators.first()?;
        let from = |v| polytope.graph().neighbours(v).iter().map(move |&u| (v, u));
        let arcs = (0..polytope.vertex_count()).flat_map(from).collect_vec();
        let image = |map: &[u32], i: usize| {
            let image = (map[arcs[i].0] as usize, map[arcs[i].1] as usize);
            arcs.partition_point(|&arc| arc < image)
        };
        Some(orbits(arcs.len(), &self.generators, image).iter().map(|&(i, _)| arcs[i]).collect())
    }

    /// One vertex of each orbit.
    pub fn representatives(&self) -> Vec<usize> {
        self.orbits.iter().map(|&(first, _)| first).collect()
    }
}

/// The least member and the size of each orbit of `0..count`.
fn orbits(
    count: usize,
    symmetries: &[Vec<u32>],
    image: impl Fn(&[u32], usize) -> usize,
) -> Vec<(usize, u64)> {
    let mut seen = vec![false; count];
    let mut orbits = Vec::new();
    for first in 0..count {
        let (mut size, mut pending) = (0, vec![first]);
        while let Some(v) = pending.pop() {
            if !std::mem::replace(&mut seen[v], true) {
                size += 1;
                pending.extend(symmetries.iter().map(|map| image(map, v)));
            }
        }
        orbits.extend((size > 0).then_some((first, size)));
    }
    orbits
}

/// Some maps of the vertices, and the number of nodes in the search that found them.
type Generators = (Vec<Vec<u32>>, u64);

/// Generators of the structure's automorphisms, on its first `count` nodes. `None` if the job is cancelled.
fn candidates(structure: Structure, count: usize, job: &Job) -> Option<Generators> {
    let size = structure.colours.len();
    let mut graph = DenseGraph::new(size);
    structure.edges.into_iter().for_each(|(a, b)| graph.add_edge(a, b));
    graph.set_colors(structure.colours);
    if size <= QUICK_GRAPH {
        return Some(automorphisms(&graph, size, count));
    }
    // The library can only be stopped for the whole process, so a cancelled job leaves it to end on its own thread.
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || sender.send(automorphisms(&graph, size, count)));
    while !job.is_cancelled() {
        match receiver.recv_timeout(Duration::from_millis(20)) {
            Err(RecvTimeoutError::Timeout) => {}
            ended => return ended.ok(),
        }
    }
    None
}

/// Each generator is cut down to the first `count` of the graph's `size` nodes.
fn automorphisms(graph: &DenseGraph, size: usize, count: usize) -> Generators {
    let keep = |_, map: &mut [u32], _: &mut [u32], _, _, _| {
        GENERATORS.with_borrow_mut(|all| all.push(map.to_vec()))
    };
    // The canonical form is not needed, but without it the library misses most generators.
    let mut manager =
        CanonautManager::new(size).with_canonization().with_automorphism_callback(keep);
    manager.canonize_graph(graph);
    let mut generators = GENERATORS.take();
    generators.iter_mut().for_each(|map| map.truncate(count));
    (generators, manager.statistics().number_of_nodes as u64)
}
