//! A rule is a chain of stages. In each, it takes improving steps of one kind for as long as it can.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::rc::Rc;

use itertools::Itertools;
use shadows_geometry::Int;

use super::hull::Hull;
use crate::VerifyError;
use crate::meter::Meter;

/// Which of the improving ascents a stage takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Pick {
    Any,
    /// The one with the largest `c·e / weight`.
    Steepest,
    /// The one with the largest `c·e / √weight`.
    SteepestByRoots,
}

/// A neighbour that a stage may step to, and the positive weight of that step.
pub(super) struct Ascent {
    pub(super) to: usize,
    pub(super) weight: Int,
}

pub(super) struct Stage {
    pub(super) pick: Pick,
    /// The vertices where it can be. Their ascents stay among them, and so does the stage that follows.
    pub(super) at: BTreeMap<usize, Fork>,
}

/// A stage at one vertex.
pub(super) struct Fork {
    pub(super) ascents: Vec<Ascent>,
    /// What follows if none of them improves.
    pub(super) next: Option<Rc<Stage>>,
    /// No walk from here has more steps, in this stage and the later ones together.
    pub(super) ceiling: usize,
    /// In a leg, the neighbours in its face with the same `w`.
    pub(super) level: Vec<usize>,
    /// Whether the check of arrival has already gone on from here, with every objective that prefers this vertex to those.
    pub(super) is_followed: Cell<bool>,
}

/// The vertices of a face in ascending order, each with a height.
pub(super) type Heights = Vec<(usize, Int)>;

impl Stage {
    /// A shadow walk in a face, whose auxiliary vector gives the `heights`.
    pub(super) fn leg(
        hull: &Hull,
        heights: &Heights,
        next: Option<&Rc<Self>>,
        meter: &Meter,
    ) -> Result<Rc<Self>, VerifyError> {
        let mut at = BTreeMap::<usize, Fork>::new();
        for (v, height) in heights.iter().sorted_by(|a, b| b.1.cmp(&a.1)) {
            meter.spend([4 + hull.neighbours[*v].len(), hull.dot_work])?;
            let (mut ascents, mut level) = (Vec::new(), Vec::new());
            for &to in &hull.neighbours[*v] {
                match height_of(heights, to) {
                    Some(other) if other > height => {
                        ascents.push(Ascent { to, weight: other - height })
                    }
                    Some(other) if other == height => level.push(to),
                    _ => {}
                }
            }
            let by_steps = ascents.iter().map(|ascent| 1 + at[&ascent.to].ceiling);
            let ceiling = by_steps.fold(next.map_or(0, |next| next.at[v].ceiling), usize::max);
            at.insert(
                *v,
                Fork { ascents, next: next.cloned(), ceiling, level, is_followed: false.into() },
            );
        }
        Ok(Rc::new(Self { pick: Pick::Steepest, at }))
    }

    /// A stage on the whole polytope. It may take the edges that have a `weight`.
    pub(super) fn anywhere(
        hull: &Hull,
        pick: Pick,
        weight: impl Fn(usize, usize) -> Option<Int>,
        mut next: impl FnMut(usize) -> Result<Option<Rc<Self>>, VerifyError>,
    ) -> Result<Rc<Self>, VerifyError> {
        let fork = |v: usize| {
            let ascent = |&to: &usize| Some(Ascent { to, weight: weight(v, to)? });
            let ascents = hull.neighbours[v].iter().filter_map(ascent).collect();
            // A monotone walk meets no vertex twice.
            let ceiling = hull.vertex_count() - 1;
            let fork = Fork {
                ascents,
                next: next(v)?,
                ceiling,
                level: Vec::new(),
                is_followed: false.into(),
            };
            Ok::<_, VerifyError>((v, fork))
        };
        Ok(Rc::new(Self { pick, at: (0..hull.vertex_count()).map(fork).try_collect()? }))
    }
}

pub(super) fn height_of(heights: &Heights, v: usize) -> Option<&Int> {
    heights.binary_search_by_key(&v, |(u, _)| *u).ok().map(|i| &heights[i].1)
}
