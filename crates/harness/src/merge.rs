//! Joining shards.

use std::path::{Path, PathBuf};

use crate::census::{self, CensusResults};
use crate::error::{Result, bail};
use crate::experiment::Command;
use crate::folder::open_shards;
use crate::results::Summary;
use crate::sink::Sink;
use crate::sweep;

/// What the joined shards come to.
#[derive(Debug)]
pub enum Merged {
    /// They were of a sweep or a check.
    Sweep(Summary),
    /// They were of a census.
    Census(Box<CensusResults>),
}

/// Joins the folders of all shards of a run, in any order, into the folder that a single run would write.
///
/// Work that does not fit together, or that an older release did only in part, is done again, with a notice.
pub fn merge(dirs: &[PathBuf], out: &Path, sink: &dyn Sink) -> Result<Merged> {
    let (experiment, shards) = open_shards(dirs)?;
    Ok(match experiment.command {
        Command::Sweep => Merged::Sweep(sweep::merge(&experiment, shards, out, sink)?),
        Command::Census => Merged::Census(census::merge(&experiment, shards, out, sink)?.into()),
        Command::Hunt => bail!(Request, "a hunt has no shards"),
    })
}
