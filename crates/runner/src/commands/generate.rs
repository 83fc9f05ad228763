//! `generate`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use itertools::Itertools;
use shadows_certificate::{Certificate, Measure, Shape};
use shadows_formats::Format;
use shadows_geometry::primitive;
use shadows_harness::convert::{Target, description_to_bytes};
use shadows_harness::{Budget, disk, input};
use shadows_polytope_gen::{Fallback, Family, Kind, Parameter, Recipe};

use crate::args::Common;
use crate::output;
use crate::status::Status;

/// Write a polytope of a family, or the one with an id from a results folder
#[derive(Args)]
#[command(after_help = families_help())]
pub struct Generate {
    /// A family from the list below, or a polytope's id
    #[arg(value_name = "FAMILY|ID")]
    name: String,
    /// ext, ine, normaliz, polymake, lp or csv; --json instead gives the vertices, facets and edges,
    /// as `convert` does [default: by the suffix of --out, else ext or ine]
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,
    /// The file to write [default: standard output]
    #[arg(long, short, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Write a staircase's long path as a certificate for `verify`; the polytope is then written
    /// only with --out or --format
    #[arg(long, value_name = "FILE")]
    certificate: Option<PathBuf>,
    /// The work allowed for the hull, where the format needs one
    #[arg(long, value_name = "N", default_value_t)]
    budget: Budget,
    #[command(flatten)]
    parameters: Parameters,
}

impl Generate {
    pub fn run(self, common: &Common) -> Result<Status> {
        let recipe = input::recipe(&self.name, &self.parameters.0)?;
        let out = self.out.as_deref().unwrap_or(Path::new("-"));
        if let Some(path) = &self.certificate {
            let alone = self.out.is_none() && self.format.is_none();
            ensure!(alone || path != out, "the certificate and the polytope need different files");
            write(path, certificate(&recipe)?.to_json().as_bytes())?;
            if alone {
                return Ok(Status::Fine);
            }
        }
        let (target, remark) = self.target(common.json);
        let description = input::generate(&recipe, self.budget)?;
        let (name, objective) = (recipe.id(), recipe.objective());
        write(
            out,
            &description_to_bytes(&description, &name, objective.as_ref(), target, self.budget)?,
        )?;
        remark.filter(|_| !common.quiet).inspect(|remark| output::notice(remark));
        Ok(Status::Fine)
    }

    /// What to write, and a remark if that may surprise.
    fn target(&self, json: bool) -> (Target, Option<String>) {
        // A file named `.json` is polymake's, unless --json asks for ours.
        let is_ours = |out: &&PathBuf| {
            json && out.extension().is_some_and(|it| it.eq_ignore_ascii_case("json"))
        };
        let by_suffix = self.out.as_ref().filter(|out| !is_ours(out)).and_then(Format::from_suffix);
        match (self.format, by_suffix) {
            (None, None) => (if json { Target::Json } else { Target::File(Format::Cdd) }, None),
            // Scripts rely on these suffixes getting the default.
            (None, Some(it @ (Format::Latte | Format::Topcom | Format::Qhull | Format::Off))) => {
                let remark = format!("the {it} format is only read, so this file has cdd's");
                (Target::File(Format::Cdd), Some(remark))
            }
            (Some(format), _) | (None, Some(format)) => {
                let remark = format!("--json has no effect, since the {format} format is named");
                (Target::File(format), json.then_some(remark))
            }
        }
    }
}

fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    if path == Path::new("-") { output::write(bytes) } else { Ok(disk::write(path, bytes)?) }
}

/// The claim that a staircase's chain is a shortest monotone path. It may be false.
fn certificate(recipe: &Recipe) -> Result<Certificate> {
    let staircase = recipe.staircase().context(
        "only a staircase comes with a certificate; `check --out` stores those of any polytope",
    )?;
    Ok(Certificate::new(
        recipe.id(),
        Measure::MonotoneDiameter,
        Shape::Summands(staircase.summands()),
        primitive(&staircase.objective().coefficients),
        staircase.chain(),
    ))
}

/// The families' parameters that were given. The families say which there are.
struct Parameters(Vec<(&'static str, String)>);

fn flags() -> impl Iterator<Item = &'static str> {
    Family::all().flat_map(|family| family.parameters).map(|parameter| parameter.name).unique()
}

impl Args for Parameters {
    fn augment_args(command: Command) -> Command {
        command.args(
            flags().map(|flag| Arg::new(flag).long(flag).allow_negative_numbers(true).hide(true)),
        )
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for Parameters {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(
            flags()
                .filter_map(|flag| Some((flag, matches.get_one::<String>(flag)?.clone())))
                .collect(),
        ))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|parameters| *self = parameters)
    }
}

fn families_help() -> String {
    let flag = |parameter: &Parameter| {
        let choices = match parameter.kind {
            Kind::Choice(words) => format!(": {}", words.join(", ")),
            _ => String::new(),
        };
        let default = match parameter.fallback {
            Fallback::Required => String::new(),
            Fallback::Value(text) | Fallback::Derived(text) => format!(" [default: {text}]"),
        };
        format!("      --{:<12}{}{choices}{default}\n", parameter.name, parameter.help)
    };
    let family = |family: &Family| {
        let flags: String = family.parameters.iter().map(flag).collect();
        format!(
            "  {}: {}\n{flags}      Example: shadows generate {}\n",
            family.name, family.summary, family.example
        )
    };
    format!("Families:\n{}", Family::all().map(family).join("\n"))
}
