//! What the length of a certified path stands for.

use std::fmt;

use crate::FormatError;

/// A worst-case path length of a polytope. A certificate bounds one from below.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Measure {
    /// A shortest path between its two ends.
    Diameter,
    /// A shortest monotone path to the optimum.
    MonotoneDiameter,
    /// The lattice shadow rule (Definition 2.6).
    LatticeShadow,
    /// The walk along a flag of facets (proof of Theorem 1.3).
    Level,
    /// The walk from the `x_σ`-maximal vertex (proof of Theorem 1.6).
    LexStart,
    /// Greatest improvement towards the `x_σ`-maximal vertex (Lemma 3.3).
    GreatestImprovement,
    /// The same, with the best `σ` for the start.
    NearestLex,
    /// To a nearby `x_σ`-maximal vertex, and from there to the optimum (Theorem 1.7).
    TwoPhase,
    /// The rule for `k ≤ 2` (proof of Theorem 1.1).
    HalfIntegral,
}

impl Measure {
    const ALL: [Self; 9] = [
        Self::Diameter,
        Self::MonotoneDiameter,
        Self::LatticeShadow,
        Self::Level,
        Self::LexStart,
        Self::GreatestImprovement,
        Self::NearestLex,
        Self::TwoPhase,
        Self::HalfIntegral,
    ];

    /// The name in a certificate, such as `monotone-diameter`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Diameter => "diameter",
            Self::MonotoneDiameter => "monotone-diameter",
            Self::LatticeShadow => "lattice-shadow",
            Self::Level => "level",
            Self::LexStart => "lex-start",
            Self::GreatestImprovement => "greatest-improvement",
            Self::NearestLex => "nearest-lex",
            Self::TwoPhase => "two-phase",
            Self::HalfIntegral => "half-integral",
        }
    }

    /// Whether a certificate of this measure must state `σ`.
    pub fn needs_sigma(self) -> bool {
        matches!(self, Self::LexStart | Self::GreatestImprovement | Self::NearestLex)
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Measure {
    type Err = FormatError;

    fn from_str(name: &str) -> Result<Self, FormatError> {
        Self::ALL.into_iter().find(|measure| measure.name() == name).ok_or_else(|| {
            let known = Self::ALL.map(Self::name).join(", ");
            FormatError::Invalid(format!("the measure {name:?} is none of {known}"))
        })
    }
}
