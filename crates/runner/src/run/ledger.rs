//! Takes a run's findings in order: it journals them, shows them and sums them up.

use std::path::{Path, PathBuf};

use anyhow::Result;
use shadows_formats::printable;

use super::display;
use crate::Status;
use crate::claim::{Claim, Verdict};
use crate::experiment::Experiment;
use crate::output::{self, counted};
use crate::record::Record;
use crate::results::REPORT;
use crate::results::folder::Folder;
use crate::results::journal::Finding;
use crate::results::summary::{Case, Summary};
use crate::results::witnesses::{self, Ids};

/// What goes to standard output.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    /// A line of JSON for each polytope.
    Json,
    /// The summary alone.
    Summary,
    /// A line for each polytope, and the summary.
    Listing,
    /// Everything about the only polytope.
    Single,
    Silent,
}

pub struct Ledger<'a> {
    experiment: &'a Experiment,
    claims: Vec<Claim>,
    view: View,
    folder: Option<Folder>,
    ids: Ids,
    summary: Summary,
    /// The number of the first polytope that is still to come.
    pub next: usize,
}

impl<'a> Ledger<'a> {
    /// Claims `dir`, and goes through what an interrupted run has left there.
    pub fn open(experiment: &'a Experiment, dir: Option<&Path>, view: View) -> Result<Self> {
        let claims = experiment.all_claims()?;
        let folder = dir.map(|dir| Folder::claim(dir, experiment)).transpose()?;
        let earlier = folder.as_ref().map(|folder| folder.journal.findings()).transpose()?;
        let summary = Summary::new(claims.clone());
        let mut ledger =
            Self { experiment, claims, view, folder, ids: Ids::default(), summary, next: 0 };
        for (index, mut finding) in earlier.into_iter().flatten() {
            ledger.name(&mut finding);
            ledger.enter(index, finding)?;
        }
        Ok(ledger)
    }

    pub fn accept(&mut self, index: usize, mut finding: Finding) -> Result<()> {
        self.name(&mut finding);
        if let Some(folder) = &mut self.folder {
            folder.journal.record(index, &finding)?;
        }
        self.enter(index, finding)
    }

    fn name(&mut self, finding: &mut Finding) {
        if let (Finding::Done(record), Some(_)) = (finding, &self.folder) {
            record.id = self.ids.unique(&record.name);
        }
    }

    fn enter(&mut self, index: usize, finding: Finding) -> Result<()> {
        self.next = index + 1;
        match finding {
            Finding::Done(record) => {
                self.summary.add(&record);
                let shown = self.show(*record);
                // The files are still wanted when the reader of the output has left.
                return if self.folder.is_some() { output::even_if_unread(shown) } else { shown };
            }
            Finding::Failed(message) => {
                self.summary.failures += 1;
                output::error(message);
            }
            Finding::Split { .. } => {}
        }
        Ok(())
    }

    fn show(&self, record: Record) -> Result<()> {
        match self.view {
            View::Json => output::json(&Record { points: Vec::new(), ..record }),
            View::Listing => output::line(display::brief(&record)),
            View::Single => output::line(display::full(&record, &self.claims)),
            View::Summary | View::Silent => Ok(()),
        }
    }

    /// The status so far.
    pub fn status(&self) -> Status {
        self.summary.status()
    }

    /// Writes the files of an experiment with `total` polytopes, and tells the user how it went.
    pub fn close(mut self, total: usize) -> Result<Status> {
        let dir = self.folder.as_ref().map(|folder| folder.dir.clone());
        match (self.folder.take(), self.experiment.shard) {
            (Some(folder), Some(_)) => folder.finish_shard(total)?,
            (Some(folder), None) => folder.finish(self.experiment, &self.summary)?,
            (None, _) => {}
        }
        let remarks = self.remarks(dir.as_deref());
        let text = match self.view {
            View::Silent => None,
            View::Json => {
                remarks.iter().for_each(output::notice);
                None
            }
            View::Single => (!remarks.is_empty()).then(|| format!("\n{}", remarks.join("\n"))),
            View::Listing | View::Summary => {
                let gap = if self.view == View::Listing { "\n" } else { "" };
                Some(
                    [format!("{gap}{}", display::summary(&self.summary))]
                        .into_iter()
                        .chain(remarks)
                        .collect::<Vec<_>>()
                        .join("\n"),
                )
            }
        };
        output::even_if_unread(text.map_or(Ok(()), output::line))?;
        Ok(self.status())
    }

    /// The counterexamples, what the budget left open, and where the files are.
    fn remarks(&self, dir: Option<&Path>) -> Vec<String> {
        let shown = |path: &Path| printable(&path.display().to_string());
        let whole_dir = dir.filter(|_| self.experiment.shard.is_none());
        let mut remarks = Vec::new();
        for summary in &self.summary.claims {
            let Some(Case { record, judgement }) = &summary.smallest_counterexample else {
                continue;
            };
            let measure = summary.claim.measure;
            let certificate: Result<Option<PathBuf>> = match whole_dir {
                Some(dir) => Ok(Some(dir.join(witnesses::path(&record.id, measure)))
                    .filter(|path| path.exists())),
                None => witnesses::store_alone(record, measure),
            };
            let certificate = match certificate {
                Ok(path) => {
                    path.map(|path| format!(" Certificate: {}", shown(&path))).unwrap_or_default()
                }
                Err(error) => {
                    format!(" No certificate was stored: {}", printable(&format!("{error:#}")))
                }
            };
            let (measured, bound) = (
                judgement.measured.unwrap_or_default(),
                judgement.bound.clone().unwrap_or_default(),
            );
            remarks.push(format!(
                "`{}` is {}. The smallest counterexample is {} (d = {}, k = {}): {measure} {measured} > {bound}.{certificate}",
                summary.claim.id, judgement.verdict, printable(&record.id), record.dim, record.k
            ));
        }
        if self.view != View::Json {
            if self.summary.count(Verdict::Inconclusive) + self.summary.partly_counted > 0 {
                remarks.push("The budget ran out on some measures, whose values are lower bounds; see --budget.".into());
            }
            remarks.extend(dir.map(|dir| match self.experiment.shard {
                Some(shard) => format!(
                    "Shard {} is in {}; `merge` joins all {}.",
                    shard.index(),
                    shown(dir),
                    counted(shard.count(), "shard")
                ),
                None => format!("Results are in {}; open {REPORT} there.", shown(dir)),
            }));
        }
        remarks
    }
}
