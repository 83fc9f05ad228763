//! An experiment: everything that the results of a sweep, check, census or hunt depend on.

mod catalogue;
mod read;
mod statement;
mod write;

pub use self::statement::{Command, Experiment, InputFile};
