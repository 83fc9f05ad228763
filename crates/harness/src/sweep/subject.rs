//! One polytope of a sweep, check or merge, from its source to its finding.

use std::sync::Arc;

use itertools::Itertools;
use shadows_formats::{Entry, ReadError};
use shadows_geometry::{Description, Polytope};
use shadows_monotone_path::Shard;
use shadows_polytope_gen::Recipe;

use super::finding::{Finding, Share};
use crate::error::{At, ErrorKind, Result, bail};
use crate::folder::Sealed;
use crate::input;
use crate::job::Desk;
use crate::profile::{Profile, rational_points, stored_points};
use crate::settings::Budget;
use crate::study::{Examiner, Watcher};

/// With about so many orientations, or so many vertices, the searches are likely to outlast their heads.
const HUGE_ORIENTATIONS: u128 = 5_000_000;
const HUGE_VERTICES: usize = 500;

/// A polytope in memory, with what the tables call it.
#[derive(Clone, Debug)]
pub struct Named {
    /// Its name.
    pub name: String,
    /// A generator's family, or `file`.
    pub family: &'static str,
    /// The polytope.
    pub polytope: Arc<Polytope>,
}

pub enum Subject {
    Built(Named),
    Recipe(Recipe),
    Entry {
        file: String,
        entry: Box<Result<Entry, ReadError>>,
    },
    /// What the shards have found: the owner's finding first, and the others' shares if it is split.
    Sharded(Result<Vec<Finding>>),
}

/// How a run shares its polytopes with the other shards.
#[derive(Clone, Copy)]
pub struct Sharing {
    /// Each polytope goes to one shard.
    pub shard: Shard,
    /// Whether every shard takes some cones of each huge one instead.
    /// They all repeat its hull and the head of its searches, so this pays only for few polytopes.
    pub by_cones: bool,
}

impl Subject {
    /// What the shards hold on the polytope at `place`.
    pub fn sharded(shards: &mut [Sealed], place: usize) -> Self {
        let (count, owner) = (shards.len(), place % shards.len());
        let first = shards[owner].take(place);
        let holders = if let Ok(Finding::Split(_)) = first { count } else { 1 };
        let others = (1..holders).map(|i| shards[(owner + i) % count].take(place));
        Self::Sharded([first].into_iter().chain(others).collect())
    }

    /// The finding, if any of it falls to this shard.
    pub fn study(
        self,
        examiner: &Examiner,
        sharing: Sharing,
        desk: &mut Desk,
    ) -> Result<Option<Finding>> {
        let is_own = sharing.shard.owns(desk.index);
        let built = match self {
            _ if !is_own && !sharing.by_cones => return Ok(None),
            Self::Sharded(findings) => return joined(examiner, findings?, desk).map(Some),
            Self::Built(named) => Ok(named),
            Self::Recipe(recipe) => generated(&recipe, examiner, desk),
            Self::Entry { file, entry } => read(&file, *entry, examiner, desk),
        };
        // A hull that was cancelled is no failure for the journal.
        desk.watcher.sink.go_on()?;
        let Named { name, family, polytope } = match built {
            Ok(built) => built,
            Err(error) => return Ok(is_own.then(|| Finding::Failed(error.to_string()))),
        };
        let watcher = Watcher { name: Some(&name), ..desk.watcher };
        if sharing.by_cones && is_huge(&polytope) && examiner.check_room(&polytope).is_ok() {
            let explorations = examiner.explore(&polytope, sharing.shard, watcher);
            // A share that was cut short must not reach the journal.
            watcher.sink.go_on()?;
            let (family, points) = (family.into(), stored_points(&polytope));
            return Ok(Some(Finding::Split(Share { name, family, points, explorations })));
        }
        is_own.then(|| Finding::of(examiner.examine(&name, family, &polytope, watcher))).transpose()
    }
}

fn generated(recipe: &Recipe, examiner: &Examiner, desk: &Desk) -> Result<Named> {
    let (name, description) = (recipe.id(), input::generate(recipe, examiner.budget)?);
    let polytope =
        input::watched_hull(&description, examiner.budget, desk.watcher.sink).at(&name)?;
    Ok(Named { name, family: recipe.family().name, polytope: polytope.into() })
}

fn read(
    file: &str,
    entry: Result<Entry, ReadError>,
    examiner: &Examiner,
    desk: &mut Desk,
) -> Result<Named> {
    let entry = entry?;
    desk.notices.extend(input::reader_notices(file, &entry));
    let polytope = input::watched_polytope(file, &entry, examiner.budget, desk.watcher.sink)?;
    desk.notices.extend(input::rounding_notice(file, &entry, &polytope));
    Ok(Named { name: entry.name, family: "file", polytope: polytope.into() })
}

/// The owner's finding, or what all shards have found on their cones.
fn joined(examiner: &Examiner, findings: Vec<Finding>, desk: &mut Desk) -> Result<Finding> {
    let mut shares = Vec::new();
    for finding in findings {
        match finding {
            Finding::Split(share) => shares.push(share),
            whole if shares.is_empty() => return Ok(whole),
            _ => bail!(Damaged, "the shards disagree on {}", shares[0].name),
        }
    }
    Finding::of(concluded(examiner, shares, desk))
}

fn concluded(examiner: &Examiner, mut shares: Vec<Share>, desk: &mut Desk) -> Result<Profile> {
    let explorations =
        shares.iter_mut().map(|it| std::mem::take(&mut it.explorations)).collect_vec();
    let Share { name, family, points, .. } = &shares[0];
    let polytope =
        input::hull(&Description::from_points(rational_points(points)), Budget::UNLIMITED);
    let polytope = polytope.at(format_args!("the stored vertices of {name}"))?;
    let watcher = Watcher { name: Some(name), ..desk.watcher };
    match examiner.conclude(name, family, &polytope, &explorations, watcher) {
        Err(error) if error.kind() == ErrorKind::Damaged => {
            let cause = "as happens when the program changes between them";
            desk.watcher
                .sink
                .notice(format_args!("{error}, {cause}; this polytope is searched again"));
            examiner.examine(name, family, &polytope, watcher)
        }
        concluded => concluded,
    }
}

/// The results do not depend on the answer.
fn is_huge(polytope: &Polytope) -> bool {
    // Directions in general position give about this binomial number of orientations.
    let directions = polytope.edge_direction_count() as u128;
    let orientations = (1..polytope.dim() as u128)
        .fold(1u128, |product, i| product.saturating_mul(directions - i) / i);
    orientations >= HUGE_ORIENTATIONS || polytope.vertex_count() >= HUGE_VERTICES
}
