//! The monotone and the coherent paths of one objective.

use std::collections::BTreeMap;

use shadows_geometry::{Int, Polytope, Vector};
use shadows_monotone_path::{Footprint, Paths};

use crate::error::Result;
use crate::input;
use crate::progress::Progress;
use crate::settings::Budget;
use crate::sink::Sink;

/// Numbers of paths, by their length.
#[non_exhaustive]
pub struct PathCounts<'a> {
    /// All monotone paths.
    pub monotone: BTreeMap<usize, Int>,
    /// The coherent ones.
    pub coherent: BTreeMap<usize, u128>,
    /// False if the budget ran out, and `coherent` has only lower bounds.
    pub exact: bool,
    /// It can list them.
    pub paths: Paths<'a>,
}

/// Counts the paths that rise along `w`.
pub fn count_paths<'a>(
    polytope: &'a Polytope,
    w: &Vector,
    budget: Budget,
    sink: &dyn Sink,
) -> Result<PathCounts<'a>> {
    input::check_room(polytope)?;
    Footprint::new(polytope).check_paths()?;
    let paths = Paths::new(polytope, w)?;
    let monotone = paths.try_monotone()?;
    let (coherent, exact) = paths.coherent(budget.0, &Progress::begin(sink))?;
    Ok(PathCounts { monotone, coherent, exact, paths })
}
