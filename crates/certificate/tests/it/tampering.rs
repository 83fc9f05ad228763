//! A true certificate of a distance, changed in one place at a time.

use shadows_certificate::Measure::{Diameter, MonotoneDiameter};
use shadows_certificate::{Certificate, Fault, Shape};
use shadows_geometry::{Int, Rational};

use crate::{OCTAGON, around, certificate, fault, points};

/// The objective is least at corner 0 and greatest at corner 4.
fn climb(corners: &[usize]) -> Certificate {
    certificate(MonotoneDiameter, &OCTAGON, &[1, 3], &around(corners))
}

fn with_point(mut certificate: Certificate, point: Vec<Rational>) -> Certificate {
    let Shape::Points(points) = &mut certificate.shape else { unreachable!() };
    points.push(point);
    certificate
}

fn fractions(point: &[(i64, i64)]) -> Vec<Rational> {
    point.iter().map(|&(p, q)| Rational::new(p.into(), q.into())).collect()
}

#[test]
fn the_original_is_accepted() {
    let proof = climb(&[0, 1, 2, 3, 4]).verify().unwrap();
    assert_eq!((proof.length, proof.dim, proof.dk()), (4, 2, Int::from(6)));
    assert!(!proof.refutes_dk_monotone());
}

#[test]
fn a_changed_length() {
    for stated in [3, 5] {
        let mut changed = climb(&[0, 1, 2, 3, 4]);
        changed.length = stated;
        assert_eq!(fault(&changed), Fault::Length { stated, actual: 4 });
    }
}

#[test]
fn a_step_that_is_no_edge() {
    assert_eq!(fault(&climb(&[0, 1, 3, 4])), Fault::NotAnEdge { step: 2 });
    assert_eq!(fault(&climb(&[0, 1, 1, 2, 3, 4])), Fault::NotAnEdge { step: 2 });
}

#[test]
fn a_stop_inside_an_edge() {
    let line = [[0], [1], [2]];
    let halfway = certificate(MonotoneDiameter, &line, &[1], &line);
    assert_eq!(fault(&halfway), Fault::NotAVertex { step: 1 });
    assert_eq!(fault(&certificate(MonotoneDiameter, &line, &[1], &line[1..])), Fault::Start);
    assert_eq!(fault(&certificate(MonotoneDiameter, &line, &[1], &[[3]])), Fault::Start);
}

#[test]
fn a_step_that_does_not_improve() {
    assert_eq!(fault(&climb(&[1, 0, 7, 6, 5, 4])), Fault::NotImproving { step: 1 });
    let level = certificate(MonotoneDiameter, &OCTAGON, &[0, 1], &around(&[0, 1, 2, 3, 4]));
    assert_eq!(fault(&level), Fault::NotImproving { step: 1 });
}

#[test]
fn an_end_short_of_the_optimum() {
    assert_eq!(fault(&climb(&[0, 1, 2, 3])), Fault::NotOptimal);
}

#[test]
fn a_path_that_is_not_shortest() {
    let pentagon = around(&[0, 1, 2, 4, 6]);
    let long = certificate(MonotoneDiameter, &pentagon, &[1, 3], &around(&[0, 1, 2, 4]));
    assert_eq!(fault(&long), Fault::Shortcut { length: 2, step: 1 });
    let far = certificate(Diameter, &OCTAGON, &[], &around(&[0, 1, 2, 3, 4, 5]));
    assert_eq!(fault(&far), Fault::Shortcut { length: 3, step: 1 });
    let back = certificate(Diameter, &OCTAGON, &[], &around(&[0, 1, 0]));
    assert_eq!(fault(&back), Fault::Shortcut { length: 0, step: 1 });
}

#[test]
fn an_added_point_that_makes_a_shortcut() {
    let flat = |corners: &[[i64; 2]]| corners.iter().map(|&[x, y]| [x, y, 0]).collect::<Vec<_>>();
    let original = certificate(MonotoneDiameter, &flat(&OCTAGON), &[1, 3, 0], &flat(&OCTAGON[..5]));
    assert!(original.verify().is_ok());
    let pyramid = with_point(original, points(&[[1, 1, 1]]).remove(0));
    assert_eq!(fault(&pyramid), Fault::Shortcut { length: 2, step: 1 });
}

#[test]
fn a_shortcut_over_a_level_edge() {
    let hull = [[0, 0], [2, 0], [3, 1], [3, 3], [2, 4]];
    let long = certificate(MonotoneDiameter, &hull, &[0, 1], &hull[1..]);
    assert_eq!(fault(&long), Fault::Shortcut { length: 2, step: 1 });
}

#[test]
fn a_shortcut_to_another_optimal_vertex() {
    let hull = [[0, 0], [2, 1], [2, 2], [0, 2]];
    let long = certificate(MonotoneDiameter, &hull, &[0, 1], &hull[..3]);
    assert_eq!(fault(&long), Fault::Shortcut { length: 1, step: 1 });
}

#[test]
fn only_vertices_count_for_k() {
    let k = |point| with_point(climb(&[3, 4]), fractions(point)).verify().unwrap().k;
    assert_eq!(k(&[(10, 7), (3, 2)]), Int::from(3));
    assert_eq!(k(&[(1, 2), (1, 2)]), Int::from(3));
    assert_eq!(k(&[(1, 5), (1, 5)]), Int::from(15));
}

#[test]
fn parallel_summands_make_one_edge() {
    let segments = [[[0, 0], [1, 0]], [[0, 0], [2, 0]], [[0, 0], [0, 1]]];
    let walk = |path: &[[i64; 2]]| {
        let shape = Shape::Summands(segments.iter().map(|s| points(s)).collect());
        Certificate::new("box", Diameter, shape, vec![], points(path))
    };
    assert_eq!(walk(&[[0, 0], [3, 0], [3, 1]]).verify().unwrap().k, Int::from(3));
    assert_eq!(fault(&walk(&[[0, 0], [1, 0], [3, 0]])), Fault::NotAVertex { step: 1 });
    assert_eq!(fault(&walk(&[[1, 0]])), Fault::Start);
}
