//! The `shadows` command: it tests the bounds of A. Black's *Small Shadows of Lattice Polytopes*.
//!
//! This crate has the arguments, the terminal output and the exit statuses. `shadows_harness` does the work.

mod args;
mod commands;
mod display;
mod output;
mod status;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    commands::Cli::parse().run().unwrap_or_else(terminal::failure).into()
}
