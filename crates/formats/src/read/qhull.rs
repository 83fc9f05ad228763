//! qhull's input: the dimension, the number of points, and the points.

use super::context::{Context, check_dimension, count};
use super::cursor::{Cursor, first_word, next_line, starts_with_number};
use super::homogeneous::{Role, region};
use super::{Draft, counted, labels};
use crate::Rows;
use crate::error::Parsed;

pub(super) fn read(text: &str, rows: Option<Rows>) -> Parsed<'_, Draft<'_>> {
    let (mut context, role) = (Context::default(), Role::of(rows));
    let mut cursor = counted::after_title(text, rows, &mut context)?;
    let at = cursor.word();
    let columns = count(at, "the dimension")?;
    let dimension = check_dimension(at, role.dimension(columns))?;
    remarks(&mut cursor, rows, &mut context)?;
    let size = (count(cursor.word(), "the number of points")?, columns);
    remarks(&mut cursor, rows, &mut context)?;
    let matrix = counted::matrix(at, size, &mut cursor, &mut context)?;
    if let Some(more) = next_line(cursor.rest, starts_with_number) {
        return Err(counted::surplus(more, size));
    }
    labels::title(cursor.rest, rows, &mut context)?;
    let description = region(dimension, matrix.into_iter().map(|row| (role, row)))?;
    Ok(context.region(at, description))
}

/// Whatever is no number opens a remark, up to the end of its line. rbox puts its command there.
fn remarks<'a>(
    cursor: &mut Cursor<'a>,
    rows: Option<Rows>,
    context: &mut Context<'a>,
) -> Parsed<'a, ()> {
    while !cursor.peek_word().is_empty() && !starts_with_number(cursor.rest) {
        cursor.skip_blanks();
        let remark = cursor.line();
        if first_word(remark) != "rbox" {
            labels::title(remark, rows, context)?;
        }
    }
    Ok(())
}
