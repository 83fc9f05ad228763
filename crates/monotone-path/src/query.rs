//! A measure, and what becomes of the choices that the paper leaves free in its rule.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::measure::find;
use crate::rules::Definition;
use crate::symmetry::Invariance;
use crate::{Measure, Rule, UnknownName};

/// Def 2.6 allows any basis, the proof of Thm 1.3 any independent facets in any order, and that of Thm 1.7 any
/// of the coordinates that are nearest to a wall.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Choices {
    /// The rule takes the first facets in lexicographic order, and the first coordinate, upward.
    #[default]
    First,
    /// The worst case is over every choice, as the theorems are.
    All,
}

/// What a search is asked for. A [`Measure`] alone stands for its first choices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Query {
    pub(crate) measure: Measure,
    pub(crate) choices: Choices,
}

impl Measure {
    /// The measure under these choices.
    pub fn under(self, choices: Choices) -> Query {
        Query { measure: self, choices: if self.has_choices() { choices } else { Choices::First } }
    }

    /// Whether [`Choices`] can change its value.
    pub fn has_choices(self) -> bool {
        self.rule().is_some_and(|rule| rule.definition().all_choices.is_some())
    }
}

impl Rule {
    pub(crate) fn definition_under(self, choices: Choices) -> &'static Definition {
        let first = self.definition();
        match choices {
            Choices::First => first,
            Choices::All => first.all_choices.unwrap_or(first),
        }
    }
}

impl Query {
    /// The choices, if they can change the value.
    pub fn choices(self) -> Option<Choices> {
        self.measure.has_choices().then_some(self.choices)
    }

    /// See [`Measure::is_invariant`].
    pub fn is_invariant(self) -> bool {
        self.invariance() >= Invariance::FullDimensional
    }

    pub(crate) fn invariance(self) -> Invariance {
        let of_rule = |rule: Rule| rule.definition_under(self.choices).invariance;
        self.measure.rule().map_or(Invariance::Affine, of_rule)
    }
}

impl From<Measure> for Query {
    fn from(measure: Measure) -> Self {
        measure.under(Choices::First)
    }
}

impl Choices {
    /// Whether these are the first.
    pub fn are_first(&self) -> bool {
        *self == Self::First
    }
}

impl FromStr for Choices {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        find("choice", &[Self::First, Self::All], name)
    }
}

impl fmt::Display for Choices {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::First => "first",
            Self::All => "all",
        })
    }
}
