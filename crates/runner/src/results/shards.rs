//! The finished shards of one experiment, checked for gaps and strangers.

use std::fs::File;
use std::io::{BufReader, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use itertools::Itertools;
use serde::de::DeserializeOwned;
use shadows_monotone_path::Shard;

use super::journal::{self, Finding, Header, Line};
use super::{EXPERIMENT, SHARD};
use crate::experiment::Experiment;

/// The statement of a run that can be done in shards.
pub trait Sharded: Sized {
    /// What its journal holds for each place.
    type Finding: DeserializeOwned;

    fn read(path: &Path) -> Result<Self>;
    fn to_toml(&self) -> String;
    fn shard(&self) -> Option<Shard>;
    /// The run that this one is a shard of.
    fn whole(&self) -> Self;
}

impl Sharded for Experiment {
    type Finding = Finding;

    fn read(path: &Path) -> Result<Self> {
        Self::read(path)
    }

    fn to_toml(&self) -> String {
        self.to_toml()
    }

    fn shard(&self) -> Option<Shard> {
        self.shard
    }

    fn whole(&self) -> Self {
        Self { shard: None, ..self.clone() }
    }
}

/// Puts shards in order, or names those that are foreign, repeated or missing.
///
/// Each comes as its folder, its share, and a text that is the same for all shards of one experiment.
fn complete_set(shards: &[(&Path, Shard, String)]) -> Result<Vec<usize>> {
    let kind = |i: usize| (&shards[i].2, shards[i].1.count());
    let sizes = (0..shards.len()).counts_by(kind);
    let model =
        (0..shards.len()).rev().max_by_key(|&i| sizes[&kind(i)]).context("there are no shards")?;
    let (own, foreign): (Vec<usize>, Vec<usize>) =
        (0..shards.len()).partition(|&i| kind(i) == kind(model));
    let names = |places: &[usize]| places.iter().map(|&i| shards[i].0.display()).join(", ");
    let count = shards[model].1.count();

    let mut faults = Vec::new();
    if !foreign.is_empty() {
        faults.push(format!(
            "foreign shards, of another experiment or split than {}: {}",
            names(&[model]),
            names(&foreign)
        ));
    }
    let by_index = own.iter().copied().into_group_map_by(|&i| shards[i].1.index());
    for (index, places) in by_index.iter().filter(|(_, places)| places.len() > 1).sorted() {
        faults.push(format!("shard {index}/{count} is repeated: {}", names(places)));
    }
    let missing = (1..=count)
        .filter(|index| !by_index.contains_key(index))
        .take(100)
        .map(|index| format!("{index}/{count}"))
        .collect_vec();
    match count - by_index.len() {
        0 => {}
        1 => faults.push(format!("shard {} is missing", missing[0])),
        many => faults.push(format!(
            "{many} shards are missing: {}{}",
            missing.join(", "),
            if many > missing.len() { ", …" } else { "" }
        )),
    }
    ensure!(faults.is_empty(), "cannot merge: {}", faults.join("; "));
    Ok(own.into_iter().sorted_by_key(|&i| shards[i].1.index()).collect())
}

/// A finished shard, read one finding at a time. It keeps no file open, since there may be thousands.
pub struct ShardFile {
    path: PathBuf,
    offset: u64,
    /// The number of polytopes in the whole experiment.
    pub total: usize,
}

/// The experiment that the shards in `dirs` belong to, and the shards in order.
pub fn open<E: Sharded>(dirs: &[PathBuf]) -> Result<(E, Vec<ShardFile>)> {
    let mut experiments = Vec::new();
    let mut shards = Vec::new();
    for dir in dirs {
        let not_a_shard = || format!("{} is not the folder of a shard", dir.display());
        let experiment = E::read(&dir.join(EXPERIMENT)).with_context(not_a_shard)?;
        let shard = experiment.shard().with_context(not_a_shard)?;
        shards.push((dir.as_path(), shard, experiment.whole().to_toml()));
        experiments.push(experiment);
    }
    let order = complete_set(&shards)?;
    let (files, faults): (Vec<_>, Vec<_>) = order
        .iter()
        .map(|&i| ShardFile::open(&dirs[i], shards[i].1, &experiments[i]))
        .partition_result();
    ensure!(
        faults.is_empty(),
        "cannot merge: {}",
        faults.iter().map(|fault| format!("{fault:#}")).join("; ")
    );
    ensure!(
        files.iter().map(|file| file.total).all_equal(),
        "cannot merge: the shards disagree on the number of polytopes"
    );
    Ok((experiments[0].whole(), files))
}

impl ShardFile {
    fn open<E: Sharded>(dir: &Path, shard: Shard, experiment: &E) -> Result<Self> {
        let path = dir.join(SHARD);
        let name = format!("shard {}/{} in {}", shard.index(), shard.count(), dir.display());
        let file = File::open(&path)
            .with_context(|| format!("{name} is missing its {SHARD}: run it to the end"))?;
        let mut lines = journal::lines::<E::Finding>(BufReader::new(file));
        let expected = Header::new(&experiment.to_toml());
        let offset = match lines.next() {
            Some((Line::Header(header), end)) if header == expected => end,
            Some((Line::Header(header), _)) if header.program != expected.program => {
                bail!(
                    "{name} is foreign: version {} wrote it, and this is version {}",
                    header.program,
                    expected.program
                )
            }
            _ => bail!("{name} is foreign: its {SHARD} does not belong to its {EXPERIMENT}"),
        };
        match lines.zip(2..).last() {
            Some(((Line::End(total), _), _)) => Ok(Self { path, offset, total }),
            last => bail!(
                "{}, line {}: the shard is damaged; run it again",
                path.display(),
                last.map_or(2, |(_, line)| line + 1)
            ),
        }
    }

    /// The next finding, which must be that of polytope number `index`.
    pub fn take<F: DeserializeOwned>(&mut self, index: usize) -> Result<F> {
        let file = File::open(&self.path)
            .and_then(|mut file| file.seek(SeekFrom::Start(self.offset)).map(|_| file));
        let file = file.with_context(|| format!("cannot read {}", self.path.display()))?;
        match journal::lines(BufReader::new(file)).next() {
            Some((Line::Polytope(found, finding), length)) if found == index => {
                self.offset += length;
                Ok(finding)
            }
            _ => bail!("{} lacks polytope {}; run the shard again", self.path.display(), index + 1),
        }
    }
}
