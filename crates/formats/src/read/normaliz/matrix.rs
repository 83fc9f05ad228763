//! Normaliz's tokens, and the ways in which it writes a matrix.

use num_traits::{One, Zero};
use shadows_geometry::Rational;

use crate::error::{Parsed, malformed};
use crate::number::is_number;
use crate::read::context::{Context, check_size, count, expected};
use crate::read::cursor::{Cursor, is_one_of};
use crate::read::homogeneous::Row;
use crate::read::room;
use crate::read::transposed;

pub(super) struct Scanner<'a> {
    pub cursor: Cursor<'a>,
    pub context: Context<'a>,
}

/// The next token: a bracket, a separator, a relation or a word. An unclosed comment gives `/*`.
fn token<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    cursor.skip_blanks();
    while let Some(comment) = cursor.rest.strip_prefix("/*") {
        match comment.find("*/") {
            Some(length) => cursor.rest = comment[length + 2..].trim_start(),
            None => return cursor.take(2),
        }
    }
    let is_relation = |c| "<=>~≤≥".contains(c);
    let rest = cursor.rest;
    if rest.starts_with(['[', ']', ',', ';']) {
        return cursor.take(1);
    } else if rest.starts_with(is_relation) {
        return cursor.take_while(is_relation);
    }
    let ends = |&(i, c): &(usize, char)| {
        c.is_whitespace() || is_relation(c) || "[],;".contains(c) || rest[i..].starts_with("/*")
    };
    cursor.take(rest.char_indices().find(ends).map_or(rest.len(), |(i, _)| i))
}

impl<'a> Scanner<'a> {
    pub fn token(&mut self) -> &'a str {
        token(&mut self.cursor)
    }

    pub fn peek(&self) -> &'a str {
        token(&mut { self.cursor })
    }

    pub fn eat(&mut self, keyword: &str) -> bool {
        is_one_of(self.peek(), &[keyword]) && !self.token().is_empty()
    }

    pub fn count(&mut self, what: &str) -> Parsed<'a, usize> {
        count(self.token(), what)
    }

    /// Whether a matrix, a vector or a count comes next.
    pub fn data_follows(&self) -> bool {
        let next = self.peek();
        is_number(next)
            || is_one_of(next, &["[", "transpose", "sparse", "unit_matrix", "unit_vector"])
    }

    /// Takes a matrix that has no rows, if one comes next.
    pub fn eat_empty_matrix(&mut self) -> bool {
        self.eat("0") || self.eat("[") && self.eat("]")
    }

    /// The tokens before the next semicolon.
    pub fn statement(&mut self) -> Parsed<'a, Vec<&'a str>> {
        let start = self.peek();
        let mut tokens = Vec::new();
        loop {
            match self.token() {
                ";" => return Ok(tokens),
                "" | "/*" => return Err(malformed(start, "this is never ended by `;`")),
                token => tokens.push(token),
            }
            check_size(start, tokens.len(), 1)?;
        }
    }

    /// The matrix after a type's name. Its width is `columns`, or open under `amb_space auto`.
    pub fn matrix(&mut self, at: &'a str, columns: Option<usize>) -> Parsed<'a, Vec<Row<'a>>> {
        let transpose = self.eat("transpose");
        let rows = if self.peek() == "[" {
            self.bracketed()?
        } else {
            let columns = known(at, columns)?;
            if self.eat("unit_matrix") {
                self.context.charge(at, columns * columns)?;
                return Ok((0..columns).map(|j| Row { at, entries: unit(columns, j) }).collect());
            }
            let rows = self.count("the number of rows")?;
            let (rows, columns) = if transpose { (columns, rows) } else { (rows, columns) };
            self.rows(at, rows, columns)?
        };
        if !transpose {
            return Ok(rows);
        }
        let rows = transposed(rows.into_iter().map(|row| row.entries).collect());
        Ok(rows.into_iter().map(|entries| Row { at, entries }).collect())
    }

    /// A type that is a single row, and so has no row count.
    pub fn vector(&mut self, at: &'a str, columns: Option<usize>) -> Parsed<'a, Vec<Row<'a>>> {
        if self.eat("[") {
            return Ok(vec![self.bracketed_row()?]);
        }
        let columns = known(at, columns)?;
        if !self.eat("unit_vector") {
            return self.rows(at, 1, columns);
        }
        let word = self.token();
        Ok(vec![Row { at, entries: unit(columns, column(word, word, columns)?) }])
    }

    pub fn rows(&mut self, at: &'a str, rows: usize, columns: usize) -> Parsed<'a, Vec<Row<'a>>> {
        check_size(at, rows, columns)?;
        if rows > 0 && columns == 0 {
            return Err(malformed(at, "the matrix has no columns"));
        }
        let sparse = self.eat("sparse");
        let mut matrix = Vec::new();
        for _ in 0..rows {
            let start = self.peek();
            let entries = if sparse { self.sparse_row(columns)? } else { self.numbers(columns)? };
            matrix.push(Row { at: start, entries });
        }
        Ok(matrix)
    }

    pub fn numbers(&mut self, length: usize) -> Parsed<'a, Vec<Rational>> {
        let at = self.peek();
        let number = |_| match self.token() {
            word if is_number(word) => self.context.number(word),
            word => Err(expected(word, &format!("a number, in the declared rows of {length}"))),
        };
        room::row(at, (0..length).map(number))
    }

    /// Entries `3:-1` or `1..4:2`, then a semicolon.
    fn sparse_row(&mut self, columns: usize) -> Parsed<'a, Vec<Rational>> {
        self.context.charge(self.peek(), columns)?;
        let mut entries = vec![Rational::zero(); columns];
        let mut words = self.statement()?.into_iter().peekable();
        while let Some(word) = words.next() {
            let (places, value) = match word.split_once(':') {
                Some(parts) => parts,
                None => match words.next_if(|next| next.starts_with(':')) {
                    Some(next) => (word, &next[1..]),
                    None => return Err(expected(word, "`column:value`")),
                },
            };
            let value = if value.is_empty() { words.next().unwrap_or(value) } else { value };
            let (first, last) = places.split_once("..").unwrap_or((places, places));
            let (first, last) = (column(word, first, columns)?, column(word, last, columns)?);
            let range = entries.get_mut(first..=last).filter(|range| !range.is_empty());
            let range = range.ok_or_else(|| expected(word, "a rising range"))?;
            self.context.charge(word, range.len() - 1)?;
            let value = self.context.number(value)?;
            room::take_digits(word, &value, range.len() - 1)?;
            range.fill(value);
        }
        Ok(entries)
    }

    fn bracketed(&mut self) -> Parsed<'a, Vec<Row<'a>>> {
        let open = self.token();
        let mut rows: Vec<Row> = Vec::new();
        loop {
            match self.token() {
                "]" => return Ok(rows),
                "," | ";" => continue,
                "[" => rows.push(self.bracketed_row()?),
                "" => return Err(malformed(open, "this `[` is never closed")),
                word => return Err(expected(word, "a row in brackets")),
            }
            if let [first, .., last] = &rows[..]
                && first.entries.len() != last.entries.len()
            {
                return Err(malformed(last.at, "this row is not as long as the first"));
            }
        }
    }

    fn bracketed_row(&mut self) -> Parsed<'a, Row<'a>> {
        let mut row = Row { at: self.peek(), entries: room::empty_row(self.peek(), 1)? };
        loop {
            match self.token() {
                "]" if !row.entries.is_empty() => return Ok(row),
                "," | ";" => {}
                word => row.entries.push(self.context.number(word)?),
            }
        }
    }
}

fn known(at: &str, columns: Option<usize>) -> Parsed<'_, usize> {
    columns.ok_or_else(|| malformed(at, "after `amb_space auto` the first matrix needs brackets"))
}

/// A column's index from 0, given its number from 1.
fn column<'a>(at: &'a str, number: &str, columns: usize) -> Parsed<'a, usize> {
    let number = number.parse::<usize>().ok().filter(|number| (1..=columns).contains(number));
    Ok(number.ok_or_else(|| expected(at, &format!("a column from 1 to {columns}")))? - 1)
}

pub(super) fn unit(length: usize, index: usize) -> Vec<Rational> {
    let mut entries = vec![Rational::zero(); length];
    entries[index] = Rational::one();
    entries
}
