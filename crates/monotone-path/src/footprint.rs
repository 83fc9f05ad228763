//! The memory that a walk or a search needs beside its polytope, estimated before it begins.
//!
//! An estimate has the tables over the graph, the first nodes and the widest fork. It is meant to refuse what cannot
//! fit and nothing else, so it leaves out the nodes that pile up later. The search counts those as it goes.

use shadows_geometry::memory::{bits, int_bytes, list_bytes, vector_bytes};
use shadows_geometry::{OverMemory, Polytope, Stage};

use crate::{Measure, Rule};

/// A node of a search, without its vectors.
const NODE_BYTES: u64 = 400;
/// The lanes of a search, each with its own legs or region.
const LANES: u64 = 32;

/// The sizes that the estimates are made of.
pub struct Footprint<'a> {
    polytope: &'a Polytope,
    /// The bits of an entry of an edge.
    edge_bits: u64,
    /// The bits of a facet normal's value on a vertex.
    height_bits: u64,
}

impl<'a> Footprint<'a> {
    /// It scales no vertex.
    pub fn new(polytope: &'a Polytope) -> Self {
        let edge_bits = bits(polytope.k());
        Self { polytope, edge_bits, height_bits: edge_bits + bits(&polytope.norm()) }
    }

    /// An error unless one walk of any rule fits, with its picture.
    pub fn check_walk(&self) -> Result<(), OverMemory> {
        self.check(Stage::Walk, [self.skeleton(), self.flag()])
    }

    /// An error unless [`Paths`](crate::Paths) fits, with the search for the coherent ones.
    pub fn check_paths(&self) -> Result<(), OverMemory> {
        let ascent = vector_bytes(self.polytope.dim(), self.edge_bits) + self.height();
        let ascents = list_bytes(self.polytope.edge_count(), ascent);
        self.check(Stage::Paths, [ascents, self.leg(), self.fork()])
    }

    /// An error unless the search for `measure` within `budget` fits.
    pub fn check_search(&self, measure: Measure, budget: u64) -> Result<(), OverMemory> {
        let polytope = self.polytope;
        let (d, vertices) = (polytope.dim(), polytope.vertex_count());
        // Each start of a rule has a cone of its own.
        let starts = list_bytes(vertices, NODE_BYTES + list_bytes(d, vector_bytes(d, 0)));
        // A unit of work makes at most one height, so a small budget fills few lanes.
        let affordable = budget.saturating_mul(self.height());
        let lanes = |bytes: u64| bytes.saturating_mul(LANES).min(bytes.saturating_add(affordable));
        let own = match measure.rule() {
            _ if measure == Measure::Diameter || !measure.applies_to(polytope) => return Ok(()),
            None | Some(Rule::Shortest | Rule::Height) => {
                [lanes(self.region()), lanes(self.leg()), 0]
            }
            Some(Rule::GreatestImprovement | Rule::NearestLex) => {
                [list_bytes(vertices, NODE_BYTES + 4 * polytope.ambient_dim() as u64), 0, 0]
            }
            Some(Rule::Level | Rule::LexStart | Rule::TwoPhase) => {
                [starts, self.fork(), lanes(self.flag())]
            }
            Some(_) => [starts, self.fork(), lanes(self.leg())],
        };
        self.check(Stage::Search(measure.name()), own.into_iter().chain([self.skeleton()]))
    }

    fn check(&self, stage: Stage, parts: impl IntoIterator<Item = u64>) -> Result<(), OverMemory> {
        let bytes = parts.into_iter().fold(self.polytope.scaled_bytes(), u64::saturating_add);
        self.polytope.meter(stage).check_room(bytes)
    }

    /// Each edge in both directions.
    fn skeleton(&self) -> u64 {
        let vertices = list_bytes(self.polytope.vertex_count(), list_bytes(0, 0));
        vertices + list_bytes(self.polytope.edge_count(), 16)
    }

    /// A value on a vertex, with a number of steps.
    fn height(&self) -> u64 {
        int_bytes(self.height_bits) + 16
    }

    fn leg(&self) -> u64 {
        list_bytes(self.polytope.vertex_count(), self.height())
    }

    /// The legs of a whole flag.
    fn flag(&self) -> u64 {
        self.leg().saturating_mul(self.polytope.dim() as u64)
    }

    /// At the vertex of the highest degree, each edge has a form that compares it with each other.
    fn fork(&self) -> u64 {
        let degree = self.most(|v| self.polytope.graph().neighbours(v).len());
        let form = vector_bytes(self.polytope.dim(), self.edge_bits + self.height_bits);
        list_bytes(degree, list_bytes(degree, form))
    }

    /// A normal cone with its incidences and a byte for each edge direction.
    fn region(&self) -> u64 {
        let polytope = self.polytope;
        let ray = vector_bytes(polytope.dim(), self.height_bits - self.edge_bits);
        let cone = |v| {
            let walls = polytope.graph().neighbours(v).len() as u64;
            list_bytes(polytope.tight_facets(v).count(), ray + walls / 8)
        };
        self.most(cone) + polytope.edge_count() as u64
    }

    fn most<T: Default + Ord>(&self, at: impl Fn(usize) -> T) -> T {
        (0..self.polytope.vertex_count()).map(at).max().unwrap_or_default()
    }
}
