//! The polytopes of a sweep.

use itertools::{Itertools, iproduct};
use shadows_polytope_gen::{Recipe, catalogue};

use super::statement::{Command, Experiment};
use crate::error::{Result, bail, ensure};
use crate::settings::{Budget, Measures, Span};

/// A sweep lists its polytopes before it starts, so their number is bounded.
const MOST_SAMPLES: u128 = 1_000_000;
/// In this dimension a full sweep takes minutes, and its first searches outrun the default budget.
const LAST_DIMENSION: u64 = 8;

impl Experiment {
    /// The polytopes of a sweep, each once. It refuses a sweep that cannot finish.
    pub fn recipes(&self) -> Result<Vec<Recipe>> {
        self.require(Command::Sweep)?;
        let mut recipes = Vec::new();
        match (&self.d, &self.k) {
            (Some(d), Some(k)) => {
                self.refuse_hopeless(d, k)?;
                for (d, k) in iproduct!(d.0.clone(), k.0.clone()) {
                    let d = usize::try_from(d).unwrap_or(usize::MAX);
                    recipes.extend(catalogue(d, k, self.samples, self.seed, &self.families)?);
                }
            }
            (None, None) if !self.polytopes.is_empty() => {}
            _ if !self.inputs.is_empty() => bail!(
                Request,
                "this experiment records a run of `check`; repeat it with `check` on the same files"
            ),
            _ => bail!(
                Request,
                "a sweep needs both d and k, as in `sweep --d 5 --k 3`, or an experiment file"
            ),
        }
        recipes.extend(self.polytopes.iter().cloned());
        let families = self.families.join(" or ");
        let is_empty = recipes.is_empty();
        ensure!(
            !is_empty,
            Request,
            "no polytope of {families} has this dimension and fits this box"
        );
        Ok(recipes.into_iter().unique_by(Recipe::id).collect())
    }

    fn refuse_hopeless(&self, d: &Span, k: &Span) -> Result<()> {
        // A user who narrows the sweep or sets a budget has thought about its size.
        let narrowed = !self.families.is_empty()
            || self.study.measures != Measures::default()
            || self.study.budget != Budget::default();
        ensure!(
            *d.0.end() <= LAST_DIMENSION || narrowed,
            Request,
            "a full sweep at d = {} is too large to finish: beyond d = {LAST_DIMENSION}, searches outrun \
             the default budget. Narrow it with --family or --measures, or set a --budget",
            d.0.end()
        );
        let [d, k] = [d, k].map(|span| span.0.size_hint().0 as u128);
        ensure!(
            (d * k).saturating_mul(self.samples.max(10) as u128) <= MOST_SAMPLES,
            Request,
            "this sweep is too large to finish: boxes times samples can be at most {MOST_SAMPLES}"
        );
        Ok(())
    }
}
