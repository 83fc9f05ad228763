//! One polytope of an experiment, from its source to its finding.

use anyhow::{Context, Result};
use shadows_formats::{Entry, ReadError};
use shadows_geometry::Polytope;
use shadows_monotone_path::Shard;
use shadows_polytope_gen::Recipe;

use super::watch::{Progress, Watch};
use crate::input;
use crate::record::stored_points;
use crate::results::journal::Finding;
use crate::study::Study;

pub enum Subject {
    Recipe(Recipe),
    Entry { file: String, entry: Box<Result<Entry, ReadError>> },
}

/// How a run shares its polytopes with the other shards.
#[derive(Clone, Copy)]
pub enum Sharing {
    /// Each polytope goes to one shard.
    Whole(Shard),
    /// The same, but every shard takes some cones of each huge one.
    /// They all repeat its hull and the head of its searches, so this pays only for few polytopes.
    Cones(Shard),
}

impl Subject {
    /// The finding on polytope number `index`, if any of it falls to this shard.
    pub fn study(
        &self,
        study: &Study,
        index: usize,
        sharing: Sharing,
        progress: Progress,
        notices: &mut Vec<String>,
    ) -> Option<Finding> {
        let (Sharing::Whole(shard) | Sharing::Cones(shard)) = sharing;
        let by_cones = matches!(sharing, Sharing::Cones(_));
        if !by_cones && !shard.owns(index) {
            return None;
        }
        let (name, family, polytope) = match self.build(study.budget, notices) {
            Ok(built) => built,
            Err(error) => return shard.owns(index).then(|| Finding::Failed(format!("{error:#}"))),
        };
        let watch = |measure| Watch::new(progress, index, &name, measure);
        if by_cones && is_huge(&polytope) {
            let explorations = study.explore(&polytope, shard, watch);
            return Some(Finding::Split {
                name,
                family: family.into(),
                points: stored_points(&polytope),
                explorations,
            });
        }
        shard.owns(index).then(|| {
            let record = study.conclude(
                &name,
                family,
                &polytope,
                vec![study.explore(&polytope, Shard::WHOLE, watch)],
            );
            Finding::of(&name, record)
        })
    }

    fn build(
        &self,
        budget: u64,
        notices: &mut Vec<String>,
    ) -> Result<(String, &'static str, Polytope)> {
        match self {
            Self::Recipe(recipe) => {
                let polytope =
                    input::hull(&recipe.description()?, budget).with_context(|| recipe.id())?;
                Ok((recipe.id(), recipe.family().name, polytope))
            }
            Self::Entry { file, entry } => {
                let entry = entry.as_ref().as_ref().map_err(|error| anyhow::anyhow!("{error}"))?;
                notices.extend(entry.notices.iter().map(|notice| format!("{file}, {notice}")));
                let polytope = input::polytope(file, entry, budget)?;
                notices.extend(input::rounding_notice(file, entry, &polytope));
                Ok((entry.name.clone(), "file", polytope))
            }
        }
    }
}

/// Whether the searches are likely to outlast their heads. The results do not depend on the answer.
fn is_huge(polytope: &Polytope) -> bool {
    // Directions in general position give about this binomial number of orientations.
    let directions = polytope.edge_directions().len() as u128;
    let orientations = (1..polytope.dim() as u128)
        .fold(1u128, |product, i| product.saturating_mul(directions - i) / i);
    orientations >= 5_000_000 || polytope.vertex_count() >= 500
}
