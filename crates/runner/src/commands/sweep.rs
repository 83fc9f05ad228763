//! `sweep`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;

use crate::Status;
use crate::args::{Common, StudyArgs};
use crate::experiment::{Budget, Experiment, Span};
use crate::run::{Subject, View, conduct};

/// In this dimension a full sweep takes minutes, and its first searches outrun the default budget.
const LAST_DIMENSION: u64 = 7;

const EXAMPLES: &str = "\
Examples:
  shadows sweep --k 3 --d 5
  shadows sweep --d 2..4 --k 1..3 --family zonotope,random-hull --samples 20
  shadows sweep experiments/main-sweep.toml";

/// Generate polytopes, find each measure's exact worst case, judge the claims and write a results folder
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Sweep {
    /// An experiment file; flags override it
    #[arg(value_name = "EXPERIMENT.toml")]
    experiment: Option<PathBuf>,
    /// The dimension, or an inclusive range such as 2..5
    #[arg(long, allow_hyphen_values = true, required_unless_present = "experiment")]
    d: Option<Span>,
    /// The width of the box, or an inclusive range
    #[arg(long, allow_hyphen_values = true, required_unless_present = "experiment")]
    k: Option<Span>,
    /// Only these families, separated by commas; `generate --help` lists them [default: all]
    #[arg(long = "family", value_name = "LIST", value_delimiter = ',')]
    families: Vec<String>,
    /// The number of polytopes for each random family and box [default: 8]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    samples: Option<usize>,
    #[command(flatten)]
    study: StudyArgs,
}

impl Sweep {
    pub fn run(self, common: &Common) -> Result<Status> {
        let mut experiment =
            self.experiment.as_deref().map_or(Ok(Experiment::default()), Experiment::read)?;
        experiment.d = self.d.clone().or(experiment.d);
        experiment.k = self.k.clone().or(experiment.k);
        experiment.samples = self.samples.unwrap_or(experiment.samples);
        experiment.seed = self.study.seed.unwrap_or(experiment.seed);
        if !self.families.is_empty() {
            experiment.families =
                self.families.iter().map(|name| name.trim().to_lowercase()).collect();
        }
        self.study.apply_to(&mut experiment);

        refuse_hopeless(&experiment)?;
        let recipes = match &self.experiment {
            Some(path) => experiment.recipes().with_context(|| path.display().to_string())?,
            None => experiment.recipes()?,
        };
        let dir = self.study.out.clone().unwrap_or_else(|| self.default_folder(&experiment));
        let view = if common.json { View::Json } else { View::Summary };
        conduct(
            &experiment,
            recipes.into_iter().map(Subject::Recipe),
            Some(&dir),
            view,
            common.quiet,
        )
    }

    fn default_folder(&self, experiment: &Experiment) -> PathBuf {
        let span = |span: &Option<Span>| {
            span.as_ref().map(|span| span.to_string().replace("..", "-")).unwrap_or_default()
        };
        let name = match self.experiment.as_deref().and_then(Path::file_stem) {
            Some(stem) => stem.to_string_lossy().into_owned(),
            None => format!("sweep-d{}-k{}", span(&experiment.d), span(&experiment.k)),
        };
        let shard =
            experiment.shard.map(|shard| format!("-shard-{}-of-{}", shard.index(), shard.count()));
        Path::new("results").join(name + &shard.unwrap_or_default())
    }
}

/// A user who narrows the sweep or sets a budget has thought about its size. Any other is warned off.
fn refuse_hopeless(experiment: &Experiment) -> Result<()> {
    let d = experiment.d.as_ref().map_or(0, |d| *d.0.end());
    let narrowed = !experiment.families.is_empty()
        || experiment.measures != Default::default()
        || experiment.budget != Budget::default();
    ensure!(
        d <= LAST_DIMENSION || narrowed,
        "a full sweep at d = {d} is too large to finish: beyond d = {LAST_DIMENSION}, searches outrun the \
         default budget. Narrow it with --family or --measures, or set a --budget"
    );
    Ok(())
}
