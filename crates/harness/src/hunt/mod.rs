//! A hunt: constructions and a local search, and a verified certificate of the best that they give.

mod checkpoint;
mod find;
mod stored;
mod target;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde_json::json;
use shadows_extremal::{Goal, Hunt, Progress, Round};
use shadows_geometry::{Int, Polytope};

use self::checkpoint::Checkpoint;
pub use self::find::CertifiedFind;
use self::target::Target;
use crate::disk;
use crate::error::{Error, ErrorKind, OrFail, Result, ensure};
use crate::experiment::Experiment;
use crate::folder::Folder;
use crate::profile::SCHEMA;
use crate::results::witnesses;
use crate::settings::Budget;
use crate::sink::{Event, Sink};
use crate::text::counted;

const DEFAULT_BUDGET: Budget = Budget(1_000_000_000);

/// How far a hunt goes, and what it starts from. They are no part of its experiment, so that a
/// larger budget continues the same hunt.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct HuntOptions {
    /// The work allowed for the whole search. The default is 10⁹, or no limit if there is a `time`.
    pub budget: Option<Budget>,
    /// How long to search. The result then depends on the machine.
    pub time: Option<Duration>,
    /// Folders of certificates to start from.
    pub starts: Vec<PathBuf>,
}

impl HuntOptions {
    /// Reads a `time` such as `90`, `90s`, `10m` or `2h`.
    pub fn parse_time(text: &str) -> Result<Duration> {
        let text = text.trim();
        let units = [
            ("ms", 0.001),
            ("s", 1.0),
            ("min", 60.0),
            ("m", 60.0),
            ("h", 3600.0),
            ("d", 86400.0),
            ("", 1.0),
        ];
        let read = |&(unit, seconds): &(&str, f64)| {
            let number: f64 = text.strip_suffix(unit)?.trim().parse().ok()?;
            Duration::try_from_secs_f64(number * seconds).ok()
        };
        units
            .iter()
            .find_map(read)
            .or_fail(ErrorKind::Request, "expected a time such as 90, 90s, 10m or 2h")
    }
}

/// What a hunt comes to.
#[derive(Debug)]
#[non_exhaustive]
pub struct HuntResults {
    /// The polytope with the least slack, and then the longest path.
    pub best: CertifiedFind,
    /// The file of its certificate, if the hunt has a folder.
    pub certificate: Option<PathBuf>,
    /// The number of polytopes that the search has measured.
    pub polytopes: u64,
    /// The work that this took.
    pub work: u64,
}

/// Searches the box of `experiment` for the largest value of its one measure, or for a polytope that
/// breaks its one claim.
///
/// With a `dir`, the results are stored there, and the same call resumes a stopped run.
pub fn hunt(
    experiment: &Experiment,
    options: &HuntOptions,
    dir: Option<&Path>,
    sink: &dyn Sink,
) -> Result<HuntResults> {
    let (began, target) = (Instant::now(), Target::of(experiment)?);
    let budget =
        options.budget.unwrap_or(options.time.map_or(DEFAULT_BUDGET, |_| Budget::UNLIMITED));
    let ends = budget != Budget::UNLIMITED || options.time.is_some();
    ensure!(ends, Request, "a hunt with an unlimited budget might never end; give it a --time");
    let (built, starts) = stored::examples(&target, &options.starts, sink)?;
    // Its journal stays empty, and is the folder's lock.
    let folder = dir.map(|dir| Folder::<()>::open(dir, experiment, sink)).transpose()?;
    experiment.study.caution(sink);

    let bound = |polytope: &Polytope| {
        let bound = target.claim.as_ref()?.upper_bound(polytope).ok()??;
        i64::try_from(bound.clamp(Int::from(i32::MIN), Int::from(i32::MAX))).ok()
    };
    let goal = if target.claim.is_some() { Goal::Above(&bound) } else { Goal::Longest };
    let hunt = Hunt::new((target.d, target.k), target.measure, goal, experiment.seed, &starts)?
        .under(target.choices);

    // If a construction breaks the claim already, only the shrinking is left.
    let claimed = CertifiedFind::breaking_claim(&target, &built);
    let budget = if claimed.is_some() { 0 } else { budget.0 };
    let deadline = options.time.map(|time| move || began.elapsed() >= time);
    let progress = search(&hunt, experiment, budget, deadline, dir, sink)?;
    let found = conclude(&hunt, &target, &progress)
        .map_err(|error| dir.into_iter().fold(error, Error::store_evidence))?;
    let best = match found {
        // It has been shrunk, and so is the plainer counterexample.
        Some(found) if found.verdict.is_some_and(|it| it.is_counterexample()) => Some(found),
        found => {
            claimed.or_else(|| CertifiedFind::beating(&target, &built, found.as_ref())).or(found)
        }
    };

    let certificate = dir.map(|dir| dir.join(witnesses::path(&target.id, target.measure)));
    if let Some((best, path)) = best.as_ref().zip(certificate.as_ref()) {
        disk::write(path, best.certificate.to_json())?;
    }
    folder.map_or(Ok(()), |folder| folder.close(0))?;
    let Progress { polytopes, work, .. } = progress;
    let met = counted(polytopes, "polytope");
    let no_bound = format_args!(
        "the claim has no bound on any of the {met} that the hunt met; check its hypothesis, --d and --k"
    );
    Ok(HuntResults {
        best: best.or_fail(ErrorKind::Claim, no_bound)?,
        certificate,
        polytopes,
        work,
    })
}

/// Runs rounds until the budget is spent or `is_late` says so.
fn search(
    hunt: &Hunt,
    experiment: &Experiment,
    budget: u64,
    is_late: Option<impl Fn() -> bool + Sync>,
    dir: Option<&Path>,
    sink: &dyn Sink,
) -> Result<Progress> {
    let mut checkpoint =
        dir.map_or(Ok(Checkpoint::default()), |dir| Checkpoint::load(dir, experiment))?;
    if checkpoint.latest().rounds > 0 {
        sink.notice(format_args!(
            "resuming after {}",
            counted(checkpoint.latest().polytopes, "polytope")
        ));
    }
    sink.event(Event::Began { unit: "polytope", total: None });
    let (is_timed, is_late) =
        (is_late.is_some(), || is_late.as_ref().is_some_and(|is_late| is_late()));
    while !hunt.is_over(checkpoint.latest(), budget)
        && (checkpoint.latest().rounds == 0 || !is_late())
    {
        // Under a clock no round can be done again in the same way, so none is thrown away.
        let mut progress = if is_timed { checkpoint.latest() } else { &checkpoint.settled }.clone();
        let round = hunt.advance(&mut progress, budget, &|| is_late() || sink.cancelled());
        sink.go_on()?;
        sink.event(Event::Advanced(progress.polytopes));
        progress.value().inspect(|&value| sink.event(Event::Best(value)));
        if round == Round::Cut && !is_timed {
            checkpoint.cut = Some(progress);
        } else {
            checkpoint = Checkpoint { settled: progress, cut: None };
        }
        dir.map_or(Ok(()), |dir| checkpoint.save(dir, experiment))?;
    }
    Ok(checkpoint.latest().clone())
}

/// Shrinks the best polytope of the search, and has the checker confirm it.
fn conclude(hunt: &Hunt, target: &Target, progress: &Progress) -> Result<Option<CertifiedFind>> {
    let small_share_of_the_search = (progress.work / 10).clamp(20_000_000, 1_000_000_000);
    let find = hunt.conclude(progress, small_share_of_the_search).map_err(|error| {
        Error::from(error)
            .with_evidence(json!({"schema": SCHEMA, "name": target.id, "hunt": progress}))
    })?;
    find.map(|find| CertifiedFind::of_search(target, &find)).transpose()
}
