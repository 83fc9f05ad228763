//! The classical choices of an entering variable.

use std::cmp::Reverse;

use crate::costs::Costs;
use crate::dictionary::Dictionary;
use crate::form::Var;
use crate::number::{Quotient, Z};
use crate::system::System;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pricing {
    Bland,
    Dantzig,
    SteepestEdge,
    GreatestImprovement,
}

impl Pricing {
    /// `None` if the basis is optimal.
    pub fn entering(self, system: &System, dictionary: &Dictionary, c: &Costs) -> Option<Var> {
        let mut improving = dictionary.improving(c);
        match self {
            Self::Bland => improving.next().map(|(var, _)| var),
            Self::Dantzig => best(improving, |var, rate| system.rate_as_written(var, rate)),
            Self::SteepestEdge => {
                let lengths = squared_lengths(system, dictionary, c);
                best(improving, |var, rate| {
                    rate.times(rate).per(&Quotient(lengths[var].clone(), Z::ONE))
                })
            }
            Self::GreatestImprovement => best(improving, |var, rate| {
                let step = dictionary.blockers(var).map(|(_, step)| step).min();
                let gain = step.map(|step| step.times(rate));
                // A ray beats every edge.
                (gain.is_none(), gain, system.rate_as_written(var, rate))
            }),
        }
    }

    /// `None` if nothing stops `entering`.
    pub fn leaving(self, dictionary: &Dictionary, entering: Var) -> Option<Var> {
        match self {
            Self::Bland => dictionary.least_index_blocker(entering),
            Self::Dantzig | Self::SteepestEdge | Self::GreatestImprovement => {
                dictionary.lexicographic_blocker(entering)
            }
        }
    }
}

/// The first of the columns with the highest score.
fn best<'a, S: Ord>(
    columns: impl Iterator<Item = (Var, &'a Quotient)>,
    score: impl Fn(Var, &Quotient) -> S,
) -> Option<Var> {
    columns.min_by_key(|&(var, rate)| Reverse(score(var, rate))).map(|(var, _)| var)
}

/// The squared Euclidean length of each direction that improves `c`, up to a common factor.
fn squared_lengths(system: &System, dictionary: &Dictionary, c: &Costs) -> Vec<Z> {
    let vars = || system.coordinates.iter().map(|coordinate| coordinate.var);
    let rows = vars().filter_map(|var| dictionary.rows[var].as_ref());
    let unit = rows.fold(Z::ONE, |lcm, row| lcm.lcm(&row.denominator));
    let mut lengths = vec![Z::ZERO; dictionary.len()];
    let mut add = |var: Var, rate: &Z, factor: &Z| {
        if c.rate(var).is_some_and(Quotient::is_positive) {
            let entry = rate * factor;
            lengths[var] = &lengths[var] + &(&entry * &entry);
        }
    };
    for var in vars() {
        match &dictionary.rows[var] {
            None => add(var, &Z::ONE, &unit),
            Some(row) => {
                let factor = &unit / &row.denominator;
                row.terms.iter().for_each(|(column, rate)| add(*column, rate, &factor));
            }
        }
    }
    lengths
}
