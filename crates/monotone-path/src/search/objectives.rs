//! An open cone of objectives whose cuts are put off until they are needed.

use std::sync::Arc;

use shadows_geometry::{Cone, Polytope, Side, Vector};

/// In high dimensions a run of cuts can outgrow any budget, so it pauses after this much work.
const STRETCH: u64 = 20_000;

/// The part of a cone where some forms are positive.
///
/// A branch is often dropped by a longer walk found elsewhere before its turn comes, and then its cuts are never made.
pub(crate) struct Objectives {
    cone: Arc<Cone>,
    pending: Vec<Vector>,
}

pub(crate) enum Progress {
    /// `cone` is up to date.
    Done,
    Paused,
    Empty,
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
            let tested = if side == Side::Both {
                self.cone.rays().len().min(16)
            } else {
                self.cone.rays().len()
            };
            *work += (3 + tested / 2) as u64 * form.dim().div_ceil(8) as u64;
            match side {
                Side::Positive => {}
                Side::Both => pending.push(form),
                Side::Negative | Side::On => return None,
            }
        }
        Some(Self { cone: Arc::clone(&self.cone), pending })
    }

    /// Makes the cuts that were put off.
    pub fn advance(&mut self, work: &mut u64) -> Progress {
        let limit = *work + STRETCH;
        while let Some(form) = self.pending.pop() {
            *work += self.cone.rays().len() as u64 / 2;
            match self.cone.side(&form) {
                Side::Positive => continue,
                Side::Both => self.cone = Arc::new(self.cone.positive_half(&form)),
                Side::Negative | Side::On => return Progress::Empty,
            }
            *work += self.cone.work();
            if *work > limit {
                return Progress::Paused;
            }
        }
        Progress::Done
    }
}
