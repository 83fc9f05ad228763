//! A cone of objectives with one sink, and what it settles about the orientation.

use itertools::Itertools;
use num_traits::Signed;
use shadows_geometry::{Cone, Int, Side, Vector};

use crate::engine::Fingerprint;
use crate::skeleton::Skeleton;
use crate::{Fault, work};

/// A normal with this weight brings an objective close to the boundary of a normal cone.
pub(crate) const DOMINANCE: i64 = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
enum Status {
    /// Not looked at in this cone. Most directions never matter, so they are tested on demand.
    Unknown,
    /// It cuts the cone.
    Open,
    Along,
    Against,
}

/// A full-dimensional cone within the normal cone of `sink`.
#[derive(Clone)]
pub(crate) struct Region {
    pub sink: usize,
    pub cone: Cone,
    status: Vec<Status>,
    /// What has been spent on this region alone.
    pub work: u64,
}

impl Region {
    pub fn new(skeleton: &Skeleton, sink: usize) -> Self {
        let cone = skeleton.polytope.normal_cone(sink);
        Self {
            sink,
            work: cone.work(),
            cone,
            status: vec![Status::Unknown; skeleton.directions.len()],
        }
    }

    #[inline]
    fn status(&mut self, skeleton: &Skeleton, direction: usize) -> Status {
        if self.status[direction] == Status::Unknown {
            let status = match self.cone.side(&skeleton.directions[direction]) {
                Side::Positive => Status::Along,
                Side::Negative => Status::Against,
                Side::Both | Side::On => Status::Open,
            };
            self.status[direction] = status;
            self.work += work::direction_side(&self.cone, status == Status::Open);
        }
        self.status[direction]
    }

    /// Whether the arc improves for every objective of the cone.
    #[inline]
    pub fn is_sure(
        &mut self,
        skeleton: &Skeleton,
        from: usize,
        to: usize,
        direction: usize,
    ) -> bool {
        self.status(skeleton, direction) == if from < to { Status::Along } else { Status::Against }
    }

    /// Distances over the arcs that always improve. No objective of the cone has longer ones.
    pub fn sure_distances(&mut self, skeleton: &Skeleton) -> Vec<u32> {
        self.work += work::distances(skeleton.polytope);
        skeleton.distances(&[self.sink], |from, to, direction| {
            self.is_sure(skeleton, from, to, direction)
        })
    }

    /// Distances over the arcs that may improve. No objective of the cone has shorter ones.
    pub fn hopeful_distances(&mut self, skeleton: &Skeleton) -> Vec<u32> {
        self.work += work::distances(skeleton.polytope);
        skeleton.distances(&[self.sink], |from, to, direction| {
            !self.is_sure(skeleton, to, from, direction)
        })
    }

    /// The directions that cut the cone.
    pub fn open_directions(&mut self, skeleton: &Skeleton) -> Vec<u32> {
        (0..self.status.len())
            .filter(|&e| self.status(skeleton, e) == Status::Open)
            .map(|e| e as u32)
            .collect()
    }

    pub fn bytes(&self) -> u64 {
        self.cone.bytes() + self.status.len() as u64
    }

    pub fn identify(&self, print: &mut Fingerprint) {
        print.add(self.sink);
        print.add_cone(&self.cone);
    }

    /// The two halves on either side of an open direction. Adds all of the region's cost to `work`.
    pub fn split(mut self, skeleton: &Skeleton, direction: usize, work: &mut u64) -> [Self; 2] {
        self.status.iter_mut().for_each(|status| {
            *status = if *status == Status::Open { Status::Unknown } else { *status }
        });
        let halves = self.cone.split(&skeleton.directions[direction]);
        *work += self.work + work::split(&halves, self.status.len());
        let [along, against] = halves;
        let half = |cone, mut status: Vec<Status>, way| {
            status[direction] = way;
            Self { sink: self.sink, cone, status, work: 0 }
        };
        [
            half(along, self.status.clone(), Status::Along),
            half(against, self.status, Status::Against),
        ]
    }
}

/// A vertex that some objectives of a region take to the sink in `steps` steps, though the sure arcs do not.
pub(crate) struct Unsettled<'a> {
    pub vertex: usize,
    pub steps: u32,
    /// The distances to the sink over the sure arcs.
    pub sure: &'a [u32],
    /// The distances over the usable arcs, which are the sure ones and some open ones.
    pub usable: &'a [u32],
}

impl Unsettled<'_> {
    /// An open direction that a short path from the vertex needs, and that is thus worth a split.
    ///
    /// It follows usable arcs that keep the path short, until the sure arcs can finish it in time. The last arc
    /// followed is not sure, or they could have finished one vertex earlier.
    pub fn direction_to_split(
        &self,
        skeleton: &Skeleton,
        centre: &Vector,
        mut is_usable: impl FnMut(usize, usize, usize) -> bool,
    ) -> Result<usize, Fault> {
        let mut from = self.vertex;
        for left in (0..self.steps).rev() {
            let onward = skeleton
                .arcs(from)
                .filter(|&(to, e)| self.usable[to] <= left && is_usable(from, to, e));
            let least_late = onward.min_set_by_key(|&(to, _)| self.sure[to].saturating_sub(left));
            // The steepest at the centre improves on most of the cone. This is its slope squared, with its sign.
            let steepness = |&(to, direction): &(usize, usize)| {
                let edge = &skeleton.directions[direction];
                let gain: Int = edge.dot(centre).to_int() * if from < to { 1 } else { -1 };
                gain.abs() * gain / edge.dot(edge).to_int()
            };
            match least_late.into_iter().max_by_key(steepness) {
                Some((to, direction)) if self.sure[to] <= left => return Ok(direction),
                Some((to, _)) => from = to,
                None => break,
            }
        }
        let (Self { vertex, steps, .. }, objective) = (self, centre.to_ints());
        Err(Fault::Unconfirmed(format!(
            "the path of {steps} steps from vertex {vertex} is lost near the objective {objective:?}"
        )))
    }
}
