//! The reduced costs of a linear function.

use crate::form::{Form, Var};
use crate::number::{Quotient, Z};

/// How fast a function changes with each non-basic variable.
///
/// Each rate has its own denominator. An objective touches every part of a sparse program, so a
/// common one would be as long as the basis determinant, and each pivot would rescale all rates.
pub(crate) struct Costs {
    rates: Vec<Quotient>,
}

const ZERO: Quotient = Quotient(Z::ZERO, Z::ONE);

impl Costs {
    /// The rates of `form`, whose variables are below `len`.
    pub fn new(form: Form, len: usize) -> Self {
        let mut rates = vec![ZERO; len];
        for (var, rate) in form.terms {
            rates[var] = Quotient::reduced(&rate, &form.denominator);
        }
        Self { rates }
    }

    /// The rate of `var`, unless it is zero.
    pub fn rate(&self, var: Var) -> Option<&Quotient> {
        Some(&self.rates[var]).filter(|rate| !rate.0.is_zero())
    }

    /// The non-zero rates, in ascending order of variable.
    pub fn terms(&self) -> impl Iterator<Item = (Var, &Quotient)> {
        self.rates.iter().enumerate().filter(|(_, rate)| !rate.0.is_zero())
    }

    /// Replaces `var` by `value`.
    pub fn substitute(&mut self, var: Var, value: &Form) {
        let Quotient(p, q) = std::mem::replace(&mut self.rates[var], ZERO);
        if p.is_zero() {
            return;
        }
        let Quotient(p, q) = Quotient::reduced(&p, &(&q * &value.denominator));
        for (j, a) in &value.terms {
            let Quotient(numer, denom) = &self.rates[*j];
            let common = denom.gcd(&q);
            let widen = &q / &common;
            let sum = Z::sum_of_products(numer, &widen, &(&p * a), &(denom / &common));
            self.rates[*j] = Quotient::reduced(&sum, &(denom * &widen));
        }
    }
}
