//! What the journal of a sweep or check holds for a polytope.

use serde::{Deserialize, Serialize};

use crate::error::{ErrorKind, Result};
use crate::exact::Exact;
use crate::profile::Profile;
use crate::study::Explorations;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Finding {
    Done(Box<Profile>),
    /// The error that it gave.
    Failed(String),
    /// An internal check failed on it.
    Contradicted {
        message: String,
        evidence: Option<String>,
    },
    /// One shard's share of a polytope that all shards work on.
    Split(Share),
}

#[derive(Serialize, Deserialize)]
pub struct Share {
    pub name: String,
    pub family: String,
    pub points: Vec<Vec<Exact>>,
    pub explorations: Explorations,
}

impl Finding {
    /// One polytope's failure does not end the run, but a cancellation does.
    pub fn of(profile: Result<Profile>) -> Result<Self> {
        let error = match profile {
            Ok(profile) => return Ok(Self::Done(Box::new(profile))),
            Err(error) => error,
        };
        match (error.kind(), error.to_string()) {
            (ErrorKind::Cancelled, _) => Err(error),
            (ErrorKind::Internal, message) => {
                Ok(Self::Contradicted { message, evidence: error.evidence })
            }
            (_, message) => Ok(Self::Failed(message)),
        }
    }
}
