//! The table of verdicts for LaTeX.

use itertools::Itertools;
use shadows_harness::text::counted;

use crate::claims::{CaseView, ClaimView};
use crate::overview::{LACKS_IMAGES, Overview};
use crate::tex::{escaped, math};

/// A tabular cannot break across pages, so the rows after about so many lines begin another.
const MOST_LINES: usize = 42;

/// The columns, with their shares of the text's width. The rest is the gaps.
const COLUMNS: [(&str, &str); 4] =
    [("Claim", ".225"), ("Statement", ".345"), ("Verdict", ".165"), ("Tightest case", ".205")];

pub fn table(overview: &Overview) -> String {
    let polytopes = overview.cases().map(|case| &case.subject).unique_by(|it| &it.id).collect_vec();
    let case = |case: &CaseView| {
        let number = polytopes.iter().position(|it| it.id == case.subject.id).unwrap_or(0) + 1;
        format!("{} on~$P_{{{number}}}$", escaped(&case.score))
    };
    let tabulars = pages(&overview.claims)
        .map(|views| tabular(&views.into_iter().map(|view| row(cells(view, case))).join("")));
    let key = polytopes.iter().zip(1..).map(|(it, number)| {
        let size = it.size.replace(' ', "\u{a0}").replace(",\u{a0}", ", ");
        format!("$P_{{{number}}}$:~{}", escaped(&format!("{} ({size})", it.id)))
    });
    let glossary = overview.glossary().into_iter();
    let glossary =
        glossary.map(|(term, it)| format!(r"\emph{{{}}}: {}", escaped(term), escaped(it)));
    let lists = [key.collect_vec(), glossary.collect()].into_iter().filter(|it| !it.is_empty());
    let notes = [notes(overview)].into_iter().chain(lists.map(|it| it.join(";\n") + "."));
    let notes = notes.map(|note| format!(r"\scriptsize {note}"));
    let body = tabulars.chain(notes).join("\\par\\smallskip\n");
    format!(
        "% Needs no package. For a float, put it in a table environment with a caption.\n\
         \\par\\begingroup\\footnotesize\\raggedright\n{body}\\par\n\\endgroup"
    )
}

/// The claims in runs that fit on a page.
fn pages(claims: &[ClaimView]) -> impl Iterator<Item = Vec<&ClaimView>> {
    claims.iter().peekable().batching(|views| {
        let mut page = vec![views.next()?];
        let fits = |page: &[&ClaimView], next: &ClaimView| {
            page.iter().copied().chain([next]).map(lines).sum::<usize>() <= MOST_LINES
        };
        while let Some(view) = views.next_if(|next| fits(&page, next)) {
            page.push(view);
        }
        Some(page)
    })
}

/// An estimate of a row's height, from the characters that a column takes in the class `article`.
fn lines(view: &ClaimView) -> usize {
    let lines = |text: &str, width: usize| text.chars().count().div_ceil(width);
    let cases = view.showcase.iter().chain(&view.tighter);
    let columns = [
        lines(&format!("{} {}", escaped(&view.name()), view.source()), 20),
        lines(&view.statement(), 28),
        view.tags().iter().map(|(_, words)| lines(words, 15)).sum(),
        cases.map(|case| lines(&format!("{} on P1", case.score), 16)).sum(),
    ];
    columns.into_iter().fold(1, usize::max)
}

fn tabular(rows: &str) -> String {
    let widths = COLUMNS.map(|(_, share)| format!(r"p{{{share}\linewidth}}"));
    let columns = widths.join(r"@{\hspace{.019\linewidth}}");
    let head = row(COLUMNS.map(|(title, _)| title.into()));
    let rule = "\\hline\\noalign{\\smallskip}\n";
    let body = format!("{rule}{head}{rule}{rows}\\hline\n");
    format!("\\begin{{tabular}}{{@{{}}{columns}@{{}}}}\n{body}\\end{{tabular}}")
}

fn row(cells: [String; 4]) -> String {
    let cells = cells.map(|cell| format!(r"\raggedright {cell}"));
    format!("{}\\tabularnewline\\noalign{{\\vskip1.5pt}}\n", cells.join("\n  & "))
}

fn cells(view: &ClaimView, case: impl Fn(&CaseView) -> String) -> [String; 4] {
    let bold = |is_bold, text: String| if is_bold { format!(r"\textbf{{{text}}}") } else { text };
    let mut tags = view.tags().into_iter().map(|(verdict, words)| {
        bold(verdict.is_counterexample(), escaped(&words.replace(" on ", " on\u{a0}")))
    });
    let dagger = if view.claim.remark().is_some() { r"$^\dagger$" } else { "" };
    let tighter = view.tighter.iter().map(|it| format!("({})", case(it)));
    [
        bold(view.is_own(), escaped(&view.name())) + &aside(&view.source()),
        math(&view.claim.formula) + &aside(view.claim.qualification().trim()),
        tags.join(r"\\ ") + dagger,
        view.showcase.iter().map(&case).chain(tighter).join(r"\\ "),
    ]
}

/// In small type, and in one piece if it fits on a line.
fn aside(text: &str) -> String {
    match text.len() {
        0 => String::new(),
        1..20 => format!(r" \mbox{{\scriptsize {}}}", escaped(text)),
        _ => format!(r" {{\scriptsize {}}}", escaped(text)),
    }
}

fn notes(overview: &Overview) -> String {
    let claims = || overview.claims.iter();
    let run = format!("{}: {}.", overview.title(), counted(overview.polytopes, "polytope"));
    let warnings = [
        overview.has_failures.then_some("Some inputs failed and are not counted."),
        overview.lacks_images.then_some(LACKS_IMAGES),
        overview.claims.is_empty().then_some("No claim was judged."),
    ];
    let brackets = "In brackets is the tightest case for any k, where that has less slack.";
    let sentences = [run.as_str()]
        .into_iter()
        .chain(warnings.into_iter().flatten())
        .chain(overview.notes())
        .chain(claims().any(|it| it.tighter.is_some()).then_some(brackets));
    let remarks = claims().filter_map(|view| view.claim.remark());
    let remarks = remarks.map(|remark| format!(r"$^\dagger${}", escaped(remark)));
    sentences.map(escaped).chain(remarks).join("\n")
}
