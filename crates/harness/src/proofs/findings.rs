//! What the checker knows of one polytope, and the verdicts that follow from that alone.

use std::collections::BTreeMap;

use shadows_certificate::{Checker, Parameter, VerifyError};
use shadows_geometry::Int;
use shadows_monotone_path::Measure;

use crate::claim::{Claim, Facts, Parameters, Value, Verdict};
use crate::error::{Error, Result};
use crate::profile::{Judgement, Measured, Profile};

/// A measure lies between these.
#[derive(Clone, Copy, Default)]
pub struct Bounds {
    pub at_least: u128,
    pub at_most: Option<u128>,
}

pub struct Findings<'a> {
    checker: &'a Checker,
    profile: &'a Profile,
    bounds: BTreeMap<Measure, Bounds>,
}

/// How a verdict of the search fares with the checker.
pub enum Standing {
    /// The checker's verdict. It differs from the search's only if that was inconclusive.
    Decided(Verdict),
    /// Why the checker has none.
    Open(String),
}

/// The parameters of a claim, as the checker derives them.
struct Derived {
    dim: usize,
    values: Vec<(Parameter, Option<Int>)>,
}

impl Parameters for Derived {
    fn dim(&self) -> usize {
        self.dim
    }

    fn value(&self, (_, parameter, _): &crate::claim::Parameter) -> Option<Int> {
        self.values.iter().find(|(known, _)| known == parameter)?.1.clone()
    }
}

impl<'a> Findings<'a> {
    /// Verifies the profile's witnesses, and adds them to the `bounds` that proofs have given.
    /// It is an internal failure if a value of the search lies outside.
    pub fn new(
        checker: &'a Checker,
        profile: &'a Profile,
        mut bounds: BTreeMap<Measure, Bounds>,
    ) -> Result<Self> {
        for (&measure, measured @ &Measured { value, .. }) in &profile.measures {
            let Some(certificate) = profile.certificate(measure) else { continue };
            let Bounds { at_least, at_most } = bounds.entry(measure).or_default();
            match certificate.verify() {
                Ok(proof) => *at_least = (proof.length as u128).max(*at_least),
                Err(VerifyError::Rejected(fault)) => {
                    return Err(Error::internal(format!(
                        "the witness of {measure} is rejected: {fault}"
                    )));
                }
                Err(_) => {}
            }
            let found = if measured.upper_bound().is_some_and(|most| most < *at_least) {
                format!("at least {at_least}")
            } else if let Some(at_most) = at_most.filter(|&at_most| at_most < value.max(*at_least))
            {
                format!("at most {at_most}")
            } else {
                continue;
            };
            return Err(Error::internal(format!(
                "the search gives {value} for {measure}, and the checker {found}"
            )));
        }
        Ok(Self { checker, profile, bounds })
    }

    /// The measures of length that the search calls exact, and whether both bounds confirm that.
    pub fn exact_values(&self) -> impl Iterator<Item = (Measure, bool)> {
        let exact = self
            .profile
            .measures
            .iter()
            .filter(|(measure, it)| it.exact && measure.certified().is_some());
        exact.map(|(&measure, it)| {
            let Bounds { at_least, at_most } = self.bounds_on(measure);
            (measure, at_least == it.value && at_most == Some(it.value))
        })
    }

    fn bounds_on(&self, measure: Measure) -> Bounds {
        self.bounds.get(&measure).copied().unwrap_or_default()
    }

    /// Judges `claim` again. It is an internal failure if that contradicts what the search has `judged`.
    pub fn judge(&self, claim: &Claim, judged: &Judgement) -> Result<Standing> {
        let derived = match self.derive(claim) {
            Ok(derived) => derived,
            Err(error) => return Ok(Standing::Open(format!("its parameters are {error}"))),
        };
        let k = derived
            .values
            .iter()
            .find(|(it, _)| *it == Parameter::Width)
            .and_then(|it| it.1.as_ref());
        let measures = |measure: Measure| {
            let Bounds { at_least, at_most } = self.bounds_on(measure);
            let applies = measure != Measure::HalfIntegral || k <= Some(&Int::from(2));
            applies.then(|| Value::between(at_least, at_most))
        };
        let decision = claim.decide(Facts { polytope: &derived, measures: &measures })?;
        let (id, verdict) = (&claim.id, decision.verdict);
        if verdict == Verdict::Inconclusive {
            return Ok(Standing::Open(self.lack(claim)));
        }
        if ![verdict, Verdict::Inconclusive].contains(&judged.verdict) {
            let stated = judged.verdict;
            return Err(Error::internal(format!(
                "`{id}` is stated as `{stated}`, and the checker finds `{verdict}`"
            )));
        }
        // A bound that involves a measure depends on how well each side knows that.
        if let (Some((_, bound)), Some(stated)) = (decision.bound, &judged.bound)
            && claim.is_upper_bound()
            && claim.mentions().1.is_empty()
            && stated.0 != bound.clone().into()
        {
            return Err(Error::internal(format!(
                "the bound of `{id}` is stated as {stated}, and the checker finds {bound}"
            )));
        }
        Ok(Standing::Decided(verdict))
    }

    fn derive(&self, claim: &Claim) -> Result<Derived, VerifyError> {
        let dim = self.checker.parameter(Parameter::Dim)?.and_then(|d| d.try_into().ok());
        let wanted = claim.parameters().chain([Parameter::Width]);
        let values = wanted
            .map(|it| Ok((it, self.checker.parameter(it)?)))
            .collect::<Result<_, VerifyError>>()?;
        Ok(Derived { dim: dim.ok_or(VerifyError::Unconfirmed)?, values })
    }

    /// What is missing to decide `claim`.
    fn lack(&self, claim: &Claim) -> String {
        let lack = |measure: Measure| match self.bounds_on(measure) {
            _ if measure.certified().is_none() => {
                Some(format!("the checker does not count {measure}"))
            }
            Bounds { at_most: None, .. } => Some(format!("{measure} has no accepted proof")),
            Bounds { at_least, at_most: Some(at_most) } => (at_least < at_most).then(|| {
                format!("{measure} is only proved to lie between {at_least} and {at_most}")
            }),
        };
        claim.measures().filter_map(lack).collect::<Vec<_>>().join(", and ")
    }
}
