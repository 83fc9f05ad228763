//! The harness, as a program uses it.

mod census;
mod runs;
mod showcase;
