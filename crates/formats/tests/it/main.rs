//! The readers and writers, through the public API.

mod cases;
mod constructs;
mod foreign;
mod labelled;
mod memory;
mod packed;
mod properties;
mod refusals;
mod saved_forms;
mod values;

use std::path::{Path, PathBuf};

use shadows_formats::{Entry, ReadError, ReadOptions, read_bytes};
use shadows_geometry::{Description, Polytope};

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn read(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Vec<Entry>, ReadError> {
    read_bytes(name, bytes, &ReadOptions::default()).collect()
}

#[track_caller]
fn entry(name: &str, bytes: impl Into<Vec<u8>>) -> Entry {
    let mut entries = read(name, bytes).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(entries.len(), 1);
    entries.remove(0)
}

/// The vertices in the form `0 0; 0 1/2`, sorted as text.
fn vertices(description: &Description) -> String {
    let polytope = Polytope::new(description).unwrap();
    let spell = |v| itertools::join(polytope.point(v), " ");
    let mut rows: Vec<_> = (0..polytope.vertex_count()).map(spell).collect();
    rows.sort();
    rows.join("; ")
}

/// Reads each text under `name` and with no suffix, and lists all that give other vertices.
#[track_caller]
fn all_give(expected: &str, name: &str, texts: &[&str]) {
    let mut failures = Vec::new();
    for (text, name) in itertools::iproduct!(texts, [name, "stdin"]) {
        let found = read(name, *text).map(|entries| vertices(&entries[0].description().unwrap()));
        if found.as_deref() != Ok(expected) {
            failures.push(format!("{name} {text:?}: {found:?}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
