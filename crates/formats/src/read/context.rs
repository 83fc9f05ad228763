//! What every reader keeps while it reads one region: limits, notices and rounded decimals.

use std::borrow::Cow;

use num_traits::Zero;
use shadows_geometry::{Description, Int, Rational};

use super::Draft;
use super::cursor::{is_comment, is_row, longest_run};
use crate::entry::Content;
use crate::error::{Fault, Parsed, malformed, too_large};
use crate::limits::{DIMENSION, NUMBER_LENGTH, NUMBERS};
use crate::number::is_digits;
use crate::printable::{quoted, shortened};
use crate::read::room;
use crate::{ErrorKind, NumberError, parse_number};

/// More quotations than this would bury the other notices.
const QUOTED_LINES: usize = 8;

#[derive(Default)]
pub(crate) struct Context<'a> {
    /// The region's own name, if the file gives one.
    pub name: Option<String>,
    pub notices: Vec<(&'a str, Cow<'static, str>)>,
    pub rounded: Option<(&'a str, Rational)>,
    numbers: usize,
    skipped: usize,
}

impl<'a> Context<'a> {
    /// Records `message`, at the first place that it applies to.
    pub fn notice(&mut self, at: &'a str, message: impl Into<Cow<'static, str>>) {
        let message = message.into();
        if self.notices.iter().all(|(_, known)| *known != message) {
            self.notices.push((at, message));
        }
    }

    /// Passes over `text`, and quotes its lines that hold numbers. A comment counts only if it is
    /// nothing but a row.
    pub(super) fn skip(&mut self, text: &'a str) {
        for line in text.lines().map(str::trim) {
            let is_prose =
                is_comment(line) && !is_row(line.trim_start_matches(['#', '%', '/', '*']));
            if !is_prose && (is_comment(line) || longest_run(line) > 0) {
                self.leave_out(line);
            }
        }
    }

    /// Says that the numbers in `part`, or under that name, are not read.
    pub(super) fn leave_out(&mut self, part: &'a str) {
        self.skipped += 1;
        if self.skipped <= QUOTED_LINES {
            self.notice(part, format!("`{}` holds numbers, and is not read", shortened(part, 80)));
        } else {
            self.notice(part, "from here on, more numbers are not read");
        }
    }

    pub(super) fn number(&mut self, word: &'a str) -> Parsed<'a, Rational> {
        self.respelled(word, word)
    }

    /// The number `spelling`, which the file has as `at`.
    pub(super) fn respelled(&mut self, at: &'a str, spelling: &str) -> Parsed<'a, Rational> {
        self.charge(at, 1)?;
        let value = parse_number(spelling).map_err(|error| match error {
            NumberError::Syntax(_) if at.is_empty() => malformed(at, "a number is missing"),
            NumberError::Syntax(_) | NumberError::ZeroDenominator(_) => {
                malformed(at, error.to_string())
            }
            _ => Fault { at, kind: ErrorKind::TooLarge, cause: error.to_string() },
        })?;
        room::take_digits(at, &value, 1)?;
        if self.rounded.is_none() && *value.denom() >= Int::from(1000) && !spelling.contains('/') {
            self.rounded = Some((at, value.clone()));
        }
        Ok(value)
    }

    /// Counts numbers against the limits. Call it before making room for zeros.
    pub(super) fn charge(&mut self, at: &'a str, numbers: usize) -> Parsed<'a, ()> {
        self.numbers = self.numbers.saturating_add(numbers);
        check_size(at, self.numbers, 1)?;
        room::take(at, numbers as u64 * room::NUMBER)
    }

    pub(super) fn finish(self, at: &'a str, content: Content) -> Draft<'a> {
        Draft { at, content, context: self }
    }

    pub(super) fn region(self, at: &'a str, description: Description) -> Draft<'a> {
        self.finish(at, Content::Region(description, None))
    }
}

/// A count or an index. One too large for the machine saturates, and fails the next limit.
pub(super) fn count<'a>(word: &'a str, what: &str) -> Parsed<'a, usize> {
    if is_digits(word) { Ok(word.parse().unwrap_or(usize::MAX)) } else { Err(expected(word, what)) }
}

pub(super) fn expected<'a>(word: &'a str, what: &str) -> Fault<'a> {
    let found = if word.is_empty() { "nothing".into() } else { quoted(word) };
    malformed(word, format!("expected {what}, found {found}"))
}

pub(super) fn check_size(at: &str, rows: usize, columns: usize) -> Parsed<'_, ()> {
    match rows.saturating_mul(columns.max(1)) {
        ..=NUMBERS => Ok(()),
        _ => Err(too_large(at, NUMBERS, "numbers in one polytope")),
    }
}

pub(super) fn check_dimension(at: &str, dimension: usize) -> Parsed<'_, usize> {
    match dimension {
        ..=DIMENSION => Ok(dimension),
        _ => Err(too_large(at, DIMENSION, "coordinates")),
    }
}

/// Adds `term` to a coefficient. A long sum of fractions would otherwise take quadratic time.
pub(super) fn add_to<'a>(at: &'a str, sum: &mut Rational, term: Rational) -> Parsed<'a, ()> {
    if sum.is_zero() {
        *sum = term;
        return Ok(());
    }
    *sum += term;
    // A decimal digit takes fewer than four bits.
    if 8 * size_of_val(sum.denom().as_sign_words().1) > 4 * NUMBER_LENGTH {
        return Err(too_large(at, NUMBER_LENGTH, "digits in a sum of fractions"));
    }
    Ok(())
}

pub(super) fn sum(at: &str, terms: impl Iterator<Item = Rational>) -> Parsed<'_, Rational> {
    let mut sum = Rational::zero();
    { terms }.try_for_each(|term| add_to(at, &mut sum, term))?;
    Ok(sum)
}
