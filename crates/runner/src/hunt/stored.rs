//! Certificates as examples to start from, and examples as certificates.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use shadows_certificate::{Certificate, Measure, Point, Shape};
use shadows_extremal::Example;
use shadows_formats::read_text;
use shadows_geometry::{Int, Rational};

use crate::baseline::compare;
use crate::output;

/// The certificates below `dirs` that are made of lattice points, each with its measure.
/// They are not verified here: whatever a hunt makes of them is.
pub fn examples(dirs: &[PathBuf], quiet: bool) -> Result<Vec<(Measure, Example)>> {
    let mut examples = Vec::new();
    for dir in dirs {
        for path in certificate_files(dir)? {
            match read(&path) {
                Ok(certificate) => {
                    examples.extend(example(&certificate).map(|x| (certificate.measure, x)))
                }
                Err(error) if !quiet => output::notice(format_args!("skipping {error:#}")),
                Err(_) => {}
            }
        }
    }
    Ok(examples)
}

pub fn certificate_files(dir: &Path) -> Result<Vec<PathBuf>> {
    let names = compare::files(dir)?.into_iter();
    Ok(names
        .filter(|name| name.extension() == Some("json".as_ref()))
        .map(|name| dir.join(name))
        .collect())
}

pub fn read(path: &Path) -> Result<Certificate> {
    Certificate::from_json(&read_text(path)?).with_context(|| path.display().to_string())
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
        Measure::MonotoneDiameter,
        shape,
        example.objective().to_vec(),
        rational(example.path()),
    )
}
