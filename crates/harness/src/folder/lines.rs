//! The lines of journals, shards and checkpoints.

use std::io::BufRead;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use shadows_monotone_path::Shard;

use crate::disk::sha256;
use crate::experiment::{Command, Experiment};

/// The latest version of these files.
pub const VERSION: u32 = 2;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Line<F> {
    Header(Header),
    /// The place in the run, from 0, of a polytope or another piece of work, and its finding.
    #[serde(rename = "polytope")]
    Finding(usize, F),
    /// Closes a file, with the number of places in the whole run.
    End(usize),
}

/// Whose findings follow.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Header {
    pub version: u32,
    /// For the reader. A finished finding is true whichever release made it.
    program: String,
    /// The SHA-256 of the resolved experiment.
    pub experiment: String,
}

impl Header {
    /// Version 1 of a census measured one image of each class, which suffices only for an invariant study.
    /// Version 1 of a hunt's checkpoint had no such lines.
    pub fn of(experiment: &Experiment) -> Self {
        let version = match experiment.command {
            Command::Sweep => 1,
            Command::Census if experiment.study.is_invariant() => 1,
            Command::Census | Command::Hunt => VERSION,
        };
        let program = env!("CARGO_PKG_VERSION").into();
        Self { version, program, experiment: sha256(experiment.to_toml()) }
    }

    pub fn matches(&self, other: &Self) -> bool {
        (self.version, &self.experiment) == (other.version, &other.experiment)
    }
}

impl<F: Serialize> Line<F> {
    /// Its JSON, a tab, and a checksum, so that a torn or damaged line is never believed.
    pub fn text(&self) -> String {
        let json = serde_json::to_string(self).expect("findings are plain data");
        format!("{json}\t{}\n", checksum(&json))
    }
}

fn checksum(json: &str) -> String {
    sha256(json)[..16].into()
}

/// The sound lines at the start of a file, each with the offset of its end.
pub fn sound_lines<F: DeserializeOwned>(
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

/// Picks each place's finding once and in order. Where locks do not span nodes, two runs may share a
/// journal, and their lines then repeat and overtake each other.
pub struct Sequence {
    shard: Shard,
    next: usize,
}

impl Sequence {
    pub fn new(shard: Shard) -> Self {
        Self { shard, next: 0 }
    }

    /// Whether `place` is new, and skips none of the shard's own places.
    pub fn admits(&mut self, place: usize) -> bool {
        let is_due = place >= self.next && !(self.next..place).any(|gap| self.shard.owns(gap));
        self.next = if is_due { place.saturating_add(1) } else { self.next };
        is_due
    }
}
