//! `merge`.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use clap::Args;

use crate::Status;
use crate::args::Common;
use crate::census;
use crate::experiment::Experiment;
use crate::record::stored_polytope;
use crate::results::journal::Finding;
use crate::results::shards::{self, ShardFile};
use crate::run::{Ledger, View};
use crate::study::Study;

const EXAMPLE: &str = "\
Example:
  shadows sweep --d 4 --k 3 --shard 1/2 --out a
  shadows sweep --d 4 --k 3 --shard 2/2 --out b
  shadows merge a b --out results/sweep-d4-k3";

/// Join the shards of an experiment or a census into the folder that a single run would write
#[derive(Args)]
#[command(after_help = EXAMPLE)]
pub struct Merge {
    /// The folders of all shards, in any order
    #[arg(value_name = "DIR", required = true)]
    shards: Vec<PathBuf>,
    /// The results folder
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

impl Merge {
    pub fn run(self, common: &Common) -> Result<Status> {
        if census::are_shards(&self.shards)? {
            return census::merge(&self.shards, &self.out, common);
        }
        let (experiment, mut shards) = shards::open::<Experiment>(&self.shards)?;
        let study = Study::new(&experiment)?;
        let mut ledger = Ledger::open(
            &experiment,
            Some(&self.out),
            if common.json { View::Json } else { View::Summary },
        )?;
        let total = shards[0].total;
        for index in 0..total {
            let finding = joined(&study, &mut shards, index)?;
            if index >= ledger.next {
                ledger.accept(index, finding)?;
            }
        }
        ledger.close(total)
    }
}

/// The finding on polytope number `index`: its owner's, or what all shards found on their cones.
fn joined(study: &Study, shards: &mut [ShardFile], index: usize) -> Result<Finding> {
    let owner = index % shards.len();
    let finding = shards[owner].take(index)?;
    let Finding::Split { name, family, points, explorations } = finding else { return Ok(finding) };
    let mut all = vec![explorations];
    for other in (0..shards.len()).filter(|&other| other != owner) {
        let Finding::Split { explorations, .. } = shards[other].take(index)? else {
            bail!("the shards disagree on {name}")
        };
        all.push(explorations);
    }
    let polytope = stored_polytope(&points).context(name.clone())?;
    Ok(Finding::of(&name, study.conclude(&name, &family, &polytope, all)))
}
