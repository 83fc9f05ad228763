//! A finished folder, read back.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};

use shadows_monotone_path::Measure;

use super::summary::Summary;
use super::witnesses;
use crate::error::ErrorKind::Damaged;
use crate::error::{At, OrFail, Result, ensure};
use crate::experiment::{Command, Experiment};
use crate::folder::names::{EXPERIMENT, PROFILES, SHARD};
use crate::profile::{Profile, SCHEMA};
use crate::settings::Witnesses;

/// The folder of a finished sweep, check or merge.
#[derive(Debug)]
#[non_exhaustive]
pub struct Results {
    /// Where it is.
    pub dir: PathBuf,
    /// What was run.
    pub experiment: Experiment,
    /// What its profiles come to. It counts no failed inputs: those are in [`FAILURES`](crate::FAILURES).
    pub summary: Summary,
}

impl Results {
    /// Reads `dir`, and checks that its profiles are those of its experiment.
    pub fn open(dir: &Path) -> Result<Self> {
        let advice = "`merge` joins the shards and draws the report";
        ensure!(!dir.join(SHARD).exists(), Request, "{} holds one shard; {advice}", dir.display());
        let profiles = profiles(dir)?;
        let experiment = Experiment::read(&dir.join(EXPERIMENT))?;
        experiment.require(Command::Sweep).at(dir.display())?;
        let mut summary = Summary::new(experiment.study.all_claims()?);
        for (profile, line) in profiles.zip(1..) {
            summary
                .add(profile?)
                .at(format_args!("{}, line {line}", dir.join(PROFILES).display()))?;
        }
        Ok(Self { dir: dir.into(), experiment, summary })
    }

    /// Its profiles, one at a time.
    pub fn profiles(&self) -> Result<impl Iterator<Item = Result<Profile>>> {
        profiles(&self.dir)
    }

    /// The certificate of a measure from the folder, with `/` between the names, if the folder keeps it.
    pub fn certificate(&self, profile: &Profile, measure: Measure) -> Option<String> {
        let is_kept = self.summary.keeps(self.experiment.witnesses, profile, measure);
        let path = is_kept.then(|| witnesses::stored_path(&self.dir, &profile.id, measure))?;
        // An older folder with only the tightest cases lacks those of the showcases.
        let keeps_all = self.experiment.witnesses == Witnesses::All;
        (keeps_all || self.dir.join(&path).is_file()).then_some(path)
    }
}

fn profiles(dir: &Path) -> Result<impl Iterator<Item = Result<Profile>> + use<>> {
    let path = dir.join(PROFILES);
    let unfinished =
        format_args!("{} is no finished results folder: cannot open {PROFILES}", dir.display());
    let lines = BufReader::new(File::open(&path).or_fail(Damaged, unfinished)?).lines();
    Ok(lines.zip(1..).map(move |(line, number)| {
        let place = format_args!("{}, line {number}", path.display());
        let profile: Profile =
            serde_json::from_str(&line.or_fail(Damaged, place)?).or_fail(Damaged, place)?;
        let Profile { schema, .. } = profile;
        ensure!(
            schema == SCHEMA,
            Damaged,
            "{place}: it has schema {schema}, and this program reads schema {SCHEMA}"
        );
        Ok(profile)
    }))
}
