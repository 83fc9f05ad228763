//! What can go wrong.

use std::fmt::Display;
use std::path::Path;

use shadows_extremal::BoxError;
use shadows_formats::ReadError;
use shadows_geometry::OverMemory;
use shadows_monotone_path::{MeasureError, UnknownName, WalkError};
use shadows_polytope_gen::GenerateError;

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file is malformed, or states no polytope that can be worked on.
    Input,
    /// A claim is malformed, or has no value on a polytope.
    Claim,
    /// The settings make no sense, or ask for more than can finish.
    Request,
    /// The system refused to read or write.
    Io,
    /// The folder holds other results, or another process is using it.
    Occupied,
    /// Stored results are damaged or incomplete, or do not belong together.
    Damaged,
    /// Two computations contradict each other. That is either a bug or a finding.
    Internal,
    /// The sink cancelled the run. With a folder, the same call resumes it.
    Cancelled,
}

/// A failure. It prints its place and its cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    pub(crate) evidence: Option<String>,
}

/// A value, or an [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Returns an error of this kind, with a formatted message.
macro_rules! bail {
    ($kind:ident, $($message:tt)+) => {
        return Err($crate::error::Error::new($crate::error::ErrorKind::$kind, format_args!($($message)+)))
    };
}

/// Bails unless the condition is true.
macro_rules! ensure {
    ($condition:expr, $($error:tt)+) => {
        if !$condition {
            $crate::error::bail!($($error)+);
        }
    };
}

pub(crate) use {bail, ensure};

impl Error {
    /// An error that prints `message`.
    pub fn new(kind: ErrorKind, message: impl Display) -> Self {
        Self { kind, message: message.to_string(), evidence: None }
    }

    /// Its cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The polytope and the witnesses of a failed internal check, as JSON, unless they are in a file already.
    pub fn evidence(&self) -> Option<&str> {
        self.evidence.as_deref()
    }

    pub(crate) fn internal(cause: impl Display) -> Self {
        let advice = "This is either a bug or a finding, and no value is given in its place";
        Self::new(ErrorKind::Internal, format_args!("internal check failed: {cause}. {advice}"))
    }

    pub(crate) fn with_evidence(self, mut evidence: serde_json::Value) -> Self {
        evidence["error"] = self.message.as_str().into();
        Self { evidence: (self.kind == ErrorKind::Internal).then(|| evidence.to_string()), ..self }
    }
}

/// Puts a place in front of an error's message.
pub(crate) trait At<T> {
    fn at(self, place: impl Display) -> Result<T>;
}

impl<T, E: Into<Error>> At<T> for Result<T, E> {
    fn at(self, place: impl Display) -> Result<T> {
        self.map_err(Into::into)
            .map_err(|error| Error { message: format!("{place}: {error}"), ..error })
    }
}

/// Makes an [`Error`] of a missing value, or of another library's error.
pub(crate) trait OrFail<T>: Sized {
    fn or_fail(self, kind: ErrorKind, message: impl Display) -> Result<T>;

    fn reading(self, path: &Path) -> Result<T> {
        self.or_fail(ErrorKind::Io, format_args!("cannot read {}", path.display()))
    }

    fn writing(self, path: &Path) -> Result<T> {
        self.or_fail(ErrorKind::Io, format_args!("cannot write {}", path.display()))
    }
}

impl<T> OrFail<T> for Option<T> {
    fn or_fail(self, kind: ErrorKind, message: impl Display) -> Result<T> {
        self.ok_or_else(|| Error::new(kind, message))
    }
}

impl<T, E: Display> OrFail<T> for Result<T, E> {
    fn or_fail(self, kind: ErrorKind, message: impl Display) -> Result<T> {
        self.map_err(|cause| Error::new(kind, format_args!("{message}: {cause}")))
    }
}

macro_rules! kinds {
    ($($source:ty => $kind:ident),+) => {$(
        impl From<$source> for Error {
            fn from(error: $source) -> Self {
                Self::new(ErrorKind::$kind, error)
            }
        }
    )+};
}

kinds!(ReadError => Input, BoxError => Request, GenerateError => Request, UnknownName => Request);
kinds!(OverMemory => Input, WalkError => Request);

impl From<MeasureError> for Error {
    fn from(error: MeasureError) -> Self {
        match error {
            MeasureError::Inconsistent(cause) => Self::internal(cause),
            MeasureError::Cancelled => Self::new(ErrorKind::Cancelled, error),
            MeasureError::ForeignShards => Self::new(ErrorKind::Damaged, error),
            _ => Self::new(ErrorKind::Request, error),
        }
    }
}
