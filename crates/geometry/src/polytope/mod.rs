//! A polytope with its vertices, its facets, its graph and the paper's parameters.

mod directions;
mod lattice;
mod levels;

use std::sync::OnceLock;

use itertools::Itertools;

use crate::hull::{self, Hull, transpose};
use crate::incidence::Incidence;
use crate::limits::{Meter, list_bytes};
use crate::number::{bits, int_bytes};
use crate::vertices::{self, Scaling};
use crate::{
    Cone, Constraint, DEFAULT_BUDGET, Description, Echelon, Graph, HullError, Int, Limits,
    Rational, Relation, Stage, Vector, common_denominator,
};

/// A non-empty, bounded rational polyhedron.
///
/// It has three systems of coordinates:
/// - the user's, as in the description;
/// - *lattice* coordinates in `[0,k]^n`: scaled by the vertices' least common denominator, and
///   shifted to start at 0 where they lie outside `[0,k]`;
/// - *projected* coordinates: the first `d` lattice coordinates that determine a point of the affine hull.
///
/// Each vertex is kept with its own denominator, since the common one can have 100,000 digits. Only
/// [`lattice_points`](Self::lattice_points), [`projected_points`](Self::projected_points) and
/// [`edge`](Self::edge) scale the vertices; ask [`check_scaling`](Self::check_scaling) before those.
///
/// Vertices are numbered in lexicographic order, and facets in that of their normals,
/// so nothing depends on the order of the input.
#[derive(Clone, Debug)]
pub struct Polytope {
    /// Each as `q·(1, x)`.
    vertices: Vec<Vector>,
    span: Echelon,
    axes: Vec<usize>,
    normals: Vec<Vector>,
    /// For each vertex, its facets.
    tight: Vec<Vec<u32>>,
    graph: Graph,
    /// Holds the memory of the fields above.
    meter: Meter,
    scaling: OnceLock<Scaling>,
    lattice: OnceLock<Vec<Vector>>,
    projected: OnceLock<Vec<Vector>>,
    levels: OnceLock<usize>,
    directions: OnceLock<Vec<Vector>>,
}

impl Polytope {
    /// The polytope that `description` states, within [`DEFAULT_BUDGET`].
    pub fn new(description: &Description) -> Result<Self, HullError> {
        Self::with_budget(description, DEFAULT_BUDGET)
    }

    /// The same with a budget of the caller's, which bounds both time and memory: see
    /// [`Limits::of_budget`]. Either one runs out as [`HullError::OverBudget`].
    pub fn with_budget(description: &Description, budget: u64) -> Result<Self, HullError> {
        Self::with_limits(description, Limits::of_budget(budget)).map_err(|error| match error {
            HullError::OverMemory { .. } => HullError::OverBudget { budget },
            other => other,
        })
    }

    /// The same with separate limits on work and on memory.
    pub fn with_limits(description: &Description, limits: Limits) -> Result<Self, HullError> {
        Self::unless_cancelled(description, limits, &|| false)
    }

    /// The same, but it often asks whether it is `cancelled`, and then ends in [`HullError::Cancelled`].
    pub fn unless_cancelled(
        description: &Description,
        limits: Limits,
        cancelled: &dyn Fn() -> bool,
    ) -> Result<Self, HullError> {
        let go_on = &|| if cancelled() { Err(HullError::Cancelled) } else { Ok(()) };
        let mut meter = Meter::new(limits);
        let Hull { vertices, span, facets } = Hull::new(description, meter, go_on)?;
        let sorted =
            vertices.into_iter().zip(0..).sorted_unstable_by(|a, b| vertices::compare(&a.0, &b.0));
        let (vertices, old_numbers): (Vec<Vector>, Vec<usize>) = sorted.unzip();

        let axes: Vec<usize> = span.pivots()[1..].iter().map(|p| p - 1).collect();
        let linear_part: Vec<usize> = (1..=axes.len()).collect();
        let outward =
            |(form, on): (Vector, Vec<u32>)| (form.select(&linear_part).negated().primitive(), on);
        let (normals, on_facet): (Vec<_>, Vec<_>) =
            facets.into_iter().map(outward).sorted_unstable().unzip();
        let mut tight = transpose(&on_facet, vertices.len());
        drop(on_facet);
        let tight: Vec<Vec<u32>> =
            old_numbers.iter().map(|&old| std::mem::take(&mut tight[old])).collect();
        meter.hold(hull::bytes(&vertices, &[]) + hull::bytes(&normals, &[]) + span.bytes())?;
        // `levels` cannot fail, so the room for the longest normal's values is checked here.
        let longest = normals.iter().map(Vector::bits).max().unwrap_or(0);
        meter.check_room(list_bytes(vertices.len(), int_bytes(longest)))?;

        let mut meter = meter.at(Stage::Graph);
        let incidence = Incidence::new(tight, &meter)?;
        let graph = Graph::new(&incidence, axes.len(), &mut meter, go_on)?;
        let tight = incidence.into_walls();
        meter.hold(hull::bytes(&[], &tight))?;
        let (scaling, lattice, projected, levels, directions) = Default::default();
        Ok(Self {
            vertices,
            span,
            axes,
            normals,
            tight,
            graph,
            meter,
            scaling,
            lattice,
            projected,
            levels,
            directions,
        })
    }

    /// The limits that it was built with.
    pub fn limits(&self) -> Limits {
        self.meter.limits
    }

    /// The memory of its vertices, facets and graph, as it counts against [`Limits::memory`].
    pub fn bytes(&self) -> u64 {
        self.meter.held()
    }

    /// The count of memory for a stage that works beside the polytope.
    #[doc(hidden)]
    pub fn meter(&self, stage: Stage) -> Meter {
        self.meter.at(stage)
    }

    /// `d`, the dimension of the affine hull.
    pub fn dim(&self) -> usize {
        self.axes.len()
    }

    /// `n`, the number of coordinates.
    pub fn ambient_dim(&self) -> usize {
        self.vertices[0].dim() - 1
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.vertices.len()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// The number of facets. A point has none.
    pub fn facet_count(&self) -> usize {
        self.normals.len()
    }

    /// The vertices and edges.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The diameter of the graph.
    pub fn diameter(&self) -> usize {
        self.graph.diameter()
    }

    /// Vertex `v` in the user's coordinates.
    pub fn point(&self, v: usize) -> Vec<Rational> {
        vertices::coordinates(&self.vertices[v])
    }

    /// Vertex `v` as the primitive vector `(q, q·x)`, where `x` is its [`point`](Self::point) and `q > 0`.
    pub fn homogeneous_point(&self, v: usize) -> &Vector {
        &self.vertices[v]
    }

    /// The number of the vertex with these user's coordinates.
    pub fn find_vertex(&self, point: &[Rational]) -> Option<usize> {
        if point.len() != self.ambient_dim() {
            return None;
        }
        let point = vertices::homogeneous(point, common_denominator(point));
        self.vertices.binary_search_by(|vertex| vertices::compare(vertex, &point)).ok()
    }

    /// The coordinates that the projection keeps.
    pub fn axes(&self) -> &[usize] {
        &self.axes
    }

    /// A form on the projected coordinates, as one on all `n` that ignores the others.
    pub fn lift(&self, form: &Vector) -> Vector {
        let mut entries = vec![Int::ZERO; self.ambient_dim()];
        self.axes.iter().zip(form.to_ints()).for_each(|(&j, a)| entries[j] = a);
        entries.into()
    }

    /// A form on the projected coordinates that orders the polytope's directions as `form` on all `n` does,
    /// up to a positive factor.
    pub fn project(&self, form: &Vector) -> Vector {
        let homogeneous: Vector = [Int::ZERO].into_iter().chain(form.to_ints()).collect();
        self.span.restrict(&homogeneous).select(&(1..=self.dim()).collect_vec()).primitive()
    }

    /// The rows of `A`: the facets' primitive outer normals, in projected coordinates.
    pub fn facet_normals(&self) -> &[Vector] {
        &self.normals
    }

    /// The facets through vertex `v`, ascending.
    pub fn tight_facets(&self, v: usize) -> impl Iterator<Item = usize> {
        self.tight[v].iter().map(|&f| f as usize)
    }

    /// The projected objectives that vertex `v` maximises.
    pub fn normal_cone(&self, v: usize) -> Cone {
        let (facets, neighbours) = (&self.tight[v], self.graph.neighbours(v));
        let rays = self.tight_facets(v).map(|f| self.normals[f].clone()).collect();
        // A facet's normal is orthogonal to just those edges at `v` that lie in the facet.
        let holds_edge =
            |f: usize, u: usize| self.tight[neighbours[u]].binary_search(&facets[f]).is_ok();
        Cone::pointed(self.dim(), rays, neighbours.len(), holds_edge)
    }

    /// `‖A‖∞`, the largest absolute entry of a facet normal.
    pub fn norm(&self) -> Int {
        let entries = self.normals.iter().flat_map(Vector::to_ints);
        entries.map(|a| num_traits::Signed::abs(&a)).max().unwrap_or_default()
    }

    /// `s`, the largest support of a facet normal.
    pub fn sparsity(&self) -> usize {
        let support = |a: &Vector| (0..a.dim()).filter(|&j| a.entry(j).sign().is_ne()).count();
        self.normals.iter().map(support).max().unwrap_or(0)
    }

    /// A bound on the memory of all the [`point`](Self::point)s. It computes none.
    pub fn points_bytes(&self) -> u64 {
        let n = self.ambient_dim();
        let point = |vertex: &Vector| match vertex.as_words() {
            Some(_) => list_bytes(n, 2 * int_bytes(0)),
            None => vertex.bytes() + list_bytes(n, int_bytes(bits(&vertex.int(0)))),
        };
        self.vertices.iter().map(point).sum()
    }

    /// An error unless [`to_points`](Self::to_points) fits beside the polytope, within the memory limit
    /// that it was built with.
    pub fn check_points(&self) -> Result<(), HullError> {
        Ok(self.meter(Stage::Vertices).check_room(self.points_bytes())?)
    }

    /// The vertices, in the user's coordinates.
    pub fn to_points(&self) -> Description {
        Description::from_points((0..self.vertex_count()).map(|v| self.point(v)).collect())
    }

    /// An error unless [`to_constraints`](Self::to_constraints) fits beside the polytope, within the
    /// memory limit that it was built with. A single point has `n` equations of `n` numbers each.
    pub fn check_constraints(&self) -> Result<(), HullError> {
        let (n, d) = (self.ambient_dim(), self.dim());
        // A row is a vector of integers first, and then has a numerator and a denominator for each.
        let row = 3 * list_bytes(n + 1, int_bytes(0));
        // An equation has at most `d + 2` entries that are not zero.
        let equation = row + Vector::bytes_for(d + 2, self.span.complement_bits());
        let equations = equation.saturating_mul((n - d) as u64);
        let facets =
            row.saturating_mul(self.facet_count() as u64) + hull::bytes(&self.normals, &self.tight);
        Ok(self.meter(Stage::Constraints).check_room(equations.saturating_add(facets))?)
    }

    /// The equations of the affine hull and then the facets, in the user's coordinates.
    pub fn to_constraints(&self) -> Vec<Constraint> {
        let through = |v: usize, normal: Vec<Int>, relation| {
            let normal: Vec<Rational> = normal.into_iter().map(Rational::from_integer).collect();
            Constraint {
                rhs: normal.iter().zip(self.point(v)).map(|(a, x)| a * x).sum(),
                normal,
                relation,
            }
        };
        let equations = self.span.complement(self.ambient_dim() + 1).into_iter();
        let equations =
            equations.map(|form| through(0, form.to_ints().split_off(1), Relation::Equal));
        let facets = self.normals.iter().zip(transpose(&self.tight, self.facet_count()));
        let facets = facets.map(|(normal, on)| {
            through(on[0] as usize, self.lift(normal).to_ints(), Relation::AtMost)
        });
        equations.chain(facets).collect()
    }
}
