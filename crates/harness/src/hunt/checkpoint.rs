//! The file from which a hunt resumes: a sealed journal with one finding.

use std::fs;
use std::path::Path;

use serde::{Deserialize, Serialize};
use shadows_extremal::Progress;

use crate::error::{OrFail, Result};
use crate::experiment::Experiment;
use crate::folder::{Header, Sealed};

const NAME: &str = "progress.jsonl";

#[derive(Default, Serialize, Deserialize)]
pub struct Checkpoint {
    pub settled: Progress,
    /// One round more, which the budget cut short. A larger budget does that round again in full,
    /// and so ends where a single run would.
    pub cut: Option<Progress>,
}

/// Version 1 was one line of JSON, with no checksum.
#[derive(Deserialize)]
struct Unsealed {
    version: u32,
    settled: Progress,
    cut: Option<Progress>,
}

impl Checkpoint {
    pub fn load(dir: &Path, experiment: &Experiment) -> Result<Self> {
        let path = dir.join(NAME);
        if !path.exists() {
            return Ok(Self::default());
        }
        match serde_json::from_slice(&fs::read(&path).reading(&path)?) {
            Ok(Unsealed { version: 1, settled, cut }) => Ok(Self { settled, cut }),
            _ => {
                Sealed::open(&path, experiment, "it is damaged; delete it to start afresh")?.take(0)
            }
        }
    }

    pub fn save(&self, dir: &Path, experiment: &Experiment) -> Result<()> {
        Sealed::write(&dir.join(NAME), Header::of(experiment), [Ok((0, self))], 1)
    }

    pub fn latest(&self) -> &Progress {
        self.cut.as_ref().unwrap_or(&self.settled)
    }
}
