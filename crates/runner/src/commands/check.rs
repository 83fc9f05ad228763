//! `check`.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::Args;

use crate::Status;
use crate::args::{Common, ReadArgs, StudyArgs};
use crate::experiment::Experiment;
use crate::input::{Source, shown};
use crate::run::{Subject, View, conduct};

const EXAMPLES: &str = "\
Examples:
  shadows check testdata/reference/todd.ine
  shadows check todd.ine --claim 'monotone-diameter <= facets - d'
  shadows check *.ext --measures monotone-diameter --json --out results/mine";

/// Measure your own polytopes and judge the claims on them
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Check {
    /// Polytope or LP files; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    study: StudyArgs,
    #[command(flatten)]
    read: ReadArgs,
}

impl Check {
    pub fn run(self, common: &Common) -> Result<Status> {
        let dir = self.study.out.as_deref();
        ensure!(
            self.study.shard.is_none() || dir.is_some(),
            "--shard needs --out, a folder of its own for each shard"
        );
        let mut experiment = Experiment::default();
        self.study.apply_to(&mut experiment);
        let mut sources: Vec<Source> = self.files.into_iter().map(Source::new).collect();
        if dir.is_some() {
            experiment.inputs = sources.iter_mut().map(Source::fingerprint).collect();
            experiment.read_with = self.read.to_string();
        }
        let options = self.read.options();
        let subjects = sources.into_iter().flat_map(move |source| {
            let file = shown(&source.path);
            source
                .entries(&options)
                .map(move |entry| Subject::Entry { file: file.clone(), entry: Box::new(entry) })
        });
        conduct(
            &experiment,
            subjects,
            dir,
            if common.json { View::Json } else { View::Listing },
            common.quiet,
        )
    }
}
