//! Points in brackets, from JSON, Python, NumPy, Sage, Julia, MATLAB and Mathematica.

use shadows_geometry::{Description, Rational};

use crate::error::{Parsed, ambiguous, malformed, unsupported};
use crate::number::is_number;
use crate::printable::quoted;
use crate::read::context::{Context, check_dimension, expected};
use crate::read::cursor::is_one_of;
use crate::read::tree::{self, Node, Value};
use crate::read::{Draft, Step};

/// Keys and arguments that would make the region something else than the hull of the points.
const OTHER_DATA: &[&str] = &[
    "ieqs",
    "eqns",
    "inequalities",
    "equations",
    "halfspaces",
    "rays",
    "lines",
    "A",
    "A_ub",
    "A_eq",
];
const POINT_KEYS: &[&str] = &["points", "vertices", "data"];
/// Words that are printed between the points.
const FILLER: &[&str] = &["A", "vertex", "at"];

pub(super) fn read(text: &str) -> Step<'_> {
    // Sage closes a list of lattice points with `in 3-d lattice M`.
    let body = text.trim_end().rsplit_once("\nin ").filter(|(_, tail)| tail.contains("-d lattice"));
    let drafts = tree::parse(body.map_or(text, |(body, _)| body)).and_then(|values| {
        let root = Node { at: text, value: Value::List(values) };
        let mut rows = children(&root)?;
        while let [only] = rows[..]
            && (matches!(only.value, Value::Pair(_))
                || depth(only) >= 2
                || only.get("points").is_some())
        {
            rows = children(only)?;
        }
        match rows[..] {
            [only] if only.at == "[" && only.items().len() > 1 => Err(ambiguous(
                only.at,
                "a flat list could be one point or many; write [[1, 2]] or [[1], [2]]",
            )),
            [first, ..] if depth(first) >= 2 => {
                Ok(rows.iter().map(|list| polytope(list.at, &children(list)?)).collect())
            }
            _ => Ok(vec![polytope(text, &rows)]),
        }
    });
    Step { drafts: drafts.unwrap_or_else(|fault| vec![Err(fault)]), rest: None }
}

/// Whether `node` is a number in a wrapper, such as `Fraction(1, 3)` or `np.float64(0.5)`.
fn is_wrapped_number(node: &Node) -> bool {
    let name = node.at.rsplit('.').next().unwrap_or(node.at).trim_end_matches(char::is_numeric);
    let wrappers =
        ["Fraction", "Rational", "QQ", "ZZ", "Integer", "Decimal", "int", "uint", "float", "mpq"];
    matches!(node.value, Value::Call(_)) && is_one_of(name, &wrappers)
}

/// How many brackets stand around the deepest number.
fn depth(node: &Node) -> usize {
    match &node.value {
        Value::Word => 0,
        Value::Pair(value) => depth(value),
        _ if is_wrapped_number(node) => 0,
        Value::List(items) => 1 + items.iter().map(depth).max().unwrap_or(0),
        Value::Call(items) => items.iter().map(depth).max().unwrap_or(0).max(1),
    }
}

/// The data inside `node`, without names, wrappers and options such as `dtype=int`.
fn children<'a, 'b>(node: &'b Node<'a>) -> Parsed<'a, Vec<&'b Node<'a>>> {
    if let Value::Pair(value) = &node.value {
        return match node.at {
            key if key != "A" && is_one_of(key, OTHER_DATA) => Err(other_data(key)),
            _ if depth(value) < 2 && !matches!(value.value, Value::Call(_)) => Ok(vec![value]),
            _ => children(value),
        };
    }
    let is_nested =
        matches!(node.value, Value::Call(_)) || node.at == "{" || node.items().len() > 1;
    let is_other =
        |(key, value): &(&str, &Node)| is_one_of(key, OTHER_DATA) && !value.items().is_empty();
    if let Some((key, _)) = node.pairs().find(is_other).filter(|_| is_nested) {
        return Err(other_data(key));
    }
    if let Some(points) = POINT_KEYS.iter().find_map(|key| node.get(key)).filter(|x| depth(x) > 0) {
        return children(points);
    }
    let is_filler = |item: &&Node| matches!(item.value, Value::Word) && FILLER.contains(&item.at);
    let items: Vec<_> = node.items().iter().filter(|item| !is_filler(item)).collect();
    match &node.value {
        Value::Call(_) if items.iter().any(|item| depth(item) > 0) => {
            let mut lists = items.into_iter().filter(|item| depth(item) > 0 && item.at != "shape");
            match (lists.next(), lists.next()) {
                (Some(list), None) if !node.at.to_ascii_lowercase().contains("cone") => {
                    children(list)
                }
                _ => Err(unsupported(node.at, format!("this call of {}", quoted(node.at)))),
            }
        }
        _ if node.at == "{" && node.pairs().any(|(_, value)| depth(value) > 0) => Err(ambiguous(
            node.at,
            "the values of this object could be points or columns; put the points in a list, \
             alone or under the key `points`",
        )),
        _ => Ok(items),
    }
}

fn other_data(key: &str) -> crate::error::Fault<'_> {
    unsupported(key, format!("{} in a point list; use an .ine or .ext file", quoted(key)))
}

fn polytope<'a>(at: &'a str, rows: &[&Node<'a>]) -> Parsed<'a, Draft<'a>> {
    let mut context = Context::default();
    let mut points: Vec<Vec<Rational>> = Vec::new();
    let keys = |row: &Node<'a>| row.pairs().map(|(key, _)| key).collect::<Vec<_>>();
    for row in rows {
        if matches!(row.value, Value::Word) {
            return Err(not_data(row.at, "a point in brackets"));
        } else if row.at == "{" && keys(row) != keys(rows[0]) {
            return Err(malformed(
                row.at,
                "this record's keys are not those of the first, in order",
            ));
        }
        let entries = children(row)?;
        check_dimension(row.at, entries.len())?;
        let point: Vec<_> =
            entries.iter().map(|x| number(x, &mut context)).collect::<Parsed<_>>()?;
        let (found, width) = (point.len(), points.first().map_or(point.len().max(1), Vec::len));
        if found != width {
            return Err(malformed(
                row.at,
                format!("expected a point of {width} numbers, found {found}"),
            ));
        }
        points.push(point);
    }
    if points.is_empty() {
        return Err(malformed(at, "the list is empty"));
    }
    Ok(context.region(at, Description::from_points(points)))
}

fn not_data<'a>(word: &'a str, what: &str) -> crate::error::Fault<'a> {
    match word {
        "..." | "…" | "⋮" => malformed(word, "the printout leaves numbers out; save them all"),
        _ => expected(word, what),
    }
}

fn number<'a>(node: &Node<'a>, context: &mut Context<'a>) -> Parsed<'a, Rational> {
    match (&node.value, node.items()) {
        (Value::Pair(value), _) => number(value, context),
        (Value::Word, _) if is_number(node.at) => context.number(node.at),
        // Julia's fractions and Mathematica's exponents.
        (Value::Word, _) if node.at.contains("//") || node.at.contains("*^") => {
            context.respelled(node.at, &node.at.replace("//", "/").replace("*^", "e"))
        }
        (_, [x]) if is_wrapped_number(node) => number(x, context),
        (_, [p, q]) if is_wrapped_number(node) => {
            context.respelled(p.at, &format!("{}/{}", p.at, q.at))
        }
        _ => Err(not_data(node.at, "a number")),
    }
}
