//! The choices that a file cannot always make for itself.

use std::str::FromStr;

use crate::Format;
use crate::printable::quoted;

/// Overrides for reading. Whatever is `None` is detected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// `--format`
    pub format: Option<Format>,
    /// `--header`: whether the first row of a table names the columns.
    pub header: Option<Presence>,
    /// `--index-column`: whether the first column of a table labels the rows.
    pub index_column: Option<Presence>,
    /// `--decimal`: the decimal mark of a table.
    pub decimal: Option<DecimalMark>,
    /// `--encoding`: the encoding of a file with no byte order mark.
    pub encoding: Option<Encoding>,
    /// `--rows`: what the rows of a bare table or list are.
    pub rows: Option<Rows>,
    /// `--memory`: the bytes that the text and the regions read at once may take. With `None`, only
    /// the fixed [`limits`](crate::limits) apply.
    pub memory: Option<u64>,
}

/// A word that is none of an option's values.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected {expected}, not {given}")]
pub struct UnknownValue {
    given: String,
    expected: String,
}

impl UnknownValue {
    pub(crate) fn new(given: &str, expected: impl Into<String>) -> Self {
        Self { given: quoted(given), expected: expected.into() }
    }
}

/// Whether a part of a table is there: `yes` or `no`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    /// `yes`
    Present,
    /// `no`
    Absent,
}

impl FromStr for Presence {
    type Err = UnknownValue;

    fn from_str(word: &str) -> Result<Self, UnknownValue> {
        match word.trim().to_ascii_lowercase().as_str() {
            "yes" | "true" => Ok(Self::Present),
            "no" | "false" => Ok(Self::Absent),
            _ => Err(UnknownValue::new(word, "yes or no")),
        }
    }
}

/// What the rows of a bare table or list are: `points`, `homogeneous` or `inequalities`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rows {
    /// `x` is a point.
    Points,
    /// `q p` is the point `p/q`, or for `q = 0` the ray `p`.
    Homogeneous,
    /// `b a` means `b + a·x ≥ 0`.
    Inequalities,
}

impl FromStr for Rows {
    type Err = UnknownValue;

    fn from_str(word: &str) -> Result<Self, UnknownValue> {
        match word.trim().to_ascii_lowercase().as_str() {
            "points" => Ok(Self::Points),
            "homogeneous" => Ok(Self::Homogeneous),
            "inequalities" => Ok(Self::Inequalities),
            _ => Err(UnknownValue::new(word, "points, homogeneous or inequalities")),
        }
    }
}

/// What stands before the decimals: `point` or `comma`. The other mark may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl FromStr for DecimalMark {
    type Err = UnknownValue;

    fn from_str(word: &str) -> Result<Self, UnknownValue> {
        match word.trim().to_ascii_lowercase().as_str() {
            "point" | "dot" | "." => Ok(Self::Point),
            "comma" | "," => Ok(Self::Comma),
            _ => Err(UnknownValue::new(word, "point or comma")),
        }
    }
}

/// A text encoding, by any of its labels on the web: `utf-16le`, `latin1`, `cp1251`, `shift_jis`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = UnknownValue;

    fn from_str(label: &str) -> Result<Self, UnknownValue> {
        let expected = "an encoding such as utf-8, utf-16le, windows-1252 or shift_jis";
        let known = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        known.map(Self).ok_or_else(|| UnknownValue::new(label, expected))
    }
}
