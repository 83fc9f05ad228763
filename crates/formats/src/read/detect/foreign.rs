//! Formats that are known, but not read. Their numbers must not pass for points.

use crate::error::{Parsed, unsupported};
use crate::number::is_digits;
use crate::read::cursor::{Cursor, first_word, longest_run};

/// A line that gives a format away, then the format and what to do.
type Signature = (fn(&str) -> bool, &'static str);

const SIGNATURES: &[Signature] = &[
    (
        |line| line.starts_with("embedding dimension = "),
        "Normaliz's output; give its input file, or its vertices alone",
    ),
    (|line| line.starts_with("element vertex "), "a PLY mesh; save it as OFF"),
    (|line| line == "outer loop", "an STL mesh; save it as OFF"),
    (|line| line.starts_with("# vtk DataFile"), "a VTK mesh; save it as OFF"),
    (|line| line.starts_with("{ OFF"), "a Geomview scene; `qconvex o` writes a single OFF mesh"),
    (|line| line.starts_with("%%MatrixMarket"), "a Matrix Market file; save it as a table"),
    (|line| line.starts_with("p cnf ") || line.starts_with("p edge "), "a DIMACS file"),
    (|line| line == "Maps:", "PANDA's, whose maps add rows by symmetry; list them all in a table"),
    (
        |line| line == r#"attr(,"representation")"#,
        "a matrix of R's rcdd, whose first two columns are no coordinates; use an .ine or .ext file",
    ),
    (|line| line.starts_with("<?xml"), "an XML file"),
    (
        |line| line.contains("new Polytope"),
        "a line of polymake's shell; `save` the polytope, and give that file",
    ),
    (
        is_macaulay2,
        "Macaulay2's, whose points are the columns of a matrix; save its transpose as a table",
    ),
];

pub(super) fn check(text: &str) -> Parsed<'_, ()> {
    // A list of points may be huge, and most of its lines have no letters.
    let has_mark = |line: &&str| line.contains(|c: char| c.is_alphabetic() || c == '|');
    let lines = text.lines().map(str::trim).filter(has_mark);
    let signed = |line| Some((line, SIGNATURES.iter().find(|(fits, _)| fits(line))?.1));
    let found = (lines.clone().find_map(signed))
        .or_else(|| obj_face(lines).zip(Some("an OBJ mesh; save it as OFF")))
        .or_else(|| packed_mps(text).zip(Some("Netlib's packed MPS; `emps` unpacks it")));
    found.map_or(Ok(()), |(line, what)| Err(unsupported(line, format!("this seems to be {what}"))))
}

/// A line `f 1 2 3` after some lines `v x y z`. Alone it could be a labelled point.
fn obj_face<'a>(mut lines: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    lines.by_ref().filter(|line| first_word(line) == "v").nth(2)?;
    let is_face = |line: &&str| line.split(['/', ' ', '\t']).skip(1).all(is_index);
    lines.find(|line| first_word(line) == "f").filter(is_face)
}

/// A first line `NAME`, with the problem's name in the columns of fixed MPS.
fn packed_mps(text: &str) -> Option<&str> {
    let line = Cursor::new(text.trim_start()).line();
    let name = line.strip_prefix("NAME          ")?;
    (!name.starts_with(' ') && (name.split_whitespace().count() == 1 || name.contains('(')))
        .then_some(line)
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
