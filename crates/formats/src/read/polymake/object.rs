//! The region and the objective of one polymake object.

use num_traits::Zero;
use shadows_geometry::{Description, Objective, Rational, Relation, Sense};

use crate::entry::Content;
use crate::error::{Parsed, malformed, unsupported};
use crate::read::Draft;
use crate::read::context::{Context, check_dimension, count, expected};
use crate::read::cursor::is_one_of;
use crate::read::homogeneous::{Generators, Row, constraint};
use crate::read::room;
use crate::read::tree::{Node, Value};

const POINTS: &[&str] = &["VERTICES", "POINTS"];
const LINES: &[&str] = &["LINEALITY_SPACE", "INPUT_LINEALITY"];
const INEQUALITIES: &[&str] = &["INEQUALITIES", "FACETS"];
const EQUATIONS: &[&str] = &["EQUATIONS", "AFFINE_HULL", "LINEAR_SPAN"];
/// The matrices that are read, with the points first.
pub(super) const PROPERTIES: [&[&str]; 4] = [POINTS, LINES, INEQUALITIES, EQUATIONS];
pub(super) const OBJECTIVE: &str = "LINEAR_OBJECTIVE";

pub(super) fn has_region(object: &Node) -> bool {
    PROPERTIES.concat().iter().any(|key| object.get(key).is_some())
}

/// `program` is Oscar's linear program, if one stands around the object.
pub(super) fn read<'a>(
    object: &Node<'a>,
    program: Option<&Node<'a>>,
    mut context: Context<'a>,
) -> Parsed<'a, Draft<'a>> {
    context.name = object.get("name").and_then(Node::name);
    let mut reader = Reader { object, context, columns: columns(object)? };
    let content = Content::Region(reader.description()?, reader.objective(program)?);
    Ok(reader.context.finish(object.at, content))
}

/// The width of the matrices, from whatever states it.
fn columns<'a>(object: &Node<'a>) -> Parsed<'a, usize> {
    let matrices = [POINTS, INEQUALITIES, EQUATIONS].concat();
    let rows = || matrices.iter().filter_map(|key| object.get(key)).flat_map(Node::items);
    let stated = object
        .get("CONE_AMBIENT_DIM")
        .or_else(|| rows().find_map(|row| row.get("cols").or(row.get("_dim"))));
    let (at, columns) = match (stated, rows().find(|row| !row.is_object())) {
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
            if let (None, Some(rows)) =
                (self.object.get("VERTICES"), self.object.get("INEQUALITIES"))
            {
                let message =
                    "only the POINTS are read; polymake takes these for the same polytope";
                self.context.notice(rows.at, message);
            }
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

    /// polymake's programs have no sense, and are maximised. Oscar adds one as `convention`.
    fn objective(&mut self, oscars: Option<&Node<'a>>) -> Parsed<'a, Option<Objective>> {
        let programs = match self.object.get("LP") {
            Some(list) if !list.is_object() => list.items(),
            one => std::slice::from_ref(one.unwrap_or(self.object)),
        };
        let mut stated = programs.iter().filter_map(|lp| Some((lp, lp.get(OBJECTIVE)?)));
        let own = oscars.and_then(|lp| Some((lp, lp.get("lpcoeffs")?.get("data")?)));
        let Some((program, row)) = own.or_else(|| stated.next()) else { return Ok(None) };
        if let Some((_, second)) = stated.next().filter(|_| own.is_none()) {
            self.context.notice(second.at, "of several linear programs, only the first is read");
        }
        let has = |keys: [&str; 2]| keys.iter().any(|key| program.get(key).is_some());
        let sense = match program.get("convention") {
            Some(word) if word.at == "min" => Sense::Minimize,
            None if has(["MINIMAL_VALUE", "MINIMAL_VERTEX"])
                && !has(["MAXIMAL_VALUE", "MAXIMAL_VERTEX"]) =>
            {
                let message = "the objective is maximised, though the file holds its minimum";
                self.context.notice(row.at, message);
                Sense::Maximize
            }
            _ => Sense::Maximize,
        };
        // Plain text has the vector as a matrix of one row.
        let mut row = self.row(match row.items() {
            [only] if matches!(only.value, Value::List(_)) => only,
            _ => row,
        })?;
        Ok(Some(Objective { sense, constant: row.remove(0), coefficients: row }))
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
        if row.at != "{" && !row.is_object() || row.pairs().count() != found {
            if found != columns {
                return Err(malformed(
                    row.at,
                    format!("expected a row of {columns} numbers, found {found}"),
                ));
            }
            return room::row(row.at, row.items().iter().map(|entry| self.number(entry)));
        }
        if let Some(width) = row.get("_dim").filter(|width| width.at.parse() != Ok(columns)) {
            return Err(expected(width.at, &format!("a width of {columns}")));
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
