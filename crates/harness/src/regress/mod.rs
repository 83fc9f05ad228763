//! The regression check: it runs a project's experiments again, and believes nothing that is stored.

mod compare;
mod readme;

use std::fs;
use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;

pub use self::compare::Change;
use crate::claim::Verdict;
use crate::disk::{self, AtomicFile};
use crate::error::{At, Error, ErrorKind, OrFail, Result, ensure};
use crate::experiment::Experiment;
use crate::results::Summary;
use crate::sink::Sink;
use crate::sweep::sweep;
use crate::text::counted;
use crate::{certificates, records};

const BASELINE: &str = "results/baseline";

/// What a regression check has found.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Regression {
    /// The number of experiments that were run.
    pub experiments: usize,
    /// The number of stored certificates that were verified, beside those of the records.
    pub certificates: usize,
    /// Where the baseline differs from the fresh results.
    pub changes: Vec<Change>,
    /// What no update can accept: violated claims, polytopes that failed, and stored claims that are not proved.
    pub faults: Vec<Error>,
}

/// Runs the files in `root/experiments`, and compares the results with `root/results/baseline`.
/// With `update`, they replace it.
pub fn regress(root: &Path, update: bool, sink: &dyn Sink) -> Result<Regression> {
    let (folder, baseline) = (root.join("experiments"), root.join(BASELINE));
    let files = disk::files_with_suffix(&folder, "toml")?;
    let advice = "run this at the root of the project, or use --root";
    ensure!(
        !files.is_empty(),
        Request,
        "there are no experiment files in {}; {advice}",
        folder.display()
    );
    let mut fresh = tempfile::tempdir().or_fail(ErrorKind::Io, "cannot make a temporary folder")?;
    let mut found = Regression { experiments: files.len(), ..Regression::default() };
    let mut page = String::from(readme::INTRODUCTION);
    for path in &files {
        let experiment = Experiment::read(path)?;
        let name = path.strip_prefix(&folder).unwrap_or(path).with_extension("");
        let summary =
            sweep(&experiment, Some(&fresh.path().join(&name)), sink).at(path.display())?;
        if summary.failed_checks > 0 {
            // The messages name files in it.
            fresh.disable_cleanup(true);
        }
        found.faults.extend(faults(path, &experiment, &summary));
        page += &readme::section(&name.to_string_lossy(), &experiment, &summary);
    }

    let page_path = root.join("results/README.md");
    found.changes = compare::folders(&baseline, fresh.path())?;
    found.changes.extend(compare::file(&page_path, Some(page.as_bytes())));
    if update {
        replace(&baseline, fresh.path())?;
        disk::write(&page_path, page)?;
    }

    let stored =
        [BASELINE, "results/counterexamples"].map(|dir| certificates::below(&root.join(dir)));
    let stored: Vec<_> = stored.into_iter().flatten_ok().try_collect()?;
    let verify = |path: &Path| certificates::verify(path)?.proof().map(drop);
    found.certificates = stored.len();
    found.faults.par_extend(stored.par_iter().filter_map(|path| verify(path).err()));
    found.faults.extend(records::faults(root));
    Ok(found)
}

/// The violations that `experiment` does not expect, those that it expects in vain, and its failures.
fn faults(path: &Path, experiment: &Experiment, summary: &Summary) -> Vec<Error> {
    let fault = |kind, text: String| Error::new(kind, format_args!("{}: {text}", path.display()));
    let surprises = summary.claims.iter().filter_map(|(claim, tally)| {
        let (id, count) = (&claim.id, tally.count(Verdict::Violated));
        match (experiment.expect_violated.contains(id), count) {
            (false, 0) | (true, 1..) => None,
            (true, 0) => Some(format!("`{id}` is expected to be violated, and is not")),
            (false, 1..) => {
                let smallest = &tally.counterexamples[0].profile.id;
                Some(format!(
                    "`{id}` is violated on {}, such as {smallest}",
                    counted(count, "polytope")
                ))
            }
        }
    });
    let kind = if summary.failed_checks > 0 { ErrorKind::Internal } else { ErrorKind::Input };
    let failures = format!("{} gave no result", counted(summary.failures, "polytope"));
    let failures = (summary.failures > 0).then(|| fault(kind, failures));
    surprises.map(|text| fault(ErrorKind::Claim, text)).chain(failures).collect()
}

/// Makes `stored` a copy of `fresh`.
fn replace(stored: &Path, fresh: &Path) -> Result<()> {
    let (old, new) = (compare::files(stored)?, compare::files(fresh)?);
    disk::commit_all(new.iter().map(|name| {
        let source = fresh.join(name);
        AtomicFile::holding(&stored.join(name), fs::read(&source).reading(&source)?)
    }))?;
    old.difference(&new).try_for_each(|name| disk::remove(&stored.join(name)))
}
