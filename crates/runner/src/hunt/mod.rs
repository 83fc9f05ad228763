//! A hunt: constructions and a local search, and a verified certificate of the best that they give.

mod checkpoint;
mod display;
mod plan;
pub mod stored;
mod trophy;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use itertools::Itertools;
use shadows_extremal::{Example, Goal, Hunt, Progress, Round, constructions, products};
use shadows_geometry::{Int, Polytope};
use shadows_monotone_path::Measure;

use self::checkpoint::Checkpoint;
pub use self::plan::Plan;
use self::trophy::Trophy;
use crate::Status;
use crate::args::Common;
use crate::claim::Verdict;
use crate::output::{self, counted};
use crate::results::atomic::{self, cannot_write};
use crate::results::journal::Journal;
use crate::results::{folder, witnesses};

/// When the search ends.
#[derive(Clone, Copy)]
pub struct Limits {
    pub budget: u64,
    pub time: Option<Duration>,
}

/// Runs or resumes `plan` in `dir`. It also starts from the certificates in the folders `stored`.
pub fn conduct(
    plan: &Plan,
    limits: Limits,
    stored: &[PathBuf],
    dir: &Path,
    common: &Common,
) -> Result<Status> {
    let began = Instant::now();
    let (built, starts) = examples(plan, stored, common.quiet)?;
    // The journal is only the folder's lock here.
    let journal: Journal<()> = folder::claim(dir, &plan.to_toml(), Plan::stated_in)?;

    let bound = |polytope: &Polytope| {
        let bound = plan.claim.as_ref()?.bound(polytope).ok()??;
        i64::try_from(bound.clamp(Int::from(i32::MIN), Int::from(i32::MAX))).ok()
    };
    let goal = if plan.claim.is_some() { Goal::Above(&bound) } else { Goal::Longest };
    let hunt = Hunt::new((plan.d, plan.k), plan.measure, goal, plan.seed, &starts)?;

    // If a construction breaks the claim already, only the shrinking is left.
    let claimed = Trophy::breaking_claim(plan, &built);
    let limits = Limits { budget: if claimed.is_some() { 0 } else { limits.budget }, ..limits };
    let progress = search(&hunt, limits, began, dir, common.quiet)?;
    let find = hunt.conclude(&progress, shrinking_budget(&progress))?;
    let found = find.map(|find| Trophy::of_find(plan, &find)).transpose()?;
    let best = match found {
        // It has been shrunk, and so is the plainer counterexample.
        Some(found) if found.breaks_claim(plan) => Some(found),
        found => {
            claimed.or_else(|| Trophy::of_constructions(plan, &built, found.as_ref())).or(found)
        }
    };

    let path = dir.join(witnesses::path(&plan.id(), plan.measure));
    if let Some(best) = &best {
        atomic::write(&path, best.certificate.to_json())?;
    }
    fs::remove_file(&journal.path).with_context(|| cannot_write(&journal.path))?;
    let best = best.with_context(|| {
        let polytopes = counted(progress.polytopes, "polytope");
        format!("the claim has no bound on any of the {polytopes} that the hunt met; check its hypothesis, --d and --k")
    })?;
    output::even_if_unread(display::show(plan, &best, &progress, &path, common))?;
    let violated = plan.claim.iter().any(|claim| best.verdict(claim) == Verdict::Violated);
    Ok(if violated { Status::Violated } else { Status::Fine })
}

/// The examples that may be the answer as they stand, and those that the search starts from.
fn examples(plan: &Plan, stored: &[PathBuf], quiet: bool) -> Result<(Vec<Example>, Vec<Example>)> {
    let stored = stored::examples(stored, quiet)?;
    let of = |wanted: Measure| {
        let chosen = stored.iter().filter(move |(measure, _)| measure.name() == wanted.name());
        chosen.map(|(_, example)| example.clone()).collect_vec()
    };
    let mut built = constructions(plan.d, plan.k, &of(Measure::MonotoneDiameter))?;
    if plan.measure != Measure::MonotoneDiameter {
        let own =
            of(plan.measure).into_iter().filter(|example| example.width() <= plan.k).collect_vec();
        return Ok((Vec::new(), [products(plan.d, &own), own, built].concat()));
    }
    // A false certificate among the stored ones must not crowd out the sound constructions.
    let unaided = constructions(plan.d, plan.k, &[])?;
    built.extend(unaided.into_iter().filter(|example| !built.contains(example)).collect_vec());
    Ok((built.clone(), built))
}

fn search(
    hunt: &Hunt,
    limits: Limits,
    began: Instant,
    dir: &Path,
    quiet: bool,
) -> Result<Progress> {
    let mut checkpoint = Checkpoint::load(dir)?;
    let done = checkpoint.latest();
    if done.rounds > 0 && !quiet {
        output::notice(format_args!("resuming after {}", counted(done.polytopes, "polytope")));
    }
    let is_late = || limits.time.is_some_and(|time| began.elapsed() >= time);
    let bar = output::progress(None, "polytopes", quiet);
    while !hunt.is_over(checkpoint.latest(), limits.budget)
        && (checkpoint.latest().rounds == 0 || !is_late())
    {
        // Under a clock no round can be done again in the same way, so none is thrown away.
        let mut progress =
            if limits.time.is_some() { checkpoint.latest() } else { &checkpoint.settled }.clone();
        let round = hunt.advance(&mut progress, limits.budget, &is_late);
        bar.set_position(progress.polytopes);
        bar.set_message(progress.value().map(|value| format!("best {value}")).unwrap_or_default());
        if round == Round::Cut && limits.time.is_none() {
            checkpoint.cut = Some(progress);
        } else {
            (checkpoint.settled, checkpoint.cut) = (progress, None);
        }
        checkpoint.save(dir)?;
    }
    Ok(checkpoint.latest().clone())
}

/// A small share of what the search took.
fn shrinking_budget(progress: &Progress) -> u64 {
    (progress.work / 10).clamp(20_000_000, 1_000_000_000)
}
