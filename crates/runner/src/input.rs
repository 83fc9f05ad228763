//! The user's files.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use sha2::{Digest, Sha256};
use shadows_formats::limits::FILE_BYTES;
use shadows_formats::{Entries, Entry, ReadOptions, open, read_bytes};
use shadows_geometry::{DEFAULT_BUDGET, Description, HullError, Int, Polytope};

use crate::args::{Common, ReadArgs};
use crate::experiment::InputFile;
use crate::output;

/// A box this wide makes every bound with `k` in it say nothing.
const HUGE_K: u32 = 1000;

/// What messages call the file at `path`.
pub fn shown(path: &Path) -> String {
    if path == Path::new("-") { "stdin".into() } else { path.display().to_string() }
}

/// The one region in a file, for the commands that take a single one. Its notices are printed.
pub fn only_entry(path: &Path, read: ReadArgs, common: &Common) -> Result<Entry> {
    let mut entries = open(path, &read.options());
    let entry = entries.next().with_context(|| format!("{} holds nothing", shown(path)))??;
    if entries.next().is_some() {
        bail!("{} holds several polytopes, and this command takes one", shown(path));
    }
    if !common.quiet {
        entry
            .notices
            .iter()
            .for_each(|notice| output::notice(format_args!("{}, {notice}", shown(path))));
    }
    Ok(entry)
}

/// The hull. A small budget is meant for the measures, so the hull always gets at least the default.
pub fn hull(description: &Description, budget: u64) -> Result<Polytope> {
    Polytope::with_budget(description, budget.max(DEFAULT_BUDGET)).map_err(|error| match error {
        HullError::OverBudget { .. } => {
            anyhow!("{error}; a larger --budget allows more time and memory")
        }
        _ => error.into(),
    })
}

/// The polytope of a file's entry.
pub fn polytope(file: &str, entry: &Entry, budget: u64) -> Result<Polytope> {
    hull(&*entry.description()?, budget).with_context(|| format!("{file}, line {}", entry.line))
}

/// Says why `k` is huge, if rounded decimals are the cause.
pub fn rounding_notice(file: &str, entry: &Entry, polytope: &Polytope) -> Option<String> {
    let decimal = entry.rounded_decimal.as_ref()?;
    let (k, denominator) = (polytope.k(), polytope.denominator());
    (*k.min(denominator) >= Int::from(HUGE_K)).then(|| {
        let [k, denominator] = [k, denominator].map(|x| output::shortened(&x.to_string(), 40));
        format!("{file}: k is {k}, because the decimals need a common denominator of {denominator}: {decimal}")
    })
}

/// A file to check. A pipe can be read only once, so its bytes are kept after a fingerprint.
pub struct Source {
    pub path: PathBuf,
    bytes: Option<Vec<u8>>,
}

impl Source {
    pub fn new(path: PathBuf) -> Self {
        Self { path, bytes: None }
    }

    /// What ties a results folder to this file. One that cannot be read gets its error later, from `entries`.
    pub fn fingerprint(&mut self) -> InputFile {
        let is_stdin = self.path == Path::new("-");
        let reader = || -> io::Result<Box<dyn Read>> {
            Ok(if is_stdin { Box::new(io::stdin()) } else { Box::new(File::open(&self.path)?) })
        };
        let mut bytes = Vec::new();
        let too_large = self.path.metadata().is_ok_and(|file| file.len() > FILE_BYTES as u64);
        let read = !too_large
            && reader()
                .and_then(|reader| reader.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
                .is_ok();
        let sha256 = if read { sha256(&bytes) } else { String::new() };
        self.bytes = (read && (is_stdin || !self.path.is_file())).then_some(bytes);
        InputFile {
            name: self.path.file_name().unwrap_or_default().to_string_lossy().into(),
            sha256,
        }
    }

    pub fn entries(self, options: &ReadOptions) -> Entries {
        match self.bytes {
            Some(bytes) => read_bytes(&shown(&self.path), bytes, options),
            None => open(&self.path, options),
        }
    }
}

pub fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}
