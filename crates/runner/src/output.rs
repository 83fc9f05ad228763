//! Standard output for results, and standard error for messages and progress.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::path::Path;
use std::sync::LazyLock;
use std::time::Duration;

use anyhow::{Context, Result};
use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};
use itertools::Itertools;
use serde::Serialize;
use shadows_formats::printable;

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

fn message(kind: &str, text: impl Display) {
    let text = text.to_string().lines().map(printable).join("\n");
    // If standard error is gone, there is nobody left to tell.
    let _ = BARS.suspend(|| writeln!(io::stderr(), "{kind}: {text}"));
}

/// A bar over `length` things, or a spinner if their number is unknown. It shows only on a terminal.
pub fn progress(length: Option<u64>, things: &str, quiet: bool) -> ProgressBar {
    if quiet || BARS.is_hidden() {
        return ProgressBar::hidden();
    }
    let count = if length.is_some() { "{bar:30} {pos}/{len}" } else { "{spinner} {pos}" };
    let style =
        ProgressStyle::with_template(&format!("{count} {things}, {{elapsed}}  {{wide_msg}}"));
    let bar = length
        .map_or_else(ProgressBar::no_length, ProgressBar::new)
        .with_finish(ProgressFinish::AndClear);
    let bar = BARS.add(bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar())));
    bar.enable_steady_tick(Duration::from_millis(200));
    bar
}

/// Lines up `rows` in columns. `align` has `<` or `>` for each.
pub fn table(align: &str, rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max()
    };
    let columns =
        align.chars().enumerate().map(|(i, side)| (side, width(i).unwrap_or(0))).collect_vec();
    let pad = |(cell, &(side, width)): (&String, &(char, usize))| match side {
        '>' => format!("{cell:>width$}"),
        _ => format!("{cell:<width$}"),
    };
    rows.iter()
        .map(|row| row.iter().zip(&columns).map(pad).join("  ").trim_end().to_owned())
        .join("\n")
}

/// A table under these titles, or nothing if it has no rows.
pub fn titled(
    titles: &[&str],
    align: &str,
    rows: impl Iterator<Item = Vec<String>>,
) -> Option<String> {
    let titles = titles.iter().map(|&title| title.into()).collect();
    let rows = [titles].into_iter().chain(rows).collect_vec();
    (rows.len() > 1).then(|| table(align, &rows))
}

/// A path as it stands in a message.
pub fn shown(path: &Path) -> String {
    printable(&path.display().to_string())
}
