//! The command line. Each command has a file with its arguments and its `run`.

mod census;
mod check;
mod completions;
mod convert;
mod count;
mod generate;
mod hunt;
mod merge;
mod path;
mod records;
mod regress;
mod report;
mod solve;
mod sweep;
mod verify;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};
use shadows_harness::input::Memory;

use crate::args::Common;
use crate::status::Status;

/// Tests the bounds of A. Black's "Small Shadows of Lattice Polytopes" on real polytopes, exactly.
#[derive(Parser)]
#[command(name = "shadows", version, max_term_width = 110, after_help = AFTER_HELP)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

const AFTER_HELP: &str = "\
Example:
  shadows sweep --k 3 --d 5

Exit status: 0 if nothing is violated, 1 if a claim is violated, 2 for bad input or usage, \
and 3 if an internal check fails.";

#[derive(Subcommand)]
enum Command {
    Sweep(sweep::Sweep),
    Check(check::Check),
    Generate(generate::Generate),
    Convert(convert::Convert),
    Path(path::Path),
    Count(count::Count),
    Verify(verify::Verify),
    Solve(solve::Solve),
    Merge(merge::Merge),
    Report(report::Report),
    Regress(regress::Regress),
    Hunt(hunt::Hunt),
    Census(census::Census),
    Records(records::Records),
    Completions(completions::Completions),
}

impl Cli {
    pub fn run(self) -> Result<Status> {
        let common = &self.common;
        common.start_threads()?;
        Memory::set_limit(common.memory);
        match self.command {
            Command::Sweep(command) => command.run(common),
            Command::Check(command) => command.run(common),
            Command::Generate(command) => command.run(common),
            Command::Convert(command) => command.run(common),
            Command::Path(command) => command.run(common),
            Command::Count(command) => command.run(common),
            Command::Verify(command) => command.run(common),
            Command::Solve(command) => command.run(common),
            Command::Merge(command) => command.run(common),
            Command::Report(command) => command.run(common),
            Command::Regress(command) => command.run(common),
            Command::Hunt(command) => command.run(common),
            Command::Census(command) => command.run(common),
            Command::Records(command) => command.run(common),
            Command::Completions(command) => command.run(Self::command()),
        }
    }
}
