//! Experiments as TOML files.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::Path;
use std::str::FromStr;

use anyhow::{Context, Error, Result, anyhow, bail, ensure};
use itertools::Itertools;
use shadows_formats::read_text;
use toml::{Spanned, Value};

use super::Experiment;
use crate::args::parse_shard;
use crate::claim::PAPER;

/// The version of experiment files, and of the results folders that they head.
const VERSION: u32 = 1;

const KEYS: [&str; 16] = [
    "version",
    "title",
    "d",
    "k",
    "families",
    "samples",
    "seed",
    "polytopes",
    "measures",
    "budget",
    "paper",
    "claims",
    "witnesses",
    "shard",
    "inputs",
    "read_with",
];

impl Experiment {
    pub fn read(path: &Path) -> Result<Self> {
        let text = read_text(path)?;
        let fault = |offset: usize, cause: &dyn Display| {
            let line = text
                .bytes()
                .take(offset.min(text.trim_end().len()))
                .filter(|&b| b == b'\n')
                .count();
            let quoted: String =
                text.lines().nth(line).unwrap_or_default().chars().take(120).collect();
            anyhow!("{}, line {}: {cause:#}\n  | {quoted}", path.display(), line + 1)
        };
        let table: BTreeMap<Spanned<String>, Value> = toml::from_str(&text)
            .map_err(|error| fault(error.span().map_or(0, |span| span.start), &error.message()))?;
        let mut experiment = Self::default();
        // The version comes first: a later one explains any key that is unknown here.
        for (key, value) in
            table.iter().sorted_by_key(|(key, _)| (key.get_ref() != "version", key.span().start))
        {
            experiment
                .set(&key.get_ref().to_lowercase(), value)
                .map_err(|error| fault(key.span().start, &error))?;
        }
        Ok(experiment)
    }

    fn set(&mut self, key: &str, value: &Value) -> Result<()> {
        match key {
            "version" => {
                let version: u32 = scalar(value)?;
                ensure!(
                    version == VERSION,
                    "the file has version {version}, and this program reads version {VERSION}"
                );
            }
            "title" => self.title = scalar(value)?,
            "d" => self.d = Some(scalar(value)?),
            "k" => self.k = Some(scalar(value)?),
            "families" => {
                self.families =
                    list::<String>(value)?.iter().map(|name| name.to_lowercase()).collect()
            }
            "samples" => self.samples = scalar(value)?,
            "seed" => self.seed = scalar(value)?,
            "polytopes" => self.polytopes = list(value)?,
            "measures" => {
                self.measures = Some(list::<String>(value)?.join(","))
                    .filter(|list| !list.is_empty())
                    .unwrap_or("none".into())
                    .parse()?
            }
            "budget" => self.budget = scalar(value)?,
            "paper" => {
                self.paper =
                    Some(list::<String>(value)?.iter().map(|id| paper_id(id)).try_collect()?)
            }
            "claims" => self.claims = list(value)?,
            "witnesses" => self.witnesses = scalar(value)?,
            "shard" => self.shard = Some(parse_shard(&scalar::<String>(value)?)?),
            "inputs" => self.inputs = value.clone().try_into()?,
            "read_with" => self.read_with = scalar(value)?,
            _ => bail!("unknown key `{key}`; {}", suggestion(key, &KEYS)),
        }
        Ok(())
    }

    /// The experiment with every default spelled out, so that a later release reads it the same.
    pub fn to_toml(&self) -> String {
        let mut lines = vec![format!("version = {VERSION}")];
        let mut add = |key: &str, value: String| lines.push(format!("{key} = {value}"));
        if !self.title.is_empty() {
            add("title", quoted(&self.title));
        }
        if let (Some(d), Some(k)) = (&self.d, &self.k) {
            add("d", bare_if_number(d));
            add("k", bare_if_number(k));
            add("families", array(self.families.iter().sorted().dedup()));
            add("samples", bare_if_number(self.samples));
            add("seed", bare_if_number(self.seed));
        }
        if !self.polytopes.is_empty() {
            add("polytopes", array(self.polytopes.iter().map(|recipe| recipe.id())));
        }
        add("measures", array(self.measures.iter()));
        add("budget", bare_if_number(self.budget));
        add(
            "paper",
            array(
                PAPER
                    .iter()
                    .map(|claim| &claim.id)
                    .filter(|id| self.paper.as_ref().is_none_or(|ids| ids.contains(id))),
            ),
        );
        add("claims", array(&self.claims));
        add("witnesses", quoted(self.witnesses));
        if let Some(shard) = self.shard {
            add("shard", quoted(format_args!("{}/{}", shard.index(), shard.count())));
        }
        if !self.read_with.is_empty() {
            add("read_with", quoted(&self.read_with));
        }
        let inputs = self.inputs.iter().map(|file| {
            format!("\n[[inputs]]\nname = {}\nsha256 = \"{}\"", quoted(&file.name), file.sha256)
        });
        lines.into_iter().chain(inputs).join("\n") + "\n"
    }
}

/// A value by the syntax of its flag, whether or not it stands in quotes.
fn scalar<T: FromStr<Err: Into<Error>>>(value: &Value) -> Result<T> {
    let text = match value {
        Value::String(text) => text.clone(),
        Value::Integer(_) | Value::Float(_) => value.to_string(),
        _ => bail!("expected a number or a string, not this {}", value.type_str()),
    };
    text.parse()
        .map_err(Into::into)
        .with_context(|| format!("bad value {}", quoted(text.chars().take(60).collect::<String>())))
}

/// An array, or one value for an array of one.
fn list<T: FromStr<Err: Into<Error>>>(value: &Value) -> Result<Vec<T>> {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().map(scalar).collect()
}

fn paper_id(id: &str) -> Result<String> {
    let (id, known) =
        (id.to_lowercase(), PAPER.iter().map(|claim| claim.id.as_str()).collect_vec());
    ensure!(
        known.contains(&id.as_str()),
        "the paper has no claim `{id}`; {}",
        suggestion(&id, &known)
    );
    Ok(id)
}

fn suggestion(word: &str, known: &[&str]) -> String {
    let nearest = known
        .iter()
        .max_by(|a, b| strsim::jaro_winkler(word, a).total_cmp(&strsim::jaro_winkler(word, b)));
    format!("did you mean `{}`? The choices are {}", nearest.unwrap_or(&""), known.join(", "))
}

fn quoted(text: impl Display) -> String {
    Value::String(text.to_string()).to_string()
}

fn bare_if_number(value: impl Display) -> String {
    value.to_string().parse::<i64>().map_or_else(|_| quoted(&value), |number| number.to_string())
}

fn array(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: String = items.into_iter().map(|item| format!("\n    {},", quoted(item))).collect();
    if items.is_empty() { "[]".into() } else { format!("[{items}\n]") }
}
