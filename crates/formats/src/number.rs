//! Exact numbers from text.

use num_traits::Zero;
use shadows_geometry::{Int, Rational};

use crate::limits::{EXPONENT, NUMBER_LENGTH};
use crate::printable::quoted;

/// Why a word is not read as a number. The words inside are shortened and printable.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// It is no integer, decimal or fraction.
    #[error("{0} is not a number")]
    Syntax(String),
    /// It is a fraction over zero.
    #[error("{0} divides by zero")]
    ZeroDenominator(String),
    /// It is longer than [`NUMBER_LENGTH`].
    #[error("the limit is {NUMBER_LENGTH} characters in a number")]
    TooLong,
    /// Its exponent is past [`EXPONENT`].
    #[error("the exponent of {0} is past the limit of {EXPONENT}")]
    Exponent(String),
}

/// Reads an integer, a decimal such as `-.5e3` or a fraction such as `8/19`, exactly.
///
/// ```
/// use shadows_formats::parse_number;
/// assert_eq!(parse_number("−0.1"), parse_number("-1/10"));
/// ```
pub fn parse_number(word: &str) -> Result<Rational, NumberError> {
    let word = word.trim();
    if word.len() > NUMBER_LENGTH {
        return Err(NumberError::TooLong);
    }
    if let Ok(small) = word.parse::<i64>() {
        return Ok(Rational::from_integer(small.into()));
    }
    if word.contains('−') {
        return parse_number(&word.replace('−', "-"));
    }
    let syntax = || NumberError::Syntax(quoted(word));
    let value = |part: &str| Decimal::split(part.trim()).ok_or_else(syntax)?.value(word);
    let Some((numerator, denominator)) = word.split_once('/') else { return value(word) };
    let (numerator, denominator) = (value(numerator)?, value(denominator)?);
    if denominator.is_zero() {
        return Err(NumberError::ZeroDenominator(quoted(word)));
    }
    Ok(numerator / denominator)
}

/// Whether `word` is spelled as a number, whatever its size.
pub(crate) fn is_number(word: &str) -> bool {
    word.splitn(2, '/').all(|part| Decimal::split(part.trim()).is_some())
}

/// Whether `word` is one or more digits.
pub(crate) fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|b| b.is_ascii_digit())
}

/// The length of the unsigned number that opens `text`, as in `4.9e3x` or `1/2x`. Zero if none does.
pub(crate) fn number_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let digits =
        |from: usize| from + bytes[from..].iter().take_while(|b| b.is_ascii_digit()).count();
    let mut end = digits(0);
    if bytes.get(end) == Some(&b'.') {
        end = digits(end + 1);
    }
    if matches!(&text[..end], "" | ".") {
        return 0;
    }
    match bytes[end..] {
        [b'e' | b'E' | b'/', b'0'..=b'9', ..] => digits(end + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(end + 2),
        _ => end,
    }
}

struct Decimal<'a> {
    /// With its sign.
    whole: &'a str,
    decimals: &'a str,
    exponent: &'a str,
}

impl<'a> Decimal<'a> {
    fn split(word: &'a str) -> Option<Self> {
        let unsigned = |part: &'a str| part.strip_prefix(['+', '-']).unwrap_or(part);
        // Fortran writes the exponent of a double with D.
        let (mantissa, exponent) = word.split_once(['e', 'E', 'd', 'D']).unwrap_or((word, "0"));
        let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let mut digits = unsigned(whole).bytes().chain(decimals.bytes()).peekable();
        let valid = digits.peek().is_some() && digits.all(|b| b.is_ascii_digit());
        (valid && is_digits(unsigned(exponent))).then_some(Self { whole, decimals, exponent })
    }

    fn value(&self, word: &str) -> Result<Rational, NumberError> {
        let exponent = self.exponent.parse::<isize>().ok().filter(|e| e.unsigned_abs() <= EXPONENT);
        let exponent = exponent.ok_or_else(|| NumberError::Exponent(quoted(word)))?;
        let digits = [self.whole, self.decimals].concat();
        let digits: Int = digits.parse().map_err(|_| NumberError::Syntax(quoted(word)))?;
        let shift = exponent - self.decimals.len() as isize;
        let power = Int::from(10).pow(shift.unsigned_abs());
        Ok(if shift < 0 { Rational::new(digits, power) } else { (digits * power).into() })
    }
}
