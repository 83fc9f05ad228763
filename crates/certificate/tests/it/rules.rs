//! For each rule, a worked walk, and monotone walks that are not the rule's.

use shadows_certificate::Measure::*;
use shadows_certificate::{Certificate, Fault, Measure};

use crate::{OCTAGON, around, certificate, fault};

const RIGHT: [usize; 5] = [0, 1, 2, 3, 4];
const LEFT: [usize; 5] = [0, 7, 6, 5, 4];

fn walk(measure: Measure, objective: [i64; 2], corners: &[usize]) -> Certificate {
    certificate(measure, &OCTAGON, &objective, &around(corners))
}

#[track_caller]
fn assert_fault(certificate: &Certificate, message: &str) {
    assert_eq!(fault(certificate).to_string(), message);
}

#[test]
fn lattice_shadow() {
    // w = (1, 2) gives the slopes 1 to the right and 2 to the left.
    assert!(walk(LatticeShadow, [1, 3], &LEFT).verify().is_ok());
    assert_fault(
        &walk(LatticeShadow, [1, 3], &RIGHT),
        "step 1 breaks the rule, which goes to (0, 1)",
    );
}

#[test]
fn level() {
    // The first normal is (−1, −1), so the first leg runs along that facet.
    assert!(walk(Level, [1, 3], &LEFT).verify().is_ok());
    assert_fault(&walk(Level, [1, 3], &RIGHT), "step 1 breaks the rule, which goes to (0, 1)");
}

#[test]
fn lex_start() {
    assert!(walk(LexStart, [1, 3], &RIGHT).with_sigma(vec![-2, -1]).verify().is_ok());
    let left = walk(LexStart, [1, 3], &LEFT);
    assert_fault(
        &left.clone().with_sigma(vec![-2, -1]),
        "step 1 breaks the rule, which goes to (2, 0)",
    );
    assert!(matches!(fault(&left.with_sigma(vec![-1, -2])), Fault::Hypothesis(_)));
}

#[test]
fn greatest_improvement() {
    let greedy = |c, corners| walk(GreatestImprovement, c, corners).with_sigma(vec![2, 1]);
    assert!(greedy([1, 7], &LEFT).verify().is_ok());
    assert_fault(&greedy([1, 7], &RIGHT), "step 1 breaks the rule, which goes to (0, 1)");
    assert!(matches!(fault(&greedy([1, 6], &LEFT)), Fault::Hypothesis(_)));
}

#[test]
fn nearest_lex() {
    // (1, 1) is the only vertex that no σ maximises.
    let hull = [[0, 3], [1, 1], [3, 0], [4, 4]];
    let nearest = certificate(NearestLex, &hull, &[-9, 1], &[[1, 1], [0, 3]]);
    assert!(nearest.with_sigma(vec![-1, 2]).verify().is_ok());
    let far = certificate(NearestLex, &hull, &[9, 1], &hull[1..]).with_sigma(vec![1, 2]);
    assert!(matches!(fault(&far), Fault::NearerSigma { length: 1, .. }));
}

#[test]
fn two_phase() {
    // The start is at the bottom already, and then x is pushed down, where it cannot move.
    assert!(walk(TwoPhase, [1, 3], &RIGHT).verify().is_ok());
    assert_fault(&walk(TwoPhase, [1, 3], &LEFT), "step 1 breaks the rule, which goes to (2, 0)");
    let detour = walk(TwoPhase, [1, 3], &[4, 3, 4]);
    assert_fault(&detour, "step 1 breaks the rule, which has stopped");

    // Phase 1 leaves the optimum.
    let hull = [[0, 3], [1, 1], [3, 0], [4, 4]];
    let walk = |path| certificate(TwoPhase, &hull, &[-1, -1], path);
    assert!(walk(&[[1, 1], [0, 3], [1, 1]]).verify().is_ok());
    let demand =
        "step 1 breaks the rule, which lowers coordinate 1 and keeps those chosen before it";
    assert_fault(&walk(&[[1, 1]]), demand);
    assert_fault(&walk(&[[1, 1], [3, 0], [1, 1]]), demand);
}

#[test]
fn half_integral() {
    let hull = [[0, 1], [0, 2], [2, 2], [1, 0]];
    let walk = |path| certificate(HalfIntegral, &hull, &[3, 2], path);
    assert!(walk(&[[0, 1], [0, 2], [2, 2]]).verify().is_ok());
    assert!(matches!(fault(&walk(&[[0, 1], [1, 0], [2, 2]])), Fault::BreaksRule { step: 1, .. }));
    let wide = certificate(HalfIntegral, &OCTAGON, &[1, 3], &around(&LEFT));
    assert_fault(&wide, "the rule does not apply: k = 3 is above 2");
}

#[test]
fn ties_may_be_broken_by_any_perturbation() {
    // With c = w all slopes tie. Either way round is the walk of some objective nearby.
    for corners in [LEFT, RIGHT] {
        assert!(walk(LatticeShadow, [1, 2], &corners).verify().is_ok());
    }
}

#[test]
fn ties_broken_both_ways_are_refused() {
    // With c = w = (1, 1, 1) all slopes tie. Slopes fall along the walk of a generic objective, so
    // it cannot take two steps in the direction of x.
    let pyramid = [[0, 0, 0], [1, 0, 0], [0, 0, 2], [0, 3, 0], [1, 3, 0]];
    assert_eq!(fault(&certificate(LatticeShadow, &pyramid, &[1, 1, 1], &pyramid)), Fault::Ties);
}
