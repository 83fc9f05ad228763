//! The report of a census, which has only counts and a few certificates.

use std::collections::BTreeMap;

use shadows_extremal::Code;
use shadows_harness::text::{counted, grouped, labelled};
use shadows_harness::{CensusFolder, Measure, Result, certificates};

use crate::claims::{ClaimView, Subject};
use crate::digest::Lengths;
use crate::gallery::{self, Candidate};
use crate::grid::Grid;
use crate::histogram::{Distribution, Doubt, Histogram};
use crate::overview::Overview;
use crate::page::Page;

pub fn overview(folder: &CensusFolder) -> Overview {
    let counts = &folder.counts;
    let subject = |&code: &Code, measure| Subject {
        id: folder.id(code),
        size: size(code),
        exact: folder.counts.is_exact(measure),
        certificate: folder.certificate(code, measure),
        score: None,
    };
    Overview {
        experiment: folder.experiment.clone(),
        polytopes: counts.total,
        orientations: (counts.orientations, counts.partly_counted == 0),
        claims: ClaimView::all(folder.claims.iter().zip(&counts.claims), subject),
        has_failures: false,
        lacks_images: folder.lacks_images,
    }
}

pub fn page(folder: &CensusFolder) -> Result<Page> {
    let overview = overview(folder);
    let distributions = folder.counts.lengths.keys().map(|&measure| distribution(folder, measure));
    Ok(Page {
        cards: gallery::cards(&overview, &candidates(folder)?)?,
        by_group: by_levels(folder),
        bounds: None,
        growth: Vec::new(),
        by_box: None,
        histograms: Histogram::all(distributions.collect(), "polytopes"),
        table: None,
        overview,
    })
}

fn size(code: Code) -> String {
    format!("{} vertices", code.vertex_count())
}

/// The walks of the claims' notable cases, and the longest ones for each number of levels.
fn candidates(folder: &CensusFolder) -> Result<Vec<Candidate<'_>>> {
    let longest = folder.counts.lengths.iter().flat_map(|(&measure, by_levels)| {
        by_levels.values().filter_map(move |lengths| Some((lengths.longest?.1, measure)))
    });
    let cases = folder.claims.iter().zip(&folder.counts.claims).flat_map(|(claim, tally)| {
        let shown = tally.showcase().map(|it| &it.case);
        tally.counterexamples.first().into_iter().chain(shown).map(|&code| (code, claim.measure))
    });
    let candidate = |(code, measure)| {
        let link = folder.certificate(code, measure)?;
        let path = folder.dir.join(&link);
        Some(certificates::read(&path).map(|certificate| Candidate {
            id: folder.id(code),
            size: size(code),
            likeness: size(code),
            measure,
            steps: (certificate.length as u128, folder.counts.is_exact(measure)),
            link: Some(link),
            source: path.display().to_string(),
            certificate: Box::new(move || Some(certificate.clone())),
        }))
    };
    longest.chain(cases).filter_map(candidate).collect()
}

fn by_levels(folder: &CensusFolder) -> Grid {
    let mut rows = BTreeMap::<usize, Lengths>::new();
    for (&measure, by_levels) in &folder.counts.lengths {
        for (&levels, lengths) in by_levels {
            let row = rows.entry(levels).or_default();
            row.polytopes = row.polytopes.max(lengths.total());
            for (exact, counts) in [(true, &lengths.exact), (false, &lengths.at_least)] {
                for (&value, &count) in counts {
                    row.add_value(measure, (value.into(), exact), count.into());
                }
            }
        }
    }
    let name = |levels: usize| format!("{levels} (m = {})", levels.saturating_sub(1));
    let rows = rows.iter().map(|(&levels, lengths)| (name(levels), lengths));
    Grid::new("levels", rows.collect(), folder.experiment.study.choices)
}

fn distribution(folder: &CensusFolder, measure: Measure) -> Distribution {
    let lengths = folder.counts.overall(measure);
    let mut counts = BTreeMap::new();
    for (&value, &count) in lengths.exact.iter().chain(&lengths.at_least) {
        *counts.entry(value as usize).or_default() += u128::from(count);
    }
    let (polytopes, open) = (counted(lengths.total(), "polytope"), lengths.at_least.values().sum());
    Distribution {
        name: labelled(measure, folder.experiment.study.choices),
        caption: match open {
            0_u64 => polytopes,
            _ => format!("{polytopes}; only a lower bound on {}", grouped(open)),
        },
        counts,
        doubt: (open > 0).then_some(Doubt::Steps),
    }
}
