//! `sweep`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::Args;
use shadows_harness::{Experiment, Span, sweep};

use crate::args::{Common, StudyArgs};
use crate::status::Status;
use crate::terminal::Terminal;

const EXAMPLES: &str = "\
Examples:
  shadows sweep --k 3 --d 5
  shadows sweep --d 2..4 --k 1..3 --family zonotope,random-hull --samples 20
  shadows sweep experiments/main-sweep.toml

Without --out, the folder is in results/ and named after the box; a sweep with other settings gets \
another. The same command resumes a sweep that was stopped.";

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
    /// Only these families, separated by commas; `generate --help` lists them [default: all that
    /// it lists before klee-minty]
    #[arg(long = "family", value_name = "LIST", value_delimiter = ',')]
    families: Vec<String>,
    /// The number of polytopes for each random family and box [default: 8]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    samples: Option<usize>,
    #[command(flatten)]
    study: StudyArgs,
    /// Also write proofs of the upper bounds, for `verify`; for shards, give this to `merge`
    #[arg(long, conflicts_with = "shard")]
    prove: bool,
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

        if let Some(path) = &self.experiment {
            experiment.recipes().with_context(|| path.display().to_string())?;
        }
        let stem =
            self.experiment.as_deref().and_then(Path::file_stem).map(|it| it.to_string_lossy());
        let terminal = Terminal::for_sweep(common);
        let dir = self.study.out.unwrap_or_else(|| terminal.folder(&experiment, stem.as_deref()));
        let summary = sweep(&experiment, Some(&dir), &terminal);
        let status = terminal.close(summary, Some(&dir), experiment.shard)?;
        super::verify::prove(self.prove.then_some(&dir), status, common)
    }
}
