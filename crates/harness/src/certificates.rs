//! Certificate files.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use shadows_certificate::{Certificate, Fault, Proof, VerifyError};
use shadows_formats::read_text;
use shadows_monotone_path::{Choices, Measure};

use crate::error::{ErrorKind, OrFail, Result, ensure};
use crate::folder::names::{PROFILES, PROOFS};
use crate::input::shown;
use crate::results::witnesses;
use crate::{disk, text, workers};

/// A certificate whose claim has been decided.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verified {
    /// What messages call its file.
    pub file: String,
    /// The certificate.
    pub certificate: Certificate,
    /// What it proves, or why it is rejected.
    pub verdict: Result<Proof, Fault>,
}

/// The `.json` files below `dir`, in the order of their names. Hidden entries and links to folders
/// are passed over, and so are the proofs of a results folder.
pub fn below(dir: &Path) -> Result<Vec<PathBuf>> {
    let holds_proofs = |dir: &Path| dir.ends_with(PROOFS) && dir.with_file_name(PROFILES).is_file();
    let mut files = disk::files_with_suffix(dir, "json")?;
    files.retain(|file| !file.parent().is_some_and(holds_proofs));
    Ok(files)
}

/// Each of `paths` that is a file, and the certificates below each folder. To find none there is an error.
pub fn at(paths: &[PathBuf]) -> Vec<Result<PathBuf>> {
    listed(paths, below)
}

pub(crate) fn listed(
    paths: &[PathBuf],
    below: fn(&Path) -> Result<Vec<PathBuf>>,
) -> Vec<Result<PathBuf>> {
    let files = |path: &PathBuf| {
        if path == Path::new("-") || !path.is_dir() {
            return Ok(vec![path.clone()]);
        }
        let files = below(path)?;
        ensure!(!files.is_empty(), Input, "{} holds no .json file", path.display());
        Ok(files)
    };
    paths.iter().map(files).flatten_ok().collect()
}

/// The certificate of a measure on the polytope `id`, if the results folder `dir` has one.
pub fn in_folder(dir: &Path, id: &str, measure: Measure) -> Option<PathBuf> {
    Some(dir.join(witnesses::stored_path(dir, id, measure))).filter(|path| path.exists())
}

/// Reads a certificate, without verifying it. The path `-` is standard input.
pub fn read(path: &Path) -> Result<Certificate> {
    Certificate::from_json(&read_text(path)?).or_fail(ErrorKind::Input, shown(path))
}

/// Reads a certificate and decides its claim.
pub fn verify(path: &Path) -> Result<Verified> {
    decide(shown(path), read(path)?)
}

pub(crate) fn decide(file: String, certificate: Certificate) -> Result<Verified> {
    let verdict = match certificate.verify() {
        Err(VerifyError::Rejected(fault)) => Err(fault),
        decided => Ok(decided.or_fail(ErrorKind::Input, &file)?),
    };
    Ok(Verified { file, certificate, verdict })
}

/// Verifies `files` in parallel, and hands the outcomes over in order until `deliver` fails.
pub fn verify_all<E>(
    files: Vec<Result<PathBuf>>,
    deliver: impl FnMut(Result<Verified>) -> Result<(), E>,
) -> Result<(), E> {
    workers::in_order(files.into_iter(), |file| verify(&file?), deliver)
}

/// The measure that a certificate bounds from below, unless that is a rule of the user's.
pub fn measure_of(certificate: &Certificate) -> Option<Measure> {
    Measure::EVERY.iter().copied().find(|measure| measure.certified() == Some(certificate.measure))
}

/// What follows its length for a reader: which kind of worst case that bounds.
pub fn qualification(certificate: &Certificate) -> String {
    let choices =
        if certificate.setting.is_of_all_choices() { Choices::All } else { Choices::First };
    measure_of(certificate).map(|measure| text::qualification(measure, choices)).unwrap_or_default()
}

impl Verified {
    /// What it proves. A rejection is an error.
    pub(crate) fn proof(&self) -> Result<&Proof> {
        self.verdict.as_ref().or_fail(ErrorKind::Input, &self.file)
    }
}
