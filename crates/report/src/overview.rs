//! What was run and how it came out: the head of the page, and all of the LaTeX table.

use shadows_formats::shortened;
use shadows_harness::text::{counted, grouped};
use shadows_harness::{Command, Experiment, Verdict, glossary};

use crate::claims::{CaseView, ClaimView};
use crate::text::value;

pub struct Overview {
    pub experiment: Experiment,
    pub polytopes: u64,
    /// Their sum, and whether that is exact.
    pub orientations: (u128, bool),
    pub claims: Vec<ClaimView>,
    /// Some inputs gave no polytope.
    pub has_failures: bool,
    /// See [`CensusFolder::lacks_images`](shadows_harness::CensusFolder::lacks_images).
    pub lacks_images: bool,
}

pub struct Figure {
    pub value: String,
    pub label: String,
    /// The verdict that it counts, if there were any.
    pub verdict: Option<Verdict>,
}

pub const LACKS_IMAGES: &str = "An earlier version wrote this census, and may have measured only one \
    image of each polytope under the symmetries of the box. What a symmetry can change is therefore \
    a lower bound or inconclusive here. Run the census again to settle it.";

const VERDICTS: [Verdict; 4] =
    [Verdict::Violated, Verdict::Refuted, Verdict::Inconclusive, Verdict::Holds];

impl Overview {
    pub fn is_census(&self) -> bool {
        self.experiment.command == Command::Census
    }

    /// The worst verdict of all.
    pub fn verdict(&self) -> Verdict {
        self.claims.iter().map(|claim| claim.verdict).min().unwrap_or(Verdict::NotApplicable)
    }

    pub fn title(&self) -> String {
        let Experiment { title, d, k, inputs, .. } = &self.experiment;
        let kind = if self.is_census() { "Census" } else { "Sweep" };
        let title = match (d, k, &inputs[..]) {
            _ if !title.is_empty() => title.clone(),
            (Some(d), Some(k), _) => format!("{kind} of d = {d}, k = {k}"),
            (.., []) => "Sweep of chosen polytopes".into(),
            (.., [file]) => format!("Check of {}", file.name),
            (.., files) => format!("Check of {}", counted(files.len(), "file")),
        };
        shortened(&title, 200)
    }

    /// The cases beside the claims.
    pub fn cases(&self) -> impl Iterator<Item = &CaseView> {
        self.claims.iter().flat_map(|view| view.showcase.iter().chain(&view.tighter))
    }

    /// How to read the table of verdicts. Each sentence stands only where the table needs it.
    pub fn notes(&self) -> Vec<&'static str> {
        let (is_census, has_cases) = (self.is_census(), self.cases().next().is_some());
        let got = |view: &ClaimView, verdict| view.verdicts.iter().any(|it| it.0 == verdict);
        let is_cut_short = |case: &CaseView| !case.subject.exact;
        let holds_unmeasured = |view: &ClaimView| {
            got(view, Verdict::Holds) && view.showcase.iter().chain(&view.tighter).any(is_cut_short)
        };
        let notes = [
            (!is_census && !self.claims.is_empty(), "The verdicts speak of these polytopes only."),
            (
                is_census,
                "A census takes every full-dimensional lattice polytope in its box, each with its own k, \
                 and counts its images under the symmetries of the box as one.",
            ),
            (is_census && !self.lacks_images, "The worst of them decides."),
            (has_cases, "A case such as 7 of 15 has the measured value 7 and the bound 15."),
            (has_cases && is_census, "The tightest case has the least slack."),
            (
                has_cases && !is_census,
                "The tightest case is the worst counterexample, or else has the least slack among the \
                 polytopes of the largest k that the claim applies to.",
            ),
            (
                self.cases().any(is_cut_short),
                "A value after ≥ is only a lower bound on the worst case.",
            ),
            (
                self.claims.iter().any(holds_unmeasured),
                "Beside it, holds means that the bound was confirmed without the exact value, such as \
                 by a second search that ruled out any walk beyond the bound.",
            ),
            (
                self.claims.iter().any(|view| got(view, Verdict::Inconclusive)),
                "Where a claim is inconclusive, it is neither confirmed nor refuted.",
            ),
        ];
        notes.into_iter().filter_map(|(is_needed, note)| is_needed.then_some(note)).collect()
    }

    pub fn glossary(&self) -> Vec<(&'static str, &'static str)> {
        glossary(self.claims.iter().map(|view| &view.claim))
    }

    pub fn headline(&self) -> String {
        let worst = self.verdict();
        let count = self.claims.iter().filter(|claim| claim.verdict == worst).count();
        let (claims, polytopes) = (counted(count, "claim"), counted(self.polytopes, "polytope"));
        let is = if count == 1 { "is" } else { "are" };
        let cause = if self.lacks_images { "" } else { ": the budget ran out" };
        match worst {
            Verdict::Violated => format!("{claims} {is} violated."),
            Verdict::Refuted => {
                let questions = counted(count, "open question");
                format!("{questions} {is} answered with no. No violation was found.")
            }
            Verdict::Inconclusive => {
                format!("No violation was found, but {claims} {is} inconclusive{cause}.")
            }
            Verdict::Holds => format!("Every claim holds where it applies, on {polytopes}."),
            Verdict::NotApplicable if self.polytopes == 0 => "There is no polytope.".into(),
            Verdict::NotApplicable => "No claim was judged.".into(),
        }
    }

    pub fn figures(&self) -> Vec<Figure> {
        let plain = |value: String, noun: &str| Figure {
            label: format!("{noun}{}", if value == "1" { "" } else { "s" }),
            value,
            verdict: None,
        };
        let mut figures = vec![plain(grouped(self.polytopes), "polytope")];
        let (orientations, exact) = self.orientations;
        if orientations > 0 || !exact {
            figures.push(plain(value(orientations, exact), "orientation"));
        }
        for verdict in VERDICTS.into_iter().rev().filter(|_| !self.claims.is_empty()) {
            let counts = self.claims.iter().flat_map(|claim| &claim.verdicts);
            let count: u64 = counts.filter(|it| it.0 == verdict).map(|it| it.1).sum();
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
}
