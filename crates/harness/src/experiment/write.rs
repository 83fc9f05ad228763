//! An experiment as text, and the name of its folder.
//!
//! Journals and shards hold the hash of this text, so its bytes are part of their format.

use std::collections::HashSet;
use std::fmt::Display;

use itertools::Itertools;
use serde::{Serialize, Serializer};
use shadows_monotone_path::Measure;
use shadows_polytope_gen::FURTHER_FAMILIES;

use super::statement::{Command, Experiment, InputFile};
use crate::claim::{Claim, Origin};
use crate::disk::sha256;
use crate::settings::{Budget, Measures, Span};

#[derive(PartialEq, Serialize)]
#[serde(untagged)]
enum Field {
    Number(i64),
    Text(String),
    List(#[serde(serialize_with = "item_by_item")] Vec<String>),
    Files(Vec<InputFile>),
}

/// Hides the length of a list, so that a single item gets a line of its own too.
fn item_by_item<S: Serializer>(items: &[String], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(items.iter().filter(|_| true))
}

/// Keys and their values, in order.
struct Fields(Vec<(&'static str, Field)>);

impl Serialize for Fields {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, field)| (key, field)))
    }
}

fn text(value: impl Display) -> Field {
    Field::Text(value.to_string())
}

/// In quotes if it is no number, or too large for TOML.
fn number(value: impl Display) -> Field {
    value.to_string().parse().map_or_else(|_| text(&value), Field::Number)
}

fn list(items: impl IntoIterator<Item = impl Display>) -> Field {
    Field::List(items.into_iter().map(|item| item.to_string()).collect())
}

fn short_hash(text: String) -> String {
    sha256(text)[..8].into()
}

/// The values of a key, as a message names them.
fn items(key: &str, field: Option<Field>) -> Vec<String> {
    let file = |InputFile { name, sha256 }| format!("{name} (sha256 {sha256:.8})");
    match field {
        None if key == "choices" => vec!["`first`".into()],
        None => Vec::new(),
        Some(Field::List(items)) if key == "families" && items.is_empty() => {
            vec!["the default ones".into()]
        }
        Some(Field::Number(number)) => vec![number.to_string()],
        Some(Field::Text(text)) => vec![format!("`{text}`")],
        Some(Field::List(items)) => items.iter().map(|item| format!("`{item}`")).collect(),
        Some(Field::Files(files)) => files.into_iter().map(file).collect(),
    }
}

/// What each side has that the other lacks.
fn contrast(theirs: &[String], ours: &[String]) -> String {
    let only = |items: &[String], others: &[String]| {
        let others: HashSet<_> = others.iter().collect();
        items.iter().filter(|item| !others.contains(item)).join(", ")
    };
    match (only(theirs, ours).as_str(), only(ours, theirs).as_str()) {
        ("", "") => format!("it has {}, and this run {}", theirs.join(", "), ours.join(", ")),
        (theirs, "") => format!("only it names {theirs}"),
        ("", ours) => format!("only this run names {ours}"),
        (theirs, ours) => format!("it has {theirs}, and this run {ours}"),
    }
}

impl Experiment {
    /// The experiment with every default spelled out, so that a later release reads it the same.
    pub fn to_toml(&self) -> String {
        let fields = self.command.keys().filter_map(|key| Some((key, self.field(key)?)));
        let write = match self.command {
            Command::Sweep => toml::to_string_pretty,
            Command::Census | Command::Hunt => toml::to_string,
        };
        write(&Fields(fields.collect())).expect("plain keys and values")
    }

    /// `None` for a key that is left out.
    fn field(&self, key: &str) -> Option<Field> {
        let Self { command, study, expect_violated, polytopes, inputs, .. } = self;
        let is_sweep = *command == Command::Sweep;
        let unless_empty = |value: &str| (!value.is_empty()).then(|| text(value));
        let number_in_sweep =
            |value: &dyn Display| if is_sweep { number(value) } else { text(value) };
        let boxes = self.d.as_ref().zip(self.k.as_ref());
        match key {
            "version" => Some(number(self.version())),
            "command" => Some(text(command)),
            "title" => unless_empty(&self.title),
            "d" => boxes.map(|(d, _)| number(d)),
            "k" => boxes.map(|(_, k)| number(k)),
            "families" => boxes.map(|_| list(self.families.iter().sorted().dedup())),
            "samples" => boxes.map(|_| number(self.samples)),
            "seed" => boxes.map(|_| number_in_sweep(&self.seed)),
            "polytopes" => {
                (!polytopes.is_empty()).then(|| list(polytopes.iter().map(|it| it.id())))
            }
            "measures" => Some(list(study.measures.iter())),
            "measure" => study
                .claims
                .iter()
                .map(|it| it.measure)
                .chain(study.measures.iter())
                .next()
                .map(text),
            "budget" => Some(number_in_sweep(&study.budget)),
            "choices" => (!study.choices.are_first()).then(|| text(study.choices)),
            "paper" => (is_sweep || study.paper.is_some())
                .then(|| list(study.chosen_of_paper().map(|claim| &claim.id))),
            "claims" => Some(list(&study.claims)),
            "claim" => study.claims.first().map(text),
            "expect_violated" => (!expect_violated.is_empty()).then(|| list(expect_violated)),
            "witnesses" => Some(text(self.witnesses)),
            "shard" => self.shard.map(|it| text(format_args!("{}/{}", it.index(), it.count()))),
            "read_with" => unless_empty(&self.read_with),
            "inputs" => (!inputs.is_empty()).then(|| Field::Files(inputs.clone())),
            _ => unreachable!("the key {key} has no value"),
        }
    }

    /// The oldest version of the format that can state it.
    fn version(&self) -> u32 {
        let Self { command, study, .. } = self;
        let is_new = |claim: &Claim| {
            let is_by_id = claim.origin != Origin::User && *command != Command::Hunt;
            is_by_id || !claim.is_upper_bound() || !claim.mentions().1.is_empty()
        };
        let mut families = self
            .polytopes
            .iter()
            .map(|it| it.family().name)
            .chain(self.families.iter().map(String::as_str));
        let needs_second = !self.expect_violated.is_empty()
            || (*command == Command::Census && study.paper.is_some())
            || !study.choices.are_first()
            || study.all_measures().iter().any(|measure| !Measure::ALL.contains(&measure))
            || study.claims.iter().any(is_new)
            || families.any(|name| FURTHER_FAMILIES.iter().any(|family| family.name == name));
        1 + u32::from(needs_second)
    }

    /// A line on each setting in which this experiment differs from the one that a folder has `held`.
    pub(crate) fn differences(&self, held: &Self) -> Vec<String> {
        let keys = match self.command == held.command {
            true => self.command.keys().filter(|&key| key != "version").collect(),
            false => vec!["command"],
        };
        let line = |key| {
            let [theirs, ours] = [held, self].map(|it| it.field(key));
            (theirs != ours)
                .then(|| format!("{key}: {}", contrast(&items(key, theirs), &items(key, ours))))
        };
        keys.into_iter().filter_map(line).collect()
    }

    /// Eight characters for its settings, which all its shards share.
    pub(crate) fn hash(&self) -> String {
        short_hash(self.whole().to_toml())
    }

    /// A name for its folder. It begins with `stem`, or else with the command and the box.
    /// Censuses and hunts that differ get different names, so that one does not stand in another's way.
    pub fn folder_name(&self, stem: Option<&str>) -> String {
        let Self { study, seed, .. } = self;
        let measures = study.all_measures().iter().collect_vec();
        let is_plain =
            study.claims.is_empty() && study.paper.is_none() && study.budget == Budget::default();
        let variant = match (self.command, study.claims.first(), &measures[..]) {
            (Command::Sweep, ..) | (Command::Hunt, None, [Measure::MonotoneDiameter]) => None,
            (Command::Census, ..) if is_plain && study.measures == Measures::default() => None,
            (Command::Census, _, []) if is_plain => Some("none".into()),
            (Command::Census, _, [only]) if is_plain => Some(only.to_string()),
            (Command::Census, ..) => Some(self.hash()),
            (Command::Hunt, None, _) => Some(measures.iter().join("-")),
            (Command::Hunt, Some(claim), _) if claim.origin == Origin::User => {
                Some(format!("claim-{}", short_hash(claim.to_string())))
            }
            (Command::Hunt, Some(claim), _) => Some(format!("claim-{}", claim.id)),
        };
        let seed = (self.command == Command::Hunt && *seed != 0).then(|| format!("seed{seed}"));
        let shard = self.shard.map(|shard| format!("shard-{}-of-{}", shard.index(), shard.count()));
        let choices = (!study.choices.are_first()).then(|| "all-choices".into());
        let stem = stem.map_or_else(|| self.stem(), String::from);
        [Some(stem), variant, choices, seed, shard].into_iter().flatten().join("-")
    }

    /// Such as `hunt-d3-k4`.
    pub(crate) fn stem(&self) -> String {
        let span = |span: &Option<Span>| span.iter().join("").replace("..", "-");
        format!("{}-d{}-k{}", self.command, span(&self.d), span(&self.k))
    }
}
