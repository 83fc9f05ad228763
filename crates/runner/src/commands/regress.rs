//! `regress`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use shadows_formats::printable;
use shadows_harness::text::counted;
use shadows_harness::{Change, Regression, regress};

use crate::args::Common;
use crate::output;
use crate::status::Status;
use crate::terminal::Terminal;

/// Run experiments/ again and compare with results/baseline/
#[derive(Args)]
#[command(after_help = "Examples:\n  shadows regress\n  shadows regress --update")]
pub struct Regress {
    /// Accept the changes, and store the new results; a violated claim still fails
    #[arg(long)]
    update: bool,
    /// The folder that holds experiments/ and results/
    #[arg(long, value_name = "DIR", default_value = ".")]
    root: PathBuf,
}

impl Regress {
    pub fn run(self, common: &Common) -> Result<Status> {
        let root = self.root.strip_prefix(".").unwrap_or(&self.root);
        let Regression { experiments, certificates, proved, arrivals, changes, faults, .. } =
            regress(root, self.update, &Terminal::new(common))?;
        faults.iter().for_each(output::error);

        let outcome = match (changes.len(), self.update) {
            (0, _) => "nothing changed".into(),
            (count, true) => format!("{} accepted", counted(count, "change")),
            (count, false) => {
                format!("{}; `regress --update` accepts them", counted(count, "change"))
            }
        };
        let summary = format!(
            "{}: {outcome}. {} checked, {} and {} proved, {}.",
            counted(experiments, "experiment"),
            counted(certificates, "stored certificate"),
            counted(proved, "verdict"),
            counted(arrivals, "arrival"),
            counted(faults.len(), "fault")
        );
        output::even_if_unread(show(&changes, &summary, common))?;
        let changed =
            if self.update || changes.is_empty() { Status::Fine } else { Status::Violated };
        let faulted = faults.iter().map(|fault| Status::of_error(fault).max(Status::Violated));
        Ok(faulted.fold(changed, Status::max))
    }
}

fn show(changes: &[Change], summary: &str, common: &Common) -> Result<()> {
    if common.json {
        return changes.iter().try_for_each(output::json);
    }
    for Change { file, place, stored, now, .. } in changes {
        let place = if place.is_empty() { file.clone() } else { format!("{file}, {place}") };
        output::line(printable(&format!("{place}: stored {stored}, now {now}")))?;
    }
    output::prose(summary)
}
