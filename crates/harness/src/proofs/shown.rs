//! What has been checked, as text for a reader and as a line of JSON.

use std::fmt;

use itertools::Itertools;
use serde_json::{Value, json};
use shadows_certificate::{Certificate, Proof};
use shadows_formats::printable;
use shadows_monotone_path::Choices;

use super::audit::{Audit, Unproved};
use super::decided::VerifiedProof;
use super::verify::Checked;
use crate::certificates::{self, Verified};
use crate::exact::Exact;
use crate::profile::SCHEMA;
use crate::text::{abridged, counted, grouped, qualification, tuple};

impl Checked {
    /// Whether it is a file whose claim is rejected.
    pub fn is_rejected(&self) -> bool {
        match self {
            Self::Certificate(certificate) => certificate.verdict.is_err(),
            Self::Proof(proof) => proof.verdict.is_err(),
            Self::Folder(_) => false,
        }
    }

    /// Its line of `verify --json`.
    pub fn to_json(&self) -> Value {
        match self {
            Self::Certificate(certificate) => certificate_json(certificate),
            Self::Proof(proof) => proof_json(proof),
            Self::Folder(audit) => audit_json(audit),
        }
    }
}

impl fmt::Display for Checked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Certificate(certificate) => certificate_text(certificate),
            Self::Proof(proof) => proof_text(proof),
            Self::Folder(audit) => audit_text(audit),
        })
    }
}

fn certificate_text(checked: &Verified) -> String {
    let scope = certificates::qualification(&checked.certificate);
    let (verdict, detail) = match &checked.verdict {
        Ok(proof @ Proof { measure, length, dim, k, .. }) => (
            format!("accepted: {measure} >= {length} with d = {dim}, k = {}{scope}", abridged(k)),
            (proof.refutes_dk_monotone())
                .then(|| format!("dk-monotone is refuted: {length} > dk = {}", proof.dk())),
        ),
        Err(fault) => (
            format!("rejected: {fault}"),
            fault.step().and_then(|step| step_text(&checked.certificate, step)),
        ),
    };
    let line = format!("{}: {verdict}", printable(&checked.file));
    [line].into_iter().chain(detail).join("\n  ")
}

/// Nothing, if the fault is that the path lacks this step.
fn step_text(certificate: &Certificate, step: usize) -> Option<String> {
    let [from, to] = certificate.path.get(step - 1..=step)? else { return None };
    Some(format!("step {step} leads from {} to {}", tuple(from), tuple(to)))
}

fn certificate_json(checked: &Verified) -> Value {
    let Certificate { name, measure, length, .. } = &checked.certificate;
    let mut object = json!({
        "schema": SCHEMA,
        "file": checked.file,
        "name": name,
        "measure": measure.name(),
        "length": length,
        "verdict": if checked.verdict.is_ok() { "accepted" } else { "rejected" },
    });
    match &checked.verdict {
        Ok(proof) => {
            if proof.all_choices {
                object["choices"] = json!("all");
            }
            object["dim"] = json!(proof.dim);
            object["ambient_dim"] = json!(proof.ambient_dim);
            object["k"] = json!(Exact::from(proof.k.clone()));
            let refuted = proof.refutes_dk_monotone().then_some("dk-monotone");
            object["refutes"] = json!(refuted.as_slice());
        }
        Err(fault) => {
            object["fault"] = json!(fault.to_string());
            object["step"] = json!(fault.step());
        }
    }
    object
}

fn proof_text(proof: &VerifiedProof) -> String {
    let VerifiedProof { measure, at_most, .. } = proof;
    let (file, scope) = (printable(&proof.file), qualification(*measure, proof.choices));
    let arrival = if proof.arrival { ", and the rule ends at the optimum" } else { "" };
    match &proof.verdict {
        Ok(()) => format!("{file}: accepted: {measure} <= {at_most}{scope}{arrival}"),
        Err(fault) => format!("{file}: rejected: {fault}"),
    }
}

fn proof_json(proof: &VerifiedProof) -> Value {
    let mut object = json!({
        "schema": SCHEMA,
        "file": proof.file,
        "name": proof.name,
        "measure": proof.measure,
        "at_most": proof.at_most,
        "verdict": if proof.verdict.is_ok() { "accepted" } else { "rejected" },
    });
    if proof.choices == Choices::All {
        object["choices"] = json!("all");
    }
    match &proof.verdict {
        Ok(()) => object["arrival"] = json!(proof.arrival),
        Err(fault) => object["fault"] = json!(fault.to_string()),
    }
    object
}

fn audit_text(audit: &Audit) -> String {
    let width =
        audit.claims.iter().map(|(id, ..)| printable(id).chars().count()).max().unwrap_or(0);
    let claims = audit.claims.iter().map(|(id, holds, proved)| {
        let share = match (holds, proved) {
            (0, _) => "no `holds` to prove".into(),
            _ if holds == proved => format!("proved: {} of {}", grouped(proved), grouped(holds)),
            _ => format!("NOT proved: only {} of {}", grouped(proved), grouped(holds)),
        };
        format!("  {:width$}  {share}", printable(id))
    });
    let unproved = audit.unproved.iter().map(|Unproved { id, claim, reason }| {
        printable(&match claim {
            Some(claim) => format!("Not proved on {id}: `{claim}`, since {reason}."),
            None => format!("Not proved on {id}: that {reason}."),
        })
    });
    let ((holds, proved), (exact, both)) = (audit.holds(), audit.exact);
    let total = format!(
        "Proved: {} of {} `holds`, and {} of {}.",
        grouped(proved),
        counted(holds, "verdict"),
        grouped(both),
        counted(exact, "exact length"),
    );
    let settled = (audit.settled > 0).then(|| {
        format!(
            "The proofs also show `holds` for {} `inconclusive`.",
            counted(audit.settled, "verdict")
        )
    });
    let title = format!("\n{}:", printable(&audit.dir.display().to_string()));
    [title].into_iter().chain(claims).chain(unproved).chain([total]).chain(settled).join("\n")
}

fn audit_json(audit: &Audit) -> Value {
    let claim = |(id, holds, proved): &(String, usize, usize)| json!({"claim": id, "holds": holds, "proved": proved});
    let ((holds, proved), (exact, exact_proved)) = (audit.holds(), audit.exact);
    let verdict = match (audit.contradictions.is_empty(), audit.is_complete()) {
        (false, _) => "contradicted",
        (true, false) => "undecided",
        (true, true) => "accepted",
    };
    json!({
        "schema": SCHEMA,
        "folder": audit.dir.display().to_string(),
        "verdict": verdict,
        "holds": holds,
        "proved": proved,
        "exact": exact,
        "exact_proved": exact_proved,
        "settled": audit.settled,
        "claims": audit.claims.iter().map(claim).collect_vec(),
        "unproved": audit.unproved,
    })
}
