//! Verifying files of either kind, and then the results folders that hold proofs.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use shadows_certificate::{Certificate, Checker, UpperBound, VerifyError};
use shadows_formats::{printable, read_text};
use shadows_monotone_path::Choices;

use super::audit::Audit;
use super::decided::{VerifiedProof, fingerprint};
use crate::certificates::Verified;
use crate::error::{Error, ErrorKind, OrFail, Result};
use crate::folder::names::{PROFILES, PROOFS};
use crate::input::shown;
use crate::settings::Budget;
use crate::{certificates, disk, workers};

/// One thing that has been checked.
#[derive(Debug)]
pub enum Checked {
    /// A lower bound.
    Certificate(Box<Verified>),
    /// An upper bound.
    Proof(VerifiedProof),
    /// A results folder with proofs.
    Folder(Audit),
}

/// How to verify.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct VerifyOptions {
    /// The work allowed for a hull, and for an upper bound. The arrival of a rule gets ten times that.
    pub budget: Budget,
    /// Whether the proof for a rule with legs is accepted only if that rule always ends at the optimum.
    pub arrival: bool,
}

/// Each of `paths` that is a file, and the certificates and proofs below each folder. To find none there is an error.
pub fn files_at(paths: &[PathBuf]) -> Vec<Result<PathBuf>> {
    certificates::listed(paths, |dir| disk::files_with_suffix(dir, "json"))
}

/// A notice if `dir` is the folder of a sweep or check that has no proofs, so that its verdicts get no audit.
pub fn lack_of_proofs(dir: &Path) -> Option<String> {
    (dir.join(PROFILES).is_file() && !dir.join(PROOFS).is_dir()).then(|| {
        let dir = printable(&shown(dir));
        format!("{dir} has no proofs, so no `holds` there is proved; --prove writes them")
    })
}

/// Verifies the certificates and proofs at `paths` in parallel, and hands the outcomes over in order until `deliver` fails.
///
/// Then comes the audit of each results folder among them, or below one, that has a folder of proofs.
pub fn verify_all<E>(
    paths: &[PathBuf],
    options: VerifyOptions,
    mut deliver: impl FnMut(Result<Checked>) -> Result<(), E>,
) -> Result<(), E> {
    let (files, mut proofs) = (files_at(paths), HashMap::new());
    let above = files.iter().flatten().filter_map(|file| file.parent()?.parent());
    let is_audited = |dir: &&Path| {
        paths.iter().any(|path| dir.starts_with(path))
            && dir.join(PROOFS).is_dir()
            && dir.join(PROFILES).is_file()
    };
    let folders = above.dedup().filter(is_audited).unique().map(PathBuf::from).collect_vec();
    let work = |file: Result<PathBuf>| file.and_then(|path| Ok((verify(&path, options)?, path)));
    workers::in_order(files.into_iter(), work, |outcome| {
        if let Ok((Checked::Proof(proof), path)) = &outcome {
            proofs.insert(path.clone(), proof.clone());
        }
        deliver(outcome.map(|(checked, _)| checked))
    })?;
    if options.arrival
        && !proofs.values().any(|proof| proof.measure.certified().is_some_and(|it| it.has_legs()))
    {
        let advice = "`sweep --prove` and `check --prove` write them";
        let text = format_args!(
            "--arrival has checked nothing: no proof for a rule with legs was decided; {advice}"
        );
        deliver(Err(Error::new(ErrorKind::Request, text)))?;
    }
    folders
        .iter()
        .try_for_each(|dir| deliver(Audit::of(dir, &proofs, options.budget).map(Checked::Folder)))
}

fn verify(path: &Path, options: VerifyOptions) -> Result<Checked> {
    verify_text(shown(path), &read_text(path)?, options)
}

/// Verifies the certificate or proof that `text` states. Messages call it `file`.
pub fn verify_text(file: String, text: &str, options: VerifyOptions) -> Result<Checked> {
    if !UpperBound::is_stated_by(text) {
        let certificate = Certificate::from_json(text).or_fail(ErrorKind::Input, &file)?;
        return certificates::decide(file, certificate).map(|it| Checked::Certificate(it.into()));
    }
    let proof = UpperBound::from_json(text).or_fail(ErrorKind::Input, &file)?;
    let arrival = options.arrival && proof.measure.has_legs();
    let decided = Checker::new(proof.points.clone(), options.budget.0).and_then(|checker| {
        checker.verify(&proof)?;
        if arrival { checker.check_arrival(proof.measure, proof.all_choices) } else { Ok(()) }
    });
    let verdict = match decided {
        Err(VerifyError::Rejected(fault)) => Err(fault),
        Err(error @ VerifyError::OverBudget) => {
            return Err(Error::new(
                ErrorKind::Input,
                format_args!("{file}: {error}; raise --budget"),
            ));
        }
        decided => Ok(decided.or_fail(ErrorKind::Input, &file)?),
    };
    Ok(Checked::Proof(VerifiedProof {
        measure: proof.measure.name().parse()?,
        choices: if proof.all_choices { Choices::All } else { Choices::First },
        at_most: proof.at_most,
        points: fingerprint(&proof.points),
        name: proof.name,
        arrival,
        file,
        verdict,
    }))
}
