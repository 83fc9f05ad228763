//! Running an experiment: its polytopes in parallel, and their findings in order.

mod display;
mod ledger;
mod subject;
mod watch;
pub mod workers;

use std::path::Path;

use anyhow::Result;
use itertools::Itertools;
use shadows_monotone_path::Shard;

pub use self::ledger::{Ledger, View};
use self::subject::Sharing;
pub use self::subject::Subject;
use self::watch::Progress;
use crate::Status;
use crate::experiment::Experiment;
use crate::output::{self, ClosedPipe, counted};
use crate::results::checkpoints::Checkpoints;
use crate::study::Study;

/// With no more polytopes than this, or than there are shards, the huge ones are split by cones.
const FEW_POLYTOPES: usize = 100;

/// Studies `subjects`, the polytopes of `experiment`, and stores the results in `dir` if there is one.
pub fn conduct(
    experiment: &Experiment,
    mut subjects: impl Iterator<Item = Subject> + Send,
    dir: Option<&Path>,
    view: View,
    quiet: bool,
) -> Result<Status> {
    let study = Study::new(experiment)?;
    let length = subjects.size_hint().1.map(|length| length as u64);
    let shard = experiment.shard.unwrap_or(Shard::WHOLE);
    let few = if shard == Shard::WHOLE { 1 } else { FEW_POLYTOPES.max(shard.count()) };
    let first = subjects.by_ref().take(few.saturating_add(1)).collect_vec();
    let sharing = if shard != Shard::WHOLE && first.len() <= few {
        Sharing::Cones(shard)
    } else {
        Sharing::Whole(shard)
    };
    let view = if view == View::Listing && first.len() == 1 { View::Single } else { view };

    let mut ledger = Ledger::open(experiment, dir, view)?;
    let mut total = ledger.next;
    let checkpoints =
        dir.map(|dir| Checkpoints::open(dir, &experiment.to_toml(), total)).transpose()?;
    let parts = checkpoints.as_ref().map_or(0, Checkpoints::count);
    if total + parts > 0 && !quiet {
        let parts = if parts > 0 {
            format!(" and {} of searches", counted(parts, "part"))
        } else {
            String::new()
        };
        output::notice(format_args!("resuming after {}{parts}", counted(total, "polytope")));
    }
    let bar = output::progress(length, "polytopes", quiet);
    bar.set_position(total as u64);
    let progress = Progress { bar: &bar, checkpoints: checkpoints.as_ref() };
    let work = |(index, subject): (usize, Subject)| {
        let mut notices = Vec::new();
        (index, subject.study(&study, index, sharing, progress, &mut notices), notices)
    };
    let pending = first.into_iter().chain(subjects).enumerate().skip(total);
    let ended = workers::in_order(pending, work, |(index, finding, notices)| {
        total = index + 1;
        bar.inc(1);
        notices.iter().filter(|_| !quiet).for_each(output::notice);
        finding.map_or(Ok(()), |finding| ledger.accept(index, finding))
    });
    bar.finish_and_clear();
    match ended {
        Ok(()) => {
            checkpoints.zip(dir).map_or(Ok(()), |(checkpoints, dir)| checkpoints.discard(dir))?;
            ledger.close(total)
        }
        Err(error) if error.is::<ClosedPipe>() => Ok(ledger.status()),
        Err(error) => Err(error),
    }
}
