//! The formats that only their shape tells from a point list.

use super::Found;
use crate::error::{Parsed, ambiguous, unsupported};
use crate::number::is_number;
use crate::read::counted::header;
use crate::read::cursor::{first_word, starts_with_number};
use crate::read::{normaliz, off, palp, points, polymake, topcom};
use crate::{Format, Rows};

const PLAIN: Found = (Format::Csv, None);

fn guessed(format: Format, what: &str, otherwise: &str) -> Found {
    let doubt = format!(
        "by its shape the file is taken for {what}; pass --format {format} if it is, or {otherwise}"
    );
    (format, Some(doubt))
}

pub(super) fn guess(text: &str, rows: Option<Rows>) -> Parsed<'_, Found> {
    let or_points = "--format csv for a plain list of points";
    if rows.is_none() && polymake::could_be_text(text) {
        let what = "polymake's plain text, whose first column homogenises";
        return Ok(guessed(Format::Polymake, what, or_points));
    } else if rows.is_none() && topcom::has_symmetries(text) {
        return Ok(guessed(Format::Topcom, "TOPCOM's points and their symmetries", or_points));
    } else if points::is_list(text) {
        return Ok(PLAIN);
    }
    let lines = || text.lines().map(str::trim).filter(|line| starts_with_number(line));
    let Some(first) = lines().next() else { return Ok(PLAIN) };
    let line = |i| lines().nth(i).unwrap_or_default();
    let count = |i| first_word(line(i)).parse::<usize>().unwrap_or(0);
    let found = match [0, 1, 2].map(|i| width(line(i))) {
        _ if palp::is_own_header(first) && (header(first).is_some() || first.contains(" M:")) => {
            (Format::Palp, None)
        }
        [1, 1, _] if text.split_whitespace().last().is_some_and(normaliz::is_type) => {
            (Format::Normaliz, None)
        }
        [1, 1, third @ (2..)] if third == count(0) => match first.contains(" rbox ") {
            true => (Format::Qhull, None),
            false => guessed(Format::Qhull, "qhull's points", "--rows if the rows are none"),
        },
        [1, 1, third @ (2..)] if third == count(1) && rows.is_some() => (Format::Latte, None),
        [1, 1, third @ (2..)] if third == count(1) => {
            let cause = "this seems to be a matrix under its two counts, as in Normaliz's output \
                         files; say what its rows are with --rows";
            return Err(ambiguous(first, cause));
        }
        [2, second, 1] if count(0) == second && count(2) == second + 1 && first.ends_with(" 1") => {
            let cause = "this seems to be qhalf's inner point and half-spaces; use an .ine file";
            return Err(unsupported(first, cause));
        }
        // Faces make the rows ragged, which no table is.
        [1 | 3, ..]
            if lines().any(|line| width(line) != width(first)) && off::read(text).is_ok() =>
        {
            guessed(Format::Off, "an OFF mesh", or_points)
        }
        [2, second, _] => return under_two_counts(text, first, second, lines().count() - 1, rows),
        _ => PLAIN,
    };
    Ok(found)
}

/// The first line has two numbers, and `below` lines follow, the first with `width` numbers.
fn under_two_counts<'a>(
    text: &str,
    first: &'a str,
    width: usize,
    below: usize,
    rows: Option<Rows>,
) -> Parsed<'a, Found> {
    let Some((m @ 1.., n @ 1.., remark)) = header(first) else { return Ok(PLAIN) };
    let is_annotated = remark.starts_with(char::is_alphabetic);
    Ok(if ![m, n].contains(&width) {
        PLAIN
    } else if width == 2 && !is_annotated {
        if is_polygons(text) {
            let cause = "this could be a point, or the header of a PALP or LattE matrix; pass \
                         --format csv, --format palp or --format latte";
            return Err(ambiguous(first, cause));
        }
        PLAIN
    } else if width != n && below == n {
        guessed(Format::Qhull, "qhull's dimension, count and points", "--format palp")
    } else if rows.is_some() {
        (Format::Latte, None)
    } else {
        let otherwise =
            "--format latte for inequalities `b -a`, or --rows to say what its rows are";
        guessed(Format::Palp, "PALP's points, along the longer side of a matrix", otherwise)
    })
}

/// How many numbers open `line`.
fn width(line: &str) -> usize {
    line.split_whitespace().take_while(|word| is_number(word)).count()
}

/// Whether the lines fall exactly into headers `n 2`, each with `n` rows after it.
fn is_polygons(text: &str) -> bool {
    let is_blank = |line: &&str| line.trim().is_empty();
    let start = text.lines().skip_while(|line| !starts_with_number(line));
    let mut lines = start.clone().filter(|line| !is_blank(line));
    while let Some(line) = lines.next() {
        match header(line) {
            Some((rows @ 3.., 2, _)) if lines.nth(rows - 1).is_some() => {}
            _ => return false,
        }
    }
    !{ start }.any(|line| line.contains(['.', '/']))
}
