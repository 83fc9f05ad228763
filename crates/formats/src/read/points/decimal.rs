//! Decimal commas, and marks that group thousands.

use std::borrow::Cow;

use super::cells::Separator;
use crate::DecimalMark::{self, Comma, Point};
use crate::error::{Parsed, ambiguous};
use crate::number::{is_digits, is_number};
use crate::printable::quoted;

/// `cell` with a decimal point and no grouping, if it is a number under `mark`.
pub(super) fn respell(cell: &str, mark: DecimalMark) -> Option<Cow<'_, str>> {
    // Julia's fractions.
    if let Some((p, q)) = cell.split_once("//") {
        return Some(format!("{p}/{q}")).filter(|plain| is_number(plain)).map(Cow::Owned);
    }
    let (decimal, group) = if mark == Point { ('.', ',') } else { (',', '.') };
    if !cell.contains([',', group, ' ', '\'', '’']) || mark == Point && is_number(cell) {
        return is_number(cell).then_some(Cow::Borrowed(cell));
    }
    let (whole, decimals) = cell.split_once(decimal).unwrap_or((cell, ""));
    let mut groups = whole.split([group, ' ', '\'', '’']).peekable();
    let first = groups.next()?;
    let lead = first.trim_start_matches(['+', '-']);
    let leads = is_digits(lead) && lead.len() <= 3 && !lead.starts_with('0');
    let mut plain = first.to_owned();
    for group in groups {
        plain += Some(group).filter(|g| leads && g.len() == 3 && is_digits(g))?;
    }
    if cell.contains(decimal) {
        plain = format!("{plain}.{decimals}");
    }
    is_number(&plain).then_some(Cow::Owned(plain))
}

pub(super) fn is_numeral(cell: &str) -> bool {
    respell(cell, Point).or_else(|| respell(cell, Comma)).is_some()
}

/// The mark that the cells use. `1,5` settles it and `1,500` does not.
pub(super) fn detect<'a>(
    cells: impl Iterator<Item = &'a str>,
    separator: Separator,
) -> Parsed<'a, DecimalMark> {
    let mut doubtful = None;
    for cell in cells.filter(|cell| cell.contains(['.', ','])) {
        match (respell(cell, Point), respell(cell, Comma)) {
            (Some(_), None) => return Ok(Point),
            (None, Some(_)) => return Ok(Comma),
            (Some(_), Some(_)) => _ = doubtful.get_or_insert(cell),
            (None, None) => {}
        }
    }
    // Semicolons go with decimal commas, and all other separators with points.
    let usual = if separator == Separator::Char(';') { (Comma, ',') } else { (Point, '.') };
    match doubtful {
        Some(cell) if !cell.contains(usual.1) => Err(ambiguous(
            cell,
            format!(
                "{} could have decimals or thousands; pass --decimal point or --decimal comma",
                quoted(cell)
            ),
        )),
        _ => Ok(usual.0),
    }
}
