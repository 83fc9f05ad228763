//! Certificates as examples to start from, and examples as certificates.

use std::path::PathBuf;

use itertools::Itertools;
use shadows_certificate::{Certificate, Point, Shape};
use shadows_extremal::{Example, constructions, products};
use shadows_geometry::{Int, Rational};
use shadows_monotone_path::Measure;

use super::target::Target;
use crate::certificates;
use crate::error::{Result, ensure};
use crate::sink::Sink;

/// The examples that may be the answer as they stand, and those that the search starts from.
pub fn examples(
    target: &Target,
    dirs: &[PathBuf],
    sink: &dyn Sink,
) -> Result<(Vec<Example>, Vec<Example>)> {
    let (&Target { d, k, measure, .. }, stored) = (target, read_all(dirs, sink)?);
    let of = |wanted: Measure| {
        let chosen = stored.iter().filter(move |(measure, _)| *measure == wanted);
        chosen.map(|(_, example)| example.clone()).collect_vec()
    };
    let mut built = constructions(d, k, &of(Measure::MonotoneDiameter))?;
    if measure != Measure::MonotoneDiameter {
        let own = of(measure).into_iter().filter(|example| example.width() <= k).collect_vec();
        return Ok((Vec::new(), [products(d, &own), own, built].concat()));
    }
    // A false certificate among the stored ones must not crowd out the sound constructions.
    let unaided = constructions(d, k, &[])?;
    built.extend(unaided.into_iter().filter(|example| !built.contains(example)).collect_vec());
    Ok((built.clone(), built))
}

/// The certificates below `dirs` that are made of lattice points, each with its measure.
/// They are not verified here: whatever a hunt makes of them is.
fn read_all(dirs: &[PathBuf], sink: &dyn Sink) -> Result<Vec<(Measure, Example)>> {
    let mut examples = Vec::new();
    for dir in dirs {
        ensure!(dir.is_dir(), Input, "--records: {} is no folder", dir.display());
        for path in certificates::below(dir)? {
            match certificates::read(&path) {
                Ok(it) => examples.extend(certificates::measure_of(&it).zip(example(&it))),
                Err(error) => sink.notice(format_args!("skipping {error}")),
            }
        }
    }
    Ok(examples)
}

fn example(certificate: &Certificate) -> Option<Example> {
    let whole = |x: &Rational| x.numer().try_into().ok().filter(|_| x.is_integer());
    let lattice = |points: &Vec<Point>| -> Option<Vec<Vec<i64>>> {
        points.iter().map(|point| point.iter().map(whole).collect()).collect()
    };
    let summands = match &certificate.shape {
        Shape::Points(points) => vec![lattice(points)?],
        Shape::Summands(summands) => summands.iter().map(lattice).collect::<Option<_>>()?,
        _ => return None,
    };
    // A certificate of the diameter has no objective.
    let mut objective = certificate.objective.clone();
    objective.resize(certificate.path[0].len(), Int::ZERO);
    Example::new(summands, objective, lattice(&certificate.path)?)
}

/// The claim that the example's path is a shortest monotone one.
pub fn certificate(name: &str, example: &Example) -> Certificate {
    let rational = |points: &[Vec<i64>]| -> Vec<Point> {
        let point =
            |point: &Vec<i64>| point.iter().map(|&x| Rational::from_integer(x.into())).collect();
        points.iter().map(point).collect()
    };
    let shape = match example.summands() {
        [points] => Shape::Points(rational(points)),
        summands => Shape::Summands(summands.iter().map(|points| rational(points)).collect()),
    };
    Certificate::new(
        name,
        shadows_certificate::Measure::MonotoneDiameter,
        shape,
        example.objective().to_vec(),
        rational(example.path()),
    )
}
