//! Normaliz input files that state a polytope or a polyhedron.

mod matrix;
mod words;

use num_traits::{Signed, Zero};
use shadows_geometry::{Constraint, Description, Rational, Relation};

use super::context::{Context, check_dimension, check_size, expected};
use super::cursor::{Cursor, after, first_word, is_one_of};
use super::homogeneous::{Row, nonnegativity};
use super::symbolic::{self, Comparison};
use super::{Draft, palp};
use crate::error::{Fault, Parsed, malformed, unsupported};
use crate::number::{is_digits, is_number};
use crate::printable::quoted;
use matrix::{Scanner, unit};
use words::{Kind, OTHER_TYPES, SETTINGS, is_goal};

/// Whether `word` names an input type, read or not.
pub(super) fn is_type(word: &str) -> bool {
    Kind::named(word).is_some() || is_one_of(word, OTHER_TYPES)
}

pub(super) fn read(text: &str) -> Parsed<'_, Draft<'_>> {
    let scanner = Scanner { cursor: Cursor::new(after_title(text)), context: Context::default() };
    let mut reader = Reader {
        scanner,
        space: None,
        orthant: Orthant::Implied,
        inhomogeneous: None,
        generators: None,
        points: Vec::new(),
        first_constraint: None,
        rows: Vec::new(),
    };
    let at = reader.scanner.peek();
    if reader.scanner.eat("amb_space") {
        reader.blocks()?
    } else {
        reader.old_layout()?
    }
    reader.finish(at)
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
    palp::next_line(text, is_data).unwrap_or(text)
}

/// Whether `x ≥ 0` is added to the constraints.
#[derive(Clone, Copy, PartialEq)]
enum Orthant {
    /// Until an inequality comes.
    Implied,
    Off,
    Stated,
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    /// `amb_space`, unless it is `auto` and no matrix has come yet.
    space: Option<usize>,
    orthant: Orthant,
    /// The first block that makes the input more than a cone.
    inhomogeneous: Option<&'a str>,
    generators: Option<(&'a str, Kind)>,
    points: Vec<Vec<Rational>>,
    first_constraint: Option<&'a str>,
    rows: Vec<Constraint>,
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
                        Kind::Signs(_) => self.scanner.vector(word, columns)?,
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
        if is_one_of(word, &["constraints", "inhom_constraints"]) {
            self.constraints(word)?;
        } else if is_one_of(word, &["nonnegative"]) {
            self.first_constraint.get_or_insert(word);
            self.orthant = Orthant::Stated;
        } else if is_one_of(word, &["no_pos_orth_def"]) {
            self.switch_orthant_off();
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

    fn switch_orthant_off(&mut self) {
        if self.orthant == Orthant::Implied {
            self.orthant = Orthant::Off;
        }
    }

    fn constraints(&mut self, at: &'a str) -> Parsed<'a, ()> {
        let dimension = self
            .space
            .ok_or_else(|| malformed(at, "`constraints` needs a number after `amb_space`"))?;
        let rows = self.scanner.count("the number of constraints")?;
        check_size(at, rows, dimension)?;
        let symbolic = self.scanner.eat("symbolic");
        self.inhomogeneous.get_or_insert(at);
        for _ in 0..rows {
            let start = self.scanner.peek();
            let (normal, comparison, rhs) =
                if symbolic { self.symbolic_row(dimension)? } else { self.tabular_row(dimension)? };
            self.push(start, comparison, normal, rhs);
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

    fn push(&mut self, at: &'a str, comparison: Comparison, normal: Vec<Rational>, rhs: Rational) {
        self.first_constraint.get_or_insert(at);
        if comparison.is_strict() {
            let message = "a strict inequality moves its right-hand side by 1, as in Normaliz";
            self.scanner.context.notice(at, message);
        }
        let row = comparison.constraint(normal, rhs);
        if row.relation == Relation::AtMost {
            self.switch_orthant_off();
        }
        self.rows.push(row);
    }

    fn add(&mut self, at: &'a str, kind: Kind, rows: Vec<Row<'a>>) -> Parsed<'a, ()> {
        if !kind.is_homogeneous() {
            self.inhomogeneous.get_or_insert(at);
        }
        match kind {
            Kind::Polytope | Kind::Vertices
                if self.generators.get_or_insert((at, kind)).1 != kind =>
            {
                return Err(unsupported(at, "`polytope` in one file with `vertices`"));
            }
            // Even with no rows.
            Kind::Affine(c) | Kind::Linear(c) if c != Comparison::Equal => {
                self.switch_orthant_off()
            }
            _ => {}
        }
        for Row { at, mut entries } in rows {
            self.check_width(at, kind, entries.len())?;
            match kind {
                Kind::Polytope => self.points.push(entries),
                Kind::Vertices => {
                    let denominator = entries.pop().filter(Signed::is_positive);
                    let q = denominator.ok_or_else(|| {
                        malformed(
                            at,
                            "the last number of a vertex is its denominator, and must be positive",
                        )
                    })?;
                    self.points.push(entries.into_iter().map(|p| p / &q).collect());
                }
                Kind::Affine(comparison) => {
                    let constant = entries.pop().unwrap_or_default();
                    self.push(at, comparison, entries, -constant);
                }
                Kind::Linear(comparison) => self.push(at, comparison, entries, Rational::zero()),
                Kind::Signs(comparison) => self.signs(at, comparison, &entries)?,
            }
        }
        Ok(())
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

    fn signs(&mut self, at: &'a str, comparison: Comparison, signs: &[Rational]) -> Parsed<'a, ()> {
        for (j, sign) in signs.iter().enumerate().filter(|(_, sign)| !sign.is_zero()) {
            if sign.signum() != *sign {
                return Err(malformed(at, "a sign is -1, 0 or 1"));
            }
            self.scanner.context.charge(at, signs.len())?;
            let comparison = if sign.is_positive() { comparison } else { comparison.mirrored() };
            self.push(at, comparison, unit(signs.len(), j), Rational::zero());
        }
        Ok(())
    }

    fn finish(self, at: &'a str) -> Parsed<'a, Draft<'a>> {
        let Self { scanner: Scanner { mut context, .. }, points, mut rows, .. } = self;
        let space = self.space.unwrap_or(0);
        let description = match (self.generators, self.first_constraint) {
            (Some((word, _)), Some(constraint)) => {
                let cause = format!("constraints in one file with {}", quoted(word));
                return Err(unsupported(constraint, cause));
            }
            (Some((_, kind)), None) => {
                let ambient_dim = space.saturating_sub(usize::from(kind == Kind::Polytope));
                Description::Points { ambient_dim, points, rays: Vec::new() }
            }
            (None, Some(constraint)) if self.inhomogeneous.is_none() => {
                let cause = "`inequalities`, `equations` and `signs` alone state a cone, which is \
                             unbounded; use `inhom_inequalities` or `constraints`";
                return Err(unsupported(constraint, cause));
            }
            (None, None) if self.inhomogeneous.is_none() => {
                return Err(malformed(at, "the file has no points and no constraints"));
            }
            (None, _) => {
                if self.orthant == Orthant::Implied {
                    context.notice(at, "with no inequality, x >= 0 is implied, as in Normaliz");
                }
                if self.orthant != Orthant::Off {
                    context.charge(at, space * space)?;
                    rows.extend(nonnegativity(space));
                }
                Description::Constraints { ambient_dim: space, rows }
            }
        };
        Ok(context.region(at, description))
    }
}

fn congruence(at: &str) -> Fault<'_> {
    unsupported(at, "a congruence, `~`")
}

fn refusal(word: &str) -> Fault<'_> {
    let advice = match Kind::named(word) {
        Some(_) => return malformed(word, format!("{} needs a matrix", quoted(word))),
        None if is_one_of(word, &["cone", "subspace"]) => "its rays make the region unbounded",
        None => {
            "state a polytope with `polytope`, `vertices`, `inhom_inequalities`, \
                 `inhom_equations` or `constraints`"
        }
    };
    unsupported(word, format!("Normaliz's {}; {advice}", quoted(word)))
}
