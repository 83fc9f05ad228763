//! An experiment: everything that the results depend on.

mod file;
mod settings;

use anyhow::{Result, bail, ensure};
use itertools::{Itertools, iproduct};
use shadows_monotone_path::Shard;
use shadows_polytope_gen::{DEFAULT_SAMPLES, Recipe, catalogue};

pub use self::settings::{Budget, Measures, Span, Witnesses};
use crate::claim::{Claim, PAPER};

/// A sweep lists its polytopes before it starts, so their number is bounded.
const MOST_SAMPLES: u128 = 1_000_000;

/// Two experiments are the same if `to_toml` gives the same text.
#[derive(Clone, Debug)]
pub struct Experiment {
    /// A line for the reader.
    pub title: String,
    /// The dimensions and the widths of the boxes to sweep. Both are given, or neither.
    pub d: Option<Span>,
    pub k: Option<Span>,
    /// Empty for all families.
    pub families: Vec<String>,
    pub samples: usize,
    pub seed: u64,
    /// Further polytopes, beside those of the boxes.
    pub polytopes: Vec<Recipe>,
    /// The files of a `check`, and the flags that they were read with.
    pub inputs: Vec<InputFile>,
    pub read_with: String,
    pub measures: Measures,
    pub budget: Budget,
    /// The ids of the paper's claims to judge. `None` for all.
    pub paper: Option<Vec<String>>,
    /// The user's own claims.
    pub claims: Vec<Claim>,
    pub witnesses: Witnesses,
    pub shard: Option<Shard>,
}

/// A checked file, without its folder, so that machines agree on it.
#[derive(Clone, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub struct InputFile {
    pub name: String,
    pub sha256: String,
}

impl Default for Experiment {
    fn default() -> Self {
        Self {
            title: String::new(),
            d: None,
            k: None,
            families: Vec::new(),
            samples: DEFAULT_SAMPLES,
            seed: 0,
            polytopes: Vec::new(),
            inputs: Vec::new(),
            read_with: String::new(),
            measures: Measures::default(),
            budget: Budget::default(),
            paper: None,
            claims: Vec::new(),
            witnesses: Witnesses::default(),
            shard: None,
        }
    }
}

impl Experiment {
    /// The measures that were asked for, and those that the user's own claims need.
    pub fn all_measures(&self) -> Measures {
        self.measures.iter().chain(self.claims.iter().map(|claim| claim.measure)).collect()
    }

    /// The claims to judge: the paper's whose measure was asked for, and then the user's.
    pub fn all_claims(&self) -> Result<Vec<Claim>> {
        let chosen = |claim: &&Claim| self.paper.as_ref().is_none_or(|ids| ids.contains(&claim.id));
        let paper =
            PAPER.iter().filter(chosen).filter(|claim| self.measures.contains(claim.measure));
        let own = self.claims.iter().unique_by(|claim| claim.to_string()).collect_vec();
        if let Some(id) =
            PAPER.iter().chain(own.iter().copied()).map(|claim| &claim.id).duplicates().next()
        {
            bail!("two claims are called `{id}`; give yours another name");
        }
        Ok(paper.chain(own).cloned().collect())
    }

    /// The polytopes of a sweep, each once.
    pub fn recipes(&self) -> Result<Vec<Recipe>> {
        let mut recipes = Vec::new();
        match (&self.d, &self.k) {
            (Some(d), Some(k)) => {
                let length = |span: &Span| u128::from(span.0.end() - span.0.start()) + 1;
                let size = length(d)
                    .saturating_mul(length(k))
                    .saturating_mul(self.samples.max(10) as u128);
                ensure!(
                    size <= MOST_SAMPLES,
                    "this sweep is too large to finish: boxes times samples can be at most {MOST_SAMPLES}"
                );
                for (d, k) in iproduct!(d.0.clone(), k.0.clone()) {
                    recipes.extend(catalogue(
                        usize::try_from(d)?,
                        k,
                        self.samples,
                        self.seed,
                        &self.families,
                    )?);
                }
            }
            (None, None) if !self.polytopes.is_empty() => {}
            _ if !self.inputs.is_empty() => bail!(
                "this experiment records a run of `check`; repeat it with `check` on the same files"
            ),
            _ => bail!(
                "a sweep needs both d and k, as in `sweep --d 5 --k 3`, or an experiment file"
            ),
        }
        recipes.extend(self.polytopes.iter().cloned());
        ensure!(
            !recipes.is_empty(),
            "no polytope of {} has this dimension and fits this box",
            self.families.join(" or ")
        );
        Ok(recipes.into_iter().unique_by(Recipe::id).collect())
    }
}
