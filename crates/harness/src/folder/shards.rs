//! The finished shards of one experiment, checked for gaps and strangers.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use shadows_monotone_path::Shard;

use super::names::{EXPERIMENT, SHARD};
use super::sealed::Sealed;
use crate::error::ErrorKind::{Damaged, Request};
use crate::error::{OrFail, Result, ensure};
use crate::experiment::Experiment;

/// Puts shards in order, or names those that are foreign, repeated or missing.
///
/// Each comes as its folder, its share, and a text that is the same for all shards of one experiment.
fn complete_set(shards: &[(&Path, Shard, String)]) -> Result<Vec<usize>> {
    let kind = |i: usize| (&shards[i].2, shards[i].1.count());
    let sizes = (0..shards.len()).counts_by(kind);
    let model = (0..shards.len())
        .rev()
        .max_by_key(|&i| sizes[&kind(i)])
        .or_fail(Request, "there are no shards")?;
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
    ensure!(faults.is_empty(), Damaged, "cannot merge: {}", faults.join("; "));
    Ok(own.into_iter().sorted_by_key(|&i| shards[i].1.index()).collect())
}

/// The experiment that the shards in `dirs` belong to, and the shards in order.
pub fn open_shards(dirs: &[PathBuf]) -> Result<(Experiment, Vec<Sealed>)> {
    let stated: Vec<_> = dirs.iter().map(|dir| statement(dir)).try_collect()?;
    let kinds =
        dirs.iter().zip(&stated).map(|(dir, it)| (&**dir, it.share(), it.whole().to_toml()));
    let order = complete_set(&kinds.collect_vec())?;
    let (files, faults): (Vec<_>, Vec<_>) =
        order.iter().map(|&i| findings(&dirs[i], &stated[i])).partition_result();
    ensure!(faults.is_empty(), Damaged, "cannot merge: {}", faults.iter().join("; "));
    let agree = files.iter().map(|file| file.total).all_equal();
    ensure!(agree, Damaged, "cannot merge: the shards disagree on the number of polytopes");
    Ok((stated[0].whole(), files))
}

/// Whether `dir` holds a shard that has run to its end, and whose file is sound.
pub fn is_finished_shard(dir: &Path) -> bool {
    statement(dir).and_then(|experiment| findings(dir, &experiment)).is_ok()
}

fn statement(dir: &Path) -> Result<Experiment> {
    let no_shard = format_args!("{} is not the folder of a shard", dir.display());
    let experiment = Experiment::read(&dir.join(EXPERIMENT)).or_fail(Damaged, no_shard)?;
    experiment.shard.map(|_| experiment).or_fail(Damaged, no_shard)
}

fn findings(dir: &Path, experiment: &Experiment) -> Result<Sealed> {
    let (path, shard) = (dir.join(SHARD), experiment.share());
    let name = format!("shard {}/{} in {}", shard.index(), shard.count(), dir.display());
    ensure!(path.exists(), Damaged, "{name} is missing its {SHARD}: run it to the end");
    Sealed::open(&path, experiment, "the shard is damaged; run it again")
}
