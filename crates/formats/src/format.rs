//! The formats and their names.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use crate::UnknownValue;

/// A file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// cddlib and lrslib, by points or by constraints.
    Cdd,
    /// cddlib and lrslib, by points. In reading, a file's own representation line wins.
    Ext,
    /// cddlib and lrslib, by constraints. In reading, a file's own representation line wins.
    Ine,
    /// Normaliz input.
    Normaliz,
    /// PORTA's `.poi` and `.ieq`.
    Porta,
    /// PALP matrices and the Kreuzer-Skarke lists.
    Palp,
    /// polymake 4 JSON. Its plain text and Oscar's `.mrdi` are also read.
    Polymake,
    /// CPLEX LP.
    Lp,
    /// Fixed or free MPS.
    Mps,
    /// A point list. It is written as CSV, and read from any table or bracketed list.
    Csv,
    /// LattE's inequalities or vertices.
    Latte,
    /// TOPCOM's point configurations.
    Topcom,
    /// The points that qhull reads and rbox writes.
    Qhull,
    /// The vertices of a Geomview OFF mesh.
    Off,
}

/// The kind of description that a format is written from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Only points.
    Points,
    /// Only constraints.
    Constraints,
    /// Points or constraints.
    Either,
}

impl Format {
    /// Every format. All can be read, and those with a [`side`](Self::side) can be written.
    pub const ALL: &[Self] = &[
        Self::Ext,
        Self::Ine,
        Self::Cdd,
        Self::Normaliz,
        Self::Porta,
        Self::Palp,
        Self::Polymake,
        Self::Lp,
        Self::Mps,
        Self::Csv,
        Self::Latte,
        Self::Topcom,
        Self::Qhull,
        Self::Off,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        self.names()[0]
    }

    /// Its name, then the aliases that also parse.
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Self::Cdd => &["cdd", "lrs"],
            Self::Ext => &["ext"],
            Self::Ine => &["ine"],
            Self::Normaliz => &["normaliz", "in", "nmz"],
            Self::Porta => &["porta", "poi", "ieq"],
            Self::Palp => &["palp", "ks"],
            Self::Polymake => &["polymake", "poly", "json"],
            Self::Lp => &["lp", "cplex"],
            Self::Mps => &["mps", "freemps"],
            Self::Csv => &["csv", "points", "tsv", "txt"],
            Self::Latte => &["latte"],
            Self::Topcom => &["topcom"],
            Self::Qhull => &["qhull", "rbox"],
            Self::Off => &["off"],
        }
    }

    /// The format that the last suffix of `path` names.
    pub fn from_suffix(path: impl AsRef<Path>) -> Option<Self> {
        path.as_ref().extension()?.to_str()?.parse().ok()
    }

    /// What [`write`](crate::write()) must be given, or `None` for a format that is only read.
    pub fn side(self) -> Option<Side> {
        match self {
            Self::Ext | Self::Csv => Some(Side::Points),
            Self::Ine | Self::Lp => Some(Side::Constraints),
            Self::Cdd | Self::Normaliz | Self::Polymake => Some(Side::Either),
            Self::Porta | Self::Palp | Self::Mps => None,
            Self::Latte | Self::Topcom | Self::Qhull | Self::Off => None,
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = UnknownValue;

    fn from_str(word: &str) -> Result<Self, UnknownValue> {
        let name = word.trim().trim_start_matches('.').to_ascii_lowercase();
        let known = Self::ALL.iter().find(|format| format.names().contains(&name.as_str()));
        let expected = || format!("one of {}", itertools::join(Self::ALL, ", "));
        known.copied().ok_or_else(|| UnknownValue::new(word, expected()))
    }
}
