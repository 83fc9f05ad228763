//! The outcome of a hunt, as text or JSON.

use std::path::Path;

use anyhow::Result;
use serde_json::{Value, json};
use shadows_certificate::Proof;
use shadows_extremal::Progress;
use shadows_formats::printable;

use super::{Plan, Trophy};
use crate::args::Common;
use crate::exact::Exact;
use crate::output::{self, counted, grouped};
use crate::record::SCHEMA;

pub fn show(
    plan: &Plan,
    best: &Trophy,
    progress: &Progress,
    certificate: &Path,
    common: &Common,
) -> Result<()> {
    let certificate = certificate.display().to_string();
    if common.json {
        output::json(&as_json(plan, best, progress, &certificate))
    } else {
        output::line(text(plan, best, progress, &certificate))
    }
}

fn as_json(plan: &Plan, best: &Trophy, progress: &Progress, certificate: &str) -> Value {
    let mut object = json!({
        "schema": SCHEMA,
        "d": plan.d,
        "k": plan.k,
        "measure": plan.measure,
        "value": best.proof.length,
        "exact": best.exact,
        "certificate": certificate,
        "width": Exact::from(best.proof.k.clone()),
        "vertices": best.vertices,
        "seed": plan.seed,
        "polytopes": progress.polytopes,
        "work": progress.work,
    });
    if let Some(claim) = &plan.claim {
        object["claim"] = json!(claim.id);
        object["bound"] = json!(best.bound.clone().map(Exact::from));
        object["verdict"] = json!(best.verdict(claim));
    }
    object
}

fn text(plan: &Plan, best: &Trophy, progress: &Progress, certificate: &str) -> String {
    let Proof { measure, length, dim, k, .. } = &best.proof;
    let at_least = if best.exact { "" } else { ">= " };
    let vertices = best.vertices.map(|count| format!(" and {} vertices", grouped(count)));
    let mut lines = vec![
        format!(
            "Best find: {measure} {at_least}{length}, with d = {dim}, k = {k}{}.",
            vertices.unwrap_or_default()
        ),
        format!(
            "The search measured {} in {} units of work.",
            counted(progress.polytopes, "polytope"),
            grouped(progress.work)
        ),
    ];
    if let Some((claim, bound)) = plan.claim.as_ref().zip(best.bound.as_ref()) {
        lines.push(match best.verdict(claim) {
            verdict if verdict.is_counterexample() => format!("`{}` is {verdict}: {length} > {bound}.", claim.id),
            _ => format!("`{}` was not broken, which proves nothing. The closest case has {length} of {bound}.", claim.id),
        });
    }
    lines.push(format!("Certificate: {}", printable(certificate)));
    lines.join("\n")
}
