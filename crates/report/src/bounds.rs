//! The measured values against their upper bounds: all claims on one scale, and each on its own.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use shadows_formats::shortened;
use shadows_geometry::Int;

use crate::chart::{Anchor, BOTTOM, Chart, LEFT, Mark, RIGHT, TOP};
use crate::claims::ClaimView;
use crate::digest::{Digest, Kind, Spot};
use crate::scale::{Scale, Spacing};

/// Marks that fall into one square of this many pixels become one.
const GRAIN: i64 = 4;

/// In the overview: the height of a row, the place of 0%, the width of 100%, and the strip beyond.
const ROW: i64 = 17;
const ZERO: i64 = 136;
const WHOLE: i64 = 220;
const BEYOND: i64 = 26;

type Spots = BTreeMap<Spot, usize>;

pub struct Bounds {
    pub overview: Chart,
    pub details: Vec<Detail>,
}

pub struct Detail {
    pub name: String,
    pub statement: String,
    pub chart: Chart,
}

impl Bounds {
    pub fn new(claims: &[ClaimView], digest: &Digest) -> Option<Self> {
        let rows = claims.iter().filter_map(|it| Some((it, digest.spots.get(&it.claim.id)?)));
        let rows = rows.collect_vec();
        let detail = |&(view, spots): &(&ClaimView, &Spots)| {
            let chart = scatter(view, spots)?;
            Some(Detail { name: shortened(&view.id(), 60), statement: view.statement(), chart })
        };
        let details = rows.iter().filter_map(detail).collect_vec();
        (!rows.is_empty()).then(|| Self { overview: overview(&rows), details })
    }
}

fn overview(rows: &[(&ClaimView, &Spots)]) -> Chart {
    let (end, foot) = (ZERO + WHOLE, 4 + ROW * rows.len() as i64);
    let title = "The share of each bound that the polytopes take up".into();
    let mut chart = Chart::new(title, end + BEYOND + 2, foot + 36);
    let place = |percent: u8| ZERO + WHOLE * i64::from(percent) / 100;
    chart.path("beyond", format!("M{end} 4h{BEYOND}V{foot}H{end}z"));
    for percent in [0, 25, 50, 75, 100] {
        let class = if percent == 100 { "limit" } else { "rules" };
        chart.path(class, format!("M{} 4V{foot}", place(percent)));
        chart.text(Anchor::Middle, (place(percent), foot + 10), format!("{percent}%"));
    }
    chart.text(Anchor::Middle, (place(50), foot + 25), "measured / bound".into());
    let mut marks = Vec::new();
    for (&(view, spots), row) in rows.iter().zip(0..) {
        let y = 4 + ROW * row + ROW / 2;
        let class = if view.is_own() { "row own" } else { "row" };
        chart.path(class, format!("M0 {}H{}v{ROW}H0z", 4 + ROW * row, end + BEYOND));
        chart.path("rules", format!("M{ZERO} {y}H{end}"));
        chart.text(Anchor::End, (ZERO - 10, y), shortened(&view.id(), 20));
        marks.extend(spots.iter().map(|(spot, &count)| {
            let x = if spot.kind.counterexample { end + BEYOND / 2 } else { place(spot.percent) };
            (spot.kind, (x, y), count)
        }));
    }
    draw(&mut chart, marks);
    chart
}

fn scatter(view: &ClaimView, spots: &Spots) -> Option<Chart> {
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
    let title = format!("Measured against bound, claim {}", view.id());
    let mut chart = Chart::with_axes(title, ("bound", &x), (view.claim.measure.name(), &y));

    let exit = (&x.high).min(&y.high);
    let diagonal = format!("M{LEFT} {BOTTOM}L{} {}", x.place(exit), y.place(exit));
    chart.path("beyond", format!("{diagonal}V{TOP}H{LEFT}Z"));
    chart.path("limit", diagonal);
    let mark = |(spot, &count): (&Spot, &usize)| {
        (spot.kind, (x.place(&spot.bound), y.place(&spot.measured)), count)
    };
    draw(&mut chart, spots.iter().map(mark).collect());
    Some(chart)
}

/// Draws a mark for each kind, place and number of polytopes, and their legend.
fn draw(chart: &mut Chart, marks: Vec<(Kind, (i64, i64), usize)>) {
    let mut merged = BTreeMap::new();
    for (kind, at, count) in marks {
        let (place, total) = merged.entry((kind, at.0 / GRAIN, at.1 / GRAIN)).or_insert((at, 0));
        (*place, *total) = (at.max(*place), *total + count);
    }
    let mark = |chart: &mut Chart, kind: Kind, at, radius: i64| {
        let (class, mark, extra, _) = look(kind);
        chart.path(class, mark.outline(at, radius + extra));
    };
    let kinds: BTreeSet<Kind> = merged.keys().map(|key| key.0).collect();
    for ((kind, ..), (at, count)) in merged {
        mark(chart, kind, at, 3 + i64::from(count.ilog(4)).min(3));
    }
    let entries = kinds.into_iter().map(|kind| (kind, look(kind).3.into()));
    chart.legend(entries, |chart, kind, at| mark(chart, kind, at, 3));
}

/// The class, the shape, the pixels that it needs beyond a disc's radius, and the meaning.
fn look(kind: Kind) -> (&'static str, Mark, i64, &'static str) {
    match (kind.counterexample, kind.lower_bound) {
        (false, false) => ("dot", Mark::Disc, 0, "exact"),
        (false, true) => ("open", Mark::Triangle, 1, "lower bound"),
        (true, false) => ("bad", Mark::Diamond, 3, "counterexample"),
        (true, true) => ("bad", Mark::Triangle, 3, "counterexample, lower bound"),
    }
}
