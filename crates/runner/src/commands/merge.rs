//! `merge`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use shadows_harness::{Merged, is_finished_shard, merge};

use crate::args::Common;
use crate::output;
use crate::status::Status;
use crate::terminal::Terminal;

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
    #[arg(long, value_name = "DIR", required_unless_present = "list_finished")]
    out: Option<PathBuf>,
    /// Merge nothing, and print those of the folders whose shard is finished and undamaged
    #[arg(long, conflicts_with = "out")]
    list_finished: bool,
    /// Also write proofs of the upper bounds, for `verify`
    #[arg(long, requires = "out")]
    prove: bool,
}

impl Merge {
    pub fn run(self, common: &Common) -> Result<Status> {
        let Some(out) = &self.out else {
            let mut finished = self.shards.iter().filter(|dir| is_finished_shard(dir));
            return finished
                .try_for_each(|dir| output::line(output::shown(dir)))
                .map(|()| Status::Fine);
        };
        let terminal = Terminal::for_sweep(common);
        match merge(&self.shards, out, &terminal) {
            Ok(Merged::Census(census)) => {
                drop(terminal);
                super::census::show(&census, out, self.prove, common)
            }
            Ok(Merged::Sweep(summary)) => {
                let status = terminal.close(Ok(summary), Some(out), None)?;
                super::verify::prove(self.prove.then_some(out), status, common)
            }
            Err(error) => terminal.close(Err(error), Some(out), None),
        }
    }
}
