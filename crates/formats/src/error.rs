//! What went wrong, and where.

use std::fmt;

use crate::printable::{printable, shortened};

/// Why a file was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The file could not be opened or read.
    Io,
    /// It breaks the rules of its format.
    Malformed,
    /// It uses a construct that is not read.
    Unsupported,
    /// It has two readings, and one of the [`ReadOptions`](crate::ReadOptions) has to choose.
    Ambiguous,
    /// It is past one of the [`limits`](crate::limits).
    TooLarge,
}

/// A refusal. It prints the file, the line and the cause, then the line's text, all safe for a
/// terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    file: String,
    kind: ErrorKind,
    cause: String,
    place: Option<(usize, String)>,
}

impl ReadError {
    pub(crate) fn new(file: &str, kind: ErrorKind, cause: impl fmt::Display) -> Self {
        Self { file: printable(file), kind, cause: printable(&cause.to_string()), place: None }
    }

    /// Points the error at byte `offset` of `text`, which is on line number `line`.
    pub(crate) fn at(self, text: &str, offset: usize, line: usize) -> Self {
        // A file may be one long line with many faults, so look only near this one.
        let (from, to) = (
            text.floor_char_boundary(offset.saturating_sub(500)),
            text.floor_char_boundary(offset + 500),
        );
        let start = text[from..offset].rfind('\n').map_or(from, |i| from + i + 1);
        let end = text[offset..to].find('\n').map_or(to, |i| offset + i);
        let cut = text[start..offset].char_indices().nth_back(70).map_or(0, |(i, _)| i);
        let dots = if cut > 0 { "..." } else { "" };
        let quote = format!("{dots}{}", shortened(text[start + cut..end].trim_end(), 100));
        Self { place: Some((line, quote)), ..self }
    }

    /// The kind of fault.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The line at fault, from 1, unless the fault is the whole file's.
    pub fn line(&self) -> Option<usize> {
        self.place.as_ref().map(|(line, _)| *line)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { file, cause, .. } = self;
        let kind = match self.kind {
            ErrorKind::Io => "cannot read",
            ErrorKind::Malformed => "malformed",
            ErrorKind::Unsupported => "not supported",
            ErrorKind::Ambiguous => "ambiguous",
            ErrorKind::TooLarge => "too large",
        };
        match &self.place {
            Some((line, quote)) => {
                write!(f, "{file}, line {line}: {kind}: {cause}\n  {line} | {quote}")
            }
            None => write!(f, "{file}: {kind}: {cause}"),
        }
    }
}

impl std::error::Error for ReadError {}

/// An error inside a reader. `at` is a slice of the file's text, so it carries its own position
/// and no reader counts lines.
#[derive(Debug)]
pub(crate) struct Fault<'a> {
    pub at: &'a str,
    pub kind: ErrorKind,
    pub cause: String,
}

pub(crate) type Parsed<'a, T> = Result<T, Fault<'a>>;

pub(crate) fn malformed(at: &str, cause: impl Into<String>) -> Fault<'_> {
    Fault { at, kind: ErrorKind::Malformed, cause: cause.into() }
}

pub(crate) fn unsupported(at: &str, cause: impl Into<String>) -> Fault<'_> {
    Fault { at, kind: ErrorKind::Unsupported, cause: cause.into() }
}

pub(crate) fn ambiguous(at: &str, cause: impl Into<String>) -> Fault<'_> {
    Fault { at, kind: ErrorKind::Ambiguous, cause: cause.into() }
}

pub(crate) fn too_large<'a>(at: &'a str, limit: usize, things: &str) -> Fault<'a> {
    Fault { at, kind: ErrorKind::TooLarge, cause: format!("the limit is {limit} {things}") }
}
