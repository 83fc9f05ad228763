//! Cutting the lines of an MPS file into fields.

use std::ops::Range;

use crate::read::cursor::{Cursor, first_word, is_one_of};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Section {
    Name,
    Sense,
    ObjectiveName,
    Rows,
    Columns,
    Rhs,
    Ranges,
    Bounds,
    End,
    /// Quadratic terms, special ordered sets and whatever else a solver has added.
    Unknown,
}

/// The section that `line` opens and the text beside its keyword, unless it is a line of data.
pub(super) fn header(line: &str) -> Option<(Section, &str)> {
    let mut cursor = Cursor::new(line);
    let (word, beside) = (cursor.word(), cursor.rest.trim());
    let section = match word.to_ascii_uppercase().as_str() {
        "NAME" => Section::Name,
        "OBJSENSE" | "OBJSENS" => Section::Sense,
        "OBJNAME" => Section::ObjectiveName,
        "ROWS" | "LAZYCONS" => Section::Rows,
        "COLUMNS" => Section::Columns,
        "RHS" => Section::Rhs,
        "RANGES" => Section::Ranges,
        "BOUNDS" => Section::Bounds,
        "ENDATA" => Section::End,
        _ => Section::Unknown,
    };
    let flush_left = !line.starts_with(char::is_whitespace);
    // Free files do not always indent their data, so the position alone does not decide.
    let opens = match section {
        Section::Name | Section::Sense | Section::ObjectiveName => flush_left || beside.is_empty(),
        Section::Unknown if is_one_of(word, &["QCMATRIX", "QSECTION", "CSECTION"]) => flush_left,
        Section::Unknown => flush_left && beside.is_empty() && !is_sense(word),
        _ => beside.is_empty() || flush_left && beside.split_whitespace().nth(1).is_none(),
    };
    opens.then_some((section, beside))
}

fn is_sense(word: &str) -> bool {
    is_one_of(word.get(..3).unwrap_or(word), &["MAX", "MIN"])
}

/// The lines that are neither blank nor comments.
pub(super) fn content(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(str::trim_end).filter(|line| !line.is_empty() && !line.starts_with('*'))
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    /// Fields are in set columns, so names may hold blanks and may be left out.
    Fixed,
    Free,
}

const COLUMNS: [Range<usize>; 6] = [1..3, 4..12, 14..22, 24..36, 39..47, 49..61];

/// The six fields of a line in fixed form, or `None` if it has text between them.
pub(super) fn fixed(line: &str) -> Option<[&str; 6]> {
    let comment = [14, 39].into_iter().find(|&column| line.as_bytes().get(column) == Some(&b'$'));
    let part = |from: usize, to: usize| {
        let end = comment.unwrap_or(line.len());
        line.get(from.min(end)..to.min(end))
    };
    let mut fields = [""; 6];
    let mut from = 0;
    for (field, columns) in fields.iter_mut().zip(COLUMNS) {
        part(from, columns.start).filter(|gap| gap.bytes().all(|b| b == b' '))?;
        *field = part(columns.start, columns.end)?.trim();
        from = columns.end;
    }
    // Punched cards had a sequence number from column 73 on.
    (part(from, 72)?.trim().is_empty() && !line.contains('\t')).then_some(fields)
}

/// Whether every line of data fits the fixed form.
pub(super) fn fits_fixed(text: &str) -> bool {
    let lines = content(text).skip_while(|line| !is_one_of(first_word(line), &["ROWS"]));
    lines
        .take_while(|line| !is_one_of(first_word(line), &["ENDATA"]))
        .all(|line| header(line).is_some() || fixed(line).is_some())
}
