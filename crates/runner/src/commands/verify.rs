//! `verify`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use shadows_harness::Budget;
use shadows_harness::proofs::{self, Checked, VerifyOptions};
use shadows_harness::text::{counted, grouped};

use crate::args::Common;
use crate::output;
use crate::status::Status;
use crate::terminal::Terminal;

const AFTER_HELP: &str = "\
Examples:
  shadows verify results/counterexamples/d6-k41.json
  shadows check testdata/reference/cube-4.ext --prove --out results/cube
  shadows verify results/cube --arrival --json

An accepted certificate proves a lower bound on its measure, and an accepted proof an upper bound. \
For a folder that was written with --prove, both together decide each verdict in claims.csv.

Exit status: 3 if the checker contradicts a folder's results, else 1 if a file is rejected, else 2 if \
a file could not be checked or a verdict is not proved, else 0.";

/// Re-check certificates and proofs from their points alone
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct Verify {
    /// Certificates, proofs, or folders to search for .json files; - is standard input
    #[arg(value_name = "CERTIFICATE", required = true)]
    paths: Vec<PathBuf>,
    /// With each proof for one of the paper's shadow rules, check that the rule always ends at the optimum
    #[arg(long)]
    arrival: bool,
    /// The work allowed for one proof, or `unlimited`
    #[arg(long, value_name = "N", allow_negative_numbers = true, default_value_t)]
    budget: Budget,
}

impl Verify {
    pub fn run(self, common: &Common) -> Result<Status> {
        let mut options = VerifyOptions::default();
        (options.arrival, options.budget) = (self.arrival, self.budget);
        let count = proofs::files_at(&self.paths).len();
        let bar = output::progress(Some(count as u64), "files", common.quiet);
        let mut statuses = Vec::new();
        proofs::verify_all(&self.paths, options, |checked| {
            bar.inc(1);
            statuses.push(report(checked, common)?);
            // The files come first, and then what is said of them as a whole.
            let is_due = statuses.len() == count && count > 1 && !common.json;
            output::even_if_unread(if is_due { output::line(totals(&statuses)) } else { Ok(()) })
        })?;
        if !common.quiet {
            self.paths
                .iter()
                .filter_map(|dir| proofs::lack_of_proofs(dir))
                .for_each(output::notice);
        }
        Ok(statuses.into_iter().max().unwrap_or(Status::Fine))
    }
}

fn report(checked: shadows_harness::Result<Checked>, common: &Common) -> Result<Status> {
    let checked = match checked {
        Ok(checked) => checked,
        Err(error) => {
            output::error(error);
            return Ok(Status::BadInput);
        }
    };
    let written =
        if common.json { output::json(&checked.to_json()) } else { output::line(&checked) };
    output::even_if_unread(written)?;
    Ok(match checked {
        Checked::Folder(audit) if !audit.contradictions.is_empty() => {
            audit.contradictions.iter().for_each(output::error);
            Status::Contradiction
        }
        Checked::Folder(audit) if !audit.is_complete() => Status::BadInput,
        _ if checked.is_rejected() => Status::Violated,
        _ => Status::Fine,
    })
}

fn totals(statuses: &[Status]) -> String {
    let count = |status| statuses.iter().filter(|&&other| other == status).count();
    let (accepted, rejected) = (grouped(count(Status::Fine)), grouped(count(Status::Violated)));
    let rest = match count(Status::BadInput) {
        0 => String::new(),
        unchecked => format!(", {} not checked", grouped(unchecked)),
    };
    format!("{}: {accepted} accepted, {rejected} rejected{rest}", counted(statuses.len(), "file"))
}

/// What `--prove` adds to a run that has finished its folder with this `status`.
pub fn prove(dir: Option<&Path>, status: Status, common: &Common) -> Result<Status> {
    let Some(dir) = dir else { return Ok(status) };
    let terminal = Terminal::new(common);
    let proofs = proofs::prove(dir, &terminal)?;
    drop(terminal);
    if !common.json {
        output::even_if_unread(output::prose(proofs.remark(dir)))?;
    }
    Ok(if proofs.contradicted > 0 { Status::Contradiction } else { status })
}
