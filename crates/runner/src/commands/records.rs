//! `records`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use itertools::Itertools;
use serde_json::json;
use shadows_harness::text::counted;
use shadows_harness::{SCHEMA, records};

use crate::args::Common;
use crate::output;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  shadows records
  shadows hunt --d 2 --k 3 --budget 1e7
  shadows records results/hunt-d2-k3";

/// Take in better certificates, and write results/records.csv and its tables again
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Records {
    /// Certificate files, or folders of them, that may set a record
    #[arg(value_name = "CERTIFICATE")]
    offers: Vec<PathBuf>,
    /// The folder that holds results/ and docs/
    #[arg(long, value_name = "DIR", default_value = ".")]
    root: PathBuf,
}

impl Records {
    pub fn run(self, common: &Common) -> Result<Status> {
        let root = self.root.strip_prefix(".").unwrap_or(&self.root);
        let (count, taken) = records::update(root, &self.offers)?;
        if common.json {
            output::json(&json!({"schema": SCHEMA, "records": count, "new": taken}))?;
        } else {
            let new = taken.iter().map(|path| format!("New: {path}\n")).join("");
            let (count, table) = (counted(count, "record"), root.join(records::DIAMETERS));
            output::line(format_args!("{new}{count} verified. See {}", table.display()))?;
        }
        Ok(Status::Fine)
    }
}
