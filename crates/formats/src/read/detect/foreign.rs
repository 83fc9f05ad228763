//! Formats that are known, but not read. Their numbers must not pass for points.

use crate::error::{Parsed, unsupported};
use crate::number::is_digits;
use crate::read::cursor::{Cursor, first_word, longest_run, next_line};

/// A line that gives a format away, then the format and what to do.
type Signature = (fn(&str) -> bool, &'static str);

const SIGNATURES: &[Signature] = &[
    (
        |line| line.starts_with("embedding dimension = "),
        "Normaliz's output; give its input file, or its vertices alone",
    ),
    (
        |line| line.starts_with("f ") && line.split(['/', ' ']).skip(1).all(is_index),
        "an OBJ mesh; save it as OFF",
    ),
    (|line| line.starts_with("element vertex "), "a PLY mesh; save it as OFF"),
    (|line| line == "outer loop", "an STL mesh; save it as OFF"),
    (|line| line.starts_with("# vtk DataFile"), "a VTK mesh; save it as OFF"),
    (|line| line.starts_with("{ OFF"), "a Geomview scene; `qconvex o` writes a single OFF mesh"),
    (|line| line.starts_with("<?xml"), "an XML file"),
    (
        |line| line.contains("new Polytope"),
        "a line of polymake's shell; `save` the polytope, and give that file",
    ),
    (
        |line| is_macaulay2(line),
        "Macaulay2's, whose points are the columns of a matrix; save its transpose as a table",
    ),
    (
        |line| line.starts_with("NAME          "),
        "an MPS file with no ROWS and COLUMNS; if it is packed as in Netlib, `emps` unpacks it",
    ),
];

pub(super) fn check(text: &str) -> Parsed<'_, ()> {
    // A list of points may be huge, and most of its lines have no letters.
    let has_mark = |line: &&str| line.contains(|c: char| c.is_alphabetic() || c == '|');
    for line in text.lines().map(str::trim).filter(has_mark) {
        if let Some((_, what)) = SIGNATURES.iter().find(|(fits, _)| fits(line))
            && is_confirmed(text, line)
        {
            return Err(unsupported(line, format!("this seems to be {what}")));
        }
    }
    Ok(())
}

/// `f` and `NAME` could also be a row's label and a column's name.
fn is_confirmed(text: &str, line: &str) -> bool {
    match first_word(line) {
        "f" => text.lines().filter(|line| first_word(line) == "v").nth(2).is_some(),
        "NAME" => line.split_whitespace().count() == 2 && next_line(text, |_| true) == Some(text),
        _ => true,
    }
}

fn is_index(word: &str) -> bool {
    word.is_empty() || is_digits(word.trim_start_matches('-'))
}

/// `convexHull matrix {…}`, or a printed row `| 0 1 2 |`, perhaps after `o3 =`.
fn is_macaulay2(line: &str) -> bool {
    let mut cursor = Cursor::new(line);
    let is_output = cursor.word().strip_prefix('o').is_some_and(is_digits) && cursor.word() == "=";
    let row = if is_output { cursor.rest.trim_start() } else { line };
    let inside = row.strip_prefix("| ").and_then(|row| row.strip_suffix(" |"));
    inside.is_some_and(|inside| !inside.contains('|') && longest_run(inside) > 1)
        || ["matrix {", "matrix{", "matrix({"].iter().any(|call| line.contains(call))
}
