//! `hunt`.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::Args;
use itertools::Itertools;
use shadows_monotone_path::Measure;

use crate::Status;
use crate::args::Common;
use crate::claim::{Claim, PAPER};
use crate::experiment::Budget;
use crate::hunt::{self, Limits, Plan};

const DEFAULT_BUDGET: Budget = Budget(1_000_000_000);
const STORED: [&str; 2] = ["results/records", "results/counterexamples"];

const EXAMPLES: &str = "\
Examples:
  shadows hunt --d 2 --k 8
  shadows hunt --d 3 --k 3 --measure lattice-shadow --time 30s --json
  shadows hunt --d 5 --k 41 --claim dk-monotone
  shadows hunt --d 2 --k 8 --claim 'monotone-diameter <= diameter + 2'

The same command resumes a hunt, and a larger --budget or more --time takes it further.";

/// Search a box for the polytope with the longest path, or for one that breaks a claim
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Hunt {
    /// The dimension
    #[arg(long, allow_negative_numbers = true)]
    d: usize,
    /// The width of the box
    #[arg(long, allow_negative_numbers = true)]
    k: u64,
    /// The measure to drive up [default: monotone-diameter]
    #[arg(long, alias = "measures", value_name = "MEASURE")]
    measure: Option<Measure>,
    /// The claim to break: an id such as nearest-lex, or a formula
    #[arg(long, value_name = "CLAIM", value_parser = parse_claim)]
    claim: Option<Claim>,
    /// The work allowed for the whole search [default: 1000000000, or unlimited with --time]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    budget: Option<Budget>,
    /// Search for so long, such as 90, 90s, 10m or 2h; the result then depends on the machine
    #[arg(long, value_name = "TIME", allow_hyphen_values = true, value_parser = parse_time)]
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
    /// The results folder [default: one in results/, named after the hunt]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

impl Hunt {
    pub fn run(self, common: &Common) -> Result<Status> {
        let plan = Plan {
            d: self.d,
            k: self.k,
            measure: self.measure()?,
            claim: self.claim.clone(),
            seed: self.seed,
        };
        let dir = self.out.clone().unwrap_or_else(|| Path::new("results").join(plan.folder_name()));
        hunt::conduct(&plan, self.limits()?, &self.stored()?, &dir, common)
    }

    fn measure(&self) -> Result<Measure> {
        let claimed = self.claim.as_ref().map(|claim| claim.measure);
        let measure = claimed.or(self.measure).unwrap_or(Measure::MonotoneDiameter);
        ensure!(
            self.measure.is_none_or(|asked| asked == measure),
            "the claim is about {measure}; leave out --measure"
        );
        ensure!(
            measure != Measure::Orientations,
            "a hunt needs a path to certify, and the number of orientations has none"
        );
        ensure!(
            measure != Measure::HalfIntegral || self.k <= 2,
            "half-integral needs --k 1 or --k 2"
        );
        Ok(measure)
    }

    fn limits(&self) -> Result<Limits> {
        let default = if self.time.is_some() { Budget::UNLIMITED } else { DEFAULT_BUDGET };
        let budget = self.budget.unwrap_or(default);
        ensure!(
            budget != Budget::UNLIMITED || self.time.is_some(),
            "a hunt with an unlimited budget might never end; give it a --time"
        );
        Ok(Limits { budget: budget.0, time: self.time })
    }

    fn stored(&self) -> Result<Vec<PathBuf>> {
        for dir in &self.records {
            ensure!(dir.is_dir(), "--records: {} is no folder", dir.display());
        }
        let by_default = self.records.is_empty() && !self.no_records;
        let usual = STORED.iter().map(PathBuf::from).filter(|dir| by_default && dir.is_dir());
        Ok(self.records.iter().cloned().chain(usual).collect())
    }
}

fn parse_claim(text: &str) -> Result<Claim> {
    if text.contains(['<', '≤', '>', '≥', '=']) {
        return text.parse();
    }
    let named = PAPER.iter().find(|claim| claim.id.eq_ignore_ascii_case(text.trim()));
    named.cloned().with_context(|| {
        let ids = PAPER.iter().map(|claim| &claim.id).join(", ");
        format!("expected a formula such as 'monotone-diameter <= d*k', or one of {ids}")
    })
}

fn parse_time(text: &str) -> Result<Duration> {
    let text = text.trim();
    let units = [
        ("ms", 0.001),
        ("s", 1.0),
        ("min", 60.0),
        ("m", 60.0),
        ("h", 3600.0),
        ("d", 86400.0),
        ("", 1.0),
    ];
    let read = |&(unit, seconds): &(&str, f64)| {
        let number: f64 = text.strip_suffix(unit)?.trim().parse().ok()?;
        Duration::try_from_secs_f64(number * seconds).ok()
    };
    units.iter().find_map(read).context("expected a time such as 90, 90s, 10m or 2h")
}
