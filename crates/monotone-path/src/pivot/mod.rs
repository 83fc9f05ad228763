//! The language in which a rule is stated. A walk reads a rule at one objective, and a search on a cone of them.

pub(crate) mod flag;
pub(crate) mod leg;
mod moves;

use std::fmt::Debug;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use shadows_geometry::Polytope;

use self::leg::Leg;
pub use self::moves::Moves;
pub(crate) use self::moves::{Approach, Ascent, Pick, Rounding, Step, Turn};
use crate::work;

/// A pivot rule, as a small state machine that never sees the objective.
///
/// At each vertex it offers [`Moves`], whose conditions are linear in the objective. So one statement serves
/// [`walk_by`](crate::walk_by), [`replay_by`](crate::replay_by) and [`worst_case_by`](crate::worst_case_by).
/// Each method must give the same answer whenever it is asked the same.
pub trait PivotRule: Sync {
    /// What the rule remembers beside the vertex. Many rules need only `()`.
    type State: Clone + Debug + Send;

    /// The state in which every walk begins.
    fn initial(&self, polytope: &Polytope) -> Self::State;

    /// Offers all that the rule may do next, at vertex `v` in `state`.
    fn moves(
        &self,
        polytope: &Polytope,
        v: usize,
        state: &Self::State,
        moves: &mut Moves<Self::State>,
    );

    /// The vertices where a walk may start: by default, all.
    fn starts(&self, polytope: &Polytope) -> Vec<usize> {
        (0..polytope.vertex_count()).collect()
    }

    /// No walk from here has more steps. A search drops the branches that cannot beat its best walk, so a
    /// ceiling that is too low can hide the worst case. The default promises nothing.
    fn ceiling(&self, _polytope: &Polytope, _v: usize, _state: &Self::State) -> u32 {
        u32::MAX
    }

    /// What `ceiling` and `moves` count against a budget here, in short dot products.
    fn work(&self, polytope: &Polytope, v: usize, _state: &Self::State) -> u64 {
        work::neighbourhood(polytope, v)
    }

    /// What a large state holds on the heap, for the memory limit.
    fn bytes(&self, _state: &Self::State) -> u64 {
        0
    }
}

/// What is wrong with a rule. The numbers are those of vertices.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Fault {
    /// It has no start, or one that is no vertex.
    #[error("the rule has no start, or one that is no vertex")]
    BadStart,
    /// It offers a step from the first vertex to the second, which is no neighbour.
    #[error("the rule steps from vertex {0} to {1}, which is no neighbour")]
    NoEdge(usize, usize),
    /// It offers a vector of the wrong length.
    #[error("at vertex {0} the rule gives a vector of the wrong length")]
    WrongLength(usize),
    /// It offers a step whose weight is not positive.
    #[error("at vertex {0} the rule gives a weight that is not positive")]
    BadWeight(usize),
    /// It begins a leg elsewhere than at the optimum of the `w`-minimal face.
    #[error(
        "the rule begins a leg at vertex {0}, which is not the optimum of the leg's lowest face"
    )]
    BadLeg(usize),
    /// Its auxiliary vector for this start is not least there alone.
    #[error("vertex {0} is not the only minimum of its auxiliary vector")]
    BadAuxiliary(usize),
    /// It takes more than 1,000 + `n` turns in a row.
    #[error("at vertex {0} the rule turns from state to state without end")]
    Cycle(usize),
    /// For some objective it stops here, or allows none of its improving steps.
    #[error("the rule has no move at vertex {0}, which is not optimal")]
    Stuck(usize),
    /// This walk is longer than a ceiling on its way allows.
    #[error("a ceiling of the rule is too low for {0}")]
    LowCeiling(String),
    /// A check of what the search found has failed.
    #[error("{0}")]
    Unconfirmed(String),
}

/// Who decides the next move: the rule, or a leg that it has handed over to.
#[derive(Clone)]
pub(crate) enum Position<S> {
    Rule(S),
    Leg(Arc<Leg>),
    End,
}

impl<S: Clone + Debug + Send> Position<S> {
    /// The moves at `v`, after so many `turns` in a row.
    pub fn moves<'a>(
        &self,
        rule: &dyn PivotRule<State = S>,
        polytope: &'a Polytope,
        v: usize,
        turns: usize,
    ) -> Result<Moves<'a, S>, Fault> {
        // Steps improve, so only turns can go round in a circle.
        if turns > 1000 + polytope.ambient_dim() {
            return Err(Fault::Cycle(v));
        }
        let mut moves = Moves::new(polytope, v);
        match self {
            Self::Rule(state) => rule.moves(polytope, v, state, &mut moves),
            Self::Leg(leg) => leg.moves(polytope, v, &mut moves),
            Self::End => {}
        }
        moves.checked()
    }

    #[inline]
    pub fn ceiling(&self, rule: &dyn PivotRule<State = S>, polytope: &Polytope, v: usize) -> u32 {
        match self {
            Self::Rule(state) => rule.ceiling(polytope, v, state),
            Self::Leg(leg) => leg.longest(polytope)[v],
            Self::End => 0,
        }
    }
}

/// The rule's starts, if they are vertices.
pub(crate) fn starts(
    rule: &(impl PivotRule + ?Sized),
    polytope: &Polytope,
) -> Result<Vec<usize>, Fault> {
    let starts = rule.starts(polytope);
    match starts.iter().max() {
        Some(&last) if last < polytope.vertex_count() => Ok(starts),
        _ => Err(Fault::BadStart),
    }
}
