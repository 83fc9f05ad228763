//! Rows such as `4/15x2 - x1 <= 9` in PORTA and `2x[2] >= x[1] - 1` in Normaliz.

use num_traits::{One, Zero};
use shadows_geometry::{Constraint, Rational, Relation};

use super::context::{Context, add_to};
use super::cursor::Cursor;
use crate::error::{Parsed, malformed};
use crate::number::number_length;
use crate::printable::quoted;

/// A relation as it is written. What a strict one means is up to the format.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Comparison {
    Less,
    AtMost,
    Equal,
    AtLeast,
    Greater,
}

impl Comparison {
    /// Takes the relation that comes next, if one does.
    pub fn take(cursor: &mut Cursor) -> Option<Self> {
        use Comparison::*;
        #[rustfmt::skip]
        const SPELLINGS: [(&str, Comparison); 10] = [
            ("<=", AtMost), ("=<", AtMost), ("≤", AtMost),
            (">=", AtLeast), ("=>", AtLeast), ("≥", AtLeast),
            ("==", Equal), ("=", Equal), ("<", Less), (">", Greater),
        ];
        SPELLINGS.into_iter().find(|(spelling, _)| cursor.eat(spelling)).map(|(_, kind)| kind)
    }

    /// The same relation, read from right to left.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Equal => Self::Equal,
            Self::AtLeast => Self::AtMost,
            Self::Greater => Self::Less,
        }
    }

    pub fn is_strict(self) -> bool {
        matches!(self, Self::Less | Self::Greater)
    }

    /// `normal · x` against `rhs`. A strict relation moves `rhs` by 1, as in Normaliz.
    pub fn constraint(self, normal: Vec<Rational>, rhs: Rational) -> Constraint {
        match self {
            Self::Less => Self::AtMost.constraint(normal, rhs - Rational::one()),
            Self::AtMost => Constraint { normal, relation: Relation::AtMost, rhs },
            Self::Equal => Constraint { normal, relation: Relation::Equal, rhs },
            _ => self.mirrored().constraint(normal.into_iter().map(|a| -a).collect(), -rhs),
        }
    }
}

/// Reads `text`, in which blanks mean nothing, as `normal · x` against a number. Faults point at `row`.
pub(super) fn read<'a>(
    row: &'a str,
    text: &str,
    dimension: usize,
    context: &mut Context<'a>,
) -> Parsed<'a, (Vec<Rational>, Comparison, Rational)> {
    context.charge(row, dimension)?;
    let compact: String = text.split_whitespace().collect();
    let mut reader = Reader { row, cursor: Cursor::new(&compact), context };
    // The constant comes first, so that a variable's index is its place.
    let mut form = vec![Rational::zero(); dimension + 1];
    reader.side(&mut form, &Rational::one())?;
    let comparison = Comparison::take(&mut reader.cursor);
    let comparison = comparison.ok_or_else(|| reader.expected("a relation such as <="))?;
    reader.side(&mut form, &-Rational::one())?;
    if !reader.cursor.rest.is_empty() {
        return Err(reader.expected("the end of the row"));
    }
    let rhs = -form.remove(0);
    Ok((form, comparison, rhs))
}

struct Reader<'a, 'b> {
    row: &'a str,
    cursor: Cursor<'b>,
    context: &'b mut Context<'a>,
}

impl<'a> Reader<'a, '_> {
    fn expected(&self, what: &str) -> crate::error::Fault<'a> {
        match self.cursor.rest {
            "" => malformed(self.row, format!("the row ends without {what}")),
            rest => malformed(self.row, format!("expected {what}, found {}", quoted(rest))),
        }
    }

    fn side(&mut self, form: &mut [Rational], weight: &Rational) -> Parsed<'a, ()> {
        loop {
            let mut coefficient = weight.clone();
            if self.cursor.take_while(|c| c == '+' || c == '-').matches('-').count() % 2 == 1 {
                coefficient = -coefficient;
            }
            let number = self.cursor.take(number_length(self.cursor.rest));
            if !number.is_empty() {
                coefficient *= self.context.respelled(self.row, number)?;
                self.cursor.eat("*");
            }
            let index = match self.cursor.eat("x") {
                true => self.index(form.len() - 1)?,
                false if number.is_empty() => return Err(self.expected("a term")),
                false => 0,
            };
            add_to(self.row, &mut form[index], coefficient)?;
            if !self.cursor.rest.starts_with(['+', '-']) {
                return Ok(());
            }
        }
    }

    fn index(&mut self, dimension: usize) -> Parsed<'a, usize> {
        let bracketed = self.cursor.eat("[");
        let digits = self.cursor.take_while(|c| c.is_ascii_digit());
        if bracketed && !self.cursor.eat("]") {
            return Err(self.expected("`]`"));
        }
        digits.parse().ok().filter(|index| (1..=dimension).contains(index)).ok_or_else(|| {
            let name = quoted(&format!("x{digits}"));
            malformed(self.row, format!("{name} is not among the variables x1 to x{dimension}"))
        })
    }
}
