//! `regress`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;
use itertools::Itertools;
use rayon::prelude::*;
use shadows_certificate::Certificate;
use shadows_formats::{printable, read_text};

use crate::Status;
use crate::args::Common;
use crate::baseline::compare::{self, Change};
use crate::baseline::readme;
use crate::experiment::Experiment;
use crate::output::{self, counted};
use crate::results::atomic::{self, cannot_write};
use crate::run::{Subject, View, conduct};

/// Run experiments/ again and compare with results/baseline/
#[derive(Args)]
#[command(after_help = "Examples:\n  shadows regress\n  shadows regress --update")]
pub struct Regress {
    /// Accept the changes, and store the new results
    #[arg(long)]
    update: bool,
    /// The folder that holds experiments/ and results/
    #[arg(long, value_name = "DIR", default_value = ".")]
    root: PathBuf,
}

impl Regress {
    pub fn run(self, common: &Common) -> Result<Status> {
        let root = self.root.strip_prefix(".").unwrap_or(&self.root);
        let (baseline, page_path) = (root.join("results/baseline"), root.join("results/README.md"));
        let fresh = tempfile::tempdir().context("cannot make a temporary folder")?;
        let (experiments, page) = run_all(&root.join("experiments"), fresh.path(), common.quiet)?;

        let mut changes = compare::folders(&baseline, fresh.path())?;
        changes.extend(compare::file(&page_path, Some(page.as_bytes())));
        if self.update {
            replace(&baseline, fresh.path())?;
            atomic::write(&page_path, page)?;
        }
        let (certificates, mut faults) = verify_stored(root)?;
        faults.extend(crate::records::verify(root)?);
        faults.iter().for_each(output::error);

        let outcome = match (changes.len(), self.update) {
            (0, _) => "nothing changed".into(),
            (count, true) => format!("{} accepted", counted(count, "change")),
            (count, false) => {
                format!("{}; `regress --update` accepts them", counted(count, "change"))
            }
        };
        let summary = format!(
            "{}: {outcome}. {} checked, {}.",
            counted(experiments, "experiment"),
            counted(certificates, "stored certificate"),
            counted(faults.len(), "fault")
        );
        output::even_if_unread(show(&changes, &summary, common))?;
        Ok(if faults.is_empty() && (self.update || changes.is_empty()) {
            Status::Fine
        } else {
            Status::Violated
        })
    }
}

/// Runs each experiment into a folder below `out`. Returns their number, and the page that sums them up.
fn run_all(dir: &Path, out: &Path, quiet: bool) -> Result<(usize, String)> {
    let files = with_suffix(dir, "toml")?;
    ensure!(
        !files.is_empty(),
        "there are no experiment files in {}; run this at the root of the project, or use --root",
        dir.display()
    );
    let mut page = String::from(readme::INTRODUCTION);
    for path in &files {
        let experiment = Experiment::read(path)?;
        let name = path.strip_prefix(dir)?.with_extension("").to_string_lossy().into_owned();
        let recipes = experiment.recipes().with_context(|| path.display().to_string())?;
        conduct(
            &experiment,
            recipes.into_iter().map(Subject::Recipe),
            Some(&out.join(&name)),
            View::Silent,
            quiet,
        )?;
        page += &readme::section(&name, &experiment, &out.join(&name))?;
    }
    Ok((files.len(), page))
}

fn with_suffix(dir: &Path, suffix: &str) -> Result<Vec<PathBuf>> {
    let files = compare::files(dir)?
        .into_iter()
        .filter(|name| name.extension().is_some_and(|found| found == suffix));
    Ok(files.map(|name| dir.join(name)).collect())
}

/// Makes `stored` a copy of `fresh`.
fn replace(stored: &Path, fresh: &Path) -> Result<()> {
    let (old, new) = (compare::files(stored)?, compare::files(fresh)?);
    for name in &new {
        atomic::write(&stored.join(name), fs::read(fresh.join(name))?)?;
    }
    old.difference(&new)
        .map(|name| stored.join(name))
        .try_for_each(|path| fs::remove_file(&path).with_context(|| cannot_write(&path)))
}

/// Checks the committed certificates. Returns their number, and the faults.
fn verify_stored(root: &Path) -> Result<(usize, Vec<String>)> {
    let folders = ["results/baseline", "results/counterexamples"]
        .map(|dir| with_suffix(&root.join(dir), "json"));
    let paths: Vec<PathBuf> = folders.into_iter().flatten_ok().try_collect()?;
    let verify =
        |path: &PathBuf| -> Result<_> { Ok(Certificate::from_json(&read_text(path)?)?.verify()?) };
    let faults = paths
        .par_iter()
        .filter_map(|path| Some(format!("{}: {:#}", path.display(), verify(path).err()?)));
    Ok((paths.len(), faults.collect()))
}

fn show(changes: &[Change], summary: &str, common: &Common) -> Result<()> {
    if common.json {
        return changes.iter().try_for_each(output::json);
    }
    for Change { file, place, stored, now } in changes {
        let place = if place.is_empty() { file.clone() } else { format!("{file}, {place}") };
        output::line(printable(&format!("{place}: stored {stored}, now {now}")))?;
    }
    output::line(summary)
}
