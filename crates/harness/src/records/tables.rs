//! The records as CSV and as Markdown.

use itertools::Itertools;
use serde::Serialize;

use super::bounds::{published_diameter, upper_bound};
use super::holder::Holder;
use crate::claim::PAPER;
use crate::error::{Error, ErrorKind, OrFail, Result};
use crate::text::grouped;

/// The table of the monotone diameters, from the root of the project.
pub const DIAMETERS: &str = "results/records.csv";
pub const RULES: &str = "results/records/rules.csv";

/// A row of `DIAMETERS`.
#[derive(Serialize)]
pub struct DiameterRow {
    pub d: usize,
    pub k: u64,
    pub published_delta: Option<usize>,
    pub monotone_diameter: usize,
    pub optimal: bool,
    pub upper_bound: u128,
    pub upper_bound_source: String,
    pub certificate: String,
}

/// A row of `RULES`.
#[derive(Serialize)]
pub struct RuleRow {
    pub claim: String,
    pub measure: String,
    pub d: usize,
    pub k: u64,
    pub value: usize,
    pub bound: String,
    pub certificate: String,
}

impl DiameterRow {
    pub fn new(&Holder { place, value, .. }: &Holder) -> Result<Self> {
        let (bound, source) = upper_bound(place.d, place.k)?;
        if value as u128 > bound {
            return Err(Error::internal(format_args!("{} beats its upper bound", place.path())));
        }
        Ok(Self {
            d: place.d,
            k: place.k,
            published_delta: published_diameter(place.d, place.k),
            monotone_diameter: value,
            optimal: value as u128 == bound,
            upper_bound: bound,
            upper_bound_source: source.into(),
            certificate: place.path(),
        })
    }
}

impl RuleRow {
    /// `None` for a record of the monotone diameter.
    pub fn new(Holder { place, value, bound, .. }: &Holder) -> Option<Self> {
        let claim = &PAPER[place.claim?];
        Some(Self {
            claim: claim.id.clone(),
            measure: claim.measure.to_string(),
            d: place.d,
            k: place.k,
            value: *value,
            bound: bound.as_ref()?.to_string(),
            certificate: place.path(),
        })
    }
}

pub fn diameters_markdown(rows: &[DiameterRow]) -> String {
    let line = |row: &DiameterRow| {
        let DiameterRow {
            d,
            k,
            monotone_diameter: value,
            upper_bound_source: source,
            certificate,
            ..
        } = row;
        let delta = row.published_delta.map(|delta| delta.to_string()).unwrap_or_default();
        let bold = if row.published_delta.is_some_and(|delta| *value > delta) { "**" } else { "" };
        let (optimal, bound) = (if row.optimal { "yes" } else { "no" }, grouped(row.upper_bound));
        format!(
            "| {d} | {k} | {delta} | [{bold}{value}{bold}](../{certificate}) | {optimal} | {bound} | {source} |\n"
        )
    };
    "| d | k | published δ | our best | proved optimal | upper bound | by |\n|--:|--:|--:|--:|---|--:|---|\n".to_owned()
        + &rows.iter().map(line).join("")
}

/// A row for each claim, and a column for each box.
pub fn rules_markdown(rows: &[RuleRow]) -> String {
    let boxes = rows.iter().map(|row| (row.d, row.k)).sorted().dedup().collect_vec();
    let titles = boxes.iter().map(|(d, k)| format!(" ({d},{k}) |")).join("");
    let mut text = format!("| claim | bound |{titles}\n|---|---|{}\n", "--:|".repeat(boxes.len()));
    for claim in PAPER.iter().filter(|claim| rows.iter().any(|row| row.claim == claim.id)) {
        let cell = |&(d, k): &(usize, u64)| {
            let row = rows.iter().find(|row| (&row.claim, row.d, row.k) == (&claim.id, d, k));
            row.map_or(" |".into(), |RuleRow { value, bound, certificate, .. }| {
                let bold = if value.to_string() == *bound { "**" } else { "" };
                format!(" [{bold}{value}{bold}](../{certificate})/{bound} |")
            })
        };
        let bound = claim.formula.split_once("<= ").map_or(&claim.formula[..], |(_, bound)| bound);
        let (scope, cells) = (claim.qualification(), boxes.iter().map(cell).join(""));
        text += &format!("| `{}`{scope} | `{bound}` |{cells}\n", claim.id);
    }
    text
}

/// `page` with `table` between the two comments that bear `name`.
pub fn splice(page: &str, name: &str, table: &str) -> Result<String> {
    let (open, close) = (format!("<!-- {name} -->"), format!("<!-- /{name} -->"));
    let parts =
        page.split_once(&open).and_then(|(head, rest)| Some((head, rest.split_once(&close)?.1)));
    let (head, tail) =
        parts.or_fail(ErrorKind::Input, format_args!("it lacks the lines {open} and {close}"))?;
    Ok(format!("{head}{open}\n\n{table}\n{close}{tail}"))
}
