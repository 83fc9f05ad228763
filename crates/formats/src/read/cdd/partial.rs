//! The marks by which lrs and SymPol say that their output is not the whole list.

use crate::error::{Parsed, unsupported};
use crate::printable::quoted;
use crate::read::context::Context;
use crate::read::cursor::is_comment;

/// What lrs writes around a list that it cut short. In an input file these are disabled options.
#[rustfmt::skip]
const LRS_MARKS: &[&str] = &[
    "*mindepth", "*restart", "*Lower bound on", "*Upper bound on", "*Tree truncated",
    "*Maximum number", "*maxcobases =", "*Estimates", "*Checkpoint",
];

/// Looks through `text`, which is one block of `rows` rows with the lines around it.
pub(super) fn check<'a>(
    text: &'a str,
    rows: usize,
    is_from_lrs: bool,
    context: &mut Context<'a>,
) -> Parsed<'a, ()> {
    let is_remark = |line: &&str| line.starts_with('*') || is_comment(line);
    let mut marks = Vec::new();
    for line in text.lines().map(str::trim).filter(is_remark) {
        let counted = total(line).filter(|&total| is_from_lrs && total > rows);
        if let Some(total @ 1..) = counted.filter(|_| rows == 0) {
            let cause =
                format!("lrs counted {total} rows but listed none; run it without `countonly`");
            return Err(unsupported(line, cause));
        } else if line.to_ascii_lowercase().contains("up to symmetry") {
            let message = "the rows are listed only up to symmetry, so the others are missing";
            context.notice(line, message);
        } else if counted.is_some()
            || line.starts_with("*Maximum number")
            || is_from_lrs && LRS_MARKS.iter().any(|mark| line.starts_with(mark))
        {
            marks.push(line);
        }
    }
    if let Some(mark) = marks.first() {
        context
            .notice(mark, format!("lrs stopped early, so rows may be missing: {}", quoted(mark)));
    }
    Ok(())
}

/// The rows that a line `*Totals: vertices=8 rays=0 bases=8` counts.
fn total(line: &str) -> Option<usize> {
    let counts =
        line.strip_prefix("*Totals:")?.split_whitespace().filter_map(|x| x.split_once('='));
    let rows = counts.filter(|(name, _)| ["vertices", "rays", "facets"].contains(name));
    Some(rows.filter_map(|(_, count)| count.parse().ok()).fold(0, usize::saturating_add))
}
