//! The `.ine` and `.ext` files of cddlib and lrslib, and the output of lrs.

mod partial;

use std::collections::HashSet;

use num_traits::One;
use shadows_geometry::{Description, Objective, Relation, Sense};

use crate::entry::Content;
use crate::error::{Parsed, malformed, unsupported};
use crate::number::{is_digits, is_number};
use crate::read::context::{Context, check_dimension, check_size, count, expected};
use crate::read::cursor::{Cursor, after, before, is_one_of, is_row, offset_in};
use crate::read::homogeneous::{Generators, Row, constraint, nonnegativity};
use crate::read::room;
use crate::read::{Draft, Step};
use crate::{Format, ReadOptions};

const NUMBER_TYPES: &[&str] = &["integer", "rational", "real"];

#[derive(Clone, Copy, PartialEq)]
enum Representation {
    H,
    V,
}

fn representation(word: &str) -> Option<Representation> {
    let v = after(word, "V-representation").map(|_| Representation::V);
    v.or(after(word, "H-representation").map(|_| Representation::H))
}

/// Reads the first complete block of `text`, with the lines before it and the options after it.
pub(super) fn read<'a>(text: &'a str, format: Format, options: &ReadOptions) -> Step<'a> {
    let mut reader = Reader::new(text);
    let parsed = reader.matrix().and_then(|matrix| Ok((reader.options(&matrix)?, matrix)));
    let (rest, matrix) = match parsed {
        Ok(parts) => parts,
        Err(fault) => return Step::failed(fault),
    };
    let could_be_points = || matrix.rows.iter().all(|row| row.entries[0].is_one());
    match (reader.representation, format, options.format) {
        (None, Format::Ext, Some(_)) => reader.representation = Some(Representation::V),
        (None, Format::Ext | Format::Cdd, None) if format == Format::Ext || could_be_points() => {
            let message = "with no `V-representation` line the rows are inequalities, as in cdd \
                           and lrs; pass --format ext if they are points";
            reader.context.notice(matrix.at, message);
        }
        _ => {}
    }
    let block = before(reader.start, rest.unwrap_or(""));
    let checked = partial::check(block, matrix.rows.len(), matrix.is_from_lrs, &mut reader.context);
    Step { drafts: vec![checked.and_then(|()| reader.finish(matrix))], rest }
}

struct Matrix<'a> {
    at: &'a str,
    columns: usize,
    rows: Vec<Row<'a>>,
    /// Only lrs leaves the row count open.
    is_from_lrs: bool,
}

struct Reader<'a> {
    /// The text from the block's first line.
    start: &'a str,
    cursor: Cursor<'a>,
    context: Context<'a>,
    representation: Option<Representation>,
    /// The row numbers that `linearity` lists.
    linearity: Vec<&'a str>,
    nonnegative: Option<&'a str>,
    objective: Option<Objective>,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str) -> Self {
        Self {
            start: text,
            cursor: Cursor::new(text),
            context: Context::default(),
            representation: None,
            linearity: Vec::new(),
            nonnegative: None,
            objective: None,
        }
    }

    fn matrix(&mut self) -> Parsed<'a, Matrix<'a>> {
        loop {
            self.preamble()?;
            match self.rows()? {
                Some(matrix) => return Ok(matrix),
                None => *self = Self::new(self.cursor.rest),
            }
        }
    }

    /// Reads up to and including `begin`. Keywords count at the start of a line; the rest is prose.
    fn preamble(&mut self) -> Parsed<'a, ()> {
        let (mut mentioned, mut commented) = (None, None::<&str>);
        loop {
            let word = self.cursor.word();
            if word.is_empty() {
                let cause = "a cdd or lrs file needs a `begin` line; if it is none, pass --format";
                return Err(malformed(word, cause));
            } else if opens_block(word, self.cursor) {
                self.representation = self.representation.or(mentioned);
                let read_as = self.representation.unwrap_or(Representation::H);
                if let Some(word) = commented.filter(|w| representation(w) != Some(read_as)) {
                    let message = "a representation in a comment is ignored, as in lrs; cddlib \
                                   would obey it";
                    self.context.notice(word, message);
                }
                return Ok(());
            } else if let Some(stated) = representation(word) {
                (self.representation, commented) = (Some(stated), None);
            } else if is_one_of(word, &["nonnegative"]) && self.keyword_stands_alone() {
                self.nonnegative = Some(word);
            } else if !self.shared_option(word)? {
                let line = self.skip_line(word);
                let mention = line.split_whitespace().rfind(|w| representation(w).is_some());
                if is_comment(word) {
                    commented = mention.or(commented);
                } else {
                    mentioned = mention.and_then(representation).or(mentioned);
                }
            }
        }
    }

    fn keyword_stands_alone(&self) -> bool {
        let next = self.cursor.peek_word();
        self.cursor.at_line_end() || is_comment(next) || is_one_of(next, &["begin", "linearity"])
    }

    /// Skips the line that `word` opens, and returns it. Names and options are no data, but rows are.
    fn skip_line(&mut self, word: &'a str) -> &'a str {
        let start = offset_in(self.start, word).unwrap_or_default();
        let mut words = Cursor::new(self.cursor.line());
        let line = &self.start[start..start + word.len() + words.rest.len()];
        if is_row(line) {
            self.context.leave_out(line.trim_end());
        }
        if word == "*" && is_one_of(words.word(), &["linearity"]) && is_digits(words.word()) {
            let message = "`* linearity` is read as a comment, as in lrs; cddlib would obey it";
            self.context.notice(word, message);
        }
        line
    }

    /// Reads an option that may stand on either side of the matrix, if `word` is one.
    fn shared_option(&mut self, word: &'a str) -> Parsed<'a, bool> {
        let has_list = is_digits(self.cursor.peek_word());
        let equations = ["linearity", "equality", "partial_enum", "partial_enumeration"];
        if is_one_of(word, &equations) && has_list {
            for _ in 0..count(self.cursor.word(), "a count")? {
                let row = self.cursor.word();
                count(row, "as many row numbers as `linearity` declares")?;
                self.context.charge(row, 1)?;
                self.linearity.push(row);
            }
            if !self.cursor.at_line_end() && is_digits(self.cursor.peek_word()) {
                return Err(malformed(word, "`linearity` lists more rows than it declares"));
            }
        } else if is_one_of(word, &["strict_inequality"]) && has_list {
            return Err(unsupported(word, "`strict_inequality`: a polytope is closed"));
        } else if is_one_of(word, &["hull"]) && self.keyword_stands_alone() {
            self.representation = Some(Representation::V);
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// The row count, which lrs leaves open, and the column count.
    fn header(&mut self) -> Parsed<'a, (&'a str, Option<usize>, usize)> {
        let mut at = self.cursor.word();
        while is_comment(at) && !is_open_count(at, self.cursor) {
            self.cursor.line();
            at = self.cursor.word();
        }
        let rows = if is_comment(at) { None } else { Some(count(at, "the number of rows")?) };
        let columns = count(self.cursor.word(), "the number of columns")?;
        let Some(dimension) = columns.checked_sub(1) else {
            return Err(malformed(at, "the header declares no columns"));
        };
        check_dimension(at, dimension)?;
        check_size(at, rows.unwrap_or(0), columns)?;
        match self.cursor.word() {
            word if is_one_of(word, NUMBER_TYPES) => Ok((at, rows, columns)),
            word => Err(expected(word, "`integer`, `rational` or `real`")),
        }
    }

    /// Reads from the header to `end`. Gives `None` if lrs broke off to start again.
    fn rows(&mut self) -> Parsed<'a, Option<Matrix<'a>>> {
        let (at, declared, columns) = self.header()?;
        let mut rows: Vec<Row> = Vec::new();
        loop {
            let word = self.cursor.word();
            if is_one_of(word, &["end"]) {
                break;
            } else if declared.is_none() && after(word, "*lrs:").is_some() {
                self.cursor.line();
                return Ok(None);
            } else if is_comment(word) || is_lrs_remark(word) {
                self.cursor.line();
            } else if rows.is_empty() && is_one_of(word, &["no"]) {
                // `No feasible solution`
                self.cursor.line();
                break;
            } else if word.is_empty() {
                let cause = format!("the file stops after {} rows, with no `end`", rows.len());
                return Err(malformed(word, cause));
            } else {
                let entry = self.context.number(word)?;
                match rows.last_mut().filter(|row| row.entries.len() < columns) {
                    Some(row) => row.entries.push(entry),
                    None => {
                        let mut entries = room::empty_row(word, columns)?;
                        entries.push(entry);
                        rows.push(Row { at: word, entries });
                    }
                }
            }
        }
        let matrix = Matrix { at, columns, rows, is_from_lrs: declared.is_none() };
        matrix.check_shape(declared).map(|()| Some(matrix))
    }

    /// Reads the options after `end`, and returns the text of the next polyhedron if one follows.
    fn options(&mut self, matrix: &Matrix<'a>) -> Parsed<'a, Option<&'a str>> {
        let next = start_of_next_block(self.cursor);
        let length = self.cursor.rest.len() - next.map_or(0, str::len);
        self.cursor = Cursor::new(self.cursor.take(length));
        loop {
            let word = self.cursor.word();
            let has_row = is_number(self.cursor.peek_word());
            if word.is_empty() {
                return Ok(next);
            } else if is_one_of(word, &["maximize", "maximise"]) && has_row {
                self.objective(word, Sense::Maximize, matrix.columns)?;
            } else if is_one_of(word, &["minimize", "minimise"]) && has_row {
                self.objective(word, Sense::Minimize, matrix.columns)?;
            } else if is_one_of(word, &["nonnegative"]) {
                self.context.notice(word, "`nonnegative` after `end` has no effect, as in lrs");
            } else if !self.shared_option(word)? {
                self.skip_line(word);
            }
        }
    }

    fn objective(&mut self, at: &'a str, sense: Sense, columns: usize) -> Parsed<'a, ()> {
        let mut row = Vec::new();
        while is_number(self.cursor.peek_word()) {
            row.push(self.context.number(self.cursor.word())?);
            if row.len() >= columns && self.cursor.at_line_end() {
                break;
            }
        }
        if row.len() != columns {
            let found = row.len();
            let cause =
                format!("the objective needs {columns} numbers, its constant first, not {found}");
            return Err(malformed(at, cause));
        }
        self.objective = Some(Objective { sense, constant: row.remove(0), coefficients: row });
        Ok(())
    }

    fn finish(mut self, Matrix { at, columns, rows, .. }: Matrix<'a>) -> Parsed<'a, Draft<'a>> {
        let ambient_dim = columns - 1;
        let mut linear = HashSet::new();
        for word in self.linearity {
            let row = word.parse::<usize>().ok().filter(|row| (1..=rows.len()).contains(row));
            let range =
                || expected(word, &format!("a row from 1 to {} in `linearity`", rows.len()));
            linear.insert(row.ok_or_else(range)? - 1);
        }
        let rows = rows.into_iter().enumerate().map(|(i, row)| (row, linear.contains(&i)));
        let description = if self.representation == Some(Representation::V) {
            let mut generators = Generators::default();
            for (row, is_line) in rows {
                if is_line { generators.add_line(row)? } else { generators.add(row)? }
            }
            generators.add_apex(ambient_dim);
            generators.into_description(ambient_dim)
        } else {
            let relation = |equal| if equal { Relation::Equal } else { Relation::AtMost };
            let mut rows: Vec<_> =
                rows.map(|(row, equal)| constraint(row.entries, relation(equal))).collect();
            if let Some(word) = self.nonnegative {
                self.context.charge(word, ambient_dim * ambient_dim)?;
                rows.extend(nonnegativity(ambient_dim));
            }
            Description::Constraints { ambient_dim, rows }
        };
        Ok(self.context.finish(at, Content::Region(description, self.objective)))
    }
}

impl<'a> Matrix<'a> {
    fn check_shape(&self, declared: Option<usize>) -> Parsed<'a, ()> {
        let (found, columns) = (self.rows.len(), self.columns);
        if let Some(last) = self.rows.last().filter(|row| row.entries.len() < columns) {
            let numbers = (found - 1) * columns + last.entries.len();
            let cause =
                format!("the header declares rows of {columns}, but {numbers} numbers follow");
            return Err(malformed(self.at, cause));
        }
        match declared {
            Some(rows) if rows != found => Err(malformed(
                self.at,
                format!("the header declares {rows} rows, but {found} follow"),
            )),
            _ => Ok(()),
        }
    }
}

fn is_comment(word: &str) -> bool {
    word.starts_with(['*', '#', '%'])
}

/// Whether `word` opens a line that `printcobasis` or `printslack` puts among the rows.
fn is_lrs_remark(word: &str) -> bool {
    ["V#", "F#", "slack"].iter().any(|start| after(word, start).is_some())
}

/// Whether `word` is the `*****` that lrs prints for a row count.
fn is_open_count(word: &str, mut next: Cursor) -> bool {
    word.bytes().all(|b| b == b'*')
        && is_digits(next.word())
        && is_one_of(next.word(), NUMBER_TYPES)
}

/// Whether `word` is the keyword `begin`, and not the first word of a sentence.
pub(super) fn opens_block(word: &str, next: Cursor) -> bool {
    is_one_of(word, &["begin"])
        && (next.at_line_end() || is_digits(next.peek_word()) || is_comment(next.peek_word()))
}

/// Where the lines of a further matrix start. cdd's incidence tables also stand between `begin`
/// and `end`, but name no number type.
fn start_of_next_block(mut cursor: Cursor<'_>) -> Option<&str> {
    let mut start = None;
    loop {
        let here = cursor.rest;
        let word = cursor.word();
        if word.is_empty() {
            return None;
        } else if representation(word).is_some() {
            start = start.or(Some(here));
            continue;
        } else if opens_block(word, cursor) {
            let mut header = cursor;
            if (0..3).any(|_| is_one_of(header.word(), NUMBER_TYPES)) {
                return start.or(Some(here));
            }
        }
        cursor.line();
    }
}
