//! The generated page that sums up the baseline.

use std::path::Path;

use anyhow::Result;

use crate::claim::Verdict;
use crate::experiment::Experiment;
use crate::output::{counted, grouped};
use crate::results::records;
use crate::results::summary::Summary;

pub const INTRODUCTION: &str = "\
# Stored results

`shadows regress --update` writes this page and the folders in `baseline/` from the files in
[`experiments/`](../experiments). `shadows regress` runs them again and compares.
The tightest case of a claim is the one with the least slack.
";

/// The section on one experiment, from its results in `dir`.
pub fn section(name: &str, experiment: &Experiment, dir: &Path) -> Result<String> {
    let mut summary = Summary::new(experiment.all_claims()?);
    records(dir)?.try_for_each(|record| record.map(|record| summary.add(&record)))?;
    let orientations = (summary.orientations > 0)
        .then(|| format!(", {}", counted(summary.orientations, "orientation")));
    let mut text = format!(
        "\n## [{name}](baseline/{name})\n\n{}\n\n{}{}.\n\n\
         | claim | formula | polytopes | holds | inconclusive | violated or refuted | tightest case |\n\
         |---|---|--:|--:|--:|--:|---|\n",
        experiment.title,
        counted(summary.polytopes, "polytope"),
        orientations.unwrap_or_default(),
    );
    for claim in &summary.claims {
        let count = |verdict| claim.verdicts.get(&verdict).copied().unwrap_or(0);
        let broken = count(Verdict::Violated) + count(Verdict::Refuted);
        let counts = [claim.applied(), count(Verdict::Holds), count(Verdict::Inconclusive), broken]
            .map(grouped)
            .join(" | ");
        let tightest = claim
            .tightest
            .as_ref()
            .and_then(|case| Some(format!("{} on `{}`", case.judgement.score()?, case.record.id)));
        text += &format!(
            "| {} | `{}` | {counts} | {} |\n",
            claim.claim.id,
            claim.claim.formula,
            tightest.unwrap_or_default()
        );
    }
    Ok(text)
}
