//! Geomview's OFF meshes. The polytope is the hull of the vertices.

use super::Draft;
use super::context::{Context, check_dimension, check_size, count, expected};
use super::cursor::{Cursor, after, before, next_line, starts_with_number, uncommented};
use super::homogeneous::{Role, Row, region};
use crate::error::{Parsed, malformed};
use crate::number::is_digits;
use crate::read::room;

/// What the keyword `[ST][C][N][4][n]OFF` says.
#[derive(Default)]
struct Keyword {
    /// A texture, a colour or a normal follows each vertex.
    has_extras: bool,
    /// Each vertex ends with a homogenising entry.
    is_homogeneous: bool,
    states_dimension: bool,
}

/// The keyword that opens `text`, and what follows it.
fn keyword(text: &str) -> Option<(Keyword, &str)> {
    let mut rest = text;
    let mut has = |flag| rest.strip_prefix(flag).map(|tail| rest = tail).is_some();
    let has_extras = has("ST") | has("C") | has("N");
    let keyword = Keyword { has_extras, is_homogeneous: has("4"), states_dimension: has("n") };
    Some((keyword, after(rest, "OFF")?))
}

pub(super) fn is_keyword_line(line: &str) -> bool {
    keyword(uncommented(line))
        .is_some_and(|(_, tail)| tail.split_whitespace().all(|w| is_digits(w) || w == "BINARY"))
}

pub(super) fn read(text: &str) -> Parsed<'_, Draft<'_>> {
    let mut context = Context::default();
    let start = next_line(text, |line| is_keyword_line(line) || starts_with_number(line));
    let start = start.ok_or_else(|| malformed(text, "an OFF file opens with `OFF`"))?;
    context.skip(before(text, start));
    // With no keyword, qhull still states the dimension, on a line of its own.
    let states_dimension = is_digits(uncommented(Cursor::new(start).line()));
    let (keyword, body) =
        keyword(start).unwrap_or((Keyword { states_dimension, ..Keyword::default() }, start));
    let mut lines = body.lines().map(uncommented).filter(|line| !line.is_empty());
    let end = &text[text.len()..];
    let mut counts = Cursor::new(lines.next().unwrap_or(end));
    let mut dimension = 3;
    if keyword.states_dimension {
        dimension = check_dimension(start, count(counts.word(), "the dimension")?)?;
        if counts.at_line_end() {
            counts = Cursor::new(lines.next().unwrap_or(end));
        }
    }
    let at = counts.rest;
    let vertices = count(counts.word(), "the number of vertices")?;
    let faces = count(counts.word(), "the number of faces")?;
    if counts.rest.split_whitespace().count() > 1 {
        return Err(malformed(at, "expected three counts: vertices, faces and edges"));
    }
    let width = dimension + usize::from(keyword.is_homogeneous);
    check_size(at, vertices, width)?;
    let rows =
        lines.by_ref().take(vertices).map(|line| vertex(line, width, &keyword, &mut context));
    let rows: Vec<_> = rows.collect::<Parsed<_>>()?;
    let found = lines.try_fold(rows.len(), |n, line| check_face(line, vertices).map(|()| n + 1))?;
    if found != vertices.saturating_add(faces) {
        let cause = format!(
            "the header declares {vertices} vertices and {faces} faces, but {found} lines follow"
        );
        return Err(malformed(at, cause));
    }
    Ok(context.region(at, region(dimension, rows)?))
}

fn vertex<'a>(
    at: &'a str,
    width: usize,
    keyword: &Keyword,
    context: &mut Context<'a>,
) -> Parsed<'a, (Role, Row<'a>)> {
    let found = at.split_whitespace().count();
    if found < width || found > width && !keyword.has_extras {
        return Err(malformed(at, format!("expected a vertex of {width} numbers, found {found}")));
    }
    let numbers = at.split_whitespace().take(width).map(|word| context.number(word));
    let mut entries = room::row(at, numbers)?;
    entries.rotate_right(usize::from(keyword.is_homogeneous));
    Ok((if keyword.is_homogeneous { Role::Homogeneous } else { Role::Point }, Row { at, entries }))
}

/// A vertex too many must not pass for a face.
fn check_face(line: &str, vertices: usize) -> Parsed<'_, ()> {
    let mut cursor = Cursor::new(line);
    let corners = cursor.word().parse::<usize>().ok().filter(|&corners| corners > 0);
    let mut is_index = |_| cursor.word().parse::<usize>().is_ok_and(|index| index < vertices);
    match corners.is_some_and(|corners| (0..corners).all(&mut is_index)) {
        true => Ok(()),
        false => Err(expected(line, &format!("a face: a count, and indices below {vertices}"))),
    }
}
