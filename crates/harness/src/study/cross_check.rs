//! Checks of one computation by another.

use std::collections::BTreeMap;

use itertools::Itertools;
use shadows_certificate::VerifyError;
use shadows_monotone_path::Measure::{
    self, Diameter, GreatestImprovement, Greedy, HalfIntegral, Height, LatticeShadow, Level,
    LexStart, MonotoneDiameter, Orientations, SteepestEdge, SteepestEdgeL1,
};

use crate::claim::Claim;
use crate::error::{Error, Result};
use crate::profile::{Measured, Profile};

/// In each pair, the first length is at most the second. That of the orientations is their longest distance.
const AT_MOST: [(Measure, Measure); 18] = [
    (Orientations, MonotoneDiameter),
    (MonotoneDiameter, Orientations),
    (Diameter, MonotoneDiameter),
    (MonotoneDiameter, LatticeShadow),
    (MonotoneDiameter, Level),
    (MonotoneDiameter, HalfIntegral),
    (MonotoneDiameter, Greedy),
    (MonotoneDiameter, SteepestEdge),
    (MonotoneDiameter, SteepestEdgeL1),
    (MonotoneDiameter, Height),
    (GreatestImprovement, Greedy),
    (LatticeShadow, Height),
    (Level, Height),
    (LexStart, Height),
    (HalfIntegral, Height),
    (Greedy, Height),
    (SteepestEdge, Height),
    (SteepestEdgeL1, Height),
];

/// Independent searches must agree: a lower bound from one may not pass an upper bound from another.
pub fn cross_check(measures: &BTreeMap<Measure, Measured>) -> Result<()> {
    let length = |measure| {
        let Measured { value, exact, at_most, histogram, .. } = measures.get(&measure)?;
        let longest = histogram.as_ref().map(|counts| counts.keys().max().copied().unwrap_or(0));
        let low = longest.map_or(*value, |distance| distance as u128);
        Some((low, if *exact { Some(low) } else { *at_most }))
    };
    for (small, large) in AT_MOST.into_iter().chain(measures.keys().map(|&it| (it, it))) {
        if let (Some((low, _)), Some((_, Some(high)))) = (length(small), length(large))
            && low > high
        {
            let cause =
                format!("{small} has a path of {low} steps, but {large} allows only {high}");
            return Err(Error::internal(cause));
        }
    }
    Ok(())
}

/// A counterexample is news, so the independent checker sees it before the user does.
pub fn confirm_counterexamples(claims: &[Claim], profile: &Profile) -> Result<()> {
    let broken =
        claims.iter().zip(&profile.claims).filter(|(_, it)| it.verdict.is_counterexample());
    for measure in broken.map(|(claim, _)| claim.measure).unique() {
        let verdict = profile.certificate(measure).map(|certificate| certificate.verify());
        if let Some(Err(VerifyError::Rejected(fault))) = verdict {
            return Err(Error::internal(format!("the witness of {measure} is rejected: {fault}")));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;
    use crate::error::ErrorKind;

    fn agree(lengths: [(Measure, usize, bool); 2]) -> bool {
        let measured = |(measure, length, exact): (Measure, usize, bool)| {
            let histogram = (measure == Orientations).then(|| [(1, 90), (length, 9)].into());
            let value = if measure == Orientations { 99 } else { length as u128 };
            (
                measure,
                Measured { value, exact, at_most: None, choices: None, witness: None, histogram },
            )
        };
        let checked = cross_check(&lengths.map(measured).into());
        checked.inspect_err(|error| assert_eq!(error.kind(), ErrorKind::Internal)).is_ok()
    }

    #[test]
    fn a_path_may_not_be_longer_than_an_exact_value_that_bounds_it() {
        let above = [Orientations, LatticeShadow, Level, HalfIntegral, Greedy, Height]
            .map(|it| (MonotoneDiameter, it));
        let below = [Orientations, Diameter].map(|it| (it, MonotoneDiameter));
        for (small, large) in above.into_iter().chain(below) {
            assert!(agree([(small, 4, true), (large, 4, true)]), "{small}, {large}");
            assert!(agree([(small, 5, false), (large, 4, false)]), "{small}, {large}");
            assert!(!agree([(small, 5, false), (large, 4, true)]), "{small}, {large}");
        }
    }

    #[test]
    fn a_counterexample_along_a_diagonal_is_caught() {
        let confirm = |path| {
            let profile = json!({
                "schema": 1, "name": "", "id": "", "family": "", "dim": 2, "ambient_dim": 2, "k": 1,
                "vertices": 4, "edges": 4, "facets": 4, "levels": 2, "norm": 1, "sparsity": 1,
                "measures": {"diameter": {"value": 1, "exact": true, "witness": {"objective": [], "path": path}}},
                "claims": [{"claim": "", "verdict": "violated"}],
                "points": [[0, 0], [0, 1], [1, 0], [1, 1]],
            });
            let profile = serde_json::from_str(&profile.to_string()).unwrap();
            confirm_counterexamples(&["diameter <= 0".parse().unwrap()], &profile)
        };
        confirm([[0, 0], [0, 1]]).unwrap();
        assert_eq!(confirm([[0, 0], [1, 1]]).unwrap_err().kind(), ErrorKind::Internal);
    }
}
