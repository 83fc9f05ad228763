//! Normaliz input files that state a polytope or a polyhedron.

mod matrix;
mod region;
mod words;

use shadows_geometry::Rational;

use super::Draft;
use super::context::{Context, check_dimension, check_size, expected};
use super::cursor::{Cursor, after, before, first_word, is_one_of, next_line, starts_with_number};
use super::homogeneous::Row;
use super::symbolic::{self, Comparison};
use crate::error::{Fault, Parsed, malformed, unsupported};
use crate::number::{is_digits, is_number};
use crate::printable::quoted;
use matrix::Scanner;
use region::Input;
pub(super) use words::is_type;
use words::{EMPTY_TYPES, Kind, SETTINGS, is_goal, why_not};

/// Whether `text` opens with `rows columns`, that many numbers, and the name of a type.
pub(super) fn is_old_layout(text: &str) -> bool {
    let start = next_line(text, starts_with_number).unwrap_or_default();
    let mut words = start.split_whitespace();
    let mut count = || words.next()?.parse::<usize>().ok();
    let numbers = count().zip(count()).and_then(|(rows, columns)| rows.checked_mul(columns));
    Cursor::new(start).line().split_whitespace().count() <= 2
        && numbers.and_then(|numbers| words.nth(numbers)).is_some_and(is_type)
}

/// A weaker test, for a file with Normaliz's suffix. The oldest files number their types.
pub(super) fn could_be_old_layout(text: &str) -> bool {
    let mut lines = text.lines().skip_while(|line| !starts_with_number(line));
    lines.any(|line| is_type(line.trim()))
        || text.split_whitespace().last() == Some("2")
            && text.lines().next().is_some_and(|line| line.split_whitespace().count() == 1)
}

pub(super) fn read(text: &str) -> Parsed<'_, Draft<'_>> {
    let start = after_title(text);
    let scanner = Scanner { cursor: Cursor::new(start), context: Context::default() };
    let mut reader = Reader { scanner, space: None, input: Input::default() };
    reader.scanner.context.skip(before(text, start));
    let at = reader.scanner.peek();
    if reader.scanner.eat("amb_space") {
        reader.blocks()?
    } else {
        reader.old_layout()?
    }
    let mut context = reader.scanner.context;
    let description = reader.input.region(at, reader.space.unwrap_or(0), &mut context)?;
    Ok(context.region(at, description))
}

/// Skips lines of prose before the data.
fn after_title(text: &str) -> &str {
    let is_data = |line: &str| {
        let word = first_word(line);
        is_digits(word)
            || line.contains("/*")
            || after(word, "amb_space").is_some()
            || is_type(word) && word.bytes().all(|b| !b.is_ascii_uppercase())
    };
    next_line(text, is_data).unwrap_or(text)
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    /// `amb_space`, unless it is `auto` and no matrix has come yet.
    space: Option<usize>,
    input: Input<'a>,
}

impl<'a> Reader<'a> {
    fn blocks(&mut self) -> Parsed<'a, ()> {
        if !self.scanner.eat("auto") {
            let at = self.scanner.peek();
            self.space = Some(check_dimension(at, self.scanner.count("the dimension or `auto`")?)?);
        }
        loop {
            let word = self.scanner.token();
            match Kind::named(word).filter(|_| self.scanner.data_follows()) {
                _ if word.is_empty() => return Ok(()),
                Some(kind) => {
                    let columns = self.space.map(|n| n.saturating_add_signed(kind.extra_columns()));
                    let rows = match kind {
                        Kind::Signs(_) | Kind::Grading | Kind::Dehomogenization => {
                            self.scanner.vector(word, columns)?
                        }
                        _ => self.scanner.matrix(word, columns)?,
                    };
                    self.add(word, kind, rows)?;
                }
                None => self.other_word(word)?,
            }
        }
    }

    /// Each block is `rows columns`, the matrix, and then its type.
    fn old_layout(&mut self) -> Parsed<'a, ()> {
        if !is_digits(self.scanner.peek()) {
            return Err(expected(self.scanner.peek(), "`amb_space`"));
        }
        while !self.scanner.peek().is_empty() {
            let at = self.scanner.token();
            let Ok(rows) = super::context::count(at, "") else {
                self.other_word(at)?;
                continue;
            };
            let columns = self.scanner.count("the number of columns")?;
            let rows = self.scanner.rows(at, rows, columns)?;
            let word = self.scanner.token();
            // The oldest files number their types.
            match Kind::named(word).or((word == "2").then_some(Kind::Polytope)) {
                Some(kind) => self.add(word, kind, rows)?,
                None if word.is_empty() => return Err(expected(word, "the type of the matrix")),
                None => return Err(refusal(word)),
            }
        }
        Ok(())
    }

    fn other_word(&mut self, word: &'a str) -> Parsed<'a, ()> {
        if is_one_of(word, &["constraints", "inhom_constraints", "hom_constraints"]) {
            self.constraints(word, is_one_of(word, &["hom_constraints"]))?;
        } else if is_one_of(word, &["nonnegative"]) {
            self.input.state_orthant(word);
        } else if is_one_of(word, &["no_pos_orth_def"]) {
            self.input.switch_orthant_off();
        } else if is_one_of(word, &["total_degree"]) {
            let cause = "`total_degree` needs the dimension, so it must follow the first matrix";
            let space = self.space.ok_or_else(|| malformed(word, cause))?;
            let ones = Row { at: word, entries: vec![Rational::from_integer(1.into()); space] };
            self.add(word, Kind::Grading, vec![ones])?;
        } else if is_one_of(word, EMPTY_TYPES) && self.scanner.eat_empty_matrix() {
            self.input.add_empty(word);
        } else if is_one_of(word, SETTINGS) {
            let value = self.scanner.token();
            self.scanner.context.number(value)?;
        } else if is_one_of(word, &["polynomial"]) {
            // The integrand of a computation.
            self.scanner.statement()?;
        } else if word == "/*" {
            return Err(malformed(word, "this comment is never closed"));
        } else if !word.starts_with(char::is_alphabetic) {
            let what =
                if is_number(word) { "a keyword after the declared rows" } else { "a keyword" };
            return Err(expected(word, what));
        } else if !is_goal(word) || self.scanner.data_follows() {
            return Err(refusal(word));
        }
        Ok(())
    }

    /// With `is_homogeneous`, each right-hand side is a multiple of the last coordinate.
    fn constraints(&mut self, at: &'a str, is_homogeneous: bool) -> Parsed<'a, ()> {
        let dimension = self.space.and_then(|space| space.checked_sub(is_homogeneous.into()));
        let cause = || format!("{} needs a number after `amb_space`", quoted(at));
        let dimension = dimension.ok_or_else(|| malformed(at, cause()))?;
        let rows = self.scanner.count("the number of constraints")?;
        check_size(at, rows, dimension)?;
        let symbolic = self.scanner.eat("symbolic");
        self.input.open_constraints(at, is_homogeneous);
        for _ in 0..rows {
            let start = self.scanner.peek();
            let (mut normal, comparison, mut rhs) =
                if symbolic { self.symbolic_row(dimension)? } else { self.tabular_row(dimension)? };
            if is_homogeneous && comparison.is_strict() {
                return Err(malformed(start, "`hom_constraints` has no strict relations"));
            } else if is_homogeneous {
                normal.push(-std::mem::take(&mut rhs));
            }
            self.input.push(start, comparison, normal, rhs, &mut self.scanner.context);
        }
        Ok(())
    }

    fn symbolic_row(
        &mut self,
        dimension: usize,
    ) -> Parsed<'a, (Vec<Rational>, Comparison, Rational)> {
        let at = self.scanner.peek();
        let tokens = self.scanner.statement()?;
        if let Some(sign) = tokens.iter().find(|token| token.contains('~')) {
            return Err(congruence(sign));
        }
        symbolic::read(at, &tokens.concat(), dimension, &mut self.scanner.context)
    }

    fn tabular_row(
        &mut self,
        dimension: usize,
    ) -> Parsed<'a, (Vec<Rational>, Comparison, Rational)> {
        let normal = self.scanner.numbers(dimension)?;
        let sign = self.scanner.token();
        let mut spelling = Cursor::new(sign);
        let comparison = match Comparison::take(&mut spelling) {
            Some(comparison) if spelling.rest.is_empty() => comparison,
            _ if sign == "~" => return Err(congruence(sign)),
            _ => return Err(expected(sign, "a relation such as <=")),
        };
        let rhs = self.scanner.token();
        Ok((normal, comparison, self.scanner.context.number(rhs)?))
    }

    fn add(&mut self, at: &'a str, kind: Kind, rows: Vec<Row<'a>>) -> Parsed<'a, ()> {
        rows.iter().try_for_each(|row| self.check_width(row.at, kind, row.entries.len()))?;
        self.input.add(at, kind, rows, &mut self.scanner.context)
    }

    fn check_width(&mut self, at: &'a str, kind: Kind, columns: usize) -> Parsed<'a, ()> {
        let space = columns.saturating_add_signed(-kind.extra_columns());
        let stated = *self.space.get_or_insert(check_dimension(at, space)?);
        if stated != space || columns == 0 {
            let cause = format!("a row of {columns} numbers does not fit `amb_space {stated}`");
            return Err(malformed(at, cause));
        }
        Ok(())
    }
}

fn congruence(at: &str) -> Fault<'_> {
    unsupported(at, "a congruence, `~`")
}

fn refusal(word: &str) -> Fault<'_> {
    match Kind::named(word) {
        Some(_) => malformed(word, format!("{} needs a matrix", quoted(word))),
        None => unsupported(word, format!("Normaliz's {}: {}", quoted(word), why_not(word))),
    }
}
