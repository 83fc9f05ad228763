//! The `shadows` binary, run as a user runs it.

mod check;
mod solve;
mod support;
mod verify;
