//! The arcs of one objective, and its monotone and coherent paths.

use std::collections::BTreeMap;

use itertools::Itertools;
use shadows_geometry::{Int, Polytope, Rational, Vector};
use shadows_monotone_path::{Footprint, Paths, WalkError};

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

/// Each edge that rises along `w`, from its lower end to its higher.
pub fn arcs(polytope: &Polytope, w: &Vector) -> Result<Vec<(usize, usize)>> {
    let (found, expected) = (w.dim(), polytope.ambient_dim());
    if found != expected {
        return Err(WalkError::Length { what: "the objective", found, expected }.into());
    }
    let w = w.to_ints();
    let height = |v| polytope.point(v).into_iter().zip(&w).map(|(x, a)| x * a).sum::<Rational>();
    let heights = (0..polytope.vertex_count()).map(height).collect_vec();
    let both_ways = polytope.graph().edges().flat_map(|(v, u)| [(v, u), (u, v)]);
    Ok(both_ways.filter(|&(v, u)| heights[v] < heights[u]).collect())
}
