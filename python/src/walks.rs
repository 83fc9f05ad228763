//! Worst cases, walks, counts and orientations of one polytope.

use std::sync::{Arc, Mutex, PoisonError};

use pyo3::prelude::*;
use serde_json::{Value, json};
use shadows_certificate::Certificate;
use shadows_geometry::{Polytope, Vector};
use shadows_harness::walks::{self, Itinerary, OwnRule, Steering, WalkRequest};
use shadows_harness::{
    Budget, Exact, Measure, Measured, Profile, Result, Study, check, hull_of, input, text,
};
use shadows_monotone_path::{MeasureError, orientations};
use shadows_report::Drawing;

use crate::hull::Hull;
use crate::numbers::{Data, Json, Row};
use crate::settings::{Settings, parse};
use crate::task::{bad_input, run};

/// A rule of the user's, with its numbers on one polytope.
#[pyclass(frozen, module = "small_shadows._core")]
pub struct Rule(OwnRule);

#[pymethods]
impl Rule {
    /// For each vertex, its auxiliary vector, or else the weights towards its neighbours.
    #[new]
    fn new(py: Python, hull: &Hull, is_shadow: bool, rows: Vec<Row>) -> PyResult<Self> {
        let rows: Vec<_> = rows.into_iter().map(|row| row.0).collect();
        let make = if is_shadow { OwnRule::shadow } else { OwnRule::edge };
        hull.run(py, move |hull, _| make(hull.polytope(), &rows).map(Self))
    }
}

#[derive(FromPyObject)]
pub enum NameOrRule<'py> {
    Name(String),
    Own(Bound<'py, Rule>),
}

/// The fields of a `WorstCase`, and its certificate.
pub type WorstCase = (Data, Option<Json>);

pub fn certificate_json(certificate: &Certificate) -> Json {
    Json(serde_json::from_str(&certificate.to_json()).expect("a certificate is JSON"))
}

fn fields(measure: &str, scope: Option<&str>, measured: &Measured) -> Data {
    let mut fields = Data::of(measured);
    (fields.0["measure"], fields.0["scope"]) = (json!(measure), json!(scope));
    fields
}

fn of_profile(profile: &Profile, measure: Measure) -> Option<WorstCase> {
    let measured = profile.measures.get(&measure)?;
    let scope = text::scope(measure, measured.choices.unwrap_or_default());
    let certificate = profile.certificate(measure).as_ref().map(certificate_json);
    Some((fields(measure.name(), scope, measured), certificate))
}

#[pyfunction]
pub fn worst_case(
    py: Python,
    hull: &Hull,
    measure: NameOrRule,
    settings: Settings,
) -> PyResult<WorstCase> {
    let mut study = settings.study(Study::of_claims([]))?;
    match measure {
        NameOrRule::Name(name) => {
            let measure: Measure = name.parse().map_err(bad_input)?;
            (study.measures, study.paper) = ([measure].into_iter().collect(), Some(Vec::new()));
            hull.run(py, move |hull, task| {
                let profile = check(&hull.named.name, hull.polytope(), &study, task)?;
                Ok(of_profile(&profile, measure).ok_or(MeasureError::NotApplicable)?)
            })
        }
        NameOrRule::Own(rule) => {
            let rule = rule.get().0.clone();
            hull.run(py, move |hull, task| {
                let (measured, certificate) =
                    rule.worst_case(&hull.named.name, hull.polytope(), study.budget, task)?;
                Ok((fields(rule.name(), None, &measured), Some(certificate_json(&certificate))))
            })
        }
    }
}

/// A measure of a line of `records.jsonl`.
#[pyfunction]
pub fn stored_worst_case(record: &str, measure: &str) -> PyResult<WorstCase> {
    let profile: Profile = serde_json::from_str(record).map_err(bad_input)?;
    of_profile(&profile, measure.parse().map_err(bad_input)?)
        .ok_or_else(|| bad_input(format_args!("{measure} was not measured on {}", profile.id)))
}

/// The vertices in a line of `records.jsonl`.
#[pyfunction]
pub fn stored_points(record: &str) -> PyResult<Vec<Row>> {
    let profile: Profile = serde_json::from_str(record).map_err(bad_input)?;
    Ok(profile.points.iter().map(|point| Row(Exact::rationals(point))).collect())
}

/// A walk that can be drawn.
#[pyclass(frozen, module = "small_shadows._core")]
pub struct Route(Arc<Polytope>, Arc<Itinerary>);

#[pymethods]
impl Route {
    /// What `path --json` prints.
    fn fields(&self) -> Data {
        Data::of(&*self.1)
    }

    fn draw(&self, py: Python, as_tikz: bool) -> PyResult<String> {
        let (polytope, walk) = (Arc::clone(&self.0), Arc::clone(&self.1));
        let drawing = if as_tikz { Drawing::Tikz } else { Drawing::Svg };
        run(py, move |_| Ok(drawing.of(&polytope, &walk)))
    }
}

#[pyfunction]
pub fn walk(
    py: Python,
    hull: &Hull,
    rule: NameOrRule,
    objective: Option<Row>,
    start: Option<Row>,
    sigma: Option<Row>,
) -> PyResult<Route> {
    let mut request = WalkRequest::new(match rule {
        NameOrRule::Name(name) => Steering::Named(parse("rule", &name)?),
        NameOrRule::Own(rule) => Steering::Own(rule.get().0.clone()),
    });
    (request.objective, request.start) = (objective.map(|it| it.0), start.map(|it| it.0));
    hull.run(py, move |hull, task| {
        request.sigma = sigma.map(|it| walks::sigma(&it.0)).transpose()?;
        let name = &hull.named.name;
        let objective = request.objective_for(name, hull.objective.as_ref())?;
        let walk = request.walk(name, hull.polytope(), objective)?;
        task.notices(request.unused());
        Ok(Route(Arc::clone(&hull.named.polytope), walk.into()))
    })
}

/// The walk of a certificate. Its `hull` is computed unless it is given.
#[pyfunction]
pub fn retrace(py: Python, certificate: Json, hull: Option<&Hull>) -> PyResult<Route> {
    let certificate = Certificate::from_json(&certificate.0.to_string()).map_err(bad_input)?;
    let known = hull.map(|hull| Arc::clone(&hull.named.polytope));
    run(py, move |_| {
        let polytope =
            known.map_or_else(|| hull_of(&certificate, Budget::default()).map(Arc::new), Ok)?;
        let walk = Itinerary::of_certificate(&polytope, &certificate)?;
        Ok(Route(polytope, walk.into()))
    })
}

fn upward(hull: &Hull, given: Option<Row>) -> Result<Vector> {
    let given = given.as_ref().map(|row| &row.0[..]);
    let objective = walks::stated_objective(given, &hull.named.name, hull.objective.as_ref())?;
    Ok(walks::improving_direction(&objective))
}

/// The keys `monotone`, `coherent` and `exact` of `count --json`.
#[pyfunction]
pub fn count_paths(
    py: Python,
    hull: &Hull,
    objective: Option<Row>,
    settings: Settings,
) -> PyResult<Data> {
    let budget = settings.budget()?;
    hull.run(py, move |hull, task| {
        let counts = walks::count_paths(hull.polytope(), &upward(hull, objective)?, budget, task)?;
        let monotone = counts.monotone.into_iter();
        let monotone: Value =
            monotone.map(|(length, n)| (length.to_string(), json!(Exact::from(n)))).collect();
        Ok(Data(json!({"monotone": monotone, "coherent": counts.coherent, "exact": counts.exact})))
    })
}

/// Each edge along which the objective improves, from its worse end to its better.
#[pyfunction]
pub fn arcs(py: Python, hull: &Hull, objective: Option<Row>) -> PyResult<Vec<(usize, usize)>> {
    hull.run(py, move |hull, _| walks::arcs(hull.polytope(), &upward(hull, objective)?))
}

/// One objective for each orientation.
#[pyclass(frozen, module = "small_shadows._core")]
pub struct Orientations(Mutex<Box<dyn Iterator<Item = Vector> + Send>>);

#[pymethods]
impl Orientations {
    #[new]
    fn new(py: Python, hull: &Hull) -> PyResult<Self> {
        // This also lists the edge directions, which is the only long step.
        hull.run(py, |hull, _| input::check_room(hull.polytope()))?;
        Ok(Self(Mutex::new(Box::new(orientations(Arc::clone(&hull.named.polytope))))))
    }

    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__(&self, py: Python) -> Option<Row> {
        let next = py.detach(|| self.0.lock().unwrap_or_else(PoisonError::into_inner).next())?;
        Some(Row(next.to_ints().into_iter().map(Into::into).collect()))
    }
}
