//! Reading experiment files.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::Path;
use std::str::FromStr;

use itertools::Itertools;
use shadows_formats::{read_text, shortened};
use toml::{Spanned, Value};

use super::statement::{Command, Experiment};
use crate::claim::{Claim, PAPER};
use crate::error::ErrorKind::Input;
use crate::error::{Error, OrFail, Result, bail, ensure};
use crate::settings::parse_shard;

/// The latest version of experiment files, and of the results folders that they head.
const VERSION: u32 = 2;
/// These decide which other keys there are. `expect_violated` names claims, and so comes last.
const FIRST_KEYS: [&str; 2] = ["version", "command"];

impl Experiment {
    /// Reads an experiment file, or the `experiment.toml` of any results folder.
    pub fn read(path: &Path) -> Result<Self> {
        let text = read_text(path)?;
        let fault = |offset: usize, cause: &dyn Display| {
            let before = text.bytes().take(offset.min(text.trim_end().len()));
            let line = before.filter(|&byte| byte == b'\n').count();
            let quoted = shortened(text.lines().nth(line).unwrap_or_default(), 120);
            Error::new(
                Input,
                format!("{}, line {}: {cause}\n  | {quoted}", path.display(), line + 1),
            )
        };
        let table: BTreeMap<Spanned<String>, Value> = toml::from_str(&text)
            .map_err(|error| fault(error.span().map_or(0, |span| span.start), &error.message()))?;
        let entries = table
            .iter()
            .map(|(key, value)| (key.get_ref().to_lowercase(), key.span().start, value));
        let entries = entries.sorted_by_key(|(key, offset, _)| {
            (FIRST_KEYS.map(|first| key != first), key == "expect_violated", *offset)
        });
        let mut experiment = Self::default();
        for (key, offset, value) in entries {
            experiment.set(&key, value).map_err(|error| fault(offset, &error))?;
        }
        Ok(experiment)
    }

    fn set(&mut self, key: &str, value: &Value) -> Result<()> {
        let is_known = FIRST_KEYS.contains(&key) || self.command.keys().any(|known| known == key);
        match key {
            "version" => {
                let version = scalar(value)?;
                ensure!(
                    (1..=VERSION).contains(&version),
                    Input,
                    "the file has version {version}, and this program reads up to version {VERSION}"
                );
            }
            "command" => {
                let name: String = scalar(value)?;
                let command = Command::ALL.into_iter().find(|command| command.to_string() == name);
                self.command = command.or_fail(Input, "expected sweep, census or hunt")?;
            }
            _ if !is_known => return Err(self.unknown(key)),
            "title" => self.title = scalar(value)?,
            "d" => self.d = Some(scalar(value)?),
            "k" => self.k = Some(scalar(value)?),
            "families" => {
                self.families = list::<String>(value)?.iter().map(|it| it.to_lowercase()).collect()
            }
            "samples" => self.samples = scalar(value)?,
            "seed" => self.seed = scalar(value)?,
            "polytopes" => self.polytopes = list(value)?,
            "measures" | "measure" => {
                let names = list::<String>(value)?.join(",");
                self.study.measures = if names.is_empty() { "none" } else { &names }.parse()?
            }
            "budget" => self.study.budget = scalar(value)?,
            "choices" => self.study.choices = scalar(value)?,
            "paper" => {
                let id = |id: String| Claim::of_paper(&id).map(|claim| claim.id);
                self.study.paper = Some(list(value)?.into_iter().map(id).try_collect()?)
            }
            "claims" | "claim" => self.study.claims = list(value)?.into_iter().map(known).collect(),
            "expect_violated" => {
                let id = |name: String| self.own_claim(&name);
                self.expect_violated = list(value)?.into_iter().map(id).try_collect()?
            }
            "witnesses" => self.witnesses = scalar(value)?,
            "shard" => self.shard = Some(parse_shard(&scalar::<String>(value)?)?),
            "inputs" => self.inputs = value.clone().try_into().or_fail(Input, "bad inputs")?,
            "read_with" => self.read_with = scalar(value)?,
            _ => return Err(self.unknown(key)),
        }
        Ok(())
    }

    fn unknown(&self, key: &str) -> Error {
        let likeness = |known: &&str| strsim::jaro_winkler(key, known);
        let nearest = self.command.keys().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        let (nearest, keys) = (nearest.unwrap_or_default(), self.command.keys().join(", "));
        let advice =
            format!("did you mean `{nearest}`? Up to version {VERSION}, the keys are {keys}");
        Error::new(Input, format_args!("unknown key `{key}`; {advice}"))
    }

    /// The id of the own claim with this name or formula. A claim of the paper is nobody's own.
    fn own_claim(&self, name: &str) -> Result<String> {
        let id = name.parse::<Claim>().map_or_else(|_| name.trim().into(), |claim| claim.id);
        let mut own = self.study.claims.iter().filter(|claim| Claim::of_paper(&claim.id).is_err());
        match own.find(|claim| claim.id == id || claim.formula == id) {
            Some(claim) => Ok(claim.id.clone()),
            None => bail!(Input, "`{name}` is none of this experiment's own `claims`"),
        }
    }
}

/// The paper's claim with this name and formula, if there is one.
fn known(claim: Claim) -> Claim {
    PAPER.iter().find(|paper| paper.to_string() == claim.to_string()).cloned().unwrap_or(claim)
}

/// A value by the syntax of its flag, whether or not it stands in quotes.
fn scalar<T: FromStr<Err: Display>>(value: &Value) -> Result<T> {
    let text = match value {
        Value::String(text) => text.clone(),
        Value::Integer(_) | Value::Float(_) => value.to_string(),
        _ => bail!(Input, "expected a number or a string, not this {}", value.type_str()),
    };
    text.parse().or_fail(Input, format_args!("bad value \"{}\"", shortened(&text, 60)))
}

/// An array, or one value for an array of one.
fn list<T: FromStr<Err: Display>>(value: &Value) -> Result<Vec<T>> {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().map(scalar).collect()
}
