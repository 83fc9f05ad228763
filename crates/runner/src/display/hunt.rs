//! The outcome of a hunt, as text or JSON.

use anyhow::Result;
use itertools::Itertools;
use serde_json::{Value, json};
use shadows_certificate::Proof;
use shadows_formats::printable;
use shadows_harness::text::{abridged, counted, grouped};
use shadows_harness::{Claim, Exact, HuntResults, SCHEMA, Verdict, certificates};

use crate::args::Common;
use crate::output;

/// What was asked for.
pub struct Request<'a> {
    pub d: u64,
    pub k: u64,
    pub seed: u64,
    pub claim: Option<&'a Claim>,
}

pub fn show(request: &Request, results: &HuntResults, common: &Common) -> Result<()> {
    let certificate = results.certificate.iter().map(|path| path.display()).join("");
    if common.json {
        output::json(&as_json(request, results, &certificate))
    } else {
        output::prose(text(request.claim, results, &certificate))
    }
}

fn as_json(request: &Request, results: &HuntResults, certificate: &str) -> Value {
    let best = &results.best;
    let mut object = json!({
        "schema": SCHEMA,
        "d": request.d,
        "k": request.k,
        "measure": best.proof.measure.name(),
        "value": best.proof.length,
        "exact": best.exact,
        "certificate": certificate,
        "width": Exact::from(best.proof.k.clone()),
        "vertices": best.vertices,
        "seed": request.seed,
        "polytopes": results.polytopes,
        "work": results.work,
    });
    if best.proof.all_choices {
        object["choices"] = json!("all");
    }
    if let Some(claim) = request.claim {
        object["claim"] = json!(claim.id);
        object["bound"] = json!(best.bound.clone().map(Exact::from));
        object["verdict"] = json!(best.verdict);
    }
    object
}

fn text(claim: Option<&Claim>, results: &HuntResults, certificate: &str) -> String {
    let best = &results.best;
    let Proof { measure, length, dim, k, .. } = &best.proof;
    let at_least = if best.exact { "" } else { ">= " };
    let scope = certificates::qualification(&best.certificate);
    let vertices = best.vertices.map(|count| format!(" and {} vertices", grouped(count)));
    let mut lines = vec![
        format!(
            "Best find: {measure} {at_least}{length}{scope}, with d = {dim}, k = {k}{}.",
            vertices.unwrap_or_default()
        ),
        format!(
            "The search measured {} in {} units of work.",
            counted(results.polytopes, "polytope"),
            grouped(results.work)
        ),
    ];
    let bound = best.bound.as_ref().map(abridged);
    if let (Some(Claim { id, .. }), Some(bound), Some(verdict)) = (claim, bound, best.verdict) {
        lines.push(if verdict.is_counterexample() {
            format!("`{id}` is {verdict}: {length} > {bound}.")
        } else {
            format!("`{id}` was not broken, which proves nothing. The closest case has {length} of {bound}.")
        });
    }
    let is_unbroken = !best.verdict.is_some_and(Verdict::is_counterexample);
    lines.extend(claim.and_then(Claim::remark).filter(|_| is_unbroken).map(String::from));
    lines.push(format!("Certificate: {}", printable(certificate)));
    lines.join("\n")
}
