//! A claimed folder, from its first finding to its last file.

use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;
use shadows_monotone_path::Shard;

use super::claim::claim;
use super::journal::Journal;
use super::lines::{Header, Sequence};
use super::names::{JOURNAL, PARTS, SHARD, WITNESSES};
use super::parts::Parts;
use super::sealed::Sealed;
use crate::disk;
use crate::error::{Error, ErrorKind, Result};
use crate::experiment::Experiment;
use crate::sink::Sink;

/// A folder whose run has findings of type `F`.
pub struct Folder<F> {
    pub dir: PathBuf,
    journal: Journal<F>,
    header: Header,
    shard: Option<Shard>,
    /// The number of findings that this process has seen go into the journal.
    count: usize,
}

impl<F: Serialize + DeserializeOwned> Folder<F> {
    /// Takes `dir` for `experiment`, and keeps what an interrupted run of it has done.
    pub fn open(dir: &Path, experiment: &Experiment, sink: &dyn Sink) -> Result<Self> {
        claim(dir, experiment)?;
        let header = Header::of(experiment);
        let mut journal = Journal::lock(dir, JOURNAL, header.clone())?;
        if let Some(dropped) = journal.resume()? {
            let is_outdated = dropped.experiment == header.experiment;
            let fault = if is_outdated {
                "covers only one image of each class"
            } else {
                "is of another run"
            };
            sink.notice(format_args!("the journal in {} {fault}; starting afresh", dir.display()));
        }
        Ok(Self { dir: dir.into(), journal, header, shard: experiment.shard, count: 0 })
    }

    /// Hands the findings of an interrupted run to `enter`. Returns the first place that is still to do.
    pub fn replay(&mut self, mut enter: impl FnMut(F) -> Result<()>) -> Result<usize> {
        let mut next = 0;
        for (place, finding) in self.in_sequence()? {
            enter(finding)?;
            (next, self.count) = (place + 1, self.count + 1);
        }
        Ok(next)
    }

    /// The journal of the searches on the places from `next` on.
    pub fn parts(&self, next: usize) -> Result<Parts> {
        Parts::open(&self.dir, self.header.clone(), next)
    }

    pub fn record(&mut self, place: usize, finding: &F) -> Result<()> {
        self.count += 1;
        self.journal.record(place, finding)
    }

    /// All findings of the run, read back. It ends with an error if the journal has lost one.
    pub fn findings(&self) -> Result<impl Iterator<Item = Result<(usize, F)>>> {
        let (mut findings, path) = (self.in_sequence()?, self.journal.path.display());
        let lost = format!("{path} was damaged during the run; the same command resumes it");
        Ok((0..self.count)
            .map(move |_| findings.next().ok_or_else(|| Error::new(ErrorKind::Damaged, &lost))))
    }

    fn in_sequence(&self) -> Result<impl Iterator<Item = (usize, F)> + use<F>> {
        let mut sequence = Sequence::new(self.shard.unwrap_or(Shard::WHOLE));
        Ok(self.journal.findings()?.filter(move |(place, _)| sequence.admits(*place)))
    }

    /// Ends a run with `total` places, whose files have been written. The journals go last, so that
    /// a run that is stopped before this returns also resumes.
    pub fn close(self, total: usize) -> Result<()> {
        if self.shard.is_some() {
            Sealed::write(&self.dir.join(SHARD), self.header.clone(), self.findings()?, total)?;
        }
        disk::remove_partial_files(&self.dir)?;
        disk::remove_partial_files(&self.dir.join(WITNESSES))?;
        disk::remove(&self.dir.join(PARTS))?;
        disk::remove(&self.journal.path)
    }
}
