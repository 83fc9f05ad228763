//! The outcome of a census, as text or JSON.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;
use itertools::Itertools;
use serde_json::{Value, json};
use shadows_extremal::Code;
use shadows_harness::text::{abridged, counted, grouped, labelled};
use shadows_harness::{CensusCounts, CensusResults, Lengths, Measure, REPORT, Ranked, SCHEMA};

use super::claims::{self, Row};
use super::sweep::budget_hint;
use crate::args::Common;
use crate::layout;
use crate::output::{self, shown, table, titled};
use crate::status::Status;

pub fn show(census: &CensusResults, dir: &Path, common: &Common) -> Result<Status> {
    output::even_if_unread(if common.json {
        output::json(&as_json(census, dir))
    } else {
        let tables = [by_levels(&census.counts), longest(census), claims(census)];
        output::prose(tables.into_iter().flatten().chain([remarks(census, dir)]).join("\n\n"))
    })?;
    Ok(Status::of_verdicts(census.claims().map(|(_, tally, _)| tally.verdict())))
}

fn as_json(census: &CensusResults, dir: &Path) -> Value {
    let counts = &census.counts;
    let measure = |(&measure, by_levels): (&Measure, &BTreeMap<usize, Lengths>)| {
        let overall = counts.overall(measure);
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
    let claims = census.claims().map(|(claim, tally, certificate)| {
        json!({
            "claim": claim.id,
            "verdict": tally.verdict(),
            "verdicts": tally.verdicts,
            "bound": tally.tightest.as_ref().map(|case| &case.bound),
            "measured": tally.tightest.as_ref().map(|case| case.measured),
            "counterexample": certificate.map(|path| path.display().to_string()),
        })
    });
    let mut object = json!({"schema": SCHEMA, "d": census.d, "k": census.k, "total": counts.total});
    if let Some(shard) = census.shard {
        object["shard"] = json!(format!("{}/{}", shard.index(), shard.count()));
    }
    if counts.confirmed > 0 {
        object["confirmed"] = json!(counts.confirmed);
    }
    if census.measures.contains(Measure::MonotoneDiameter) {
        object["by_monotone_diameter"] = json!(counts.overall(Measure::MonotoneDiameter).exact);
    }
    if census.measures.contains(Measure::Orientations) {
        object["orientations"] =
            json!({"value": counts.orientations, "exact": counts.partly_counted == 0});
    }
    object["choices"] = json!(census.choices);
    object["measures"] = json!(counts.lengths.iter().map(measure).collect::<BTreeMap<_, _>>());
    object["claims"] = claims.collect();
    object["folder"] = json!(dir.display().to_string());
    object
}

/// The polytopes by their levels and their monotone diameter.
fn by_levels(counts: &CensusCounts) -> Option<String> {
    let overall = counts.overall(Measure::MonotoneDiameter);
    let by_levels =
        counts.lengths.get(&Measure::MonotoneDiameter).filter(|_| !overall.exact.is_empty())?;
    let row = |label: String, row: &BTreeMap<u64, u64>| {
        let cells = overall.exact.keys().map(|value| row.get(value).map_or("-".into(), grouped));
        [label].into_iter().chain(cells).collect_vec()
    };
    let mut rows =
        vec![["levels".into()].into_iter().chain(overall.exact.keys().map(grouped)).collect()];
    rows.extend(by_levels.iter().map(|(levels, lengths)| row(levels.to_string(), &lengths.exact)));
    rows.push(row("all".into(), &overall.exact));
    let widths = layout::column_widths(&rows);
    let at_once = (layout::width() - widths[0]) / (widths.iter().max()? + 2);
    let part = |columns: &[usize]| {
        let cells =
            |row: &Vec<String>| [0].iter().chain(columns).map(|&j| row[j].clone()).collect();
        table(&">".repeat(1 + columns.len()), &rows.iter().map(cells).collect_vec())
    };
    let parts = (1..widths.len()).collect_vec().chunks(at_once).map(part).join("\n\n");
    Some(format!("Polytopes by their levels, m + 1, and their monotone diameter:\n{parts}"))
}

fn longest(CensusResults { counts, choices, .. }: &CensusResults) -> Option<String> {
    let row = |&measure: &Measure| {
        let overall = counts.overall(measure);
        let (value, _) = overall.longest?;
        let count = [&overall.exact, &overall.at_least]
            .iter()
            .filter_map(|by_value| by_value.get(&value))
            .sum::<u64>();
        let at_least = if overall.at_least.is_empty() { "" } else { ">= " };
        Some(vec![labelled(measure, *choices), format!("{at_least}{value}"), grouped(count)])
    };
    titled(&["measure", "longest", "polytopes"], "<>>", counts.lengths.keys().filter_map(row))
}

fn claims(census: &CensusResults) -> Option<String> {
    let rows = census.claims().map(|(claim, tally, _)| {
        let at_least = if census.counts.is_exact(claim.measure) { "" } else { ">= " };
        let case = tally.showcase().map(|case| {
            format!(
                "{at_least}{} {} {}",
                case.measured,
                case.relation.word(),
                abridged(&case.bound)
            )
        });
        Row::of_tally(claim, tally, case)
    });
    claims::table(rows, "tightest case", "")
}

fn remarks(census: &CensusResults, dir: &Path) -> String {
    let counts = &census.counts;
    let (d, k, polytopes) = (census.d, census.k, counted(counts.total, "polytope"));
    let mut remarks = vec![match census.shard {
        Some(shard) => format!(
            "Shard {} of {} holds {polytopes}; `merge` joins the shards.",
            shard.index(),
            shard.count()
        ),
        None => format!("[0,{k}]^{d} holds {polytopes} of dimension {d}, up to its symmetries."),
    }];
    let overall = counts.overall(Measure::MonotoneDiameter);
    if let (Some((value, _)), None) = (overall.longest, census.shard) {
        remarks.push(format!(
            "Their largest monotone diameter is mu({d},{k}) {} {value}",
            if overall.at_least.is_empty() { "=" } else { ">=" }
        ));
    }
    for (claim, tally, certificate) in census.claims() {
        let verdict = tally.verdict();
        if !verdict.is_counterexample() {
            continue;
        }
        let mut remark = format!(
            "`{}` is {verdict} on {}.",
            claim.id,
            counted(tally.count(verdict), "polytope")
        );
        if let Some(path) = certificate {
            if tally.count(verdict) > Code::KEPT as u64 {
                remark += &format!(" The {} smallest have certificates.", Code::KEPT);
            }
            remark += &format!(" The smallest: {}", shown(path));
        }
        remarks.push(remark);
    }
    remarks.extend(census.claims().filter_map(|(claim, tally, _)| claims::reminder(claim, tally)));
    remarks.extend(budget_hint(census.measures.iter().filter(|&it| !counts.is_exact(it))));
    let report = census.shard.map_or(format!("; open {REPORT} there."), |_| String::new());
    remarks.push(format!("Results are in {}{report}", shown(dir)));
    remarks.join("\n")
}
