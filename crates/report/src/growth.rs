//! The largest value of a measure against one of `d` and `k`, with a line for each value of the other.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;
use shadows_geometry::Int;
use shadows_harness::text::labelled;
use shadows_monotone_path::Measure;

use crate::chart::{BOTTOM, Chart, LEFT, Mark, RIGHT, TOP};
use crate::digest::{Digest, Peak};
use crate::scale::{Scale, Spacing};

/// The stylesheet has this many colours and dashes.
const MOST_LINES: usize = 6;

/// The charts against `d`, or those against `k`, with one for each measure.
pub struct Growth {
    pub along: &'static str,
    pub charts: Vec<(String, Chart)>,
    /// How many values of the other parameter have no line.
    pub left_out: usize,
}

/// A line's name, and its boxes by their place on the axis.
type Line<'a> = (String, Vec<(Int, &'a BTreeMap<Measure, Peak>)>);

impl Growth {
    /// In `d` and in `k`, where they vary. All charts have the same upright axis.
    pub fn all(digest: &Digest) -> Vec<Self> {
        let (mut by_k, mut by_d) = (BTreeMap::<_, Line>::new(), BTreeMap::<_, Line>::new());
        for ((d, k), lengths) in &digest.boxes {
            let line = by_k.entry(k).or_insert_with(|| (digest.name_of_k(k), Vec::new()));
            line.1.push(((*d).into(), &lengths.peaks));
            let line = by_d.entry(d).or_insert_with(|| (format!("d = {d}"), Vec::new()));
            line.1.push((k.clone(), &lengths.peaks));
        }
        let lines = [("d", by_k.into_values().collect()), ("k", by_d.into_values().collect())];
        lines.into_iter().filter_map(|(along, lines)| Self::new(along, lines, digest)).collect()
    }

    fn new(along: &'static str, lines: Vec<Line>, digest: &Digest) -> Option<Self> {
        let left_out = lines.len().saturating_sub(MOST_LINES);
        let longest = lines.iter().enumerate().sorted_by_key(|(_, line)| Reverse(line.1.len()));
        let lines = longest.take(MOST_LINES).sorted_by_key(|it| it.0).map(|it| it.1).collect_vec();
        let places = lines.iter().flat_map(|line| &line.1).map(|(x, _)| x.clone());
        let has_line = lines.iter().any(|line| line.1.len() > 1);
        let (low, high) = places.minmax().into_option().filter(|_| has_line)?;
        let spacing = Spacing::for_largest(&high);
        // A logarithmic axis that began at `low` might hold no power of ten to label.
        let low = if spacing == Spacing::Linear { low } else { Int::ZERO };
        let x = Scale { spacing, low, high, from: LEFT + 12, to: RIGHT - 8 };

        let peaks = || digest.boxes.values().flat_map(|lengths| &lengths.peaks);
        let top = Int::from(peaks().map(|(_, peak)| peak.largest).max()?);
        let spacing = Spacing::for_largest(&top);
        let high = spacing.beyond(&top);
        let y = Scale { spacing, low: Int::ZERO, high, from: BOTTOM, to: TOP };

        let measures = peaks().map(|(&measure, _)| measure).unique();
        let measures = measures.sorted_by_key(|&measure| (measure == Measure::Diameter, measure));
        let charts = measures.map(|measure| {
            let name = labelled(measure, digest.choices);
            let title = format!("Largest {name} by {along}");
            let mut chart = Chart::with_axes(title, (along, &x), (measure.name(), &y));
            plot(&mut chart, measure, &lines, (&x, &y));
            (name, chart)
        });
        Some(Self { along, charts: charts.collect(), left_out })
    }
}

fn plot(chart: &mut Chart, measure: Measure, lines: &[&Line], (x, y): (&Scale, &Scale)) {
    let (mut legend, mut exact) = (Vec::new(), true);
    for (i, (name, boxes)) in lines.iter().enumerate() {
        let peaks = boxes.iter().filter_map(|(at, peaks)| Some((at, peaks.get(&measure)?)));
        let points = peaks.map(|(at, it)| ((x.place(at), y.place(&it.largest.into())), it.exact));
        let points = points.collect_vec();
        if points.is_empty() {
            continue;
        }
        let corners = points.iter().map(|((x, y), _)| format!("{x} {y}")).join("L");
        chart.path(&format!("line s{i}"), format!("M{corners}"));
        for &(at, is_exact) in &points {
            let (class, mark, radius) =
                if is_exact { ("node", Mark::Disc, 3) } else { ("open", Mark::Triangle, 5) };
            chart.path(&format!("{class} s{i}"), mark.outline(at, radius));
            exact &= is_exact;
        }
        legend.push((Some(i), name.clone()));
    }
    legend.extend((!exact).then(|| (None, "lower bound".into())));
    chart.legend(legend, |chart, line, (x, y)| match line {
        Some(i) => chart.path(&format!("line s{i}"), format!("M{} {y}h20", x - 10)),
        None => chart.path("open", Mark::Triangle.outline((x, y), 5)),
    });
}
