//! What is known about one polytope. This is the line that `--json` prints, and that folders store.

use std::collections::BTreeMap;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use shadows_certificate::{Certificate, Shape};
use shadows_geometry::{Description, Polytope, Rational};
use shadows_monotone_path::{Measure, Outcome};

use crate::claim::Verdict;
use crate::exact::Exact;
use crate::input;
use crate::output::at_least;

/// The version of the JSON. Keys may be added within a version, but never changed or removed.
pub const SCHEMA: u32 = 1;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Record {
    pub schema: u32,
    pub name: String,
    /// The name, made unique within a results folder.
    pub id: String,
    /// A generator's family, or `file`.
    pub family: String,
    pub dim: usize,
    pub ambient_dim: usize,
    pub k: Exact,
    pub vertices: usize,
    pub edges: usize,
    pub facets: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edge_directions: Option<usize>,
    pub levels: usize,
    pub norm: Exact,
    pub sparsity: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diameter: Option<usize>,
    pub measures: BTreeMap<Measure, Measured>,
    pub claims: Vec<Judgement>,
    /// The vertices. Folders store them, and standard output leaves them out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub points: Vec<Vec<Exact>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Measured {
    pub value: u128,
    pub exact: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Witness>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub histogram: Option<BTreeMap<usize, u128>>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Witness {
    pub objective: Vec<Exact>,
    pub path: Vec<Vec<Exact>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sigma: Option<Vec<i64>>,
}

/// One claim on one polytope. The numbers are `null` where it does not apply.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Judgement {
    pub claim: String,
    pub bound: Option<Exact>,
    pub measured: Option<u128>,
    pub exact: Option<bool>,
    pub verdict: Verdict,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pivots: Option<Pivots>,
}

/// The simplex method's pivots from a witness's start and objective.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Pivots {
    pub nondegenerate: u64,
    pub degenerate: u64,
}

impl Measured {
    pub fn new(polytope: &Polytope, measure: Measure, outcome: &Outcome) -> Self {
        let witness = outcome.witness.as_ref().map(|witness| Witness::new(polytope, witness));
        let histogram = (measure == Measure::Orientations).then(|| outcome.histogram.clone());
        Self { value: outcome.value, exact: outcome.exact, witness, histogram }
    }

    /// The certificate of the witness, if there is one, for the polytope with these vertices.
    pub fn certificate(
        &self,
        name: &str,
        measure: Measure,
        points: &[Vec<Exact>],
    ) -> Result<Option<Certificate>> {
        self.witness.as_ref().map(|witness| witness.certificate(name, measure, points)).transpose()
    }
}

impl Witness {
    pub fn new(polytope: &Polytope, witness: &shadows_monotone_path::Witness) -> Self {
        Self {
            objective: Exact::list(witness.objective.to_ints()),
            path: witness.path.iter().map(|&v| Exact::list(polytope.point(v))).collect(),
            sigma: witness.sigma.as_ref().map(|sigma| sigma.entries()),
        }
    }

    /// Its certificate, for the polytope with these vertices.
    pub fn certificate(
        &self,
        name: &str,
        measure: Measure,
        points: &[Vec<Exact>],
    ) -> Result<Certificate> {
        let objective = self.objective.iter().map(|c| c.0.to_integer()).collect();
        let shape = Shape::Points(rational_points(points));
        let certificate = Certificate::new(
            name,
            measure.name().parse()?,
            shape,
            objective,
            rational_points(&self.path),
        );
        let sigma = self.sigma.iter().flatten().map(|&j| j as isize);
        Ok(if certificate.measure.needs_sigma() {
            certificate.with_sigma(sigma.collect())
        } else {
            certificate
        })
    }
}

impl Record {
    /// The certificate of a measure, if it has a witness.
    pub fn certificate(&self, measure: Measure) -> Result<Option<Certificate>> {
        self.measures
            .get(&measure)
            .map_or(Ok(None), |measured| measured.certificate(&self.id, measure, &self.points))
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

/// The vertices of `polytope`, as a record stores them.
pub fn stored_points(polytope: &Polytope) -> Vec<Vec<Exact>> {
    (0..polytope.vertex_count()).map(|v| Exact::list(polytope.point(v))).collect()
}

/// The polytope with these stored vertices.
pub fn stored_polytope(points: &[Vec<Exact>]) -> Result<Polytope> {
    input::hull(&Description::from_points(rational_points(points)), u64::MAX)
        .context("the stored vertices are damaged")
}

fn rational_points(points: &[Vec<Exact>]) -> Vec<Vec<Rational>> {
    points.iter().map(|point| Exact::rationals(point)).collect()
}
