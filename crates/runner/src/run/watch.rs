//! Follows the searches on one polytope: for the progress bar, and for the journal of their parts.

use std::sync::atomic::{AtomicU64, Ordering};

use indicatif::ProgressBar;
use shadows_formats::printable;
use shadows_monotone_path::{Checkpoint, Measure, Observer};

use crate::output::grouped;
use crate::results::checkpoints::Checkpoints;

/// Where a run shows and stores its progress.
#[derive(Clone, Copy)]
pub struct Progress<'a> {
    pub bar: &'a ProgressBar,
    pub checkpoints: Option<&'a Checkpoints>,
}

/// One search on polytope number `index`.
pub struct Watch<'a> {
    progress: Progress<'a>,
    index: usize,
    name: &'a str,
    measure: Measure,
    work: AtomicU64,
    percent: AtomicU64,
}

impl<'a> Watch<'a> {
    pub fn new(progress: Progress<'a>, index: usize, name: &'a str, measure: Measure) -> Self {
        Self { progress, index, name, measure, work: AtomicU64::new(0), percent: AtomicU64::new(0) }
    }
}

impl Observer for Watch<'_> {
    fn worked(&self, work: u64) {
        if self.progress.bar.is_hidden() {
            return;
        }
        let work = grouped(self.work.fetch_add(work, Ordering::Relaxed) + work);
        let share = match self.percent.load(Ordering::Relaxed) {
            0 => String::new(),
            percent => format!(", about {percent}% done"),
        };
        self.progress.bar.set_message(format!(
            "{}: {}, work {work}{share}",
            printable(self.name),
            self.measure
        ));
    }

    fn earlier(&self, part: usize) -> Option<Checkpoint> {
        self.progress.checkpoints?.earlier(self.index, self.measure, part)
    }

    fn finished(&self, done: &Checkpoint, parts: usize) {
        self.percent.fetch_max((100 * done.part() / parts) as u64, Ordering::Relaxed);
        if let Some(checkpoints) = self.progress.checkpoints {
            checkpoints.store(self.index, self.measure, done);
        }
    }
}
