//! Families and their parameters as data, from which a command line can be built.

use shadows_geometry::Description;

use crate::error::Result;
use crate::size::Size;
use crate::{FAMILIES, FURTHER_FAMILIES, GenerateError, Recipe};

/// The widest box. Twice this still fits in an `i64`.
pub(crate) const MAX_WIDTH: u64 = 1_000_000_000_000_000_000;

/// A parameterised set of polytopes.
#[derive(Debug)]
pub struct Family {
    /// The name, with which each member's id begins.
    pub name: &'static str,
    /// One line that says what the members are.
    pub summary: &'static str,
    /// The name and flags of one member, as they follow `generate`.
    pub example: &'static str,
    /// The parameters, in the order of the id.
    pub parameters: &'static [Parameter],
    /// Checks that the values agree with each other, and sizes the member without building it.
    pub(crate) check: fn(&Recipe) -> Result<Size>,
    pub(crate) build: fn(&Recipe) -> Result<Description>,
}

impl Family {
    /// Every family: the [`FAMILIES`], and then the [`FURTHER_FAMILIES`].
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        FAMILIES.iter().chain(FURTHER_FAMILIES)
    }

    /// The family of that name.
    ///
    /// # Errors
    /// An unknown name gets a suggestion and the list of families.
    pub fn named(name: &str) -> Result<&'static Self> {
        let unknown = || GenerateError::unknown_family(name, Self::all().map(|f| f.name).collect());
        Self::all().find(|family| family.name == name).ok_or_else(unknown)
    }
}

/// One argument of a [`Family`].
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    /// The flag, without its dashes.
    pub name: &'static str,
    /// What it sets.
    pub help: &'static str,
    /// The values that it takes.
    pub kind: Kind,
    /// What happens when it is left out.
    pub fallback: Fallback,
    /// Computes a [`Fallback::Derived`] value from the parameters before this one.
    pub(crate) derive: Option<fn(&Recipe) -> u64>,
}

/// The values that a [`Parameter`] takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A whole number.
    Integer {
        /// The least one allowed.
        min: u64,
        /// The greatest one allowed.
        max: u64,
    },
    /// One of these words.
    Choice(&'static [&'static str]),
    /// The id of another recipe.
    Id,
}

/// What happens when a [`Parameter`] is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fallback {
    /// It is an error.
    Required,
    /// It takes this value.
    Value(&'static str),
    /// It follows from the other parameters, in the way that this text says.
    Derived(&'static str),
}

impl Parameter {
    pub(crate) const DIMENSION: Self = Self::integer("d", "The dimension", 1, 200);
    pub(crate) const WIDTH: Self = Self::integer("k", "The width of the box", 1, MAX_WIDTH);
    pub(crate) const SEED: Self =
        Self::integer("seed", "The seed of the random choices", 0, u64::MAX).or("0");

    pub(crate) const fn new(name: &'static str, help: &'static str, kind: Kind) -> Self {
        Self { name, help, kind, fallback: Fallback::Required, derive: None }
    }

    pub(crate) const fn integer(
        name: &'static str,
        help: &'static str,
        min: u64,
        max: u64,
    ) -> Self {
        Self::new(name, help, Kind::Integer { min, max })
    }

    pub(crate) const fn or(self, value: &'static str) -> Self {
        Self { fallback: Fallback::Value(value), ..self }
    }

    pub(crate) const fn or_derived(self, rule: &'static str, derive: fn(&Recipe) -> u64) -> Self {
        Self { fallback: Fallback::Derived(rule), derive: Some(derive), ..self }
    }
}
