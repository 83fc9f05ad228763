//! The flag of a signed permutation `σ` (Cor 3.2), built from its most significant coordinate.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use shadows_geometry::Polytope;

use super::leg::{Face, Leg, whole};
use crate::coordinates::coordinate;
use crate::engine::share;
use crate::sigma::SignedAxis;

pub(crate) struct Flag {
    /// The coordinates chosen so far.
    pub sigma: Vec<SignedAxis>,
    /// Where each of them in turn is extreme.
    pub face: Face,
    /// The coordinates that vary on the face. Choosing any other, as the paper may, moves nothing.
    pub axes: Vec<usize>,
    /// The legs from the face out to the polytope.
    pub legs: Option<Arc<Leg>>,
}

impl Flag {
    /// The flag of some leading coordinates of `σ`.
    pub fn new(polytope: &Polytope, sigma: &[SignedAxis]) -> Self {
        let all = (0..polytope.ambient_dim()).collect_vec();
        let face = whole(polytope);
        let axes = varying(polytope, &face, &all);
        sigma.iter().fold(Self { sigma: Vec::new(), face, axes, legs: None }, |flag, &signed| {
            flag.refined(polytope, signed, flag.leg(polytope, signed))
        })
    }

    /// The leg that leaves the part of the face where the coordinate is extreme.
    pub fn leg(&self, polytope: &Polytope, signed: SignedAxis) -> Leg {
        let w = signed.vector(polytope.ambient_dim()).negated();
        Leg::new(polytope, self.face.clone(), w, self.legs.clone())
    }

    /// The flag with one more coordinate, given its [`leg`](Self::leg).
    pub fn refined(&self, polytope: &Polytope, signed: SignedAxis, leg: Leg) -> Self {
        let (face, legs) = leg.cut();
        let axes = varying(polytope, &face, &self.axes);
        Self { sigma: [&self.sigma[..], &[signed]].concat(), face, axes, legs }
    }

    /// One owner's share of its memory, which is mostly that of the legs.
    pub fn bytes(self: &Arc<Self>) -> u64 {
        share(self, self.legs.as_ref().map_or(0, Leg::bytes))
    }

    /// Whether the face is a vertex.
    pub fn is_complete(&self) -> bool {
        self.axes.is_empty()
    }

    /// The `x_σ`-maximal vertex, if the coordinates that are not chosen follow in order, upward.
    pub fn top(&self) -> usize {
        self.face.maximum().unwrap_or(0)
    }
}

fn varying(polytope: &Polytope, face: &Face, axes: &[usize]) -> Vec<usize> {
    let varies = |&j: &usize| !face.ones().map(|v| coordinate(polytope, v, j)).all_equal();
    axes.iter().copied().filter(varies).collect()
}

/// `σ` determines the rest.
impl fmt::Debug for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.sigma.fmt(f)
    }
}
