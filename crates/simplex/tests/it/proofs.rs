//! The check rejects proofs that have been tampered with.

use shadows_simplex::{End, Flaw, Multiplier, Options, Outcome, Side, Source, solve};

use crate::programs::*;

fn times(weight: i64, source: Source, end: End) -> Multiplier {
    Multiplier { side: Side { source, end }, weight: number(weight) }
}

#[test]
fn a_wrong_optimum_is_rejected() {
    let triangle = program(&[1, 2], at_least(0), &[(&[1, 1], at_most(2))]);
    let check = |value, point: &[i64], dual: &[Multiplier]| {
        Outcome::Optimal { value: number(value), point: vector(point), dual: dual.to_vec() }
            .check(&triangle)
    };
    let dual = [times(1, Source::Variable(0), End::Lower), times(2, Source::Row(0), End::Upper)];
    assert_eq!(check(4, &[0, 2], &dual), Ok(()));
    assert_eq!(check(5, &[0, 2], &dual), Err(Flaw::Gap));
    assert_eq!(check(2, &[2, 0], &dual), Err(Flaw::Gap));
    assert_eq!(check(4, &[2, 1], &dual), Err(Flaw::PointInfeasible("row r1".into())));
    assert_eq!(check(4, &[0, 2], &dual[1..]), Err(Flaw::WrongSum));
    assert_eq!(check(4, &[0], &dual), Err(Flaw::Shape));
    for bad in [times(-1, Source::Row(0), End::Upper), times(1, Source::Row(0), End::Lower)] {
        assert_eq!(check(4, &[0, 2], &[bad]), Err(Flaw::Multiplier("row r1".into())));
    }
}

#[test]
fn a_farkas_vector_must_give_a_contradiction() {
    let with_limit = |b| program(&[1, 1], at_least(1), &[(&[1, 1], at_most(b))]);
    let outcome = solve(&with_limit(1), &Options::default()).unwrap().outcome;
    assert!(matches!(outcome, Outcome::Infeasible { .. }));
    assert_eq!(outcome.check(&with_limit(2)), Err(Flaw::NoContradiction));
    let farkas = vec![times(1, Source::Variable(0), End::Lower)];
    assert_eq!(Outcome::Infeasible { farkas }.check(&with_limit(2)), Err(Flaw::WrongSum));
}

#[test]
fn a_ray_must_stay_inside_and_improve() {
    let wedge = program(&[1, 0], at_least(0), &[(&[1, -1], at_most(2))]);
    let check = |ray| Outcome::Unbounded { point: vector(&[0, 0]), ray: vector(ray) }.check(&wedge);
    assert_eq!(check(&[1, 1]), Ok(()));
    assert_eq!(check(&[1, 0]), Err(Flaw::RayBlocked("row r1".into())));
    assert_eq!(check(&[0, 1]), Err(Flaw::RayNotImproving));
}
