//! A census: every polytope of a box is studied, and only counts are kept.

mod classes;
mod counts;
mod files;
mod read;
mod tables;

use std::path::{Path, PathBuf};

use shadows_extremal::Code;
use shadows_monotone_path::{Choices, Shard};

use self::classes::Classes;
pub use self::classes::id as census_id;
pub use self::counts::{CensusCounts, Lengths};
pub use self::read::CensusFolder;
use crate::claim::Claim;
use crate::error::{Result, ensure};
use crate::experiment::{Command, Experiment};
use crate::folder::{Folder, Sealed};
use crate::job::{Desk, Job, conduct};
use crate::results::witnesses;
use crate::settings::Measures;
use crate::sink::{Event, Sink};
use crate::tally::Tally;

/// What a census, or a shard of it, comes to.
#[derive(Debug)]
#[non_exhaustive]
pub struct CensusResults {
    /// The dimension.
    pub d: usize,
    /// The width of the box.
    pub k: u64,
    /// The share that was done, if not all.
    pub shard: Option<Shard>,
    /// The measures that were taken.
    pub measures: Measures,
    /// The choices of the rules that have some.
    pub choices: Choices,
    /// The counts.
    pub counts: CensusCounts,
    claims: Vec<(Claim, Option<PathBuf>)>,
}

impl CensusResults {
    /// Each claim with its tally, and the certificate of its smallest counterexample if that is stored.
    pub fn claims(&self) -> impl Iterator<Item = (&Claim, &Tally<Code>, Option<&Path>)> {
        let claims = self.claims.iter().zip(&self.counts.claims);
        claims.map(|((claim, certificate), tally)| (claim, tally, certificate.as_deref()))
    }
}

/// Judges the claims on every full-dimensional lattice polytope in the box of `experiment`.
///
/// With a `dir`, the results are stored there, and the same call resumes a stopped run.
pub fn census(
    experiment: &Experiment,
    dir: Option<&Path>,
    sink: &dyn Sink,
) -> Result<CensusResults> {
    run(experiment, Classes::new(experiment, sink)?, |_| Ok(None), dir, sink)
}

pub(crate) fn merge(
    experiment: &Experiment,
    mut shards: Vec<Sealed>,
    dir: &Path,
    sink: &dyn Sink,
) -> Result<CensusResults> {
    let (classes, count) = (Classes::new(experiment, sink)?, shards.len());
    let agree = shards[0].total == classes.census.part_count();
    ensure!(agree, Damaged, "cannot merge: the shards cut the census into other parts");
    if !shards.iter().all(|shard| shard.is_current) {
        sink.notice("some shards cover only one image of each class; their parts are done again");
    }
    let stored = |part| {
        let shard: &mut Sealed = &mut shards[part % count];
        shard.is_current.then(|| shard.take(part)).transpose()
    };
    run(experiment, classes, stored, Some(dir), sink)
}

/// `stored` gives the counts of a part, where they are known.
fn run(
    experiment: &Experiment,
    classes: Classes,
    stored: impl FnMut(usize) -> Result<Option<CensusCounts>> + Send,
    dir: Option<&Path>,
    sink: &dyn Sink,
) -> Result<CensusResults> {
    let (job, (d, k)) =
        (Census { classes, experiment, sink }, experiment.only_box(Command::Census)?);
    let parts = (0..job.classes.census.part_count()).map(stored);
    let counts = conduct(&job, experiment, parts, CensusCounts::default(), dir, sink)?;
    let with_certificate = |(claim, tally): (&Claim, &Tally<Code>)| {
        let smallest =
            tally.counterexamples.first().filter(|_| claim.measure.certified().is_some());
        let path = smallest.map(|&code| witnesses::path(&job.classes.id(code), claim.measure));
        (claim.clone(), dir.zip(path).map(|(dir, path)| dir.join(path)))
    };
    let claims =
        job.classes.examiner.claims.iter().zip(&counts.claims).map(with_certificate).collect();
    let measures = job.classes.examiner.measures;
    Ok(CensusResults {
        d,
        k,
        shard: experiment.shard,
        measures,
        choices: experiment.study.choices,
        counts,
        claims,
    })
}

struct Census<'a> {
    classes: Classes<'a>,
    experiment: &'a Experiment,
    sink: &'a dyn Sink,
}

impl Job for Census<'_> {
    const UNIT: &'static str = "part";
    type Place = Result<Option<CensusCounts>>;
    type Finding = CensusCounts;
    type Sum = CensusCounts;

    fn work(&self, stored: Self::Place, desk: &mut Desk) -> Result<Option<CensusCounts>> {
        match stored? {
            // Inside the pool, the many tiny searches are spared a hand-over between threads.
            None if self.experiment.share().owns(desk.index) => {
                rayon::scope(|_| self.classes.count(desk.index).map(Some))
            }
            stored => Ok(stored),
        }
    }

    fn enter(&self, sum: &mut CensusCounts, counts: CensusCounts) -> Result<()> {
        sum.absorb(counts);
        self.sink.event(Event::Counted(sum.total));
        Ok(())
    }

    fn write(&self, sum: &CensusCounts, folder: &Folder<CensusCounts>) -> Result<()> {
        let (dir, is_shard) = (&folder.dir, self.experiment.shard.is_some());
        files::write(&self.classes, sum, dir, is_shard)?;
        if is_shard {
            return Ok(());
        }
        files::seal(self.experiment, sum, dir)?;
        self.sink.complete(dir)
    }
}
