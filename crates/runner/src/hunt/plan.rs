//! What a hunt looks for. Its budget is no part of that, so a larger one continues the same hunt.

use std::path::Path;

use anyhow::Result;
use serde::Serialize;
use shadows_formats::read_text;
use shadows_monotone_path::Measure;

use crate::claim::{Claim, Origin};
use crate::input::sha256;

/// The version of a hunt's folder.
pub const VERSION: u32 = 1;

pub struct Plan {
    pub d: usize,
    pub k: u64,
    pub measure: Measure,
    pub claim: Option<Claim>,
    pub seed: u64,
}

#[derive(Serialize)]
struct Stored {
    version: u32,
    command: &'static str,
    d: usize,
    k: u64,
    measure: Measure,
    claim: Option<String>,
    /// TOML has no unsigned integers.
    seed: String,
}

impl Plan {
    /// Different plans get different names, so that one hunt does not stand in another's way.
    pub fn folder_name(&self) -> String {
        let target = match &self.claim {
            Some(claim) if claim.origin == Origin::User => {
                format!("-claim-{}", &sha256(claim.to_string().as_bytes())[..8])
            }
            Some(claim) => format!("-claim-{}", claim.id),
            None if self.measure == Measure::MonotoneDiameter => String::new(),
            None => format!("-{}", self.measure),
        };
        let seed = (self.seed != 0).then(|| format!("-seed{}", self.seed));
        format!("{}{target}{}", self.id(), seed.unwrap_or_default())
    }

    /// The name of the polytope that it finds.
    pub fn id(&self) -> String {
        format!("hunt-d{}-k{}", self.d, self.k)
    }

    pub fn to_toml(&self) -> String {
        let stored = Stored {
            version: VERSION,
            command: "hunt",
            d: self.d,
            k: self.k,
            measure: self.measure,
            claim: self.claim.as_ref().map(Claim::to_string),
            seed: self.seed.to_string(),
        };
        toml::to_string(&stored).expect("plain keys and values")
    }

    /// What a folder says that it holds, to compare with `to_toml`.
    pub fn stated_in(path: &Path) -> Result<String> {
        Ok(read_text(path)?)
    }
}
