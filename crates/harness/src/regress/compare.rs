//! The differences between a stored results folder and a fresh one.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::Serialize;

use crate::disk;
use crate::error::Result;

/// One cell, row or file that differs.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// The stored file.
    pub file: String,
    /// The row's key and the column, or a line. Empty for a whole file.
    pub place: String,
    /// What is stored there.
    pub stored: String,
    /// What a fresh run gives.
    pub now: String,
}

/// The columns that tell one row of a table from another.
const KEYS: [&str; 3] = ["id", "claim", "distance"];

const ABSENT: &str = "(absent)";

/// The files below `dir`, by their paths from there.
pub fn files(dir: &Path) -> Result<BTreeSet<PathBuf>> {
    Ok(disk::files(dir)?
        .iter()
        .filter_map(|path| Some(path.strip_prefix(dir).ok()?.into()))
        .collect())
}

pub fn folders(stored: &Path, fresh: &Path) -> Result<Vec<Change>> {
    let (old, new) = (files(stored)?, files(fresh)?);
    Ok(old
        .union(&new)
        .flat_map(|name| file(&stored.join(name), fs::read(fresh.join(name)).ok().as_deref()))
        .collect())
}

/// Compares the file at `path` with the bytes that it should have.
pub fn file(path: &Path, fresh: Option<&[u8]>) -> Vec<Change> {
    let change =
        |(place, stored, now)| Change { file: path.display().to_string(), place, stored, now };
    let presence = |exists: bool| if exists { "a file" } else { ABSENT }.to_owned();
    let differences = match (fs::read(path).ok().as_deref(), fresh) {
        (old, new) if old == new => Vec::new(),
        (Some(old), Some(new)) => {
            let cells = path
                .extension()
                .is_some_and(|suffix| suffix == "csv")
                .then(|| cells(old, new))
                .flatten();
            cells
                .filter(|cells| !cells.is_empty())
                .unwrap_or_else(|| vec![first_difference(old, new)])
        }
        (old, new) => vec![(String::new(), presence(old.is_some()), presence(new.is_some()))],
    };
    differences.into_iter().map(change).collect()
}

type Row = BTreeMap<String, String>;

/// A table's rows by their keys, if it can be read.
fn rows(bytes: &[u8]) -> Option<BTreeMap<String, Row>> {
    let key = |row: &Row| {
        KEYS.iter().filter_map(|&column| Some(format!("{column} {}", row.get(column)?))).join(", ")
    };
    csv::Reader::from_reader(bytes)
        .deserialize()
        .map(|row| row.ok().map(|row| (key(&row), row)))
        .collect()
}

fn cells(old: &[u8], new: &[u8]) -> Option<Vec<(String, String, String)>> {
    let (old, new) = (rows(old)?, rows(new)?);
    let mut differences = Vec::new();
    for key in old.keys().merge(new.keys()).dedup() {
        let (Some(before), Some(after)) = (old.get(key), new.get(key)) else {
            let presence = |rows: &BTreeMap<String, Row>| {
                if rows.contains_key(key) { "a row" } else { ABSENT }.to_owned()
            };
            differences.push((key.clone(), presence(&old), presence(&new)));
            continue;
        };
        for column in before
            .keys()
            .merge(after.keys())
            .dedup()
            .filter(|&column| before.get(column) != after.get(column))
        {
            let cell = |row: &Row| row.get(column).map_or(ABSENT, String::as_str).to_owned();
            differences.push((format!("{key}, column {column}"), cell(before), cell(after)));
        }
    }
    Some(differences)
}

/// Where two texts part, with a little of each.
fn first_difference(old: &[u8], new: &[u8]) -> (String, String, String) {
    let same = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let line_start = old[..same].iter().rposition(|&b| b == b'\n').map_or(0, |at| at + 1);
    let from = line_start.max(same.saturating_sub(30));
    let excerpt = |text: &[u8]| {
        String::from_utf8_lossy(&text[from..]).chars().take_while(|&c| c != '\n').take(60).collect()
    };
    (
        format!("line {}", 1 + old[..same].iter().filter(|&&b| b == b'\n').count()),
        excerpt(old),
        excerpt(new),
    )
}
