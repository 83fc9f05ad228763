//! The journal: a run's findings in order, one line each. A finished shard is its journal.

use std::fs::{File, TryLockError};
use std::io::{BufRead, BufReader, Seek, SeekFrom, Write};
use std::marker::PhantomData;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::atomic::cannot_write;
use crate::exact::Exact;
use crate::input::sha256;
use crate::record::Record;
use crate::study::Explorations;

pub const NAME: &str = "journal.jsonl";
const VERSION: u32 = 1;

/// What came of one polytope.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Finding {
    Done(Box<Record>),
    /// The error that it gave.
    Failed(String),
    /// One shard's share of a polytope that all shards work on.
    Split {
        name: String,
        family: String,
        points: Vec<Vec<Exact>>,
        explorations: Explorations,
    },
}

impl Finding {
    /// The record of the polytope called `name`, or why it has none.
    pub fn of(name: &str, record: Result<Record>) -> Self {
        match record {
            Ok(record) => Self::Done(Box::new(record)),
            Err(error) => Self::Failed(format!("{name}: {error:#}")),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Line<F = Finding> {
    Header(Header),
    /// The place in the run, from 0, of a polytope or another piece of work, and its finding.
    Polytope(usize, F),
    /// Closes a shard, with the number of places in the whole run.
    End(usize),
}

/// Whose journal it is.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Header {
    pub version: u32,
    /// Another release may search in another order, and so find other witnesses.
    pub program: String,
    /// The SHA-256 of the resolved experiment.
    pub experiment: String,
}

impl Header {
    pub fn new(experiment: &str) -> Self {
        Self {
            version: VERSION,
            program: env!("CARGO_PKG_VERSION").into(),
            experiment: sha256(experiment.as_bytes()),
        }
    }
}

/// A line is its JSON, a tab, and a checksum, so that a torn or damaged one is never believed.
fn checksum(json: &str) -> String {
    sha256(json.as_bytes())[..16].into()
}

/// The sound lines at the start of a file, each with the offset of its end.
pub fn lines<F: DeserializeOwned>(
    mut reader: impl BufRead,
) -> impl Iterator<Item = (Line<F>, u64)> {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let mut text = String::new();
        offset += reader.read_line(&mut text).ok()? as u64;
        let (json, sum) = text.strip_suffix('\n')?.rsplit_once('\t')?;
        Some((serde_json::from_str(json).ok().filter(|_| checksum(json) == sum)?, offset))
    })
    .fuse()
}

/// An open journal. It holds the folder's lock, which the system lets go however the process ends.
pub struct Journal<F = Finding> {
    pub path: PathBuf,
    file: File,
    finding: PhantomData<F>,
}

impl<F: Serialize + DeserializeOwned> Journal<F> {
    pub fn lock(dir: &Path) -> Result<Self> {
        Self::lock_file(dir, NAME)
    }

    pub fn lock_file(dir: &Path, name: &str) -> Result<Self> {
        let path = dir.join(name);
        let file = File::options()
            .read(true)
            .append(true)
            .create(true)
            .open(&path)
            .with_context(|| cannot_write(&path))?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => {
                bail!("{} is in use by another process", dir.display())
            }
            // Some network file systems have no locks. Refusing them would shut out whole clusters.
            Ok(()) | Err(TryLockError::Error(_)) => Ok(Self { path, file, finding: PhantomData }),
        }
    }

    /// Keeps the sound findings under `header`, and drops the rest. Returns the header of any other run's that it dropped.
    pub fn resume(&mut self, header: &Header) -> Result<Option<Header>> {
        let mut lines = self.lines()?;
        let (keep, dropped) = match lines.next() {
            Some((Line::Header(found), end)) if found == *header => {
                let findings = lines
                    .map_while(|(line, end)| matches!(line, Line::Polytope(..)).then_some(end));
                (findings.last().unwrap_or(end), None)
            }
            Some((Line::Header(found), _)) => (0, Some(found)),
            _ => (0, None),
        };
        self.file.set_len(keep).with_context(|| cannot_write(&self.path))?;
        if keep == 0 {
            self.append(&Line::Header(header.clone()))?;
        }
        Ok(dropped)
    }

    pub fn record(&mut self, index: usize, finding: &F) -> Result<()> {
        self.append(&Line::Polytope(index, finding))
    }

    /// Closes a shard of a run with `total` places.
    pub fn end(&mut self, total: usize) -> Result<()> {
        self.append(&Line::End(total))
    }

    fn append(&mut self, line: &Line<&F>) -> Result<()> {
        let json = serde_json::to_string(line)?;
        let written = self.file.write_all(format!("{json}\t{}\n", checksum(&json)).as_bytes());
        written.with_context(|| {
            format!("{}; the same command resumes the run", cannot_write(&self.path))
        })
    }

    /// The findings so far.
    pub fn findings(&self) -> Result<impl Iterator<Item = (usize, F)> + use<F>> {
        Ok(self.lines()?.filter_map(|(line, _)| match line {
            Line::Polytope(index, finding) => Some((index, finding)),
            Line::Header(_) | Line::End(_) => None,
        }))
    }

    fn lines(&self) -> Result<impl Iterator<Item = (Line<F>, u64)> + use<F>> {
        let rewound =
            self.file.try_clone().and_then(|mut file| file.seek(SeekFrom::Start(0)).map(|_| file));
        Ok(lines(BufReader::new(
            rewound.with_context(|| format!("cannot read {}", self.path.display()))?,
        )))
    }
}
