//! The charts: measured against bound, and growth in `d` and `k`.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use askama::Template;
use itertools::Itertools;
use shadows_geometry::Int;
use shadows_harness::text::labelled;
use shadows_monotone_path::Measure;

use crate::digest::{Digest, Peak, Spot};
use crate::scale::{Scale, Spacing, Tick};

const LEFT: i64 = 40;
const RIGHT: i64 = 288;
const TOP: i64 = 12;
const BOTTOM: i64 = 152;

/// Marks that fall into one square of this many pixels become one.
const GRAIN: i64 = 4;
/// The stylesheet has this many colours and dashes.
const MOST_LINES: usize = 6;

#[derive(Template)]
#[template(path = "chart.svg", whitespace = "minimize")]
pub struct Chart {
    x_label: String,
    y_label: String,
    x_ticks: Vec<Tick>,
    y_ticks: Vec<Tick>,
    /// The class and the data of each SVG path, from the bottom up.
    paths: Vec<(String, String)>,
}

/// The largest value of a measure against one of `d` and `k`, with a line for each value of the other.
pub struct Growth {
    pub title: String,
    pub chart: Chart,
    pub lines: Vec<String>,
    pub lines_left_out: usize,
}

type Line = Vec<(Int, Peak)>;

impl Chart {
    fn new((x_label, x): (&str, &Scale), (y_label, y): (&str, &Scale)) -> Self {
        let label = |name: &str, scale: &Scale| match scale.spacing {
            Spacing::Linear => name.into(),
            Spacing::Logarithmic => format!("{name} (log scale)"),
        };
        Self {
            x_label: label(x_label, x),
            y_label: label(y_label, y),
            x_ticks: x.ticks(),
            y_ticks: y.ticks(),
            paths: Vec::new(),
        }
    }

    pub fn measured_against_bound(spots: &BTreeMap<Spot, usize>) -> Option<Self> {
        let bound = spots.keys().map(|spot| &spot.bound).max()?;
        let measured = spots.keys().map(|spot| &spot.measured).max()?;
        // With one spacing on both axes, `measured = bound` is a straight line.
        let spacing = Spacing::for_largest(bound.max(measured));
        let scale = |largest, from, to| Scale {
            spacing,
            low: Int::ZERO,
            high: spacing.beyond(largest),
            from,
            to,
        };
        let (x, y) = (scale(bound, LEFT, RIGHT), scale(measured, BOTTOM, TOP));
        let mut chart = Self::new(("bound", &x), ("measured", &y));

        let exit = (&x.high).min(&y.high);
        let diagonal = format!("M{LEFT} {BOTTOM}L{} {}", x.place(exit), y.place(exit));
        chart.paths.push(("beyond".into(), format!("{diagonal}V{TOP}H{LEFT}Z")));
        chart.paths.push(("limit".into(), diagonal));

        let mut marks = BTreeMap::new();
        for (spot, count) in spots {
            let at = (x.place(&spot.bound), y.place(&spot.measured));
            let key = (spot.counterexample, spot.lower_bound, at.0 / GRAIN, at.1 / GRAIN);
            marks.entry(key).or_insert((at, 0)).1 += count;
        }
        for ((counterexample, lower_bound, ..), (at, count)) in marks {
            let radius = 3 + i64::from(count.ilog(4)).min(4);
            let (class, outline) = match (counterexample, lower_bound) {
                (false, false) => ("dot", disc(at, radius)),
                (false, true) => ("open", triangle(at, radius + 1)),
                (true, false) => ("bad", diamond(at, radius + 3)),
                (true, true) => ("bad", triangle(at, radius + 3)),
            };
            chart.paths.push((class.into(), outline));
        }
        Some(chart)
    }
}

impl Growth {
    /// The charts of two measures: the monotone diameter and the lattice shadow rule, if they were taken.
    pub fn all(digest: &Digest) -> Vec<Self> {
        let measures = digest.boxes.values().flat_map(|lengths| lengths.peaks.keys().copied());
        let ranked =
            measures.unique().sorted_by_key(|&measure| (measure == Measure::Diameter, measure));
        ranked.take(2).flat_map(|measure| Self::of(measure, digest)).flatten().collect()
    }

    /// In `d` and in `k`, where they vary.
    fn of(measure: Measure, digest: &Digest) -> [Option<Self>; 2] {
        let name = labelled(measure, digest.choices);
        let (mut by_k, mut by_d) = (BTreeMap::<Int, Line>::new(), BTreeMap::<Int, Line>::new());
        for ((d, k), lengths) in &digest.boxes {
            if let Some(&peak) = lengths.peaks.get(&measure) {
                by_k.entry(k.clone()).or_default().push(((*d).into(), peak));
                by_d.entry((*d).into()).or_default().push((k.clone(), peak));
            }
        }
        [
            Self::new(&name, "d", by_k, |k| digest.name_of_k(k)),
            Self::new(&name, "k", by_d, |d| format!("d = {d}")),
        ]
    }

    fn new(
        measure: &str,
        along: &str,
        lines: BTreeMap<Int, Line>,
        name: impl Fn(&Int) -> String,
    ) -> Option<Self> {
        let lines_left_out = lines.len().saturating_sub(MOST_LINES);
        let longest = lines.iter().sorted_by_key(|(_, line)| Reverse(line.len())).take(MOST_LINES);
        let lines: BTreeMap<&Int, &Line> = longest.collect();
        let points = || lines.values().copied().flatten();
        let (low, high) = points().map(|(x, _)| x.clone()).minmax().into_option()?;
        let top = Int::from(points().map(|(_, peak)| peak.largest).max()?);
        if low == high {
            return None;
        }
        let spacing = Spacing::for_largest(&high);
        // A logarithmic axis that began at `low` might hold no power of ten to label.
        let low = if spacing == Spacing::Linear { low } else { Int::ZERO };
        let x = Scale { spacing, low, high, from: LEFT + 12, to: RIGHT - 8 };
        let spacing = Spacing::for_largest(&top);
        let y =
            Scale { spacing, low: Int::ZERO, high: spacing.beyond(&top), from: BOTTOM, to: TOP };
        let mut chart = Chart::new((along, &x), ("steps", &y));
        for (i, line) in lines.values().enumerate() {
            let at = |(value, peak): &(Int, Peak)| (x.place(value), y.place(&peak.largest.into()));
            let corners = line.iter().map(at).map(|(x, y)| format!("{x} {y}")).join("L");
            chart.paths.push((format!("line s{i}"), format!("M{corners}")));
            chart.paths.extend(line.iter().map(|point| match point.1.exact {
                true => (format!("node s{i}"), disc(at(point), 3)),
                false => (format!("open s{i}"), triangle(at(point), 5)),
            }));
        }
        Some(Self {
            title: format!("Largest {measure} by {along}"),
            chart,
            lines: lines.into_keys().map(name).collect(),
            lines_left_out,
        })
    }
}

fn disc((x, y): (i64, i64), r: i64) -> String {
    format!("M{x} {}a{r} {r} 0 1 0 .1 0z", y - r)
}

fn triangle((x, y): (i64, i64), r: i64) -> String {
    format!("M{x} {}l{r} {}h-{}z", y - r, 2 * r - 1, 2 * r)
}

fn diamond((x, y): (i64, i64), r: i64) -> String {
    format!("M{x} {}l{r} {r}-{r} {r}-{r}-{r}z", y - r)
}
