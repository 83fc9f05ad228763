//! Points in brackets, from JSON, Python, NumPy, Sage, Julia, MATLAB and Mathematica.

use shadows_geometry::Rational;

use super::calls::{self, Unwrapper, depth, has_numbers, wrapped_number};
use crate::Rows;
use crate::error::{Fault, Parsed, ambiguous, malformed};
use crate::number::is_number;
use crate::read::context::{Context, check_dimension, expected};
use crate::read::cursor::{Cursor, is_one_of};
use crate::read::homogeneous::{Role, Row, region};
use crate::read::room;
use crate::read::tree::{self, Node, Value};
use crate::read::{Draft, labels};

/// Keys of a record that are no coordinates.
const LABEL_KEYS: &[&str] = &["id", "idx", "index", "label", "name"];

/// Whether `text` lists Sage's constraints, which say what they are whatever stands around them.
pub(super) fn is_constraints(text: &str) -> bool {
    let first = text.trim_start_matches(|c: char| c.is_whitespace() || "[(".contains(c));
    matches!(tree::phrase(&mut Cursor::new(first)), Some(Role::Constraint(_)))
}

pub(super) fn read<'a>(
    text: &'a str,
    is_typed: bool,
    rows: Option<Rows>,
    context: Context<'a>,
) -> Parsed<'a, Vec<Parsed<'a, Draft<'a>>>> {
    // Sage closes a list of lattice points with `in 3-d lattice M`.
    let body = text
        .trim_end()
        .rsplit_once('\n')
        .filter(|(_, last)| last.trim_start().starts_with("in ") && last.contains("-d lattice"));
    let body = body.map_or(text, |(body, _)| body);
    let statements = if is_typed { tree::parse_command(body) } else { tree::parse(body) }?;
    let mut reader = Unwrapper { rows, context };
    let mut items = with_data(&statements, &mut reader)?;
    if let [only] = items[..]
        && depth(only) == 1
        && let list = (Unwrapper { rows, context: Context::default() }).unwrap(only)?
        && list.at == "["
        && list.items().len() > 1
    {
        let cause = "a flat list could be one point or many; write [[1, 2]] or [[1], [2]]";
        return Err(ambiguous(list.at, cause));
    }
    while let [only] = items[..]
        && depth(only) >= 2
    {
        items = reader.unwrap(only)?.items().iter().collect();
    }
    if items.first().is_none_or(|first| depth(first) < 2) {
        return Ok(vec![polytope(text, &items, reader)]);
    }
    // `A = …` and `b = …` are one system, and what follows a list may change it.
    for item in &items {
        match item.value {
            Value::Pair(_) if item.at == "A" => return Err(calls::beside_points(item.at)),
            Value::Pair(_) if labels::says(item.at).is_some() && rows.is_none() => {
                return Err(calls::beside_points(item.at));
            }
            Value::Word => return Err(stray(item.at)),
            _ if depth(item) < 2 && has_numbers(item) => {
                return Err(malformed(item.at, "expected a list of points, like the first"));
            }
            _ => {}
        }
    }
    reader.context.name = None;
    let one = |list: &&Node<'a>| {
        let mut reader =
            Unwrapper { rows: reader.rows, context: std::mem::take(&mut reader.context) };
        let rows: Vec<_> = reader.unwrap(list)?.items().iter().collect();
        polytope(list.at, &rows, reader)
    };
    Ok(items.iter().map(one).collect())
}

/// The statements, without those that only hand a name to a known call: `ConvexHull(points)`.
fn with_data<'a, 'b>(
    statements: &'b [Node<'a>],
    reader: &mut Unwrapper<'a>,
) -> Parsed<'a, Vec<&'b Node<'a>>> {
    let is_named = |node: &Node, name| matches!(node.value, Value::Pair(_)) && node.at == name;
    let mut kept: Vec<&Node> = Vec::new();
    for statement in statements {
        let value = match &statement.value {
            Value::Pair(value) => value,
            _ => statement,
        };
        match value.value {
            // `P = …; P` shows what it has just made.
            Value::Word
                if kept.last().is_some_and(|last| is_named(last, value.at))
                    && value.at == statement.at => {}
            Value::Word if !is_number(value.at) => return Err(stray(value.at)),
            Value::Call(_) if !has_numbers(value) && statements.len() > 1 => {
                let inner = reader.unwrap(value)?;
                kept.extend((!matches!(inner.value, Value::Word)).then_some(statement));
            }
            _ => kept.push(statement),
        }
    }
    Ok(kept)
}

/// The fault of a word that stands where a list should.
fn stray(word: &str) -> Fault<'_> {
    match word.trim_start_matches('.').starts_with(char::is_alphabetic) {
        true => calls::unknown(word),
        false => expected(word, "a point in brackets"),
    }
}

fn polytope<'a>(
    at: &'a str,
    items: &[&Node<'a>],
    mut reader: Unwrapper<'a>,
) -> Parsed<'a, Draft<'a>> {
    let name = reader.context.name.take();
    let keys = |row: &Node<'a>| row.pairs().map(|(key, _)| key).collect::<Vec<_>>();
    let (mut rows, mut first) = (Vec::new(), None);
    for item in items {
        let row = reader.unwrap(item)?;
        let role = match row.value {
            Value::Word => return Err(stray(row.at)),
            Value::Described(role, _) => role,
            _ => Role::of(reader.rows),
        };
        check_dimension(row.at, role.dimension(row.items().len()))?;
        let entries = coordinates(row, first.is_none(), &mut reader)?;
        let found = role.dimension(entries.len());
        let (dimension, names) = first.get_or_insert_with(|| (found, keys(row)));
        if keys(row) != *names {
            let cause = "this record's keys are not those of the first, in order";
            return Err(malformed(row.at, cause));
        } else if found != *dimension || entries.is_empty() {
            let (found, width) = (entries.len(), (entries.len() + *dimension - found).max(1));
            let cause = format!("expected a row of {width} numbers, found {found}");
            return Err(malformed(row.at, cause));
        }
        rows.push((role, Row { at: row.at, entries }));
    }
    let (dimension, _) = first.ok_or_else(|| malformed(at, "the list is empty"))?;
    reader.context.name = name;
    Ok(reader.context.region(at, region(dimension, rows)?))
}

/// The keys of the first record are a header.
fn coordinates<'a>(
    row: &Node<'a>,
    is_first: bool,
    Unwrapper { rows, context }: &mut Unwrapper<'a>,
) -> Parsed<'a, Vec<Rational>> {
    let mut entries = room::empty_row(row.at, row.items().len())?;
    for item in row.items() {
        match &item.value {
            Value::Pair(_) if is_one_of(item.at, LABEL_KEYS) => {
                context.notice(item.at, "this key is read as a label, not as a coordinate");
            }
            Value::Pair(value) => {
                if is_first {
                    labels::check(item.at, *rows, context)?;
                }
                entries.push(number(value, context)?);
            }
            _ => entries.push(number(item, context)?),
        }
    }
    Ok(entries)
}

fn number<'a>(node: &Node<'a>, context: &mut Context<'a>) -> Parsed<'a, Rational> {
    let is_word = |node: &Node| matches!(node.value, Value::Word);
    match (&node.value, wrapped_number(node)) {
        (Value::Word, _) if is_number(node.at) => context.number(node.at),
        // Julia's fractions, Mathematica's exponents, and the `- 3` in Sage's constraints.
        (Value::Word, _) => {
            let plain = node.at.replace("//", "/").replace("*^", "e");
            match plain.replacen("- ", "-", 1).replacen("+ ", "", 1) {
                plain if is_number(&plain) => context.respelled(node.at, &plain),
                _ => Err(expected(node.at, "a number")),
            }
        }
        (_, Some([x])) => number(x, context),
        (_, Some([p, q])) if is_word(p) && is_word(q) => {
            context.respelled(p.at, &format!("{}/{}", p.at, q.at))
        }
        (Value::Call(_) | Value::Typed(_), None) if !calls::is_known(node.at) => {
            Err(calls::unknown(node.at))
        }
        _ => Err(expected(node.at, "a number")),
    }
}
