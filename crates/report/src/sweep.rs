//! The report of a sweep or check. Its profiles pass once through `digest` and `table`, which keep a
//! bounded amount.

use itertools::Itertools;
use shadows_harness::{Case, FAILURES, Judgement, Measure, PROFILES, Profile, Result, Results};

use crate::bounds::Bounds;
use crate::claims::{self, ClaimView, Subject};
use crate::digest::{Digest, Grouping};
use crate::gallery::{self, Candidate};
use crate::grid::Grid;
use crate::growth::Growth;
use crate::histogram::{Distribution, Doubt, Histogram};
use crate::overview::Overview;
use crate::page::Page;
use crate::table::Table;
use crate::text::{number, value};

pub fn overview(results: &Results) -> Overview {
    let Results { dir, experiment, summary, .. } = results;
    let subject = |case: &Case, measure| Subject {
        id: case.profile.id.clone(),
        size: size(&case.profile),
        exact: case.judgement().exact == Some(true),
        certificate: results.certificate(&case.profile, measure),
        score: score(case.judgement()),
    };
    Overview {
        experiment: experiment.clone(),
        polytopes: summary.polytopes as u64,
        orientations: (summary.orientations, summary.partly_counted == 0),
        claims: ClaimView::all(summary.claims.iter().map(|(claim, it)| (claim, it)), subject),
        has_failures: dir.join(FAILURES).exists(),
        lacks_images: false,
    }
}

pub fn page(results: &Results) -> Result<Page> {
    let study = &results.experiment.study;
    let mut digest = Digest::new(results.summary.polytopes, study.choices);
    let mut table = Table::new(study);
    for profile in results.profiles()? {
        let profile = profile?;
        table.add(&profile, results);
        digest.add(profile);
    }
    let overview = overview(results);
    let notable = digest.groups.values().filter_map(|group| group.most_varied.as_deref());
    let distributions = notable.sorted_by_key(|it| std::cmp::Reverse(Digest::variety(it)));
    let growth = Growth::all(&digest);
    // Otherwise the table by box would repeat that by group.
    let has_boxes = !growth.is_empty() || digest.grouping == Grouping::Family;
    Ok(Page {
        cards: gallery::cards(&overview, &candidates(&digest, results))?,
        by_group: Grid::by_group(&digest),
        bounds: Bounds::new(&overview.claims, &digest),
        growth,
        by_box: has_boxes.then(|| Grid::by_box(&digest)).filter(Grid::has_values),
        histograms: Histogram::all(
            distributions.filter_map(orientations).collect(),
            "orientations",
        ),
        table: Some(table).filter(|table| table.rows > 0),
        overview,
    })
}

fn size(profile: &Profile) -> String {
    format!("d = {}, k = {}", profile.dim, number(profile.k.0.numer()))
}

fn score(judged: &Judgement) -> Option<String> {
    let measured = judged.measured.zip(judged.exact)?;
    Some(claims::score(measured, judged.relation, judged.bound.as_ref()?.0.numer()))
}

/// The walks of the claims' notable cases, and the longest ones of each group.
fn candidates<'a>(digest: &'a Digest, results: &'a Results) -> Vec<Candidate<'a>> {
    let cases = results.summary.claims.iter().flat_map(|(claim, tally)| {
        let cases = tally.counterexamples.iter().chain(tally.showcase().map(|it| &it.case));
        cases.map(|case| (&claim.measure, &case.profile))
    });
    let longest = digest.groups.values().flat_map(|group| &group.longest);
    let candidate = |measure: Measure, profile: &'a Profile| {
        let measured = profile.measures.get(&measure)?;
        Some(Candidate {
            id: profile.id.clone(),
            size: size(profile),
            likeness: format!(
                "{:?}",
                (size(profile), profile.vertices, profile.edges, profile.facets)
            ),
            measure,
            steps: (measured.value, measured.exact),
            link: results.certificate(profile, measure),
            source: PROFILES.into(),
            certificate: Box::new(move || profile.certificate(measure)),
        })
    };
    longest.chain(cases).filter_map(|(&measure, profile)| candidate(measure, profile)).collect()
}

fn orientations(profile: &Profile) -> Option<Distribution> {
    let measured = profile.measures.get(&Measure::Orientations)?;
    let remark = if measured.exact { "" } else { "; the budget ran out" };
    Some(Distribution {
        name: profile.id.clone(),
        caption: format!("{} in all{remark}", value(measured.value, measured.exact)),
        counts: measured.histogram.clone().unwrap_or_default(),
        doubt: (!measured.exact).then_some(Doubt::Counts),
    })
}
