//! Exit statuses.

use shadows_harness::{Error, ErrorKind, Verdict};

/// How a command ended. The worse of two is the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Nothing was violated.
    Fine,
    /// Some input was bad.
    BadInput,
    /// A claim was violated, a result changed, or a certificate was rejected.
    Violated,
    /// An internal check failed, which is either a bug or a finding.
    Contradiction,
}

impl Status {
    pub fn of_verdicts(verdicts: impl IntoIterator<Item = Verdict>) -> Self {
        let is_violated = verdicts.into_iter().any(|verdict| verdict == Verdict::Violated);
        if is_violated { Self::Violated } else { Self::Fine }
    }

    pub fn of_error(error: &Error) -> Self {
        if error.kind() == ErrorKind::Internal { Self::Contradiction } else { Self::BadInput }
    }
}

impl From<Status> for u8 {
    fn from(status: Status) -> Self {
        match status {
            Status::Fine => 0,
            Status::Violated => 1,
            Status::BadInput => 2,
            Status::Contradiction => 3,
        }
    }
}
