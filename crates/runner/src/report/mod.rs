//! `report.html`: one page that stands alone, and is a function of its folder's files.
//!
//! The records pass once through `tally` and `table`, which keep a bounded amount. The other modules
//! turn what was kept into the parts of the page, and the templates escape all of it.

mod chart;
mod claims;
mod gallery;
mod grid;
mod histogram;
mod overview;
mod scale;
mod table;
mod tally;
mod text;

use std::path::Path;

use anyhow::Result;
use askama::Template;
use shadows_monotone_path::Measure;

use self::chart::Growth;
use self::claims::ClaimView;
use self::gallery::Exhibit;
use self::grid::Grid;
use self::histogram::Histogram;
use self::overview::Overview;
use self::table::Table;
use self::tally::Tally;
use crate::experiment::{Experiment, Witnesses};
use crate::record::Record;
use crate::results::atomic::AtomicFile;
use crate::results::summary::Summary;
use crate::results::{self, FAILURES, REPORT, witnesses};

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

/// Which certificates the folder holds.
#[derive(Clone, Copy)]
struct Certificates<'a> {
    kept: Witnesses,
    summary: &'a Summary,
}

/// Draws the report of the records in `dir`, which `summary` sums up.
pub fn write(dir: &Path, experiment: &Experiment, summary: &Summary) -> Result<()> {
    let certificates = Certificates { kept: experiment.witnesses, summary };
    let mut tally = Tally::new(summary.polytopes);
    let mut table = Table::new(experiment.all_measures());
    for record in results::records(dir)? {
        let record = record?;
        table.add(&record, certificates)?;
        tally.add(record);
    }
    let claims = summary.claims.iter().map(|claim| ClaimView::new(claim, &tally, certificates));
    let page = Page {
        overview: Overview::new(experiment, summary, dir.join(FAILURES).exists()),
        claims: claims.collect(),
        growth: Growth::all(&tally),
        by_box: Grid::by_box(&tally),
        by_group: Grid::by_group(&tally),
        histograms: Histogram::all(&tally),
        exhibits: gallery::exhibits(&tally, certificates)?,
        table,
        experiment: text::printable_lines(&experiment.to_toml()),
    };
    let mut file = AtomicFile::create(&dir.join(REPORT))?;
    page.write_into(&mut file)?;
    file.commit()
}

impl Page {
    fn has_scatters(&self) -> bool {
        self.claims.iter().any(|claim| claim.scatter.is_some())
    }
}

impl Certificates<'_> {
    /// The address of a certificate from the page, if the folder has it.
    fn link(self, record: &Record, measure: Measure) -> Option<String> {
        record.measures.get(&measure)?.witness.as_ref()?;
        let kept = self.kept == Witnesses::All || self.summary.is_notable(record, measure);
        kept.then(|| witnesses::path(&record.id, measure).to_string_lossy().replace('\\', "/"))
    }
}
