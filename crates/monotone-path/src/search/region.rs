//! A cone of objectives with one sink, and what it settles about the orientation.

use itertools::Itertools;
use num_traits::Signed;
use shadows_geometry::{Cone, Scalar, Side, Vector};

use crate::skeleton::{Skeleton, heights};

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
pub(crate) struct Region {
    pub sink: usize,
    pub cone: Cone,
    status: Vec<Status>,
    pub work: u64,
}

/// One orientation of a region.
pub(crate) struct Sample {
    /// An interior point. Where it ties, the later vertex wins, as after a lexicographic perturbation.
    pub objective: Vector,
    pub height: Vec<Scalar>,
    pub distances: Vec<u32>,
}

impl Sample {
    pub fn improves(&self, from: usize, to: usize) -> bool {
        (&self.height[from], from) < (&self.height[to], to)
    }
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
            let rays = self.cone.rays().len() as u64;
            let (status, work) = match self.cone.side(&skeleton.directions[direction]) {
                Side::Positive => (Status::Along, rays),
                Side::Negative => (Status::Against, rays),
                Side::Both | Side::On => (Status::Open, rays / 2),
            };
            self.status[direction] = status;
            self.work += 1 + work / 2;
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
        self.work += skeleton.search_work();
        skeleton.distances(&[self.sink], |from, to, direction| {
            self.is_sure(skeleton, from, to, direction)
        })
    }

    /// Distances over the arcs that may improve. No objective of the cone has shorter ones.
    pub fn hopeful_distances(&mut self, skeleton: &Skeleton) -> Vec<u32> {
        self.work += skeleton.search_work();
        skeleton.distances(&[self.sink], |from, to, direction| {
            !self.is_sure(skeleton, to, from, direction)
        })
    }

    pub fn sample(&mut self, skeleton: &Skeleton) -> Sample {
        let polytope = skeleton.polytope;
        self.work +=
            skeleton.search_work() + (polytope.vertex_count() + self.cone.rays().len()) as u64;
        let objective = self.cone.interior_point(polytope.dim());
        let mut sample = Sample {
            height: heights(polytope.projected_points(), &objective),
            objective,
            distances: Vec::new(),
        };
        sample.distances =
            skeleton.distances(&[self.sink], |from, to, _| sample.improves(from, to));
        sample
    }

    /// The directions that cut the cone.
    pub fn open_directions(&mut self, skeleton: &Skeleton) -> Vec<u32> {
        (0..self.status.len())
            .filter(|&e| self.status(skeleton, e) == Status::Open)
            .map(|e| e as u32)
            .collect()
    }

    /// An open direction on a path of at most `steps` steps from `vertex` to the sink.
    ///
    /// The arcs that are `usable` give `distances` and have such a path. The sure arcs give `sure` and have none.
    /// Of the arcs that would settle `vertex`, the steepest at `centre` is taken: it improves on most of the cone.
    pub fn open_on_path(
        skeleton: &Skeleton,
        (mut vertex, mut steps): (usize, u32),
        (distances, sure): (&[u32], &[u32]),
        centre: &Vector,
        mut usable: impl FnMut(usize, usize, usize) -> bool,
    ) -> usize {
        loop {
            let onward = skeleton
                .arcs(vertex)
                .filter(|&(to, e)| distances[to] < steps && usable(vertex, to, e));
            let steepness = |&(to, _): &(usize, usize)| {
                let edge = skeleton.polytope.edge(vertex, to);
                let gain = edge.dot(centre).to_int();
                gain.abs() * gain / edge.dot(&edge).to_int()
            };
            let nearest = onward.min_set_by_key(|&(to, _)| sure[to].max(steps - 1));
            let (to, direction) = nearest.into_iter().max_by_key(steepness).expect("a usable path");
            if sure[to] < steps {
                return direction;
            }
            (vertex, steps) = (to, steps - 1);
        }
    }

    /// The two halves on either side of an open direction. The work so far is taken out and returned.
    pub fn split(mut self, skeleton: &Skeleton, direction: usize) -> ([Self; 2], u64) {
        self.status.iter_mut().for_each(|status| {
            *status = if *status == Status::Open { Status::Unknown } else { *status }
        });
        let [along, against] = self.cone.split(&skeleton.directions[direction]);
        let work =
            self.work + along.work() + against.rays().len() as u64 + self.status.len() as u64 / 64;
        let half = |cone, mut status: Vec<Status>, way| {
            status[direction] = way;
            Self { sink: self.sink, cone, status, work: 0 }
        };
        (
            [
                half(along, self.status.clone(), Status::Along),
                half(against, self.status, Status::Against),
            ],
            work,
        )
    }
}
