//! Counts by a number of steps: the orientations of one polytope, or the polytopes of a census.

use std::collections::BTreeMap;

use itertools::Itertools;
use shadows_formats::printable;

use crate::chart::{Anchor, Chart};
use crate::text::{caveat, value};

/// With a wider range of steps than this, a bar stands for several.
const MOST_BARS: usize = 12;

/// The height of a row, where a bar begins, its length for the whole, and the width of the chart.
const ROW: i64 = 15;
const ZERO: i64 = 56;
const WHOLE: i64 = 130;
const WIDTH: i64 = 280;

pub struct Distribution {
    pub name: String,
    pub caption: String,
    pub counts: BTreeMap<usize, u128>,
    pub doubt: Option<Doubt>,
}

/// Which numbers are only lower bounds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    Counts,
    Steps,
}

pub struct Histogram {
    pub name: String,
    pub caption: String,
    pub chart: Chart,
}

impl Histogram {
    /// All have the same rows, and a bar's length is its share of the histogram's sum.
    pub fn all(distributions: Vec<Distribution>, unit: &str) -> Vec<Self> {
        let steps = distributions.iter().flat_map(|it| it.counts.keys().copied());
        let (low, high) = steps.minmax().into_option().unwrap_or((1, 0));
        let width = high.saturating_sub(low) / MOST_BARS + 1;
        let row = |first: usize| [first, first.saturating_add(width - 1).min(high)];
        let rows = (low..=high).step_by(width).map(row).collect_vec();
        distributions.into_iter().map(|it| Self::new(it, &rows, unit)).collect()
    }

    fn new(distribution: Distribution, rows: &[[usize; 2]], unit: &str) -> Self {
        let Distribution { name, caption, counts, doubt } = distribution;
        let name = printable(&name);
        let foot = ROW * (rows.len() as i64 + 1);
        let mut chart = Chart::new(format!("The {unit} by steps, {name}"), WIDTH, foot + 4);
        chart.text(Anchor::End, (ZERO - 6, ROW / 2), "steps".into());
        chart.text(Anchor::End, (WIDTH - 2, ROW / 2), unit.into());
        chart.path("axes", format!("M{ZERO} {ROW}V{foot}"));
        let total = counts.values().copied().fold(0, u128::saturating_add);
        for (&[first, last], row) in rows.iter().zip(1..) {
            let y = ROW * row + ROW / 2;
            let steps = [first, last].iter().dedup().join("–");
            let steps = format!("{}{steps}", caveat(doubt != Some(Doubt::Steps)));
            chart.text(Anchor::End, (ZERO - 6, y), steps);
            let count = counts.range(first..=last).map(|it| *it.1).fold(0, u128::saturating_add);
            if count > 0 {
                // Rounded up, so that a rare case shows.
                let length = count.saturating_mul(WHOLE as u128).div_ceil(total).max(2);
                let class = if doubt.is_some() { "open" } else { "bar" };
                chart.path(class, format!("M{ZERO} {}h{length}v11h-{length}z", y - 5));
                chart.text(Anchor::End, (WIDTH - 2, y), value(count, doubt != Some(Doubt::Counts)));
            }
        }
        Self { name, caption, chart }
    }
}
