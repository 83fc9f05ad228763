//! Fewer vertices for the same result.

use super::evaluator::{Candidate, Evaluator};

/// Drops runs of consecutive vertices, halving their length down to one, while `budget` lasts. What is
/// left is measured afresh each time, and kept only if it is `good_enough`.
pub(super) fn shrink(
    evaluator: &mut Evaluator,
    mut best: Candidate,
    good_enough: impl Fn(&Candidate) -> bool,
    budget: u64,
) -> Candidate {
    let end = evaluator.work.saturating_add(budget);
    let mut run = best.points.len().div_ceil(8);
    while run > 0 {
        let (before, mut first) = (best.points.len(), 0);
        while first + run <= best.points.len() && evaluator.work < end {
            let fewer = [&best.points[..first], &best.points[first + run..]].concat();
            match evaluator.evaluate(&fewer, &best.objective, |_| None) {
                Some(position) if good_enough(&position.candidate) => best = position.candidate,
                _ => first += run,
            }
        }
        if best.points.len() == before {
            run /= 2;
        }
    }
    best
}
