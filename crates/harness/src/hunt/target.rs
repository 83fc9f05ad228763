//! What a hunt looks for.

use itertools::Itertools;
use shadows_monotone_path::{Choices, Measure};

use crate::claim::Claim;
use crate::error::{Result, bail, ensure};
use crate::experiment::{Command, Experiment};

/// A polytope of dimension `d` in `[0,k]^d` with a large `measure`, or one that breaks `claim`.
pub struct Target {
    /// The name of the polytope that is found.
    pub id: String,
    pub d: usize,
    pub k: u64,
    pub measure: Measure,
    pub choices: Choices,
    pub claim: Option<Claim>,
}

impl Target {
    pub fn of(experiment: &Experiment) -> Result<Self> {
        let ((d, k), study) = (experiment.only_box(Command::Hunt)?, &experiment.study);
        let (measure, claim) = match (&study.measures.iter().collect_vec()[..], &study.claims[..]) {
            (&[measure], []) => (measure, None),
            (asked, [claim]) if asked.iter().all(|&it| it == claim.measure) => {
                (claim.measure, Some(claim))
            }
            (_, [claim]) => {
                bail!(Request, "the claim is about {}; leave out --measure", claim.measure)
            }
            _ => bail!(Request, "a hunt takes one measure, or one claim"),
        };
        let is_upper_bound = claim.is_none_or(Claim::is_upper_bound);
        ensure!(is_upper_bound, Request, "a hunt seeks long paths, so its claim needs <= or <");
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
        let (choices, claim) = (study.choices, claim.map(|claim| claim.under(study.choices)));
        Ok(Self { id: experiment.stem(), d, k, measure, choices, claim })
    }
}
