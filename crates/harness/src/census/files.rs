//! The tables and certificates of a census.

use std::collections::BTreeSet;
use std::path::Path;

use itertools::Itertools;
use shadows_extremal::Code;
use shadows_monotone_path::Measure;

use super::classes::Classes;
use super::counts::CensusCounts;
use crate::claim::Verdict::{self, Holds, Inconclusive, NotApplicable, Refuted, Violated};
use crate::disk;
use crate::error::Result;
use crate::experiment::Experiment;
use crate::folder::names::CLAIMS;
use crate::folder::{Header, Sealed};
use crate::results::{choices_column, witnesses};

pub const LENGTHS: &str = "lengths.csv";
pub const LONGEST: &str = "longest.csv";
/// All counts, as the one finding of a sealed journal. Its version says that every image is covered.
pub const COUNTS: &str = "counts.jsonl";
/// In the order of their columns.
pub const VERDICTS: [Verdict; 5] = [Holds, Violated, Refuted, Inconclusive, NotApplicable];

pub fn seal(experiment: &Experiment, counts: &CensusCounts, dir: &Path) -> Result<()> {
    // `--prove` changes no file.
    let counts = CensusCounts { confirmed: 0, ..counts.clone() };
    Sealed::write(&dir.join(COUNTS), Header::of(experiment), [Ok((0, counts))], 1)
}

/// Writes the certificates of the counterexamples, and unless this is a shard, the tables with theirs.
pub fn write(classes: &Classes, counts: &CensusCounts, dir: &Path, is_shard: bool) -> Result<()> {
    let claims = || classes.examiner.claims.iter().zip(&counts.claims);
    let broken = claims()
        .flat_map(|(claim, it)| it.counterexamples.iter().map(|&code| (code, claim.measure)));
    let mut certified: BTreeSet<(Code, Measure)> = broken.collect();
    let mut certificate = |code, measure: Measure| {
        if !is_shard {
            certified.insert((code, measure));
        }
        measure.certified().map(|_| witnesses::path(&classes.id(code), measure)).unwrap_or_default()
    };

    let mut lengths = header("measure,levels,value,exact,polytopes");
    let mut longest = header("measure,levels,value,exact,certificate");
    for (&measure, by_levels) in &counts.lengths {
        for (levels, it) in by_levels {
            let row = |value: u64, exact: bool, last: String| {
                vec![
                    measure.to_string(),
                    levels.to_string(),
                    value.to_string(),
                    exact.to_string(),
                    last,
                ]
            };
            for (exact, counts) in [(true, &it.exact), (false, &it.at_least)] {
                lengths.extend(
                    counts.iter().map(|(&value, count)| row(value, exact, count.to_string())),
                );
            }
            let exact = it.at_least.is_empty();
            longest.extend(
                it.longest.map(|(value, code)| row(value, exact, certificate(code, measure))),
            );
        }
    }
    let mut verdicts = header(
        "claim,verdict,holds,violated,refuted,inconclusive,not_applicable,bound,measured,slack,certificate",
    );
    for (claim, tally) in claims() {
        let mut row = vec![claim.id.clone(), tally.verdict().to_string()];
        row.extend(VERDICTS.map(|it| tally.count(it).to_string()));
        row.extend(tally.tightest.as_ref().map_or_else(Default::default, |it| {
            let path = certificate(it.case, claim.measure);
            [it.bound.to_string(), it.measured.to_string(), it.slack.to_string(), path]
        }));
        verdicts.push(row);
    }

    let file = |(code, measure)| {
        witnesses::file(dir, &classes.witness(code, measure)?, measure).transpose()
    };
    disk::commit_all(certified.into_iter().map(file).flatten_ok())?;
    let tables = [(LENGTHS, lengths), (LONGEST, longest), (CLAIMS, verdicts)];
    let mut tables = tables.into_iter().filter(|_| !is_shard);
    tables.try_for_each(|(name, rows)| {
        let (title, cell) = choices_column(classes.examiner.choices).unzip();
        let last = [title].into_iter().chain(std::iter::repeat(cell));
        let rows = rows
            .into_iter()
            .zip(last)
            .map(|(row, last)| [row, Vec::from_iter(last.map(String::from))].concat());
        disk::write(&dir.join(name), disk::csv(rows))
    })
}

fn header(names: &str) -> Vec<Vec<String>> {
    vec![names.split(',').map(String::from).collect()]
}
