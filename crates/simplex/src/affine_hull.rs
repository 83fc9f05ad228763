//! The dimension of the region, and the inequalities that are equations in disguise.

use itertools::Itertools;

use crate::Error;
use crate::dictionary::Dictionary;
use crate::form::Var;
use crate::pricing::Pricing;
use crate::walker::BasisWalker;

pub(crate) struct AffineHull {
    /// The inequalities that are tight on the whole region, in ascending order.
    pub implicit_equations: Vec<Var>,
    /// Lines in the region are not counted.
    pub dim: usize,
}

impl AffineHull {
    /// The tangent cone at a vertex spans the same space as the region, so only the tight rows
    /// take part. It drops each slack that is seen to rise in that cone, and maximises the sum of the
    /// rest. Once that sum cannot rise above zero, they are the implicit equations.
    pub fn find(walker: &mut BasisWalker) -> Result<Self, Error> {
        let mut rows = vec![None; walker.dictionary.len()];
        for (var, row) in walker.dictionary.slack_rows().filter(|(_, r)| r.constant.is_zero()) {
            rows[var] = Some(row);
        }
        let Dictionary { domains, meter, cancelled, .. } = &walker.dictionary;
        let mut cone = Dictionary::new(
            rows.into_iter().map(Option::<&_>::cloned),
            domains.clone(),
            *meter,
            *cancelled,
        )?;
        cone.relax();
        let columns = (0..cone.len()).filter(|&var| walker.dictionary.may_enter(var)).count();
        loop {
            while drop_rows_that_rise_along_a_ray(&mut cone) {}
            let in_rows = cone.slack_rows().flat_map(|(_, row)| &row.terms).map(|term| term.0);
            let mut left = in_rows.sorted_unstable().dedup().collect_vec();
            let rank = left.len();
            left.extend(cone.slack_rows().map(|(var, _)| var));
            let sum = cone.sum(&left);
            let Some(entering) = Pricing::Dantzig.entering(walker.system, &cone, &sum) else {
                left.sort_unstable();
                return Ok(Self { implicit_equations: left, dim: columns - rank });
            };
            let leaving = cone.lexicographic_blocker(entering).expect("the rays are dropped");
            cone.pivot(entering, leaving)?;
            walker.pivots.affine_hull += 1;
        }
    }

    pub fn is_equation(&self, slack: Var) -> bool {
        self.implicit_equations.binary_search(&slack).is_ok()
    }
}

/// A slack that rises along a ray of the cone is no equation. Nor can it force another to be
/// one, since enough of that ray repairs it. Returns whether any row was dropped.
fn drop_rows_that_rise_along_a_ray(cone: &mut Dictionary) -> bool {
    let mut blocked = vec![false; cone.len()];
    for (var, rate) in cone.slack_rows().flat_map(|(_, row)| &row.terms) {
        blocked[*var] |= rate.is_negative();
    }
    let mut dropped = false;
    for row in &mut cone.rows {
        dropped |= row.take_if(|row| row.terms.iter().any(|term| !blocked[term.0])).is_some();
    }
    dropped
}
