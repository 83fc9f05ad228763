//! A census, run or read back.

use std::path::PathBuf;

use pyo3::prelude::*;
use serde_json::json;
use shadows_extremal::{Census, Code};
use shadows_harness::text::{abridged, at_least};
use shadows_harness::{
    CensusCounts, CensusFolder, Claim, Command, EXPERIMENT, Exact, Experiment, Result, census_id,
};

use crate::numbers::Data;
use crate::settings::Settings;
use crate::tables;
use crate::task::run;

#[pyfunction]
pub fn census(py: Python, settings: Settings, out: Option<PathBuf>, prove: bool) -> PyResult<Data> {
    let mut experiment = settings.experiment(Experiment::default())?;
    (experiment.command, experiment.confirm) = (Command::Census, prove);
    run(py, move |task| {
        let results = shadows_harness::census(&experiment, out.as_deref(), task)?;
        let counts = &results.counts;
        if prove && counts.confirmed < counts.total {
            task.notices([counts.confirmation()]);
        }
        fields(&experiment, results.claims().map(|(claim, ..)| claim).collect(), counts)
    })
}

/// The census in `dir`, unless that holds something else.
#[pyfunction]
pub fn load_census(py: Python, dir: PathBuf) -> PyResult<Option<Data>> {
    run(py, move |task| {
        if !Experiment::read(&dir.join(EXPERIMENT)).is_ok_and(|it| it.command == Command::Census) {
            return Ok(None);
        }
        let folder = CensusFolder::open(&dir)?;
        let doubt = "this older census may cover only one image of each class, so what a symmetry \
            can change is a lower bound or inconclusive; run it again";
        task.notices(folder.lacks_images.then(|| format!("{}: {doubt}", dir.display())));
        fields(&folder.experiment, folder.claims.iter().collect(), &folder.counts).map(Some)
    })
}

/// The fields of a `Census`.
fn fields(experiment: &Experiment, claims: Vec<&Claim>, counts: &CensusCounts) -> Result<Data> {
    let (d, k) = experiment.only_box(Command::Census)?;
    let census = Census::new(d, k)?;
    let id = |code: Code| census_id(experiment, code);
    let example = |code: Code| {
        let polytope = census.polytope(code)?;
        let points = (0..polytope.vertex_count()).map(|v| Exact::list(polytope.point(v)));
        Some(json!({"name": id(code), "points": points.collect::<Vec<_>>()}))
    };
    let (mut lengths, mut longest, mut broken) = (Vec::new(), Vec::new(), Vec::new());
    for &measure in counts.lengths.keys() {
        let all = counts.overall(measure);
        for (exact, counts) in [(true, all.exact), (false, all.at_least)] {
            lengths.extend(counts.into_iter().map(|(value, n)| json!([measure, value, exact, n])));
        }
        longest.extend(all.longest.map(|(_, code)| json!([measure, example(code)])));
    }
    let claims = || claims.iter().copied().zip(&counts.claims);
    for (claim, tally) in claims() {
        broken.extend(tally.counterexamples.iter().map(|&code| json!([claim.id, example(code)])));
    }
    let mut fields = tables::verdicts(claims(), |claim, it| {
        let exact = counts.is_exact(claim.measure);
        let measured = at_least(it.measured, exact);
        let score = format!("{measured} {} {}", it.relation.word(), abridged(&it.bound));
        (id(it.case), Some(score), Some(exact))
    });
    (fields["d"], fields["k"]) = (d.into(), k.into());
    (fields["total"], fields["confirmed"]) = (counts.total.into(), counts.confirmed.into());
    (fields["lengths"], fields["longest"]) = (lengths.into(), longest.into());
    fields["broken"] = broken.into();
    Ok(Data(fields))
}
