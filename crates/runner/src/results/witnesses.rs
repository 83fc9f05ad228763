//! The certificates in a results folder, and their names.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::Result;
use shadows_monotone_path::Measure;

use super::atomic;
use crate::input::sha256;
use crate::record::Record;

pub const FOLDER: &str = "witnesses";

/// Leaves room for the measure within the usual limit of 255 bytes.
const LONGEST_STEM: usize = 150;

/// Where a folder keeps the certificate of a measure, from the folder.
pub fn path(id: &str, measure: Measure) -> PathBuf {
    Path::new(FOLDER).join(format!("{}.{measure}.json", file_stem(id)))
}

pub fn store(dir: &Path, record: &Record, measure: Measure) -> Result<()> {
    let certificate = record.certificate(measure)?;
    certificate.map_or(Ok(()), |certificate| {
        atomic::write(&dir.join(path(&record.id, measure)), certificate.to_json())
    })
}

/// Stores a counterexample of a run that has no folder. The name holds a hash, so it replaces nothing else.
pub fn store_alone(record: &Record, measure: Measure) -> Result<Option<PathBuf>> {
    let Some(json) = record.certificate(measure)?.map(|certificate| certificate.to_json()) else {
        return Ok(None);
    };
    let name =
        format!("{}.{measure}.{}.json", file_stem(&record.id), &sha256(json.as_bytes())[..8]);
    let path = Path::new("results").join("violations").join(name);
    atomic::write(&path, json).map(|()| Some(path))
}

/// A name that is safe on any file system and in a link.
fn file_stem(id: &str) -> String {
    let safe = |(i, c): (usize, char)| {
        if c.is_ascii_alphanumeric() || (i > 0 && "-.~".contains(c)) { c } else { '_' }
    };
    let stem: String = id.chars().enumerate().map(safe).take(LONGEST_STEM).collect();
    if stem == id { stem } else { format!("{stem}-{}", &sha256(id.as_bytes())[..8]) }
}

/// Gives polytopes of the same name different ids: `cube`, `cube~2`, and so on.
#[derive(Default)]
pub struct Ids(HashSet<String>);

impl Ids {
    pub fn unique(&mut self, name: &str) -> String {
        let mut id = name.to_owned();
        // Some file systems ignore case.
        for copy in 2.. {
            if self.0.insert(id.to_lowercase()) {
                break;
            }
            id = format!("{name}~{copy}");
        }
        id
    }
}
