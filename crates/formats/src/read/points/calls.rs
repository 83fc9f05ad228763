//! The names, calls and objects that may stand around points, and how to get inside them.

use crate::Rows;
use crate::error::{Fault, Parsed, ambiguous, unsupported};
use crate::number::is_number;
use crate::printable::quoted;
use crate::read::context::Context;
use crate::read::cursor::is_one_of;
use crate::read::labels;
use crate::read::tree::{Node, Value};

const FRACTIONS: &[&str] = &["Fraction", "Rational", "QQ", "mpq", "fmpq", "QQFieldElem"];
/// Number types, without the digits of their size.
#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "ZZ", "RR", "RDF", "AA", "Integer", "Decimal", "int", "uint", "float", "double", "BigInt", "big",
    "BigFloat", "Real", "Any", "object", "mpz", "fmpz", "ZZRingElem",
];
/// Calls that make a point from its coordinates, or from a list of them.
#[rustfmt::skip]
const VECTORS: &[&str] = &[
    "M", "N", "vector", "Vec", "SVector", "Point", "Point2D", "Point3D", "Point2f", "Point3f",
    "PointVector", "Vertex", "tuple", "list",
];
/// Calls that take one list of points, and stand for that list or its hull.
#[rustfmt::skip]
const COLLECTIONS: &[&str] = &[
    "array", "asarray", "matrix", "ImmutableMatrix", "tensor", "DataFrame", "set", "frozenset", "sorted", "print",
    "Polyhedron", "Polytope", "LatticePolytope", "LatticePolytope_PPL", "PointConfiguration",
    "ConvexHull", "convex_hull", "ConvexHullMesh", "ConvexHullRegion", "Polygon", "MultiPoint",
    "vrep", "VPolytope", "VPolygon", "Delaunay", "qhull", "conv",
];
/// The modules in which those names have their usual meaning.
#[rustfmt::skip]
const MODULES: &[&str] = &[
    "np", "numpy", "jnp", "cp", "torch", "pd", "pandas", "sp", "sympy", "scipy", "spatial", "gmpy2",
    "fractions", "decimal", "shapely", "geometry", "Oscar", "Polyhedra", "Polymake", "polytope", "pc",
];
const POINT_KEYS: &[&str] = &["points", "vertices", "data", "polytopes"];
/// Arguments and keys that leave the hull as it is.
#[rustfmt::skip]
const OPTIONS: &[&str] = &[
    "dtype", "base_ring", "backend", "shape", "name", "ambient_dim", "dim", "dimension", "columns",
    "index", "copy", "device", "sparse", "immutable", "mutable", "minimize", "verbose", "id",
    "non_redundant", "compute_vertices", "requires_grad", "qhull_options", "schema", "version", "n", "d", "k",
    // Those of a certificate.
    "objective", "path", "length", "sigma", "at_most",
];
/// What an object with `vertices` may list of the same polytope.
#[rustfmt::skip]
const DERIVED: &[&str] = &[
    "facets", "faces", "edges", "triangles", "simplices", "normals", "incidence", "adjacency", "f_vector",
];
/// Keys whose value says what the rows are.
const KIND_KEYS: &[&str] = &["type", "kind", "rows", "representation", "format", "columns"];

/// `np.float64` is `float`, and `Rational{BigInt}` is `Rational`. `cdd.Matrix` stays as it is.
fn short_name(name: &str) -> &str {
    let name = name.split('{').next().unwrap_or(name);
    let name = match name.rsplit_once('.') {
        Some((path, last)) if path.split('.').all(|module| is_one_of(module, MODULES)) => last,
        _ => name,
    };
    name.trim_end_matches(char::is_numeric)
}

fn is_number_type(name: &str) -> bool {
    is_one_of(short_name(name), FRACTIONS) || is_one_of(short_name(name), NUMBERS)
}

pub(super) fn is_known(name: &str) -> bool {
    is_number_type(name) || [VECTORS, COLLECTIONS].iter().any(|x| is_one_of(short_name(name), x))
}

/// The arguments of a number in a wrapper, such as `Fraction(1, 3)` or `np.float64(0.5)`.
pub(super) fn wrapped_number<'a, 'b>(node: &'b Node<'a>) -> Option<&'b [Node<'a>]> {
    match &node.value {
        Value::Call(items) if items.len() == 1 && is_number_type(node.at) => Some(items),
        Value::Call(items) if items.len() == 2 && is_one_of(short_name(node.at), FRACTIONS) => {
            Some(items)
        }
        _ => None,
    }
}

/// How many brackets stand around the numbers that would be read from `node`.
pub(super) fn depth(node: &Node) -> usize {
    let deepest = || node.items().iter().map(depth).max().unwrap_or(0);
    match (&node.value, keyed_points(node)) {
        (Value::Word, _) => 0,
        (Value::Pair(value), _) => depth(value),
        _ if wrapped_number(node).is_some() => 0,
        (_, Some((_, points))) => depth(points),
        (Value::Call(_), _) => deepest().max(1),
        (Value::Typed(items), _) if items.len() == 1 && !is_element_type(node.at) => {
            deepest().max(1)
        }
        _ => 1 + deepest(),
    }
}

/// Julia puts the type of its elements before a list. Mathematica calls with the same brackets.
fn is_element_type(name: &str) -> bool {
    // Without its parameter this is Mathematica's fraction.
    name != "Rational"
        && (is_number_type(name) || name.contains('{') && is_known(name) || name == "List")
}

fn keyed_points<'a, 'b>(node: &'b Node<'a>) -> Option<(&'a str, &'b Node<'a>)> {
    let is_data = |value: &Node| !matches!(value.value, Value::Word);
    let keyed = |name| node.pairs().find(|(key, x)| is_one_of(key, &[name]) && is_data(x));
    POINT_KEYS.iter().copied().find_map(keyed)
}

pub(super) fn has_numbers(node: &Node) -> bool {
    match &node.value {
        Value::Word => {
            is_number(node.at)
                || node.at.starts_with(|c: char| c.is_ascii_digit()) && node.at.contains(['/', '^'])
        }
        Value::Pair(value) => has_numbers(value),
        _ => node.items().iter().any(has_numbers),
    }
}

pub(super) fn unknown(name: &str) -> Fault<'_> {
    let cause = match labels::says(name) {
        Some(what) => {
            format!("{} stands for {what}, not points; use an .ine or .ext file", quoted(name))
        }
        None => {
            format!("{} is not known to take points; save the plain list of points", quoted(name))
        }
    };
    unsupported(name, cause)
}

/// Gets at the data, and keeps what the wrappers say about it.
pub(super) struct Unwrapper<'a> {
    pub rows: Option<Rows>,
    pub context: Context<'a>,
}

impl<'a> Unwrapper<'a> {
    /// The node whose items are the data of `node`, or a word.
    pub fn unwrap<'b>(&mut self, node: &'b Node<'a>) -> Parsed<'a, &'b Node<'a>> {
        let inner = match &node.value {
            Value::Pair(value) => {
                labels::check(node.at, self.rows, &mut self.context)?;
                Some(&**value)
            }
            Value::Call(_) if wrapped_number(node).is_none() => self.argument(node)?,
            Value::Typed(_) if is_element_type(node.at) && labels::says(node.at).is_none() => None,
            Value::Typed(_) => self.argument(node)?,
            Value::List(_) if node.is_object() => self.member(node)?,
            _ => None,
        };
        inner.map_or(Ok(node), |inner| self.unwrap(inner))
    }

    /// The list that a call is given, or `None` if its arguments are coordinates.
    fn argument<'b>(&mut self, call: &'b Node<'a>) -> Parsed<'a, Option<&'b Node<'a>>> {
        let name = short_name(call.at);
        // Macaulay2's takes columns. Oscar's takes inequalities, and Polyhedra.jl's takes `vrep`.
        let wraps_call = call.items().first().is_some_and(|x| matches!(x.value, Value::Call(_)));
        let is_other = name == "convexHull" || name == "polyhedron" && !wraps_call;
        if is_other || labels::says(call.at).is_some() || is_number_type(name) || !is_known(name) {
            return Err(unknown(call.at));
        }
        let has_list = call.items().iter().any(|item| depth(item) > 0);
        if !has_list && is_one_of(name, VECTORS) && has_numbers(call) {
            if name == "N" && self.rows.is_none() {
                let message = "vectors of the lattice N are read as points; Sage prints the rays \
                               of a cone in the same way";
                self.context.notice(call.at, message);
            }
            return Ok(None);
        }
        let is_matrix = is_one_of(name, &["matrix"]);
        let is_option = |item: &&Node| match &item.value {
            Value::Pair(value) => {
                is_one_of(item.at, OPTIONS)
                    || is_empty(value)
                    || item.at == "lattice" && !has_numbers(value)
            }
            // A ring, or a matrix's size.
            Value::Word => is_number_type(item.at) || is_matrix && has_list && is_number(item.at),
            _ => item.at.ends_with("Library"),
        };
        // MPT's `Polyhedron('V', [0 0; 1 0])`. In Sage a second list would be rays.
        if let ("Polyhedron", [mark, matrix]) = (name, call.items())
            && mark.at == "V"
            && matrix.items().first().is_some_and(|row| is_number(row.at))
        {
            return Ok(Some(matrix));
        }
        let mut data = call.items().iter().filter(|item| !is_option(item));
        match (data.next(), data.next()) {
            (Some(item), None) => match &item.value {
                // polymake's properties are in capitals.
                Value::Pair(value) if ["POINTS", "VERTICES"].contains(&item.at) => {
                    self.rows = self.rows.or(Some(Rows::Homogeneous));
                    Ok(Some(value))
                }
                Value::Pair(_)
                    if !is_one_of(item.at, POINT_KEYS) && labels::says(item.at).is_none() =>
                {
                    Err(unknown_argument(call, item))
                }
                _ => Ok(Some(item)),
            },
            (Some(first), Some(second)) => {
                let is_points = !first.items().is_empty() || is_one_of(first.at, POINT_KEYS);
                let other = if is_points { second } else { first };
                Err(unknown_argument(call, other))
            }
            (None, _) => Err(unknown(call.at)),
        }
    }

    /// The list of points in an object, or `None` if the object is one point.
    fn member<'b>(&mut self, object: &'b Node<'a>) -> Parsed<'a, Option<&'b Node<'a>>> {
        let mut lists = object.pairs().filter(|(_, value)| depth(value) > 0);
        let is_described =
            |(key, value): &(&str, &Node)| labels::says(key).is_some() && !is_empty(value);
        let Some(first) = lists.next() else { return Ok(None) };
        let described = std::iter::once(first).chain(lists).find(is_described);
        let Some((chosen, points)) = keyed_points(object).or(described) else {
            let cause = "the values of this object could be points or columns; put the points in \
                         a list, alone or under the key `points`";
            return Err(ambiguous(object.at, cause));
        };
        labels::check(chosen, self.rows, &mut self.context)?;
        let is_hull = is_one_of(chosen, &["vertices"]) && object.get("facets").is_some();
        for (key, value) in object.pairs().filter(|(key, _)| !std::ptr::eq(*key, chosen)) {
            let is_derived = is_one_of(key, DERIVED) && !is_one_of(chosen, &["data"])
                || is_hull && is_one_of(key, &["equations"]);
            if !is_derived {
                self.pass_over(key, value)?;
            }
        }
        if let Some(name) = object.get("name").and_then(Node::name) {
            self.context.name = Some(name);
        }
        Ok(Some(points))
    }

    /// Checks a member that stands beside the points.
    fn pass_over(&mut self, key: &'a str, value: &Node<'a>) -> Parsed<'a, ()> {
        if is_one_of(key, KIND_KEYS) && !has_numbers(value) {
            if value.at == "H" && self.rows.is_none() {
                return Err(labels::refusal(value.at, labels::INEQUALITIES));
            }
            let mut words = std::iter::once(value).chain(value.items());
            return words.try_for_each(|word| labels::check(word.at, self.rows, &mut self.context));
        } else if is_one_of(key, OPTIONS) || is_empty(value) {
            return Ok(());
        } else if depth(value) > 0 && (labels::says(key).is_some() || key == "A") {
            return Err(beside_points(key));
        } else if is_one_of(value.at, &["true"]) {
            labels::heed(key, self.rows, &mut self.context);
        } else if has_numbers(value) {
            self.context.leave_out(key);
        }
        Ok(())
    }
}

fn is_empty(value: &Node) -> bool {
    match &value.value {
        Value::List(items) => items.is_empty(),
        _ => is_one_of(value.at, &["None", "null", "nothing"]),
    }
}

pub(super) fn beside_points(key: &str) -> Fault<'_> {
    unsupported(key, format!("{} in a point list; use an .ine or .ext file", quoted(key)))
}

fn unknown_argument<'a>(call: &Node<'a>, item: &Node<'a>) -> Fault<'a> {
    let what = match item.value {
        Value::List(_) => "a second list".into(),
        _ => quoted(item.at),
    };
    let cause = format!(
        "{what} in a call of {}, which is read only with one list of points; for inequalities or \
         rays use an .ine or .ext file",
        quoted(call.at)
    );
    unsupported(item.at, cause)
}
