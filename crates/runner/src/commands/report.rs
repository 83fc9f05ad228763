//! `report`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;
use serde_json::json;
use shadows_formats::printable;

use crate::args::Common;
use crate::experiment::Experiment;
use crate::record::SCHEMA;
use crate::results::summary::Summary;
use crate::results::{self, EXPERIMENT, REPORT, SHARD};
use crate::{Status, output, report};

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
        let dir = &self.dir;
        ensure!(
            !dir.join(SHARD).exists(),
            "{} holds one shard; `merge` joins the shards and draws the report",
            dir.display()
        );
        let records = results::records(dir)?;
        let experiment = Experiment::read(&dir.join(EXPERIMENT))?;
        let mut summary = Summary::new(experiment.all_claims()?);
        for (record, line) in records.zip(1..) {
            let record = record?;
            let judged = record.claims.iter().map(|judgement| &judgement.claim);
            // A verdict without its claim would be left out, and the page could then look clean.
            ensure!(
                judged.eq(summary.claims.iter().map(|summary| &summary.claim.id)),
                "{}, line {line}: the claims are not those of {EXPERIMENT}",
                dir.join(results::RECORDS).display()
            );
            summary.add(&record);
        }
        report::write(dir, &experiment, &summary)?;
        let path = dir.join(REPORT).display().to_string();
        output::even_if_unread(if common.json {
            output::json(&json!({"schema": SCHEMA, "report": path, "polytopes": summary.polytopes}))
        } else {
            output::line(format_args!("The report is {}", printable(&path)))
        })?;
        Ok(summary.status())
    }
}
