//! `verify`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;
use itertools::Itertools;
use serde_json::{Value, json};
use shadows_certificate::{Certificate, Fault, Proof, VerifyError};
use shadows_formats::{printable, read_text};

use crate::Status;
use crate::args::Common;
use crate::exact::Exact;
use crate::input::shown;
use crate::output::{self, counted, grouped, tuple};
use crate::record::SCHEMA;
use crate::run::workers::in_order;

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
        let files = self.paths.into_iter().flat_map(files_at).collect_vec();
        let bar = output::progress(Some(files.len() as u64), "certificates", common.quiet);
        let mut statuses = Vec::new();
        in_order(
            files.into_iter(),
            |file| Checked::read(&file?),
            |checked| {
                bar.inc(1);
                statuses.push(report(checked, common)?);
                Ok(())
            },
        )?;
        if statuses.len() > 1 && !common.json {
            output::even_if_unread(output::line(tally(&statuses)))?;
        }
        Ok(statuses.into_iter().max().unwrap_or(Status::Fine))
    }
}

/// The file itself, or the certificates below a folder. To find none there is an error.
fn files_at(path: PathBuf) -> Vec<Result<PathBuf>> {
    if path == Path::new("-") || !path.is_dir() {
        return vec![Ok(path)];
    }
    let found = json_files(&path).and_then(|files| {
        ensure!(!files.is_empty(), "{} holds no .json file", path.display());
        Ok(files)
    });
    found.map_or_else(|error| vec![Err(error)], |files| files.into_iter().map(Ok).collect())
}

/// In the order of their names. Hidden entries and links to folders are passed over.
fn json_files(dir: &Path) -> Result<Vec<PathBuf>> {
    let entries: Vec<fs::DirEntry> = fs::read_dir(dir)
        .and_then(Iterator::collect)
        .with_context(|| format!("cannot read {}", dir.display()))?;
    let mut files = Vec::new();
    for entry in entries.iter().sorted_by_key(|entry| entry.file_name()) {
        let path = entry.path();
        if entry.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        }
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            files.extend(json_files(&path)?);
        } else if path.extension().is_some_and(|suffix| suffix.eq_ignore_ascii_case("json")) {
            files.push(path);
        }
    }
    Ok(files)
}

fn report(checked: Result<Checked>, common: &Common) -> Result<Status> {
    let checked = match checked {
        Ok(checked) => checked,
        Err(error) => {
            output::error(format_args!("{error:#}"));
            return Ok(Status::BadInput);
        }
    };
    let written =
        if common.json { output::json(&checked.json()) } else { output::line(checked.text()) };
    output::even_if_unread(written)?;
    Ok(if checked.verdict.is_ok() { Status::Fine } else { Status::Violated })
}

fn tally(statuses: &[Status]) -> String {
    let count = |status| statuses.iter().filter(|&&other| other == status).count();
    let (accepted, rejected) = (grouped(count(Status::Fine)), grouped(count(Status::Violated)));
    let rest = match count(Status::BadInput) {
        0 => String::new(),
        unchecked => format!(", {} not checked", grouped(unchecked)),
    };
    format!("{}: {accepted} accepted, {rejected} rejected{rest}", counted(statuses.len(), "file"))
}

/// A certificate whose claim was decided.
struct Checked {
    file: String,
    certificate: Certificate,
    verdict: Result<Proof, Fault>,
}

impl Checked {
    fn read(path: &Path) -> Result<Self> {
        let file = shown(path);
        let certificate = Certificate::from_json(&read_text(path)?).context(file.clone())?;
        let verdict = match certificate.verify() {
            Ok(proof) => Ok(proof),
            Err(VerifyError::Rejected(fault)) => Err(fault),
            Err(error) => return Err(error).context(file),
        };
        Ok(Self { file, certificate, verdict })
    }

    fn text(&self) -> String {
        let (verdict, detail) = match &self.verdict {
            Ok(proof @ Proof { measure, length, dim, k, .. }) => (
                format!("accepted: {measure} >= {length} with d = {dim}, k = {k}"),
                (proof.refutes_dk_monotone())
                    .then(|| format!("dk-monotone is refuted: {length} > dk = {}", proof.dk())),
            ),
            Err(fault) => {
                (format!("rejected: {fault}"), fault.step().and_then(|step| self.step_text(step)))
            }
        };
        let line = format!("{}: {verdict}", printable(&self.file));
        [line].into_iter().chain(detail).join("\n  ")
    }

    /// Nothing, if the fault is that the path lacks this step.
    fn step_text(&self, step: usize) -> Option<String> {
        let [from, to] = self.certificate.path.get(step - 1..=step)? else { return None };
        Some(format!("step {step} leads from {} to {}", tuple(from), tuple(to)))
    }

    fn json(&self) -> Value {
        let Certificate { name, measure, length, .. } = &self.certificate;
        let mut object = json!({
            "schema": SCHEMA,
            "file": self.file,
            "name": name,
            "measure": measure.name(),
            "length": length,
            "verdict": if self.verdict.is_ok() { "accepted" } else { "rejected" },
        });
        match &self.verdict {
            Ok(proof) => {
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
}
