//! Dual solutions and Farkas vectors, in terms of the user's rows.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::One;
use shadows_geometry::Rational;

use crate::Multiplier;
use crate::dictionary::Dictionary;
use crate::form::Var;
use crate::number::Z;
use crate::phase_zero::Contradiction;
use crate::system::System;

/// Reads multipliers off a final dictionary.
pub(crate) struct Prover<'a> {
    pub system: &'a System,
    /// The last dictionary with the equations' columns, which the walk need not carry along.
    pub with_equations: Dictionary<'a>,
}

impl Prover<'_> {
    pub fn dual(&self, dictionary: &Dictionary) -> Vec<Multiplier> {
        let objective = &self.system.objective;
        let weights = self.losses(dictionary, &self.system.in_variables(&objective.terms));
        self.multipliers(weights, &objective.scale)
    }

    pub fn farkas(
        &self,
        dictionary: &Dictionary,
        Contradiction(sum): &Contradiction,
    ) -> Vec<Multiplier> {
        let mut weights = self.losses(dictionary, sum);
        weights.extend(sum.iter().map(|(var, weight)| (*var, weight.over(&Z::ONE))));
        self.multipliers(weights, &Rational::one())
    }

    /// How fast `sum` falls with each non-basic slack, those of the equations included.
    fn losses(&self, dictionary: &Dictionary, sum: &[(Var, Z)]) -> BTreeMap<Var, Rational> {
        let form = dictionary.express(sum);
        // What `form` leaves of `sum` is constant wherever the equations hold.
        let scaled = sum.iter().map(|(var, weight)| (*var, weight * &form.denominator));
        let rest = scaled.chain(form.terms.iter().map(|(var, rate)| (*var, -rate))).collect_vec();
        let rest = self.with_equations.express(&rest);
        let rest_denominator = &rest.denominator * &form.denominator;
        let inequalities = form.terms.iter().map(|(var, a)| (*var, -a.over(&form.denominator)));
        let equations = rest.terms.iter().map(|(var, a)| (*var, -a.over(&rest_denominator)));
        inequalities.chain(equations).collect()
    }

    fn multipliers(&self, weights: BTreeMap<Var, Rational>, scale: &Rational) -> Vec<Multiplier> {
        weights.into_iter().map(|(var, y)| self.system.multiplier(var, &(y * scale))).collect()
    }
}
