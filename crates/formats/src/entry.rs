//! One region of a file, and what its reader has to say about it.

use std::borrow::Cow;
use std::fmt;

use num_traits::Signed;
use shadows_geometry::{Description, Int, LinearProgram, Objective, Rational};

use crate::limits::{DIMENSION, NUMBERS};
use crate::read::room;
use crate::text::check_room;
use crate::{ErrorKind, Format, ReadError};

/// One polyhedron or linear program.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Its `name` in a JSON file. Else the file's stem, with `-1`, `-2`, … if the file holds
    /// several. It is the user's text: show it through [`printable`](crate::printable()).
    pub name: String,
    /// The line on which it starts, from 1.
    pub line: usize,
    /// The format that it was read in.
    pub format: Format,
    /// Choices made in reading it, which the user should hear of.
    pub notices: Vec<Notice>,
    /// Its first decimal that looks rounded. Such numbers make a polytope's lattice very fine.
    pub rounded_decimal: Option<RoundedDecimal>,
    pub(crate) file: String,
    pub(crate) content: Content,
    /// The limit that it was read with.
    pub(crate) memory: Option<u64>,
}

#[derive(Clone, Debug)]
pub(crate) enum Content {
    Region(Description, Option<Objective>),
    Program(LinearProgram),
}

impl Entry {
    /// The region. That of a linear program is made dense here, and may be too large for it.
    pub fn description(&self) -> Result<Cow<'_, Description>, ReadError> {
        let program = match &self.content {
            Content::Region(description, _) => return Ok(Cow::Borrowed(description)),
            Content::Program(program) => program,
        };
        let columns = program.variables.len();
        let ranges = program.rows.iter().map(|row| &row.range);
        let rows: usize = (ranges.chain(program.variables.iter().map(|x| &x.range)))
            .map(|range| usize::from(range.lower.is_some()) + usize::from(range.upper.is_some()))
            .sum();
        if columns > DIMENSION || rows.saturating_mul(columns) > NUMBERS {
            let cause = format!(
                "the region has {rows} inequalities in {columns} variables, and the limit for a \
                 polytope is {DIMENSION} coordinates and {NUMBERS} numbers"
            );
            return Err(ReadError::new(&self.file, ErrorKind::TooLarge, cause));
        }
        check_room(&self.file, (rows * (columns + 2)) as u64 * room::NUMBER, self.memory)?;
        Ok(Cow::Owned(program.region()))
    }

    /// The objective, if the file states one.
    pub fn objective(&self) -> Option<&Objective> {
        match &self.content {
            Content::Region(_, objective) => objective.as_ref(),
            Content::Program(program) => Some(&program.objective),
        }
    }

    /// The program of an LP or MPS file, with the user's names.
    pub fn program(&self) -> Option<&LinearProgram> {
        match &self.content {
            Content::Region(..) => None,
            Content::Program(program) => Some(program),
        }
    }
}

/// A remark on a line that was read. It prints as `line 3: …`, safe for a terminal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Notice {
    /// The first line that it applies to.
    pub line: usize,
    /// What was done there.
    pub message: String,
}

impl fmt::Display for Notice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

/// A decimal whose denominator in lowest terms is at least 1000. It prints as
/// `0.333333 on line 3 is read exactly, as 333333/1000000; if you mean 1/3, write that`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RoundedDecimal {
    /// Its line.
    pub line: usize,
    /// The number as the file spells it, shortened.
    pub text: String,
    /// Its exact value.
    pub value: Rational,
}

impl RoundedDecimal {
    /// A fraction with a small denominator that the decimal is within a last digit of. The last
    /// digits of a printed double are noise, so at most 15 places count.
    fn simple_fraction(&self) -> Option<Rational> {
        let precision = self.value.denom().clone().min(Int::from(10).pow(15));
        let tolerance = Rational::new(Int::ONE, precision.clone());
        (1..=100)
            .map(Int::from)
            .take_while(|q| q * q * 10 <= precision)
            .map(|q| (&self.value * &q).round() / q)
            .find(|near| (near - &self.value).abs() < tolerance)
    }
}

impl fmt::Display for RoundedDecimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let exact = crate::printable::shortened(&self.value.to_string(), 50);
        write!(f, "{} on line {} is read exactly, as {exact}", self.text, self.line)?;
        match self.simple_fraction() {
            Some(near) => write!(f, "; if you mean {near}, write that"),
            None => Ok(()),
        }
    }
}
