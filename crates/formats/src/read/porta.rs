//! PORTA's `.poi` and `.ieq` files.

use num_traits::Zero;
use shadows_geometry::{Constraint, Description, Rational};

use super::context::{Context, check_dimension, count};
use super::cursor::{Cursor, after, before, first_word, is_row, next_line, uncommented};
use super::homogeneous::Generators;
use super::{Draft, symbolic};
use crate::error::{Parsed, malformed, unsupported};
use crate::number::is_number;
use crate::printable::quoted;
use crate::read::room;

#[derive(Clone, Copy, PartialEq)]
enum Section {
    /// Before the first keyword, and after `DIM`.
    Outside,
    Comment,
    /// One row that only steers a computation.
    Hint,
    Bounds,
    Points,
    Rays,
    Inequalities,
    End,
}

fn section(line: &str) -> Option<Section> {
    // `COMMENT` may have its text beside it, but a sentence that opens with `Valid` is no keyword.
    let word = if first_word(line) == "COMMENT" { "COMMENT" } else { line };
    Some(match word.to_ascii_uppercase().as_str() {
        "COMMENT" => Section::Comment,
        "VALID" | "ELIMINATION_ORDER" => Section::Hint,
        "LOWER_BOUNDS" | "UPPER_BOUNDS" => Section::Bounds,
        "CONV_SECTION" => Section::Points,
        "CONE_SECTION" => Section::Rays,
        "INEQUALITIES_SECTION" => Section::Inequalities,
        "END" => Section::End,
        _ => return None,
    })
}

/// The `n` of a line `DIM = n`.
pub(super) fn stated_dimension(line: &str) -> Option<&str> {
    after(after(line, "DIM")?.trim_start(), "=").map(str::trim)
}

pub(super) fn read(text: &str) -> Parsed<'_, Draft<'_>> {
    let mut lines = text.lines().map(uncommented).filter(|line| !line.is_empty());
    let missing = || malformed(text, "a PORTA file needs a line `DIM = n` before its sections");
    let mut preamble =
        lines.by_ref().take_while(|line| !line.to_ascii_uppercase().ends_with("_SECTION"));
    let at = preamble.find_map(stated_dimension).ok_or_else(missing)?;
    let dimension = check_dimension(at, count(at, "the dimension")?)?;
    let mut reader = Reader { dimension, ..Reader::default() };
    let start = next_line(text, |line| stated_dimension(line).is_some() || section(line).is_some());
    reader.context.skip(before(text, start.unwrap_or(text)));
    let mut current = Section::Outside;
    while let Some(line) = lines.next() {
        match section(line) {
            Some(Section::End) => {
                // PORTA's own tables after `END` open with a heading.
                let is_data = |line: &&str| is_row(line) || line.contains(['<', '>', '=']);
                lines.take_while(is_data).for_each(|line| reader.context.leave_out(line));
                return reader.finish(at);
            }
            Some(next) => {
                reader.open(next, line);
                current = next;
            }
            None => current = reader.row(current, line)?,
        }
    }
    Err(malformed(&text[text.len()..], "the file stops with no `END`"))
}

#[derive(Default)]
struct Reader<'a> {
    context: Context<'a>,
    dimension: usize,
    generators: Option<Generators>,
    constraints: Option<Vec<Constraint>>,
}

impl<'a> Reader<'a> {
    fn open(&mut self, section: Section, line: &'a str) {
        match section {
            Section::Points | Section::Rays => _ = self.generators.get_or_insert_default(),
            Section::Inequalities => _ = self.constraints.get_or_insert_default(),
            Section::Bounds => self.context.notice(
                line,
                "LOWER_BOUNDS and UPPER_BOUNDS are no constraints: PORTA uses them only to list \
                 integer points",
            ),
            _ => {}
        }
    }

    /// Reads a line of `section`, and returns the section of the next one.
    fn row(&mut self, section: Section, line: &'a str) -> Parsed<'a, Section> {
        room::take(line, room::ROW)?;
        let row = line.strip_prefix('(').and_then(|rest| rest.split_once(')'));
        let row = row.map_or(line, |(_label, row)| row.trim_start());
        match section {
            Section::Comment | Section::End => {}
            Section::Outside => {
                let cause = format!("{} is no PORTA keyword on a line of its own", quoted(line));
                return Err(malformed(line, cause));
            }
            Section::Hint | Section::Bounds
                if !is_number(first_word(row).trim_end_matches('/')) =>
            {
                return Err(malformed(line, "expected a row of numbers"));
            }
            Section::Hint | Section::Bounds => return Ok(Section::Outside),
            Section::Points | Section::Rays => {
                let vector = self.vector(row)?;
                let generators = self.generators.get_or_insert_default();
                match section {
                    Section::Points => generators.points.push(vector),
                    _ => generators.add_ray(vector),
                }
            }
            Section::Inequalities => {
                let (normal, comparison, rhs) =
                    symbolic::read(row, row, self.dimension, &mut self.context)?;
                if comparison.is_strict() {
                    return Err(malformed(line, "PORTA has no strict relations; write <= or >="));
                }
                self.constraints.get_or_insert_default().push(comparison.constraint(normal, rhs));
            }
        }
        Ok(section)
    }

    fn vector(&mut self, row: &'a str) -> Parsed<'a, Vec<Rational>> {
        let mut vector = Vec::new();
        let mut cursor = Cursor::new(row);
        while !cursor.at_line_end() {
            cursor.skip_blanks();
            let start = cursor.rest;
            // PORTA pads inside its numbers: `11/ 4` and `- 1`.
            let mut word = cursor.word();
            while word.ends_with(['/', '-', '+']) || cursor.rest.trim_start().starts_with('/') {
                word = cursor.word();
            }
            let number = &start[..start.len() - cursor.rest.len()];
            let compact: String = number.split_whitespace().collect();
            vector.push(self.context.respelled(number, &compact)?);
        }
        if vector.len() != self.dimension {
            let cause =
                format!("DIM is {}, but this row has {} numbers", self.dimension, vector.len());
            return Err(malformed(row, cause));
        }
        Ok(vector)
    }

    fn finish(mut self, at: &'a str) -> Parsed<'a, Draft<'a>> {
        let ambient_dim = self.dimension;
        let description = match (self.generators, self.constraints) {
            (Some(mut generators), None) => {
                if generators.points.is_empty() {
                    self.context.notice(at, "with no points the origin is assumed, as in PORTA");
                    generators.points.push(vec![Rational::zero(); ambient_dim]);
                }
                generators.into_description(ambient_dim)
            }
            (None, Some(rows)) => Description::Constraints { ambient_dim, rows },
            (Some(_), Some(_)) => {
                let cause = "INEQUALITIES_SECTION in one file with CONV_SECTION or CONE_SECTION";
                return Err(unsupported(at, cause));
            }
            (None, None) => {
                return Err(malformed(at, "there is no CONV_SECTION or INEQUALITIES_SECTION"));
            }
        };
        Ok(self.context.region(at, description))
    }
}
