//! Counting the chambers of an arrangement inside a cone, by deletion and restriction.
//!
//! The cone is one chamber. Each hyperplane in turn adds as many as the earlier ones cut it into.

use shadows_geometry::{Cone, Side, Vector};

use super::polygon::PolygonCounter;

/// A cone, and the numbers of the edge directions that cut it. Two of them may cut it alike.
pub(crate) struct Arrangement {
    pub cone: Cone,
    pub hyperplanes: Vec<u32>,
}

pub(crate) struct Counter<'a> {
    directions: &'a [Vector],
    polygons: PolygonCounter,
}

impl<'a> Counter<'a> {
    pub fn new(directions: &'a [Vector]) -> Self {
        Self { directions, polygons: PolygonCounter::new(directions) }
    }

    /// The number of chambers, if it can be had without restricting.
    pub fn at_once(&self, arrangement: &Arrangement, work: &mut u64) -> Option<u64> {
        match arrangement.hyperplanes.len() {
            few @ (0 | 1) => Some(1 + few as u64),
            _ if arrangement.cone.dim() == 3 => {
                self.polygons.count(&arrangement.cone, &arrangement.hyperplanes, work)
            }
            _ => None,
        }
    }

    /// The earlier hyperplanes, restricted to number `last`. `None` if it repeats one of them.
    pub fn restrict(
        &self,
        arrangement: &Arrangement,
        last: usize,
        work: &mut u64,
    ) -> Option<Arrangement> {
        let direction = |e: u32| &self.directions[e as usize];
        let cone = arrangement.cone.slice(direction(arrangement.hyperplanes[last]));
        *work += super::cut_work(&cone) + (last * cone.rays().len()) as u64 / 2;
        let mut hyperplanes = Vec::with_capacity(last);
        for &earlier in &arrangement.hyperplanes[..last] {
            match cone.side(direction(earlier)) {
                Side::Both => hyperplanes.push(earlier),
                Side::On => return None,
                Side::Positive | Side::Negative => {}
            }
        }
        Some(Arrangement { cone, hyperplanes })
    }
}
