//! The memory of one call of a reader, counted by formula.
//!
//! The count belongs to the thread, so that every scanner and parser can add to it. A reader that passes over an
//! error to try another reading cannot lose a refusal, and so a limit never changes how a file is read.

use std::cell::Cell;

use shadows_geometry::memory::{Meter, rational_bytes};
use shadows_geometry::{OverMemory, Rational, Stage};

use crate::ErrorKind;
use crate::error::{Fault, Parsed};

/// A fraction of two short integers.
pub(crate) const NUMBER: u64 = 48;
/// A slice of the text.
pub(super) const WORD: u64 = 16;
/// What a line takes beside its words.
pub(super) const LINE: u64 = 56;
/// A node of nested brackets, in a list that may be half empty.
pub(super) const NODE: u64 = 72;
/// What a row takes beside its numbers, in the lists that it passes through.
pub(super) const ROW: u64 = 88;
/// A row or a variable of a linear program, with its name and its two bounds.
pub(super) const NAMED: u64 = 256;

thread_local! {
    /// The count so far, or the refusal with the address of its text.
    static ROOM: Cell<Option<Result<Meter, (OverMemory, usize)>>> = const { Cell::new(None) };
}

/// What `read` makes of a file's `text`, unless the two take more than `memory`.
pub(crate) fn within<'a, T>(
    memory: Option<u64>,
    text: &'a str,
    read: impl FnOnce() -> T,
) -> Parsed<'a, T> {
    ROOM.set(memory.map(|memory| Ok(Meter::of(Stage::Reading, memory))));
    let found = take(text, text.len() as u64).map(|()| read());
    let Some(Err((over, address))) = ROOM.take() else { return found };
    let at = address.checked_sub(text.as_ptr().addr()).and_then(|offset| text.get(offset..));
    Err(refusal(at.unwrap_or(text), over))
}

/// Counts `bytes` for what stands `at` a place in the text.
pub(super) fn take(at: &str, bytes: u64) -> Parsed<'_, ()> {
    let Some(room) = ROOM.get() else { return Ok(()) };
    let room = room.and_then(|mut meter| {
        meter.hold(bytes).map(|()| meter).map_err(|over| (over, at.as_ptr().addr()))
    });
    ROOM.set(Some(room));
    room.map(drop).map_err(|(over, _)| refusal(at, over))
}

/// An empty row that is counted, with no more room than `width` numbers need.
pub(super) fn empty_row(at: &str, width: usize) -> Parsed<'_, Vec<Rational>> {
    take(at, ROW).map(|()| Vec::with_capacity(width))
}

/// The same, filled with `numbers`.
pub(super) fn row<'a>(
    at: &'a str,
    numbers: impl Iterator<Item = Parsed<'a, Rational>>,
) -> Parsed<'a, Vec<Rational>> {
    let mut row = empty_row(at, numbers.size_hint().0)?;
    for number in numbers {
        row.push(number?);
    }
    Ok(row)
}

/// Divides `entries` by `scale`, which can make each of them as long as that.
pub(super) fn divide<'a>(
    at: &'a str,
    entries: &mut [Rational],
    scale: &Rational,
) -> Parsed<'a, ()> {
    for x in entries {
        let before = rational_bytes(x);
        *x /= scale;
        take(at, rational_bytes(x).saturating_sub(before))?;
    }
    Ok(())
}

/// Counts what `copies` of `x` take beyond a short [`NUMBER`].
pub(super) fn take_digits<'a>(at: &'a str, x: &Rational, copies: usize) -> Parsed<'a, ()> {
    take(at, (rational_bytes(x) - NUMBER).saturating_mul(copies as u64))
}

fn refusal(at: &str, over: OverMemory) -> Fault<'_> {
    Fault { at, kind: ErrorKind::TooLarge, cause: over.to_string() }
}
