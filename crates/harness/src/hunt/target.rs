//! What a hunt looks for.

use itertools::Itertools;
use shadows_monotone_path::Measure;

use crate::claim::Claim;
use crate::error::{Result, bail, ensure};
use crate::experiment::{Command, Experiment};

/// A polytope of dimension `d` in `[0,k]^d` with a large `measure`, or one that breaks `claim`.
pub struct Target<'a> {
    /// The name of the polytope that is found.
    pub id: String,
    pub d: usize,
    pub k: u64,
    pub measure: Measure,
    pub claim: Option<&'a Claim>,
}

impl<'a> Target<'a> {
    pub fn of(experiment: &'a Experiment) -> Result<Self> {
        let ((d, k), study) = (experiment.only_box(Command::Hunt)?, &experiment.study);
        let (measure, claim) =
            match (&study.all_measures().iter().collect_vec()[..], &study.claims[..]) {
                (&[measure], [] | [_]) => (measure, study.claims.first()),
                (_, [claim]) => {
                    bail!(Request, "the claim is about {}; leave out --measure", claim.measure)
                }
                _ => bail!(Request, "a hunt takes one measure, or one claim"),
            };
        let has_path = measure.certified().is_some();
        ensure!(
            has_path,
            Request,
            "a hunt needs a path to certify, and the number of {measure} has none"
        );
        ensure!(
            measure != Measure::HalfIntegral || k <= 2,
            Request,
            "half-integral needs --k 1 or --k 2"
        );
        ensure!(
            experiment.shard.is_none(),
            Request,
            "a hunt has no shards; give each machine its own seed"
        );
        Ok(Self { id: experiment.stem(), d, k, measure, claim })
    }
}
