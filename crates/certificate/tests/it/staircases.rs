//! Long paths on Minkowski sums.

use shadows_certificate::{Certificate, Fault, Measure, Shape};
use shadows_geometry::{Description, primitive};
use shadows_polytope_gen::Recipe;

use crate::fault;

fn staircase(recipe: &Recipe) -> Certificate {
    let staircase = recipe.staircase().unwrap();
    let shape = Shape::Summands(staircase.summands());
    let objective = primitive(&staircase.objective().coefficients);
    Certificate::new(recipe.id(), Measure::MonotoneDiameter, shape, objective, staircase.chain())
}

#[test]
fn a_base_three_staircase_exceeds_dk() {
    let recipe = "staircase-steps89-base3-x-digits4-y-digits6-slack7".parse().unwrap();
    let proof = staircase(&recipe).verify().unwrap();
    assert_eq!((proof.length, proof.dim, proof.dk()), (89, 11, 88.into()));
    assert!(proof.refutes_dk_monotone());
}

#[test]
fn too_little_tolerance_leaves_a_shortcut() {
    let recipe = Recipe::new("binary-staircase", &[("bits", 7), ("tolerance", 4)]).unwrap();
    let mut certificate = staircase(&recipe);
    assert_eq!(fault(&certificate), Fault::Shortcut { length: 126, step: 95 });

    certificate.path.remove(95);
    certificate.length = 126;
    assert_eq!(certificate.verify().unwrap().dk(), 114.into());
}

#[test]
fn a_sum_and_its_points_get_the_same_verdict() {
    let verdicts = [1, 2, 4, 8].map(|slack| {
        let values =
            [("steps", 30), ("base", 5), ("x-digits", 2), ("y-digits", 3), ("slack", slack)];
        let recipe = Recipe::new("staircase", &values).unwrap();
        let mut certificate = staircase(&recipe);
        let verdict = certificate.verify();
        let Ok(Description::Points { points, .. }) = recipe.description() else { unreachable!() };
        certificate.shape = Shape::Points(points);
        assert_eq!(certificate.verify().ok(), verdict.clone().ok());
        verdict.is_ok()
    });
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
}
