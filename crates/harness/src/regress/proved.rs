//! The independent checker on the fresh results of an experiment.

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use shadows_certificate::{Checker, VerifyError};
use shadows_monotone_path::{Choices, Measure};

use crate::error::{Error, ErrorKind, Result};
use crate::profile::{Profile, rational_points};
use crate::proofs::{self, Checked, VerifyOptions};
use crate::results::Results;
use crate::settings::Budget;
use crate::sink::{Event, Sink};
use crate::workers;

/// Up to this dimension, the rules are followed to their ends.
const ARRIVAL_DIMENSION: usize = 4;

#[derive(Default)]
pub struct Proved {
    pub holds: usize,
    pub arrivals: usize,
    pub faults: Vec<Error>,
}

/// Keeps the failures, and passes all else on.
struct Keeper<'a>(&'a dyn Sink, Mutex<Vec<Error>>);

impl Sink for Keeper<'_> {
    fn event(&self, event: Event<'_>) {
        match event {
            Event::Failed(error) => {
                self.1.lock().unwrap_or_else(PoisonError::into_inner).push(error.clone())
            }
            _ => self.0.event(event),
        }
    }

    fn cancelled(&self) -> bool {
        self.0.cancelled()
    }
}

/// Writes the proofs into `dir`, verifies that as a user would, and checks arrival.
pub fn check(dir: &Path, sink: &dyn Sink) -> Result<Proved> {
    let (results, keeper) = (Results::open(dir)?, Keeper(sink, Mutex::default()));
    proofs::prove(dir, &keeper)?;
    let mut proved = Proved {
        faults: keeper.1.into_inner().unwrap_or_else(PoisonError::into_inner),
        ..Proved::default()
    };
    let study = &results.experiment.study;
    let budget = study.budget.for_checker();
    // No proof covers a count.
    let claims = study.all_claims()?;
    let is_provable = |id: &&String| {
        claims
            .iter()
            .any(|claim| claim.id == **id && claim.measures().all(|it| it != Measure::Orientations))
    };
    proofs::verify_all(&[dir.into()], VerifyOptions { budget, arrival: false }, |checked| {
        match checked {
            Ok(Checked::Folder(audit)) => {
                proved.holds = audit.holds().1;
                let unproved = audit.unproved.iter().filter_map(|it| {
                    let claim = it.claim.as_ref().filter(is_provable)?;
                    let text = format_args!("`{claim}` is not proved on {}: {}", it.id, it.reason);
                    Some(Error::new(ErrorKind::Input, text))
                });
                proved.faults.extend(unproved.chain(audit.contradictions));
            }
            Ok(Checked::Proof(proof)) => {
                let rejected =
                    |fault| Error::internal(format!("{} is rejected: {fault}", proof.file));
                proved.faults.extend(proof.verdict.as_ref().err().map(rejected));
            }
            Ok(Checked::Certificate(verified)) => proved.faults.extend(verified.proof().err()),
            Err(error) => proved.faults.push(error),
        }
        sink.go_on()
    })?;
    workers::in_order(
        results.profiles()?,
        |profile| profile.map(|it| arrivals(&it, budget)),
        |outcomes| {
            for outcome in outcomes? {
                outcome.map_or_else(|fault| proved.faults.push(fault), |()| proved.arrivals += 1);
            }
            sink.go_on()
        },
    )?;
    Ok(proved)
}

/// An outcome for each rule with legs that was measured.
fn arrivals(profile: &Profile, budget: Budget) -> Vec<Result<()>> {
    if profile.dim > ARRIVAL_DIMENSION {
        return Vec::new();
    }
    let checker = Checker::new(rational_points(&profile.points), budget.0);
    let rules = profile
        .measures
        .iter()
        .filter_map(|(measure, it)| Some((measure.certified()?, it.choices)));
    let arrival = |(rule, choices)| {
        let checker = checker.as_ref().map_err(Clone::clone);
        checker.and_then(|it| it.check_arrival(rule, choices == Some(Choices::All))).map_err(
            |error| {
                let text = format!("the arrival of {rule} on {}: {error}", profile.id);
                match error {
                    VerifyError::Rejected(_) => Error::internal(text),
                    _ => Error::new(ErrorKind::Input, text),
                }
            },
        )
    };
    rules.filter(|(rule, _)| rule.has_legs()).map(arrival).collect()
}
