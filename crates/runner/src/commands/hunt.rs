//! `hunt`.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use clap::Args;
use shadows_harness::{Budget, Claim, Command, Experiment, HuntOptions, Measure, Study, hunt};

use crate::args::{ChoicesArg, Common};
use crate::display::hunt::{Request, show};
use crate::output;
use crate::status::Status;
use crate::terminal::Terminal;

const STORED: [&str; 2] = ["results/records", "results/counterexamples"];

const EXAMPLES: &str = "\
Examples:
  shadows hunt --d 2 --k 8 --budget 1e7
  shadows hunt --d 3 --k 3 --measure lattice-shadow --time 2s --json
  shadows hunt --d 5 --k 41 --claim dk-monotone
  shadows hunt --d 2 --k 8 --claim 'monotone-diameter <= diameter + 2'

The same command resumes a hunt, and a larger --budget or more --time takes it further.";

/// Search a box for the polytope with the longest path, or for one that breaks a claim
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Hunt {
    /// The dimension
    #[arg(long, allow_negative_numbers = true)]
    d: u64,
    /// The width of the box
    #[arg(long, allow_negative_numbers = true)]
    k: u64,
    /// The measure to drive up; greatest-improvement and nearest-lex cover the objectives x_σ only,
    /// and lex-start x_σ-maximal starts only [default: monotone-diameter]
    #[arg(long, alias = "measures", value_name = "MEASURE")]
    measure: Option<Measure>,
    /// The claim to break: an id such as nearest-lex, or a formula
    #[arg(long, value_name = "CLAIM")]
    claim: Option<Claim>,
    /// The work allowed for the whole search [default: 1000000000, or unlimited with --time]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    budget: Option<Budget>,
    /// Search for so long, such as 90, 90s, 10m or 2h; the result then depends on the machine
    #[arg(long, value_name = "TIME", allow_hyphen_values = true, value_parser = HuntOptions::parse_time)]
    time: Option<Duration>,
    /// The seed of the search
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// A folder of certificates to start from [default: results/records and results/counterexamples, if there]
    #[arg(long, value_name = "DIR")]
    records: Vec<PathBuf>,
    /// Start from no stored certificate
    #[arg(long, conflicts_with = "records")]
    no_records: bool,
    #[command(flatten)]
    free: ChoicesArg,
    /// The results folder [default: one in results/, named after the hunt]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Hunt {
    pub fn run(self, common: &Common) -> Result<Status> {
        let Self { d, k, seed, .. } = self;
        let mut study = Study::of_hunt(self.measure, self.claim.clone());
        study.choices = self.free.choices.unwrap_or_default();
        let mut experiment = Experiment::new(Command::Hunt, d, k, study);
        experiment.seed = seed;

        let mut options = HuntOptions::default();
        (options.budget, options.time, options.starts) = (self.budget, self.time, self.records);
        if options.starts.is_empty() && !self.no_records {
            options.starts.extend(STORED.iter().map(PathBuf::from).filter(|dir| dir.is_dir()));
        }
        let terminal = Terminal::new(common);
        let dir = self.out.unwrap_or_else(|| terminal.folder(&experiment, None));
        let results = hunt(&experiment, &options, Some(&dir), &terminal)?;
        drop(terminal);
        let request = Request { d, k, seed, claim: self.claim.as_ref() };
        output::even_if_unread(show(&request, &results, common))?;
        Ok(Status::of_verdicts(results.best.verdict))
    }
}
