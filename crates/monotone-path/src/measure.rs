//! The names of the measures and of the rules.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use shadows_geometry::{Int, Polytope};

/// A way to choose the next vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// A shortest monotone path.
    Shortest,
    /// Def 2.6: one leg with `w = −Σ A_B`.
    LatticeShadow,
    /// The proof of Thm 1.3: a leg for each face in the flag of `A_B`.
    Level,
    /// The proof of Thm 1.6: a leg for each face in the flag of `σ`, from the `x_σ`-maximal vertex.
    LexStart,
    /// Lemma 3.3: to the best neighbour. A walk takes any objective, but the measure takes `x_σ` only.
    GreatestImprovement,
    /// Greatest improvement for the `σ` that gives the shortest walk from the start.
    NearestLex,
    /// Thm 1.7: to a near `x_σ`-maximal vertex, whatever the objective, and then `LexStart`.
    TwoPhase,
    /// The proof of Thm 1.1: improving steps that keep the support, then one leg with `w = −v`.
    HalfIntegral,
}

/// A worst case over all starts and all generic objectives, unless it has a [`restriction`](Self::restriction).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Measure {
    /// The diameter of the undirected graph.
    Diameter,
    /// The length of [`Rule::Shortest`].
    MonotoneDiameter,
    /// The number of orientations, with a histogram of the longest monotone distance in each.
    Orientations,
    /// The length of [`Rule::LatticeShadow`].
    LatticeShadow,
    /// The length of [`Rule::Level`].
    Level,
    /// The length of [`Rule::LexStart`], for the worst `σ`: `x_σ`-maximal starts only.
    LexStart,
    /// The length of [`Rule::GreatestImprovement`], for the worst `σ`: `x_σ` only.
    /// Another objective can take that rule longer.
    GreatestImprovement,
    /// The length of [`Rule::NearestLex`]: `x_σ` only.
    NearestLex,
    /// The length of [`Rule::TwoPhase`], for the worst choices in phase 1.
    TwoPhase,
    /// The length of [`Rule::HalfIntegral`], for the worst choices of plain steps.
    HalfIntegral,
}

impl Measure {
    /// Every measure, in the order of the reports.
    pub const ALL: &[Self] = &[
        Self::Diameter,
        Self::MonotoneDiameter,
        Self::Orientations,
        Self::LatticeShadow,
        Self::Level,
        Self::LexStart,
        Self::GreatestImprovement,
        Self::NearestLex,
        Self::TwoPhase,
        Self::HalfIntegral,
    ];

    /// The name on the command line and in the reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Diameter => "diameter",
            Self::MonotoneDiameter => "monotone-diameter",
            Self::Orientations => "orientations",
            Self::LatticeShadow => "lattice-shadow",
            Self::Level => "level",
            Self::LexStart => "lex-start",
            Self::GreatestImprovement => "greatest-improvement",
            Self::NearestLex => "nearest-lex",
            Self::TwoPhase => "two-phase",
            Self::HalfIntegral => "half-integral",
        }
    }

    /// The rule whose longest walk this is.
    pub fn rule(self) -> Option<Rule> {
        Rule::ALL.iter().copied().find(|rule| rule.measure() == self)
    }

    /// Whether the value on a full-dimensional polytope is unchanged by every signed permutation of the
    /// coordinates, combined with any lattice translation.
    pub fn is_invariant(self) -> bool {
        match self {
            Self::Diameter
            | Self::MonotoneDiameter
            | Self::Orientations
            | Self::LexStart
            | Self::GreatestImprovement
            | Self::NearestLex => true,
            // `A_B` follows the order of the facets, and phase 1 that of the coordinates.
            Self::LatticeShadow | Self::Level | Self::TwoPhase => false,
            // A coordinate of width 1 has two places in `[0,2]`, and the support depends on which.
            Self::HalfIntegral => false,
        }
    }

    /// A short label for output, if the worst case leaves out some objectives or some starts.
    pub fn restriction(self) -> Option<&'static str> {
        match self {
            Self::GreatestImprovement | Self::NearestLex => Some("x_σ only"),
            Self::LexStart => Some("x_σ-maximal starts only"),
            Self::Diameter
            | Self::MonotoneDiameter
            | Self::Orientations
            | Self::LatticeShadow
            | Self::Level
            | Self::TwoPhase
            | Self::HalfIntegral => None,
        }
    }

    /// Whether the measure is defined: `half-integral` needs `k ≤ 2`.
    pub fn applies_to(self, polytope: &Polytope) -> bool {
        self != Self::HalfIntegral || *polytope.k() <= Int::from(2)
    }
}

impl Rule {
    /// Every rule.
    pub const ALL: &[Self] = &[
        Self::Shortest,
        Self::LatticeShadow,
        Self::Level,
        Self::LexStart,
        Self::GreatestImprovement,
        Self::NearestLex,
        Self::TwoPhase,
        Self::HalfIntegral,
    ];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        if self == Self::Shortest { "shortest" } else { self.measure().name() }
    }

    /// The measure of this rule's longest walk.
    pub fn measure(self) -> Measure {
        match self {
            Self::Shortest => Measure::MonotoneDiameter,
            Self::LatticeShadow => Measure::LatticeShadow,
            Self::Level => Measure::Level,
            Self::LexStart => Measure::LexStart,
            Self::GreatestImprovement => Measure::GreatestImprovement,
            Self::NearestLex => Measure::NearestLex,
            Self::TwoPhase => Measure::TwoPhase,
            Self::HalfIntegral => Measure::HalfIntegral,
        }
    }
}

/// A word that names no measure, or no rule.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("unknown {kind} {name:?}; the {kind}s are {known}")]
pub struct UnknownName {
    kind: &'static str,
    name: String,
    known: String,
}

fn find<T: Copy + fmt::Display>(
    kind: &'static str,
    all: &[T],
    name: &str,
) -> Result<T, UnknownName> {
    let found = all.iter().find(|item| item.to_string().eq_ignore_ascii_case(name.trim()));
    found.copied().ok_or_else(|| UnknownName {
        kind,
        name: name.into(),
        known: all.iter().join(", "),
    })
}

impl FromStr for Measure {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        find("measure", Self::ALL, name)
    }
}

impl FromStr for Rule {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        find("rule", Self::ALL, name)
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
