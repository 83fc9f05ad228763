//! polymake's plain text: a property's name on a line of its own, and then its rows.

use super::object::{OBJECTIVE, PROPERTIES};
use crate::Rows;
use crate::error::{Parsed, ambiguous, malformed, unsupported};
use crate::number::{is_digits, is_number};
use crate::printable::quoted;
use crate::read::context::{Context, check_size};
use crate::read::cursor::{first_word, longest_run, starts_with_number, uncommented};
use crate::read::labels;
use crate::read::room;
use crate::read::tree::{self, Node, Value};

fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(uncommented).filter(|line| !line.is_empty())
}

fn is_property(line: &str) -> bool {
    line.starts_with(|c: char| c.is_ascii_uppercase())
        && line.bytes().all(|b| b.is_ascii_uppercase() || b.is_ascii_digit() || b"_.".contains(&b))
}

fn is_read(property: &str) -> bool {
    PROPERTIES.iter().any(|names| names.contains(&property))
}

/// The type that `line` states, in a file or as the shell prints it.
fn stated_type(line: &str) -> Option<&str> {
    let printed = line.strip_prefix("type: ").filter(|name| name.contains('<'));
    line.strip_prefix("_type ").or(printed).map(str::trim)
}

pub(super) fn has_head(text: &str) -> bool {
    (lines(text).take(4))
        .any(|line| first_word(line) == "_application" || stated_type(line).is_some())
}

/// Whether `line` is a sparse row, `(4) (0 1) (2 -1)`.
fn is_sparse(line: &str) -> bool {
    let parts = line.strip_prefix('(').and_then(|rest| rest.split_once(") ("));
    parts.is_some_and(|(width, pairs)| is_digits(width) && !pairs.contains(','))
}

/// A row without the `3:` that `rows_labeled` puts before it.
fn unlabelled(line: &str) -> Option<&str> {
    let (label, row) = line.split_once(':')?;
    let touches = !row.starts_with(' ') && (starts_with_number(row) || is_sparse(row));
    (is_digits(label) && touches).then_some(row)
}

/// Whether `text` is a matrix as only polymake prints it, with no property's name.
pub(in crate::read) fn is_bare(text: &str) -> bool {
    let is_own = |line| is_sparse(line) || line.starts_with("0:") && unlabelled(line).is_some();
    lines(text).any(is_own) && !lines(text).any(is_property)
}

/// Whether a known property heads rows that can be its own. `POINTS` may also be a table's title.
pub(in crate::read) fn could_be_text(text: &str) -> bool {
    let mut lines = lines(text).skip_while(|line| !is_read(line));
    let Some(property) = lines.next() else { return false };
    let rows = lines.take_while(|line| !is_property(line));
    let is_numeric = |row: &str| is_sparse(row) || row.split_whitespace().all(is_number);
    if !PROPERTIES[0].contains(&property) || rows.clone().any(is_sparse) {
        return { rows }.all(is_numeric);
    }
    // Some point starts with 1, and beside rays all do. Rows of two are more likely a polygon.
    let starts = || rows.clone().map(first_word);
    let is_generator = |row: &str| {
        let mut words = row.split_whitespace();
        !row.starts_with('-') && words.clone().count() > 2 && words.any(|word| word != "0")
    };
    rows.clone().all(|row| is_numeric(row) && is_generator(row))
        && starts().any(|first| first == "1")
        && (starts().all(|first| first != "0") || starts().all(|first| ["0", "1"].contains(&first)))
}

/// The object that the same properties would be in JSON.
pub(super) fn parse<'a>(
    text: &'a str,
    rows: Option<Rows>,
    context: &mut Context<'a>,
) -> Parsed<'a, Node<'a>> {
    let mut sections: Vec<(&str, Vec<&str>)> = Vec::new();
    let mut pairs = Vec::new();
    let bare = is_bare(text).then(|| bare_property(text, rows)).transpose()?;
    for (count, line) in lines(text).enumerate() {
        check_size(line, count, 1)?;
        room::take(line, room::WORD)?;
        let is_row = || starts_with_number(line) || is_sparse(line) || unlabelled(line).is_some();
        match (sections.last_mut(), bare) {
            _ if is_property(line) => sections.push((line, Vec::new())),
            (Some((_, rows)), _) => rows.push(line),
            (None, Some(property)) if is_row() => sections.push((property, vec![line])),
            (None, _) => match stated_type(line) {
                Some(name) => pairs.push(pair("_type", word(name))),
                None if line.starts_with('_') => {}
                None => context.skip(line),
            },
        }
    }
    let Some(at) = lines(text).find(|line| is_property(line) || bare.is_some()) else {
        let cause = "a polymake file is a JSON object, or has a line such as `POINTS`";
        return Err(malformed(text, cause));
    };
    let (has_head, mut numbers) = (has_head(text), 0);
    for (property, lines) in sections {
        if !is_read(property) && property != OBJECTIVE {
            if ["RAYS", "INPUT_RAYS", "LINES"].contains(&property) && !lines.is_empty() {
                let cause = format!("{}: those make a region unbounded", quoted(property));
                return Err(unsupported(property, cause));
            } else if !has_head && lines.iter().any(|line| longest_run(line) > 1) {
                labels::heed(property, None, context);
                context.leave_out(property);
            }
            continue;
        } else if pairs.iter().any(|known: &Node| known.at == property) {
            return Err(malformed(property, format!("{} comes twice", quoted(property))));
        }
        let mut rows = Vec::new();
        for line in lines {
            let count = line.split_whitespace().count();
            numbers += count;
            room::take(line, room::LINE + room::NODE * count as u64)?;
            check_size(line, numbers, 1)?;
            rows.push(row(unlabelled(line).unwrap_or(line))?);
        }
        pairs.push(pair(property, Node { at: property, value: Value::List(rows) }));
    }
    Ok(Node { at, value: Value::List(pairs) })
}

fn bare_property(text: &str, rows: Option<Rows>) -> Parsed<'_, &'static str> {
    match rows {
        Some(Rows::Homogeneous) => Ok("POINTS"),
        Some(Rows::Inequalities) => Ok("INEQUALITIES"),
        _ => Err(ambiguous(
            lines(text).find(|line| is_sparse(line) || unlabelled(line).is_some()).unwrap_or(text),
            "this seems to be a matrix that polymake printed, which could be its VERTICES or its \
             FACETS; pass --rows homogeneous or --rows inequalities",
        )),
    }
}

fn row(at: &str) -> Parsed<'_, Node<'_>> {
    if !at.starts_with('(') {
        return Ok(Node { at, value: Value::List(at.split_whitespace().map(word).collect()) });
    }
    let mut pairs = Vec::new();
    for (i, group) in tree::parse(at)?.iter().enumerate() {
        pairs.push(match (i, group.items()) {
            (0, [width]) => pair("_dim", word(width.at)),
            (1.., [column, value]) => pair(column.at, word(value.at)),
            _ => return Err(malformed(group.at, "a sparse row is `(width) (column value) …`")),
        });
    }
    Ok(Node { at, value: Value::List(pairs) })
}

fn word(at: &str) -> Node<'_> {
    Node { at, value: Value::Word }
}

fn pair<'a>(key: &'a str, value: Node<'a>) -> Node<'a> {
    Node { at: key, value: Value::Pair(Box::new(value)) }
}
