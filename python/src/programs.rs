//! The simplex method and the independent checker.

use std::path::PathBuf;

use pyo3::prelude::*;
use serde_json::{Value, json};
use shadows_harness::proofs::{self, Checked, VerifyOptions};
use shadows_harness::solve::{self as simplex, Problem};
use shadows_harness::{Error, ErrorKind, Result, Sink, input};
use shadows_simplex::Options;

use crate::hull::{Hull, Region};
use crate::numbers::{Data, Json, Number, Row};
use crate::settings::Settings;
use crate::task::{Task, bad_input, raised, run};

#[derive(FromPyObject)]
pub enum Source<'py> {
    Hull(Bound<'py, Hull>),
    Region(Region),
    File(PathBuf),
}

/// The first vertex, the denominator, and whether to keep a trace.
type Extras = (Option<Row>, Option<Number>, bool);

/// What `solve --json` prints.
#[pyfunction]
pub fn solve(
    py: Python,
    source: Source,
    objective: Option<Row>,
    rule: &str,
    extras: Extras,
    settings: Settings,
) -> PyResult<Data> {
    let (start, denominator, trace) = extras;
    let mut options = Options::new(simplex::simplex_rule(rule).map_err(raised)?);
    let denominator = denominator.map(|q| simplex::denominator(q.0)).transpose();
    (options.denominator, options.start) = (
        denominator.map_err(|cause| bad_input(format_args!("denominator: {cause}")))?,
        start.map(|it| it.0),
    );
    options.trace = trace;
    let answer = move |name: &str, problem: Problem, task: &Task| {
        let answer = simplex::solve(problem, objective.map(|it| it.0), options, task)?;
        task.notices(answer.notices.iter().cloned());
        let mut fields = answer.json(name)?;
        fields["exceeds_bound"] = answer.exceeds_bound().into();
        Ok(Data(fields))
    };
    match source {
        Source::Hull(hull) => hull.get().run(py, |hull, task| {
            answer(
                &hull.named.name,
                Problem::Region(&hull.description, hull.objective.as_ref()),
                task,
            )
        }),
        Source::Region(region) => {
            let region = region.description()?;
            run(py, move |task| answer("program", Problem::Region(&region, None), task))
        }
        Source::File(path) => {
            let options = settings.read_options()?;
            run(py, move |task| {
                let entry = input::only_entry(&path, &options, task)?;
                answer(&entry.name, Problem::Entry(&entry), task)
            })
        }
    }
}

/// For each certificate and proof in `texts` and at `paths`, and each audit: its JSON and its sentences.
#[pyfunction]
pub fn verify(
    py: Python,
    texts: Vec<Json>,
    paths: Vec<PathBuf>,
    arrival: bool,
    settings: Settings,
) -> PyResult<Json> {
    let mut options = VerifyOptions::default();
    (options.arrival, options.budget) = (arrival, settings.budget()?);
    run(py, move |task| {
        let mut lines = Vec::new();
        let mut add = |checked: Result<Checked>| {
            let checked = checked?;
            if let Checked::Folder(audit) = &checked {
                task.notices(audit.contradictions.iter().map(ToString::to_string));
            }
            lines.push(json!([checked.to_json(), checked.to_string()]));
            if task.cancelled() {
                Err(Error::new(ErrorKind::Cancelled, "cancelled"))
            } else {
                Ok(())
            }
        };
        for Json(value) in texts {
            let text = if let Value::String(text) = value { text } else { value.to_string() };
            add(proofs::verify_text("the certificate".into(), &text, options))?;
        }
        if !paths.is_empty() {
            proofs::verify_all(&paths, options, add)?;
        }
        task.notices(paths.iter().filter_map(|dir| proofs::lack_of_proofs(dir)));
        Ok(Json(lines.into()))
    })
}
