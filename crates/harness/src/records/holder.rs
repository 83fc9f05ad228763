//! Certificates that hold a record, and the places that they compete for.

use std::cmp::Reverse;
use std::path::Path;

use shadows_certificate::{Certificate, Proof};
use shadows_geometry::Int;
use shadows_monotone_path::Measure;

use crate::certificates;
use crate::claim::PAPER;
use crate::error::{At, Result};
use crate::retrace::hull_of;
use crate::settings::Budget;

pub const FOLDER: &str = "results/records";

/// One record: the monotone diameter in a box, or a rule's claim there.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// An index into `PAPER`.
    pub claim: Option<usize>,
    pub d: usize,
    pub k: u64,
}

impl Place {
    pub fn name(self) -> String {
        let claim = self.claim.map(|claim| format!("{}-", PAPER[claim].id));
        format!("{}d{}-k{}", claim.unwrap_or_default(), self.d, self.k)
    }

    /// Its certificate, from the root of the project.
    pub fn path(self) -> String {
        format!("{FOLDER}/{}{}.json", if self.claim.is_some() { "rules/" } else { "" }, self.name())
    }

    /// The boxes that the tables cover.
    fn is_listed(self) -> bool {
        matches!((self.d, self.k), (2, 1..=12) | (3..=6, 1..=6))
    }
}

pub struct Holder {
    pub place: Place,
    pub value: usize,
    /// The claim's bound on this polytope.
    pub bound: Option<Int>,
    /// The certificate, named after its place.
    pub json: String,
}

impl Holder {
    /// Verifies a certificate, and enters it for each place in its own box that it fits.
    pub fn read(path: &Path) -> Result<Vec<Self>> {
        let verified = certificates::verify(path)?;
        Self::entries(&verified.certificate, verified.proof()?).at(&verified.file)
    }

    fn entries(certificate: &Certificate, proof: &Proof) -> Result<Vec<Self>> {
        let &Proof { length, dim, ambient_dim, ref k, .. } = proof;
        // The records are those of the first choices.
        let Some(measure) = certificates::measure_of(certificate).filter(|_| !proof.all_choices)
        else {
            return Ok(Vec::new());
        };
        let Ok(k) = u64::try_from(k) else { return Ok(Vec::new()) };
        let place = Place { claim: None, d: dim, k };
        let holder = |place: Place, bound| {
            let mut named = certificate.clone();
            named.name = place.name();
            Self { place, value: length, bound, json: named.to_json() }
        };
        if dim != ambient_dim || !place.is_listed() || measure.rule().is_none() {
            return Ok(Vec::new());
        }
        if measure == Measure::MonotoneDiameter {
            return Ok(vec![holder(place, None)]);
        }
        let (polytope, mut holders) = (hull_of(certificate, Budget::default())?, Vec::new());
        for (index, claim) in PAPER.iter().enumerate().filter(|(_, it)| it.measure == measure) {
            let place = Place { claim: Some(index), ..place };
            holders.extend(claim.upper_bound(&polytope)?.map(|bound| holder(place, Some(bound))));
        }
        Ok(holders)
    }

    /// The least slack wins, then the longest path, then the shortest file.
    pub fn rank(&self) -> (Int, usize, Reverse<usize>) {
        let excess = Int::from(self.value) - self.bound.as_ref().unwrap_or(&Int::ZERO);
        (excess, self.value, Reverse(self.json.len()))
    }
}
