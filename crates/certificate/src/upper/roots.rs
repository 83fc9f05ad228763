//! Steepest edges by Euclidean length, whose walls are irrational.
//!
//! Rounded outward, the walls lose no objective, and rounded inward they gain none. More digits decide whether
//! a path has an objective, unless its walls meet exactly. Then some have a positive combination that is zero.

use itertools::Itertools;
use num_integer::Roots;
use shadows_geometry::{Int, Rational};

use super::hull::Hull;
use super::stage::Stage;
use super::surd::Surd;
use crate::meter::{Meter, dot_work, width};
use crate::rays::Cone;
use crate::row::Row;
use crate::vector::{Vector, along_axis, eliminate};
use crate::{VerifyError, cone};

/// The bits of a wall while branches are followed. More would make the rays long.
pub(super) const COARSE: usize = 6;

#[derive(Clone, Copy)]
pub(super) enum Rounding {
    Inward,
    Outward,
}

/// Two numbers `s` and `t` such that `s·e − t·f` is positive where `e` is steeper than `f`, among the
/// objectives with `c·e > 0`. It takes the squares of the lengths of `e` and `f`.
pub(super) fn factors(ee: &Int, ff: &Int, bits: usize, rounding: Rounding) -> (Int, Int) {
    // ‖f‖/‖e‖ = √(ee·ff)/ee
    let square = (ee * ff) << (2 * bits);
    let mut root = square.sqrt();
    if matches!(rounding, Rounding::Outward) && root.pow(2) != square {
        root += 1;
    }
    (root, ee << bits)
}

/// That a step improves, or that it is steeper than a rival. Each comes with the square of its length.
struct Demand<'a> {
    taken: (Vector, &'a Int),
    rival: Option<(Vector, &'a Int)>,
}

/// An objective for which `stage` takes each step of `path`, if there is one.
pub(super) fn objective_for(
    hull: &Hull,
    stage: &Stage,
    path: &[usize],
    meter: &Meter,
) -> Result<Option<Vector>, VerifyError> {
    let mut demands = Vec::new();
    for (&v, &to) in path.iter().tuple_windows() {
        let edges = stage.at[&v]
            .ascents
            .iter()
            .map(|it| (it.to, (hull.step(v, it.to).to_vector(), &it.weight)));
        let mut rivals = edges.collect_vec();
        let place = rivals.iter().position(|&(u, _)| u == to).ok_or(VerifyError::Unconfirmed)?;
        let (_, taken) = rivals.remove(place);
        let rivals = [None].into_iter().chain(rivals.into_iter().map(|(_, edge)| Some(edge)));
        demands.extend(rivals.map(|rival| Demand { taken: taken.clone(), rival }));
    }
    meet(&demands, hull.dim(), meter)
}

fn meet(demands: &[Demand], d: usize, meter: &Meter) -> Result<Option<Vector>, VerifyError> {
    let cut = |forms: &[Vector]| {
        Cone::whole(d).cut(&forms.iter().map(|it| Row::new(it)).collect_vec(), meter)
    };
    let mut bits = 16;
    loop {
        let rounded = |rounding| demands.iter().map(|it| it.rounded(bits, rounding)).collect_vec();
        let inward = rounded(Rounding::Inward);
        meter.spend([demands.len(), 32 + d * d, dot_work(d, width(inward.iter().flatten()))])?;
        if cut(&rounded(Rounding::Outward))?.is_none() {
            return Ok(None);
        }
        if let Some(inner) = cut(&inward)? {
            return Ok(Some(inner.interior_point()));
        }
        // By Gordan's theorem, 0 lies in the convex hull of at most d + 1 of the inward forms.
        let lifted = inward.iter().map(|form| [form, &[Int::ONE][..]].concat()).collect_vec();
        let culprits = cone::combination(&lifted, &along_axis(d + 1, d, 1))?;
        let culprits = culprits.ok_or(VerifyError::Unconfirmed)?.into_iter().map(|i| &demands[i]);
        for some in culprits.powerset() {
            if cancel(&some, d, meter)? {
                return Ok(None);
            }
        }
        bits *= 2;
    }
}

/// Whether elimination finds multipliers of one sign that combine the exact forms to zero.
fn cancel(demands: &[&Demand], d: usize, meter: &Meter) -> Result<bool, VerifyError> {
    // Behind its `d` entries, a row says how it was combined from the demands.
    let row = |(i, demand): (usize, &&Demand)| {
        let unit = along_axis(demands.len(), i, 1).into_iter().map(|x| vec![(x.into(), Int::ONE)]);
        (0..d)
            .map(|j| demand.exact(j))
            .chain(unit)
            .map(|terms| Surd::new(terms, meter))
            .try_collect()
    };
    let mut rows: Vec<Vec<Surd>> = demands.iter().enumerate().map(row).try_collect()?;
    while let Some(pivot) = rows.pop() {
        let Some(j) = pivot[..d].iter().position(|x| !x.is_zero()) else {
            let signs: Vec<_> = pivot[d..].iter().map(|x| x.sign(meter)).try_collect()?;
            return Ok(signs.into_iter().filter(|sign| sign.is_ne()).all_equal_value().is_ok());
        };
        for row in rows.iter_mut().filter(|row| !row[j].is_zero()) {
            let entries = row.iter().zip(&pivot);
            *row = entries
                .map(|(x, p)| Surd::minor([&pivot[j], x, &row[j], p], meter))
                .try_collect()?;
        }
    }
    Ok(false)
}

impl Demand<'_> {
    fn rounded(&self, bits: usize, rounding: Rounding) -> Vector {
        let (e, ee) = &self.taken;
        let Some((f, ff)) = &self.rival else { return e.clone() };
        let (s, t) = factors(ee, ff, bits, rounding);
        eliminate(&s, e, &t, f)
    }

    /// The terms of entry `j` of `e`, or of `‖f‖·e − ‖e‖·f`.
    fn exact(&self, j: usize) -> Vec<(Rational, Int)> {
        let (e, ee) = &self.taken;
        match &self.rival {
            None => vec![(e[j].clone().into(), Int::ONE)],
            Some((f, ff)) => {
                vec![(e[j].clone().into(), (*ff).clone()), ((-&f[j]).into(), (*ee).clone())]
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vector::dot;

    #[test]
    fn walls_that_meet_leave_no_objective_and_walls_that_nearly_meet_leave_one() {
        // The first edge of each pair is to be the steeper.
        let exists = |pairs: [[[i64; 2]; 2]; 2]| {
            let edges =
                pairs.as_flattened().iter().map(|e| e.map(Int::from).to_vec()).collect_vec();
            let squares = edges.iter().map(|e| dot(e, e)).collect_vec();
            let edge = |i: usize| (edges[i].clone(), &squares[i]);
            let demands = [(0, None), (0, Some(1)), (2, None), (2, Some(3))]
                .map(|(taken, rival)| Demand { taken: edge(taken), rival: rival.map(edge) });
            meet(&demands, 2, &Meter::new(1 << 30)).unwrap().is_some()
        };
        // Both walls halve the angle between (1, 0) and (1, 2), at the slope (√5 − 1)/2.
        assert!(!exists([[[1, 0], [1, 2]], [[0, 1], [2, -1]]]));
        let large = 1 << 50;
        assert!(exists([[[1, 0], [1, 2]], [[0, 1], [2 * large, -large - 1]]]));
        assert!(!exists([[[1, 0], [1, 2]], [[0, 1], [2 * large, -large + 1]]]));
    }
}
