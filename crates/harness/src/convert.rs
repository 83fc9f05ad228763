//! Polytopes as files for other programs.
//!
//! ```
//! use shadows_geometry::{Description, Polytope};
//! use shadows_harness::convert;
//!
//! let segment = Polytope::new(&Description::from_lattice_points(&[[0], [1], [3]]))?;
//! assert_eq!(convert::to_bytes(&segment, "segment", None, "csv".parse()?)?, b"x1\n0\n3\n");
//! assert_eq!(serde_json::to_string(&convert::rows(&segment)?.facets)?, "[[0,1],[3,-1]]");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::io::{self, Write};
use std::iter::once;
use std::path::Path;
use std::str::FromStr;

use itertools::Itertools;
use serde::Serialize;
use serde_json::{Value, json};
use shadows_formats::{Entry, Format, ReadOptions, Side, open, printable, shortened};
use shadows_geometry::memory::Meter;
use shadows_geometry::{Description, Objective, Polytope, Relation, Sense, Stage};

use crate::error::{At, Error, ErrorKind, Result, bail};
use crate::exact::Exact;
use crate::input;
use crate::profile::{SCHEMA, stored_points};
use crate::settings::Budget;
use crate::sink::Sink;

/// What a polytope is written as. It parses from `json`, or from the name of a format that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// One line with its `vertices`, `facets`, `equations` and `edges`.
    Json,
    /// The input of another program.
    File(Format),
}

impl Target {
    /// Whether one file can hold several polytopes, one after the other.
    pub fn holds_several(self) -> bool {
        matches!(self, Self::Json | Self::File(Format::Cdd | Format::Ext | Format::Ine))
    }
}

impl FromStr for Target {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        // To the readers, `json` is another name for polymake's format.
        if word.trim().trim_start_matches('.').eq_ignore_ascii_case("json") {
            return Ok(Self::Json);
        }
        let written = Format::ALL.iter().filter(|format| format.side().is_some()).join(", ");
        match word.parse::<Format>() {
            Ok(format) if format.side().is_some() => Ok(Self::File(format)),
            Ok(format) => bail!(Request, "{format} is only read; expected {written} or json"),
            Err(_) => bail!(Request, "expected {written} or json"),
        }
    }
}

/// The rows of a polytope in cdd's order, `b` and then `a`. Each `a` is a primitive whole vector.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Rows {
    /// Each means `b + a·x ≥ 0`.
    pub facets: Vec<Vec<Exact>>,
    /// Each means `b + a·x = 0`. They are independent, and state the affine hull.
    pub equations: Vec<Vec<Exact>>,
}

/// The facets and the equations, if they fit the memory limit.
pub fn rows(polytope: &Polytope) -> Result<Rows> {
    polytope.check_constraints().map_err(unfit)?;
    let mut rows = Rows::default();
    for row in polytope.to_constraints() {
        let is_equation = row.relation == Relation::Equal;
        let list = if is_equation { &mut rows.equations } else { &mut rows.facets };
        list.push(Exact::list(once(row.rhs).chain(row.normal.into_iter().map(|a| -a))));
    }
    Ok(rows)
}

/// The text of a file with `polytope`. A format that takes either gets the vertices, and not the facets.
///
/// The `objective` goes into JSON and into cdd, LP and polymake files.
pub fn to_bytes(
    polytope: &Polytope,
    name: &str,
    objective: Option<&Objective>,
    target: Target,
) -> Result<Vec<u8>> {
    File { name, objective, target }.of_hull(polytope, true)
}

/// [`to_bytes`] for a region as it stands. Its hull is computed only if `target` cannot hold it.
pub fn description_to_bytes(
    description: &Description,
    name: &str,
    objective: Option<&Objective>,
    target: Target,
    budget: Budget,
) -> Result<Vec<u8>> {
    let (file, by_points) = (File { name, objective, target }, is_by_points(description));
    match target {
        Target::File(format) if takes_points(format, by_points) == by_points => {
            let mut bytes = Vec::new();
            file.write(format, description, &mut bytes).map(|()| bytes)
        }
        _ => file.of_hull(&input::hull(description, budget)?, by_points),
    }
}

/// [`to_bytes`] for each polytope in the file at `path`. A format that takes either gets the vertices
/// of a list of points, and the facets of constraints. `sink` hears of what the target has no place for.
pub fn file<'a>(
    path: &Path,
    options: &ReadOptions,
    target: Target,
    budget: Budget,
    sink: &'a dyn Sink,
) -> impl Iterator<Item = Result<Vec<u8>>> + use<'a> {
    let shown = input::shown(path);
    open(path, &input::limited(options, budget)).map(move |entry| {
        let entry = entry?;
        let place = format!("{shown}, line {}", entry.line);
        input::reader_notices(&shown, &entry).for_each(|notice| sink.notice(notice));
        let description = entry.description()?;
        let polytope = input::hull(&description, budget).at(&place)?;
        let file = File { name: &entry.name, objective: entry.objective(), target };
        let bytes = file.of_hull(&polytope, is_by_points(&description)).at(&place)?;
        input::rounding_notice(&shown, &entry, &polytope).inspect(|notice| sink.notice(notice));
        losses(&entry, target).for_each(|loss| sink.notice(format_args!("{shown}: {loss}")));
        Ok(bytes)
    })
}

/// What `entry` has beside its region, and `target` does not keep.
fn losses(entry: &Entry, target: Target) -> impl Iterator<Item = String> {
    let objective = match (entry.objective(), target) {
        (Some(_), Target::File(format @ (Format::Csv | Format::Normaliz))) => {
            Some(format!("the {format} format has no place for the objective"))
        }
        _ => None,
    };
    let names = || entry.program().into_iter().flat_map(|it| &it.variables).map(|x| &x.name);
    let is_renamed = names().zip(1..).any(|(name, j)| *name != format!("x{j}"));
    let names = is_renamed.then(|| {
        format!(
            "the coordinates are the variables {}, in this order",
            shortened(&names().join(", "), 200)
        )
    });
    objective.into_iter().chain(names)
}

fn is_by_points(description: &Description) -> bool {
    matches!(description, Description::Points { .. })
}

fn takes_points(format: Format, if_either: bool) -> bool {
    match format.side() {
        Some(Side::Points) => true,
        Some(Side::Constraints) => false,
        Some(Side::Either) | None => if_either,
    }
}

fn unfit(cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Input, cause)
}

/// All of a file but its region.
struct File<'a> {
    name: &'a str,
    objective: Option<&'a Objective>,
    target: Target,
}

/// Unlike a [`Value`], this keeps the rows as they are.
#[derive(Serialize)]
struct Json {
    schema: u32,
    name: String,
    dim: usize,
    ambient_dim: usize,
    vertices: Vec<Vec<Exact>>,
    #[serde(flatten)]
    rows: Rows,
    edges: Vec<(usize, usize)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    objective: Option<Value>,
}

impl File<'_> {
    fn of_hull(&self, polytope: &Polytope, by_points: bool) -> Result<Vec<u8>> {
        let text = |stage| Text { bytes: Vec::new(), meter: polytope.meter(stage) };
        let Target::File(format) = self.target else {
            let mut text = text(Stage::Vertices);
            serde_json::to_writer(&mut text, &self.json(polytope)?).map_err(unfit)?;
            text.bytes.push(b'\n');
            return Ok(text.bytes);
        };
        let (description, mut text) = if takes_points(format, by_points) {
            polytope.check_points().map_err(unfit)?;
            (polytope.to_points(), text(Stage::Vertices))
        } else {
            polytope.check_constraints().map_err(unfit)?;
            let (ambient_dim, rows) = (polytope.ambient_dim(), polytope.to_constraints());
            (Description::Constraints { ambient_dim, rows }, text(Stage::Constraints))
        };
        self.write(format, &description, &mut text).map(|()| text.bytes)
    }

    fn write(&self, format: Format, description: &Description, out: &mut impl Write) -> Result<()> {
        shadows_formats::write(format, self.name, description, self.objective, out).map_err(unfit)
    }

    fn json(&self, polytope: &Polytope) -> Result<Json> {
        polytope.check_points().map_err(unfit)?;
        let objective = self.objective.map(|Objective { sense, coefficients, constant }| {
            json!({
                "sense": if *sense == Sense::Maximize { "maximize" } else { "minimize" },
                "coefficients": Exact::list(coefficients.clone()),
                "constant": Exact(constant.clone()),
            })
        });
        Ok(Json {
            schema: SCHEMA,
            name: printable(self.name),
            dim: polytope.dim(),
            ambient_dim: polytope.ambient_dim(),
            rows: rows(polytope)?,
            vertices: stored_points(polytope),
            edges: polytope.graph().edges().collect(),
            objective,
        })
    }
}

/// Bytes that count against the memory limit of their polytope.
struct Text {
    bytes: Vec<u8>,
    meter: Meter,
}

impl Write for Text {
    fn write(&mut self, more: &[u8]) -> io::Result<usize> {
        self.meter.check_room((self.bytes.len() + more.len()) as u64).map_err(io::Error::other)?;
        self.bytes.write(more)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
