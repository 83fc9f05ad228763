//! The lines above a table, which must be neither lost rows nor signs of other data.

use itertools::Itertools;

use super::cells::Line;
use super::decimal::is_numeral;
use crate::Rows;
use crate::error::{Parsed, ambiguous};
use crate::read::context::Context;
use crate::read::cursor::{first_word, is_one_of};
use crate::read::{counted, labels, palp};

pub(super) const MISSING: &[&str] =
    &["", "NA", "N/A", "#N/A", "NaN", "None", "null", "inf", "-inf"];

/// The length in a heading of Julia's: `6-element Vector{…}:` or `6×3 Matrix{…}:`.
pub(super) fn julia_length(line: &str) -> Option<usize> {
    let word = first_word(line);
    let count = word.strip_suffix("-element").or(word.split_once('×').map(|(rows, _)| rows));
    count.filter(|_| line.trim_end().ends_with("}:"))?.parse().ok()
}

/// Checks what one title says. The numbers in Julia's belong to a type.
pub(super) fn check_line<'a>(
    line: &'a str,
    rows: Option<Rows>,
    context: &mut Context<'a>,
) -> Parsed<'a, ()> {
    match julia_length(line) {
        Some(_) => labels::check(line, rows, context),
        None => labels::title(line, rows, context),
    }
}

/// Checks what the labels of the rows say.
pub(super) fn check_labels<'a>(
    table: &[Line<'a>],
    rows: Option<Rows>,
    context: &mut Context<'a>,
) -> Parsed<'a, ()> {
    let labels = table.iter().map(|row| row.cells[0]).filter(|label| !is_numeral(label));
    let kinds: Vec<_> = labels.clone().unique().collect();
    if let ([_, second, ..], None) = (&kinds[..], rows)
        && kinds.len() < labels.count()
    {
        let message =
            "the labels repeat, as if they were kinds of rows; all rows are read as points";
        context.notice(second, message);
    }
    kinds.into_iter().try_for_each(|label| labels::check(label, rows, context))
}

/// Checks what the titles and the header say, and quotes those that hold numbers.
pub(super) fn check_words<'a>(
    above: &[Line<'a>],
    width: usize,
    rows: Option<Rows>,
    context: &mut Context<'a>,
) -> Parsed<'a, ()> {
    for line in above {
        check_line(line.at, rows, context)?;
    }
    // Each name in a header stands for itself, unless it is a word of a sentence.
    let header = above.last().filter(|line| line.cells.len() == width && width > 1);
    match header.filter(|line| line.at.contains([',', ';', '\t', '|'])) {
        Some(header) => header.cells.iter().try_for_each(|x| labels::check(x, rows, context)),
        None => Ok(()),
    }
}

/// A first point with a slip in it, or with a word before it, must not pass for a title.
pub(super) fn check_slips<'a>(above: &[Line<'a>], width: usize) -> Parsed<'a, ()> {
    for line in above {
        let numbers = line.cells.iter().filter(|cell| is_numeral(cell)).count();
        let is_slip = |cell: &&str| {
            is_one_of(cell, MISSING)
                || cell.starts_with(|c: char| c.is_ascii_digit() || "+-.#".contains(c))
                || numbers > 0 && cell.chars().count() == 1
        };
        let run = line.cells.iter().rev().take_while(|cell| is_numeral(cell)).count();
        let ends_with_row =
            run == width && (width > 2 || width == 2 && line.at.contains([':', '=']));
        let fits = line.cells.len() == width;
        if line.cells.iter().all(is_slip) || fits && 2 * numbers > width || ends_with_row {
            let cause = "this could be a header or a point with a fault in it; mend it, or pass \
                         --header yes";
            return Err(ambiguous(line.at, cause));
        }
    }
    Ok(())
}

/// Gives a notice for rows that are valid points, but have the look of another format.
pub(super) fn note_look_alikes<'a>(rows: &[Line<'a>], context: &mut Context<'a>) {
    let Some(first) = rows.first() else { return };
    let below = rows.len() - 1;
    let is_pair = |(m, n, _)| [(m, n), (n, m)].contains(&(below, 2));
    // TetGen numbers the rows under its header.
    let is_numbered = || {
        let numbers = rows.iter().map(|row| row.cells[0].parse::<usize>().ok());
        numbers.eq([below].into_iter().chain(1..=below).map(Some))
    };
    if below > 2 && (counted::header(first.at).is_some_and(is_pair) || is_numbered()) {
        let message = "this row is read as a point, though it counts the rows below it; pass \
                       --header yes if it is none";
        context.notice(first.at, message);
    } else if rows.iter().all(|row| palp::could_be_weights(row.at)) {
        let message = "the rows are read as points, though each could be a PALP weight system with \
                       its degree; `poly.x -v` turns weights into vertices, and --rows points \
                       settles it";
        context.notice(first.at, message);
    }
}
