//! The checker against small worked cases, and against walks on a full hull.

mod agreement;
mod format;
mod oracle;
mod rules;
mod settings;
mod staircases;
mod tampering;

use shadows_certificate::{Certificate, Fault, Measure, Point, Shape, VerifyError};
use shadows_geometry::{Int, Rational};

fn points<P: AsRef<[i64]>>(rows: &[P]) -> Vec<Point> {
    let point = |row: &P| row.as_ref().iter().map(|&x| Rational::from(Int::from(x))).collect();
    rows.iter().map(point).collect()
}

fn certificate<const N: usize>(
    measure: Measure,
    hull: &[[i64; N]],
    objective: &[i64],
    path: &[[i64; N]],
) -> Certificate {
    let objective = objective.iter().map(|&x| x.into()).collect();
    Certificate::new("test", measure, Shape::Points(points(hull)), objective, points(path))
}

#[track_caller]
fn fault(certificate: &Certificate) -> Fault {
    match certificate.verify() {
        Err(VerifyError::Rejected(fault)) => fault,
        other => panic!("expected a rejection, got {other:?}"),
    }
}

/// In anticlockwise order.
const OCTAGON: [[i64; 2]; 8] = [[1, 0], [2, 0], [3, 1], [3, 2], [2, 3], [1, 3], [0, 2], [0, 1]];

fn around(corners: &[usize]) -> Vec<[i64; 2]> {
    corners.iter().map(|&i| OCTAGON[i]).collect()
}
