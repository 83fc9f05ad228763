//! How large a member is, known before it is built. All counts saturate.

use shadows_geometry::Description;
use shadows_geometry::memory::{int_bytes, list_bytes};

use crate::error::Result;
use crate::{GenerateError, Recipe};

/// The most numbers in one description: about 250 MB of fractions.
pub(crate) const MAX_ENTRIES: u64 = 5_000_000;

/// An upper bound on the table that building a member fills.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Size {
    pub rows: u64,
    pub columns: u64,
}

impl Size {
    pub fn of(description: &Description) -> Self {
        let rows = match description {
            Description::Points { points, .. } => points.len(),
            Description::Constraints { rows, .. } => rows.len(),
        };
        Self { rows: rows as u64, columns: description.ambient_dim() as u64 }
    }

    /// The memory of the table, whose entries are short fractions.
    pub fn bytes(self) -> u64 {
        self.rows.saturating_mul(list_bytes(self.columns as usize, 2 * int_bytes(0)))
    }

    /// The size itself, or an error if it is past the limit.
    pub fn within_limit(self, recipe: &Recipe) -> Result<Self> {
        let Self { rows, columns } = self;
        if rows.saturating_mul(columns) <= MAX_ENTRIES {
            return Ok(self);
        }
        let rows = if rows == u64::MAX { "over 10^19".into() } else { format!("up to {rows}") };
        Err(too_large(
            recipe,
            format!(
                "it takes {rows} rows of {columns} numbers, and the limit is {MAX_ENTRIES} numbers"
            ),
        ))
    }
}

pub(crate) fn too_large(recipe: &Recipe, cause: String) -> GenerateError {
    GenerateError::TooLarge { id: recipe.id(), cause }
}

pub(crate) fn power(base: u64, exponent: u64) -> u64 {
    base.saturating_pow(u32::try_from(exponent).unwrap_or(u32::MAX))
}

pub(crate) fn factorial(n: u64) -> u64 {
    (1..=n).fold(1, u64::saturating_mul)
}

pub(crate) fn binomial(n: u64, r: u64) -> u64 {
    if r > n {
        return 0;
    }
    let step = |count: u64, i: u64| {
        u64::try_from(u128::from(count) * u128::from(n - i) / u128::from(i + 1)).ok()
    };
    (0..r.min(n - r)).try_fold(1, step).unwrap_or(u64::MAX)
}
