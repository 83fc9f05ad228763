//! polymake's files, and the wrappers that polymake and Oscar put around its objects.

mod object;
mod text;

use itertools::Itertools;

use super::Draft;
use super::context::Context;
use super::cursor::{before, is_one_of, next_line};
use super::tree::{self, Node, Value};
use crate::Rows;
use crate::error::{Parsed, malformed, unsupported};
use crate::number::is_digits;
use crate::printable::quoted;
pub(super) use text::{could_be_text, is_bare};

/// The text from the line that opens a JSON object, or a list of them.
fn json(text: &str) -> Option<&str> {
    let start = next_line(text, |line| line.starts_with(['{', '[']))?;
    let inside = start.strip_prefix('[').unwrap_or(start).trim_start().strip_prefix('{')?;
    inside.trim_start().starts_with('"').then_some(start)
}

/// Whether `text` has a word that only polymake and Oscar write.
pub(super) fn is_marked(text: &str) -> bool {
    let keys = ["\"_ns\"", "\"CONE_AMBIENT_DIM\"", "\"INEQUALITIES\"", "\"FACETS\""];
    let has = |keys: &[&str]| keys.iter().any(|key| text.contains(key));
    let start = text.trim_start();
    json(text).is_some() && (has(&keys) || has(&["\"_type\""]) && has(&["polytope::"]))
        || start.starts_with('{') && has(&["\"_type\"", "\"_TYPE\""])
        || start.starts_with("<?xml") && text.contains("polymake")
        || text::has_head(text)
        || is_bare(text)
}

pub(super) fn read(text: &str, rows: Option<Rows>) -> Parsed<'_, Vec<Parsed<'_, Draft<'_>>>> {
    if text.trim_start().starts_with('<') {
        let cause = "polymake's old XML format; load the file in polymake 4 and save it";
        return Err(unsupported(text.trim_start(), cause));
    }
    let mut context = Context::default();
    let Some(start) = json(text) else {
        let object = text::parse(text, rows, &mut context)?;
        object.get("_type").map_or(Ok(()), |name| check_type(name.at))?;
        return Ok(vec![object::read(&object, None, context)]);
    };
    context.skip(before(text, start));
    let root = Node { at: start, value: Value::List(tree::parse(start)?) };
    let mut drafts = Vec::new();
    for value in root.items() {
        collect(value, &mut context, &mut drafts);
    }
    if drafts.is_empty() {
        return Err(malformed(start, "the list is empty"));
    }
    name_by_ids(&root, &mut drafts);
    Ok(drafts)
}

/// Reads the polytopes in `node`: an object, a list of them, or a wrapper with those as `data`.
fn collect<'a>(
    node: &Node<'a>,
    context: &mut Context<'a>,
    drafts: &mut Vec<Parsed<'a, Draft<'a>>>,
) {
    if node.at == "[" {
        return node.items().iter().for_each(|item| collect(item, context, drafts));
    }
    let checked = match node.get("_type") {
        _ if !node.is_object() => Err(malformed(node.at, "expected a JSON object")),
        Some(stated) => check_types(stated),
        None => Ok(()),
    };
    match (checked, node.get("data"), node.get("feasible_region")) {
        (Err(fault), ..) => drafts.push(Err(fault)),
        // Oscar's linear program.
        (_, _, Some(region)) => {
            let region = region.get("data").unwrap_or(region);
            drafts.push(object::read(region, Some(node), std::mem::take(context)));
        }
        (_, Some(data), _) if !object::has_region(node) => collect(data, context, drafts),
        _ => drafts.push(object::read(node, None, std::mem::take(context))),
    }
}

/// A database names the objects of its list by `_id`. polymake's own lists only number them.
fn name_by_ids<'a>(root: &Node<'a>, drafts: &mut [Parsed<'a, Draft<'a>>]) {
    let [list] = root.items() else { return };
    let ids = || list.items().iter().filter_map(|item| item.get("_id"));
    if list.at != "[" || ids().count() != drafts.len() || !ids().map(|id| id.at).all_unique() {
        return;
    }
    for (draft, id) in drafts.iter_mut().zip(ids()).filter(|(_, id)| !is_digits(id.at)) {
        if let Ok(Draft { context: Context { name: name @ None, .. }, .. }) = draft {
            *name = id.name();
        }
    }
}

/// Oscar's type is a name with parameters, which are types again.
fn check_types<'a>(stated: &Node<'a>) -> Parsed<'a, ()> {
    if matches!(stated.value, Value::Word) {
        return check_type(stated.at);
    }
    let parts = ["name", "_type", "params", "field"].into_iter().filter_map(|key| stated.get(key));
    { parts }.try_for_each(check_types)
}

fn check_type(at: &str) -> Parsed<'_, ()> {
    let element = at.split_once("Array<").map_or(at, |(_, element)| element);
    let name = element.split(['<', '>', '{']).next().unwrap_or(element);
    let class = name.rsplit("::").next().unwrap_or(name);
    #[rustfmt::skip]
    let known = [
        "Polytope", "LatticePolytope", "RationalPolytope", "FloatPolytope", "PointConfiguration",
        // Oscar's.
        "Polyhedron", "LinearProgram", "Vector", "QQField", "Floats", "Polymake.BigObject",
        "Polymake.BigObjectAllocated",
    ];
    if is_one_of(class, &known) && !name.starts_with("tropical") && !name.starts_with("common") {
        return Ok(());
    }
    let why = match class.to_ascii_lowercase().ends_with("cone") {
        true => "a cone is unbounded",
        false => "it is no Polytope over the rationals",
    };
    Err(unsupported(at, format!("the type {}: {why}", quoted(at))))
}
