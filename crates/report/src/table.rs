//! The table of polytopes. Rows are rendered as they come, since their text is smaller than their profiles.

use askama::Template;
use shadows_formats::printable;
use shadows_harness::text::abridged;
use shadows_harness::{Measure, Profile, Results, Study, Verdict};

use crate::text::{Heading, headings, value};

/// The rows that show at once. A browser lays out only these.
const PAGE: usize = 100;
/// This bounds the size of the file and the memory for writing it.
const MOST_ROWS: usize = 50_000;

pub struct Table {
    pub measures: Vec<Measure>,
    pub headings: Vec<Heading>,
    pub first_page: String,
    pub later_pages: String,
    pub rows: usize,
    pub left_out: usize,
}

#[derive(Template)]
#[template(path = "row.html", whitespace = "suppress")]
struct Row<'a> {
    profile: &'a Profile,
    name: String,
    family: String,
    /// As it is shown. If that is shortened, the cell has all digits as its title, and sorts by those.
    k: String,
    verdict: Option<Verdict>,
    /// What the addresses of its certificates begin with. The page's script adds the measure.
    stem: Option<String>,
    cells: Vec<Cell>,
}

struct Cell {
    value: String,
    has_certificate: bool,
}

impl Table {
    pub fn new(study: &Study) -> Self {
        let measures: Vec<_> = study.all_measures().iter().collect();
        let headings = headings(&measures, study.choices);
        let (first_page, later_pages, rows, left_out) = Default::default();
        Self { measures, headings, first_page, later_pages, rows, left_out }
    }

    pub fn add(&mut self, profile: &Profile, results: &Results) {
        if self.rows == MOST_ROWS {
            self.left_out += 1;
            return;
        }
        let mut stem = None;
        let cell = |&measure: &Measure| {
            let link = results.certificate(profile, measure);
            let ending = format!(".{measure}.json");
            let start = link.as_ref().and_then(|link| link.strip_suffix(&ending));
            stem = start.map(String::from).or(stem.take());
            let measured = profile.measures.get(&measure);
            Cell {
                value: measured.map(|m| value(m.value, m.exact)).unwrap_or_default(),
                has_certificate: start.is_some(),
            }
        };
        let cells = self.measures.iter().map(cell).collect();
        let row = Row {
            profile,
            name: printable(&profile.id),
            family: printable(&profile.family),
            k: abridged(&profile.k),
            verdict: profile.claims.iter().map(|judgement| judgement.verdict).min(),
            stem,
            cells,
        };
        let page = if self.rows < PAGE { &mut self.first_page } else { &mut self.later_pages };
        *page += &format!("{row}\n");
        self.rows += 1;
    }
}
