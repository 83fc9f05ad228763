//! How a run tells its caller what it does, and how the caller stops it.

use std::path::Path;

use shadows_monotone_path::Measure;

use crate::error::{Error, Result, ensure};
use crate::profile::Profile;

/// Something that has happened in a run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// The run has begun.
    Began {
        /// What it counts, such as `polytope`.
        unit: &'static str,
        /// How many there are, if that is known.
        total: Option<u64>,
    },
    /// So many of them are done.
    Advanced(u64),
    /// A search is under way. This comes from any thread, and often.
    Searching {
        /// The polytope.
        name: &'a str,
        /// What is searched for.
        measure: Measure,
        /// The work so far, in the units of the budget.
        work: u64,
        /// About how much of a long search is done, or 0.
        percent: u64,
    },
    /// A search has ended, and its witness is replayed. This comes from any thread. Only the profile has
    /// passed the checks between the measures, and it may have a better lower bound.
    Measured {
        /// The polytope.
        name: &'a str,
        /// What was searched for.
        measure: Measure,
        /// What was found.
        value: u128,
        /// False if the budget ran out, and `value` is only a lower bound.
        exact: bool,
    },
    /// A census has counted so many polytopes.
    Counted(u64),
    /// The best value of a hunt so far.
    Best(u32),
    /// A polytope of a sweep or check is done. These come in order, also for those of a resumed journal.
    Checked(&'a Profile),
    /// An input of a sweep or check gave no profile. The run goes on.
    Failed(&'a Error),
    /// Something that the user should know, and that is no failure.
    Notice(&'a str),
}

/// Follows a run. Any closure on an [`Event`] is one, and so is `()`, which ignores them.
pub trait Sink: Sync {
    /// Takes an event.
    fn event(&self, _event: Event<'_>) {}

    /// Whether to stop. Searches, hulls and the simplex method ask often.
    fn cancelled(&self) -> bool {
        false
    }

    /// Adds files, such as the report, to the finished folder of a sweep, check or census.
    /// The journal is still there, so a run that stops here resumes without measuring again.
    fn complete(&self, _dir: &Path) -> Result<()> {
        Ok(())
    }
}

impl Sink for () {}

impl<F: Fn(Event<'_>) + Sync> Sink for F {
    fn event(&self, event: Event<'_>) {
        self(event);
    }
}

impl dyn Sink + '_ {
    pub(crate) fn notice(&self, text: impl ToString) {
        self.event(Event::Notice(&text.to_string()));
    }

    pub(crate) fn go_on(&self) -> Result<()> {
        ensure!(!self.cancelled(), Cancelled, "the run was cancelled");
        Ok(())
    }
}
