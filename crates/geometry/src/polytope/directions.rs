//! The primitive directions of a polytope's edges.

use std::collections::BTreeSet;
use std::convert::Infallible;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use rayon::prelude::*;

use super::Polytope;
use crate::{HullError, Stage, Vector};

/// What a direction takes beside itself, in a half-empty tree and then in the list.
const SET_ENTRY_BYTES: u64 = 160;
/// The fewest directions that are worth a thread.
const GRAIN: usize = 256;

/// An edge with a hash of its direction, in less room than the graph takes for it.
struct HashedEdge {
    hash: u32,
    ends: [u32; 2],
}

impl Polytope {
    /// The shortest integer vector that points from vertex `from` to vertex `to`, in projected coordinates.
    pub fn edge_direction(&self, from: usize, to: usize) -> Vector {
        let [from, to] = [from, to].map(|v| &self.vertices[v]);
        let [p, q] = [from, to].map(|vertex| vertex.entry(0));
        let [from, to] = [from, to].map(|vertex| vertex.pick(self.axes.iter().map(|j| j + 1)));
        Vector::primitive_combination(&p, &to, &-&q, &from)
    }

    /// The distinct edge directions, sorted: primitive, projected, and with a positive leading entry.
    ///
    /// [`try_edge_directions`](Self::try_edge_directions) keeps to the memory limit, and this does not.
    pub fn edge_directions(&self) -> &[Vector] {
        self.directions.get_or_init(|| {
            let Ok(directions) = self.list_directions(|_| Ok::<(), Infallible>(()));
            directions
        })
    }

    /// The [`edge_directions`](Self::edge_directions), if they fit beside the polytope within the memory
    /// limit that it was built with.
    pub fn try_edge_directions(&self) -> Result<&[Vector], HullError> {
        let mut meter = self.meter(Stage::EdgeDirections);
        let mut hold = |direction: &Vector| meter.hold(direction.bytes() + SET_ENTRY_BYTES);
        if let Some(known) = self.directions.get() {
            known.iter().try_for_each(hold)?;
            return Ok(known);
        }
        let directions = self.list_directions(&mut hold)?;
        Ok(self.directions.get_or_init(|| directions))
    }

    /// The number of [`edge_directions`](Self::edge_directions). It needs no room for their list.
    pub fn edge_direction_count(&self) -> usize {
        if let Some(known) = self.directions.get() {
            return known.len();
        }
        let hasher = BuildHasherDefault::<DefaultHasher>::new();
        self.count_directions(|direction| hasher.hash_one(direction) as u32)
    }

    /// Equal directions have equal hashes, so only edges with one hash need comparing.
    fn count_directions(&self, hash: impl Fn(&Vector) -> u32 + Sync) -> usize {
        let mut edges = Vec::with_capacity(self.edge_count());
        edges.extend(
            self.graph.edges().map(|(u, v)| HashedEdge { hash: 0, ends: [u as u32, v as u32] }),
        );
        let direction = |[u, v]: [u32; 2]| self.edge_direction(u as usize, v as usize);
        edges
            .par_iter_mut()
            .with_min_len(GRAIN)
            .for_each(|edge| edge.hash = hash(&direction(edge.ends)));
        edges.sort_unstable_by_key(|edge| edge.hash);
        let distinct = |group: &[HashedEdge]| {
            let mut seen = BTreeSet::new();
            group
                .iter()
                .filter(|edge| group.len() == 1 || seen.insert(direction(edge.ends)))
                .count()
        };
        edges.par_chunk_by(|a, b| a.hash == b.hash).map(distinct).sum()
    }

    /// Stops as soon as `admit` refuses a new direction.
    fn list_directions<E>(
        &self,
        mut admit: impl FnMut(&Vector) -> Result<(), E>,
    ) -> Result<Vec<Vector>, E> {
        let mut directions = BTreeSet::new();
        // Vertices are in lexicographic order, so an edge to a later one leads with a positive entry.
        for (u, v) in self.graph.edges() {
            let direction = self.edge_direction(u, v);
            if !directions.contains(&direction) {
                admit(&direction)?;
                directions.insert(direction);
            }
        }
        Ok(directions.into_iter().collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Description;

    #[test]
    fn directions_with_equal_hashes_are_told_apart() {
        let corners = [[0, 0], [2, 0], [3, 1], [3, 2], [1, 2], [0, 1]];
        let hexagon = Polytope::new(&Description::from_lattice_points(&corners)).unwrap();
        assert_eq!(hexagon.count_directions(|_| 0), 3);
    }
}
