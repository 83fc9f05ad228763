//! Results folders: their files, and the journal that lets a run resume.

pub mod atomic;
pub mod checkpoints;
pub mod folder;
pub mod journal;
pub mod shards;
pub mod summary;
pub mod tables;
pub mod witnesses;

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::record::{Record, SCHEMA};

/// The resolved experiment. Its version is the folder's.
pub const EXPERIMENT: &str = "experiment.toml";
/// Each polytope's record, with its vertices.
pub const RECORDS: &str = "records.jsonl";
/// The inputs that gave no record, and why.
pub const FAILURES: &str = "failures.txt";
/// A finished shard's findings.
pub const SHARD: &str = "shard.jsonl";
pub const REPORT: &str = "report.html";

/// The records of a finished folder, one at a time.
pub fn records(dir: &Path) -> Result<impl Iterator<Item = Result<Record>> + use<>> {
    let path = dir.join(RECORDS);
    let file = File::open(&path).with_context(|| {
        format!("{} is no finished results folder: cannot open {RECORDS}", dir.display())
    })?;
    let parse = |line: std::io::Result<String>| -> Result<Record> {
        let record: Record = serde_json::from_str(&line?)?;
        ensure!(
            record.schema == SCHEMA,
            "it has schema {}, and this program reads schema {SCHEMA}",
            record.schema
        );
        Ok(record)
    };
    let lines = BufReader::new(file).lines().zip(1..);
    Ok(lines.map(move |(line, number)| {
        parse(line).with_context(|| format!("{}, line {number}", path.display()))
    }))
}
