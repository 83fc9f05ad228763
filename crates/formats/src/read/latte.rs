//! LattE: `rows columns`, then inequalities `b -a` or homogeneous vertices.

use shadows_geometry::{Description, Relation};

use super::context::{Context, check_dimension, count, expected};
use super::cursor::{Cursor, is_comment, is_one_of, starts_with_number};
use super::homogeneous::{Role, nonnegative, region};
use super::{Draft, counted, labels};
use crate::Rows;
use crate::error::{Parsed, malformed};
use crate::number::is_digits;

/// Whether `line` is one of the lists that may follow the matrix.
pub(super) fn is_list(line: &str) -> bool {
    let mut cursor = Cursor::new(line);
    is_one_of(cursor.word(), &["linearity", "nonnegative"]) && is_digits(cursor.word())
}

/// The file does not say what its rows are. Like LattE, take inequalities unless told otherwise.
pub(super) fn read(text: &str, stated: Option<Rows>) -> Parsed<'_, Draft<'_>> {
    let rows = stated.or(Some(Rows::Inequalities));
    let (mut context, role) = (Context::default(), Role::of(rows));
    let mut cursor = counted::after_title(text, rows, &mut context)?;
    let at = cursor.word();
    let size = (count(at, "the number of rows")?, count(cursor.word(), "the number of columns")?);
    let dimension = check_dimension(at, role.dimension(size.1))?;
    if !starts_with_number({ cursor }.line()) {
        labels::title(cursor.line(), rows, &mut context)?;
    }
    let matrix = counted::matrix(at, size, &mut cursor, &mut context)?;
    let (mut roles, mut signs) = (vec![role; size.0], Vec::new());
    loop {
        cursor.skip_blanks();
        let line = cursor.rest;
        if line.is_empty() {
            break;
        } else if is_comment(line) {
            context.skip(cursor.line());
        } else if starts_with_number(line) {
            return Err(counted::surplus(line, size));
        } else if !is_list(line) {
            return Err(expected(cursor.word(), "`linearity` or `nonnegative`, with a count"));
        } else if rows != Some(Rows::Inequalities) {
            return Err(malformed(line, "this line goes with inequalities, not with points"));
        } else if is_one_of(cursor.word(), &["linearity"]) {
            for i in indices(&mut cursor, "a row", size.0)? {
                roles[i] = Role::Constraint(Relation::Equal);
            }
        } else {
            for j in indices(&mut cursor, "a variable", dimension)? {
                context.charge(line, dimension)?;
                signs.push(nonnegative(dimension, j));
            }
        }
    }
    let could_be_vertices = matrix.iter().all(|row| row.entries[0] > Default::default());
    if stated.is_none() && could_be_vertices && signs.is_empty() && roles.iter().all(|r| *r == role)
    {
        let message = "the rows are read as inequalities, as in LattE; pass --rows homogeneous \
                       if they are vertices";
        context.notice(at, message);
    }
    let mut description = region(dimension, roles.into_iter().zip(matrix))?;
    if let Description::Constraints { rows, .. } = &mut description {
        rows.extend(signs);
    }
    Ok(context.region(at, description))
}

/// A count, and that many numbers from 1 to `last`. They are returned as indices from 0.
fn indices<'a>(cursor: &mut Cursor<'a>, what: &str, last: usize) -> Parsed<'a, Vec<usize>> {
    let length = count(cursor.word(), "a count")?;
    let index = |_| {
        let word = cursor.word();
        let number = word.parse::<usize>().ok().filter(|number| (1..=last).contains(number));
        Ok(number.ok_or_else(|| expected(word, &format!("{what} from 1 to {last}")))? - 1)
    };
    let indices = (0..length).map(index).collect::<Parsed<_>>()?;
    if !cursor.at_line_end() && starts_with_number(cursor.rest) {
        return Err(malformed(cursor.word(), "the list is longer than its count"));
    }
    Ok(indices)
}
