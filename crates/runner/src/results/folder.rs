//! The folder of a run: claimed at the start, and filled from the journal at the end.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use itertools::{EitherOrBoth, Itertools};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::atomic::{self, AtomicFile, cannot_write};
use super::journal::{self, Finding, Header, Journal};
use super::summary::Summary;
use super::tables::{self, Tables};
use super::{EXPERIMENT, FAILURES, RECORDS, REPORT, SHARD, witnesses};
use crate::experiment::{Experiment, Witnesses};
use crate::{output, report};

pub struct Folder {
    pub dir: PathBuf,
    pub journal: Journal,
}

impl Folder {
    /// Takes `dir` for `experiment`, and keeps what an interrupted run of it has done.
    pub fn claim(dir: &Path, experiment: &Experiment) -> Result<Self> {
        let restate = |path: &Path| Ok(Experiment::read(path)?.to_toml());
        let journal = claim(dir, &experiment.to_toml(), restate)?;
        Ok(Self { dir: dir.into(), journal })
    }

    /// Ends a shard of an experiment with `total` polytopes.
    pub fn finish_shard(mut self, total: usize) -> Result<()> {
        self.journal.end(total)?;
        let shard = self.dir.join(SHARD);
        fs::rename(&self.journal.path, &shard).with_context(|| cannot_write(&shard))
    }

    /// Writes every file of a whole run. The journal goes last, so that a run stopped here also resumes.
    pub fn finish(self, experiment: &Experiment, summary: &Summary) -> Result<()> {
        let dir = &self.dir;
        let mut tables = Tables::create(dir)?;
        let mut records = AtomicFile::create(&dir.join(RECORDS))?;
        let mut failures = Vec::new();
        let mut count = 0;
        for (_, finding) in self.journal.findings()? {
            match finding {
                Finding::Done(record) => {
                    tables.add(&record)?;
                    writeln!(records, "{}", serde_json::to_string(&record)?)?;
                    for &measure in record.measures.keys() {
                        if experiment.witnesses == Witnesses::All
                            || summary.is_notable(&record, measure)
                        {
                            witnesses::store(dir, &record, measure)?;
                        }
                    }
                    count += 1;
                }
                Finding::Failed(message) => failures.push(message + "\n"),
                Finding::Split { .. } => {}
            }
        }
        ensure!(
            count == summary.polytopes,
            "{} was damaged during the run; the same command resumes it",
            self.journal.path.display()
        );
        tables.commit()?;
        records.commit()?;
        if !failures.is_empty() {
            atomic::write(&dir.join(FAILURES), failures.concat())?;
        }
        report::write(dir, experiment, summary)?;
        fs::remove_file(&self.journal.path).with_context(|| cannot_write(&self.journal.path))
    }
}

/// Takes `dir` for the run that `text` states, and returns its locked journal.
///
/// `restate` reads the statement that the folder may hold already, and words it as `text` is worded.
pub fn claim<F: Serialize + DeserializeOwned>(
    dir: &Path,
    text: &str,
    restate: impl Fn(&Path) -> Result<String>,
) -> Result<Journal<F>> {
    refuse_baseline(dir)?;
    refuse_other_results(dir, text, &restate)?;
    fs::create_dir_all(dir).with_context(|| cannot_write(dir))?;
    let mut journal = Journal::lock(dir)?;
    // Another process may have come and gone before the lock.
    refuse_other_results(dir, text, &restate)?;
    atomic::write(&dir.join(EXPERIMENT), text)?;
    if let Some(other) = journal.resume(&Header::new(text))? {
        let program = other.program;
        output::notice(format_args!(
            "the journal in {} is of another run (version {program}); starting afresh",
            dir.display()
        ));
    }
    Ok(journal)
}

/// The committed baseline changes only through `regress --update`.
fn refuse_baseline(dir: &Path) -> Result<()> {
    let absolute = std::path::absolute(dir).with_context(|| cannot_write(dir))?;
    let resolved = absolute
        .ancestors()
        .find_map(|part| Some(part.canonicalize().ok()?.join(absolute.strip_prefix(part).ok()?)));
    let is_baseline = |path: &PathBuf| {
        path.iter().tuple_windows().any(|(a, b)| a == "results" && b == "baseline")
    };
    ensure!(
        !resolved.iter().any(is_baseline),
        "only `regress --update` writes to results/baseline; choose another folder with --out"
    );
    Ok(())
}

fn refuse_other_results(
    dir: &Path,
    text: &str,
    restate: impl Fn(&Path) -> Result<String>,
) -> Result<()> {
    let stored = dir.join(EXPERIMENT);
    let advice = "choose another folder with --out, or delete that one";
    if !stored.exists() {
        let ours =
            tables::NAMES.into_iter().chain([RECORDS, FAILURES, SHARD, REPORT, witnesses::FOLDER]);
        let journal = fs::metadata(dir.join(journal::NAME))
            .is_ok_and(|file| file.len() > 0)
            .then_some(journal::NAME);
        match ours.filter(|name| dir.join(name).exists()).chain(journal).next() {
            Some(name) => bail!("{} holds {name} of another experiment; {advice}", dir.display()),
            None => return Ok(()),
        }
    }
    let held = restate(&stored)
        .with_context(|| format!("{} holds another experiment; {advice}", dir.display()))?;
    let difference = held
        .lines()
        .zip_longest(text.lines())
        .find(|pair| !matches!(pair, EitherOrBoth::Both(a, b) if a == b));
    match difference.map(|pair| pair.or("", "")) {
        Some((theirs, ours)) => {
            bail!(
                "{} holds another experiment (it has `{}` where this one has `{}`); {advice}",
                dir.display(),
                theirs.trim(),
                ours.trim()
            )
        }
        None => Ok(()),
    }
}
