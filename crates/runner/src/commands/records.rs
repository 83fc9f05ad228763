//! `records`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use crate::Status;
use crate::args::Common;
use crate::records;

const EXAMPLES: &str = "\
Examples:
  shadows records
  shadows records results/hunt-d3-k4";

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
        records::update(root, &self.offers, common).map(|()| Status::Fine)
    }
}
