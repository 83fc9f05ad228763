//! Flags that several commands share.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use shadows_formats::{DecimalMark, Encoding, Format, Presence, ReadOptions, Rows, parse_number};
use shadows_geometry::Rational;
use shadows_harness::input::Memory;
use shadows_harness::{
    Budget, Choices, Claim, Experiment, Measures, Shard, Witnesses, parse_shard,
};

/// The help on `--measures`.
pub const MEASURES: &str = "The measures, separated by commas, or `none`. `all` is the paper's ten, and \
    height, greedy, steepest-edge and steepest-edge-l1 run only by name. greatest-improvement and \
    nearest-lex cover the objectives x_σ only, and lex-start x_σ-maximal starts only [default: all]";

/// The flag `--choices`.
#[derive(Args, Clone, Copy, Debug)]
pub struct ChoicesArg {
    /// Whether lattice-shadow, level and two-phase make the first of the choices that the paper leaves
    /// free, or take the worst of all [default: first]
    #[arg(long, value_name = "first|all")]
    pub choices: Option<Choices>,
}

/// More threads than any machine has cores would only exhaust it.
const MOST_THREADS: usize = 4096;

/// The flags of every command.
#[derive(Args, Clone, Copy, Debug, Default)]
#[command(next_help_heading = "General options")]
pub struct Common {
    /// Print one JSON object per line
    #[arg(long, global = true)]
    pub json: bool,
    /// Show no progress and no notices
    #[arg(long, short, global = true)]
    pub quiet: bool,
    /// The number of threads; results do not depend on it [default: all cores]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
    /// The memory limit for one polytope, such as 4G, or `unlimited`; results do not depend on it
    /// [default: 1G, and more with a larger --budget]
    #[arg(long, global = true, value_name = "SIZE", allow_hyphen_values = true)]
    pub memory: Option<Memory>,
}

impl Common {
    pub fn start_threads(&self) -> Result<()> {
        let Some(threads) = self.threads else { return Ok(()) };
        anyhow::ensure!(threads.get() <= MOST_THREADS, "--threads can be at most {MOST_THREADS}");
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads.get())
            .build_global()
            .context("cannot start the threads")
    }
}

/// What to measure and judge, and where to put it.
#[derive(Args, Debug)]
pub struct StudyArgs {
    #[arg(long, value_name = "LIST", help = MEASURES)]
    pub measures: Option<Measures>,
    /// The work allowed for one measure of one polytope, or `unlimited` [default: 2000000000]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub budget: Option<Budget>,
    /// A claim of your own, such as 'monotone-diameter <= floor(3*d/2) if k <= 2', or the id of one
    /// of the paper's
    #[arg(long = "claim", value_name = "CLAIM")]
    pub claims: Vec<Claim>,
    #[command(flatten)]
    pub free: ChoicesArg,
    /// The seed of the random families [default: 0]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// Which certificates the folder keeps: all, or each claim's tightest cases and every
    /// counterexample [default: all]
    #[arg(long, value_name = "WHICH", value_parser = PossibleValuesParser::new(["all", "tightest"]).try_map(|it| it.parse::<Witnesses>()))]
    pub witnesses: Option<Witnesses>,
    /// The results folder
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Do only share I of N, for `merge` to join
    #[arg(long, value_name = "I/N", value_parser = parse_shard)]
    pub shard: Option<Shard>,
}

impl StudyArgs {
    /// Flags override an experiment file, and their claims add to its own.
    pub fn apply_to(&self, experiment: &mut Experiment) {
        let study = &mut experiment.study;
        study.measures = self.measures.clone().unwrap_or(study.measures.clone());
        study.budget = self.budget.unwrap_or(study.budget);
        study.choices = self.free.choices.unwrap_or(study.choices);
        study.claims.extend(self.claims.iter().cloned());
        experiment.witnesses = self.witnesses.unwrap_or(experiment.witnesses);
        experiment.shard = self.shard;
    }
}

/// How to read a file, where it does not say.
#[derive(Args, Clone, Copy, Debug)]
#[command(next_help_heading = "Reading files")]
pub struct ReadArgs {
    /// ext, ine, normaliz, porta, palp, polymake, lp, mps, csv, latte, topcom, qhull or off
    /// [default: detected]
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,
    /// What the rows of a bare table are; `b a` is the inequality b + a·x >= 0 [default: points]
    #[arg(long, value_name = "points|homogeneous|inequalities")]
    rows: Option<Rows>,
    /// Whether a table's first row names the columns [default: detected]
    #[arg(long, value_name = "yes|no")]
    header: Option<Presence>,
    /// Whether a table's first column numbers the rows [default: detected]
    #[arg(long, value_name = "yes|no")]
    index_column: Option<Presence>,
    /// A table's decimal mark [default: detected]
    #[arg(long, value_name = "point|comma")]
    decimal: Option<DecimalMark>,
    /// The text encoding, such as utf-16le or windows-1252 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
}

impl ReadArgs {
    pub fn options(self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.rows = self.rows;
        options.header = self.header;
        options.index_column = self.index_column;
        options.decimal = self.decimal;
        options.encoding = self.encoding;
        options
    }
}

/// A vector on the command line: `1,-2,3/4`, `(1, 0.5)` or `(1,1,8,8)/19`.
#[derive(Clone, Debug)]
pub struct Numbers(pub Vec<Rational>);

impl std::str::FromStr for Numbers {
    type Err = anyhow::Error;

    fn from_str(text: &str) -> Result<Self> {
        let (entries, divisor) = text.rsplit_once(")/").unwrap_or((text, "1"));
        let divisor = parse_number(divisor)?;
        anyhow::ensure!(divisor != Rational::default(), "the divisor is zero");
        let entries = entries.trim().trim_start_matches(['(', '[']).trim_end_matches([')', ']']);
        let words: Vec<&str> = if entries.contains(',') {
            entries.split(',').collect()
        } else {
            entries.split_whitespace().collect()
        };
        let entry = |(word, place): (&str, usize)| {
            parse_number(word)
                .map(|x| x / &divisor)
                .map_err(|error| anyhow::anyhow!("entry {place}: {error}"))
        };
        words.into_iter().zip(1..).map(entry).collect::<Result<_>>().map(Self)
    }
}
