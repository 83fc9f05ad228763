//! The rules, one to a file. The table in `measure.rs` gives each its [`Rule`](crate::Rule) and its measure.

mod basis;
pub mod greatest_improvement;
pub mod greedy;
pub mod half_integral;
pub mod height;
pub mod lattice_shadow;
pub mod level;
pub mod lex_start;
pub mod nearest_lex;
pub mod own;
pub mod shortest;
pub mod steepest_edge;
pub mod steepest_edge_l1;
pub mod two_phase;

use shadows_geometry::Polytope;

use crate::engine::{Exploration, Job};
use crate::symmetry::Invariance;
use crate::walk::Request;
use crate::{Walk, WalkError};

/// All that the rest of the crate knows of a rule.
pub(crate) struct Definition {
    pub name: &'static str,
    pub applies_to: fn(&Polytope) -> bool,
    pub scope: Scope,
    pub invariance: Invariance,
    pub walk: fn(&Request) -> Result<Walk, WalkError>,
    pub search: fn(&Polytope, &Job) -> Exploration,
    /// The rule with every choice that the paper leaves free, if this one makes the first.
    pub all_choices: Option<&'static Definition>,
}

/// What a rule's measure is the worst case over.
#[derive(Clone, Copy)]
pub(crate) enum Scope {
    /// All starts and all generic objectives.
    All,
    /// The `x_σ`-maximal starts, and all generic objectives.
    SigmaStarts,
    /// All starts, and the objectives `x_σ`.
    SigmaObjectives,
}
