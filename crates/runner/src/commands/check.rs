//! `check`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use shadows_harness::{Experiment, check_files};

use crate::args::{Common, ReadArgs, StudyArgs};
use crate::status::Status;
use crate::terminal::Terminal;

const EXAMPLES: &str = "\
Examples:
  shadows check testdata/reference/todd.ine
  shadows check testdata/reference/todd.ine --claim 'diameter <= facets - d'
  shadows check testdata/reference/24-cell.ext --measures monotone-diameter
  shadows check testdata/reference/convention-*.ext --out results/mine";

/// Measure your own polytopes and judge the claims on them
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    /// Polytope or LP files; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    study: StudyArgs,
    /// Also write proofs of the upper bounds, for `verify`; for shards, give this to `merge`
    #[arg(long, requires = "out", conflicts_with = "shard")]
    prove: bool,
    #[command(flatten)]
    read: ReadArgs,
}

impl Check {
    pub fn run(self, common: &Common) -> Result<Status> {
        let (mut experiment, dir) = (Experiment::default(), self.study.out.as_deref());
        self.study.apply_to(&mut experiment);
        let terminal = Terminal::for_check(common, &experiment, dir.is_some())?;
        let summary = check_files(&experiment, &self.files, &self.read.options(), dir, &terminal);
        let status = terminal.close(summary, dir, experiment.shard)?;
        super::verify::prove(dir.filter(|_| self.prove), status, common)
    }
}
