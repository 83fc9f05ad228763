//! What a shard stores of a search, and how the shards are joined.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use shadows_geometry::OverMemory;

use super::{Effort, Findings, Shard, Subject};
use crate::MeasureError;

/// One shard's findings on one measure of one polytope. It can be stored, and means nothing until concluded.
///
/// Its JSON shows each `lead`: the start and the objective of the longest walk that was found.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Exploration {
    pub(super) head: Effort,
    /// How many parts the head left. `None` if the search was stopped in the head.
    pub(super) part_count: Option<usize>,
    pub(super) parts: Vec<Checkpoint>,
    /// The first release stored none of the rest.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) origin: Option<(Subject, Shard)>,
    /// A digest of the subject, the head, and the nodes that each part was dealt, if there are any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) deal: Option<String>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) cancelled: bool,
    /// Whether the head was cut short, because the tree cannot fit the budget.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) abandoned: bool,
    #[serde(skip)]
    pub(super) refusal: Option<OverMemory>,
}

/// A finished part of a long search. Stored, it spares a later run of the same search that part.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Checkpoint {
    pub(super) index: usize,
    /// `None` if it was stopped at the budget.
    pub(super) whole: Option<Effort>,
    /// Its findings at fixed amounts of work. A shard cannot know how much of the budget the earlier parts leave.
    pub(super) milestones: Vec<Effort>,
    /// The deal that it is a part of.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) deal: Option<String>,
}

impl Checkpoint {
    /// The number of the part, from 0.
    pub fn part(&self) -> usize {
        self.index
    }
}

impl Exploration {
    /// What was searched, if that was stored.
    pub(crate) fn subject(&self) -> Option<&Subject> {
        self.origin.as_ref().map(|(subject, _)| subject)
    }

    /// Whether it comes from no search at all.
    pub(crate) fn is_blank(&self) -> bool {
        self.head == Effort::default() && self.part_count.is_none() && self.parts.is_empty()
    }

    fn is_shard_of(&self, first: &Self) -> bool {
        let common = |Self { head, part_count, deal, .. }: &Self| {
            let Findings { lead, histogram, .. } = head.findings.clone();
            (head.work, lead, histogram, *part_count, deal.clone())
        };
        let is_own =
            |done: &Checkpoint| done.deal == self.deal && Some(done.index) < self.part_count;
        (self.subject(), common(self)) == (first.subject(), common(first))
            && self.parts.iter().all(is_own)
    }

    /// Whether the head ended as it does under this budget.
    fn fits(&self, budget: u64) -> bool {
        match self.part_count {
            None if self.abandoned => true,
            None => self.head.work >= budget || self.head.has_failed() || self.is_blank(),
            Some(0) => true,
            Some(_) => self.head.work < budget,
        }
    }
}

/// The findings of all shards.
#[derive(Default)]
pub(crate) struct Joined {
    pub findings: Findings,
    /// Whether they cover the whole tree.
    pub exact: bool,
}

/// Adds up the head and the parts that fit `budget`, if these are all the shards of one search.
pub(crate) fn join(explorations: Vec<Exploration>, budget: u64) -> Result<Joined, MeasureError> {
    if explorations.iter().any(|shard| shard.cancelled) {
        return Err(MeasureError::Cancelled);
    }
    if let Some(refusal) = explorations.iter().find_map(|shard| shard.refusal) {
        return Err(refusal.into());
    }
    let count = explorations.len();
    let shards = explorations.iter().filter_map(|shard| shard.origin.as_ref());
    let each_once = (shards.map(|(_, shard)| (shard.index(), shard.count())).sorted())
        .zip(1..)
        .all(|(shard, index)| shard == (index, count));
    let first = explorations.first().filter(|first| {
        each_once && first.fits(budget) && explorations.iter().all(|other| other.is_shard_of(first))
    });
    let first = first.ok_or(MeasureError::ForeignShards)?;

    let (mut total, part_count) = (first.head.clone(), first.part_count);
    let parts = explorations.into_iter().flat_map(|shard| shard.parts);
    let mut parts: BTreeMap<usize, Checkpoint> = parts.map(|done| (done.index, done)).collect();
    let mut exact = part_count.is_some();
    for index in 0..part_count.unwrap_or(0) {
        let Checkpoint { whole, milestones, .. } =
            parts.remove(&index).ok_or(MeasureError::ForeignShards)?;
        let left = budget.saturating_sub(total.work);
        let whole = whole.filter(|whole| whole.work <= left);
        exact = whole.is_some();
        let milestone = || milestones.into_iter().rfind(|so_far| so_far.work <= left);
        total.absorb(whole.or_else(milestone).unwrap_or_default());
        if !exact || total.has_failed() {
            break;
        }
    }
    Ok(Joined { findings: total.findings, exact })
}
