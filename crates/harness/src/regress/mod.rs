//! The regression check: it runs a project's experiments again, and believes nothing that is stored.

mod compare;
mod proved;
mod readme;

use std::fs;
use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;

pub use self::compare::Change;
use self::proved::Proved;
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
    /// The number of fresh verdicts `holds` that the independent checker has proved.
    pub proved: usize,
    /// The number of times that it has seen a rule always arrive on a polytope.
    pub arrivals: usize,
    /// Where the baseline differs from the fresh results.
    pub changes: Vec<Change>,
    /// What no update can accept: violated claims, polytopes that failed, and claims that are not proved.
    pub faults: Vec<Error>,
}

/// Runs the files in `root/experiments`, and compares the results with `root/results/baseline`.
/// With `update`, they replace it. Then it proves the fresh verdicts, in a temporary folder.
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
    let mut to_prove = Vec::new();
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
        let mut lengths = summary.claims.iter().filter(|(it, _)| it.measure.certified().is_some());
        if lengths.any(|(_, tally)| tally.count(Verdict::Holds) > 0) {
            to_prove.push((path, fresh.path().join(&name)));
        }
        page += &readme::section(&name.to_string_lossy(), &experiment, &summary);
    }

    let page_path = root.join("results/README.md");
    found.changes = compare::folders(&baseline, fresh.path())?;
    found.changes.extend(compare::file(&page_path, Some(page.as_bytes())));
    if update {
        replace(&baseline, fresh.path())?;
        disk::write(&page_path, page)?;
    }

    for (path, dir) in to_prove {
        let Proved { holds, arrivals, faults } = proved::check(&dir, sink).at(path.display())?;
        (found.proved, found.arrivals) = (found.proved + holds, found.arrivals + arrivals);
        if faults.iter().any(|fault| fault.kind() == ErrorKind::Internal) {
            fresh.disable_cleanup(true);
        }
        found.faults.extend(
            faults.into_iter().filter_map(|fault| Err::<(), _>(fault).at(path.display()).err()),
        );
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
