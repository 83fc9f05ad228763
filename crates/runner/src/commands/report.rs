//! `report`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use serde_json::json;
use shadows_harness::SCHEMA;

use crate::args::Common;
use crate::output;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  shadows sweep --d 3 --k 2
  shadows report results/sweep-d3-k2
  shadows report results/sweep-d3-k2 --latex";

/// Draw a results folder's report.html again, without measuring anything
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Report {
    /// The folder of a finished sweep, check, census or merge
    dir: PathBuf,
    /// Print the table of verdicts as LaTeX instead; it needs no package
    #[arg(long)]
    latex: bool,
}

impl Report {
    pub fn run(self, common: &Common) -> Result<Status> {
        let report = shadows_report::Report::open(&self.dir)?;
        let (key, value, text) = if self.latex {
            let table = report.latex();
            ("latex", table.clone(), table)
        } else {
            let path = report.write()?;
            let text = format!("The report is {}", output::shown(&path));
            ("report", path.display().to_string(), text)
        };
        output::even_if_unread(if common.json {
            output::json(&json!({"schema": SCHEMA, key: value, "polytopes": report.polytopes()}))
        } else {
            output::line(text)
        })?;
        Ok(Status::of_verdicts([report.verdict()]))
    }
}
