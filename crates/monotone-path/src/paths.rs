//! The monotone and the coherent paths of one direction `w` (Def 2.1).
//!
//! A monotone path leads from a `w`-minimal vertex to a `w`-maximal one, and each step raises `w`. It is coherent
//! if some generic `c` has its start as the best `w`-minimal vertex, and each of its steps as the one with the
//! largest `c·e / w·e`, whatever the sign of that slope.

use std::collections::BTreeMap;

use itertools::Itertools;
use shadows_geometry::memory::{Meter, bits, int_bytes, list_bytes};
use shadows_geometry::{Int, OverMemory, Polytope, Stage, Vector};

use crate::engine::{Findings, Fingerprint, Job, Observer, Search, Shard, join};
use crate::pivot::Ascent;
use crate::pivot::leg::{Leg, whole};
use crate::search::{Cuts, Objectives};
use crate::{Fault, MeasureError, WalkError, work};

/// Numbers of paths, by their length.
type Counts = BTreeMap<usize, Int>;

/// What a count takes beside its number, in a half-empty tree.
const ENTRY_BYTES: u64 = 40;

/// The paths of one direction.
pub struct Paths<'a> {
    polytope: &'a Polytope,
    leg: Leg,
    /// For each vertex, its edges that raise `w`, with their rise as their weight.
    ascents: Vec<Vec<Ascent>>,
}

/// The start of a coherent path, and the objectives that select it.
pub(crate) struct Prefix {
    path: Vec<usize>,
    objectives: Objectives,
}

impl<'a> Paths<'a> {
    /// `w` has `n` coordinates, and need not be generic.
    pub fn new(polytope: &'a Polytope, w: &Vector) -> Result<Self, WalkError> {
        let (found, expected) = (w.dim(), polytope.ambient_dim());
        if found != expected {
            return Err(WalkError::Length { what: "the objective", found, expected });
        }
        let leg = Leg::new(polytope, whole(polytope), w.clone(), None);
        let at = |v: usize| {
            let ascent = |to| Ascent {
                to,
                edge: polytope.edge(v, to),
                weight: &leg.height[to] - &leg.height[v],
            };
            leg.above(polytope, v).map(ascent).collect()
        };
        Ok(Self { polytope, ascents: (0..polytope.vertex_count()).map(at).collect(), leg })
    }

    /// The number of monotone paths of each length, whatever memory that takes.
    pub fn monotone(&self) -> Counts {
        self.count_monotone(Meter::of(Stage::Paths, u64::MAX)).expect("there is no limit")
    }

    /// The same within the memory limit that the polytope was built with.
    pub fn try_monotone(&self) -> Result<Counts, OverMemory> {
        self.count_monotone(self.polytope.meter(Stage::Paths))
    }

    fn count_monotone(&self, mut meter: Meter) -> Result<Counts, OverMemory> {
        // For each vertex, its paths to the top, until the last vertex below it has read them.
        let mut counts = vec![Counts::new(); self.ascents.len()];
        let mut readers =
            (0..counts.len()).map(|v| self.leg.below(self.polytope, v).count()).collect_vec();
        let sum = |counts: &[Counts], vertices: &[usize], steps| {
            let longer = vertices.iter().flat_map(|&u| &counts[u]);
            longer.fold(Counts::new(), |mut sum, (length, count)| {
                *sum.entry(length + steps).or_insert(Int::ZERO) += count;
                sum
            })
        };
        let bytes =
            |counts: &Counts| counts.values().map(|n| ENTRY_BYTES + int_bytes(bits(n))).sum();
        for v in self.leg.descending() {
            let onward = self.ascents[v].iter().map(|ascent| ascent.to).collect_vec();
            counts[v] =
                if onward.is_empty() { [(0, Int::ONE)].into() } else { sum(&counts, &onward, 1) };
            meter.hold(bytes(&counts[v]))?;
            for u in onward {
                readers[u] -= 1;
                if readers[u] == 0 {
                    meter.release(bytes(&std::mem::take(&mut counts[u])));
                }
            }
        }
        Ok(sum(&counts, &self.leg.bottom().ones().collect_vec(), 0))
    }

    /// The number of coherent paths of each length, and whether `budget` sufficed to count them all.
    pub fn coherent(
        &self,
        budget: u64,
        observer: &dyn Observer,
    ) -> Result<(BTreeMap<usize, u128>, bool), MeasureError> {
        let meter = self.polytope.meter(Stage::Paths);
        let job = Job::new(None, budget, Shard::WHOLE, observer).within(meter);
        let joined = join(vec![job.explore(self)], budget)?;
        let counts = joined.findings.histogram.into_iter().enumerate();
        Ok((counts.filter(|(_, count)| *count > 0).collect(), joined.exact))
    }

    /// Each coherent path in lexicographic order, one at a time.
    pub fn list_coherent(&self) -> impl Iterator<Item = Vec<usize>> {
        let mut stack = self.roots().into_iter().rev().collect_vec();
        std::iter::from_fn(move || {
            loop {
                if let Some(path) = self.extend(stack.pop()?, &mut stack, &mut 0) {
                    return Some(path);
                }
            }
        })
    }

    /// Pushes the ways in which `prefix` goes on, or returns it if it is a whole path.
    fn extend(
        &self,
        mut prefix: Prefix,
        children: &mut Vec<Prefix>,
        work: &mut u64,
    ) -> Option<Vec<usize>> {
        match prefix.objectives.advance(work) {
            Cuts::Made => {}
            Cuts::Paused => {
                children.push(prefix);
                return None;
            }
            Cuts::LeaveNothing => return None,
        }
        let ascents = &self.ascents[prefix.path[prefix.path.len() - 1]];
        *work += work::slopes(ascents.len());
        for ascent in ascents.iter().rev() {
            let rivals = ascents.iter().filter(|rival| rival.to != ascent.to);
            let objectives =
                prefix.objectives.narrowed(rivals.map(|rival| ascent.lead_over(rival)), work);
            let longer =
                |objectives| Prefix { path: [&prefix.path[..], &[ascent.to]].concat(), objectives };
            children.extend(objectives.map(longer));
        }
        ascents.is_empty().then_some(prefix.path)
    }
}

impl Search for Paths<'_> {
    type Node = Prefix;

    fn roots(&self) -> Vec<Prefix> {
        let (polytope, bottom) = (self.polytope, self.leg.bottom());
        let root = |v| {
            let others = polytope.graph().neighbours(v).iter().filter(|&&u| bottom[u]);
            let objectives =
                Objectives::all(polytope).narrowed(others.map(|&u| polytope.edge(u, v)), &mut 0)?;
            Some(Prefix { path: vec![v], objectives })
        };
        bottom.ones().filter_map(root).collect()
    }

    fn expand(
        &self,
        prefix: Prefix,
        findings: &mut Findings,
        children: &mut Vec<Prefix>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        self.extend(prefix, children, work).inspect(|path| findings.count(path.len() - 1, 1));
        Ok(())
    }

    fn bytes(&self, prefix: &Prefix) -> u64 {
        list_bytes(prefix.path.len(), 8) + prefix.objectives.bytes()
    }

    fn identify(&self, prefix: &Prefix, print: &mut Fingerprint) {
        print.add(&prefix.path);
    }
}
