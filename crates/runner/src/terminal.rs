//! The sink of every command: it shows a run as it goes, and tells at its end how it went.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use anyhow::Result;
use shadows_harness::{Claim, Error, Event, Experiment, Profile, Shard, Sink, Summary};

use crate::args::Common;
use crate::display::sweep;
use crate::output::{self, ClosedPipe};
use crate::progress::Progress;
use crate::status::Status;

/// Where a run without `--out` keeps its folder, or else what must not be lost.
const RESULTS: &str = "results";

/// What goes to standard output.
#[derive(Clone, Copy, PartialEq, Eq)]
enum View {
    /// A line of JSON for each polytope.
    Json,
    /// The summary alone.
    Summary,
    /// A line for each polytope, and the summary.
    Listing,
    /// Everything about the only polytope.
    Single,
}

pub struct Terminal {
    quiet: bool,
    claims: Vec<Claim>,
    /// Whether the files are still wanted when the reader of the output has left.
    has_folder: bool,
    state: Mutex<State>,
    /// Why standard output has failed. That stops the run.
    unwritable: OnceLock<anyhow::Error>,
}

struct State {
    view: View,
    progress: Progress,
    status: Status,
}

impl Terminal {
    /// It shows progress, notices and errors, and no polytope.
    pub fn new(common: &Common) -> Self {
        let state = State {
            view: View::Summary,
            progress: Progress::new("", None, false, true),
            status: Status::Fine,
        };
        let (claims, unwritable) = Default::default();
        Self { quiet: common.quiet, claims, has_folder: true, state: state.into(), unwritable }
    }

    /// For a sweep or a merge, whose polytopes are shown only as JSON.
    pub fn for_sweep(common: &Common) -> Self {
        let terminal = Self::new(common);
        terminal.state().view = if common.json { View::Json } else { View::Summary };
        terminal
    }

    /// For a check, which shows each polytope.
    pub fn for_check(common: &Common, experiment: &Experiment, has_folder: bool) -> Result<Self> {
        let terminal =
            Self { claims: experiment.study.all_claims()?, has_folder, ..Self::new(common) };
        terminal.state().view = if common.json { View::Json } else { View::Listing };
        Ok(terminal)
    }

    /// The folder of a run without `--out`.
    pub fn folder(&self, experiment: &Experiment, stem: Option<&str>) -> PathBuf {
        experiment.folder_in(RESULTS.as_ref(), stem, self)
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn worsen(&self, status: Status) {
        let mut state = self.state();
        state.status = state.status.max(status);
    }

    fn show(&self, profile: &Profile) -> Result<()> {
        let view = self.state().view;
        let shown = match view {
            View::Json => {
                let mut line = profile.clone();
                line.points.clear();
                output::json(&line)
            }
            View::Listing => output::prose(sweep::brief(profile)),
            View::Single => output::prose(sweep::full(profile, &self.claims)),
            View::Summary => Ok(()),
        };
        if self.has_folder { output::even_if_unread(shown) } else { shown }
    }

    /// Tells the user how a sweep, check or merge went.
    pub fn close(
        self,
        summary: shadows_harness::Result<Summary>,
        dir: Option<&Path>,
        shard: Option<Shard>,
    ) -> Result<Status> {
        let (view, status) = {
            let state = self.state();
            state.progress.end();
            (state.view, state.status)
        };
        match self.unwritable.into_inner() {
            Some(error) if error.is::<ClosedPipe>() => return Ok(status),
            Some(error) => return Err(error),
            None => {}
        }
        let summary = summary?;
        let mut remarks =
            sweep::counterexamples(&summary, dir.filter(|_| shard.is_none()), RESULTS);
        if view == View::Json {
            remarks.iter().for_each(output::notice);
            return Ok(status);
        }
        remarks.extend(sweep::closing_remarks(&summary, dir, shard));
        let totals = (view != View::Single).then(|| sweep::summary(&summary));
        let lines: Vec<String> = totals.into_iter().chain(remarks).collect();
        if !lines.is_empty() {
            let gap = if view == View::Summary { "" } else { "\n" };
            output::even_if_unread(output::prose(format_args!("{gap}{}", lines.join("\n"))))?;
        }
        Ok(status)
    }
}

impl Sink for Terminal {
    fn event(&self, event: Event<'_>) {
        self.state().progress.show(event);
        match event {
            Event::Began { unit, total } => {
                let mut state = self.state();
                let is_alone = total == Some(1) && state.view != View::Summary;
                state.progress = Progress::new(unit, total, is_alone, self.quiet);
                if state.view == View::Listing && is_alone {
                    state.view = View::Single;
                }
            }
            Event::Checked(profile) => {
                self.worsen(Status::of_verdicts(profile.claims.iter().map(|it| it.verdict)));
                if let Err(error) = self.show(profile) {
                    self.unwritable.get_or_init(|| error);
                }
            }
            Event::Failed(error) => self.worsen(failure(error.clone().into())),
            Event::Notice(text) if !self.quiet => output::notice(text),
            _ => {}
        }
    }

    fn cancelled(&self) -> bool {
        self.unwritable.get().is_some()
    }

    fn complete(&self, dir: &Path) -> shadows_harness::Result<()> {
        shadows_report::draw(dir).map(drop)
    }
}

/// Reports an error, and keeps any evidence that no results folder has taken.
pub fn failure(error: anyhow::Error) -> Status {
    match error.downcast_ref::<Error>() {
        Some(known) if known.evidence().is_some() => {
            output::error(known.clone().store_evidence(RESULTS.as_ref()));
        }
        None if error.is::<ClosedPipe>() => return Status::Fine,
        _ => output::error(format_args!("{error:#}")),
    }
    error.downcast_ref().map_or(Status::BadInput, Status::of_error)
}
