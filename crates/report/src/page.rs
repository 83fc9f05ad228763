//! `report.html`. `sweep` and `census` gather its parts, and the templates escape all of them.

use std::path::{Path, PathBuf};

use askama::Template;
use itertools::Itertools;
use shadows_harness::{Measure, REPORT, Result, disk};

use crate::bounds::Bounds;
use crate::claims::ClaimView;
use crate::gallery::Card;
use crate::grid::Grid;
use crate::growth::Growth;
use crate::histogram::Histogram;
use crate::overview::Overview;
use crate::table::Table;

/// So many histograms show at first.
const FIRST_HISTOGRAMS: usize = 4;

#[derive(Template)]
#[template(path = "report.html", whitespace = "minimize")]
pub struct Page {
    pub overview: Overview,
    pub cards: Vec<Card>,
    pub by_group: Grid,
    pub bounds: Option<Bounds>,
    pub growth: Vec<Growth>,
    pub by_box: Option<Grid>,
    pub histograms: Vec<Histogram>,
    pub table: Option<Table>,
}

impl Page {
    pub fn write(&self, dir: &Path) -> Result<PathBuf> {
        let path = dir.join(REPORT);
        disk::write(&path, self.to_string()).map(|()| path)
    }

    fn measures(&self) -> Vec<Measure> {
        self.overview.experiment.study.all_measures().iter().collect()
    }

    /// The names of the claims that bound `measure`.
    fn claims_on(&self, measure: &Measure) -> String {
        let claims = self.overview.claims.iter().filter(|view| view.claim.measure == *measure);
        claims.map(ClaimView::name).unique().join(", ")
    }

    /// The terms of the claims, but for the measures, which have a part of their own.
    fn symbols(&self) -> Vec<(&'static str, &'static str)> {
        let mut terms = self.overview.glossary();
        terms.retain(|(term, _)| term.parse::<Measure>().is_err() && !term.contains("rule"));
        terms
    }

    /// Those that show at first, and those that wait to be asked for.
    fn split_histograms(&self) -> (&[Histogram], &[Histogram]) {
        let all = self.histograms.len();
        self.histograms.split_at(if self.overview.is_census() {
            all
        } else {
            FIRST_HISTOGRAMS.min(all)
        })
    }
}
