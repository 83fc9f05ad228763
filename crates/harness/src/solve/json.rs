//! A solution as JSON.

use itertools::Itertools;
use serde_json::{Map, Value, json};
use shadows_geometry::memory::{Meter, rational_bytes};
use shadows_geometry::{Rational, Stage};
use shadows_simplex::{End, LegKind, Multiplier, Outcome, Side, Solution, Source, Trace};

use super::Answer;
use crate::error::Result;
use crate::exact::Exact;
use crate::input::check_json;
use crate::settings::Budget;

impl Answer<'_> {
    /// The line that `solve --json` prints, if its trace fits the memory limit.
    pub fn json(&self, name: &str) -> Result<Value> {
        let Solution { outcome, rule, pivots, bound, trace, .. } = &self.solution;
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
            let meter = Meter::of(Stage::Trace, Budget::default().limits().memory);
            check_json(meter, 1, trace.vertices().flatten().map(rational_bytes).sum())?;
            object["trace"] = self.trace_json(trace);
        }
        Ok(object)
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
