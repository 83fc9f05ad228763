//! Making the proofs for a polytope. The checker has accepted each one that comes out.

use std::collections::BTreeMap;
use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;
use shadows_certificate::{Checker, UpperBound, VerifyError};
use shadows_formats::limits::FILE_BYTES;
use shadows_formats::printable;
use shadows_geometry::{Description, Polytope};
use shadows_monotone_path::{Choices, Measure, NoTrees, monotone_trees};

use super::findings::{Bounds, Findings, Standing};
use crate::claim::{Claim, Relation, Verdict};
use crate::disk::{self, AtomicFile};
use crate::error::{At, Error, ErrorKind, OrFail, Result};
use crate::folder::names::PROOFS;
use crate::profile::{Profile, rational_points};
use crate::results::{Results, witnesses};
use crate::settings::Budget;
use crate::sink::{Event, Sink};
use crate::text::counted;
use crate::{input, workers};

/// What [`prove`] has written.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Proofs {
    /// The number of files.
    pub written: usize,
    /// Their size.
    pub bytes: usize,
    /// The number of measures that got none. The sink has heard why.
    pub missing: usize,
    /// How many of those have an exact value that the checker contradicts.
    pub contradicted: usize,
}

impl Proofs {
    /// A sentence on them, for the folder `dir`.
    pub fn remark(&self, dir: &Path) -> String {
        let (dir, written) =
            (printable(&dir.display().to_string()), counted(self.written, "proof"));
        let missing = (self.missing > 0)
            .then(|| format!(", and none for {}", counted(self.missing, "measure")));
        let (bytes, missing) = (counted(self.bytes, "byte"), missing.unwrap_or_default());
        format!("Wrote {written} in {bytes}{missing}; `shadows verify {dir}` checks the verdicts.")
    }
}

/// Writes a proof for each measure of length of each polytope into the finished folder of a sweep or check.
///
/// It is for the exact value or, failing that, for the least bound of a claim that the checker accepts. An
/// exact value that the checker contradicts goes to the sink as a failure, and the others are still proved.
pub fn prove(dir: &Path, sink: &dyn Sink) -> Result<Proofs> {
    let results = Results::open(dir)?;
    let (claims, budget) =
        (results.experiment.study.all_claims()?, results.experiment.study.budget);
    // Even if it stays empty, it makes `verify` name what is not proved.
    let folder = dir.join(PROOFS);
    std::fs::create_dir_all(&folder).writing(&folder)?;
    sink.event(Event::Began {
        unit: "proved polytope",
        total: Some(results.summary.polytopes as u64),
    });
    let work = |profile: Result<Profile>| -> Result<_> {
        let profile = sink.go_on().and(profile)?;
        let prover = Prover::new(&profile, &claims, budget, None);
        let file = |measure| (measure, prover.proof(measure).and_then(as_text));
        let files: Vec<_> =
            lengths(&profile).collect_vec().into_par_iter().with_max_len(1).map(file).collect();
        drop(prover);
        Ok((profile, files))
    };
    let (mut proofs, mut done) = (Proofs::default(), 0);
    workers::in_order(results.profiles()?, work, |made| {
        let (profile, files) = made?;
        let mut ready = Vec::new();
        for (measure, text) in files {
            let path = dir.join(witnesses::proof_path(&profile.id, measure));
            match text.at(format_args!("{} gets no proof for {measure}", profile.id)) {
                Ok(text) => {
                    (proofs.written, proofs.bytes) =
                        (proofs.written + 1, proofs.bytes + text.len());
                    ready.push(AtomicFile::holding(&path, text));
                    continue;
                }
                Err(error) if error.kind() == ErrorKind::Internal => {
                    proofs.contradicted += 1;
                    sink.event(Event::Failed(&error.about(&profile).store_evidence(dir)));
                }
                Err(error) => sink.notice(error),
            }
            proofs.missing += 1;
            disk::remove(&path)?;
        }
        done += 1;
        sink.event(Event::Advanced(done));
        disk::commit_all(ready)
    })?;
    disk::remove_partial_files(&folder).map(|()| proofs)
}

/// Whether the checker confirms every exact length and every verdict of a profile. It is an internal failure if it contradicts one.
pub(crate) fn confirm(
    polytope: &Polytope,
    profile: &Profile,
    claims: &[Claim],
    budget: Budget,
) -> Result<bool> {
    let prover = Prover::new(profile, claims, budget, Some(polytope));
    let Ok(checker) = &prover.checker else { return Ok(false) };
    let confirmed =
        || {
            let mut bounds = BTreeMap::new();
            for measure in lengths(profile) {
                match prover.proof(measure) {
                    Ok(proof) => drop(bounds.insert(
                        measure,
                        Bounds { at_least: 0, at_most: Some(proof.at_most as u128) },
                    )),
                    Err(error) if error.kind() == ErrorKind::Internal => return Err(error),
                    Err(_) => {}
                }
            }
            let findings = Findings::new(checker, profile, bounds)?;
            let mut is_whole = findings.exact_values().all(|(_, is_proved)| is_proved);
            for (claim, judged) in claims.iter().zip(&profile.claims) {
                let is_decided = matches!(findings.judge(claim, judged)?, Standing::Decided(_));
                is_whole &= is_decided || judged.verdict == Verdict::Inconclusive;
            }
            Ok(is_whole)
        };
    confirmed().at(&profile.id).map_err(|error| error.about(profile))
}

fn lengths(profile: &Profile) -> impl Iterator<Item = Measure> {
    profile.measures.keys().copied().filter(|measure| measure.certified().is_some())
}

fn as_text(proof: UpperBound) -> Result<String> {
    let text = Some(proof.to_json()).filter(|text| text.len() <= FILE_BYTES);
    text.ok_or_else(|| no_proof("it is too large to be read back"))
}

fn no_proof(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Request, cause)
}

struct Prover<'a> {
    profile: &'a Profile,
    claims: &'a [Claim],
    budget: Budget,
    /// The search's own, if it is at hand.
    polytope: Option<&'a Polytope>,
    checker: Result<Checker, VerifyError>,
}

/// Why a bound has no proof.
enum Failure {
    False(String),
    Undecided(String),
}

impl<'a> Prover<'a> {
    fn new(
        profile: &'a Profile,
        claims: &'a [Claim],
        budget: Budget,
        polytope: Option<&'a Polytope>,
    ) -> Self {
        let budget = budget.for_checker();
        let checker = Checker::new(rational_points(&profile.points), budget.0);
        Self { profile, claims, budget, polytope, checker }
    }

    /// The proof of the least bound that is worth having and that the checker accepts.
    fn proof(&self, measure: Measure) -> Result<UpperBound> {
        let measured = &self.profile.measures[&measure];
        let judgements = self.claims.iter().zip(&self.profile.claims);
        let needed = judgements
            .filter(|(claim, it)| claim.measure == measure && it.relation == Relation::AtMost);
        let needed = needed.filter_map(|(_, it)| u128::try_from(it.bound.as_ref()?.0.numer()).ok());
        let bounds = needed
            .filter(|&bound| bound >= measured.value)
            .chain(measured.exact.then_some(measured.value));
        let shown = measured.upper_bound();
        let mut cause = "its value is not exact, and no claim needs a bound".to_owned();
        for at_most in
            bounds.map(|bound| usize::try_from(bound).unwrap_or(usize::MAX)).sorted().dedup()
        {
            match self.attempt(measure, at_most)? {
                Ok(proof) => return Ok(proof),
                Err(Failure::False(why)) if shown.is_some_and(|it| it <= at_most as u128) => {
                    let how = if measured.exact { "exactly" } else { "at most" };
                    let shown = shown.unwrap_or_default();
                    return Err(Error::internal(format!(
                        "the search gives {how} {shown}, but {why}"
                    )));
                }
                Err(Failure::False(why) | Failure::Undecided(why)) => {
                    cause = format!("at most {at_most}: {why}")
                }
            }
        }
        Err(no_proof(cause))
    }

    fn attempt(&self, measure: Measure, at_most: usize) -> Result<Result<UpperBound, Failure>> {
        let Self { profile, budget, .. } = *self;
        let certified = measure.certified().ok_or_else(|| no_proof("it is no length"))?;
        let mut proof =
            UpperBound::new(&profile.id, certified, at_most, rational_points(&profile.points));
        proof.all_choices = profile.measures[&measure].choices == Some(Choices::All);
        if measure == Measure::MonotoneDiameter {
            let rebuilt;
            let polytope = match self.polytope {
                Some(polytope) => polytope,
                None => {
                    rebuilt = input::hull(&Description::from_points(proof.points.clone()), budget)?;
                    input::check_room(&rebuilt)?;
                    &rebuilt
                }
            };
            match monotone_trees(polytope, at_most, budget.0) {
                Ok(hints) => proof.hints = Some(hints),
                Err(why @ NoTrees::Exceeded(_)) => return Ok(Err(Failure::False(why.to_string()))),
                Err(why) => return Ok(Err(Failure::Undecided(why.to_string()))),
            }
        }
        Ok(match self.checker.as_ref().map_err(Clone::clone).and_then(|it| it.verify(&proof)) {
            Ok(()) => Ok(proof),
            Err(VerifyError::Rejected(fault)) => Err(Failure::False(fault.to_string())),
            Err(error) => Err(Failure::Undecided(error.to_string())),
        })
    }
}

impl Budget {
    /// A small budget is meant for the searches, so the checker gets at least the default.
    pub(crate) fn for_checker(self) -> Self {
        Self(self.0.max(Self::default().0))
    }
}

impl Error {
    /// Keeps the polytope and its witnesses as the evidence of an internal failure.
    fn about(self, profile: &Profile) -> Self {
        let Profile { schema, name, points, measures, .. } = profile;
        self.with_evidence(serde_json::json!({"schema": schema, "name": name, "points": points, "measures": measures}))
    }
}
