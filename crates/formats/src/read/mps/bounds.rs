//! The BOUNDS section, and the defaults on which solvers differ.

use num_traits::{One, Signed, Zero};
use shadows_geometry::{Interval, Rational};

use super::Reader;
use crate::error::{Parsed, malformed, unsupported};
use crate::read::context::expected;

/// The places in the file that bear on a column's bounds.
pub(super) struct Column<'a> {
    integer_marker: Option<&'a str>,
    lower: Option<&'a str>,
    upper: Option<&'a str>,
}

impl<'a> Column<'a> {
    pub fn new(integer_marker: Option<&'a str>) -> Self {
        Self { integer_marker, lower: None, upper: None }
    }
}

impl<'a> Reader<'a> {
    /// The type, the vector's name, the column and the number. The name and number may be empty.
    fn bound_fields(&self, line: &'a str) -> Parsed<'a, [&'a str; 4]> {
        let none = &line[line.len()..];
        let is_column = |word| self.program.find(word).is_some();
        let words = self.fixed(line).map_or_else(|| self.words(line), Vec::from);
        Ok(match words[..] {
            [kind, set, column, value] | [kind, set, column, value, "", ""] => {
                [kind, set, column, value]
            }
            [kind, set, column] if is_column(column) && !takes_number(kind) => {
                [kind, set, column, none]
            }
            [kind, column, value] if is_column(column) => [kind, none, column, value],
            [kind, set, column] => [kind, set, column, none],
            [kind, column] => [kind, none, column, none],
            _ => return Err(malformed(line, "a bound has a type, a name, a column and a number")),
        })
    }

    pub(super) fn bound(&mut self, line: &'a str) -> Parsed<'a, ()> {
        let [at, set, column, value] = self.bound_fields(line)?;
        self.check_set(set)?;
        let index = self.program.find(column);
        let index = index.ok_or_else(|| expected(column, "a column that COLUMNS declares"))?;
        let kind = at.to_ascii_uppercase();
        // The outer option says whether this line sets that end.
        let (lower, upper) = match kind.as_str() {
            "LO" | "LI" => (Some(self.program.bound(value)?.into_lower(value)?), None),
            "UP" | "UI" => (None, Some(self.program.bound(value)?.into_upper(value)?)),
            "FX" => {
                let fixed = Some(self.program.context.number(value)?);
                (Some(fixed.clone()), Some(fixed))
            }
            "FR" => (Some(None), Some(None)),
            "MI" => (Some(None), None),
            "PL" => (None, Some(None)),
            "BV" => (Some(Some(Rational::zero())), Some(Some(Rational::one()))),
            "SC" | "SI" => return Err(unsupported(at, format!("a semi-continuous bound, {kind}"))),
            _ => return Err(expected(at, "a bound type: LO, UP, FX, FR, MI, PL, BV, LI or UI")),
        };
        if matches!(kind.as_str(), "LI" | "UI" | "BV") {
            self.program.relax(at);
        }
        let (column, range) = (&mut self.columns[index], &mut self.program.variables[index].range);
        if let Some(lower) = lower {
            (column.lower, range.lower) = (Some(at), lower);
        }
        if let Some(upper) = upper {
            (column.upper, range.upper) = (Some(at), upper);
        }
        Ok(())
    }

    pub(super) fn settle_bounds(&mut self) {
        if let Some(marker) = self.columns.iter().find_map(|column| column.integer_marker) {
            self.program.relax(marker);
        }
        let context = &mut self.program.context;
        for (column, variable) in self.columns.iter().zip(&mut self.program.variables) {
            let Interval { lower, upper } = &mut variable.range;
            match (column.integer_marker, column.lower, column.upper) {
                (Some(at), None, None) => {
                    *upper = Some(Rational::one());
                    context.notice(at, "a marked integer with no bounds lies in [0, 1]");
                }
                (Some(_), Some(at), None) => context.notice(
                    at,
                    "a marked integer with only a lower bound has no upper one; glpsol takes 1",
                ),
                (_, None, Some(at)) if upper.as_ref().is_some_and(Signed::is_negative) => {
                    *lower = None;
                    let message = "a negative upper bound with no lower one makes that -inf; \
                                   glpsol and HiGHS keep 0";
                    context.notice(at, message);
                }
                _ => {}
            }
        }
    }
}

fn takes_number(kind: &str) -> bool {
    crate::read::cursor::is_one_of(kind, &["LO", "LI", "UP", "UI", "FX"])
}
