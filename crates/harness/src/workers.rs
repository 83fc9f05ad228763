//! A parallel map that hands its results over in order, in bounded memory.

use std::collections::BTreeMap;
use std::sync::{Mutex, mpsc};
use std::thread;

/// How many items each worker may be ahead of the first unfinished one.
const LEAD: usize = 64;

/// Applies `work` to the items on as many threads as the pool has, and gives `deliver` the results in order.
///
/// The workers stand outside the rayon pool and hand it their searches. A pool thread that waits takes on
/// other jobs, and a whole polytope taken on like that would hold up the one beneath it.
pub fn in_order<T: Send, R: Send, E>(
    items: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
    mut deliver: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let workers = rayon::current_num_threads();
    if workers == 1 {
        // A new thread would turn to the global pool, whose threads a forked process has lost.
        return items.map(work).try_for_each(deliver);
    }
    // An item is taken only with a ticket, and delivering one frees a ticket.
    let (free_ticket, tickets) = mpsc::channel();
    let queue = Mutex::new((tickets, items.fuse().enumerate()));
    let next = || {
        let (tickets, items) = &mut *queue.lock().ok()?;
        tickets.recv().ok().and_then(|()| items.next())
    };
    thread::scope(|scope| {
        let free_ticket = free_ticket;
        let free = || free_ticket.send(()).expect("the queue outlives the workers");
        (0..workers * LEAD).for_each(|_| free());
        let (finished, results) = mpsc::channel();
        for _ in 0..workers {
            let (finished, next, work) = (finished.clone(), &next, &work);
            scope.spawn(move || {
                let run =
                    |item| std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| work(item)));
                std::iter::from_fn(next)
                    .try_for_each(|(place, item)| finished.send((place, run(item))).ok())
            });
        }
        drop(finished);
        let (mut waiting, mut due) = (BTreeMap::new(), 0);
        for (place, result) in results {
            // Left in its thread, a panic would keep the others waiting for ever.
            waiting.insert(place, result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            while let Some(result) = waiting.remove(&due) {
                deliver(result)?;
                free();
                due += 1;
            }
        }
        Ok(())
    })
}
