//! Standard output for results, and standard error for messages and progress.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::path::Path;
use std::sync::LazyLock;
use std::time::Duration;

use anyhow::{Context, Result};
use console::Term;
use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};
use itertools::Itertools;
use serde::Serialize;
use shadows_formats::printable;
use shadows_harness::text::grouped;

use crate::layout;

/// Draws the bars, and takes them off the screen while anything else is written.
static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// The reader of standard output has left. That ends a command quietly.
#[derive(Debug)]
pub struct ClosedPipe;

impl Display for ClosedPipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("standard output is closed")
    }
}

impl std::error::Error for ClosedPipe {}

/// Writes `bytes` to standard output.
pub fn write(bytes: &[u8]) -> Result<()> {
    match BARS.suspend(|| io::stdout().write_all(bytes).and_then(|()| io::stdout().flush())) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(ClosedPipe.into()),
        written => written.context("cannot write to standard output"),
    }
}

/// Writes `text` and a line end. Users' names in it must have gone through `printable`.
pub fn line(text: impl Display) -> Result<()> {
    write(format!("{text}\n").as_bytes())
}

/// The same for sentences, which wrap on a terminal.
pub fn prose(text: impl Display) -> Result<()> {
    line(layout::sentences(&text.to_string(), &Term::stdout()))
}

/// Writes `value` as one compact line of JSON.
pub fn json(value: &impl Serialize) -> Result<()> {
    let mut text = String::new();
    // JSON lets some control codes through, and a terminal would obey them.
    for c in serde_json::to_string(value)?.chars() {
        if c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            text += &format!("\\u{:04x}", u32::from(c));
        } else {
            text.push(c);
        }
    }
    line(text)
}

/// Drops the error of a closed pipe, for a command whose work or status matters without its output.
pub fn even_if_unread(written: Result<()>) -> Result<()> {
    written.or_else(|error| if error.is::<ClosedPipe>() { Ok(()) } else { Err(error) })
}

/// Reports an error on standard error.
pub fn error(text: impl Display) {
    message("error", text);
}

/// Tells the user something on standard error.
pub fn notice(text: impl Display) {
    message("note", text);
}

/// Writes a message of this `kind` to standard error.
pub fn message(kind: &str, text: impl Display) {
    let text = text.to_string().lines().map(printable).join("\n");
    let text = layout::sentences(&format!("{kind}: {text}"), &Term::stderr());
    // If standard error is gone, there is nobody left to tell.
    let _ = BARS.suspend(|| writeln!(io::stderr(), "{text}"));
}

/// A bar over `length` things, or a spinner if their number is unknown. It shows only on a terminal.
pub fn progress(length: Option<u64>, things: &str, quiet: bool) -> ProgressBar {
    if quiet || BARS.is_hidden() {
        return ProgressBar::hidden();
    }
    let picture = match length.and(bar_width()) {
        Some(width) => format!("{{bar:{width}}}"),
        None => "{spinner}".into(),
    };
    let count = if length.is_some() { "{human_pos}/{human_len}" } else { "{human_pos}" };
    let template = format!("{picture} {count} {things}, {{elapsed}}  {{wide_msg}}");
    let style = ProgressStyle::with_template(&template);
    let bar = length
        .map_or_else(ProgressBar::no_length, ProgressBar::new)
        .with_finish(ProgressFinish::AndClear);
    let bar = BARS.add(bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar())));
    bar.enable_steady_tick(Duration::from_millis(200));
    bar
}

/// A narrow terminal needs the room for the message.
fn bar_width() -> Option<usize> {
    let spare = layout::columns(&Term::stderr())?.checked_sub(90)?;
    Some((10 + spare / 2).min(30))
}

/// The columns that a [`progress`] bar of `things` leaves for its message.
pub fn room_after(bar: &ProgressBar, things: &str) -> usize {
    let total = grouped(bar.length().unwrap_or(bar.position()));
    let taken = bar_width().unwrap_or(1) + format!(" {total}/{total} {things}, 59m  ").len();
    layout::columns(&Term::stderr()).unwrap_or(usize::MAX).saturating_sub(taken)
}

/// Lines up `rows` in columns. `align` has `<` or `>` for each.
pub fn table(align: &str, rows: &[Vec<String>]) -> String {
    layout::rows(align, rows, usize::MAX).join("\n")
}

/// A table under these titles that fits standard output, or nothing if it has no rows.
pub fn titled(
    titles: &[&str],
    align: &str,
    rows: impl Iterator<Item = Vec<String>>,
) -> Option<String> {
    let titles = titles.iter().map(|&title| title.into()).collect();
    let rows = [titles].into_iter().chain(rows).collect_vec();
    (rows.len() > 1).then(|| layout::rows(align, &rows, layout::width()).join("\n"))
}

/// A path as it stands in a message.
pub fn shown(path: &Path) -> String {
    printable(&path.display().to_string())
}
