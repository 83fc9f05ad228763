//! Work on a thread of its own, while Python's thread waits for Ctrl-C and shows the progress.

use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use pyo3::prelude::*;
use shadows_harness::text::{counted, grouped};
use shadows_harness::{Error, ErrorKind, Event, Profile, Result, Sink};

pyo3::import_exception!(small_shadows._feedback, InputError);
pyo3::import_exception!(small_shadows._feedback, InternalError);

/// How often Python looks for a signal.
const TICK: Duration = Duration::from_millis(50);
/// How long cancelled work may take to let go of its folder. What cannot be cancelled then ends unwatched.
const GRACE: Duration = Duration::from_millis(500);
/// That of a main thread, on which the command line does the same work.
const STACK_BYTES: usize = 8 << 20;

pub fn bad_input(cause: impl Display) -> PyErr {
    InputError::new_err(cause.to_string())
}

/// The message of `error`, with any evidence stored where the command line keeps it.
pub fn message(error: &Error) -> String {
    error.clone().store_evidence("results".as_ref()).to_string()
}

pub fn raised(error: Error) -> PyErr {
    match error.kind() {
        ErrorKind::Internal => InternalError::new_err(message(&error)),
        _ => bad_input(error),
    }
}

/// The sink of one call.
#[derive(Default)]
pub struct Task {
    cancelled: AtomicBool,
    /// Searches report thousands of times a second, and only the first after each tick is kept.
    wants_detail: AtomicBool,
    done: AtomicU64,
    log: Mutex<Log>,
}

#[derive(Default)]
pub struct Log {
    began: Option<(&'static str, Option<u64>)>,
    detail: String,
    notices: Vec<String>,
    pub profiles: Vec<Profile>,
    pub failures: Vec<Error>,
}

impl Task {
    pub fn log(&self) -> MutexGuard<'_, Log> {
        self.log.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn notices(&self, texts: impl IntoIterator<Item = String>) {
        self.log().notices.extend(texts);
    }

    fn status(&self) -> String {
        self.wants_detail.store(true, Relaxed);
        let (log, done) = (self.log(), self.done.load(Relaxed));
        let count = log.began.map(|(unit, total)| match total {
            Some(total) => format!("{} of {}", grouped(done), counted(total, unit)),
            None => counted(done, unit),
        });
        let detail = Some(log.detail.clone()).filter(|detail| !detail.is_empty());
        count.into_iter().chain(detail).collect::<Vec<_>>().join("; ")
    }
}

impl Sink for Task {
    fn event(&self, event: Event<'_>) {
        match event {
            Event::Began { unit, total } => {
                self.done.store(0, Relaxed);
                self.log().began = Some((unit, total));
            }
            Event::Advanced(done) => self.done.store(done, Relaxed),
            Event::Searching { name, measure, percent, .. } if self.wants_detail.load(Relaxed) => {
                self.wants_detail.store(false, Relaxed);
                let share = (percent > 0).then(|| format!(", about {percent}% done"));
                self.log().detail = format!("{measure} of {name}{}", share.unwrap_or_default());
            }
            Event::Counted(count) => self.log().detail = counted(count, "polytope"),
            Event::Best(value) => self.log().detail = format!("best {value}"),
            Event::Checked(profile) => self.log().profiles.push(profile.clone()),
            Event::Failed(error) => self.log().failures.push(error.clone()),
            Event::Notice(text) => self.notices([text.into()]),
            _ => {}
        }
    }

    fn cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    fn complete(&self, dir: &Path) -> Result<()> {
        shadows_report::draw(dir).map(drop)
    }
}

/// Runs `work` without the GIL. Everything that may use rayon's threads, or take long, must go through here.
pub fn run<T: Send + 'static>(
    py: Python,
    work: impl FnOnce(&Task) -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let (task, began) = (Arc::new(Task::default()), Instant::now());
    let (sender, mut receiver) = mpsc::channel();
    let watched = Arc::clone(&task);
    thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || _ = sender.send(without_panic(|| in_live_pool(|| work(&watched)))))?;
    let mut wait = |time| {
        let receiver = &mut receiver;
        py.detach(move || receiver.recv_timeout(time))
    };

    let mut meter = None;
    let outcome = (|| loop {
        let ended = wait(TICK);
        let notices = std::mem::take(&mut task.log().notices);
        notices
            .into_iter()
            .try_for_each(|text| feedback(py, "notice")?.call1((text,)).map(drop))?;
        match ended {
            Ok(outcome) => return PyResult::Ok(outcome),
            Err(RecvTimeoutError::Disconnected) => return Err(InternalError::new_err("no result")),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
        }
        let meter = match &mut meter {
            Some(meter) => meter,
            none => none.insert(feedback(py, "Meter")?.call0()?),
        };
        meter.call_method1("show", (task.status(), began.elapsed().as_secs_f64()))?;
    })();
    if outcome.is_err() {
        task.cancelled.store(true, Relaxed);
        _ = wait(GRACE);
    }
    meter.map(|meter| meter.call_method0("clear")).transpose()?;
    outcome?.map_err(raised)
}

fn feedback<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("small_shadows._feedback")?.getattr(name)
}

/// A panic would reach Python as an exception that `except Exception` lets through.
fn without_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str);
        let cause = cause.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Err(Error::new(ErrorKind::Internal, format_args!("this is a bug: {cause}")))
    })
}

/// A fork, as in `multiprocessing` or Sage's `@parallel`, keeps rayon's pool but none of its threads.
/// Such a child gets one thread, since its siblings have the other cores.
fn in_live_pool<T: Send>(work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    static OWNER: OnceLock<u32> = OnceLock::new();
    if *OWNER.get_or_init(process::id) == process::id() {
        return work();
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(STACK_BYTES).build();
    pool.map_err(|error| Error::new(ErrorKind::Io, error))?.install(work)
}
