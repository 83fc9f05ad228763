//! The `shadows` command: it tests the bounds of A. Black's *Small Shadows of Lattice Polytopes*.
//!
//! Data flows one way: a family or a file gives a polytope, `study` measures it and judges the
//! claims, and `results` stores the records and draws the tables from them.

mod args;
mod baseline;
mod census;
mod claim;
mod commands;
mod exact;
mod experiment;
mod hunt;
mod input;
mod output;
mod picture;
mod record;
mod records;
mod report;
mod results;
mod run;
mod study;

use std::process::ExitCode;

use clap::Parser;

/// How a command ended. The worse of two is the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    /// Nothing was violated.
    Fine,
    /// Some input was bad.
    BadInput,
    /// A claim was violated, a result changed, or a certificate was rejected.
    Violated,
}

fn main() -> ExitCode {
    let status = commands::Cli::parse().run().unwrap_or_else(|error| {
        if error.is::<output::ClosedPipe>() {
            return Status::Fine;
        }
        output::error(format_args!("{error:#}"));
        Status::BadInput
    });
    ExitCode::from(match status {
        Status::Fine => 0,
        Status::Violated => 1,
        Status::BadInput => 2,
    })
}
