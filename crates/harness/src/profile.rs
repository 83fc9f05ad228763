//! What is known about one polytope. This is the line that `--json` prints, and that folders store.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use shadows_certificate::{Certificate, Setting, Shape};
use shadows_geometry::{Polytope, Rational};
use shadows_monotone_path::{Choices, Measure, Outcome};

use crate::claim::{Relation, Verdict};
use crate::exact::Exact;
use crate::text::{abridged, at_least};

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
    /// For a lower bound: a second search, made for a claim, found no walk longer than this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at_most: Option<u128>,
    /// For a rule with free choices, which of them this covers. Older folders lack it, and mean the first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub choices: Option<Choices>,
    /// A replayed walk of length `value`.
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
    /// Under all choices, the facet normals that the rule has chosen, the outermost first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub basis: Option<Vec<Vec<Exact>>>,
}

/// One claim on one polytope. It has no numbers where the claim does not apply.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Judgement {
    /// The claim's id.
    pub claim: String,
    /// The last whole value that the claim allows. It is absent if it needs a measure that is not known well enough.
    pub bound: Option<Exact>,
    /// The side on which that lies. For `==`, it is the one with the worse verdict.
    #[serde(default, skip_serializing_if = "Relation::is_at_most")]
    pub relation: Relation,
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
    pub(crate) fn new(
        polytope: &Polytope,
        measure: Measure,
        choices: Choices,
        outcome: &Outcome,
    ) -> Self {
        let witness = outcome.witness.as_ref().map(|witness| Witness::new(polytope, witness));
        let histogram = (measure == Measure::Orientations).then(|| outcome.histogram.clone());
        Self {
            value: outcome.value,
            exact: outcome.exact,
            at_most: None,
            choices: measure.under(choices).choices(),
            witness,
            histogram,
        }
    }

    /// The least number that the worst case is known not to pass.
    pub fn upper_bound(&self) -> Option<u128> {
        if self.exact { Some(self.value) } else { self.at_most }
    }
}

impl Witness {
    pub(crate) fn new(polytope: &Polytope, witness: &shadows_monotone_path::Witness) -> Self {
        Self {
            objective: Exact::list(witness.objective.to_ints()),
            path: witness.path.iter().map(|&v| Exact::list(polytope.point(v))).collect(),
            sigma: witness.sigma.as_ref().map(|sigma| sigma.entries()),
            basis: witness
                .basis
                .as_ref()
                .map(|rows| rows.iter().map(|a| Exact::list(a.to_ints())).collect()),
        }
    }

    /// Its certificate, for the polytope with these vertices. `None` if the measure is no length.
    pub(crate) fn certificate(
        &self,
        name: &str,
        (measure, choices): (Measure, Choices),
        points: &[Vec<Exact>],
    ) -> Option<Certificate> {
        let whole = |row: &Vec<Exact>| row.iter().map(|x| x.0.to_integer()).collect();
        let (shape, path) = (Shape::Points(rational_points(points)), rational_points(&self.path));
        let certificate =
            Certificate::new(name, measure.certified()?, shape, whole(&self.objective), path);
        let setting = match (measure.under(choices).choices(), &self.basis) {
            (None | Some(Choices::First), _) => Setting::First,
            (Some(Choices::All), Some(rows)) => Setting::Basis(rows.iter().map(whole).collect()),
            (Some(Choices::All), None) => Setting::Sigma,
        };
        let needs_sigma = certificate.measure.needs_sigma() || setting == Setting::Sigma;
        let sigma = self.sigma.iter().flatten().filter(|_| needs_sigma).map(|&j| j as isize);
        Some(certificate.with_sigma(sigma.collect()).with_setting(setting))
    }
}

impl Profile {
    /// The certificate of a measure, if it has a witness.
    pub fn certificate(&self, measure: Measure) -> Option<Certificate> {
        let Measured { witness, choices, .. } = self.measures.get(&measure)?;
        witness.as_ref()?.certificate(
            &self.id,
            (measure, choices.unwrap_or_default()),
            &self.points,
        )
    }
}

impl Judgement {
    /// `7 of 15`, `>= 7 of 15` for a lower bound, or `7 against at least 5`.
    pub fn score(&self) -> Option<String> {
        let measured = at_least(self.measured?, self.exact?);
        Some(format!("{measured} {} {}", self.relation.word(), abridged(self.bound.as_ref()?)))
    }

    /// How far the measured value is within the bound. It is negative beyond it.
    pub fn slack(&self) -> Option<Exact> {
        let below = &self.bound.as_ref()?.0 - Rational::from_integer(self.measured?.into());
        Some(Exact(if self.relation == Relation::AtMost { below } else { -below }))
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
