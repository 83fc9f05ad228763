//! The shaded tables of the longest walks: by box, by family, or by levels.

use askama::Template;
use itertools::Itertools;
use shadows_formats::printable;
use shadows_geometry::Int;
use shadows_harness::text::grouped;
use shadows_monotone_path::{Choices, Measure};

use crate::digest::{Digest, Grouping, Lengths, Peak};
use crate::text::{Heading, caveat, headings, value};

/// The stylesheet has this many shades.
const SHADES: u128 = 6;

#[derive(Template)]
#[template(path = "grid.html", whitespace = "minimize")]
pub struct Grid {
    /// What a row stands for.
    pub subject: &'static str,
    headings: Vec<Heading>,
    rows: Vec<Row>,
}

struct Row {
    name: String,
    polytopes: String,
    cells: Vec<Option<Cell>>,
}

struct Cell {
    largest: String,
    /// Only where there are several values.
    mean: Option<String>,
    shade: u128,
}

impl Grid {
    pub fn by_box(digest: &Digest) -> Self {
        let name = |(d, k): &(usize, Int)| format!("d = {d}, {}", digest.name_of_k(k));
        let rows = digest.boxes.iter().map(|(key, lengths)| (name(key), lengths));
        Self::new("box", rows.collect(), digest.choices)
    }

    pub fn by_group(digest: &Digest) -> Self {
        let rows = digest.groups.iter().map(|(name, group)| (printable(name), &group.lengths));
        let subject = if digest.grouping == Grouping::Family { "family" } else { "polytope" };
        Self::new(subject, rows.collect(), digest.choices)
    }

    pub fn new(subject: &'static str, rows: Vec<(String, &Lengths)>, choices: Choices) -> Self {
        let peaks = || rows.iter().flat_map(|(_, lengths)| &lengths.peaks);
        let measures = peaks().map(|(&measure, _)| measure).sorted().dedup().collect_vec();
        let top = peaks().map(|(_, peak)| peak.largest).max().unwrap_or(0);
        let row = |(name, lengths): (String, &Lengths)| {
            let cell = |measure| lengths.peaks.get(measure).map(|peak| Cell::new(peak, top));
            Row {
                name,
                polytopes: grouped(lengths.polytopes),
                cells: measures.iter().map(cell).collect(),
            }
        };
        let rows = rows.into_iter().map(row).collect();
        Self { subject, headings: headings(&measures, choices), rows }
    }

    pub fn has_values(&self) -> bool {
        !self.headings.is_empty()
    }

    pub fn has(&self, measure: Measure) -> bool {
        self.headings.iter().any(|heading| heading.0 == measure)
    }

    fn pools_polytopes(&self) -> bool {
        self.rows.iter().any(|row| row.polytopes != "1")
    }
}

impl Cell {
    fn new(peak: &Peak, top: u128) -> Self {
        // The mean of lower bounds is rounded down, so that it stays one.
        let half = if peak.exact { peak.count / 2 } else { 0 };
        let tenths = peak.sum.saturating_mul(10).saturating_add(half) / peak.count.max(1);
        let mean = format!("{}{}.{}", caveat(peak.exact), tenths / 10, tenths % 10);
        Self {
            largest: value(peak.largest, peak.exact),
            mean: (peak.count > 1).then_some(mean),
            shade: peak.largest.saturating_mul(SHADES) / top.saturating_add(1),
        }
    }
}
