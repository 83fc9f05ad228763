//! Numbers and formulas, as the page spells them.

use itertools::Itertools;
use num_traits::Signed;
use shadows_formats::printable;
use shadows_geometry::{Int, scientific};
use shadows_harness::text::{grouped, scope};
use shadows_harness::{Choices, Measure};

/// A measure above a column, and which kind of worst case it is.
pub type Heading = (Measure, Option<&'static str>);

pub fn headings(measures: &[Measure], choices: Choices) -> Vec<Heading> {
    measures.iter().map(|&measure| (measure, scope(measure, choices))).collect()
}

/// What stands before a value: `≥` if it is only a lower bound.
pub fn caveat(exact: bool) -> &'static str {
    if exact { "" } else { "≥\u{a0}" }
}

pub fn value(value: u128, exact: bool) -> String {
    format!("{}{}", caveat(exact), grouped(value))
}

/// All digits of a number that is short enough to read, and else so many `leading` ones.
pub fn rounded_number(x: &Int, leading: usize) -> String {
    let (sign, digits) = (if x.is_negative() { "−" } else { "" }, x.abs().to_string());
    match digits.len() {
        ..=12 => format!("{sign}{}", grouped(digits)),
        _ => format!("{sign}{}", scientific(&x.abs().into(), leading)),
    }
}

pub fn number(x: &Int) -> String {
    rounded_number(x, 3)
}

pub fn ten_to(exponent: usize) -> String {
    let raise = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
    "10".chars().chain(exponent.to_string().bytes().filter_map(raise)).collect()
}

pub fn formula(text: &str) -> String {
    printable(text).replace("<=", "≤").replace(">=", "≥")
}

pub fn printable_lines(text: &str) -> String {
    text.lines().map(printable).join("\n")
}
