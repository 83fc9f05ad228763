//! The values that flags and experiment files spell in the same way.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::sync::{PoisonError, RwLock};

use itertools::Itertools;
use shadows_formats::parse_number;
use shadows_geometry::{DEFAULT_BUDGET, Int, Limits};
use shadows_monotone_path::{Measure, Shard, UnknownName};

use crate::error::ErrorKind::Request;
use crate::error::{Error, OrFail, Result, bail, ensure};

/// A positive number, or an inclusive range of them such as `2..5`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span(pub RangeInclusive<u64>);

impl From<u64> for Span {
    fn from(number: u64) -> Self {
        Self(number..=number)
    }
}

impl FromStr for Span {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (low, high) = text.split_once("..=").or(text.split_once("..")).unwrap_or((text, text));
        let number = |word: &str| word.trim().parse::<u64>().ok().filter(|&x| x >= 1);
        let (low, high) = number(low)
            .zip(number(high))
            .or_fail(Request, "expected a whole number of at least 1, or a range such as 2..5")?;
        ensure!(low <= high, Request, "the range is empty; write {high}..{low}");
        Ok(Self(low..=high))
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", [self.0.start(), self.0.end()].iter().dedup().format(".."))
    }
}

/// The work allowed for one measure of one polytope.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget(pub u64);

impl Budget {
    /// It always gives exact values, however long that takes.
    pub const UNLIMITED: Self = Self(u64::MAX);

    /// What a polytope may cost. A small budget is meant for the measures, so the hull gets at least the
    /// default. The memory follows the budget, unless a [`Memory`] limit is set.
    pub fn limits(self) -> Limits {
        let limits = Limits::of_budget(self.0.max(DEFAULT_BUDGET));
        let stated = *MEMORY_LIMIT.read().unwrap_or_else(PoisonError::into_inner);
        stated.map_or(limits, |memory| limits.with_memory(memory.0))
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self(DEFAULT_BUDGET)
    }
}

impl FromStr for Budget {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("unlimited") {
            return Ok(Self::UNLIMITED);
        }
        let whole = parse_number(&text.replace('_', "")).ok().filter(|x| x.is_integer());
        let work = whole.and_then(|x| u64::try_from(x.numer()).ok());
        work.map(Self)
            .or_fail(Request, "expected a whole number such as 1000000 or 5e10, or `unlimited`")
    }
}

impl fmt::Display for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::UNLIMITED { f.write_str("unlimited") } else { self.0.fmt(f) }
    }
}

/// A number of bytes, written as `4G`, `500MB`, `1.5GiB` or `unlimited`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Memory(pub u64);

static MEMORY_LIMIT: RwLock<Option<Memory>> = RwLock::new(None);

impl Memory {
    /// Sets the limit for each stage of the work on one polytope. With `None` it follows the budget.
    ///
    /// Like the number of threads, it belongs to the process and to no experiment: it changes no result.
    pub fn set_limit(limit: Option<Self>) {
        *MEMORY_LIMIT.write().unwrap_or_else(PoisonError::into_inner) = limit;
    }
}

impl FromStr for Memory {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim().to_lowercase();
        if text == "unlimited" {
            return Ok(Self(u64::MAX));
        }
        let number = text.trim_end_matches(char::is_alphabetic);
        let unit = &text[number.len()..];
        let unit = unit.strip_suffix('b').unwrap_or(unit);
        let (prefix, base) = unit.strip_suffix('i').map_or((unit, 1000), |prefix| (prefix, 1024));
        let power = ["", "k", "m", "g", "t"].iter().position(|&known| known == prefix);
        let bytes =
            parse_number(number).ok().zip(power).map(|(x, power)| x * Int::from(base).pow(power));
        // `--memory 4` is a forgotten unit.
        let bytes =
            bytes.and_then(|x| u64::try_from(x.to_integer()).ok()).filter(|&bytes| bytes >= 1000);
        bytes
            .map(Self)
            .or_fail(Request, "expected a size of at least 1k, such as 500M or 4G, or `unlimited`")
    }
}

/// Measures in the order of the reports, each once. The default is the paper's ten.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measures(Vec<Measure>);

impl Measures {
    /// Whether `measure` is among them.
    pub fn contains(&self, measure: Measure) -> bool {
        self.0.contains(&measure)
    }

    /// Each of them.
    pub fn iter(&self) -> impl Iterator<Item = Measure> {
        self.0.iter().copied()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Default for Measures {
    fn default() -> Self {
        Self(Measure::ALL.to_vec())
    }
}

impl FromIterator<Measure> for Measures {
    fn from_iter<I: IntoIterator<Item = Measure>>(measures: I) -> Self {
        Self(measures.into_iter().sorted().dedup().collect())
    }
}

impl FromStr for Measures {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let named = |word: &str| match word.trim().to_lowercase().as_str() {
            "none" => Ok(Vec::new()),
            "all" => Ok(Measure::ALL.to_vec()),
            name => name.parse().map(|measure| vec![measure]),
        };
        Ok(text.split(',').map(named).flatten_ok().collect::<Result<_, UnknownName>>()?)
    }
}

/// Which certificates a results folder keeps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Witnesses {
    /// One for each measure of each polytope.
    #[default]
    All,
    /// Each claim's tightest case, and every counterexample.
    Tightest,
}

impl FromStr for Witnesses {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.to_lowercase().as_str() {
            "all" => Ok(Self::All),
            "tightest" => Ok(Self::Tightest),
            _ => bail!(Request, "expected `all` or `tightest`"),
        }
    }
}

impl fmt::Display for Witnesses {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::All => "all",
            Self::Tightest => "tightest",
        })
    }
}

/// Reads a shard, written as `I/N`.
pub fn parse_shard(text: &str) -> Result<Shard> {
    let numbers =
        text.split_once('/').and_then(|(i, n)| i.trim().parse().ok().zip(n.trim().parse().ok()));
    let shard = numbers.and_then(|(i, n)| Shard::new(i, n));
    shard.or_fail(Request, "expected I/N with I from 1 to N, such as 2/8")
}
