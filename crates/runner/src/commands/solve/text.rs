//! A solution as text for a reader.

use itertools::Itertools;
use num_traits::Zero;
use shadows_formats::printable;
use shadows_geometry::{LinearProgram, Objective, Rational};
use shadows_harness::solve::Answer;
use shadows_harness::text::{abridged, counted, tuple};
use shadows_simplex::{
    Bound, End, LegKind, Multiplier, NoBound, Outcome, Side, Solution, Source, Trace,
};

use super::decimal::{decimal, with_decimal};
use crate::output;

/// With more variables than this, the listing leaves out those that are zero.
const SHORT_LISTING: usize = 20;

pub struct Listing<'a> {
    answer: &'a Answer<'a>,
    program: &'a LinearProgram,
    solution: &'a Solution,
}

impl<'a> Listing<'a> {
    pub fn new(answer: &'a Answer) -> Self {
        Self { answer, program: &answer.program, solution: &answer.solution }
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
            End::Lower => format!("{name} >= {}", range.lower.iter().map(abridged).format("")),
            End::Upper => format!("{name} <= {}", range.upper.iter().map(abridged).format("")),
        }
    }

    pub fn text(&self) -> String {
        let details = match &self.solution.outcome {
            Outcome::Optimal { point, .. } => self.listing(&[("value", point)]),
            Outcome::Unbounded { point, ray } => self.listing(&[("point", point), ("ray", ray)]),
            Outcome::Infeasible { farkas } => {
                let row = |m: &Multiplier| vec![self.inequality(m.side), abridged(&m.weight)];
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
        let mut rows = vec![("status", format!("{}, checked by {proof}", self.answer.status()))];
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
        let [steps, k] = [steps, k].map(abridged);
        let norm = norm.iter().map(abridged).map(|norm| format!(", ‖A‖ = {norm}")).join("");
        let verdict = if self.answer.exceeds_bound() { "VIOLATED" } else { "within" };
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
            zeros => format!("{table}\n(not shown: {} at 0)", counted(zeros, "variable")),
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
                let moves =
                    moves.map(|j| format!("{} = {}", self.name(j), abridged(&there[j]))).join(", ");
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
        let (start, value) = (tuple(&trace.start), decimal(&self.value_at(&trace.start)).0);
        let pivots = if rows.len() > 1 { lines.join("\n") } else { "no pivots".into() };
        format!("start at {start} with objective {value}\n{pivots}")
    }

    fn aim(&self, kind: &LegKind) -> String {
        match kind {
            LegKind::Shadow { auxiliary } => {
                format!("shadow leg with w = {}", tuple(auxiliary))
            }
            LegKind::Extreme { coordinate, end } => {
                let verb = if *end == End::Upper { "raise" } else { "lower" };
                format!("phase 1: {verb} {}", self.name(*coordinate))
            }
            _ => "improving steps".into(),
        }
    }
}
