//! Which constraint stops a move, and so which variable leaves the basis.

use itertools::Itertools;

use crate::dictionary::Dictionary;
use crate::form::Var;
use crate::number::{Quotient, Z};

impl Dictionary<'_> {
    /// The satisfied inequalities that `entering` runs into, each with the step that reaches it.
    pub fn blockers(&self, entering: Var) -> impl Iterator<Item = (Var, Quotient)> {
        self.slack_rows().filter_map(move |(var, row)| {
            let rate = row.rate(entering).filter(|rate| rate.is_negative())?;
            (!row.constant.is_negative()).then(|| (var, Quotient(row.constant.clone(), -rate)))
        })
    }

    /// The first blocker, and of several the one with the least index, as Bland's rule wants.
    pub fn least_index_blocker(&self, entering: Var) -> Option<Var> {
        self.blockers(entering).min_by(|a, b| a.1.cmp(&b.1)).map(|(var, _)| var)
    }

    /// Relaxes each basic slack `i` by `εⁱ`. From this basis on no step of the lexicographic
    /// ratio test is zero, so no basis comes back while one objective rises.
    pub fn relax(&mut self) {
        self.relaxed.fill(false);
        for var in self.slack_rows().map(|(var, _)| var).collect_vec() {
            self.relaxed[var] = true;
        }
    }

    /// The first blocker once the slacks are relaxed.
    pub fn lexicographic_blocker(&self, entering: Var) -> Option<Var> {
        let mut tied = self.blockers(entering).min_set_by(|a, b| a.1.cmp(&b.1));
        for var in (0..self.len()).filter(|&var| self.relaxed[var]) {
            if tied.len() <= 1 {
                break;
            }
            if self.rows[var].is_some() {
                // Relaxing a basic slack delays only its own row, which therefore loses the tie.
                if let Ok(at) = tied.binary_search_by_key(&var, |blocker| blocker.0) {
                    tied.remove(at);
                }
            } else {
                tied = tied.into_iter().min_set_by_key(|(blocker, Quotient(_, speed))| {
                    let shift = self.row(*blocker).rate(var).map_or(Z::ZERO, |rate| -rate);
                    Quotient(shift, speed.clone())
                });
            }
        }
        tied.first().map(|blocker| blocker.0)
    }
}
