//! Cutting the lines of a table into cells.

use crate::DecimalMark;
use crate::error::Parsed;
use crate::read::context::{check_dimension, check_size};
use crate::read::cursor::{after, is_comment};
use crate::read::room;

pub(super) struct Line<'a> {
    pub at: &'a str,
    /// Never empty, and neither is the last cell.
    pub cells: Vec<&'a str>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Blanks,
    Char(char),
}

/// Whether `text` has a digit, and nothing that is not part of a number or a separator.
pub(super) fn is_numeric(text: &str) -> bool {
    let allowed = |c: char| c.is_ascii_digit() || c.is_whitespace() || "+-./eEdD,;|\"'".contains(c);
    text.contains(|c: char| c.is_ascii_digit()) && text.chars().all(allowed)
}

/// The lines that have content, in cells.
pub(super) fn split(
    text: &str,
    decimal: Option<DecimalMark>,
) -> Parsed<'_, (Vec<Line<'_>>, Separator)> {
    let is_rule = |line: &str| line.chars().all(|c| c.is_whitespace() || "-=:|+,;\"`".contains(c));

    let lines = || {
        (text.lines().map(|line| line.split_once(" # ").map_or(line, |(code, _)| code)))
            .filter(|line| !is_comment(line) || opens_with_cell(line))
            .filter(|line| !is_rule(line) && after(line, "sep=").is_none())
    };
    let stated = text.lines().next().and_then(|line| after(line, "sep=")?.chars().next());
    let mut sample: Vec<&str> = lines().filter(|line| is_numeric(line)).take(1000).collect();
    if sample.is_empty() {
        sample.extend(lines().next_back());
    }
    let separator = stated.map_or_else(|| separator(&sample, decimal), Separator::Char);
    let (mut table, mut total) = (Vec::new(), 0);
    for at in lines() {
        let cells = cells(at, separator)?;
        total += cells.len();
        check_size(at, total, 1)?;
        if !cells.is_empty() {
            room::take(at, room::WORD * (cells.len() as u64).max(4) + room::LINE)?;
            table.push(Line { at, cells });
        }
    }
    Ok((table, separator))
}

/// Whether a `#` at the start of `line` is a cell: a spreadsheet's error, or a column's name.
fn opens_with_cell(line: &str) -> bool {
    let cell = line.trim_start().split([',', ';', '\t', ' ']).next().unwrap_or(line);
    let is_error = cell.len() > 3 && cell.ends_with(['!', '?']) && cell == cell.to_uppercase();
    let is_bare = line.trim_start_matches('#').starts_with([',', ';']);
    cell.starts_with('#') && (is_error || is_bare || ["#N/A", "#NV"].contains(&cell))
}

fn separator(sample: &[&str], decimal: Option<DecimalMark>) -> Separator {
    let inner = |line: &&str, mark: char| {
        let line = line.trim_end_matches(|c: char| c.is_whitespace() || ",;".contains(c));
        line.split('"').step_by(2).map(|part| part.matches(mark).count()).sum::<usize>()
    };
    let has = |mark| sample.iter().any(|line| inner(line, mark) > 0);
    // In `0,5 1,5` the blank parts two numbers, so the commas do not.
    let blank_parts_numbers = |line: &&str| {
        let mut parts = line.split('"').step_by(2).flat_map(|part| part.split(','));
        is_numeric(line)
            && parts.any(|part| !part.contains('/') && part.split_whitespace().nth(1).is_some())
    };
    let quoted = sample.iter().any(|line| line.contains('"'));
    // R prints its row labels as `[1,]`.
    let commas_separate = !sample.iter().any(|line| line.contains(",]"))
        && (decimal != Some(DecimalMark::Comma) || quoted)
        && !sample.iter().any(blank_parts_numbers);
    let tabs_align = || sample.iter().all(|line| inner(line, '\t') == inner(&sample[0], '\t'));
    match [';', '|'].into_iter().find(|&mark| has(mark)) {
        Some(mark) => Separator::Char(mark),
        None if has(',') && commas_separate => Separator::Char(','),
        None if has('\t') && tabs_align() && !sample.iter().any(|line| mixes_blanks(line)) => {
            Separator::Char('\t')
        }
        None => Separator::Blanks,
    }
}

fn mixes_blanks(line: &str) -> bool {
    line.split('\t')
        .any(|cell| is_numeric(cell) && !cell.contains('/') && cell.trim().contains(' '))
}

fn cells(line: &str, separator: Separator) -> Parsed<'_, Vec<&str>> {
    let line = line.trim_end_matches(|c: char| c.is_whitespace() || ",;|".contains(c));
    let mut quoted = false;
    let parts = line.split(|c: char| {
        quoted ^= c == '"';
        !quoted
            && (separator == Separator::Char(c)
                || separator == Separator::Blanks && c.is_whitespace())
    });
    let mut cells = Vec::new();
    for part in parts.filter(|part| separator != Separator::Blanks || !part.is_empty()) {
        cells.push(unquoted(part.trim()));
        check_dimension(line, cells.len() - 1)?;
    }
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    Ok(cells)
}

/// Spreadsheets keep a fraction from becoming a date as `="1/2"` or `'1/2`.
fn unquoted(cell: &str) -> &str {
    let inside =
        cell.strip_prefix("=\"").or(cell.strip_prefix('"')).and_then(|c| c.strip_suffix('"'));
    inside.unwrap_or(cell).trim().trim_matches('\'')
}
