//! Whether a tree is too large for the budget, long before the budget is spent.
//!
//! A *descent* keeps a random few nodes of each level, and lets them stand for all. The mean of its result is
//! the work of the whole tree, whatever the tree's shape. So if the tree fits, a bet on each descent's result
//! is fair at best, and by Ville's inequality the stake ever grows [`ODDS`]-fold with a chance of 1 in `ODDS`.
//!
//! The random numbers are seeded, and the floats are only added, multiplied and divided, which all machines do alike.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rayon::prelude::*;

use super::parts::HEAD;
use super::{Exploration, Findings, Job, Search};

const ODDS: f64 = 1e6;
/// Below this the tree is likely to fit, and the bets end.
const LEAST_STAKE: f64 = 1e-3;
/// The nodes that the first descent keeps of a level, and the most that a later one does.
const WIDTHS: (usize, usize) = (16, 256);
/// The share of the stake that is held back from each bet.
const RESERVE: f64 = 1.0 / 8.0;
/// The work that a tree gets if it is too large.
const GLANCE: u64 = 4_000_000;

impl Job<'_> {
    /// [`explore`](Self::explore), but a tree that cannot be finished gets only a glance. The tree must not
    /// depend on what is found in it. The estimate is not counted against the budget, and takes up to a sixteenth of it.
    pub fn explore_if_it_fits<S: Search>(&self, search: &S) -> Exploration {
        if self.budget <= HEAD || !self.is_too_large(search) {
            return self.explore(search);
        }
        let budget = search.setup_work() + GLANCE;
        let mut glance = Job::new(self.subject.clone(), budget, self.shard, self.observer);
        glance.room.meter = self.room.meter;
        Exploration { abandoned: true, ..glance.explore(search) }
    }

    fn is_too_large<S: Search>(&self, search: &S) -> bool {
        // The head may end a little past the budget.
        let room = self.budget.saturating_add(HEAD) as f64;
        let random = ChaCha8Rng::seed_from_u64(0);
        let mut descent = Descent { random, width: WIDTHS.0, left: self.budget / 16 };
        let mut stake = 1.0;
        while (LEAST_STAKE..ODDS).contains(&stake) && descent.left > 0 && !self.is_cancelled() {
            let work = descent.estimate(self, search, 2.0 * room * ODDS / stake);
            stake *= RESERVE + (1.0 - RESERVE) * work / room;
            descent.width = WIDTHS.1.min(4 * descent.width);
        }
        stake >= ODDS
    }
}

struct Descent {
    random: ChaCha8Rng,
    width: usize,
    /// The work that all descents may still do.
    left: u64,
}

impl Descent {
    /// It stops at `enough`, at a fault, or when no work is left. Each of these can only lower the result.
    fn estimate<S: Search>(&mut self, job: &Job, search: &S, enough: f64) -> f64 {
        let (mut level, mut weight, mut total) = (search.roots(), 1.0, 0.0);
        while !level.is_empty() && total < enough && self.left > 0 && !job.is_cancelled() {
            let kept = level.len().min(self.width);
            weight *= level.len() as f64 / kept as f64;
            for i in 0..kept {
                let pick = self.random.next_u64() % (level.len() - i) as u64;
                level.swap(i, i + pick as usize);
            }
            level.truncate(kept);
            let expand = |node| {
                let (mut children, mut work) = (Vec::new(), 1);
                let done = search.expand(node, &mut Findings::default(), &mut children, &mut work);
                (done.map(|()| children).unwrap_or_default(), work)
            };
            let (children, work): (Vec<_>, Vec<u64>) = level.into_par_iter().map(expand).unzip();
            let work: u64 = work.into_iter().sum();
            self.left = self.left.saturating_sub(work);
            total += weight * work as f64;
            level = children.into_iter().flatten().collect();
            // A level that does not fit ends the job, so that no result depends on the memory limit.
            let bytes = level.iter().map(|node| search.bytes(node)).sum::<u64>() as i64;
            job.room.add(bytes);
            job.room.add(-bytes);
        }
        total
    }
}
