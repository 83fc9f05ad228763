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
    /// Any monotone path.
    Height,
    /// To the neighbour with the largest `c·e`, for any objective `c`.
    Greedy,
    /// Along the edge with the largest `c·e / ‖e‖₂`.
    SteepestEdge,
    /// Along the edge with the largest `c·e / ‖e‖₁`.
    SteepestEdgeL1,
    /// Along the edge with the largest `c·e / weight`, for the certificate's own weights.
    EdgeRule,
    /// One leg with the certificate's own auxiliary vector (Definition 2.5).
    ShadowRule,
}

impl Measure {
    const ALL: [Self; 15] = [
        Self::Diameter,
        Self::MonotoneDiameter,
        Self::LatticeShadow,
        Self::Level,
        Self::LexStart,
        Self::GreatestImprovement,
        Self::NearestLex,
        Self::TwoPhase,
        Self::HalfIntegral,
        Self::Height,
        Self::Greedy,
        Self::SteepestEdge,
        Self::SteepestEdgeL1,
        Self::EdgeRule,
        Self::ShadowRule,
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
            Self::Height => "height",
            Self::Greedy => "greedy",
            Self::SteepestEdge => "steepest-edge",
            Self::SteepestEdgeL1 => "steepest-edge-l1",
            Self::EdgeRule => "edge-rule",
            Self::ShadowRule => "shadow-rule",
        }
    }

    /// Whether schema 1 has it. Those are the paper's, and come first.
    pub(crate) fn is_in_first_schema(self) -> bool {
        Self::ALL.iter().take_while(|&&measure| measure != Self::Height).any(|&it| it == self)
    }

    /// Whether the paper leaves its rule free choices.
    pub fn has_choices(self) -> bool {
        matches!(self, Self::LatticeShadow | Self::Level | Self::TwoPhase)
    }

    /// Whether it is one of the paper's rules that are made of legs. It takes a theorem that those end
    /// at the optimum, while the other walks end only where no edge improves.
    pub fn has_legs(self) -> bool {
        self.has_choices() || matches!(self, Self::LexStart | Self::HalfIntegral)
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
