//! Keeping what a failed internal check has seen.

use std::path::Path;

use crate::disk::{self, sha256};
use crate::error::Error;

const FOLDER: &str = "failed-checks";

impl Error {
    /// Writes any [`evidence`](Self::evidence) to a file below `dir`, and names that file in the message.
    #[must_use]
    pub fn store_evidence(mut self, dir: &Path) -> Self {
        let Some(evidence) = self.evidence.take() else { return self };
        // With this suffix, `verify` does not take it for a certificate.
        let path = dir.join(FOLDER).join(format!("{}.jsonl", &sha256(&evidence)[..12]));
        let place = match disk::write(&path, format!("{evidence}\n")) {
            Ok(()) => format!("are in {}", path.display()),
            Err(error) => format!("follow, since the system {error}\n{evidence}"),
        };
        Self::new(self.kind(), format_args!("{self}. The polytope and the witness {place}"))
    }
}
