//! The tables and certificates of a census.

use std::path::Path;

use anyhow::{Context, Result};
use itertools::Itertools;
use shadows_extremal::Code;
use shadows_monotone_path::Measure;

use super::Job;
use super::tally::Tally;
use crate::claim::Verdict;
use crate::results::{atomic, witnesses};

const VERDICTS: [Verdict; 5] = [
    Verdict::Holds,
    Verdict::Violated,
    Verdict::Refuted,
    Verdict::Inconclusive,
    Verdict::NotApplicable,
];

pub fn store_all(job: &Job, tally: &Tally, dir: &Path) -> Result<()> {
    store_counterexamples(job, tally, dir)?;
    atomic::write_csv(&dir.join("lengths.csv"), lengths(tally))?;
    atomic::write_csv(&dir.join("longest.csv"), longest(job, tally, dir)?)?;
    atomic::write_csv(&dir.join("claims.csv"), claims(job, tally, dir)?)
}

pub fn store_counterexamples(job: &Job, tally: &Tally, dir: &Path) -> Result<()> {
    for (claim, tally) in job.study.claims.iter().zip(&tally.claims) {
        for &code in &tally.counterexamples {
            store_certificate(job, code, claim.measure, dir)?;
        }
    }
    Ok(())
}

/// Returns its path from the folder. A tally holds no witness, so the polytope is studied again.
fn store_certificate(job: &Job, code: Code, measure: Measure, dir: &Path) -> Result<String> {
    let polytope =
        job.census.polytope(code).context("the journal names no polytope of this box")?;
    let record = job.record(code, &polytope)?;
    witnesses::store(dir, &record, measure)?;
    let path = witnesses::path(&record.id, measure);
    let has_witness = record.measures.get(&measure).is_some_and(|found| found.witness.is_some());
    Ok(if has_witness {
        path.iter().map(|part| part.to_string_lossy()).join("/")
    } else {
        String::new()
    })
}

fn header(names: &str) -> Vec<Vec<String>> {
    vec![names.split(',').map(String::from).collect()]
}

fn lengths(tally: &Tally) -> Vec<Vec<String>> {
    let mut rows = header("measure,levels,value,exact,polytopes");
    for (measure, by_levels) in &tally.lengths {
        for (levels, lengths) in by_levels {
            for (exact, counts) in [(true, &lengths.exact), (false, &lengths.at_least)] {
                rows.extend(counts.iter().map(|(value, count)| {
                    vec![
                        measure.to_string(),
                        levels.to_string(),
                        value.to_string(),
                        exact.to_string(),
                        count.to_string(),
                    ]
                }));
            }
        }
    }
    rows
}

fn longest(job: &Job, tally: &Tally, dir: &Path) -> Result<Vec<Vec<String>>> {
    let mut rows = header("measure,levels,value,exact,certificate");
    for (&measure, by_levels) in &tally.lengths {
        for (levels, lengths) in by_levels {
            let Some((value, code)) = lengths.longest else { continue };
            rows.push(vec![
                measure.to_string(),
                levels.to_string(),
                value.to_string(),
                lengths.at_least.is_empty().to_string(),
                store_certificate(job, code, measure, dir)?,
            ]);
        }
    }
    Ok(rows)
}

fn claims(job: &Job, tally: &Tally, dir: &Path) -> Result<Vec<Vec<String>>> {
    let mut rows = header(
        "claim,verdict,holds,violated,refuted,inconclusive,not_applicable,bound,measured,slack,certificate",
    );
    for (claim, tally) in job.study.claims.iter().zip(&tally.claims) {
        let mut row = vec![claim.id.clone(), tally.verdict().to_string()];
        row.extend(VERDICTS.map(|verdict| tally.count(verdict).to_string()));
        row.extend(match &tally.tightest {
            Some(case) => [
                case.bound.to_string(),
                case.measured.to_string(),
                case.slack.to_string(),
                store_certificate(job, case.code, claim.measure, dir)?,
            ],
            None => Default::default(),
        });
        rows.push(row);
    }
    Ok(rows)
}
