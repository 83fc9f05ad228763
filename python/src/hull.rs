//! A polytope, from rows, a file or a family.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyType;
use serde_json::json;
use shadows_formats::limits::DIMENSION;
use shadows_geometry::{Constraint, Description, Objective, Polytope, Rational, Relation, Sense};
use shadows_harness::{Budget, Error, ErrorKind, Exact, Named, Result, convert, input, text};
use shadows_polytope_gen::Family;

use crate::numbers::{Data, Number, Row};
use crate::settings::{Settings, parse};
use crate::task::{Task, bad_input, run};

/// The number of coordinates, whether the rows are points, and then either points and rays or, in cdd's
/// order, inequalities and equations.
#[derive(FromPyObject, IntoPyObject)]
pub struct Region(usize, bool, Vec<Row>, Vec<Row>);

/// Whether to maximise, the coefficients and the constant.
type OwnObjective = (bool, Row, Number);

/// The arguments of [`Hull::new`].
type Recipe = (Region, String, &'static str, Option<OwnObjective>, String);

/// A polytope, with what it was made from. A pickle holds only that.
#[pyclass(frozen, module = "small_shadows._core")]
#[derive(Clone)]
pub struct Hull {
    pub named: Named,
    pub objective: Option<Objective>,
    pub description: Arc<Description>,
    budget: Budget,
}

impl Region {
    pub fn description(self) -> PyResult<Description> {
        let Self(ambient_dim, by_points, first, second) = self;
        if !(1..=DIMENSION).contains(&ambient_dim) {
            let cause =
                format_args!("it has {ambient_dim} coordinates, and may have 1 to {DIMENSION}");
            return Err(bad_input(cause));
        }
        let [first, second] = [first, second].map(|rows| rows.into_iter().map(|row| row.0));
        if by_points {
            return Ok(Description::Points {
                ambient_dim,
                points: first.collect(),
                rays: second.collect(),
            });
        }
        let rows = first.map(|row| (row, Relation::AtMost));
        let rows = rows.chain(second.map(|row| (row, Relation::Equal))).map(|(row, relation)| {
            let mut entries = row.into_iter();
            let rhs = entries.next().unwrap_or_default();
            Constraint { normal: entries.map(|a| -a).collect(), relation, rhs }
        });
        Ok(Description::Constraints { ambient_dim, rows: rows.collect() })
    }

    fn of(description: &Description) -> Self {
        let n = description.ambient_dim();
        match description {
            Description::Points { points, .. } => {
                Self(n, true, points.iter().cloned().map(Row).collect(), Vec::new())
            }
            Description::Constraints { rows, .. } => {
                let row = |it: &Constraint| {
                    Row([it.rhs.clone()].into_iter().chain(it.normal.iter().map(|a| -a)).collect())
                };
                let with =
                    |relation| rows.iter().filter(|it| it.relation == relation).map(row).collect();
                Self(n, false, with(Relation::AtMost), with(Relation::Equal))
            }
        }
    }
}

impl Hull {
    pub fn build(
        description: Description,
        (name, family): (String, &'static str),
        objective: Option<Objective>,
        budget: Budget,
        task: &Task,
    ) -> Result<Self> {
        let polytope = input::watched_hull(&description, budget, task)?.into();
        Ok(Self {
            named: Named { name, family, polytope },
            objective,
            description: description.into(),
            budget,
        })
    }

    pub fn polytope(&self) -> &Polytope {
        &self.named.polytope
    }

    /// Runs `work` on it as a task.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python,
        work: impl FnOnce(&Self, &Task) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let hull = self.clone();
        run(py, move |task| work(&hull, task))
    }

    fn points(&self) -> Result<Vec<Vec<Rational>>> {
        let polytope = self.polytope();
        polytope.check_points().map_err(|error| Error::new(ErrorKind::Input, error))?;
        Ok((0..polytope.vertex_count()).map(|v| polytope.point(v)).collect())
    }
}

#[pymethods]
impl Hull {
    #[new]
    fn new(
        py: Python,
        region: Region,
        name: String,
        family: &str,
        objective: Option<OwnObjective>,
        budget: &str,
    ) -> PyResult<Self> {
        let (description, budget) = (region.description()?, parse("budget", budget)?);
        let family = Family::named(family).map_or("file", |family| family.name);
        let objective = objective.map(|(is_maximised, coefficients, constant)| Objective {
            sense: if is_maximised { Sense::Maximize } else { Sense::Minimize },
            coefficients: coefficients.0,
            constant: constant.0,
        });
        run(py, move |task| Self::build(description, (name, family), objective, budget, task))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, Recipe) {
        let objective = self
            .objective
            .clone()
            .map(|it| (it.sense == Sense::Maximize, Row(it.coefficients), Number(it.constant)));
        let (region, Named { name, family, .. }) = (Region::of(&self.description), &self.named);
        (py.get_type::<Self>(), (region, name.clone(), family, objective, self.budget.to_string()))
    }

    #[getter]
    fn name(&self) -> &str {
        &self.named.name
    }

    /// The same polytope under another name.
    fn renamed(&self, name: String) -> Self {
        Self { named: Named { name, ..self.named.clone() }, ..self.clone() }
    }

    /// `d`, `n`, and the numbers of vertices, edges and facets.
    fn sizes(&self) -> (usize, usize, usize, usize, usize) {
        let it = self.polytope();
        (it.dim(), it.ambient_dim(), it.vertex_count(), it.edge_count(), it.facet_count())
    }

    /// One of the parameters that take some work.
    fn parameter(&self, py: Python, name: String) -> PyResult<Data> {
        self.run(py, move |hull, _| {
            let it = hull.polytope();
            Ok(Data(match name.as_str() {
                "k" => json!(Exact::from(it.k().clone())),
                "norm" => json!(Exact::from(it.norm())),
                "levels" => json!(it.levels()),
                "sparsity" => json!(it.sparsity()),
                "diameter" => json!(it.diameter()),
                _ => return Err(Error::new(ErrorKind::Request, "no such parameter")),
            }))
        })
    }

    fn vertices(&self, py: Python) -> PyResult<Vec<Row>> {
        Ok(self.run(py, |hull, _| hull.points())?.into_iter().map(Row).collect())
    }

    /// The neighbours of each vertex, ascending.
    fn neighbours(&self) -> Vec<&[usize]> {
        let it = self.polytope();
        (0..it.vertex_count()).map(|v| it.graph().neighbours(v)).collect()
    }

    /// The facets through each vertex, ascending.
    fn incidences(&self) -> Vec<Vec<usize>> {
        let it = self.polytope();
        (0..it.vertex_count()).map(|v| it.tight_facets(v).collect()).collect()
    }

    /// `facets` and `equations`.
    fn rows(&self, py: Python) -> PyResult<Data> {
        self.run(py, |hull, _| convert::rows(hull.polytope()).map(|rows| Data::of(&rows)))
    }

    /// The text of a file in this format.
    fn convert(&self, py: Python, to: &str) -> PyResult<String> {
        let target = parse("format", to)?;
        self.run(py, move |hull, _| {
            let (name, objective) = (&hull.named.name, hull.objective.as_ref());
            let bytes = convert::to_bytes(hull.polytope(), name, objective, target)?;
            Ok(String::from_utf8_lossy(&bytes).into())
        })
    }

    /// Gives a notice if the float that prints as `decimal` has made `k` huge.
    fn check_rounding(&self, py: Python, decimal: String, value: Number) -> PyResult<()> {
        self.run(py, move |hull, task| {
            let exact = text::abridged(&value.0);
            let cause = format!(
                "the float {decimal} is read exactly, as {exact}; a Fraction says what you mean"
            );
            task.notices(input::huge_k_notice(&hull.named.name, cause, hull.polytope()));
            Ok(())
        })
    }
}

/// Every polytope in a file.
#[pyfunction]
pub fn read(py: Python, path: PathBuf, settings: Settings) -> PyResult<Vec<Hull>> {
    let budget = settings.budget()?;
    let options = input::limited(&settings.read_options()?, budget);
    run(py, move |task| {
        let file = input::shown(&path);
        let hull = |entry: Result<shadows_formats::Entry, _>| {
            let entry = entry?;
            task.notices(input::reader_notices(&file, &entry));
            let polytope = input::watched_polytope(&file, &entry, budget, task)?;
            task.notices(input::rounding_notice(&file, &entry, &polytope));
            let (objective, description) =
                (entry.objective().cloned(), entry.description()?.into_owned());
            let named = Named { name: entry.name, family: "file", polytope: polytope.into() };
            Ok(Hull { named, objective, description: description.into(), budget })
        };
        shadows_formats::open(&path, &options).map(hull).collect()
    })
}

/// The member of a family, or the polytope with this id.
#[pyfunction]
pub fn generate(
    py: Python,
    name: String,
    parameters: Vec<(String, String)>,
    settings: Settings,
) -> PyResult<Hull> {
    let budget = settings.budget()?;
    run(py, move |task| {
        let values: Vec<_> =
            parameters.iter().map(|(key, value)| (&key[..], value.clone())).collect();
        let recipe = input::recipe(&name, &values)?;
        let names = (recipe.id(), recipe.family().name);
        Hull::build(input::generate(&recipe, budget)?, names, recipe.objective(), budget, task)
    })
}
