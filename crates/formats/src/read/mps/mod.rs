//! MPS, fixed and free.

mod bounds;
mod fields;

use std::collections::HashMap;

use num_traits::{Signed, Zero};
use shadows_geometry::{Interval, Rational, Row, Sense};

use super::Draft;
use super::context::expected;
use super::cursor::{after, is_one_of, offset_in};
use super::program::{Builder, Extended};
use crate::error::{Parsed, malformed, unsupported};
use crate::printable::quoted;
use crate::read::room;
use bounds::Column;
use fields::{Layout, Section};

/// Nothing in a file names its form. One that fits the fixed columns is tried that way first.
pub(super) fn read(text: &str) -> Parsed<'_, Draft<'_>> {
    if !fields::fits_fixed(text) {
        return read_as(text, Layout::Free);
    }
    read_as(text, Layout::Fixed).or_else(|fixed| {
        read_as(text, Layout::Free).map_err(|free| {
            if offset_in(text, fixed.at) > offset_in(text, free.at) { fixed } else { free }
        })
    })
}

fn read_as(text: &str, layout: Layout) -> Parsed<'_, Draft<'_>> {
    let mut reader = Reader::new(layout);
    if let Some(at) = text.lines().take(5).find(|line| after(line, "*SENSE:Max").is_some()) {
        let message = "`*SENSE:Maximize` is a comment; only OBJSENSE makes a program maximise";
        reader.program.context.notice(at, message);
    }
    let is_known = |line: &&str| fields::header(line).is_some_and(|(s, _)| s != Section::Unknown);
    let mut section = Section::Name;
    // Lines before the first section are a title.
    let mut lines = fields::content(text).peekable();
    while let Some(title) = lines.next_if(|line| !is_known(line)) {
        reader.program.context.skip(title);
    }
    while let Some(line) = lines.next() {
        match fields::header(line) {
            Some((Section::End, _)) => {
                if let Some(more) = lines.next() {
                    reader.program.context.notice(more, "the text after ENDATA is not read");
                }
                return reader.finish(text);
            }
            Some((next @ (Section::Sense | Section::ObjectiveName), beside)) => {
                section = next;
                if !beside.is_empty() {
                    reader.data(section, beside)?;
                }
            }
            Some((Section::Unknown, _)) if section != Section::ObjectiveName => {
                return Err(unsupported(line, format!("the section {}", quoted(line))));
            }
            Some((next, _)) if next != Section::Unknown => (section, reader.set) = (next, None),
            _ => reader.data(section, line)?,
        }
    }
    let missing = if reader.rows.is_empty() { "ROWS section" } else { "ENDATA" };
    Err(malformed(&text[text.len()..], format!("the MPS file stops with no {missing}")))
}

#[derive(Clone, Copy, PartialEq)]
enum RowType {
    Objective,
    Free,
    AtMost,
    AtLeast,
    Equal,
}

struct RowData<'a> {
    name: &'a str,
    kind: RowType,
    terms: Vec<(usize, Rational)>,
    rhs: Option<Extended>,
    range: Option<Extended>,
}

struct Reader<'a> {
    layout: Layout,
    program: Builder<'a>,
    rows: Vec<RowData<'a>>,
    row_index: HashMap<&'a str, usize>,
    /// The name of the objective: from OBJNAME, or else that of the first free row.
    objective: Option<&'a str>,
    columns: Vec<Column<'a>>,
    last_column: Option<usize>,
    /// The marker that opened a run of integer columns.
    marker: Option<&'a str>,
    /// The name of the current section's vector of right-hand sides, ranges or bounds.
    set: Option<&'a str>,
}

impl<'a> Reader<'a> {
    fn new(layout: Layout) -> Self {
        Self {
            layout,
            program: Builder::new(),
            rows: Vec::new(),
            row_index: HashMap::new(),
            objective: None,
            columns: Vec::new(),
            last_column: None,
            marker: None,
            set: None,
        }
    }

    fn data(&mut self, section: Section, line: &'a str) -> Parsed<'a, ()> {
        match section {
            Section::Sense => self.sense(line.trim()),
            Section::ObjectiveName => {
                self.objective = Some(line.trim());
                Ok(())
            }
            Section::Rows => self.row(line),
            Section::Columns => self.column(line),
            Section::Rhs | Section::Ranges => self.row_values(section, line),
            Section::Bounds => self.bound(line),
            _ => Err(expected(line.trim(), "a section such as ROWS")),
        }
    }

    fn sense(&mut self, word: &'a str) -> Parsed<'a, ()> {
        self.program.objective.sense = match word.to_ascii_uppercase().as_str() {
            "MAX" | "MAXIMIZE" | "MAXIMISE" => Sense::Maximize,
            "MIN" | "MINIMIZE" | "MINIMISE" => Sense::Minimize,
            _ => return Err(expected(word, "MAX or MIN")),
        };
        Ok(())
    }

    /// The fields of a line, if the file is in fixed form.
    fn fixed(&self, line: &'a str) -> Option<[&'a str; 6]> {
        (self.layout == Layout::Fixed).then(|| fields::fixed(line)).flatten()
    }

    /// The words of a line in free form. A `$` opens a comment, unless it opens a name.
    fn words(&self, line: &'a str) -> Vec<&'a str> {
        let is_name = |word| self.row_index.contains_key(word) || self.program.find(word).is_some();
        let words = line.split_whitespace().enumerate();
        let words = words.take_while(|&(i, word)| i < 2 || !word.starts_with('$') || is_name(word));
        words.map(|(_, word)| word).take(7).collect()
    }

    fn row(&mut self, line: &'a str) -> Parsed<'a, ()> {
        let words = self.fixed(line).map_or_else(|| self.words(line), Vec::from);
        let (letter, name) = match words[..] {
            [letter, name] | [letter, name, "", "", "", ""] if !name.is_empty() => (letter, name),
            _ => return Err(malformed(line, "a line of ROWS has a type and a name")),
        };
        let kind = match letter {
            "N" | "n" if *self.objective.get_or_insert(name) == name => RowType::Objective,
            "N" | "n" => RowType::Free,
            "L" | "l" => RowType::AtMost,
            "G" | "g" => RowType::AtLeast,
            "E" | "e" => RowType::Equal,
            _ => return Err(expected(letter, "a row type: N, L, G or E")),
        };
        self.program.context.charge(name, 1)?;
        room::take(name, 2 * room::NAMED)?;
        if self.row_index.insert(name, self.rows.len()).is_some() {
            return Err(malformed(name, format!("the row {} is declared twice", quoted(name))));
        }
        self.rows.push(RowData { name, kind, terms: Vec::new(), rhs: None, range: None });
        Ok(())
    }

    /// A line's name, empty if it repeats the one above, and its pairs of a row and a number.
    fn entries(&self, line: &'a str) -> Parsed<'a, (&'a str, Vec<(usize, &'a str)>)> {
        let words = match self.fixed(line) {
            Some(["", name, row, value, "", ""]) => vec![name, row, value],
            Some(["", rest @ ..]) => rest.to_vec(),
            Some(_) => Vec::new(),
            None => self.words(line),
        };
        let (name, pairs) = match &words[..] {
            [name, pairs @ ..] if matches!(pairs.len(), 2 | 4) => (*name, pairs),
            pairs if matches!(pairs.len(), 2 | 4) => ("", pairs),
            _ => {
                return Err(malformed(
                    line,
                    "expected a name, then one or two rows with a number each",
                ));
            }
        };
        let pair = |pair: &[&'a str]| match self.row_index.get(pair[0]) {
            Some(&row) => Ok((row, pair[1])),
            None => Err(expected(pair[0], "a row that ROWS declares")),
        };
        Ok((name, pairs.chunks(2).map(pair).collect::<Parsed<_>>()?))
    }

    fn column(&mut self, line: &'a str) -> Parsed<'a, ()> {
        let mut words = line
            .split_whitespace()
            .skip_while(|word| !is_one_of(word, &["'MARKER'", "\"MARKER\""]));
        if words.next().is_some() {
            return self.marker(words.next().unwrap_or(line));
        }
        let (name, entries) = self.entries(line)?;
        if !name.is_empty() {
            self.last_column = Some(self.program.variable(name)?);
        }
        let column = self.last_column.ok_or_else(|| malformed(line, "the column has no name"))?;
        if column == self.columns.len() {
            self.columns.push(Column::new(self.marker));
        }
        for (row, value) in entries {
            self.rows[row].terms.push((column, self.program.context.number(value)?));
        }
        Ok(())
    }

    fn marker(&mut self, word: &'a str) -> Parsed<'a, ()> {
        self.marker = match word.trim_matches(['\'', '"']).to_ascii_uppercase().as_str() {
            "INTORG" => Some(word),
            "INTEND" => None,
            _ => return Err(unsupported(word, format!("the marker {}", quoted(word)))),
        };
        Ok(())
    }

    /// Solvers pick the first of several vectors, or merge them, or stop.
    fn check_set(&mut self, name: &'a str) -> Parsed<'a, ()> {
        if !name.is_empty() && *self.set.get_or_insert(name) != name {
            return Err(unsupported(
                name,
                format!("a second vector, {}, in one section", quoted(name)),
            ));
        }
        Ok(())
    }

    fn row_values(&mut self, section: Section, line: &'a str) -> Parsed<'a, ()> {
        let (name, entries) = self.entries(line)?;
        self.check_set(name)?;
        for (row, word) in entries {
            let row = &mut self.rows[row];
            let value = self.program.bound(word)?;
            if let (RowType::Objective, Section::Rhs, Extended::Finite(c)) =
                (row.kind, section, &value)
                && !c.is_zero()
            {
                let message = "a right-hand side c on the objective is read as the constant -c, as \
                               in HiGHS; glpsol reads +c";
                self.program.context.notice(word, message);
                self.program.objective.constant = -c;
            }
            let slot = if section == Section::Rhs { &mut row.rhs } else { &mut row.range };
            if slot.replace(value).is_some() {
                return Err(malformed(
                    word,
                    format!("the row {} has a value already", quoted(row.name)),
                ));
            }
        }
        Ok(())
    }

    fn finish(mut self, at: &'a str) -> Parsed<'a, Draft<'a>> {
        self.settle_bounds();
        if let Some(name) = self.objective
            && self.rows.iter().all(|row| row.kind != RowType::Objective)
        {
            return Err(expected(name, "the name of a row of type N"));
        }
        for mut row in self.rows {
            row.terms.sort_by_key(|(column, _)| *column);
            if let Some(twice) = row.terms.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                let column = quoted(&self.program.variables[twice[0].0].name);
                return Err(malformed(
                    row.name,
                    format!("the column {column} has two entries in this row"),
                ));
            }
            row.terms.retain(|(_, a)| !a.is_zero());
            match row.kind {
                RowType::Objective => {
                    row.terms
                        .into_iter()
                        .for_each(|(j, c)| self.program.objective.coefficients[j] = c);
                }
                RowType::Free => {}
                _ => self.program.rows.push(row.into_row()?),
            }
        }
        self.program.finish(at)
    }
}

impl<'a> RowData<'a> {
    fn into_row(self) -> Parsed<'a, Row> {
        let Self { name, kind, terms, rhs, range } = self;
        let rhs = rhs.unwrap_or(Extended::Finite(Rational::zero()));
        let (reaches_down, width) = match range {
            None => (kind == RowType::AtMost, (kind == RowType::Equal).then(Rational::zero)),
            Some(range) => {
                let (negative, width) = match range {
                    Extended::Finite(r) => (r.is_negative(), Some(r.abs())),
                    infinite => (matches!(infinite, Extended::MinusInfinity), None),
                };
                (kind == RowType::AtMost || kind == RowType::Equal && negative, width)
            }
        };
        let range = if reaches_down {
            let upper = rhs.into_upper(name)?;
            Interval { lower: upper.as_ref().zip(width).map(|(b, r)| b - r), upper }
        } else {
            let lower = rhs.into_lower(name)?;
            Interval { upper: lower.as_ref().zip(width).map(|(b, r)| b + r), lower }
        };
        Ok(Row { name: name.into(), terms, range })
    }
}
