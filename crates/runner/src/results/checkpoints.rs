//! The finished parts of long searches, so that a run also resumes in the middle of a huge polytope.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::sync::Mutex;

use anyhow::{Context, Result};
use shadows_monotone_path::{Checkpoint, Measure};

use super::atomic::cannot_write;
use super::journal::{Header, Journal};

const NAME: &str = "journal-parts.jsonl";

/// Parts come from any thread in any order, so they have a journal apart from that of the polytopes.
pub struct Checkpoints {
    journal: Mutex<Journal<(Measure, Checkpoint)>>,
    /// By the polytope's place, the measure and the part.
    earlier: HashMap<(usize, Measure, usize), Checkpoint>,
}

impl Checkpoints {
    /// Keeps what an interrupted run has done on the polytopes from number `next` on.
    pub fn open(dir: &Path, experiment: &str, next: usize) -> Result<Self> {
        let mut journal = Journal::<(Measure, Checkpoint)>::lock_file(dir, NAME)?;
        journal.resume(&Header::new(experiment))?;
        let pending = journal.findings()?.filter(|(index, _)| *index >= next);
        let earlier =
            pending.map(|(index, (measure, done))| ((index, measure, done.part()), done)).collect();
        Ok(Self { journal: Mutex::new(journal), earlier })
    }

    pub fn count(&self) -> usize {
        self.earlier.len()
    }

    pub fn earlier(&self, index: usize, measure: Measure, part: usize) -> Option<Checkpoint> {
        self.earlier.get(&(index, measure, part)).cloned()
    }

    pub fn store(&self, index: usize, measure: Measure, done: &Checkpoint) {
        if let Ok(mut journal) = self.journal.lock() {
            // A part that is not stored is only done again. The journal of polytopes reports a full disk.
            let _ = journal.record(index, &(measure, done.clone()));
        }
    }

    /// For when every polytope is in the other journal.
    pub fn discard(self, dir: &Path) -> Result<()> {
        let path = dir.join(NAME);
        fs::remove_file(&path).with_context(|| cannot_write(&path))
    }
}
