//! The `shadows` binary, run as a user runs it.

mod census;
mod check;
mod claims;
mod cluster;
mod convert;
mod examples;
mod further;
mod hunt;
mod memory;
mod path;
mod proofs;
mod rational;
mod regress;
mod released;
mod report;
mod report_census;
mod solve;
mod support;
mod sweep;
mod terminal;
mod verify;
