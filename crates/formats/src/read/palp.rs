//! PALP's matrices, and the Kreuzer-Skarke lists as the database sends them.

use shadows_geometry::{Description, Rational};

use super::context::{Context, check_dimension, check_size, count};
use super::cursor::Cursor;
use super::{Draft, Step, transposed};
use crate::error::{Parsed, ambiguous, malformed, unsupported};
use crate::number::is_number;

/// Reads the first matrix of `text`.
pub(super) fn read(text: &str) -> Step<'_> {
    let Some(start) = next_line(text, starts_with_number) else {
        return Err(malformed(text, "a PALP file needs a line `rows columns`")).into();
    };
    let mut cursor = Cursor::new(start);
    let draft = matrix(&mut cursor);
    // After a fault only a header with text beside it can be told from a row.
    let rest = match draft {
        Ok(_) => next_line(cursor.rest, starts_with_number),
        Err(_) => start.split_once('\n').and_then(|(_, tail)| next_line(tail, is_annotated_header)),
    };
    Step { drafts: vec![draft], rest }
}

/// The text from the first line that is `wanted`.
pub(super) fn next_line(text: &str, wanted: impl Fn(&str) -> bool) -> Option<&str> {
    let mut cursor = Cursor::new(text);
    loop {
        cursor.skip_blanks();
        let start = cursor.rest;
        match cursor.line() {
            "" => return None,
            line if wanted(line) => return Some(start),
            _ => {}
        }
    }
}

pub(super) fn starts_with_number(line: &str) -> bool {
    is_number(Cursor::new(line).word())
}

/// The two counts that open `line` and the text after them, unless a third number follows.
pub(super) fn header(line: &str) -> Option<(usize, usize, &str)> {
    let mut cursor = Cursor::new(line);
    let (rows, columns) = (count(cursor.word(), "").ok()?, count(cursor.word(), "").ok()?);
    (!is_number(cursor.peek_word())).then_some((rows, columns, cursor.rest.trim()))
}

fn is_annotated_header(line: &str) -> bool {
    header(line).is_some_and(|(.., text)| text.starts_with(char::is_alphabetic))
}

fn matrix<'a>(cursor: &mut Cursor<'a>) -> Parsed<'a, Draft<'a>> {
    let at = cursor.line();
    let (rows, columns) = shape(at)?;
    let mut context = Context::default();
    let mut matrix: Vec<Vec<Rational>> = Vec::new();
    for done in 0..rows {
        let mut row = Vec::new();
        for _ in 0..columns {
            let opens_line = cursor.at_line_end();
            cursor.skip_blanks();
            if cursor.rest.is_empty() || opens_line && is_annotated_header({ *cursor }.line()) {
                let found = done * columns + row.len();
                let cause =
                    format!("the header declares {rows} by {columns} numbers, but {found} follow");
                return Err(malformed(at, cause));
            }
            row.push(context.number(cursor.word())?);
        }
        matrix.push(row);
    }
    let surplus = cursor.line();
    if starts_with_number(surplus) {
        let cause =
            format!("there are more numbers than the {rows} by {columns} that the header declares");
        return Err(malformed(surplus, cause));
    }
    let points = if rows < columns { transposed(matrix) } else { matrix };
    Ok(context.region(at, Description::from_points(points)))
}

fn shape(line: &str) -> Parsed<'_, (usize, usize)> {
    let Some((rows, columns, text)) = header(line) else {
        let numbers = || line.split_whitespace().take_while(|word| is_number(word));
        if numbers().count() > 2 && numbers().all(|word| !word.starts_with('-')) {
            let cause = "a weight system, or a row past the end of its matrix; a header has two \
                         numbers, and `poly.x -v` turns weights into vertices";
            return Err(unsupported(line, cause));
        }
        return Err(malformed(line, "expected a header `rows columns`"));
    };
    check_size(line, rows, columns)?;
    check_dimension(line, rows.min(columns))?;
    let text = text.to_ascii_lowercase();
    if text.contains("equations of p") && !text.contains("vertices of p-dual") {
        Err(unsupported(line, "`Equations of P`; `poly.x -v` lists the vertices"))
    } else if rows.min(columns) == 0 {
        Err(malformed(line, "the header declares an empty matrix"))
    } else if rows == columns {
        let cause = "the points of a square PALP matrix could be its rows or its columns; repeat \
                     a point, or pass --format csv if the file is a point list";
        Err(ambiguous(line, cause))
    } else {
        Ok((rows, columns))
    }
}
