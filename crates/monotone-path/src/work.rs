//! What each operation counts against a budget. A unit is about one short dot product.
//!
//! The counts decide where a round ends, and so which of several longest walks is the witness.
//! A `Cone` knows its own cost.

use shadows_geometry::{Cone, Polytope, Side};

/// Whether a hyperplane cuts a cone is mostly known after this many rays.
const RAYS_UNTIL_CUT: usize = 16;

/// Copying a path to extend it.
pub const EXTEND_PATH: u64 = 5;
/// Deciding whether some `σ` ends a walk where it stands.
pub const TRY_STOPPING: u64 = 20;
/// Testing whether an arc improves one objective, and queueing it.
pub const TRY_ARC: u64 = 2;
/// Beginning a polygon of the chamber kernel.
pub const POLYGON: u64 = 15;

/// Looking at a vertex's coordinates and at its neighbours.
pub fn neighbourhood(polytope: &Polytope, v: usize) -> u64 {
    10 * (polytope.graph().neighbours(v).len() + polytope.ambient_dim()) as u64
}

/// Listing the edges that compete for the largest slope.
pub fn slopes(edges: usize) -> u64 {
    10 + 3 * edges as u64
}

/// A leg's heights, and its longest paths through `face`.
pub fn leg(polytope: &Polytope, face: impl Iterator<Item = usize>) -> u64 {
    let arcs = face.map(|v| 2 + polytope.graph().neighbours(v).len() / 2).sum::<usize>();
    (30 + polytope.vertex_count() + arcs) as u64
}

/// Sorting each coordinate's values on a face.
pub fn coordinate_values(polytope: &Polytope, vertices: usize) -> u64 {
    (polytope.ambient_dim() * (20 + vertices)) as u64
}

/// Finding the nearest wall of the box.
pub fn nearest_wall(axes: usize) -> u64 {
    5 * axes as u64
}

/// A breadth-first search.
pub fn distances(polytope: &Polytope) -> u64 {
    (4 * polytope.vertex_count() + 2 * polytope.edge_count()) as u64 / 8
}

/// An objective's heights, their order, and the longest paths in it.
pub fn longest_paths(polytope: &Polytope) -> u64 {
    (4 * polytope.vertex_count() + polytope.edge_count() / 2) as u64
}

/// Testing some sets of facets for independence, and adding up their normals.
pub fn bases(polytope: &Polytope, sets: usize) -> u64 {
    (4 * sets * polytope.dim().pow(2)) as u64
}

/// The centre of a cone.
pub fn centre(cone: &Cone) -> u64 {
    4 * cone.rays().len() as u64
}

/// Clearing a mark on each vertex.
pub fn marks(vertices: usize) -> u64 {
    5 + vertices as u64 / 64
}

/// Making a form on `dim` coordinates, and finding that a cone lies on this side of it.
pub fn new_form_side(cone: &Cone, dim: usize, side: Side) -> u64 {
    let rays = cone.rays().len();
    let tested = if side == Side::Both { rays.min(RAYS_UNTIL_CUT) } else { rays };
    ((3 + tested / 2) * dim.div_ceil(8)) as u64
}

/// Testing a form against a cone that has shrunk since.
pub fn retest(cone: &Cone) -> u64 {
    cone.rays().len() as u64 / 2
}

/// Testing an edge direction against a cone. One that cuts it is found out halfway.
pub fn direction_side(cone: &Cone, cuts: bool) -> u64 {
    1 + cone.rays().len() as u64 / if cuts { 4 } else { 2 }
}

/// Both halves of a cone, which share their new rays, and a copy of what is known of the directions.
pub fn split([first, second]: &[Cone; 2], directions: usize) -> u64 {
    first.work() + (second.rays().len() + directions / 64) as u64
}

/// A slice of a cone, and which of some hyperplanes cut it.
pub fn restriction(slice: &Cone, hyperplanes: usize) -> u64 {
    slice.work() + (hyperplanes * slice.rays().len().min(RAYS_UNTIL_CUT)) as u64 / 2
}

/// The kernel's table of each ray's value on each hyperplane.
pub fn table(cone: &Cone, hyperplanes: usize) -> u64 {
    (30 + cone.rays().len() * hyperplanes / 2) as u64
}

/// Crossing a chord with some blocks of earlier ones, which cut it into `pieces`.
pub fn chord(blocks: usize, pieces: u64) -> u64 {
    3 + blocks as u64 / 2 + pieces / 2
}

/// Meeting some words of demands on `σ`.
pub fn demands(words: usize) -> u64 {
    4 + words as u64 / 2
}

/// Adding a coordinate to `σ`, for some vertices and the ties that are left among their neighbours.
pub fn tie_break(vertices: usize, ties: usize) -> u64 {
    10 + (vertices + ties) as u64 / 2
}

/// Some nodes of the search for a dense graph's automorphisms, with the checks of those that it finds.
pub fn automorphisms(graph_size: usize, nodes: u64) -> u64 {
    nodes.saturating_mul((graph_size as u64).pow(2) / 2)
}
