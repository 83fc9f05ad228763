//! Whether some objective takes a rule along a path, where Euclidean lengths make the walls irrational.
//!
//! Rounding the walls inward can only lose objectives, and rounding them outward only gain some. With
//! more digits, one of the two decides, unless walls meet so that no objective is left but any rounding
//! outward leaves a sliver. By Gordan's theorem a few forms then have a positive combination that is
//! zero, and that is checked exactly.

use std::cmp::Ordering;

use itertools::Itertools;
use shadows_geometry::{Cone, Int, Vector};

use super::surd::Surd;
use crate::pivot::{Ascent, Rounding};

const FIRST_BITS: usize = 16;

/// That a step improves, or that it is steeper than a rival. The weights are squares.
pub(super) struct Demand {
    pub taken: Ascent,
    pub rival: Option<Ascent>,
}

/// An objective on `dim` coordinates that meets every demand, if there is one.
pub(super) fn objective_for(demands: &[Demand], dim: usize, work: &mut u64) -> Option<Vector> {
    let mut cone = |demands: &[&Demand], bits, rounding| {
        demands.iter().try_fold(Cone::whole(dim), |cone, demand| {
            *work += cone.work().min(cone.rays().len().pow(2) as u64) + 20;
            cone.clip(&demand.rounded(bits, rounding))
        })
    };
    let (all, mut bits) = (demands.iter().collect_vec(), FIRST_BITS);
    loop {
        cone(&all, bits, Rounding::Outward)?;
        if let Some(inner) = cone(&all, bits, Rounding::Inward) {
            return Some(inner.interior_point(dim));
        }
        let mut culprits = all.clone();
        for i in (0..culprits.len()).rev() {
            let spared = culprits.remove(i);
            if cone(&culprits, bits, Rounding::Inward).is_some() {
                culprits.insert(i, spared);
            }
        }
        if culprits.into_iter().powerset().any(|some| cancel(&some, dim)) {
            return None;
        }
        bits *= 2;
    }
}

/// Whether the first linear dependence among the exact forms has no two multipliers of opposite signs.
fn cancel(demands: &[&Demand], dim: usize) -> bool {
    // Each row carries its multipliers behind its form.
    let mut pivots: Vec<(usize, Vec<Surd>)> = Vec::new();
    for (i, demand) in demands.iter().enumerate() {
        let multiplier = |j| Surd::new([(Int::from(u8::from(i == j)), Int::ONE)]);
        let mut row = demand.exact().chain((0..demands.len()).map(multiplier)).collect_vec();
        for (j, pivot) in &pivots {
            if !row[*j].is_zero() {
                let entry = |(x, y)| Surd::determinant([&pivot[*j], x, &row[*j], y]);
                row = row.iter().zip(pivot).map(entry).collect();
            }
        }
        match row[..dim].iter().position(|entry| !entry.is_zero()) {
            Some(j) => pivots.push((j, row)),
            None => {
                return row[dim..]
                    .iter()
                    .map(Surd::sign)
                    .filter(|&sign| sign != Ordering::Equal)
                    .all_equal();
            }
        }
    }
    false
}

impl Demand {
    fn rounded(&self, bits: usize, rounding: Rounding) -> Vector {
        let lead = |rival| self.taken.lead_by_roots(rival, bits, rounding);
        self.rival.as_ref().map_or_else(|| self.taken.edge.clone(), lead)
    }

    /// For the edges `e` and `f`, the entries of `‖f‖·e − ‖e‖·f`.
    fn exact(&self) -> impl Iterator<Item = Surd> {
        let Self { taken, rival } = self;
        (0..taken.edge.dim()).map(move |j| match rival {
            None => Surd::new([(taken.edge.entry(j).to_int(), Int::ONE)]),
            Some(rival) => Surd::new([
                (taken.edge.entry(j).to_int(), rival.weight.to_int()),
                (-rival.edge.entry(j).to_int(), taken.weight.to_int()),
            ]),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn steeper(taken: [i64; 2], rival: [i64; 2]) -> [Demand; 2] {
        let ascent = |e: [i64; 2]| {
            let edge: Vector = e.into_iter().map(Int::from).collect();
            Ascent { to: 0, weight: edge.dot(&edge), edge }
        };
        [None, Some(ascent(rival))].map(|rival| Demand { taken: ascent(taken), rival })
    }

    #[test]
    fn both_sides_of_one_irrational_wall_leave_nothing_and_a_thin_cone_is_found() {
        let exists =
            |a, b| objective_for(&[a, b].into_iter().flatten().collect_vec(), 2, &mut 0).is_some();
        // Each pair has its wall at 22.5°, though they share no edge.
        assert!(!exists(steeper([1, 0], [1, 1]), steeper([0, 1], [1, -1])));
        assert!(exists(steeper([1, 0], [1, 1]), steeper([1, -1], [0, 1])));
        let far = 1_000_000_000_000;
        assert!(!exists(steeper([1, 0], [1, 1]), steeper([0, 1], [far, -far + 1])));
        assert!(exists(steeper([1, 0], [1, 1]), steeper([0, 1], [far, -far - 1])));
    }
}
