//! Sweeps and checks: runs that keep a profile of every polytope.

mod finding;
mod subject;

use std::path::{Path, PathBuf};

use itertools::Itertools;
use shadows_formats::ReadOptions;
use shadows_monotone_path::Shard;

use self::finding::Finding;
pub use self::subject::Named;
use self::subject::{Sharing, Subject};
use crate::disk;
use crate::error::{Error, ErrorKind, Result, ensure};
use crate::experiment::{Command, Experiment, InputFile};
use crate::folder::{Folder, Sealed};
use crate::input::{self, Source};
use crate::job::{Desk, Job, conduct};
use crate::results::witnesses::{self, Ids};
use crate::results::{FAILURES, Summary, Tables};
use crate::sink::{Event, Sink};
use crate::study::Examiner;

/// With no more polytopes than this, or than there are shards, the huge ones are split by cones.
const FEW_POLYTOPES: usize = 100;

/// Generates the polytopes of `experiment`, measures them and judges the claims.
///
/// Each profile goes to `sink`. With a `dir`, the results are stored there, and the same call resumes a stopped run.
pub fn sweep(experiment: &Experiment, dir: Option<&Path>, sink: &dyn Sink) -> Result<Summary> {
    run(experiment, experiment.recipes()?.into_iter().map(Subject::Recipe), dir, sink)
}

/// As [`sweep`], for the polytopes in `files`. The path `-` is standard input.
pub fn check_files(
    experiment: &Experiment,
    files: &[PathBuf],
    options: &ReadOptions,
    dir: Option<&Path>,
    sink: &dyn Sink,
) -> Result<Summary> {
    experiment.require(Command::Sweep)?;
    let mut sources = files.iter().map(|path| Source::new(path)).collect_vec();
    let mut experiment = Experiment { read_with: input::flags(options), ..experiment.clone() };
    if dir.is_some() {
        let tie = |source: &mut Source| InputFile {
            name: source.path.file_name().unwrap_or_default().to_string_lossy().into(),
            sha256: source.fingerprint(),
        };
        experiment.inputs = sources.iter_mut().map(tie).collect();
    }
    let subjects = sources.into_iter().flat_map(|source| {
        let file = input::shown(&source.path);
        let subject = move |entry| Subject::Entry { file: file.clone(), entry: Box::new(entry) };
        source.entries(options, experiment.study.budget).map(subject)
    });
    run(&experiment, subjects, dir, sink)
}

/// As [`sweep`], for polytopes in memory. Equal names are told apart as they are in a folder.
pub fn check_polytopes(
    experiment: &Experiment,
    polytopes: Vec<Named>,
    dir: Option<&Path>,
    sink: &dyn Sink,
) -> Result<Summary> {
    experiment.require(Command::Sweep)?;
    let mut experiment = experiment.clone();
    if dir.is_some() {
        let tie = |Named { name, polytope, .. }: &Named| {
            let rows =
                (0..polytope.vertex_count()).map(|v| polytope.point(v).iter().join(",") + "\n");
            InputFile { name: name.clone(), sha256: disk::sha256(rows.collect::<String>()) }
        };
        experiment.inputs = polytopes.iter().map(tie).collect();
    }
    run(&experiment, polytopes.into_iter().map(Subject::Built), dir, sink)
}

pub(crate) fn merge(
    experiment: &Experiment,
    mut shards: Vec<Sealed>,
    dir: &Path,
    sink: &dyn Sink,
) -> Result<Summary> {
    let subjects = (0..shards[0].total).map(|place| Subject::sharded(&mut shards, place));
    run(experiment, subjects, Some(dir), sink)
}

fn run(
    experiment: &Experiment,
    subjects: impl Iterator<Item = Subject> + Send,
    dir: Option<&Path>,
    sink: &dyn Sink,
) -> Result<Summary> {
    let has_place = experiment.shard.is_none() || dir.is_some();
    ensure!(has_place, Request, "--shard needs --out, a folder of its own for each shard");
    let (examiner, shard) = (Examiner::new(&experiment.study)?, experiment.share());
    // Reading a little ahead tells a lone polytope from many, and few from many.
    let few = if shard == Shard::WHOLE { 1 } else { FEW_POLYTOPES.max(shard.count()) };
    let mut rest = subjects.fuse();
    let first = rest.by_ref().take(few.saturating_add(1)).collect_vec();
    let sharing = Sharing { shard, by_cones: shard != Shard::WHOLE && first.len() <= few };
    // Where nothing keeps the profiles, their ids need not differ, and memory stays flat.
    let has_ids = dir.is_some() || matches!(first.first(), Some(Subject::Built(_)));
    let sum = (Summary::new(examiner.claims.clone()), Ids::default());
    let job = Sweep { experiment, examiner, sharing, has_ids, dir, sink };
    Ok(conduct(&job, experiment, first.into_iter().chain(rest), sum, dir, sink)?.0)
}

struct Sweep<'a> {
    experiment: &'a Experiment,
    examiner: Examiner,
    sharing: Sharing,
    has_ids: bool,
    dir: Option<&'a Path>,
    sink: &'a dyn Sink,
}

impl Job for Sweep<'_> {
    const UNIT: &'static str = "polytope";
    type Place = Subject;
    type Finding = Finding;
    type Sum = (Summary, Ids);

    fn work(&self, subject: Subject, desk: &mut Desk) -> Result<Option<Finding>> {
        subject.study(&self.examiner, self.sharing, desk)
    }

    fn enter(&self, (summary, ids): &mut Self::Sum, finding: Finding) -> Result<()> {
        let error = match finding {
            Finding::Done(mut profile) => {
                if self.has_ids {
                    ids.assign(&mut profile);
                }
                self.sink.event(Event::Checked(&profile));
                return summary.add(*profile);
            }
            Finding::Split(_) => return Ok(()),
            Finding::Failed(message) => Error::new(ErrorKind::Input, message),
            Finding::Contradicted { message, evidence } => {
                summary.failed_checks += 1;
                let mut error = Error::new(ErrorKind::Internal, message);
                error.evidence = evidence;
                self.dir.into_iter().fold(error, Error::store_evidence)
            }
        };
        summary.failures += 1;
        self.sink.event(Event::Failed(&error));
        Ok(())
    }

    fn write(&self, (summary, _): &Self::Sum, folder: &Folder<Finding>) -> Result<()> {
        if self.experiment.shard.is_some() {
            return Ok(());
        }
        let dir = &folder.dir;
        let (mut tables, mut ids, mut failures) =
            (Tables::create(dir, &self.experiment.study)?, Ids::default(), String::new());
        let certificates = folder.findings()?.map(|found| {
            let mut profile = match found?.1 {
                Finding::Done(profile) => profile,
                Finding::Failed(message) | Finding::Contradicted { message, .. } => {
                    failures += &(message + "\n");
                    return Ok(Vec::new());
                }
                Finding::Split(_) => return Ok(Vec::new()),
            };
            ids.assign(&mut profile);
            tables.add(&profile)?;
            let kept = profile.measures.keys().copied();
            let kept = kept.filter(|&it| summary.keeps(self.experiment.witnesses, &profile, it));
            kept.filter_map(|measure| witnesses::file(dir, &profile, measure)).collect()
        });
        disk::commit_all(certificates.flatten_ok())?;
        tables.commit()?;
        let path = dir.join(FAILURES);
        if failures.is_empty() { disk::remove(&path) } else { disk::write(&path, failures) }?;
        self.sink.complete(dir)
    }
}
