//! Files of other tools: each is read rightly, or refused, or read with a notice.

use std::fs;

use serde_json::{Map, Value};
use shadows_formats::{Entry, ReadOptions, open};
use shadows_geometry::{Polytope, Rational, Sense};

use crate::repository;
use crate::values::check_counts;

/// Words of the true cause, or of the doubt, for each file that is not simply read.
const CAUSES: &[(&str, &str)] = &[
    ("binary-wide-bound.lp", "binary variable"),
    ("cdd-comment-keyword.ine", "cddlib would obey"),
    ("cone-printout.txt", "unbounded"),
    ("constraint-calls.jl", "`hrep` stands for inequalities"),
    ("flag-column.txt", "taken for PALP"),
    ("infinity-1e20.lp", "HiGHS"),
    ("julia-halfspaces.txt", "`HalfSpace` says that the rows are inequalities"),
    ("lrs-no-rows.ext", "listed none"),
    ("lrs-truncated.ext", "stopped early"),
    ("macaulay2-columns.m2", "Macaulay2"),
    ("macaulay2-matrix.txt", "Macaulay2"),
    ("obj-mesh.obj", "OBJ mesh"),
    ("oscar-directions.txt", "rays"),
    ("palp-cws.txt", "weight system"),
    ("palp-e-output.txt", "Equations of P"),
    ("panda.txt", "rows are inequalities"),
    ("polymake-printed-rows.txt", "polymake printed"),
    ("sage-first-line-dropped.txt", "unbounded"),
    ("sympol-orbits.ext", "up to symmetry"),
];

/// The best value of the objective at a vertex.
fn optimum(entry: &Entry, polytope: &Polytope) -> Rational {
    let objective = entry.objective().unwrap();
    let values = (0..polytope.vertex_count()).map(|v| {
        let terms = polytope.point(v).into_iter().zip(&objective.coefficients).map(|(x, c)| x * c);
        terms.sum::<Rational>() + &objective.constant
    });
    if objective.sense == Sense::Maximize { values.max() } else { values.min() }.unwrap()
}

#[test]
fn every_file_gets_what_its_values_say() {
    let folder = repository("testdata/foreign");
    let values = fs::read_to_string(folder.join("values.json")).unwrap();
    let values: Map<String, Value> = serde_json::from_str(&values).unwrap();
    assert_eq!(values.len(), 48);
    for (file, expected) in &values {
        let mut entries: Vec<_> = open(folder.join(file), &ReadOptions::default()).collect();
        assert_eq!(entries.len(), 1, "{file}");
        let entry = entries.remove(0).map_err(|error| error.to_string());
        let hull = entry.clone().and_then(|entry| {
            Polytope::new(&entry.description().unwrap()).map_err(|error| error.to_string())
        });
        let cause = || CAUSES.iter().find(|(name, _)| name == file).expect(file).1;
        match (expected["expect"].as_str().unwrap(), entry, hull) {
            ("warning", Ok(entry), _) => {
                let notices = entry.notices;
                assert!(notices.iter().any(|n| n.message.contains(cause())), "{file}: {notices:?}");
            }
            ("read" | "read or refused", Ok(entry), Ok(polytope)) => {
                check_counts(file, &polytope, expected);
                if let Some(value) = expected["optimum"].as_str() {
                    assert_eq!(optimum(&entry, &polytope).to_string(), value, "{file}");
                }
            }
            ("refused" | "read or refused" | "warning", _, Err(message)) => {
                assert!(message.contains(cause()), "{file}: {message}");
            }
            (expect, _, hull) => panic!("{file} must be {expect}: {:?}", hull.err()),
        }
    }
}

#[test]
#[ignore = "needs other projects' sample files, which are not distributed with this one"]
fn a_spindle_as_its_users_keep_it() {
    let mut options = ReadOptions::default();
    (options.rows, options.index_column) = ("inequalities".parse().ok(), "yes".parse().ok());
    let entry =
        open(repository("../shared/classics/s-25-5.txt"), &options).next().unwrap().unwrap();
    assert_eq!(entry.notices, []);
    assert_eq!(Polytope::new(&entry.description().unwrap()).unwrap().vertex_count(), 244);
}
