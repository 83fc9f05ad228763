//! Text that fits a width.

use std::env;

use console::Term;
use itertools::Itertools;
use textwrap::core::{Word, display_width};
use textwrap::{Options, WordSeparator, WordSplitter};

/// The width of tables that go to no terminal.
const PLAIN: usize = 80;
/// In fewer columns, wrapping only does harm.
const NARROWEST: usize = 40;

/// The width of `stream`, if it is a terminal or `COLUMNS` states one.
pub fn columns(stream: &Term) -> Option<usize> {
    let stated = env::var("COLUMNS").ok().and_then(|it| it.parse().ok()).filter(|&it| it > 0);
    let actual = stream.size_checked().map(|(_, columns)| usize::from(columns));
    stated.into_iter().chain(actual).min().map(|columns| columns.max(NARROWEST))
}

/// The width of a table on standard output.
pub fn width() -> usize {
    columns(&Term::stdout()).unwrap_or(PLAIN)
}

/// Sentences for `stream`. For a pipe or a file each stays on its line, where `grep` finds it whole.
pub fn sentences(text: &str, stream: &Term) -> String {
    let Some(width) = columns(stream) else { return text.into() };
    let wrap = |line: &str| {
        let indent = " ".repeat(line.len() - line.trim_start_matches(' ').len() + 2);
        wrapped(line, width, &indent).join("\n")
    };
    let mut lines = text.split('\n').map(String::from).collect_vec();
    for i in 1..lines.len() {
        if lines[i].trim_start_matches(' ') == "^" {
            (lines[i - 1], lines[i]) = excerpt(&lines[i - 1], lines[i].len() - 1, width);
        }
    }
    lines.iter().map(|line| wrap(line)).join("\n")
}

/// The part of `line` around its character `at`, and a mark below that. Wrapping would part the two.
fn excerpt(line: &str, at: usize, width: usize) -> (String, String) {
    let from = if at < width - 8 || display_width(line) < width { 0 } else { at - width / 2 };
    let start = if from > 0 { "  …" } else { "" };
    let part: String = start.chars().chain(line.chars().skip(from)).collect();
    let mark = " ".repeat(display_width(start) + at - from) + "^";
    let is_whole = display_width(&part) <= width;
    (if is_whole { part } else { console::truncate_str(&part, width, "…").into() }, mark)
}

/// `name` within `width`, without its middle if need be.
pub fn shortened(name: &str, width: usize) -> String {
    let letters = name.chars().collect_vec();
    let cut = |half: usize| {
        letters[..half].iter().chain(&['…']).chain(&letters[letters.len() - half..]).collect()
    };
    let cuts = (0..=letters.len().min(width) / 2).rev().map(cut);
    [name.to_owned()]
        .into_iter()
        .chain(cuts)
        .find(|it| display_width(it) <= width)
        .unwrap_or_default()
}

/// The lines of `text` within `width`. Those that continue a line start with `indent`.
fn wrapped(text: &str, width: usize, indent: &str) -> Vec<String> {
    if text.lines().all(|line| display_width(line) <= width) {
        return text.split('\n').map(String::from).collect();
    }
    let options = Options::new(width)
        .subsequent_indent(indent)
        .word_separator(WordSeparator::Custom(words))
        .word_splitter(WordSplitter::NoHyphenation);
    textwrap::wrap(text, options).into_iter().map(String::from).collect()
}

/// The parts of `line` that stay whole: `k = 3`, `7 of 15`, and a path that can have a line of its own.
fn words(line: &str) -> Box<dyn Iterator<Item = Word<'_>> + '_> {
    let is_digit = |c: char| c.is_ascii_digit();
    let may_break = move |&at: &usize| {
        let (before, after) = (&line[..at - 1], &line[at..]);
        let is_tied = match before.ends_with(is_digit) {
            true => after.starts_with("of "),
            false => after.starts_with(is_digit),
        };
        before.ends_with([',', ';', ':', '.']) || !(is_tied || after.starts_with(['=', '<', '>']))
    };
    let breaks = line.match_indices(' ').map(|(at, _)| at + 1).filter(may_break);
    let ends = [0].into_iter().chain(breaks).chain([line.len()]).dedup().tuple_windows();
    let parts = ends.map(|(from, to)| &line[from..to]).flat_map(|word| {
        word.split_inclusive(move |c| "/,".contains(c) && word.trim_end().len() > PLAIN - 2)
    });
    Box::new(parts.map(Word::from))
}

/// The width that each column of `rows` would like. A cell may have several lines.
pub fn column_widths(rows: &[Vec<String>]) -> Vec<usize> {
    let width = |column: usize| {
        let lines = rows.iter().filter_map(|row| row.get(column)).flat_map(|cell| cell.lines());
        lines.map(display_width).max().unwrap_or(0)
    };
    (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect()
}

/// The text of each row of a table. `align` has `<` for each column of text, and `>` for each of numbers.
/// The widest columns of text wrap, until the table fits in `width`.
pub fn rows(align: &str, rows: &[Vec<String>], width: usize) -> Vec<String> {
    let mut columns = column_widths(rows).into_iter().zip(align.chars()).collect_vec();
    let needed: usize = columns.iter().map(|(width, _)| width + 2).sum();
    for _ in width.saturating_add(2)..needed {
        let texts = columns.iter_mut().filter(|(width, side)| *side == '<' && *width > 8);
        texts.max_by_key(|(width, _)| *width).into_iter().for_each(|(width, _)| *width -= 1);
    }
    let cell = |(cell, &(width, _)): (&String, &(usize, char))| wrapped(cell, width, "");
    let pad = |text: &str, &(width, side): &(usize, char)| {
        let blank = " ".repeat(width.saturating_sub(display_width(text)));
        if side == '>' { blank + text } else { text.to_owned() + &blank }
    };
    let row = |row: &Vec<String>| {
        let cells: Vec<Vec<String>> = row.iter().zip(&columns).map(cell).collect();
        let line = |i: usize| {
            let texts = cells.iter().map(|lines| lines.get(i).map_or("", String::as_str));
            texts.zip(&columns).map(|(text, it)| pad(text, it)).join("  ").trim_end().to_owned()
        };
        (0..cells.iter().map(Vec::len).max().unwrap_or(0)).map(line).join("\n")
    };
    rows.iter().map(row).collect()
}

#[cfg(test)]
mod tests {
    use super::shortened;

    #[test]
    fn a_name_is_shortened_by_its_columns() {
        assert_eq!(shortened("random-hull", 11), "random-hull");
        assert_eq!(shortened("random-hull", 9), "rand…hull");
        assert_eq!(shortened("多面体の一覧", 9), "多面…一覧");
        assert_eq!(shortened("cube", 0), "");
    }
}
