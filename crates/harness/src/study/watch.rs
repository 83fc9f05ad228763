//! Follows the searches on one polytope: for the sink, and for the journal of their parts.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use shadows_monotone_path::{Checkpoint, Measure, Observer, Outcome};

use crate::sink::{Event, Sink};

/// Keeps the finished parts of long searches, by the polytope's place in its run.
pub trait PartStore: Sync {
    fn earlier(&self, place: usize, measure: Measure, part: usize) -> Option<Checkpoint>;
    fn store(&self, place: usize, measure: Measure, done: &Checkpoint);
}

/// Who follows the searches on a polytope.
#[derive(Clone, Copy)]
pub struct Watcher<'a> {
    pub sink: &'a dyn Sink,
    /// The name under which the sink hears of them, if it should.
    pub name: Option<&'a str>,
    /// Where their parts go, and the polytope's place.
    pub parts: Option<(&'a dyn PartStore, usize)>,
}

struct SearchObserver<'a> {
    watcher: Watcher<'a>,
    measure: Measure,
    work: AtomicU64,
    percent: AtomicU64,
}

impl Watcher<'_> {
    pub fn observer(self, measure: Measure) -> impl Observer {
        SearchObserver { watcher: self, measure, work: 0.into(), percent: 0.into() }
    }

    pub fn ended(self, measure: Measure, &Outcome { value, exact, .. }: &Outcome) {
        self.name.inspect(|name| self.sink.event(Event::Measured { name, measure, value, exact }));
    }
}

impl Observer for SearchObserver<'_> {
    fn worked(&self, more: u64) {
        let Some(name) = self.watcher.name else { return };
        let (work, percent) =
            (self.work.fetch_add(more, Relaxed) + more, self.percent.load(Relaxed));
        self.watcher.sink.event(Event::Searching { name, measure: self.measure, work, percent });
    }

    fn earlier(&self, part: usize) -> Option<Checkpoint> {
        self.watcher.parts.and_then(|(parts, place)| parts.earlier(place, self.measure, part))
    }

    fn finished(&self, done: &Checkpoint, part_count: usize) {
        self.percent.fetch_max((100 * done.part() / part_count) as u64, Relaxed);
        self.watcher.parts.inspect(|&(parts, place)| parts.store(place, self.measure, done));
    }

    fn cancelled(&self) -> bool {
        self.watcher.sink.cancelled()
    }
}
