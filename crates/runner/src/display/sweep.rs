//! Profiles and summaries as text for a reader.

use std::path::Path;

use itertools::Itertools;
use shadows_formats::printable;
use shadows_harness::text::{abridged, at_least, counted, grouped, labelled, qualification, tuple};
use shadows_harness::{
    Case, Claim, Exact, Measure, Measured, Profile, REPORT, Relation, Shard, Summary, Tally,
    Tightest, Verdict, certificates,
};

use super::claims::{self, Row, listed};
use crate::output::{shown, titled};

/// What to do about the `measures` that are only lower bounds, if there are any.
pub fn budget_hint(measures: impl IntoIterator<Item = Measure>) -> Option<String> {
    let names = measures.into_iter().map(Measure::name).collect_vec();
    (!names.is_empty()).then(|| {
        format!(
            "The budget ran out on {}, so some values are lower bounds. A larger --budget goes \
             further, and --measures {} spares the other measures.",
            names.join(", "),
            names.join(",")
        )
    })
}

fn parameters(profile: &Profile) -> String {
    let Profile { dim, ambient_dim, k, vertices, edges, facets, .. } = profile;
    let vertices =
        if *vertices == 1 { "1 vertex".into() } else { format!("{} vertices", grouped(vertices)) };
    let (edges, facets) = (counted(edges, "edge"), counted(facets, "facet"));
    format!(
        "{}: d = {dim}, n = {ambient_dim}, k = {}; {vertices}, {edges}, {facets}",
        printable(&profile.id),
        abridged(k)
    )
}

/// One line, for a polytope among many.
pub fn brief(profile: &Profile) -> String {
    let measures = profile.measures.iter().map(|(&measure, measured)| {
        format!(
            "{measure} {}{}",
            at_least(measured.value, measured.exact),
            qualification(measure, measured.choices.unwrap_or_default())
        )
    });
    let notable = profile.claims.iter().filter(|judged| judged.verdict < Verdict::Holds);
    let notable = notable.map(|judged| format!("{} {}", judged.claim, judged.verdict)).join(", ");
    [parameters(profile), measures.format(", ").to_string(), notable]
        .iter()
        .filter(|part| !part.is_empty())
        .join("; ")
}

/// Everything about a polytope that is checked alone.
pub fn full(profile: &Profile, claims: &[Claim]) -> String {
    let directions = profile
        .edge_directions
        .map(|count| format!(", {}", counted(count, "edge direction")))
        .unwrap_or_default();
    let Profile { levels, sparsity, norm, .. } = profile;
    let mut parts = vec![format!(
        "{}{directions}\nm = {}, s = {sparsity}, norm = {}",
        parameters(profile),
        levels - 1,
        abridged(norm)
    )];

    let rows = profile.measures.iter().map(|(&measure, it)| {
        vec![
            labelled(measure, it.choices.unwrap_or_default()),
            at_least(it.value, it.exact)
                + &it.at_most.map_or(String::new(), |most| format!(", <= {most}")),
            worst_case(it),
        ]
    });
    parts.extend(titled(&["measure", "value", "worst case"], "<><", rows));

    let rows = claims.iter().zip(&profile.claims).map(|(claim, judged)| {
        let alone = || Some(at_least(judged.measured?, judged.exact?) + ", bound unknown");
        let cases = judged.score().or_else(alone).into_iter().collect();
        Row { claim, verdict: judged.verdict, count: None, cases }
    });
    parts.extend(claims::table(rows, "worst case", ""));
    parts.join("\n\n")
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
                (None, _) => {
                    let basis = witness
                        .basis
                        .iter()
                        .map(|rows| format!(", basis {}", rows.iter().map(tuple).join(" ")));
                    format!(
                        "from {start}, objective {}{}",
                        tuple(&witness.objective),
                        basis.format("")
                    )
                }
            }
        }
    }
}

/// The table of claims, and the totals.
pub fn summary(summary: &Summary) -> String {
    let rows = summary
        .claims
        .iter()
        .map(|(claim, tally)| Row::of_tally(claim, tally, cases(claim, tally)));
    let which = ". It is the tightest case at the largest k; any tighter one follows it";
    let claims = claims::table(rows, "tightest case", which);
    let claims = claims.map(|table| table + "\n\n").unwrap_or_default();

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
    let verdicts = listed(&verdicts.into()).map(|listed| format!("\nVerdicts: {listed}."));
    format!("{claims}{}.{}", totals.join(", "), verdicts.unwrap_or_default())
}

/// `10 of 15 on long-zonotope-d5-k3; tight at k = 1`.
fn cases(claim: &Claim, tally: &Tally<Case>) -> Option<String> {
    let (shown, score) = (tally.showcase()?, |it: &Tightest<Case>| it.case.judgement().score());
    let tighter = tally.tighter_elsewhere().and_then(|it| {
        let is_exact = |measure| it.case.profile.measures.get(&measure).is_some_and(|it| it.exact);
        let is_met = it.slack == Exact::default() && claim.measures().all(is_exact);
        let score = if is_met { "tight".into() } else { score(it)? };
        Some(format!("; {score} at k = {}", abridged(&it.case.profile.k)))
    });
    let name = printable(&shown.case.profile.id);
    Some(format!("{} on {name}{}", score(shown)?, tighter.unwrap_or_default()))
}

/// Each broken claim's smallest counterexample. Without a whole folder, its certificate goes below `results`.
pub fn counterexamples(summary: &Summary, folder: Option<&Path>, results: &str) -> Vec<String> {
    let remark = |(Claim { id, measure, .. }, tally): &(Claim, Tally<Case>)| {
        let case = tally.counterexamples.first()?;
        let (profile, judged) = (&case.profile, case.judgement());
        let beyond = if judged.relation == Relation::AtMost { ">" } else { "<" };
        let certificate = match folder {
            Some(dir) => Ok(certificates::in_folder(dir, &profile.id, *measure)),
            None => profile.store_certificate(*measure, &Path::new(results).join("violations")),
        };
        let certificate = match certificate {
            Ok(path) => {
                path.map(|path| format!(" Certificate: {}", shown(&path))).unwrap_or_default()
            }
            Err(error) => format!(" No certificate was stored: {}", printable(&error.to_string())),
        };
        Some(format!(
            "`{id}` is {}. The smallest counterexample is {} (d = {}, k = {}): {measure} {} {beyond} {}.{certificate}",
            judged.verdict,
            printable(&profile.id),
            profile.dim,
            abridged(&profile.k),
            at_least(judged.measured?, judged.exact?),
            abridged(judged.bound.as_ref()?)
        ))
    };
    summary.claims.iter().filter_map(remark).collect()
}

/// How the user's unbroken claims have fared, what the budget left open, and where the files are.
pub fn closing_remarks(summary: &Summary, dir: Option<&Path>, shard: Option<Shard>) -> Vec<String> {
    let own = summary.claims.iter().filter_map(|(claim, tally)| claims::reminder(claim, tally));
    let place = dir.map(shown).map(|dir| match shard {
        Some(shard) => {
            format!(
                "Shard {} is in {dir}; `merge` joins all {}.",
                shard.index(),
                counted(shard.count(), "shard")
            )
        }
        None => format!("Results are in {dir}; open {REPORT} there."),
    });
    own.chain(budget_hint(summary.inexact_measures.iter().copied())).chain(place).collect()
}
