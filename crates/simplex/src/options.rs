//! How to run the method.

use std::fmt;

use shadows_geometry::{Int, Rational};

/// A pivot rule. All but [`Rule::Bland`] and the first phase of [`Rule::TwoPhase`] break ratio
/// ties lexicographically.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// Theorem 1.5: one shadow leg with `w = −Σ A_B`.
    #[default]
    LatticeShadow,
    /// Theorem 1.7: drive each coordinate to its nearer extreme, then free them in reverse order
    /// with one shadow leg each.
    TwoPhase,
    /// Theorem 1.1: improve while keeping to the walls of the box that the vertex touches, then
    /// walk one shadow leg away from them.
    HalfIntegral,
    /// The least index enters and leaves. Bounds come before rows.
    Bland,
    /// The largest gain for each unit of slack, with the rows scaled as written.
    Dantzig,
    /// The largest gain for each unit of Euclidean length.
    SteepestEdge,
    /// The largest gain among the pivots of the current basis.
    GreatestImprovement,
}

impl Rule {
    /// Every rule.
    pub const ALL: &[Self] = &[
        Self::LatticeShadow,
        Self::TwoPhase,
        Self::HalfIntegral,
        Self::Bland,
        Self::Dantzig,
        Self::SteepestEdge,
        Self::GreatestImprovement,
    ];

    /// The rule's name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::LatticeShadow => "lattice-shadow",
            Self::TwoPhase => "two-phase",
            Self::HalfIntegral => "half-integral",
            Self::Bland => "bland",
            Self::Dantzig => "dantzig",
            Self::SteepestEdge => "steepest-edge",
            Self::GreatestImprovement => "greatest-improvement",
        }
    }

    /// The rule with this name.
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|rule| rule.name() == name)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The settings of one run.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The pivot rule.
    pub rule: Rule,
    /// A promise that this multiple of every vertex is integral. The theorems need it.
    pub denominator: Option<Int>,
    /// A vertex to start from, in place of phase 0.
    pub start: Option<Vec<Rational>>,
    /// Whether to keep a [`Trace`](crate::Trace).
    pub trace: bool,
    /// The bytes that the dictionaries and the trace may take, or `None` for no limit.
    pub memory: Option<u64>,
}

impl Options {
    /// Runs `rule` from the vertex that phase 0 finds.
    pub fn new(rule: Rule) -> Self {
        Self { rule, ..Self::default() }
    }

    /// Sets [`Options::denominator`].
    #[must_use]
    pub fn with_denominator(self, denominator: Int) -> Self {
        Self { denominator: Some(denominator), ..self }
    }

    /// Sets [`Options::start`].
    #[must_use]
    pub fn with_start(self, start: Vec<Rational>) -> Self {
        Self { start: Some(start), ..self }
    }

    /// Sets [`Options::trace`].
    #[must_use]
    pub fn with_trace(self) -> Self {
        Self { trace: true, ..self }
    }
}
