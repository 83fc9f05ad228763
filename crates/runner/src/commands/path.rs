//! `path`.

use std::iter::{once, repeat_n};
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::Args;
use itertools::Itertools;
use serde::Serialize;
use shadows_formats::{Entry, printable, shortened};
use shadows_geometry::{Objective, Polytope, Rational, Sense, Vector, primitive};
use shadows_harness::text::{counted, tuple};
use shadows_harness::{Budget, Exact, SCHEMA, disk, input};
use shadows_monotone_path::{Rule, Sigma, Stage, Walk, WalkError, walk};

use crate::args::{Common, Numbers, ReadArgs};
use crate::output::{self, table};
use crate::status::Status;
use crate::terminal::Terminal;

const EXAMPLES: &str = "\
Examples:
  shadows path testdata/reference/todd.ine --objective -1,-1,-1,-1
  shadows path cube.ext --objective 1,2,3 --start 0,0,0 --rule lattice-shadow --svg shadow.svg
  shadows path cube.ext --objective 1,2,3 --rule lex-start --sigma -2,1,-3";

/// Walk along a polytope's edges to the optimum of one objective
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Path {
    /// A polytope or LP file; - is standard input
    file: PathBuf,
    /// The objective to maximise, such as 1,-2,3/4 [default: the file's own]
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
    objective: Option<Numbers>,
    /// The first vertex [default: the one with the longest walk]
    #[arg(long, value_name = "VERTEX", allow_hyphen_values = true)]
    start: Option<Numbers>,
    /// shortest, lattice-shadow, level, lex-start, greatest-improvement, nearest-lex, two-phase or
    /// half-integral. greatest-improvement takes any objective here, unlike the measure of that name;
    /// nearest-lex is for x_σ only
    #[arg(long, default_value_t = Rule::Shortest)]
    rule: Rule,
    /// Signed coordinates, the most significant first, for lex-start and greatest-improvement
    #[arg(long, value_name = "2,-1,3", allow_hyphen_values = true, value_parser = parse_sigma)]
    sigma: Option<Sigma>,
    /// Draw the polytope's shadow, with the walk on it
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// The work allowed for the hull, or `unlimited` [default: 2000000000]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    budget: Option<Budget>,
    #[command(flatten)]
    read: ReadArgs,
}

/// A walk in the user's terms. This is the line that `--json` prints.
#[derive(Serialize)]
struct Itinerary {
    schema: u32,
    name: String,
    rule: &'static str,
    sense: &'static str,
    objective: Vec<Exact>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sigma: Option<Vec<i64>>,
    length: usize,
    path: Vec<Vec<Exact>>,
    values: Vec<Exact>,
    legs: Vec<Leg>,
}

#[derive(Serialize)]
struct Leg {
    #[serde(flatten)]
    kind: LegKind,
    steps: usize,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum LegKind {
    Plain,
    Approach { direction: Vec<Exact> },
    Shadow { auxiliary: Vec<Exact> },
}

impl Path {
    pub fn run(self, common: &Common) -> Result<Status> {
        ensure!(
            self.rule != Rule::LexStart || self.sigma.is_some(),
            "the rule lex-start needs --sigma, the signed coordinates from the most significant, as in --sigma 2,-1,3"
        );
        let file = input::shown(&self.file);
        let entry = input::only_entry(&self.file, &self.read.options(), &Terminal::new(common))?;
        let stated = self.stated_objective(&file, &entry)?;
        let polytope = input::polytope(&file, &entry, self.budget.unwrap_or_default())?;
        let walk = self.walk(&polytope, stated.as_ref()).context(file.clone())?;
        if !common.quiet {
            let rounding = input::rounding_notice(&file, &entry, &polytope);
            rounding.into_iter().chain(self.unused_flags()).for_each(output::notice);
        }
        let objective = stated.unwrap_or_else(|| {
            Objective::maximize(Exact::rationals(&Exact::list(walk.objective.to_ints())))
        });
        let itinerary = Itinerary::new(&entry.name, self.rule, &polytope, &objective, &walk);
        if let Some(svg) = &self.svg {
            let name = shortened(&entry.name, 36);
            let title = format!("{name}: {}, {}", self.rule, counted(walk.length(), "step"));
            let objective = (objective.sense, &itinerary.objective[..]);
            disk::write(svg, shadows_report::shadow_svg(&polytope, &walk, objective, &title))?;
        }
        if common.json { output::json(&itinerary) } else { output::line(itinerary.text()) }?;
        Ok(Status::Fine)
    }

    fn maximises_x_sigma(&self) -> bool {
        self.rule == Rule::NearestLex
            || (self.rule == Rule::GreatestImprovement && self.sigma.is_some())
    }

    /// The objective of the flag or else of the file, or `None` for a rule that brings its own.
    fn stated_objective(&self, file: &str, entry: &Entry) -> Result<Option<Objective>> {
        if self.maximises_x_sigma() {
            return Ok(None);
        }
        let given = self.objective.as_ref().map(|numbers| Objective::maximize(numbers.0.clone()));
        match given.or_else(|| entry.objective().cloned()) {
            None => bail!("{file} states no objective; give one, as in --objective 1,-2,3"),
            objective => Ok(objective),
        }
    }

    fn unused_flags(&self) -> Vec<String> {
        let rule = self.rule;
        let takes_sigma = matches!(rule, Rule::LexStart | Rule::GreatestImprovement);
        let objective = (self.objective.is_some() && self.maximises_x_sigma())
            .then(|| format!("--objective is not used: here the rule {rule} maximises x_sigma"));
        let sigma = (self.sigma.is_some() && !takes_sigma)
            .then(|| format!("--sigma is not used: the rule {rule} takes none"));
        objective.into_iter().chain(sigma).collect()
    }

    fn walk(&self, polytope: &Polytope, objective: Option<&Objective>) -> Result<Walk> {
        let n = polytope.ambient_dim();
        let lengths = [
            ("--objective", self.objective.as_ref().map(|numbers| numbers.0.len())),
            ("--start", self.start.as_ref().map(|numbers| numbers.0.len())),
            ("--sigma", self.sigma.as_ref().map(|sigma| sigma.entries().len())),
        ];
        for (flag, length) in lengths {
            let (length, expected) = (length.unwrap_or(n), counted(n, "coordinate"));
            let entries = if length == 1 { "entry" } else { "entries" };
            ensure!(length == n, "{flag} has {length} {entries}, but the polytope has {expected}");
        }
        let start = self.start.as_ref().map(|point| vertex_at(polytope, &point.0)).transpose()?;
        let upward = objective.map_or_else(|| Vector::zero(n), improving_direction);
        walk(polytope, self.rule, &upward, self.sigma.as_ref(), start).map_err(
            |error| match error {
                WalkError::WrongStart(top) => anyhow!(
                    "{error}, which is {}; give that as --start, or leave --start out",
                    tuple(polytope.point(top))
                ),
                WalkError::NotHalfIntegral => anyhow!("{error}, and here k is {}", polytope.k()),
                _ => error.into(),
            },
        )
    }
}

fn parse_sigma(text: &str) -> Result<Sigma> {
    let whole = |x: &Rational| i64::try_from(x.numer()).ok().filter(|_| x.is_integer());
    let entries: Option<Vec<i64>> = text.parse::<Numbers>()?.0.iter().map(whole).collect();
    Ok(Sigma::new(&entries.context(WalkError::NotAPermutation)?)?)
}

fn improving_direction(objective: &Objective) -> Vector {
    let direction = Vector::from(primitive(&objective.coefficients));
    if objective.sense == Sense::Maximize { direction } else { direction.negated() }
}

fn vertex_at(polytope: &Polytope, point: &[Rational]) -> Result<usize> {
    polytope.find_vertex(point).with_context(|| {
        let square_distance = |vertex: &Vec<Rational>| -> Rational {
            vertex.iter().zip(point).map(|(x, y)| (x - y) * (x - y)).sum()
        };
        let vertices = (0..polytope.vertex_count()).map(|v| polytope.point(v));
        let nearest = tuple(vertices.min_by_key(square_distance).unwrap_or_default());
        format!("the start {} is not a vertex; the nearest vertex is {nearest}", tuple(point))
    })
}

impl Itinerary {
    fn new(
        name: &str,
        rule: Rule,
        polytope: &Polytope,
        objective: &Objective,
        walk: &Walk,
    ) -> Self {
        let points = walk.path.iter().map(|&v| polytope.point(v)).collect_vec();
        let value = |point: &Vec<Rational>| {
            let terms = point.iter().zip(&objective.coefficients).map(|(x, c)| x * c);
            terms.sum::<Rational>() + &objective.constant
        };
        let leg = |(stage, steps): &(Stage, usize)| Leg {
            kind: match stage {
                Stage::Approach(e) => LegKind::Approach { direction: Exact::list(e.to_ints()) },
                Stage::Leg(w) => LegKind::Shadow { auxiliary: Exact::list(w.to_ints()) },
                _ => LegKind::Plain,
            },
            steps: *steps,
        };
        Self {
            schema: SCHEMA,
            name: name.into(),
            rule: rule.name(),
            sense: if objective.sense == Sense::Maximize { "maximize" } else { "minimize" },
            objective: Exact::list(objective.coefficients.clone()),
            sigma: walk.sigma.as_ref().map(Sigma::entries),
            length: walk.length(),
            values: Exact::list(points.iter().map(value)),
            path: points.into_iter().map(Exact::list).collect(),
            legs: walk.stages.iter().map(leg).collect(),
        }
    }

    fn text(&self) -> String {
        let mut rows = vec![["step", "vertex", "value", "leg"].map(String::from).to_vec()];
        let visits = self.path.iter().zip(&self.values).zip(self.step_labels()).enumerate();
        rows.extend(visits.map(|(step, ((point, value), label))| {
            vec![step.to_string(), tuple(point), value.to_string(), label]
        }));
        let sigma = self.sigma.as_ref().map(|sigma| format!(", sigma {}", tuple(sigma)));
        format!(
            "{}: rule {}, {} {}{}\n\n{}\n\nLength {}, optimum {}.",
            printable(&self.name),
            self.rule,
            self.sense.replace("ize", "ising"),
            tuple(&self.objective),
            sigma.unwrap_or_default(),
            table("><><", &rows),
            self.length,
            self.values[self.length],
        )
    }

    /// For each vertex, the leg that leads to it.
    fn step_labels(&self) -> Vec<String> {
        let mut number = 0;
        let labels = self.legs.iter().flat_map(|leg| {
            let label = match &leg.kind {
                LegKind::Plain => "plain".into(),
                LegKind::Approach { direction } => format!("phase 1, along {}", tuple(direction)),
                LegKind::Shadow { auxiliary } => {
                    number += 1;
                    format!("leg {number}, w = {}", tuple(auxiliary))
                }
            };
            repeat_n(label, leg.steps)
        });
        once("start".into()).chain(labels).collect()
    }
}
