//! Everything that the results of a census depend on.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use serde::{Deserialize, Serialize};
use shadows_formats::read_text;
use shadows_monotone_path::Shard;

use super::tally::Tally;
use crate::args::parse_shard;
use crate::claim::Claim;
use crate::experiment::{Budget, Experiment, Measures};
use crate::input::sha256;
use crate::results::shards::Sharded;
use crate::study::Study;

/// The version of a census folder.
const VERSION: u32 = 1;
pub const COMMAND: &str = "census";

#[derive(Clone)]
pub struct Plan {
    pub d: usize,
    pub k: u64,
    pub measures: Measures,
    pub budget: Budget,
    /// The user's own claims.
    pub claims: Vec<Claim>,
    pub shard: Option<Shard>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Stored {
    version: u32,
    command: String,
    d: usize,
    k: u64,
    measures: Vec<String>,
    budget: String,
    claims: Vec<String>,
    shard: Option<String>,
}

impl Plan {
    pub fn study(&self) -> Result<Study> {
        let Self { measures, budget, claims, .. } = self.clone();
        Study::new(&Experiment { measures, budget, claims, ..Experiment::default() })
    }

    /// Different plans get different names, so that one run does not stand in another's way.
    pub fn folder_name(&self) -> String {
        let mut name = format!("census-d{}-k{}", self.d, self.k);
        let plain = self.claims.is_empty() && self.budget == Budget::default();
        match self.measures.iter().at_most_one() {
            _ if plain && self.measures == Measures::default() => {}
            Ok(only) if plain => name += &format!("-{}", only.map_or("none", |only| only.name())),
            _ => name += &format!("-{}", &sha256(self.whole().to_toml().as_bytes())[..8]),
        }
        let shard =
            self.shard.map(|shard| format!("-shard-{}-of-{}", shard.index(), shard.count()));
        name + &shard.unwrap_or_default()
    }

    fn parse(text: &str) -> Result<Self> {
        let table: toml::Table = text.parse()?;
        ensure!(names_census(&table), "it describes no census");
        let version = table.get("version").and_then(toml::Value::as_integer);
        ensure!(version == Some(VERSION.into()), "this program reads only version {VERSION}");
        let stored: Stored = toml::from_str(text)?;
        Ok(Self {
            d: stored.d,
            k: stored.k,
            measures: stored.measures.iter().map(|name| name.parse()).try_collect()?,
            budget: stored.budget.parse()?,
            claims: stored.claims.iter().map(|claim| claim.parse()).try_collect()?,
            shard: stored.shard.as_deref().map(parse_shard).transpose()?,
        })
    }
}

impl Sharded for Plan {
    type Finding = Tally;

    fn shard(&self) -> Option<Shard> {
        self.shard
    }

    fn whole(&self) -> Self {
        Self { shard: None, ..self.clone() }
    }

    fn to_toml(&self) -> String {
        let stored = Stored {
            version: VERSION,
            command: COMMAND.into(),
            d: self.d,
            k: self.k,
            measures: self.measures.iter().map(|measure| measure.to_string()).collect(),
            budget: self.budget.to_string(),
            claims: self.claims.iter().map(Claim::to_string).collect(),
            shard: self.shard.map(|shard| format!("{}/{}", shard.index(), shard.count())),
        };
        toml::to_string(&stored).expect("plain keys and values")
    }

    fn read(path: &Path) -> Result<Self> {
        let text = read_text(path)?;
        Self::parse(&text).with_context(|| path.display().to_string())
    }
}

/// Whether the file at `path` says that it is a census's.
pub fn is_census(path: &Path) -> bool {
    let table = read_text(path).ok().and_then(|text| text.parse().ok());
    table.is_some_and(|table| names_census(&table))
}

fn names_census(table: &toml::Table) -> bool {
    table.get("command").and_then(toml::Value::as_str) == Some(COMMAND)
}
