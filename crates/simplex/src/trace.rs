//! The record of a rule's walk.

use std::iter;

use shadows_geometry::{Int, Rational};

use crate::{End, Side};

/// Every pivot that the rule made.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Trace {
    /// The first vertex.
    pub start: Vec<Rational>,
    /// The legs in order. A leg may have no pivots.
    pub legs: Vec<Leg>,
}

impl Trace {
    /// The path on the graph: the start, then the end of each non-degenerate pivot.
    pub fn vertices(&self) -> impl Iterator<Item = &[Rational]> {
        iter::once(&self.start[..]).chain(self.legs.iter().flat_map(Leg::vertices))
    }
}

/// A run of pivots with one aim.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Leg {
    /// The aim.
    pub kind: LegKind,
    /// The pivots in order.
    pub pivots: Vec<Pivot>,
}

impl Leg {
    /// The end of each non-degenerate pivot.
    pub fn vertices(&self) -> impl Iterator<Item = &[Rational]> {
        self.pivots.iter().filter_map(|pivot| pivot.vertex.as_deref())
    }
}

/// What the pivots of a [`Leg`] aim at.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LegKind {
    /// Plain steps that improve the objective.
    Improving,
    /// Steps that drive one coordinate to its extreme in the current face, whatever the objective.
    Extreme {
        /// The index of the variable.
        coordinate: usize,
        /// Which way it goes.
        end: End,
    },
    /// Steps along the edge `e` with `w·e > 0` and the largest slope `c·e / w·e`.
    Shadow {
        /// The vector `w`.
        auxiliary: Vec<Int>,
    },
}

/// One exchange in the basis of tight inequalities.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pivot {
    /// The inequality that is let go: its slack enters.
    pub released: Side,
    /// The inequality that takes its place: its slack leaves.
    pub tightened: Side,
    /// The vertex reached, or `None` if the pivot is degenerate.
    pub vertex: Option<Vec<Rational>>,
}
