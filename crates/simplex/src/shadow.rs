//! One leg of a shadow rule (Definition 2.5), as the parametric simplex method on `−w + λc`.
//!
//! Ties are broken as for the objective `c + εe₁ + ε²e₂ + …`.

use itertools::Itertools;

use crate::costs::Costs;
use crate::form::Var;
use crate::number::{Quotient, Z};
use crate::walker::{BasisWalker, Halt, PivotKind};

impl BasisWalker<'_> {
    /// Walks to the optimum of `c` in the current face. The basis must be optimal for `−w`, and
    /// the vertex optimal for `c` among those that minimise `w`.
    pub fn shadow_leg(&mut self, mut w: Costs, c: &mut Costs) -> Result<(), Halt> {
        self.dictionary.relax();
        self.settle(&w, c)?;
        while let Some(entering) = self.steepest_slope(&w, c) {
            let leaving = self.dictionary.lexicographic_blocker(entering);
            if self.pivot(entering, leaving.ok_or(Halt::Ray(entering))?, [&mut w, c])?
                == PivotKind::Edge
            {
                self.dictionary.relax();
            }
        }
        Ok(())
    }

    /// Makes degenerate pivots until the basis is optimal for `−w + λc` with a tiny `λ`. The
    /// entering variables do not occur in `w`, which therefore stays as it is.
    fn settle(&mut self, w: &Costs, c: &mut Costs) -> Result<(), Halt> {
        loop {
            let rising = self.dictionary.improving(c).find(|(var, _)| w.rate(*var).is_none());
            let entering = rising.map(|(var, _)| var).or_else(|| self.rising_by_perturbation(w, c));
            let Some(entering) = entering else { return Ok(()) };
            match self.dictionary.lexicographic_blocker(entering) {
                Some(leaving) if self.dictionary.is_zero(leaving) => {
                    self.pivot(entering, leaving, [&mut *c])?;
                }
                // An edge on which `c` is constant. Steps improve strictly, so it is not taken.
                _ => return Ok(()),
            }
        }
    }

    /// A column on which `w` and `c` are constant and the first coordinate to move rises.
    fn rising_by_perturbation(&self, w: &Costs, c: &Costs) -> Option<Var> {
        let mut level =
            (0..self.dictionary.len()).map(|v| self.dictionary.may_enter(v)).collect_vec();
        w.terms().chain(c.terms()).for_each(|term| level[term.0] = false);
        for j in 0..self.system.coordinates.len() {
            for (var, rate) in self.coordinate_rates(j, &level) {
                if rate.is_positive() {
                    return Some(var);
                }
                level[var] = false;
            }
        }
        None
    }

    /// The column that raises `w` with the largest slope `c / w`, if that slope is positive.
    fn steepest_slope(&self, w: &Costs, c: &Costs) -> Option<Var> {
        let slopes = self.dictionary.improving(c).filter_map(|(var, rise)| {
            let run = w.rate(var).filter(|run| run.is_positive())?;
            Some((var, run, rise.per(run)))
        });
        let steepest = slopes.max_set_by(|a, b| a.2.cmp(&b.2));
        self.break_tie(steepest.into_iter().map(|(var, run, _)| (var, run)).collect())
    }

    /// Of columns with their rates in `w`, the one with the largest slope `x₁ / w`, then `x₂ / w`, ….
    fn break_tie(&self, mut tied: Vec<(Var, &Quotient)>) -> Option<Var> {
        let mut is_tied = vec![false; self.dictionary.len()];
        tied.iter().for_each(|(var, _)| is_tied[*var] = true);
        for j in 0..self.system.coordinates.len() {
            if tied.len() <= 1 {
                break;
            }
            let rates = self.coordinate_rates(j, &is_tied);
            if rates.is_empty() {
                continue;
            }
            tied.iter().for_each(|(var, _)| is_tied[*var] = false);
            tied = tied.into_iter().max_set_by_key(|(var, run)| {
                let at = rates.binary_search_by_key(var, |rate| rate.0);
                Quotient(at.map_or(Z::ZERO, |at| rates[at].1.clone()), Z::ONE).per(run)
            });
            tied.iter().for_each(|(var, _)| is_tied[*var] = true);
        }
        tied.first().map(|(var, _)| *var)
    }

    /// The non-zero rates of coordinate `j` in the marked columns, up to a positive factor.
    fn coordinate_rates(&self, j: usize, marked: &[bool]) -> Vec<(Var, Z)> {
        let coordinate = &self.system.coordinates[j];
        let itself = [(coordinate.var, Z::ONE)];
        let row = self.dictionary.rows[coordinate.var].as_ref();
        let terms = row.map_or(&itself[..], |row| &row.terms).iter();
        terms.filter(|term| marked[term.0]).map(|(var, a)| (*var, a * &coordinate.sign)).collect()
    }
}
