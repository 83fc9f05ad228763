//! What a run comes to, as rows for Python's tables.

use serde_json::{Value, json};
use shadows_harness::{
    Claim, Error, ErrorKind, Layout, Origin, Profile, Ranked, Study, Summary, Tally, Tightest,
    Verdict,
};

use crate::task::message;

/// The columns of the CSV files that hold words. All others hold whole numbers or truth values.
const WORDS: [&str; 5] = ["id", "family", "claim", "verdict", "choices"];

/// The fields of a `Results`.
pub fn results(study: &Study, summary: &Summary, profiles: &[Profile]) -> Value {
    let layout = Layout::new(study);
    let mut rows: [Vec<Vec<String>>; 4] = Default::default();
    for profile in profiles {
        rows.iter_mut()
            .zip(layout.rows(profile, str::to_owned))
            .for_each(|(all, new)| all.extend(new));
    }
    let tables = Layout::FILES.into_iter().zip(layout.headers()).zip(rows);
    let tables = tables.map(|((file, header), rows)| {
        let columns: Vec<&str> = header.split(',').collect();
        let typed = |row: Vec<String>| columns.iter().zip(row).map(cell).collect::<Value>();
        (file, json!([columns, rows.into_iter().map(typed).collect::<Value>()]))
    });
    let record = |profile: &Profile| (profile.id.clone(), json!(profile).to_string());
    let broken = profiles.iter().flat_map(|profile| {
        let broken = profile.claims.iter().filter(|it| it.verdict.is_counterexample());
        broken.map(|it| json!([it.claim, profile.id]))
    });
    let claims = summary.claims.iter().map(|(claim, tally)| (claim, tally));
    let mut fields = verdicts(claims, |_, it| {
        let judged = it.case.judgement();
        (it.case.profile.id.clone(), judged.score(), judged.exact)
    });
    fields["tables"] = tables.collect();
    fields["records"] = profiles.iter().map(record).collect();
    fields["broken"] = broken.collect();
    fields
}

fn cell((column, text): (&&str, String)) -> Value {
    if WORDS.contains(column) {
        text.into()
    } else {
        serde_json::from_str(&text).unwrap_or_default()
    }
}

/// The worst `verdict`, and in `verdicts` a row for each claim, the user's first. `label` gives a case's
/// name and score, and whether its value is exact.
pub fn verdicts<'a, P: Ranked + 'a>(
    claims: impl Iterator<Item = (&'a Claim, &'a Tally<P>)>,
    label: impl Fn(&Claim, &Tightest<P>) -> (String, Option<String>, Option<bool>),
) -> Value {
    let mut claims: Vec<_> = claims.collect();
    claims.sort_by_key(|(claim, _)| claim.origin != Origin::User);
    let row = |(claim, tally): (&Claim, &Tally<P>)| {
        let shown = tally.showcase();
        let (on, score, exact) = match shown.map(|it| label(claim, it)) {
            Some((on, score, exact)) => (Some(on), score, exact),
            None => (None, None, None),
        };
        json!({
            "claim": claim.id,
            "formula": claim.statement(),
            "source": claim.origin.to_string(),
            "verdict": tally.verdict(),
            "polytopes": tally.applied(),
            "counterexamples": tally.count(Verdict::Violated) + tally.count(Verdict::Refuted),
            "inconclusive": tally.count(Verdict::Inconclusive),
            "measured": shown.map(|it| it.measured),
            "exact": exact,
            "bound": shown.map(|it| &it.bound),
            "score": score,
            "on": on,
            "remark": claim.remark(),
        })
    };
    let worst = claims.iter().map(|(_, tally)| tally.verdict()).min();
    let rows: Value = claims.into_iter().map(row).collect();
    json!({"verdict": worst.unwrap_or(Verdict::NotApplicable), "verdicts": rows})
}

/// Each message, and whether an internal check has failed.
pub fn failures(errors: &[Error]) -> Value {
    errors
        .iter()
        .map(|error| json!([message(error), error.kind() == ErrorKind::Internal]))
        .collect()
}
