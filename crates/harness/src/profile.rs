//! What is known about one polytope. This is the line that `--json` prints, and that folders store.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use shadows_certificate::{Certificate, Shape};
use shadows_geometry::{Polytope, Rational};
use shadows_monotone_path::{Measure, Outcome};

use crate::claim::Verdict;
use crate::exact::Exact;
use crate::text::at_least;

/// The version of the JSON. Keys may be added within a version, but never changed or removed.
pub const SCHEMA: u32 = 1;

/// A polytope's parameters, its measures, and the verdicts on it.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Profile {
    /// See [`SCHEMA`].
    pub schema: u32,
    /// The name that its source gives it.
    pub name: String,
    /// The name, made unique within a results folder.
    pub id: String,
    /// A generator's family, or `file`.
    pub family: String,
    /// The dimension `d`.
    pub dim: usize,
    /// The number `n` of coordinates.
    pub ambient_dim: usize,
    /// The largest width of a coordinate, once the vertices are scaled to whole numbers.
    pub k: Exact,
    /// The number of vertices.
    pub vertices: usize,
    /// The number of edges.
    pub edges: usize,
    /// The number of facets.
    pub facets: usize,
    /// The number of edge directions, if any measure is taken.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edge_directions: Option<usize>,
    /// `m + 1`: the most values that a facet normal takes on the vertices.
    pub levels: usize,
    /// The largest absolute entry of a facet normal.
    pub norm: Exact,
    /// `s`: the largest support of a facet normal.
    pub sparsity: usize,
    /// The graph's diameter, if any measure is taken.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diameter: Option<usize>,
    /// The measures that were asked for and apply.
    pub measures: BTreeMap<Measure, Measured>,
    /// In the order of the study's claims.
    pub claims: Vec<Judgement>,
    /// The vertices. Folders store them, and standard output leaves them out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub points: Vec<Vec<Exact>>,
}

/// One measure of one polytope.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measured {
    /// The longest walk, or the number of orientations.
    pub value: u128,
    /// False if the budget ran out, and `value` is only a lower bound.
    pub exact: bool,
    /// A replayed walk of that length.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Witness>,
    /// The number of orientations, by their longest monotone distance.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub histogram: Option<BTreeMap<usize, u128>>,
}

/// A walk, in the user's coordinates.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Witness {
    /// What it maximises. Empty for the diameter.
    pub objective: Vec<Exact>,
    /// Its vertices.
    pub path: Vec<Vec<Exact>>,
    /// The signed coordinates from the most significant, where the rule has them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sigma: Option<Vec<i64>>,
}

/// One claim on one polytope. It has no numbers where the claim does not apply.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Judgement {
    /// The claim's id.
    pub claim: String,
    /// The largest whole value that the claim allows.
    pub bound: Option<Exact>,
    /// The value of the claim's measure.
    pub measured: Option<u128>,
    /// False if that is only a lower bound.
    pub exact: Option<bool>,
    /// How the claim fares.
    pub verdict: Verdict,
    /// For a theorem about real pivots, those of its witness.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pivots: Option<Pivots>,
}

/// The simplex method's pivots from a witness's start and objective.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Pivots {
    /// Those that move to another vertex.
    pub nondegenerate: u64,
    /// Those that only change the basis.
    pub degenerate: u64,
}

impl Measured {
    pub(crate) fn new(polytope: &Polytope, measure: Measure, outcome: &Outcome) -> Self {
        let witness = outcome.witness.as_ref().map(|witness| Witness::new(polytope, witness));
        let histogram = (measure == Measure::Orientations).then(|| outcome.histogram.clone());
        Self { value: outcome.value, exact: outcome.exact, witness, histogram }
    }
}

impl Witness {
    pub(crate) fn new(polytope: &Polytope, witness: &shadows_monotone_path::Witness) -> Self {
        Self {
            objective: Exact::list(witness.objective.to_ints()),
            path: witness.path.iter().map(|&v| Exact::list(polytope.point(v))).collect(),
            sigma: witness.sigma.as_ref().map(|sigma| sigma.entries()),
        }
    }

    /// Its certificate, for the polytope with these vertices. `None` if the measure is no length.
    pub(crate) fn certificate(
        &self,
        name: &str,
        measure: Measure,
        points: &[Vec<Exact>],
    ) -> Option<Certificate> {
        let objective = self.objective.iter().map(|c| c.0.to_integer()).collect();
        let (shape, path) = (Shape::Points(rational_points(points)), rational_points(&self.path));
        let certificate = Certificate::new(name, measure.certified()?, shape, objective, path);
        let sigma = self.sigma.iter().flatten().map(|&j| j as isize);
        Some(if certificate.measure.needs_sigma() {
            certificate.with_sigma(sigma.collect())
        } else {
            certificate
        })
    }
}

impl Profile {
    /// The certificate of a measure, if it has a witness.
    pub fn certificate(&self, measure: Measure) -> Option<Certificate> {
        self.measures.get(&measure)?.witness.as_ref()?.certificate(&self.id, measure, &self.points)
    }
}

impl Judgement {
    /// `7 of 15`, or `>= 7 of 15` for a lower bound.
    pub fn score(&self) -> Option<String> {
        Some(format!("{} of {}", at_least(self.measured?, self.exact?), self.bound.as_ref()?))
    }

    /// The bound minus the measured value.
    pub fn slack(&self) -> Option<Exact> {
        Some(Exact(&self.bound.as_ref()?.0 - Rational::from_integer(self.measured?.into())))
    }
}

/// The vertices of `polytope`, as a profile stores them.
pub(crate) fn stored_points(polytope: &Polytope) -> Vec<Vec<Exact>> {
    (0..polytope.vertex_count()).map(|v| Exact::list(polytope.point(v))).collect()
}

/// Stored points as plain numbers.
pub(crate) fn rational_points(points: &[Vec<Exact>]) -> Vec<Vec<Rational>> {
    points.iter().map(|point| Exact::rationals(point)).collect()
}
