//! The course of a sweep, check, census or merge: its places in parallel, and their findings in order.

use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::error::Result;
use crate::experiment::Experiment;
use crate::folder::Folder;
use crate::sink::{Event, Sink};
use crate::study::{PartStore, Watcher};
use crate::text::counted;
use crate::workers::in_order;

/// A run that falls into numbered places, each with a finding that is journalled.
pub trait Job: Sync {
    /// What a place stands for, such as `polytope`.
    const UNIT: &str;
    type Place: Send;
    type Finding: Serialize + DeserializeOwned + Send;
    /// What the findings add up to.
    type Sum;

    /// The finding at a place, if any of it falls to this shard. An error ends the run.
    fn work(&self, place: Self::Place, desk: &mut Desk) -> Result<Option<Self::Finding>>;

    /// Adds the next finding, which is new or comes from the journal.
    fn enter(&self, sum: &mut Self::Sum, finding: Self::Finding) -> Result<()>;

    /// Writes the files of the finished run, or of the finished shard.
    fn write(&self, sum: &Self::Sum, folder: &Folder<Self::Finding>) -> Result<()>;
}

/// What the work on one place has at hand.
pub struct Desk<'a> {
    /// The number of the place, from 0.
    pub index: usize,
    pub watcher: Watcher<'a>,
    /// The sink gets these when the place's turn comes.
    pub notices: Vec<String>,
}

/// Does or resumes `job`, and stores it in `dir` if there is one.
pub fn conduct<J: Job>(
    job: &J,
    experiment: &Experiment,
    places: impl Iterator<Item = J::Place> + Send,
    mut sum: J::Sum,
    dir: Option<&Path>,
    sink: &dyn Sink,
) -> Result<J::Sum> {
    let mut folder = dir.map(|dir| Folder::open(dir, experiment, sink)).transpose()?;
    experiment.study.caution(sink);
    let total = places.size_hint().1.map(|total| total as u64);
    sink.event(Event::Began { unit: J::UNIT, total });

    let replay = |folder: &mut Folder<_>| folder.replay(|finding| job.enter(&mut sum, finding));
    let mut next = folder.as_mut().map_or(Ok(0), replay)?;
    let parts = folder.as_ref().map(|folder| folder.parts(next)).transpose()?;
    match (counted(next, J::UNIT), parts.as_ref().map_or(0, |parts| parts.count())) {
        (_, 0) if next == 0 => {}
        (done, 0) => sink.notice(format_args!("resuming after {done}")),
        (done, parts) => sink.notice(format_args!(
            "resuming after {done} and {} of searches",
            counted(parts, "part")
        )),
    }
    sink.event(Event::Advanced(next as u64));

    let work = |(index, place)| {
        let parts = parts.as_ref().map(|parts| (parts as &dyn PartStore, index));
        let mut desk =
            Desk { index, watcher: Watcher { sink, name: None, parts }, notices: Vec::new() };
        (index, sink.go_on().and_then(|()| job.work(place, &mut desk)), desk.notices)
    };
    in_order(places.enumerate().skip(next), work, |(index, finding, notices)| {
        notices.iter().for_each(|notice| sink.notice(notice));
        if let Some(finding) = finding? {
            folder.as_mut().map_or(Ok(()), |folder| folder.record(index, &finding))?;
            job.enter(&mut sum, finding)?;
        }
        next = index + 1;
        sink.event(Event::Advanced(next as u64));
        sink.go_on()
    })
    .map_err(|error| dir.into_iter().fold(error, |error, dir| error.store_evidence(dir)))?;

    drop(parts);
    if let Some(folder) = folder {
        job.write(&sum, &folder)?;
        folder.close(next)?;
    }
    Ok(sum)
}
