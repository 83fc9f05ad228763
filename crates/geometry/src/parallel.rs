//! Threads for large polytopes, at no cost to small ones.

use std::sync::OnceLock;

use rayon::prelude::*;

/// `job` on each of `0..count`, in order. A thread takes at least `grain` of them at a time.
pub(crate) fn map<T: Send>(count: usize, grain: usize, job: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if count < 2 * grain {
        return (0..count).map(job).collect();
    }
    (0..count).into_par_iter().with_min_len(grain).map(&job).collect()
}

/// `get_or_init` for a computation that uses threads. It runs outside the lock, since a thread that
/// waits for others can be handed a job that asks for the same value.
pub(crate) fn cached<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> T) -> &T {
    cell.get().unwrap_or_else(|| {
        let value = compute();
        cell.get_or_init(|| value)
    })
}
