//! Fewer vertices for the same result.

use super::gauge::{Gauge, Specimen};

/// Drops runs of vertices, and at last single ones, while the rest is `good_enough` and `budget` lasts.
pub(super) fn shrink(
    gauge: &mut Gauge,
    mut best: Specimen,
    good_enough: impl Fn(&Specimen) -> bool,
    budget: u64,
) -> Specimen {
    let end = gauge.work.saturating_add(budget);
    let mut run = best.points.len().div_ceil(8);
    while run > 0 {
        let (before, mut first) = (best.points.len(), 0);
        while first + run <= best.points.len() && gauge.work < end {
            let fewer = [&best.points[..first], &best.points[first + run..]].concat();
            match gauge.read(&fewer, &best.objective, |_| None) {
                Some(reading) if good_enough(&reading.specimen) => best = reading.specimen,
                _ => first += run,
            }
        }
        if best.points.len() == before {
            run /= 2;
        }
    }
    best
}
