//! The counts of an older census, whose folder has them only in its tables.

use std::fs::File;
use std::path::Path;

use num_traits::Zero;
use serde::de::DeserializeOwned;
use shadows_extremal::Code;
use shadows_geometry::Rational;
use shadows_monotone_path::Measure;

use super::counts::{CensusCounts, Lengths};
use super::files::{LENGTHS, LONGEST, VERDICTS};
use crate::claim::{Claim, Relation, Verdict};
use crate::error::ErrorKind::Damaged;
use crate::error::{At, OrFail, Result, ensure};
use crate::exact::Exact;
use crate::experiment::Experiment;
use crate::folder::names::{CLAIMS, EXPERIMENT};
use crate::tally::{Tally, Tightest};

/// The measure, the levels, the value, whether that is exact, and a count or a certificate.
type LengthRow<T> = (Measure, usize, u64, bool, T);
/// The id, the worst verdict, the counts of [`VERDICTS`], the bound, the value, the slack and the certificate.
type ClaimRow = (String, Verdict, [u32; 5], String, Option<u128>, String, String);

pub fn read(dir: &Path, experiment: &Experiment, claims: &[Claim]) -> Result<CensusCounts> {
    let (mut counts, mut claims) = (CensusCounts::default(), claims.iter());
    let mut enter = |measure, levels, lengths| {
        counts.lengths.entry(measure).or_default().entry(levels).or_default().absorb(lengths);
    };
    each_row(dir, LENGTHS, |(measure, levels, value, exact, count): LengthRow<u32>| {
        let mut lengths = Lengths::default();
        if exact { &mut lengths.exact } else { &mut lengths.at_least }.insert(value, count.into());
        enter(measure, levels, lengths);
        Ok(())
    })?;
    each_row(dir, LONGEST, |(measure, levels, value, _, certificate): LengthRow<String>| {
        let code = code_in(&certificate).or_fail(Damaged, "it names no certificate")?;
        enter(measure, levels, Lengths { longest: Some((value, code)), ..Lengths::default() });
        Ok(())
    })?;
    each_row(dir, CLAIMS, |row: ClaimRow| {
        let claim = claims.next().filter(|claim| claim.id == row.0);
        let claim = claim.or_fail(Damaged, format_args!("it is no claim of {EXPERIMENT}"))?;
        counts.claims.push(tally(claim, row)?);
        Ok(())
    })?;

    // Every claim and every measure counts each polytope once, but `half-integral` only the narrow ones.
    let measures = experiment.study.all_measures();
    let measures =
        measures.iter().filter(|it| ![Measure::Orientations, Measure::HalfIntegral].contains(it));
    let of_claims = counts.claims.iter().map(|tally| tally.verdicts.values().sum());
    let totals: Vec<u64> = measures.map(|it| counts.overall(it).total()).chain(of_claims).collect();
    counts.total = totals.first().copied().unwrap_or(0);
    ensure!(
        claims.next().is_none() && counts.total > 0 && totals.iter().all(|&it| it == counts.total),
        Damaged,
        "{}: {LENGTHS} and {CLAIMS} do not count every polytope; run the census again",
        dir.display()
    );
    Ok(counts)
}

fn each_row<R: DeserializeOwned>(
    dir: &Path,
    name: &str,
    mut take: impl FnMut(R) -> Result<()>,
) -> Result<()> {
    let path = dir.join(name);
    let unfinished = format_args!("{} is no finished census: cannot open {name}", dir.display());
    let mut table = csv::Reader::from_reader(File::open(&path).or_fail(Damaged, unfinished)?);
    table.records().zip(2..).try_for_each(|(record, line)| {
        let place = format_args!("{}, line {line}", path.display());
        take(record.and_then(|it| it.deserialize(None)).or_fail(Damaged, place)?).at(place)
    })
}

fn tally(claim: &Claim, row: ClaimRow) -> Result<Tally<Code>> {
    let (_, worst, counts, bound, measured, slack, certificate) = row;
    let mut tally = Tally::<Code>::default();
    let verdicts = VERDICTS.into_iter().zip(counts.map(u64::from));
    tally.verdicts = verdicts.filter(|&(_, count)| count > 0).collect();
    ensure!(tally.verdict() == worst, Damaged, "its verdict is not the worst of its counts");
    if let Some((measured, case)) = measured.zip(code_in(&certificate)) {
        let number =
            |text: &str| text.parse::<Rational>().ok().or_fail(Damaged, "a number is malformed");
        let (bound, slack) = (number(&bound)?, number(&slack)?);
        let is_above = if slack.is_zero() {
            claim.is_upper_bound()
        } else {
            &bound - &slack == Rational::from_integer(measured.into())
        };
        let relation = if is_above { Relation::AtMost } else { Relation::AtLeast };
        let (bound, slack) = (Exact(bound), Exact(slack));
        tally.tightest = Some(Tightest { slack, bound, relation, measured, case });
    }
    Ok(tally)
}

/// From a path such as `witnesses/census-d2-k2-1ab.level.json`.
fn code_in(certificate: &str) -> Option<Code> {
    let (_, digits) = certificate.split_once('.')?.0.rsplit_once('-')?;
    serde_json::from_str(&u128::from_str_radix(digits, 16).ok()?.to_string()).ok()
}
