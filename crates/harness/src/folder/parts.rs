//! The finished parts of long searches, so that a run also resumes in the middle of a huge polytope.

use std::collections::HashMap;
use std::path::Path;
use std::sync::Mutex;

use shadows_monotone_path::{Checkpoint, Measure};

use super::journal::Journal;
use super::lines::Header;
use super::names::PARTS;
use crate::error::Result;
use crate::study::PartStore;

/// Parts come from any thread in any order, so they have a journal apart from that of the polytopes.
/// A search takes back only the parts that it has dealt itself, and does the others again.
pub struct Parts {
    journal: Mutex<Journal<(Measure, Checkpoint)>>,
    /// By the polytope's place, the measure and the part. Of two lines on one part, the later counts.
    earlier: HashMap<(usize, Measure, usize), Checkpoint>,
}

impl Parts {
    /// Keeps what an interrupted run has done on the polytopes from place `next` on.
    pub fn open(dir: &Path, header: Header, next: usize) -> Result<Self> {
        let mut journal = Journal::<(Measure, Checkpoint)>::lock(dir, PARTS, header)?;
        journal.resume()?;
        let pending = journal.findings()?.filter(|(place, _)| *place >= next);
        let earlier =
            pending.map(|(place, (measure, done))| ((place, measure, done.part()), done)).collect();
        Ok(Self { journal: Mutex::new(journal), earlier })
    }

    pub fn count(&self) -> usize {
        self.earlier.len()
    }
}

impl PartStore for Parts {
    fn earlier(&self, place: usize, measure: Measure, part: usize) -> Option<Checkpoint> {
        self.earlier.get(&(place, measure, part)).cloned()
    }

    fn store(&self, place: usize, measure: Measure, done: &Checkpoint) {
        if let Ok(mut journal) = self.journal.lock() {
            // A part that is not stored is only done again. The journal of polytopes reports a full disk.
            let _ = journal.record(place, &(measure, done.clone()));
        }
    }
}
