//! Records and summaries as text for a reader.

use itertools::Itertools;
use shadows_formats::printable;

use crate::claim::{Claim, Verdict};
use crate::output::{at_least, counted, grouped, table, tuple};
use crate::record::{Measured, Record};
use crate::results::summary::{ClaimSummary, Summary};

fn parameters(record: &Record) -> String {
    let Record { dim, ambient_dim, k, vertices, edges, facets, .. } = record;
    let vertices =
        if *vertices == 1 { "1 vertex".into() } else { format!("{} vertices", grouped(vertices)) };
    let (edges, facets) = (counted(edges, "edge"), counted(facets, "facet"));
    format!(
        "{}: d = {dim}, n = {ambient_dim}, k = {k}; {vertices}, {edges}, {facets}",
        printable(&record.id)
    )
}

/// One line, for a polytope among many.
pub fn brief(record: &Record) -> String {
    let measures = record.measures.iter().map(|(measure, measured)| {
        format!("{measure} {}", at_least(measured.value, measured.exact))
    });
    let notable = record.claims.iter().filter(|judged| judged.verdict < Verdict::Holds);
    let notable = notable.map(|judged| format!("{} {}", judged.claim, judged.verdict)).join(", ");
    [parameters(record), measures.format(", ").to_string(), notable]
        .iter()
        .filter(|part| !part.is_empty())
        .join("; ")
}

/// Everything about a polytope that is checked alone.
pub fn full(record: &Record, claims: &[Claim]) -> String {
    let directions = record
        .edge_directions
        .map(|count| format!(", {}", counted(count, "edge direction")))
        .unwrap_or_default();
    let Record { levels, sparsity, norm, .. } = record;
    let mut parts = vec![format!(
        "{}{directions}\nm = {}, s = {sparsity}, norm = {norm}",
        parameters(record),
        levels - 1
    )];

    let mut rows = vec![["measure", "value", "worst case"].map(String::from).to_vec()];
    rows.extend(
        record.measures.iter().map(|(measure, m)| {
            vec![measure.to_string(), at_least(m.value, m.exact), worst_case(m)]
        }),
    );
    parts.extend((rows.len() > 1).then(|| table("<><", &rows)));

    let mut rows =
        vec![["claim", "measured", "bound", "verdict", "formula"].map(String::from).to_vec()];
    for (claim, judged) in claims.iter().zip(&record.claims) {
        let measured =
            judged.measured.zip(judged.exact).map(|(measured, exact)| at_least(measured, exact));
        let bound = judged.bound.as_ref().map(ToString::to_string);
        rows.push(vec![
            label(claim),
            measured.unwrap_or_default(),
            bound.unwrap_or_default(),
            judged.verdict.to_string(),
            claim.formula.clone(),
        ]);
    }
    parts.extend((rows.len() > 1).then(|| table("<>><<", &rows)));
    parts.join("\n\n")
}

/// A claim without a name is known by the formula beside it.
fn label(claim: &Claim) -> String {
    if claim.id == claim.formula { claim.origin.to_string() } else { claim.id.clone() }
}

fn worst_case(measured: &Measured) -> String {
    let histogram = measured.histogram.iter().flatten();
    match &measured.witness {
        None => histogram
            .map(|(distance, count)| {
                format!("{} with {}", grouped(count), counted(distance, "step"))
            })
            .join(", "),
        Some(witness) => {
            let start = witness.path.first().map(tuple).unwrap_or_default();
            match (&witness.sigma, witness.objective.is_empty()) {
                (_, true) => format!(
                    "from {start} to {}",
                    witness.path.last().map(tuple).unwrap_or_default()
                ),
                (Some(sigma), _) => format!(
                    "from {start}, objective {}, sigma {}",
                    tuple(&witness.objective),
                    tuple(sigma)
                ),
                (None, _) => format!("from {start}, objective {}", tuple(&witness.objective)),
            }
        }
    }
}

/// The table of claims, and the totals.
pub fn summary(summary: &Summary) -> String {
    let mut rows = vec![
        ["claim", "formula", "polytopes", "verdict", "tightest", "on"].map(String::from).to_vec(),
    ];
    rows.extend(summary.claims.iter().map(claim_row));
    let claims = if rows.len() > 1 { table("<<><><", &rows) + "\n\n" } else { String::new() };

    let mut totals = vec![counted(summary.polytopes, "polytope")];
    if summary.orientations > 0 || summary.partly_counted > 0 {
        let prefix = if summary.partly_counted > 0 { "at least " } else { "" };
        totals.push(format!("{prefix}{}", counted(summary.orientations, "orientation")));
    }
    totals.extend((summary.simplex_runs > 0).then(|| {
        format!("{} replayed on the graph", counted(summary.simplex_runs, "simplex run"))
    }));
    totals.extend(
        (summary.failures > 0).then(|| format!("{} failed", counted(summary.failures, "input"))),
    );
    let verdicts = [Verdict::Violated, Verdict::Refuted, Verdict::Inconclusive, Verdict::Holds];
    let verdicts = verdicts.map(|verdict| (verdict, summary.count(verdict)));
    let verdicts = tally(verdicts).map(|tally| format!("\nVerdicts: {tally}."));
    format!("{claims}{}.{}", totals.join(", "), verdicts.unwrap_or_default())
}

/// `2 inconclusive, 60 hold`, if any claim applied.
fn tally(counts: impl IntoIterator<Item = (Verdict, usize)>) -> Option<String> {
    let counts = counts
        .into_iter()
        .filter(|&(verdict, count)| count > 0 && verdict != Verdict::NotApplicable);
    let part = |(verdict, count)| match verdict {
        Verdict::Holds if count > 1 => format!("{} hold", grouped(count)),
        _ => format!("{} {verdict}", grouped(count)),
    };
    Some(counts.map(part).join(", ")).filter(|text| !text.is_empty())
}

fn claim_row(summary: &ClaimSummary) -> Vec<String> {
    let verdicts =
        match summary.verdicts.iter().find(|(verdict, _)| **verdict != Verdict::NotApplicable) {
            None => Verdict::NotApplicable.to_string(),
            Some((only, &count)) if count == summary.applied() => only.to_string(),
            Some(_) => tally(summary.verdicts.clone()).unwrap_or_default(),
        };
    let mut row = vec![
        label(&summary.claim),
        summary.claim.formula.clone(),
        grouped(summary.applied()),
        verdicts,
    ];
    if let Some(case) = &summary.tightest {
        row.extend([case.judgement.score().unwrap_or_default(), printable(&case.record.id)]);
    }
    row
}
