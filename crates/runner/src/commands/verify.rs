//! `verify`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use itertools::Itertools;
use serde_json::{Value, json};
use shadows_certificate::{Certificate, Proof};
use shadows_formats::printable;
use shadows_harness::certificates::{self, Verified};
use shadows_harness::text::{counted, grouped, tuple};
use shadows_harness::{Exact, SCHEMA};

use crate::args::Common;
use crate::output;
use crate::status::Status;

const AFTER_HELP: &str = "\
Examples:
  shadows verify results/counterexamples/d6-k41.json
  shadows verify results/mine --json

An accepted certificate proves a lower bound on its measure.

Exit status: 0 if all are accepted, 1 if any is rejected, else 2 if any could not be checked.";

/// Re-check certificates from their points alone
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub struct Verify {
    /// Certificate files, or folders to search for .json files; - is standard input
    #[arg(value_name = "CERTIFICATE", required = true)]
    paths: Vec<PathBuf>,
}

impl Verify {
    pub fn run(self, common: &Common) -> Result<Status> {
        let files = certificates::at(&self.paths);
        let bar = output::progress(Some(files.len() as u64), "certificates", common.quiet);
        let mut statuses = Vec::new();
        certificates::verify_all(files, |checked| {
            bar.inc(1);
            report(checked, common).map(|status| statuses.push(status))
        })?;
        if statuses.len() > 1 && !common.json {
            output::even_if_unread(output::line(totals(&statuses)))?;
        }
        Ok(statuses.into_iter().max().unwrap_or(Status::Fine))
    }
}

fn report(checked: shadows_harness::Result<Verified>, common: &Common) -> Result<Status> {
    let checked = match checked {
        Ok(checked) => checked,
        Err(error) => {
            output::error(error);
            return Ok(Status::BadInput);
        }
    };
    let written =
        if common.json { output::json(&as_json(&checked)) } else { output::line(text(&checked)) };
    output::even_if_unread(written)?;
    Ok(if checked.verdict.is_ok() { Status::Fine } else { Status::Violated })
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

fn text(checked: &Verified) -> String {
    let scope = certificates::qualification(&checked.certificate);
    let (verdict, detail) = match &checked.verdict {
        Ok(proof @ Proof { measure, length, dim, k, .. }) => (
            format!("accepted: {measure} >= {length} with d = {dim}, k = {k}{scope}"),
            (proof.refutes_dk_monotone())
                .then(|| format!("dk-monotone is refuted: {length} > dk = {}", proof.dk())),
        ),
        Err(fault) => (
            format!("rejected: {fault}"),
            fault.step().and_then(|step| step_text(&checked.certificate, step)),
        ),
    };
    let line = format!("{}: {verdict}", printable(&checked.file));
    [line].into_iter().chain(detail).join("\n  ")
}

/// Nothing, if the fault is that the path lacks this step.
fn step_text(certificate: &Certificate, step: usize) -> Option<String> {
    let [from, to] = certificate.path.get(step - 1..=step)? else { return None };
    Some(format!("step {step} leads from {} to {}", tuple(from), tuple(to)))
}

fn as_json(checked: &Verified) -> Value {
    let Certificate { name, measure, length, .. } = &checked.certificate;
    let mut object = json!({
        "schema": SCHEMA,
        "file": checked.file,
        "name": name,
        "measure": measure.name(),
        "length": length,
        "verdict": if checked.verdict.is_ok() { "accepted" } else { "rejected" },
    });
    match &checked.verdict {
        Ok(proof) => {
            if proof.all_choices {
                object["choices"] = json!("all");
            }
            object["dim"] = json!(proof.dim);
            object["ambient_dim"] = json!(proof.ambient_dim);
            object["k"] = json!(Exact::from(proof.k.clone()));
            let refuted = proof.refutes_dk_monotone().then_some("dk-monotone");
            object["refutes"] = json!(refuted.as_slice());
        }
        Err(fault) => {
            object["fault"] = json!(fault.to_string());
            object["step"] = json!(fault.step());
        }
    }
    object
}
