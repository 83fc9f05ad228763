//! The independent checker's name for each measure. The checker knows nothing of this crate.

use shadows_certificate::Measure as Certified;

use crate::measure::Measure;

impl Measure {
    /// What a certificate of its witness states. A count has no witness.
    pub fn certified(self) -> Option<Certified> {
        match self {
            Self::Orientations => None,
            Self::Diameter => Some(Certified::Diameter),
            Self::MonotoneDiameter => Some(Certified::MonotoneDiameter),
            Self::LatticeShadow => Some(Certified::LatticeShadow),
            Self::Level => Some(Certified::Level),
            Self::LexStart => Some(Certified::LexStart),
            Self::GreatestImprovement => Some(Certified::GreatestImprovement),
            Self::NearestLex => Some(Certified::NearestLex),
            Self::TwoPhase => Some(Certified::TwoPhase),
            Self::HalfIntegral => Some(Certified::HalfIntegral),
            Self::Height => Some(Certified::Height),
            Self::Greedy => Some(Certified::Greedy),
            Self::SteepestEdge => Some(Certified::SteepestEdge),
            Self::SteepestEdgeL1 => Some(Certified::SteepestEdgeL1),
        }
    }
}
