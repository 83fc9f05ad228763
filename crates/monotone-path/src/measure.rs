//! The table of the measures and the rules, and their names.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use shadows_geometry::Polytope;

use crate::Query;
use crate::rules::{self, Definition, Scope};

/// Makes a [`Rule`] and a [`Measure`] of the same name from each file in `rules/`.
macro_rules! table {
    ($($(#[$doc:meta])* $name:ident in $file:ident,)*) => {
        /// A way to choose the next vertex.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Rule {
            /// A shortest monotone path.
            Shortest,
            $($(#[$doc])* $name,)*
        }

        /// A worst case over all starts and all generic objectives, unless it has a
        /// [`restriction`](Self::restriction). A rule's measure is the length of its longest walk, with the
        /// worst choice wherever the rule leaves one.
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
            $($(#[$doc])* $name,)*
        }

        impl Rule {
            /// Every rule: those of [`ALL`](Self::ALL), and then the classical ones.
            pub const EVERY: &[Self] = &[Self::Shortest, $(Self::$name,)*];

            /// The measure of this rule's longest walk.
            pub fn measure(self) -> Measure {
                match self {
                    Self::Shortest => Measure::MonotoneDiameter,
                    $(Self::$name => Measure::$name,)*
                }
            }

            // Inlined into another crate, this would have every search compiled there again.
            #[inline(never)]
            pub(crate) fn definition(self) -> &'static Definition {
                match self {
                    Self::Shortest => &rules::shortest::DEFINITION,
                    $(Self::$name => &rules::$file::DEFINITION,)*
                }
            }
        }

        impl Measure {
            /// Every measure, in the order of the reports: those of [`ALL`](Self::ALL), and then the further ones.
            pub const EVERY: &[Self] =
                &[Self::Diameter, Self::MonotoneDiameter, Self::Orientations, $(Self::$name,)*];

            /// The name on the command line and in the reports.
            pub fn name(self) -> &'static str {
                match self {
                    Self::Diameter => "diameter",
                    Self::MonotoneDiameter => "monotone-diameter",
                    Self::Orientations => "orientations",
                    $(Self::$name => Rule::$name.name(),)*
                }
            }

            pub(crate) fn kind(self) -> Kind {
                match self {
                    Self::Diameter => Kind::Diameter,
                    Self::MonotoneDiameter => Kind::Walk(Rule::Shortest),
                    Self::Orientations => Kind::Orientations,
                    $(Self::$name => Kind::Walk(Rule::$name),)*
                }
            }
        }
    };
}

table! {
    /// Def 2.6: one leg with `w = −Σ A_B`.
    LatticeShadow in lattice_shadow,
    /// The proof of Thm 1.3: a leg for each face in the flag of `A_B`.
    Level in level,
    /// The proof of Thm 1.6: a leg for each face in the flag of `σ`. It has `x_σ`-maximal starts only.
    LexStart in lex_start,
    /// Lemma 3.3: to the best neighbour. The measure covers `x_σ` only; another objective can take the rule longer.
    GreatestImprovement in greatest_improvement,
    /// Greatest improvement for the `σ` that gives the shortest walk from the start: `x_σ` only.
    NearestLex in nearest_lex,
    /// Thm 1.7: to a near `x_σ`-maximal vertex, whatever the objective, and then `LexStart`.
    TwoPhase in two_phase,
    /// The proof of Thm 1.1: improving steps that keep the support, then one leg with `w = −v`.
    HalfIntegral in half_integral,
    /// A longest monotone path.
    Height in height,
    /// To the neighbour with the largest `c·e`: the classical greatest improvement, for every objective `c`.
    Greedy in greedy,
    /// Along the edge with the largest `c·e / ‖e‖₂`.
    SteepestEdge in steepest_edge,
    /// Along the edge with the largest `c·e / ‖e‖₁`.
    SteepestEdgeL1 in steepest_edge_l1,
}

/// What a measure counts.
#[derive(Clone, Copy)]
pub(crate) enum Kind {
    Diameter,
    Orientations,
    Walk(Rule),
}

impl Measure {
    /// All the measures of the paper, which are those that run by default.
    pub const ALL: &[Self] = Self::EVERY.split_at(10).0;

    /// The rule whose longest walk this is.
    pub fn rule(self) -> Option<Rule> {
        match self.kind() {
            Kind::Diameter | Kind::Orientations => None,
            Kind::Walk(rule) => Some(rule),
        }
    }

    /// Whether the value on a full-dimensional polytope is unchanged by every signed permutation of the
    /// coordinates, combined with any lattice translation.
    pub fn is_invariant(self) -> bool {
        Query::from(self).is_invariant()
    }

    /// A short label for output, if the worst case leaves out some objectives or some starts.
    pub fn restriction(self) -> Option<&'static str> {
        match self.rule()?.definition().scope {
            Scope::All => None,
            Scope::SigmaStarts => Some("x_σ-maximal starts only"),
            Scope::SigmaObjectives => Some("x_σ only"),
        }
    }

    /// Whether the measure is defined: `half-integral` needs `k ≤ 2`.
    pub fn applies_to(self, polytope: &Polytope) -> bool {
        self.rule().is_none_or(|rule| (rule.definition().applies_to)(polytope))
    }
}

impl Rule {
    /// All the rules of the paper.
    pub const ALL: &[Self] = Self::EVERY.split_at(8).0;

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        self.definition().name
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

pub(crate) fn find<T: Copy + fmt::Display>(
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
        find("measure", Self::EVERY, name)
    }
}

impl FromStr for Rule {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        find("rule", Self::EVERY, name)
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
