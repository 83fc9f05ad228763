//! Orbits of vertices under affine symmetries, which carry orientations to orientations.

use std::cell::RefCell;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use canonaut::structs::{CanonautManager, DenseGraph};
use shadows_geometry::{Echelon, Int, Polytope, Vector};

use crate::engine::Job;
use crate::{Measure, work};

/// The incidence graph is dense in memory, so larger ones are left alone.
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
    /// Of the coordinates, with lattice translations.
    SignedPermutations,
    Affine,
}

thread_local! {
    /// The library reports generators to a plain function, which can capture nothing.
    static GENERATORS: RefCell<Vec<Vec<u32>>> = const { RefCell::new(Vec::new()) };
}

/// The vertices, up to some group of affine symmetries.
pub(crate) struct Orbits {
    /// The least vertex and the size of each.
    pub orbits: Vec<(usize, u64)>,
    pub work: u64,
}

impl Orbits {
    /// The group is trivial unless `measure` is invariant under affine maps.
    /// Each symmetry is checked exactly, so a missed or a wrong candidate only costs time.
    pub fn new(polytope: &Polytope, measure: Measure, job: &Job) -> Self {
        let size = polytope.vertex_count() + polytope.facet_count();
        // In the plane and in space, a search is quicker than finding its symmetries.
        let pays = polytope.dim() >= 4
            && size <= LARGEST_GRAPH
            && work::automorphisms(size, EXPECTED_NODES) <= job.budget;
        let wanted = pays && measure.invariance() >= Invariance::Affine;
        let (mut maps, nodes) =
            wanted.then(|| candidates(polytope, job)).flatten().unwrap_or_default();
        maps.retain(|map| !job.is_cancelled() && is_affine(polytope, map));
        Self {
            orbits: orbits(polytope.vertex_count(), &maps),
            work: work::automorphisms(size, nodes),
        }
    }
}

fn orbits(count: usize, symmetries: &[Vec<u32>]) -> Vec<(usize, u64)> {
    let mut seen = vec![false; count];
    let mut orbits = Vec::new();
    for first in 0..count {
        let (mut size, mut pending) = (0, vec![first]);
        while let Some(v) = pending.pop() {
            if !std::mem::replace(&mut seen[v], true) {
                size += 1;
                pending.extend(symmetries.iter().map(|map| map[v] as usize));
            }
        }
        orbits.extend((size > 0).then_some((first, size)));
    }
    orbits
}

/// Some maps of the vertices, and the number of nodes in the search that found them.
type Generators = (Vec<Vec<u32>>, u64);

/// Generators of the automorphisms of the incidences of vertices and facets. `None` if the job is cancelled.
fn candidates(polytope: &Polytope, job: &Job) -> Option<Generators> {
    let count = polytope.vertex_count();
    let size = count + polytope.facet_count();
    let mut graph = DenseGraph::new(size);
    for v in 0..count {
        polytope.tight_facets(v).for_each(|facet| graph.add_edge(v, count + facet));
    }
    graph.set_colors((0..size).map(|node| u32::from(node >= count)).collect());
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

/// A permutation of the vertices is affine if its graph spans no more dimensions than the polytope.
fn is_affine(polytope: &Polytope, map: &[u32]) -> bool {
    let points = polytope.projected_points();
    let mut images = map.to_vec();
    images.sort_unstable();
    let mut span = Echelon::default();
    images.into_iter().eq(0..points.len() as u32)
        && points.iter().zip(map).all(|(point, &image)| {
            let row: Vector =
                [vec![Int::ONE], point.to_ints(), points[image as usize].to_ints()].concat().into();
            span.insert(&row);
            span.rank() <= polytope.dim() + 1
        })
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use shadows_geometry::Description;

    use super::*;
    use crate::Shard;

    fn orbit_sizes(points: &[Vec<i64>], measure: Measure) -> Vec<u64> {
        let polytope = Polytope::new(&Description::from_lattice_points(points)).unwrap();
        let job = Job::new(None, u64::MAX, Shard::WHOLE, &());
        Orbits::new(&polytope, measure, &job).orbits.into_iter().map(|(_, size)| size).collect()
    }

    #[test]
    fn affine_symmetries_are_found_and_merely_combinatorial_ones_are_not() {
        let cube = |n| (0..n).map(|_| 0..2).multi_cartesian_product();
        let slice = cube(8).filter(|x| x.iter().sum::<i64>() == 3).collect_vec();
        assert_eq!(orbit_sizes(&slice, Measure::Orientations), [56]);
        assert_eq!(orbit_sizes(&slice, Measure::LexStart), [1; 56]);
        // A frustum has the faces of a cube, but no affine map swaps its two ends.
        let frustum =
            cube(4).map(|x| vec![x[0], x[1] << x[0], x[2] << x[0], x[3] << x[0]]).collect_vec();
        let sizes = orbit_sizes(&frustum, Measure::Orientations);
        assert_eq!(sizes.iter().sum::<u64>(), 16);
        assert!(sizes.iter().all(|&size| size <= 8));
    }
}
