//! A census: every polytope of a box is studied, and only tallies are kept.

mod display;
mod files;
mod plan;
mod tally;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use shadows_extremal::{Census, Code};
use shadows_geometry::Polytope;
use shadows_monotone_path::Shard;

pub use self::plan::Plan;
use self::tally::Tally;
use crate::Status;
use crate::args::Common;
use crate::claim::Verdict;
use crate::output::{self, counted};
use crate::record::Record;
use crate::results::atomic::cannot_write;
use crate::results::journal::Journal;
use crate::results::shards::{self, Sharded};
use crate::results::{EXPERIMENT, SHARD, folder};
use crate::run::workers::in_order;
use crate::study::Study;

/// A plan, ready to run.
struct Job<'a> {
    plan: &'a Plan,
    census: Census,
    study: Study,
}

/// Runs or resumes `plan` in `dir`.
pub fn conduct(plan: &Plan, dir: &Path, common: &Common) -> Result<Status> {
    let job = Job::new(plan)?;
    let mut journal = job.claim(dir)?;
    let tally = job.tally(&mut journal, common.quiet)?;
    job.close(&tally, journal, dir, common)
}

/// Whether `dirs` are folders of a census. It is an error if only some are.
pub fn are_shards(dirs: &[PathBuf]) -> Result<bool> {
    let (ours, others): (Vec<_>, Vec<_>) =
        dirs.iter().partition(|dir| plan::is_census(&dir.join(EXPERIMENT)));
    ensure!(
        ours.is_empty() || others.is_empty(),
        "cannot merge: foreign shards, of no census unlike {}: {}",
        ours[0].display(),
        others.iter().map(|dir| dir.display()).join(", ")
    );
    Ok(!ours.is_empty())
}

/// Joins the shards in `dirs` into the folder that a single run would write.
pub fn merge(dirs: &[PathBuf], out: &Path, common: &Common) -> Result<Status> {
    let (plan, mut shards) = shards::open::<Plan>(dirs)?;
    let job = Job::new(&plan)?;
    let parts = job.census.part_count();
    ensure!(shards[0].total == parts, "cannot merge: the shards cut the census into other parts");
    let mut tally = Tally::default();
    for part in 0..parts {
        let owner = part % shards.len();
        tally.absorb(shards[owner].take(part)?);
    }
    job.close(&tally, job.claim(out)?, out, common)
}

impl<'a> Job<'a> {
    fn new(plan: &'a Plan) -> Result<Self> {
        Ok(Self { plan, study: plan.study()?, census: Census::new(plan.d, plan.k)? })
    }

    fn claim(&self, dir: &Path) -> Result<Journal<Tally>> {
        folder::claim(dir, &self.plan.to_toml(), |path| Ok(Plan::read(path)?.to_toml()))
    }

    /// The tally of the plan's parts: those in the journal, and then the rest.
    fn tally(&self, journal: &mut Journal<Tally>, quiet: bool) -> Result<Tally> {
        let (mut sum, mut next) = (Tally::default(), 0);
        for (part, tally) in journal.findings()? {
            sum.absorb(tally);
            next = part + 1;
        }
        if next > 0 && !quiet {
            output::notice(format_args!("resuming after {}", counted(sum.total, "polytope")));
        }
        let shard = self.plan.shard.unwrap_or(Shard::WHOLE);
        let parts = (next..self.census.part_count()).filter(|&part| shard.owns(part));
        let bar = output::progress(Some(parts.clone().count() as u64), "parts", quiet);
        // Inside the pool, the many tiny searches are spared a hand-over between threads.
        let work = |part| rayon::scope(|_| Ok((part, self.tally_part(part)?)));
        in_order(parts, work, |done: Result<(usize, Tally)>| {
            let (part, tally) = done?;
            journal.record(part, &tally)?;
            sum.absorb(tally);
            bar.inc(1);
            bar.set_message(counted(sum.total, "polytope"));
            Ok(())
        })?;
        Ok(sum)
    }

    fn tally_part(&self, part: usize) -> Result<Tally> {
        let mut tally = Tally::default();
        for (code, polytope) in self.census.part(part) {
            tally.add(code, &self.record(code, &polytope)?);
        }
        Ok(tally)
    }

    fn id(&self, code: Code) -> String {
        format!("census-d{}-k{}-{code}", self.plan.d, self.plan.k)
    }

    fn record(&self, code: Code, polytope: &Polytope) -> Result<Record> {
        let id = self.id(code);
        let explorations = self.study.explore(polytope, Shard::WHOLE, |_| |_: u64| ());
        self.study.conclude(&id, plan::COMMAND, polytope, vec![explorations]).context(id)
    }

    /// Writes the files and tells the user. The journal goes last, so that a run stopped here also resumes.
    fn close(
        &self,
        tally: &Tally,
        mut journal: Journal<Tally>,
        dir: &Path,
        common: &Common,
    ) -> Result<Status> {
        if self.plan.shard.is_some() {
            files::store_counterexamples(self, tally, dir)?;
            journal.end(self.census.part_count())?;
            let shard = dir.join(SHARD);
            fs::rename(&journal.path, &shard).with_context(|| cannot_write(&shard))?;
        } else {
            files::store_all(self, tally, dir)?;
            fs::remove_file(&journal.path).with_context(|| cannot_write(&journal.path))?;
        }
        output::even_if_unread(display::show(self, tally, dir, common))?;
        Ok(if tally.count(Verdict::Violated) > 0 { Status::Violated } else { Status::Fine })
    }
}
