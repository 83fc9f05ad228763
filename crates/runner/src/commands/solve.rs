//! `solve`.

use std::borrow::Cow;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use itertools::Itertools;
use num_traits::{Signed, Zero};
use serde_json::{Map, Value, json};
use shadows_formats::{Entry, parse_number, printable};
use shadows_geometry::{Description, Int, LinearProgram, Objective, Rational, Sense};
use shadows_simplex::{Bound, End, LegKind, Multiplier, NoBound, Options, Outcome, Rule};
use shadows_simplex::{Side, Solution, Source, Trace, solve};

use crate::args::{Common, Numbers, ReadArgs};
use crate::exact::Exact;
use crate::{Status, input, output};

const EXAMPLES: &str = "\
Examples:
  shadows solve testdata/inputs/degenerate-cycling.lp --trace
  shadows solve testdata/reference/todd.ine --objective -1,-1,-1,-1 --rule bland
  shadows generate fractional-matching --nodes 60 --edges 300 --out matching.lp
  shadows solve matching.lp --rule two-phase --denominator 2";

/// With more variables than this, the listing leaves out those that are zero.
const SHORT_LISTING: usize = 20;

/// The significant digits of a decimal.
const DIGITS: usize = 12;

/// Solve a linear program by the simplex method, exactly
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Solve {
    /// An LP or MPS file, or a file of inequalities such as .ine; - is standard input
    #[arg(value_name = "FILE")]
    file: PathBuf,
    /// The pivot rule
    #[arg(long, value_name = "RULE", default_value_t, value_parser = rule_parser())]
    rule: Rule,
    /// A vector to maximise, such as 1,-2,3/4, in place of the file's objective
    #[arg(long, value_name = "VECTOR", allow_hyphen_values = true)]
    objective: Option<Numbers>,
    /// The first vertex [default: found by phase 0]
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    start: Option<Numbers>,
    /// States that Q times every vertex is integral, which the theorems' bounds need
    #[arg(long, value_name = "Q", allow_negative_numbers = true, value_parser = parse_denominator)]
    denominator: Option<Int>,
    /// List the rule's pivots
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    read: ReadArgs,
}

fn rule_parser() -> impl TypedValueParser<Value = Rule> {
    PossibleValuesParser::new(Rule::ALL.iter().map(|rule| rule.name()))
        .try_map(|name| Rule::from_name(&name).ok_or("no such rule"))
}

fn parse_denominator(text: &str) -> Result<Int> {
    let q = parse_number(text)?;
    ensure!(q.is_integer() && q.is_positive(), "expected a positive whole number");
    Ok(q.to_integer())
}

impl Solve {
    pub fn run(self, common: &Common) -> Result<Status> {
        let file = input::shown(&self.file);
        let entry = input::only_entry(&self.file, self.read, common)?;
        let program = self.program(&entry).with_context(|| file.clone())?;
        let mut options = Options::new(self.rule);
        options.denominator = self.denominator.clone();
        options.start = self.start.clone().map(|start| start.0);
        options.trace = self.trace;
        let solution = solve(&program, &options).with_context(|| file.clone())?;

        if !common.quiet {
            self.notices(&entry, &solution)
                .for_each(|text| output::notice(format!("{file}: {text}")));
        }
        let answer = Answer { program: &program, solution: &solution };
        output::even_if_unread(if common.json {
            output::json(&answer.json(&entry.name))
        } else {
            output::line(answer.text())
        })?;
        let exceeded = solution.bound.as_ref().is_ok_and(|bound| answer.exceeds(bound));
        Ok(if exceeded { Status::Violated } else { Status::Fine })
    }

    fn program<'a>(&self, entry: &'a Entry) -> Result<Cow<'a, LinearProgram>> {
        let given = self.objective.clone().map(|vector| Objective::maximize(vector.0));
        if let Some(program) = entry.program() {
            return Ok(given.map_or(Cow::Borrowed(program), |objective| {
                Cow::Owned(LinearProgram { objective, ..program.clone() })
            }));
        }
        let Description::Constraints { ambient_dim, rows } = &*entry.description()? else {
            bail!(
                "it lists points, and `solve` needs inequalities; `path` walks on a list of points"
            );
        };
        let objective = given.or_else(|| entry.objective().cloned()).with_context(|| {
            format!("it has no objective; give one of length {ambient_dim} with --objective")
        })?;
        let (expected, found) = (*ambient_dim, objective.coefficients.len());
        ensure!(found == expected, shadows_simplex::Error::ObjectiveLength { expected, found });
        Ok(Cow::Owned(LinearProgram::from_constraints(rows, objective)))
    }

    fn notices(&self, entry: &Entry, solution: &Solution) -> impl Iterator<Item = String> {
        let minimises = entry.objective().is_some_and(|own| own.sense == Sense::Minimize);
        let turned = (minimises && self.objective.is_some()).then(|| {
            "--objective is maximised, though the file's own objective is minimised".into()
        });
        let replaced = (solution.rule != self.rule).then(|| {
            let (asked, ran) = (self.rule, solution.rule);
            format!(
                "{asked} needs a bounding box and the region is unbounded, so {ran} ran instead"
            )
        });
        turned.into_iter().chain(replaced)
    }
}

/// A solution, with the program that gives its names.
struct Answer<'a> {
    program: &'a LinearProgram,
    solution: &'a Solution,
}

impl Answer<'_> {
    fn status(&self) -> &'static str {
        match self.solution.outcome {
            Outcome::Optimal { .. } => "optimal",
            Outcome::Infeasible { .. } => "infeasible",
            Outcome::Unbounded { .. } => "unbounded",
        }
    }

    fn exceeds(&self, bound: &Bound) -> bool {
        Int::from(self.solution.pivots.nondegenerate) > bound.steps
    }

    fn value_at(&self, point: &[Rational]) -> Rational {
        let Objective { coefficients, constant, .. } = &self.program.objective;
        coefficients.iter().zip(point).map(|(c, x)| c * x).sum::<Rational>() + constant
    }

    fn name(&self, j: usize) -> String {
        printable(&self.program.variables[j].name)
    }

    /// `x >= 0`, `supply <= 40`.
    fn inequality(&self, side: Side) -> String {
        let (name, range) = match side.source {
            Source::Variable(j) => (self.name(j), &self.program.variables[j].range),
            Source::Row(i) => (printable(&self.program.rows[i].name), &self.program.rows[i].range),
        };
        match side.end {
            End::Lower => format!("{name} >= {}", range.lower.iter().format("")),
            End::Upper => format!("{name} <= {}", range.upper.iter().format("")),
        }
    }

    fn text(&self) -> String {
        let details = match &self.solution.outcome {
            Outcome::Optimal { point, .. } => self.listing(&[("value", point)]),
            Outcome::Unbounded { point, ray } => self.listing(&[("point", point), ("ray", ray)]),
            Outcome::Infeasible { farkas } => {
                let row = |m: &Multiplier| vec![self.inequality(m.side), m.weight.to_string()];
                let header = vec!["contradicting constraints".into(), "weight".into()];
                output::table(
                    "<<",
                    &[header].into_iter().chain(farkas.iter().map(row)).collect_vec(),
                )
            }
        };
        let trace = self.solution.trace.iter().map(|trace| self.trace_text(trace));
        trace.chain([self.summary(), details]).join("\n\n")
    }

    fn summary(&self) -> String {
        let Solution { outcome, rule, pivots, bound, .. } = self.solution;
        let proof = match outcome {
            Outcome::Optimal { .. } => "a dual solution",
            Outcome::Infeasible { .. } => "a Farkas vector",
            Outcome::Unbounded { .. } => "a ray",
        };
        let mut rows = vec![("status", format!("{}, checked by {proof}", self.status()))];
        if let Outcome::Optimal { value, .. } = outcome {
            rows.push(("optimum", with_decimal(value)));
        }
        let counts =
            format!("{} non-degenerate, {} degenerate", pivots.nondegenerate, pivots.degenerate);
        let measuring = [(pivots.bounding_box, "bounding box"), (pivots.affine_hull, "dimension")];
        let measuring = measuring.into_iter().filter(|(count, _)| *count > 0);
        let measuring = measuring.map(|(count, aim)| format!(", {count} for the {aim}")).join("");
        rows.extend([
            ("rule", rule.to_string()),
            ("pivots", counts),
            ("other pivots", format!("{} in phase 0{measuring}", pivots.phase_zero)),
        ]);
        match bound {
            Ok(bound) => rows.push(("bound", self.bound_text(bound))),
            Err(NoBound::NoTheorem | NoBound::NoDenominator) => {}
            Err(reason) => rows.push(("bound", format!("none: {reason}"))),
        }
        output::table(
            "<<",
            &rows.into_iter().map(|(key, text)| vec![key.into(), text]).collect_vec(),
        )
    }

    fn bound_text(&self, bound: &Bound) -> String {
        let Bound { theorem, formula, steps, dim, ambient_dim, k, norm, .. } = bound;
        let norm = norm.iter().map(|norm| format!(", ‖A‖ = {norm}")).join("");
        let verdict = if self.exceeds(bound) { "VIOLATED" } else { "met" };
        format!(
            "{steps}, {verdict} ({theorem}: {formula} with d = {dim}, n = {ambient_dim}, k = {k}{norm})"
        )
    }

    /// The variables' entries in each of `columns`.
    fn listing(&self, columns: &[(&str, &[Rational])]) -> String {
        let n = self.program.variables.len();
        let shown = |&j: &usize| n <= SHORT_LISTING || columns.iter().any(|(_, x)| !x[j].is_zero());
        let header = ["variable"].into_iter().chain(columns.iter().map(|column| column.0));
        let mut rows = vec![header.map(String::from).collect_vec()];
        for j in (0..n).filter(shown) {
            let cells = columns.iter().map(|(_, x)| with_decimal(&x[j]));
            rows.push([self.name(j)].into_iter().chain(cells).collect());
        }
        let table = output::table("<<<", &rows);
        match n + 1 - rows.len() {
            0 => table,
            zeros => format!("{table}\n(not shown: {} at 0)", output::counted(zeros, "variable")),
        }
    }

    /// One line for each pivot, with the coordinates that it changes.
    fn trace_text(&self, trace: &Trace) -> String {
        let header = ["pivot", "releases", "tightens", "objective", "moves"].map(String::from);
        let mut rows = vec![header.to_vec()];
        let mut legs = Vec::new();
        let mut here = &trace.start;
        for leg in trace.legs.iter().filter(|leg| !leg.pivots.is_empty()) {
            legs.push((rows.len(), self.aim(&leg.kind)));
            for pivot in &leg.pivots {
                let sides = [pivot.released, pivot.tightened].map(|side| self.inequality(side));
                let there = pivot.vertex.as_ref().unwrap_or(here);
                let moves = (0..there.len()).filter(|&j| here[j] != there[j]);
                let moves = moves.map(|j| format!("{} = {}", self.name(j), there[j])).join(", ");
                let moves = if pivot.vertex.is_some() { moves } else { "(degenerate)".into() };
                let effect = [decimal(&self.value_at(there)).0, moves];
                rows.push(
                    [rows.len().to_string()].into_iter().chain(sides).chain(effect).collect(),
                );
                here = there;
            }
        }
        let table = output::table("><<><", &rows);
        let mut lines = table.lines().map(String::from).collect_vec();
        legs.into_iter().rev().for_each(|(at, aim)| lines.insert(at, aim));
        let (start, value) = (output::tuple(&trace.start), decimal(&self.value_at(&trace.start)).0);
        let pivots = if rows.len() > 1 { lines.join("\n") } else { "no pivots".into() };
        format!("start at {start} with objective {value}\n{pivots}")
    }

    fn aim(&self, kind: &LegKind) -> String {
        match kind {
            LegKind::Shadow { auxiliary } => {
                format!("shadow leg with w = {}", output::tuple(auxiliary))
            }
            LegKind::Extreme { coordinate, end } => {
                let verb = if *end == End::Upper { "raise" } else { "lower" };
                format!("phase 1: {verb} {}", self.name(*coordinate))
            }
            _ => "improving steps".into(),
        }
    }

    fn json(&self, name: &str) -> Value {
        let Solution { outcome, rule, pivots, bound, trace, .. } = self.solution;
        let mut object = json!({
            "schema": 1,
            "name": name,
            "status": self.status(),
            "optimum": null,
            "rule": rule.name(),
            "nondegenerate_pivots": pivots.nondegenerate,
            "degenerate_pivots": pivots.degenerate,
            "phase_zero_pivots": pivots.phase_zero,
            "bounding_box_pivots": pivots.bounding_box,
            "affine_hull_pivots": pivots.affine_hull,
        });
        if let Ok(bound) = bound {
            object["bound"] = json!(Exact::from(bound.steps.clone()));
            object["theorem"] = json!(bound.theorem);
            object["dim"] = json!(bound.dim);
            object["ambient_dim"] = json!(bound.ambient_dim);
            object["k"] = json!(Exact::from(bound.k.clone()));
            if let Some(norm) = &bound.norm {
                object["norm"] = json!(Exact::from(norm.clone()));
            }
        }
        match outcome {
            Outcome::Optimal { value, point, dual } => {
                object["optimum"] = json!(value.to_string());
                object["solution"] = self.by_name(point);
                object["dual"] = self.multipliers_json(dual);
            }
            Outcome::Infeasible { farkas } => object["farkas"] = self.multipliers_json(farkas),
            Outcome::Unbounded { point, ray } => {
                object["point"] = self.by_name(point);
                object["ray"] = self.by_name(ray);
            }
        }
        if let Some(trace) = trace {
            object["trace"] = self.trace_json(trace);
        }
        object
    }

    fn by_name(&self, point: &[Rational]) -> Value {
        let entries = self.program.variables.iter().zip(point);
        let entries = entries.map(|(variable, x)| (variable.name.clone(), json!(Exact(x.clone()))));
        entries.collect::<Map<_, _>>().into()
    }

    fn side_json(&self, side: Side) -> Value {
        let (kind, name) = match side.source {
            Source::Variable(j) => ("variable", &self.program.variables[j].name),
            Source::Row(i) => ("row", &self.program.rows[i].name),
        };
        json!({ kind: name, "end": end_name(side.end) })
    }

    fn multipliers_json(&self, multipliers: &[Multiplier]) -> Value {
        let entry = |Multiplier { side, weight }: &Multiplier| {
            let mut entry = self.side_json(*side);
            entry["weight"] = json!(Exact(weight.clone()));
            entry
        };
        multipliers.iter().map(entry).collect()
    }

    fn trace_json(&self, trace: &Trace) -> Value {
        let legs = trace.legs.iter().filter(|leg| !leg.pivots.is_empty()).map(|leg| {
            let mut object = match &leg.kind {
                LegKind::Shadow { auxiliary } => {
                    json!({ "kind": "shadow", "auxiliary": Exact::list(auxiliary.clone()) })
                }
                LegKind::Extreme { coordinate, end } => {
                    let variable = &self.program.variables[*coordinate].name;
                    json!({ "kind": "extreme", "variable": variable, "end": end_name(*end) })
                }
                _ => json!({ "kind": "improving" }),
            };
            let pivots = leg.pivots.iter().map(|pivot| {
                json!({
                    "released": self.side_json(pivot.released),
                    "tightened": self.side_json(pivot.tightened),
                    "vertex": pivot.vertex.clone().map(Exact::list),
                })
            });
            object["pivots"] = pivots.collect();
            object
        });
        json!({ "start": Exact::list(trace.start.clone()), "legs": legs.collect_vec() })
    }
}

fn end_name(end: End) -> &'static str {
    match end {
        End::Lower => "lower",
        End::Upper => "upper",
    }
}

/// `13`, `7/2 = 3.5` or `1/3 ≈ 0.333333333333`.
fn with_decimal(x: &Rational) -> String {
    match decimal(x) {
        _ if x.is_integer() => x.to_string(),
        (text, error) if error.is_zero() => format!("{x} = {text}"),
        (text, _) => format!("{x} ≈ {text}"),
    }
}

/// `x` to [`DIGITS`] significant digits, or all digits before the point, and what rounding lost.
fn decimal(x: &Rational) -> (String, Rational) {
    let digits_of = |number: &Int| number.abs().to_string().len();
    let mut places = (DIGITS + digits_of(x.denom())).saturating_sub(digits_of(x.numer()));
    let shifted = |places: usize| x * Int::from(10).pow(places);
    if places > 0 && digits_of(&shifted(places).to_integer()) > DIGITS {
        places -= 1;
    }
    let rounded = shifted(places).round();
    let digits = rounded.numer().abs().to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let sign = if x.is_negative() { "-" } else { "" };
    let text = format!("{sign}{whole}.{fraction}");
    (text.trim_end_matches('0').trim_end_matches('.').into(), shifted(places) - rounded)
}
