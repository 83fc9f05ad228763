//! Whether the proofs and the witnesses of a results folder prove its table of claims.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use shadows_certificate::{Checker, Fault, VerifyError};
use shadows_geometry::Int;
use shadows_monotone_path::{Choices, Measure};

use super::decided::{VerifiedProof, fingerprint};
use super::findings::{Bounds, Findings, Standing};
use crate::claim::{Claim, Verdict};
use crate::error::ErrorKind::Damaged;
use crate::error::{At, Error, OrFail, Result, ensure};
use crate::exact::Exact;
use crate::folder::names::{CLAIMS, PROFILES};
use crate::profile::{Judgement, Profile, rational_points};
use crate::results::{Results, cell_of_name, witnesses};
use crate::settings::Budget;
use crate::workers;

/// What the checker makes of a results folder.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Audit {
    /// The folder.
    pub dir: PathBuf,
    /// For each claim, its id, how often `claims.csv` says that it holds, and how many of those are proved.
    pub claims: Vec<(String, usize, usize)>,
    /// The number of lengths that are stated as exact, and how many of those have both bounds.
    pub exact: (usize, usize),
    /// The verdicts and the exact values that are not proved.
    pub unproved: Vec<Unproved>,
    /// The number of verdicts `inconclusive` where the proofs show that the claim holds.
    pub settled: usize,
    /// What the checker contradicts. Each is an internal failure.
    pub contradictions: Vec<Error>,
}

/// A statement of a results folder that the checker neither proves nor contradicts.
#[derive(Debug, Serialize)]
#[non_exhaustive]
pub struct Unproved {
    /// The polytope.
    pub id: String,
    /// The claim, unless this is about an exact value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub claim: Option<String>,
    /// What is missing.
    pub reason: String,
}

/// A line of `claims.csv`.
#[derive(Deserialize)]
struct Row {
    id: String,
    claim: String,
    bound: String,
    measured: String,
    exact: Option<bool>,
    verdict: Verdict,
}

impl Audit {
    /// The number of verdicts `holds`, and how many of those are proved.
    pub fn holds(&self) -> (usize, usize) {
        self.claims.iter().fold((0, 0), |sum, (_, holds, proved)| (sum.0 + holds, sum.1 + proved))
    }

    /// Whether every verdict but `inconclusive` is proved.
    pub fn is_complete(&self) -> bool {
        self.contradictions.is_empty() && self.unproved.iter().all(|it| it.claim.is_none())
    }

    /// `proofs` has the files that the checker has decided.
    pub(super) fn of(
        dir: &Path,
        proofs: &HashMap<PathBuf, VerifiedProof>,
        budget: Budget,
    ) -> Result<Self> {
        let results = Results::open(dir)?;
        let (claims, table) = (results.experiment.study.all_claims()?, dir.join(CLAIMS));
        let mut rows = csv::Reader::from_path(&table).reading(&table)?.into_deserialize::<Row>();
        let mut line = 1;
        let stated = results.profiles()?.map(|profile| {
            let mut profile = profile?;
            for judged in &mut profile.claims {
                line += 1;
                let row = rows.next().or_fail(Damaged, "the table ends too soon");
                let read = row.and_then(|row| row.or_fail(Damaged, "cannot read it"));
                let taken = read.and_then(|row| row.replace(&profile.id, judged));
                taken.at(format_args!("{}, line {line}", table.display()))?;
            }
            Ok(profile)
        });
        let auditor = Auditor {
            dir,
            claims: &claims,
            choices: results.experiment.study.choices,
            proofs,
            budget,
        };
        let mut audit = auditor.blank();
        workers::in_order(
            stated,
            |profile: Result<Profile>| auditor.polytope(&profile?),
            |part| part.map(|part| audit.absorb(part)),
        )?;
        let place = format_args!("{}, line {}", table.display(), line + 1);
        ensure!(rows.next().is_none(), Damaged, "{place}: {PROFILES} has no such polytope");
        Ok(audit)
    }

    fn absorb(&mut self, part: Self) {
        for (sum, (_, holds, proved)) in self.claims.iter_mut().zip(part.claims) {
            (sum.1, sum.2) = (sum.1 + holds, sum.2 + proved);
        }
        self.exact = (self.exact.0 + part.exact.0, self.exact.1 + part.exact.1);
        self.settled += part.settled;
        self.unproved.extend(part.unproved);
        self.contradictions.extend(part.contradictions);
    }
}

impl Row {
    /// Puts what the table states in the place of what the profile does, since readers quote the table.
    fn replace(self, id: &str, judged: &mut Judgement) -> Result<()> {
        let (claim, fits) = (
            &judged.claim,
            self.id == cell_of_name(id) && self.claim == cell_of_name(&judged.claim),
        );
        ensure!(fits, Damaged, "{PROFILES} has `{claim}` on {id} in this place");
        let number = |cell: &str| {
            (!cell.is_empty())
                .then(|| cell.parse().or_fail(Damaged, "a number is malformed"))
                .transpose()
        };
        let (measured, bound) = (number(&self.measured)?, number(&self.bound)?);
        let agrees = measured == judged.measured.map(|it| Int::from(it).into())
            && self.exact == judged.exact;
        ensure!(agrees, Damaged, "{PROFILES} has another value for `{claim}` on {id}");
        (judged.bound, judged.verdict) = (bound.map(Exact), self.verdict);
        Ok(())
    }
}

struct Auditor<'a> {
    dir: &'a Path,
    claims: &'a [Claim],
    choices: Choices,
    proofs: &'a HashMap<PathBuf, VerifiedProof>,
    budget: Budget,
}

impl Auditor<'_> {
    fn blank(&self) -> Audit {
        let claims = self.claims.iter().map(|claim| (claim.id.clone(), 0, 0)).collect();
        Audit { dir: self.dir.into(), claims, ..Audit::default() }
    }

    fn polytope(&self, profile: &Profile) -> Result<Audit> {
        let (mut audit, points) = (self.blank(), rational_points(&profile.points));
        let place = format!("{}: {}", self.dir.display(), profile.id);
        let unproved = |claim: Option<&Claim>, reason| Unproved {
            id: profile.id.clone(),
            claim: claim.map(|it| it.id.clone()),
            reason,
        };
        for (sum, judged) in audit.claims.iter_mut().zip(&profile.claims) {
            sum.1 = usize::from(judged.verdict == Verdict::Holds);
        }
        let bounds = self.bounds(profile, &fingerprint(&points)).at(&place)?;
        let checker = match Checker::new(points, self.budget.0) {
            Err(limit @ (VerifyError::OverBudget | VerifyError::OverMemory)) => {
                let open = self
                    .claims
                    .iter()
                    .map(|claim| unproved(Some(claim), format!("its points are {limit}")));
                audit.exact.0 =
                    profile.measures.values().filter(|it| it.exact && it.witness.is_some()).count();
                return Ok(Audit { unproved: open.collect(), ..audit });
            }
            checker => checker.or_fail(Damaged, &place)?,
        };
        let findings = match Findings::new(&checker, profile, bounds).at(&place) {
            Ok(findings) => findings,
            Err(error) => return Ok(Audit { contradictions: vec![error], ..audit }),
        };
        for (measure, is_proved) in findings.exact_values() {
            audit.exact = (audit.exact.0 + 1, audit.exact.1 + usize::from(is_proved));
            let reason = || format!("{measure} is exactly {}", profile.measures[&measure].value);
            audit.unproved.extend((!is_proved).then(|| unproved(None, reason())));
        }
        for ((claim, judged), sum) in self.claims.iter().zip(&profile.claims).zip(&mut audit.claims)
        {
            let measured = profile.measures.get(&claim.measure).map(|it| (it.value, it.exact));
            let is_quoted = judged.measured.zip(judged.exact).is_none_or(|it| Some(it) == measured);
            ensure!(
                is_quoted,
                Damaged,
                "{place}: `{}` has another value than its measure",
                claim.id
            );
            match (findings.judge(claim, judged).at(&place), judged.verdict) {
                (Ok(Standing::Decided(Verdict::Holds)), Verdict::Holds) => sum.2 = 1,
                (Ok(Standing::Decided(Verdict::Holds)), _) => audit.settled += 1,
                (Ok(Standing::Decided(_)), _) | (Ok(Standing::Open(_)), Verdict::Inconclusive) => {}
                (Ok(Standing::Open(reason)), _) => {
                    audit.unproved.push(unproved(Some(claim), reason))
                }
                (Err(error), _) => audit.contradictions.push(error),
            }
        }
        Ok(audit)
    }

    /// What the proofs of this polytope show. One about other points, another measure or other choices shows nothing.
    fn bounds(&self, profile: &Profile, points: &str) -> Result<BTreeMap<Measure, Bounds>> {
        let mut bounds = BTreeMap::new();
        for (&measure, measured) in &profile.measures {
            let choices = measure.under(self.choices).choices().unwrap_or_default();
            let agrees = measured.choices.unwrap_or_default() == choices;
            ensure!(
                agrees,
                Damaged,
                "{measure} was measured under other choices than the experiment's"
            );
            let is_about_it = |proof: &&VerifiedProof| {
                (proof.measure, proof.choices, proof.points.as_str()) == (measure, choices, points)
            };
            let path = self.dir.join(witnesses::proof_path(&profile.id, measure));
            let Some(proof) = self.proofs.get(&path).filter(is_about_it) else { continue };
            let at_most = proof.at_most as u128;
            bounds.extend(match proof.verdict {
                Ok(()) => Some((measure, Bounds { at_least: 0, at_most: Some(at_most) })),
                Err(Fault::Exceeded(_)) => {
                    Some((measure, Bounds { at_least: at_most + 1, at_most: None }))
                }
                Err(_) => None,
            });
        }
        Ok(bounds)
    }
}
