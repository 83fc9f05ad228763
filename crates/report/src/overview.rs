//! The head of the page: what was run, and how it came out.

use crate::text::value;
use shadows_formats::shortened;
use shadows_harness::Experiment;
use shadows_harness::Summary;
use shadows_harness::Verdict;
use shadows_harness::text::{counted, grouped};

pub struct Overview {
    pub title: String,
    /// The worst verdict of all.
    pub verdict: Verdict,
    pub headline: String,
    pub figures: Vec<Figure>,
    pub has_failures: bool,
}

pub struct Figure {
    pub value: String,
    pub label: String,
    /// The verdict that it counts, if there were any.
    pub verdict: Option<Verdict>,
}

const VERDICTS: [Verdict; 4] =
    [Verdict::Violated, Verdict::Refuted, Verdict::Inconclusive, Verdict::Holds];

impl Overview {
    pub fn new(experiment: &Experiment, summary: &Summary, has_failures: bool) -> Self {
        let worst = VERDICTS.into_iter().find(|&verdict| summary.count(verdict) > 0);
        let verdict = worst.unwrap_or(Verdict::NotApplicable);
        Self {
            title: shortened(&title(experiment), 200),
            verdict,
            headline: headline(summary, verdict),
            figures: figures(summary),
            has_failures,
        }
    }
}

fn title(experiment: &Experiment) -> String {
    match (&experiment.d, &experiment.k, &experiment.inputs[..]) {
        _ if !experiment.title.is_empty() => experiment.title.clone(),
        (Some(d), Some(k), _) => format!("Sweep of d = {d}, k = {k}"),
        (.., []) => "Sweep of chosen polytopes".into(),
        (.., [file]) => format!("Check of {}", file.name),
        (.., files) => format!("Check of {}", counted(files.len(), "file")),
    }
}

fn headline(summary: &Summary, worst: Verdict) -> String {
    let count = summary.claims.iter().filter(|(_, tally)| tally.count(worst) > 0).count();
    let (claims, polytopes) = (counted(count, "claim"), counted(summary.polytopes, "polytope"));
    let is = if count == 1 { "is" } else { "are" };
    match worst {
        Verdict::Violated => format!("{claims} {is} violated."),
        Verdict::Refuted => {
            format!(
                "{} {is} answered with no. Nothing is violated.",
                counted(count, "open question")
            )
        }
        Verdict::Inconclusive => {
            format!("No violation was found, but {claims} {is} inconclusive: the budget ran out.")
        }
        Verdict::Holds => format!("Every claim holds where it applies, on {polytopes}."),
        Verdict::NotApplicable if summary.polytopes == 0 => "There is no polytope.".into(),
        Verdict::NotApplicable => "No claim was judged.".into(),
    }
}

fn figures(summary: &Summary) -> Vec<Figure> {
    let plain = |value: String, noun: &str| Figure {
        label: format!("{noun}{}", if value == "1" { "" } else { "s" }),
        value,
        verdict: None,
    };
    let mut figures = vec![plain(grouped(summary.polytopes), "polytope")];
    if summary.orientations > 0 || summary.partly_counted > 0 {
        let count = value(summary.orientations, summary.partly_counted == 0);
        figures.push(plain(count, "orientation"));
    }
    for verdict in VERDICTS.into_iter().rev().filter(|_| !summary.claims.is_empty()) {
        let count = summary.count(verdict);
        figures.push(Figure {
            value: grouped(count),
            label: match (verdict, count) {
                (Verdict::Holds, 1) => "case holds".into(),
                (Verdict::Holds, _) => "cases hold".into(),
                _ => verdict.to_string(),
            },
            verdict: (count > 0).then_some(verdict),
        });
    }
    figures
}
