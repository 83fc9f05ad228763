//! The file from which a hunt resumes.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use shadows_extremal::Progress;
use shadows_formats::read_text;

use super::plan::VERSION;
use crate::results::atomic;

const NAME: &str = "progress.jsonl";

#[derive(Serialize, Deserialize)]
pub struct Checkpoint {
    version: u32,
    pub settled: Progress,
    /// One round more, which the budget cut short. A larger budget does that round again in full,
    /// and so ends where a single run would.
    pub cut: Option<Progress>,
}

impl Checkpoint {
    pub fn load(dir: &Path) -> Result<Self> {
        let path = dir.join(NAME);
        if !path.exists() {
            return Ok(Self { version: VERSION, settled: Progress::default(), cut: None });
        }
        let checkpoint: Self = serde_json::from_str(&read_text(&path)?)
            .with_context(|| format!("{} is damaged; delete it to start afresh", path.display()))?;
        let version = checkpoint.version;
        ensure!(
            version == VERSION,
            "{} has version {version}, and this program reads version {VERSION}",
            path.display()
        );
        Ok(checkpoint)
    }

    pub fn save(&self, dir: &Path) -> Result<()> {
        atomic::write(&dir.join(NAME), serde_json::to_string(self)? + "\n")
    }

    pub fn latest(&self) -> &Progress {
        self.cut.as_ref().unwrap_or(&self.settled)
    }
}
