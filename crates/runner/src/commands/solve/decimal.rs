//! Fractions as decimals.

use num_traits::{Signed, Zero};
use shadows_geometry::{Int, Rational, abridged, scientific};

/// The significant digits of a decimal.
const DIGITS: usize = 12;

/// `13`, `7/2 = 3.5` or `1/3 ≈ 0.333333333333`. A long fraction leaves only its decimal.
pub fn with_decimal(x: &Rational) -> String {
    match decimal(x) {
        _ if x.is_integer() => abridged(x),
        (text, _) if abridged(x).contains('e') => format!("≈ {text}"),
        (text, error) if error.is_zero() => format!("{x} = {text}"),
        (text, _) => format!("{x} ≈ {text}"),
    }
}

/// `x` to [`DIGITS`] significant digits, or to units if that is still short, and what rounding lost.
pub fn decimal(x: &Rational) -> (String, Rational) {
    let digits_of = |number: &Int| number.abs().to_string().len();
    let mut places = (DIGITS + digits_of(x.denom())).saturating_sub(digits_of(x.numer()));
    let shifted = |places: usize| x * Int::from(10).pow(places);
    if places > 0 && digits_of(&shifted(places).to_integer()) > DIGITS {
        places -= 1;
    }
    let rounded = shifted(places).round();
    let digits = rounded.numer().abs().to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let sign = if x.is_negative() { "-" } else { "" };
    let text = format!("{sign}{whole}.{fraction}");
    let text = text.trim_end_matches('0').trim_end_matches('.');
    let text = if text.len() > 2 * DIGITS { scientific(x, DIGITS) } else { text.into() };
    (text, shifted(places) - rounded)
}
