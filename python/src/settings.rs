//! Keyword arguments. They come as text, and are read as the flags of the same names are.

use std::collections::HashMap;
use std::fmt::Display;
use std::str::FromStr;

use pyo3::prelude::*;
use shadows_formats::{ReadOptions, shortened};
use shadows_harness::input::Memory;
use shadows_harness::{Budget, Claim, Experiment, Study};

use crate::task::bad_input;

/// The words of each argument that was given.
#[derive(FromPyObject)]
pub struct Settings(HashMap<String, Vec<String>>);

pub fn parse<T: FromStr<Err: Display>>(key: &str, word: &str) -> PyResult<T> {
    word.parse().map_err(|cause| {
        bad_input(format_args!("invalid value '{}' for {key}: {cause}", shortened(word, 60)))
    })
}

/// Sets the memory limit of the whole process.
#[pyfunction]
pub fn set_memory(limit: Option<&str>) -> PyResult<()> {
    limit.map(|limit| parse("memory", limit)).transpose().map(Memory::set_limit)
}

/// What the tables call the claim that `text` states.
#[pyfunction]
pub fn claim_id(text: &str) -> Option<String> {
    text.parse::<Claim>().ok().map(|claim| claim.id)
}

impl Settings {
    pub fn all<T: FromStr<Err: Display>>(&self, key: &str) -> PyResult<Vec<T>> {
        self.0.get(key).into_iter().flatten().map(|word| parse(key, word)).collect()
    }

    /// Several words are one value, with commas between them.
    pub fn one<T: FromStr<Err: Display>>(&self, key: &str) -> PyResult<Option<T>> {
        self.0.get(key).map(|words| parse(key, &words.join(","))).transpose()
    }

    pub fn budget(&self) -> PyResult<Budget> {
        self.one("budget").map(Option::unwrap_or_default)
    }

    /// They override `study`, and their claims add to its own.
    pub fn study(&self, mut study: Study) -> PyResult<Study> {
        study.measures = self.one("measures")?.unwrap_or(study.measures);
        study.budget = self.one("budget")?.unwrap_or(study.budget);
        study.choices = self.one("choices")?.unwrap_or(study.choices);
        study.claims.extend(self.all("claims")?);
        Ok(study)
    }

    pub fn experiment(&self, mut experiment: Experiment) -> PyResult<Experiment> {
        experiment.d = self.one("d")?.or(experiment.d);
        experiment.k = self.one("k")?.or(experiment.k);
        experiment.samples = self.one("samples")?.unwrap_or(experiment.samples);
        experiment.seed = self.one("seed")?.unwrap_or(experiment.seed);
        experiment.witnesses = self.one("witnesses")?.unwrap_or(experiment.witnesses);
        if let Some(names) = self.one::<String>("families")? {
            experiment.families = names.split(',').map(|it| it.trim().to_lowercase()).collect();
        }
        experiment.study = self.study(experiment.study)?;
        Ok(experiment)
    }

    pub fn read_options(&self) -> PyResult<ReadOptions> {
        let mut options = ReadOptions::default();
        (options.format, options.rows) = (self.one("format")?, self.one("rows")?);
        (options.header, options.index_column) = (self.one("header")?, self.one("index_column")?);
        (options.decimal, options.encoding) = (self.one("decimal")?, self.one("encoding")?);
        Ok(options)
    }
}
