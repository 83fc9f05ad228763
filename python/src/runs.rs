//! Sweeps, checks and hunts.

use std::path::{Path, PathBuf};

use pyo3::prelude::*;
use serde_json::json;
use shadows_harness as harness;
use shadows_harness::{
    Command, Exact, Experiment, FAILURES, HuntOptions, Result, Results, Study, Summary,
    certificates, proofs,
};

use crate::hull::Hull;
use crate::numbers::{Data, Json};
use crate::settings::Settings;
use crate::tables;
use crate::task::{Task, bad_input, run};
use crate::walks::certificate_json;

/// Runs a sweep or a check, and then the proofs if they are asked for.
fn study(
    py: Python,
    experiment: Experiment,
    (out, prove): (Option<PathBuf>, bool),
    work: impl FnOnce(&Experiment, Option<&Path>, &Task) -> Result<Summary> + Send + 'static,
) -> PyResult<Json> {
    if prove && out.is_none() {
        return Err(bad_input("prove needs out, the folder for the proofs"));
    }
    run(py, move |task| {
        let summary = work(&experiment, out.as_deref(), task)?;
        out.filter(|_| prove).map(|dir| proofs::prove(&dir, task)).transpose()?;
        let (profiles, failures) = {
            let log = &mut *task.log();
            (std::mem::take(&mut log.profiles), std::mem::take(&mut log.failures))
        };
        let mut fields = tables::results(&experiment.study, &summary, &profiles);
        fields["failures"] = tables::failures(&failures);
        Ok(Json(fields))
    })
}

#[pyfunction]
pub fn sweep(
    py: Python,
    file: Option<PathBuf>,
    settings: Settings,
    out: Option<PathBuf>,
    prove: bool,
) -> PyResult<Json> {
    let stated = run(py, |_| file.map_or(Ok(Experiment::default()), |it| Experiment::read(&it)))?;
    study(py, settings.experiment(stated)?, (out, prove), |it, dir, task| {
        harness::sweep(it, dir, task)
    })
}

#[pyfunction]
pub fn check(
    py: Python,
    hulls: Vec<PyRef<Hull>>,
    settings: Settings,
    out: Option<PathBuf>,
    prove: bool,
) -> PyResult<Json> {
    let polytopes = hulls.iter().map(|hull| hull.named.clone()).collect();
    let work =
        |it: &_, dir: Option<&_>, task: &Task| harness::check_polytopes(it, polytopes, dir, task);
    study(py, settings.experiment(Experiment::default())?, (out, prove), work)
}

#[pyfunction]
pub fn load(py: Python, dir: PathBuf) -> PyResult<Json> {
    run(py, move |_| {
        let results = Results::open(&dir)?;
        let profiles = results.profiles()?.collect::<Result<Vec<_>>>()?;
        let mut fields = tables::results(&results.experiment.study, &results.summary, &profiles);
        let failures = std::fs::read_to_string(dir.join(FAILURES)).unwrap_or_default();
        fields["failures"] = failures.lines().map(|line| json!([line, false])).collect();
        Ok(Json(fields))
    })
}

/// The fields of a `Find`, and its certificate.
#[pyfunction]
pub fn hunt(
    py: Python,
    settings: Settings,
    starts: Vec<PathBuf>,
    out: Option<PathBuf>,
) -> PyResult<(Data, Json)> {
    let mut experiment = Experiment::default();
    experiment.study = Study::of_hunt(settings.one("measure")?, settings.one("claim")?);
    experiment = settings.experiment(experiment)?;
    experiment.command = Command::Hunt;
    let mut options = HuntOptions::default();
    (options.budget, options.starts) = (settings.one("hunt_budget")?, starts);
    let time = settings.one::<String>("time")?.map(|text| HuntOptions::parse_time(&text));
    options.time = time.transpose().map_err(|cause| bad_input(format_args!("time: {cause}")))?;
    run(py, move |task| {
        let results = harness::hunt(&experiment, &options, out.as_deref(), task)?;
        let (best, certificate) = (&results.best, &results.best.certificate);
        let scope = certificates::qualification(certificate);
        let fields = json!({
            "measure": best.proof.measure.name(),
            "value": best.proof.length,
            "exact": best.exact,
            "scope": Some(scope.trim_matches([' ', '(', ')'])).filter(|it| !it.is_empty()),
            "witness": {
                "objective": Exact::list(certificate.objective.clone()),
                "path": certificate.path.iter().cloned().map(Exact::list).collect::<Vec<_>>(),
            },
            "bound": best.bound.clone().map(Exact::from),
            "verdict": best.verdict,
            "polytopes": results.polytopes,
        });
        Ok((Data(fields), certificate_json(certificate)))
    })
}
