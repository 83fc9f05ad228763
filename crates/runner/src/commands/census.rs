//! `census`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use shadows_harness::{
    Budget, CensusResults, Claim, Command, Experiment, Measures, Shard, Study, census, parse_shard,
};

use crate::args::{ChoicesArg, Common, MEASURES};
use crate::status::Status;
use crate::terminal::Terminal;
use crate::{display, output};

const EXAMPLES: &str = "\
Examples:
  shadows census --d 2 --k 3
  shadows census --d 3 --k 2 --measures monotone-diameter --json
  shadows census --d 5 --k 1 --shard 2/8 --out results/part-2

The same command resumes a census that was stopped.";

/// Judge the claims on every lattice polytope in a small box
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Census {
    /// The dimension
    #[arg(long, allow_negative_numbers = true)]
    d: u64,
    /// The width of the box
    #[arg(long, allow_negative_numbers = true)]
    k: u64,
    #[arg(long, value_name = "LIST", help = MEASURES)]
    measures: Option<Measures>,
    /// The work allowed for one measure of one polytope, or `unlimited`
    #[arg(long, value_name = "N", allow_negative_numbers = true, default_value_t)]
    budget: Budget,
    /// A claim of your own, such as 'monotone-diameter <= d + m - 1', or the id of one of the paper's
    #[arg(long = "claim", value_name = "CLAIM")]
    claims: Vec<Claim>,
    /// Has no effect, since a census draws no random numbers
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    free: ChoicesArg,
    /// The results folder [default: one in results/, named after the census]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Do only share I of N, for `merge` to join
    #[arg(long, value_name = "I/N", value_parser = parse_shard)]
    shard: Option<Shard>,
    /// Have the independent checker confirm each polytope; no proof is stored
    #[arg(long)]
    prove: bool,
}

impl Census {
    pub fn run(self, common: &Common) -> Result<Status> {
        let mut study = Study::of_claims(self.claims);
        (study.measures, study.budget) = (self.measures.unwrap_or_default(), self.budget);
        study.choices = self.free.choices.unwrap_or_default();
        let mut experiment = Experiment::new(Command::Census, self.d, self.k, study);
        (experiment.shard, experiment.confirm) = (self.shard, self.prove);
        let terminal = Terminal::new(common);
        let dir = self.out.unwrap_or_else(|| terminal.folder(&experiment, None));
        let results = census(&experiment, Some(&dir), &terminal)?;
        drop(terminal);
        show(&results, &dir, self.prove, common)
    }
}

/// Shows a census, and how much of it the checker has confirmed. With `prove`, that must be all.
pub fn show(census: &CensusResults, dir: &Path, prove: bool, common: &Common) -> Result<Status> {
    let (status, counts) = (display::census::show(census, dir, common)?, &census.counts);
    if prove && counts.confirmed < counts.total {
        output::error(counts.confirmation());
        return Ok(status.max(Status::BadInput));
    }
    if counts.confirmed > 0 && !common.json {
        output::even_if_unread(output::prose(counts.confirmation()))?;
    }
    Ok(status)
}
