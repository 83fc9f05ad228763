//! Numbers and formulas, as the page spells them.

use itertools::Itertools;
use num_traits::Signed;
use shadows_formats::printable;
use shadows_geometry::{Int, scientific};

use shadows_harness::Claim;
use shadows_harness::text::{grouped, scope};
use shadows_harness::{Choices, Judgement, Measure, Relation};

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

/// The measured value and the bound, as in `≥ 7 of 15`.
pub fn score(judgement: &Judgement) -> Option<String> {
    let measured = value(judgement.measured?, judgement.exact?);
    let exceeds = judgement.verdict.is_counterexample() && judgement.relation == Relation::AtMost;
    let word = if exceeds { "exceeds" } else { judgement.relation.word() };
    Some(format!("{measured} {word} {}", number(judgement.bound.as_ref()?.0.numer())))
}

pub fn formula(text: &str) -> String {
    printable(text).replace("<=", "≤").replace(">=", "≥")
}

/// A claim's name, or its formula if it has none.
pub fn claim_name(claim: &Claim) -> String {
    formula(&claim.id)
}

pub fn printable_lines(text: &str) -> String {
    text.lines().map(printable).join("\n")
}
