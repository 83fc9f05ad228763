//! What an experiment holds.

use std::fmt;

use serde::{Deserialize, Serialize};
use shadows_monotone_path::Shard;
use shadows_polytope_gen::{DEFAULT_SAMPLES, Recipe};

use crate::error::ErrorKind::Request;
use crate::error::{OrFail, Result, ensure};
use crate::settings::{Span, Witnesses};
use crate::study::Study;

/// How an experiment comes by its polytopes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// From the families, or for a check from files.
    Sweep,
    /// All those of a box.
    Census,
    /// By a local search in a box.
    Hunt,
}

/// A run. Two are the same if [`to_toml`](Self::to_toml) gives the same text.
///
/// A census uses only `d`, `k`, `study` and `shard`, and a hunt only `d`, `k`, `study` and `seed`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Experiment {
    /// Its kind.
    pub command: Command,
    /// A line for the reader.
    pub title: String,
    /// The dimensions of the boxes. Both `d` and `k` are given, or neither.
    pub d: Option<Span>,
    /// The widths of the boxes.
    pub k: Option<Span>,
    /// The families or groups to sweep. Empty for all.
    pub families: Vec<String>,
    /// The number of polytopes for each random family and box.
    pub samples: usize,
    /// The seed of the random families, or of the hunt.
    pub seed: u64,
    /// Further polytopes, beside those of the boxes.
    pub polytopes: Vec<Recipe>,
    /// The files of a check.
    pub inputs: Vec<InputFile>,
    pub(crate) read_with: String,
    /// What to measure and judge.
    pub study: Study,
    /// The ids of those of its own claims that a regression check requires to be violated.
    pub expect_violated: Vec<String>,
    /// Which certificates the folder keeps.
    pub witnesses: Witnesses,
    /// The share to do, if not all.
    pub shard: Option<Shard>,
    /// Whether a census has the independent checker confirm each polytope. That changes no result, so
    /// no file states it. A sweep or check gets its proofs from [`prove`](crate::proofs::prove).
    pub confirm: bool,
}

/// A checked file, without its folder, so that machines agree on it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct InputFile {
    /// Its name.
    pub name: String,
    /// The hash of its bytes, or nothing if it could not be read.
    pub sha256: String,
}

impl Command {
    pub(super) const ALL: [Self; 3] = [Self::Sweep, Self::Census, Self::Hunt];

    /// The keys of its files, in the order in which they are written.
    pub(super) fn keys(self) -> impl Iterator<Item = &'static str> {
        match self {
            Self::Sweep => {
                "version title d k families samples seed polytopes measures budget choices paper claims \
                 expect_violated witnesses shard read_with inputs"
            }
            Self::Census => "version command d k measures budget choices paper claims shard",
            Self::Hunt => "version command d k measure choices claim seed",
        }
        .split(' ')
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Sweep => "sweep",
            Self::Census => "census",
            Self::Hunt => "hunt",
        })
    }
}

impl Default for Experiment {
    fn default() -> Self {
        Self {
            command: Command::Sweep,
            title: String::new(),
            d: None,
            k: None,
            families: Vec::new(),
            samples: DEFAULT_SAMPLES,
            seed: 0,
            polytopes: Vec::new(),
            inputs: Vec::new(),
            read_with: String::new(),
            study: Study::default(),
            expect_violated: Vec::new(),
            witnesses: Witnesses::default(),
            shard: None,
            confirm: false,
        }
    }
}

impl Experiment {
    /// A run on the polytopes of dimension `d` in `[0,k]^n`.
    pub fn new(command: Command, d: impl Into<Span>, k: impl Into<Span>, study: Study) -> Self {
        Self { command, d: Some(d.into()), k: Some(k.into()), study, ..Self::default() }
    }

    /// The run that this one is a shard of.
    pub(crate) fn whole(&self) -> Self {
        Self { shard: None, ..self.clone() }
    }

    pub(crate) fn share(&self) -> Shard {
        self.shard.unwrap_or(Shard::WHOLE)
    }

    pub(crate) fn require(&self, command: Command) -> Result<()> {
        ensure!(self.command == command, Request, "it states a {}, and no {command}", self.command);
        Ok(())
    }

    /// The `d` and `k` of a census or hunt.
    pub fn only_box(&self, command: Command) -> Result<(usize, u64)> {
        self.require(command)?;
        let only = |span: &Option<Span>| {
            let (low, high) = span.clone()?.0.into_inner();
            (low == high).then_some(low)
        };
        let d = only(&self.d).and_then(|d| d.try_into().ok());
        d.zip(only(&self.k)).or_fail(Request, format_args!("a {command} needs one d and one k"))
    }
}
