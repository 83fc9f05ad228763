//! Taking a folder for an experiment, without harm to other results.

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::names::{EXPERIMENT, FAILURES, JOURNAL, PROFILES, REPORT, SHARD, TABLES, WITNESSES};
use crate::disk::{self, AtomicFile};
use crate::error::{ErrorKind, OrFail, Result, bail, ensure};
use crate::experiment::Experiment;
use crate::sink::Sink;

const ADVICE: &str = "choose another folder with --out, or delete that one";

impl Experiment {
    /// Its folder in `parent`. That is the one of [`folder_name`](Self::folder_name), unless another experiment
    /// has taken it: then the name ends in a hash of the settings, and `sink` hears of that.
    pub fn folder_in(&self, parent: &Path, stem: Option<&str>, sink: &dyn Sink) -> PathBuf {
        let name = self.folder_name(stem);
        let (plain, other) = (parent.join(&name), parent.join(format!("{name}-{}", self.hash())));
        // A run that has begun there resumes, even if the plain name is free again.
        if other.is_dir() {
            return other;
        }
        if refuse_other_results(&plain, self).is_ok() {
            return plain;
        }
        let (taken, chosen) = (plain.display(), other.display());
        sink.notice(format_args!("{taken} holds another experiment, so this one goes to {chosen}"));
        other
    }
}

/// Makes `dir` state `experiment`, unless it holds other results. It relies on no lock.
pub fn claim(dir: &Path, experiment: &Experiment) -> Result<()> {
    let (path, text) = (dir.join(EXPERIMENT), experiment.to_toml());
    refuse_baseline(dir)?;
    refuse_other_results(dir, experiment)?;
    AtomicFile::holding(&path, &text)?.commit_if_absent()?;
    // Another process may have been quicker.
    refuse_other_results(dir, experiment)?;
    if fs::read(&path).reading(&path)? != text.as_bytes() {
        disk::write(&path, text)?;
    }
    disk::sync_name(dir)
}

/// The committed baseline changes only through `regress --update`.
fn refuse_baseline(dir: &Path) -> Result<()> {
    let absolute = std::path::absolute(dir).writing(dir)?;
    let resolved = absolute
        .ancestors()
        .find_map(|part| Some(part.canonicalize().ok()?.join(absolute.strip_prefix(part).ok()?)));
    let is_baseline = |path: &PathBuf| {
        path.iter().tuple_windows().any(|(a, b)| a == "results" && b == "baseline")
    };
    ensure!(
        !resolved.iter().any(is_baseline),
        Occupied,
        "only `regress --update` writes to results/baseline; choose another folder with --out"
    );
    Ok(())
}

fn refuse_other_results(dir: &Path, experiment: &Experiment) -> Result<()> {
    // A crash can leave a file empty, and such a file holds nothing to lose.
    let holds = |name: &str| dir.join(name).metadata().is_ok_and(|it| it.len() > 0 || it.is_dir());
    let folder = dir.display();
    if !holds(EXPERIMENT) {
        let mut ours =
            TABLES.into_iter().chain([PROFILES, FAILURES, SHARD, REPORT, WITNESSES, JOURNAL]);
        return match ours.find(|name| holds(name)) {
            Some(name) => bail!(Occupied, "{folder} holds {name} of another experiment; {ADVICE}"),
            None => Ok(()),
        };
    }
    let held = Experiment::read(&dir.join(EXPERIMENT)).or_fail(
        ErrorKind::Occupied,
        format_args!("{folder} holds another experiment; {ADVICE}"),
    )?;
    let differences = experiment.differences(&held).join("\n  ");
    ensure!(
        differences.is_empty(),
        Occupied,
        "{folder} holds another experiment; {ADVICE}. What differs:\n  {differences}"
    );
    Ok(())
}
