//! The certificates in a results folder, and their names.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use shadows_monotone_path::Measure;

use crate::disk::{self, AtomicFile, sha256};
use crate::error::Result;
use crate::folder::names::{PROOFS, WITNESSES};
use crate::profile::Profile;

/// Leaves room for the measure within the usual limit of 255 bytes.
const LONGEST_STEM: usize = 150;

/// Where a folder keeps the certificate of a measure, from the folder.
pub fn path(id: &str, measure: Measure) -> String {
    format!("{WITNESSES}/{}.{measure}.json", file_stem(id))
}

/// Where it keeps the proof of an upper bound.
pub fn proof_path(id: &str, measure: Measure) -> String {
    format!("{PROOFS}/{}.{measure}.json", file_stem(id))
}

/// [`path`] in an existing folder. An older one may have a certificate under the name of a device.
pub fn stored_path(dir: &Path, id: &str, measure: Measure) -> String {
    let plain = format!("{WITNESSES}/{}.{measure}.json", safe_characters(id));
    let current = path(id, measure);
    let is_older = current != plain && !dir.join(&current).exists() && dir.join(&plain).is_file();
    if is_older { plain } else { current }
}

/// The file of a measure's certificate in `dir`, if it has a witness.
pub fn file(dir: &Path, profile: &Profile, measure: Measure) -> Option<Result<AtomicFile>> {
    let json = profile.certificate(measure)?.to_json();
    Some(AtomicFile::holding(&dir.join(path(&profile.id, measure)), json))
}

impl Profile {
    /// Stores the certificate of a measure in `dir`, if it has one. The name holds a hash, so it replaces nothing else.
    pub fn store_certificate(&self, measure: Measure, dir: &Path) -> Result<Option<PathBuf>> {
        let Some(certificate) = self.certificate(measure) else { return Ok(None) };
        let json = certificate.to_json();
        let path =
            dir.join(format!("{}.{measure}.{}.json", file_stem(&self.id), &sha256(&json)[..8]));
        disk::write(&path, json).map(|()| Some(path))
    }
}

/// A name that is safe on any file system and in a link.
fn file_stem(id: &str) -> String {
    let stem = safe_characters(id);
    // Windows takes `aux` for a device, whatever follows its first dot.
    let head = stem.split('.').next().unwrap_or_default().to_ascii_lowercase();
    let is_port = matches!(head.as_bytes(), [b'c', b'o', b'm', n] | [b'l', b'p', b't', n] if n.is_ascii_digit());
    if is_port || ["con", "prn", "aux", "nul"].contains(&head.as_str()) {
        return format!("_{stem}-{}", &sha256(id)[..8]);
    }
    stem
}

fn safe_characters(id: &str) -> String {
    let safe = |(i, c): (usize, char)| {
        if c.is_ascii_alphanumeric() || (i > 0 && "-.~".contains(c)) { c } else { '_' }
    };
    let stem: String = id.chars().enumerate().map(safe).take(LONGEST_STEM).collect();
    if stem == id { stem } else { format!("{stem}-{}", &sha256(id)[..8]) }
}

/// Gives polytopes of the same name different ids: `cube`, `cube~2`, and so on.
#[derive(Default)]
pub struct Ids(HashSet<String>);

impl Ids {
    pub fn assign(&mut self, profile: &mut Profile) {
        profile.id = profile.name.clone();
        // Some file systems ignore case.
        for copy in 2.. {
            if self.0.insert(profile.id.to_lowercase()) {
                break;
            }
            profile.id = format!("{}~{copy}", profile.name);
        }
    }
}
