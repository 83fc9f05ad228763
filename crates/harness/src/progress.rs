//! Lets a sink follow and cancel a search that belongs to no measure.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use shadows_monotone_path::Observer;

use crate::sink::{Event, Sink};

pub struct Progress<'a> {
    sink: &'a dyn Sink,
    work: AtomicU64,
}

impl<'a> Progress<'a> {
    pub fn begin(sink: &'a dyn Sink) -> Self {
        sink.event(Event::Began { unit: "work unit", total: None });
        Self { sink, work: 0.into() }
    }
}

impl Observer for Progress<'_> {
    fn worked(&self, more: u64) {
        self.sink.event(Event::Advanced(self.work.fetch_add(more, Relaxed) + more));
    }

    fn cancelled(&self) -> bool {
        self.sink.cancelled()
    }
}
