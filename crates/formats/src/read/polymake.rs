//! The JSON files of polymake 4.

use num_traits::Zero;
use shadows_geometry::{Description, Rational, Relation};

use super::Draft;
use super::context::{Context, check_dimension, count, expected};
use super::cursor::is_one_of;
use super::homogeneous::{Generators, Row, constraint};
use super::tree::{self, Node, Value};
use crate::error::{Parsed, malformed, unsupported};
use crate::printable::quoted;

const POINTS: &[&str] = &["VERTICES", "POINTS"];
const LINES: &[&str] = &["LINEALITY_SPACE", "INPUT_LINEALITY"];
const INEQUALITIES: &[&str] = &["INEQUALITIES", "FACETS"];
const EQUATIONS: &[&str] = &["EQUATIONS", "AFFINE_HULL"];

pub(super) fn read(text: &str) -> Parsed<'_, Draft<'_>> {
    let text = text.trim_start();
    let start = super::palp::next_line(text, |line| line.starts_with('{'));
    let Some(start) = start.filter(|_| !text.starts_with('<')) else {
        let form = if text.starts_with('<') { "XML" } else { "plain text" };
        let cause =
            format!("polymake's old {form} format; load the file in polymake 4 and save it");
        return Err(unsupported(text, cause));
    };
    let values = tree::parse(start)?;
    let [object] = &values[..] else {
        return Err(malformed(
            values.get(1).map_or(text, |v| v.at),
            "text follows the JSON object",
        ));
    };
    check_type(object)?;
    let mut reader = Reader { object, context: Context::default(), columns: columns(object)? };
    let description = reader.description()?;
    Ok(reader.context.region(object.at, description))
}

fn check_type<'a>(object: &Node<'a>) -> Parsed<'a, ()> {
    let Some(Node { at, .. }) = object.get("_type") else { return Ok(()) };
    let class = at.split('<').next().and_then(|name| name.rsplit("::").next()).unwrap_or(at);
    if is_one_of(class, &["Polytope", "LatticePolytope"]) && !at.starts_with("tropical") {
        return Ok(());
    }
    let why = if is_one_of(class, &["Cone"]) { "a cone is unbounded" } else { "it is no Polytope" };
    Err(unsupported(at, format!("the type {}: {why}", quoted(at))))
}

/// The width of the matrices, from whatever states it.
fn columns<'a>(object: &Node<'a>) -> Parsed<'a, usize> {
    let matrices = [POINTS, INEQUALITIES, EQUATIONS].concat();
    let rows = || matrices.iter().filter_map(|key| object.get(key)).flat_map(Node::items);
    let stated = object.get("CONE_AMBIENT_DIM").or_else(|| rows().find_map(|row| row.get("cols")));
    let (at, columns) = match (stated, rows().find(|row| row.at == "[")) {
        (Some(stated), _) => (stated.at, count(stated.at, "a number of columns")?),
        (None, Some(dense)) => (dense.at, dense.items().len()),
        (None, None) => (object.at, 1),
    };
    Ok(check_dimension(at, columns.saturating_sub(1))? + 1)
}

struct Reader<'a, 'b> {
    object: &'b Node<'a>,
    context: Context<'a>,
    columns: usize,
}

impl<'a, 'b> Reader<'a, 'b> {
    fn description(&mut self) -> Parsed<'a, Description> {
        let ambient_dim = self.columns - 1;
        let mut generators = Generators::default();
        if self.object.get("FEASIBLE").is_some_and(|value| is_one_of(value.at, &["false", "0"])) {
            return Ok(generators.into_description(ambient_dim));
        }
        if let Some(points) = self.present(POINTS).next() {
            self.rows([points])?.into_iter().try_for_each(|row| generators.add(row))?;
            let lines = self.rows(self.present(LINES))?;
            lines.into_iter().try_for_each(|row| generators.add_line(row))?;
            return Ok(generators.into_description(ambient_dim));
        }
        if self.present(INEQUALITIES).chain(self.present(EQUATIONS)).next().is_none() {
            let cause = "the object has no POINTS, VERTICES, INEQUALITIES or FACETS";
            return Err(malformed(self.object.at, cause));
        }
        let mut rows = Vec::new();
        for (keys, relation) in [(INEQUALITIES, Relation::AtMost), (EQUATIONS, Relation::Equal)] {
            let matrix = self.rows(self.present(keys))?;
            rows.extend(matrix.into_iter().map(|row| constraint(row.entries, relation)));
        }
        Ok(Description::Constraints { ambient_dim, rows })
    }

    fn present(&self, keys: &'static [&str]) -> impl Iterator<Item = &'b Node<'a>> + use<'a, 'b> {
        let object = self.object;
        keys.iter().filter_map(|key| object.get(key))
    }

    fn rows(
        &mut self,
        matrices: impl IntoIterator<Item = &'b Node<'a>>,
    ) -> Parsed<'a, Vec<Row<'a>>> {
        let mut rows = Vec::new();
        for matrix in matrices {
            if !matches!(matrix.value, Value::List(_)) {
                return Err(expected(matrix.at, "a matrix"));
            }
            for row in matrix.items().iter().filter(|row| row.get("cols").is_none()) {
                rows.push(Row { at: row.at, entries: self.row(row)? });
            }
        }
        Ok(rows)
    }

    fn row(&mut self, row: &Node<'a>) -> Parsed<'a, Vec<Rational>> {
        let (found, columns) = (row.items().len(), self.columns);
        if row.at != "{" || row.pairs().count() != found {
            if found != columns {
                return Err(malformed(
                    row.at,
                    format!("expected a row of {columns} numbers, found {found}"),
                ));
            }
            return row.items().iter().map(|entry| self.number(entry)).collect();
        }
        self.context.charge(row.at, columns)?;
        let mut entries = vec![Rational::zero(); columns];
        for (key, value) in row.pairs().filter(|(key, _)| *key != "_dim") {
            let entry = key.parse().ok().and_then(|column: usize| entries.get_mut(column));
            *entry.ok_or_else(|| expected(key, &format!("a column below {columns}")))? =
                self.number(value)?;
        }
        Ok(entries)
    }

    /// `[a, b, r]` is the number `a + b√r`.
    fn number(&mut self, node: &Node<'a>) -> Parsed<'a, Rational> {
        match (&node.value, node.items()) {
            (Value::Word, _) => self.context.number(node.at),
            (_, [a, b, r]) if self.number(b)?.is_zero() || self.number(r)?.is_zero() => {
                self.number(a)
            }
            (_, [_, _, _]) => {
                Err(unsupported(node.at, "a QuadraticExtension number with a root in it"))
            }
            _ => Err(expected(node.at, "a rational number")),
        }
    }
}
