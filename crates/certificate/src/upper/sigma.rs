//! Greatest improvement for the objectives `x_σ` (Lemma 3.3), by following the paths that some `σ` takes.

use itertools::Itertools;

use super::hull::Hull;
use crate::lexicographic::{Comparison, sigma_for, to_win};
use crate::meter::Meter;
use crate::{Fault, VerifyError};

#[derive(Clone, Copy)]
pub(super) struct Sigmas<'a> {
    pub(super) hull: &'a Hull,
    pub(super) meter: &'a Meter,
}

impl Sigmas<'_> {
    /// No `σ` has a longer path from any start.
    pub(super) fn check_all(&self, at_most: usize) -> Result<(), VerifyError> {
        for start in 0..self.hull.vertex_count() {
            if let Some(sigma) = self.find(start, at_most, false)? {
                let (sigma, start) = (sigma.iter().join(","), self.hull.show(start));
                let text = format!("sigma {sigma} takes more than {at_most} steps from {start}");
                return Err(Fault::Exceeded(text).into());
            }
        }
        Ok(())
    }

    /// Some `σ` has no longer path, from each start.
    pub(super) fn check_nearest(&self, at_most: usize) -> Result<(), VerifyError> {
        for start in 0..self.hull.vertex_count() {
            if self.find(start, at_most, true)?.is_none() {
                let start = self.hull.show(start);
                let text = format!("every sigma takes more than {at_most} steps from {start}");
                return Err(Fault::Exceeded(text).into());
            }
        }
        Ok(())
    }

    /// A `σ` whose path from `start` has at most so many steps if it is to be `short`, and else more.
    fn find(
        &self,
        start: usize,
        at_most: usize,
        short: bool,
    ) -> Result<Option<Vec<isize>>, VerifyError> {
        let (Self { hull, meter }, n) = (*self, self.hull.ambient_dim());
        // What `σ` must decide to take the path so far.
        let mut wins: Vec<Comparison> = Vec::new();
        // From, to, the steps before, and how many of the wins are theirs. To stay is to end the path.
        let moves = |v: usize, steps: usize, kept: usize| {
            let onward =
                hull.neighbours[v].iter().copied().filter(move |_| !short || steps < at_most);
            onward.chain(short.then_some(v)).map(move |to| (v, to, steps, kept))
        };
        let mut open = moves(start, 0, 0).collect_vec();
        while let Some((v, to, steps, kept)) = open.pop() {
            let options = hull.neighbours[v].iter().chain([&v]).map(|&u| &hull.vertices[u]);
            wins.truncate(kept);
            wins.extend(to_win(&hull.vertices[to], options));
            meter.spend([4 + wins.len(), 1 + n * n / 16])?;
            meter.hold([wins.len(), 64 + n])?;
            match sigma_for(n, wins.iter()) {
                Some(sigma) if to == v || steps == at_most => return Ok(Some(sigma)),
                Some(_) => open.extend(moves(to, steps + 1, wins.len())),
                None => {}
            }
        }
        Ok(None)
    }
}
