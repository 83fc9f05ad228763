//! `report`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use serde_json::json;
use shadows_harness::{Results, SCHEMA};

use crate::args::Common;
use crate::output;
use crate::status::Status;

const EXAMPLES: &str = "\
Example:
  shadows report results/sweep-d5-k3";

/// Draw a results folder's report.html again, without measuring anything
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Report {
    /// The folder of a finished sweep, check or merge
    dir: PathBuf,
}

impl Report {
    pub fn run(self, common: &Common) -> Result<Status> {
        let results = Results::open(&self.dir)?;
        let (path, summary) = (shadows_report::write(&results)?, &results.summary);
        output::even_if_unread(if common.json {
            let path = path.display().to_string();
            output::json(&json!({"schema": SCHEMA, "report": path, "polytopes": summary.polytopes}))
        } else {
            output::line(format_args!("The report is {}", output::shown(&path)))
        })?;
        Ok(Status::of_verdicts(summary.claims.iter().map(|(_, tally)| tally.verdict())))
    }
}
