//! What a run shows of itself while it lasts, on standard error.

use std::time::Duration;

use indicatif::ProgressBar;
use shadows_formats::printable;
use shadows_harness::text::{at_least, counted, grouped};
use shadows_harness::{Event, Measure};
use textwrap::core::display_width;

use crate::{layout, output};

/// After a search of this much work, which takes a second or so, the user is waiting.
const LONG_SEARCH: u64 = 30_000_000;
/// On a terminal the clock counts too, since many short searches also make a wait.
const LONG_WAIT: Duration = Duration::from_secs(1);

/// One line that is drawn again and again. A long run on one polytope also tells each measure as it ends.
pub struct Progress {
    bar: ProgressBar,
    unit: String,
    is_alone: bool,
    is_long: bool,
    /// The measures that have ended and are not yet told.
    ended: Vec<String>,
}

impl Progress {
    pub fn new(unit: &str, total: Option<u64>, is_alone: bool, quiet: bool) -> Self {
        let (unit, is_alone) = (format!("{unit}s"), is_alone && !quiet);
        let bar = output::progress(total, &unit, quiet);
        Self { bar, unit, is_alone, is_long: false, ended: Vec::new() }
    }

    pub fn show(&mut self, event: Event<'_>) {
        match event {
            Event::Advanced(done) => self.bar.set_position(done),
            Event::Counted(count) => self.bar.set_message(counted(count, "polytope")),
            Event::Best(value) => self.bar.set_message(format!("best {value}")),
            Event::Searching { name, measure, work, percent } => {
                self.is_long |= work >= LONG_SEARCH;
                if !self.bar.is_hidden() {
                    self.bar.set_message(self.search(&printable(name), measure, work, percent));
                }
            }
            Event::Measured { measure, value, exact, .. } if self.is_alone => {
                self.bar.set_message("");
                self.ended.push(format!("{measure} {}", at_least(value, exact)));
            }
            _ => {}
        }
        if self.is_long || (!self.bar.is_hidden() && self.bar.elapsed() >= LONG_WAIT) {
            self.ended.drain(..).for_each(|text| output::message("so far", text));
        }
    }

    /// As much as there is room for. The work gives way first, and then the middle of the name.
    fn search(&self, name: &str, measure: Measure, work: u64, percent: u64) -> String {
        let room = output::room_after(&self.bar, &self.unit);
        let share = if percent > 0 { format!(", about {percent}%") } else { String::new() };
        let place = if self.is_alone { String::new() } else { format!("{name}: ") };
        let full = format!("{place}{measure}{share}, work {}", grouped(work));
        if display_width(&full) <= room {
            return full;
        }
        let rest = format!(": {measure}{share}");
        layout::shortened(name, room.saturating_sub(rest.len())) + &rest
    }

    pub fn end(&self) {
        self.bar.finish_and_clear();
    }
}
