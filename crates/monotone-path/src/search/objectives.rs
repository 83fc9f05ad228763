//! An open cone of objectives whose cuts are put off until they are needed.

use std::sync::Arc;

use shadows_geometry::memory::list_bytes;
use shadows_geometry::{Cone, Polytope, Side, Vector};

use crate::engine::{Fingerprint, share};
use crate::work;

/// In high dimensions a run of cuts can outgrow any budget, so it pauses after this much work.
const STRETCH: u64 = 20_000;

/// The part of a cone where some forms are positive.
///
/// A branch is often dropped by a longer walk found elsewhere before its turn comes, and then its cuts are never made.
pub(crate) struct Objectives {
    cone: Arc<Cone>,
    pending: Vec<Vector>,
}

/// How far the cuts that were put off have come.
pub(crate) enum Cuts {
    /// `cone` is up to date.
    Made,
    Paused,
    LeaveNothing,
}

impl Objectives {
    pub fn all(polytope: &Polytope) -> Self {
        Self { cone: Arc::new(Cone::whole(polytope.dim())), pending: Vec::new() }
    }

    /// The closure, once `advance` is done.
    pub fn cone(&self) -> &Cone {
        &self.cone
    }

    /// The part where every form is positive. `None` if one of them alone rules that out, as most often one does.
    pub fn narrowed(
        &self,
        forms: impl IntoIterator<Item = Vector>,
        work: &mut u64,
    ) -> Option<Self> {
        let mut pending = self.pending.clone();
        for form in forms {
            let side = self.cone.side(&form);
            *work += work::new_form_side(&self.cone, form.dim(), side);
            match side {
                Side::Positive => {}
                Side::Both => pending.push(form),
                Side::Negative | Side::On => return None,
            }
        }
        Some(Self { cone: Arc::clone(&self.cone), pending })
    }

    /// Makes the cuts that were put off.
    pub fn advance(&mut self, work: &mut u64) -> Cuts {
        let limit = *work + STRETCH;
        while let Some(form) = self.pending.pop() {
            *work += work::retest(&self.cone);
            match self.cone.side(&form) {
                Side::Positive => continue,
                Side::Both => self.cone = Arc::new(self.cone.positive_half(&form)),
                Side::Negative | Side::On => return Cuts::LeaveNothing,
            }
            *work += self.cone.work();
            if *work > limit {
                return Cuts::Paused;
            }
        }
        Cuts::Made
    }

    /// Whether there is any such objective.
    pub fn exist(mut self, work: &mut u64) -> bool {
        loop {
            match self.advance(work) {
                Cuts::Made => return true,
                Cuts::Paused => {}
                Cuts::LeaveNothing => return false,
            }
        }
    }

    pub fn bytes(&self) -> u64 {
        let form = self.pending.last().map_or(0, Vector::bytes);
        share(&self.cone, self.cone.bytes()) + list_bytes(self.pending.capacity(), form)
    }

    pub fn identify(&self, print: &mut Fingerprint) {
        print.add_cone(&self.cone);
        print.add_vectors(&self.pending);
    }
}
