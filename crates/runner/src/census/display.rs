//! The outcome of a census, as text or JSON.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::Result;
use itertools::Itertools;
use serde_json::{Value, json};
use shadows_formats::printable;
use shadows_monotone_path::Measure;

use super::Job;
use super::tally::{ClaimTally, KEPT_COUNTEREXAMPLES, Lengths, Tally};
use crate::args::Common;
use crate::claim::{Claim, Verdict};
use crate::output::{self, counted, grouped, table};
use crate::record::SCHEMA;
use crate::results::witnesses;

pub fn show(job: &Job, tally: &Tally, dir: &Path, common: &Common) -> Result<()> {
    if common.json {
        return output::json(&as_json(job, tally, dir));
    }
    let parts = [by_levels(tally), longest(tally), claims(job, tally), remarks(job, tally, dir)];
    output::line(parts.iter().filter(|part| !part.is_empty()).join("\n\n"))
}

fn certificate(job: &Job, dir: &Path, claim: &Claim, tally: &ClaimTally) -> Option<PathBuf> {
    let smallest = job.id(*tally.counterexamples.first()?);
    Some(dir.join(witnesses::path(&smallest, claim.measure))).filter(|path| path.exists())
}

fn as_json(job: &Job, tally: &Tally, dir: &Path) -> Value {
    let measure = |(&measure, by_levels): (&Measure, &BTreeMap<usize, Lengths>)| {
        let overall = tally.overall(measure);
        let by_levels: BTreeMap<_, _> =
            by_levels.iter().map(|(levels, lengths)| (levels, &lengths.exact)).collect();
        let entry = json!({
            "value": overall.longest.map(|(value, _)| value),
            "exact": overall.at_least.is_empty(),
            "by_value": overall.exact,
            "by_levels": by_levels,
            "inconclusive": overall.at_least.values().sum::<u64>(),
        });
        (measure, entry)
    };
    let claim = |(claim, tally): (&Claim, &ClaimTally)| {
        json!({
            "claim": claim.id,
            "verdict": tally.verdict(),
            "verdicts": tally.verdicts,
            "bound": tally.tightest.as_ref().map(|case| &case.bound),
            "measured": tally.tightest.as_ref().map(|case| case.measured),
            "counterexample": certificate(job, dir, claim, tally).map(|path| path.display().to_string()),
        })
    };
    let mut object =
        json!({"schema": SCHEMA, "d": job.plan.d, "k": job.plan.k, "total": tally.total});
    if let Some(shard) = job.plan.shard {
        object["shard"] = json!(format!("{}/{}", shard.index(), shard.count()));
    }
    if job.study.measures.contains(Measure::MonotoneDiameter) {
        object["by_monotone_diameter"] = json!(tally.overall(Measure::MonotoneDiameter).exact);
    }
    if job.study.measures.contains(Measure::Orientations) {
        object["orientations"] =
            json!({"value": tally.orientations, "exact": tally.partly_counted == 0});
    }
    object["measures"] = json!(tally.lengths.iter().map(measure).collect::<BTreeMap<_, _>>());
    object["claims"] = job.study.claims.iter().zip(&tally.claims).map(claim).collect();
    object["folder"] = json!(dir.display().to_string());
    object
}

/// The polytopes by their levels and their monotone diameter.
fn by_levels(tally: &Tally) -> String {
    let overall = tally.overall(Measure::MonotoneDiameter);
    let Some(by_levels) =
        tally.lengths.get(&Measure::MonotoneDiameter).filter(|_| !overall.exact.is_empty())
    else {
        return String::new();
    };
    let row = |label: String, counts: &BTreeMap<u64, u64>| {
        let cells = overall.exact.keys().map(|value| counts.get(value).map_or("-".into(), grouped));
        [label].into_iter().chain(cells).collect_vec()
    };
    let mut rows =
        vec![["levels".into()].into_iter().chain(overall.exact.keys().map(grouped)).collect()];
    rows.extend(by_levels.iter().map(|(levels, lengths)| row(levels.to_string(), &lengths.exact)));
    rows.push(row("all".into(), &overall.exact));
    format!("Polytopes by monotone diameter:\n{}", table(&">".repeat(rows[0].len()), &rows))
}

fn longest(tally: &Tally) -> String {
    let row = |&measure: &Measure| {
        let overall = tally.overall(measure);
        let (value, _) = overall.longest?;
        let count = [&overall.exact, &overall.at_least]
            .iter()
            .filter_map(|counts| counts.get(&value))
            .sum::<u64>();
        let at_least = if overall.at_least.is_empty() { "" } else { ">= " };
        Some(vec![measure.to_string(), format!("{at_least}{value}"), grouped(count)])
    };
    titled(&["measure", "longest", "polytopes"], "<>>", tally.lengths.keys().filter_map(row))
}

fn claims(job: &Job, tally: &Tally) -> String {
    let row = |(claim, tally): (&Claim, &ClaimTally)| {
        let label =
            if claim.id == claim.formula { claim.origin.to_string() } else { claim.id.clone() };
        let verdict = match tally.verdict() {
            verdict @ (Verdict::Holds | Verdict::NotApplicable) => verdict.to_string(),
            verdict => format!("{} {verdict}", grouped(tally.count(verdict))),
        };
        let tightest =
            tally.tightest.as_ref().map(|case| format!("{} of {}", case.measured, case.bound));
        vec![
            label,
            claim.formula.clone(),
            grouped(tally.applied()),
            verdict,
            tightest.unwrap_or_default(),
        ]
    };
    let rows = job.study.claims.iter().zip(&tally.claims).map(row);
    titled(&["claim", "formula", "polytopes", "verdict", "tightest"], "<<><>", rows)
}

/// A table, or nothing if it has no rows.
fn titled(titles: &[&str], align: &str, rows: impl Iterator<Item = Vec<String>>) -> String {
    let titles = titles.iter().map(|&title| title.into()).collect();
    let rows = [titles].into_iter().chain(rows).collect_vec();
    if rows.len() > 1 { table(align, &rows) } else { String::new() }
}

fn remarks(job: &Job, tally: &Tally, dir: &Path) -> String {
    let shown = |path: &Path| printable(&path.display().to_string());
    let (d, k, polytopes) = (job.plan.d, job.plan.k, counted(tally.total, "polytope"));
    let mut remarks = vec![match job.plan.shard {
        Some(shard) => format!(
            "Shard {} of {} holds {polytopes}; `merge` joins the shards.",
            shard.index(),
            shard.count()
        ),
        None => format!("[0,{k}]^{d} holds {polytopes} of dimension {d}, up to its symmetries."),
    }];
    let overall = tally.overall(Measure::MonotoneDiameter);
    if let (Some((value, _)), None) = (overall.longest, job.plan.shard) {
        remarks.push(format!(
            "mu({d},{k}) {} {value}",
            if overall.at_least.is_empty() { "=" } else { ">=" }
        ));
    }
    for (claim, tally) in job.study.claims.iter().zip(&tally.claims) {
        let verdict = tally.verdict();
        if !verdict.is_counterexample() {
            continue;
        }
        let mut remark = format!(
            "`{}` is {verdict} on {}.",
            claim.id,
            counted(tally.count(verdict), "polytope")
        );
        if let Some(path) = certificate(job, dir, claim, tally) {
            if tally.count(verdict) > KEPT_COUNTEREXAMPLES as u64 {
                remark += &format!(" The {KEPT_COUNTEREXAMPLES} smallest have certificates.");
            }
            remark += &format!(" The smallest: {}", shown(&path));
        }
        remarks.push(remark);
    }
    let cut_short = |&measure: &Measure| !tally.overall(measure).at_least.is_empty();
    if tally.partly_counted > 0 || tally.lengths.keys().any(cut_short) {
        remarks.push(
            "The budget ran out on some measures, whose values are lower bounds; see --budget."
                .into(),
        );
    }
    remarks.push(format!("Results are in {}", shown(dir)));
    remarks.join("\n")
}
