//! Numbers and names as the terminal, the report and the stored pages all spell them.

use std::fmt::Display;

use itertools::Itertools;
pub use shadows_geometry::abridged;
use shadows_monotone_path::{Choices, Measure};

/// A whole number with commas between the thousands, or [`abridged`].
pub fn grouped(number: impl Display) -> String {
    let digits = abridged(number);
    if digits.contains('e') { digits } else { in_thousands(digits) }
}

/// All digits of a whole number, however long, in groups of three.
pub fn in_thousands(number: impl Display) -> String {
    number.to_string().as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).join(",")
}

/// A measured value, marked if it is only a lower bound.
pub fn at_least(value: u128, exact: bool) -> String {
    format!("{}{}", if exact { "" } else { ">= " }, grouped(value))
}

/// `1 polytope`, `2 polytopes`.
pub fn counted(number: impl Display, noun: &str) -> String {
    let number = grouped(number);
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// `(1, 2/3, 2.04e567)`.
pub fn tuple(entries: impl IntoIterator<Item = impl Display>) -> String {
    whole_tuple(entries.into_iter().map(abridged))
}

/// A [`tuple()`] with all its digits, for a vector that is to be typed in again.
pub fn whole_tuple(entries: impl IntoIterator<Item = impl Display>) -> String {
    format!("({})", entries.into_iter().join(", "))
}

/// Which kind of worst case a measure's value is, where its name does not say.
pub fn scope(measure: Measure, choices: Choices) -> Option<&'static str> {
    let of_choices = measure.under(choices).choices().map(|choices| match choices {
        Choices::First => "first choice",
        Choices::All => "all choices",
    });
    measure.restriction().or(of_choices)
}

/// The [`scope`] as it follows a value or a formula.
pub fn qualification(measure: Measure, choices: Choices) -> String {
    scope(measure, choices).map(|scope| format!(" ({scope})")).unwrap_or_default()
}

/// The name of a measure, with its [`scope`].
pub fn labelled(measure: Measure, choices: Choices) -> String {
    format!("{measure}{}", qualification(measure, choices))
}
