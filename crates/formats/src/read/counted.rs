//! A matrix after its counts, as PALP, LattE and qhull write it.

use super::context::{Context, check_size, count};
use super::cursor::{Cursor, before, next_line, starts_with_number};
use super::homogeneous::Row;
use super::labels;
use crate::Rows;
use crate::error::{Fault, Parsed, malformed};
use crate::number::is_number;
use crate::read::room;

/// The two counts that open `line` and the text after them, unless a third number follows.
pub(super) fn header(line: &str) -> Option<(usize, usize, &str)> {
    let mut cursor = Cursor::new(line);
    let (rows, columns) = (count(cursor.word(), "").ok()?, count(cursor.word(), "").ok()?);
    (!is_number(cursor.peek_word())).then_some((rows, columns, cursor.rest.trim()))
}

pub(super) fn is_annotated_header(line: &str) -> bool {
    header(line).is_some_and(|(.., text)| text.starts_with(char::is_alphabetic))
}

/// A cursor at the first line that starts with a number. The lines before it are a title.
pub(super) fn after_title<'a>(
    text: &'a str,
    rows: Option<Rows>,
    context: &mut Context<'a>,
) -> Parsed<'a, Cursor<'a>> {
    let start = next_line(text, starts_with_number);
    let start = start.ok_or_else(|| malformed(text, "no line starts with a count"))?;
    labels::title(before(text, start), rows, context)?;
    Ok(Cursor::new(start))
}

/// Reads the matrix that the header `at` declares. Its rows may wrap, but it ends with a line.
pub(super) fn matrix<'a>(
    at: &'a str,
    (rows, columns): (usize, usize),
    cursor: &mut Cursor<'a>,
    context: &mut Context<'a>,
) -> Parsed<'a, Vec<Row<'a>>> {
    check_size(at, rows, columns)?;
    if rows.min(columns) == 0 {
        return Err(malformed(at, "the header declares an empty matrix"));
    }
    let mut matrix: Vec<Row> = Vec::new();
    for found in 0..rows * columns {
        while cursor.peek_word().starts_with('#') {
            cursor.skip_blanks();
            context.skip(cursor.line());
        }
        let opens_line = cursor.at_line_end();
        cursor.skip_blanks();
        if cursor.rest.is_empty() || opens_line && is_annotated_header({ *cursor }.line()) {
            let cause =
                format!("the header declares {rows} by {columns} numbers, but {found} follow");
            return Err(malformed(at, cause));
        }
        let word = cursor.word();
        let entry = context.number(word)?;
        match matrix.last_mut().filter(|row| row.entries.len() < columns) {
            Some(row) => row.entries.push(entry),
            None => {
                let mut entries = room::empty_row(word, columns)?;
                entries.push(entry);
                matrix.push(Row { at: word, entries });
            }
        }
    }
    let tail = cursor.line();
    if starts_with_number(tail) {
        return Err(surplus(tail, (rows, columns)));
    }
    context.skip(tail);
    Ok(matrix)
}

pub(super) fn surplus(at: &str, (rows, columns): (usize, usize)) -> Fault<'_> {
    let cause =
        format!("there are more numbers than the {rows} by {columns} that the header declares");
    malformed(at, cause)
}
