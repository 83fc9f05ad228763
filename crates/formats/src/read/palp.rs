//! PALP's matrices, and the Kreuzer-Skarke lists as the database sends them.

use shadows_geometry::Description;

use super::context::{Context, check_dimension, check_size};
use super::counted::{self, header, is_annotated_header};
use super::cursor::{Cursor, before, next_line, starts_with_number};
use super::{Draft, Step, labels, transposed};
use crate::Rows;
use crate::error::{Parsed, ambiguous, malformed, unsupported};
use crate::number::is_number;

/// How the lines start that PALP and the database put between matrices.
const OWN_LINES: &[&str] = &["<", "M:", "#NF", "class.x", "done (", "np="];

/// Reads the first matrix of `text`.
pub(super) fn read(text: &str, rows: Option<Rows>) -> Step<'_> {
    let Some(start) = next_matrix(text) else {
        return Step::failed(malformed(text, "a PALP file needs a line `rows columns`"));
    };
    let mut cursor = Cursor::new(start);
    let draft = polytope(before(text, start), &mut cursor, rows);
    // After a fault only a header with text beside it can be told from a row.
    let rest = match draft {
        Ok(_) => next_matrix(cursor.rest).map(|_| cursor.rest),
        Err(_) => start.split_once('\n').and_then(|(_, tail)| next_line(tail, is_annotated_header)),
    };
    Step { drafts: vec![draft], rest }
}

/// The text from the next header. PALP echoes a weight system on the line above its vertices.
fn next_matrix(text: &str) -> Option<&str> {
    let start = next_line(text, starts_with_number)?;
    let (line, tail) = start.split_once('\n').unwrap_or((start, ""));
    let is_echo = is_echo(line) && is_annotated_header(Cursor::new(tail.trim_start()).line());
    Some(if is_echo { tail.trim_start() } else { start })
}

fn is_echo(line: &str) -> bool {
    header(line).is_none() && line.contains(" M:")
}

/// Whether PALP wrote this header, or this echo of a weight system.
pub(super) fn is_own_header(line: &str) -> bool {
    let marks = [" M:", " of P", "Vertices in", "normal form"];
    marks.iter().any(|mark| line.contains(mark))
}

fn polytope<'a>(
    title: &'a str,
    cursor: &mut Cursor<'a>,
    stated: Option<Rows>,
) -> Parsed<'a, Draft<'a>> {
    let mut context = Context::default();
    skip_between(title, stated, &mut context)?;
    let at = cursor.line();
    let (rows, columns, remark) = shape(at)?;
    if !is_own_header(at) {
        labels::check(remark, stated, &mut context)?;
    }
    let matrix = counted::matrix(at, (rows, columns), cursor, &mut context)?;
    if next_matrix(cursor.rest).is_none() {
        skip_between(cursor.rest, stated, &mut context)?;
    }
    let matrix = matrix.into_iter().map(|row| row.entries).collect();
    let points = if rows < columns { transposed(matrix) } else { matrix };
    Ok(context.region(at, Description::from_points(points)))
}

/// Passes over the lines outside the matrices.
fn skip_between<'a>(
    text: &'a str,
    stated: Option<Rows>,
    context: &mut Context<'a>,
) -> Parsed<'a, ()> {
    let is_own = |line: &str| OWN_LINES.iter().any(|own| line.starts_with(own)) || is_echo(line);
    let mut others = text.lines().map(str::trim).filter(|line| !is_own(line));
    others.try_for_each(|line| labels::title(line, stated, context))
}

fn shape(line: &str) -> Parsed<'_, (usize, usize, &str)> {
    let Some((rows, columns, remark)) = header(line) else {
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
    let text = remark.to_ascii_lowercase();
    if text.contains("pairing matrix") {
        Err(unsupported(line, "a pairing matrix; `poly.x -v` lists the vertices"))
    } else if text.contains("equations of p") && !text.contains("vertices of p-dual") {
        Err(unsupported(line, "`Equations of P`; `poly.x -v` lists the vertices"))
    } else if rows == columns && rows > 0 {
        let cause = "the points of a square PALP matrix could be its rows or its columns; repeat \
                     a point, or pass --format csv if the file is a point list";
        Err(ambiguous(line, cause))
    } else {
        Ok((rows, columns, remark))
    }
}

/// Whether `line` could be weight systems: equally long runs of weights, each with its sum.
pub(super) fn could_be_weights(line: &str) -> bool {
    let numbers: Result<Vec<u32>, _> = line.split_whitespace().take(101).map(str::parse).collect();
    let Some(numbers) = numbers.ok().filter(|numbers| numbers.len() <= 100) else { return false };
    let is_system = |run: &[u32]| {
        let total: u64 = run.iter().map(|&x| u64::from(x)).sum();
        let weights = run.iter().filter(|&&x| x > 0).count().saturating_sub(1);
        weights > 1 && [run[0], run[run.len() - 1]].iter().any(|&d| 2 * u64::from(d) == total)
    };
    (4..=numbers.len()).any(|n| numbers.len() % n == 0 && numbers.chunks(n).all(is_system))
}
