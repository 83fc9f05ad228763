//! The `shadows` command: it tests the bounds of A. Black's *Small Shadows of Lattice Polytopes*.
//!
//! This crate has the arguments, the terminal output and the exit statuses. `shadows_harness` does the work.
//! It is a library so that the Python package can install the same command.

mod args;
mod commands;
mod display;
mod layout;
mod output;
mod progress;
mod status;
mod terminal;

use std::ffi::OsString;

use clap::Parser;

use crate::commands::Cli;

/// Runs a command line, which starts with the program's name, and gives its exit status.
///
/// It sets the threads and the memory limit of the whole process, and ends it after `--help`.
pub fn run(args: impl IntoIterator<Item = OsString>) -> u8 {
    // clap does not fit its errors to the terminal.
    let usage = |error: clap::Error| match error.to_string().strip_prefix("error: ") {
        Some(text) => anyhow::anyhow!("{text}"),
        None => error.exit(),
    };
    let status = Cli::try_parse_from(args).map_err(usage).and_then(Cli::run);
    status.unwrap_or_else(terminal::failure).into()
}
