//! `report.html`.
//!
//! The profiles pass once through `digest` and `table`, which keep a bounded amount. The other modules
//! turn what was kept into the parts of the page, and the templates escape all of it.

use std::path::{Path, PathBuf};

use askama::Template;
use shadows_harness::{FAILURES, REPORT, Result, Results, disk};
use shadows_monotone_path::Measure;

use crate::chart::Growth;
use crate::claims::ClaimView;
use crate::digest::Digest;
use crate::gallery::{self, Exhibit};
use crate::grid::Grid;
use crate::histogram::Histogram;
use crate::overview::Overview;
use crate::table::Table;
use crate::text::printable_lines;

#[derive(Template)]
#[template(path = "report.html", whitespace = "minimize")]
struct Page {
    overview: Overview,
    claims: Vec<ClaimView>,
    growth: Vec<Growth>,
    by_box: Grid,
    by_group: Grid,
    histograms: Vec<Histogram>,
    exhibits: Vec<Exhibit>,
    table: Table,
    experiment: String,
}

/// Draws the report of the folder `dir` into it, and returns the file.
pub fn draw(dir: &Path) -> Result<PathBuf> {
    write(&Results::open(dir)?)
}

/// Draws the report of `results` into its folder, and returns the file.
pub fn write(results: &Results) -> Result<PathBuf> {
    let Results { dir, experiment, summary, .. } = results;
    let mut digest = Digest::new(summary.polytopes, experiment.study.choices);
    let mut table = Table::new(&experiment.study);
    for profile in results.profiles()? {
        let profile = profile?;
        table.add(&profile, results);
        digest.add(profile);
    }
    let claims =
        summary.claims.iter().map(|(claim, it)| ClaimView::new(claim, it, &digest, results));
    let page = Page {
        overview: Overview::new(experiment, summary, dir.join(FAILURES).exists()),
        claims: claims.collect(),
        growth: Growth::all(&digest),
        by_box: Grid::by_box(&digest),
        by_group: Grid::by_group(&digest),
        histograms: Histogram::all(&digest),
        exhibits: gallery::exhibits(&digest, results)?,
        table,
        experiment: printable_lines(&experiment.to_toml()),
    };
    let path = dir.join(REPORT);
    disk::write(&path, page.to_string()).map(|()| path)
}

impl Page {
    fn has_scatters(&self) -> bool {
        self.claims.iter().any(|claim| claim.scatter.is_some())
    }

    fn has_choices(&self) -> bool {
        self.table.measures.iter().any(|measure| measure.has_choices())
    }

    fn has_restricted_measures(&self) -> bool {
        self.table.measures.iter().any(|measure| measure.restriction().is_some())
    }
}
