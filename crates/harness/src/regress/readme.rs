//! The generated page that sums up the baseline.

use crate::claim::Verdict::{Holds, Inconclusive, Refuted, Violated};
use crate::experiment::Experiment;
use crate::results::Summary;
use crate::text::{counted, grouped, restriction};

pub const INTRODUCTION: &str = "\
# Stored results

`shadows regress --update` writes this page and the folders in `baseline/` from the files in
[`experiments/`](../experiments). `shadows regress` runs them again and compares.
The tightest case of a claim is the one with the least slack.
";

/// The section on one experiment.
pub fn section(name: &str, experiment: &Experiment, summary: &Summary) -> String {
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
    for (claim, tally) in &summary.claims {
        let broken = tally.count(Violated) + tally.count(Refuted);
        let counts = [tally.applied(), tally.count(Holds), tally.count(Inconclusive), broken];
        let tightest = tally.tightest.as_ref().map(|it| &it.case);
        let tightest = tightest
            .and_then(|it| Some(format!("{} on `{}`", it.judgement().score()?, it.profile.id)));
        text += &format!(
            "| {} | `{}`{} | {} | {} |
",
            claim.id,
            claim.formula,
            restriction(claim.measure),
            counts.map(grouped).join(" | "),
            tightest.unwrap_or_default()
        );
    }
    text
}
