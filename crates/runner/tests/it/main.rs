//! The `shadows` binary, run as a user runs it.

mod check;
mod support;
mod verify;
