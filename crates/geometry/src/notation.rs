//! Long numbers as a reader sees them. Files and JSON keep all digits.

use std::fmt::Display;

use num_traits::Signed;

use crate::{Int, Rational};

/// Every number of 64 bits is shown whole.
const MOST_DIGITS: usize = 20;

/// A whole number or a fraction as it prints, or as `2.04e567` if that would have over 20 digits in a row.
///
/// ```
/// use shadows_geometry::{Int, abridged};
/// assert_eq!([abridged(-12), abridged(Int::from(2).pow(100))], ["-12", "1.27e30"]);
/// ```
pub fn abridged(number: impl Display) -> String {
    let text = number.to_string();
    let is_long = text.split(['-', '/']).any(|digits| digits.len() > MOST_DIGITS);
    is_long.then(|| text.parse().ok()).flatten().map_or(text, |x| scientific(&x, 3))
}

/// `x` rounded to so many significant `digits`, at least two, with its power of ten.
#[doc(hidden)]
pub fn scientific(x: &Rational, digits: usize) -> String {
    let length = |x: &Int| x.to_string().len() as isize;
    let (numerator, denominator) = (x.numer().abs(), x.denom());
    // This quotient has more digits than are shown, and what it drops cannot change their rounding.
    let shift = digits as isize + 1 + length(denominator) - length(&numerator);
    let power = Int::from(10).pow(shift.unsigned_abs());
    let leading =
        if shift < 0 { numerator / (denominator * power) } else { numerator * power / denominator };
    let unit = Int::from(10).pow((length(&leading) as usize).saturating_sub(digits));
    let rounded = leading + unit / 2;
    let (sign, exponent) = (if x.is_negative() { "-" } else { "" }, length(&rounded) - 1 - shift);
    let text = format!("{:0<digits$}", rounded.to_string());
    format!("{sign}{}.{}e{exponent}", &text[..1], &text[1..digits])
}
