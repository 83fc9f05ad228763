//! TOPCOM: a list of points in homogeneous coordinates, then its symmetries and triangulations.

use itertools::Itertools;
use num_traits::Signed;
use shadows_geometry::{Description, Rational};

use super::Draft;
use super::context::{Context, check_dimension, expected, sum};
use super::cursor::{before, next_line};
use super::tree::{self, Node};
use crate::error::{Parsed, malformed, unsupported};
use crate::read::room;

/// Whether a list of points is followed by a list of their permutations.
pub(super) fn has_symmetries(text: &str) -> bool {
    let start = next_line(text, |line| line.starts_with('[')).unwrap_or_default();
    // Most lists are spared the parse by this.
    let mut marks = start.chars().filter(|&c| !c.is_whitespace() && c != ',').tuple_windows();
    marks.any(|(a, b, c)| [a, b, c] == [']', ']', '['])
        && tree::parse(start).is_ok_and(|lists| match &lists[..] {
            [points, symmetries, ..] => are_permutations(symmetries, points),
            _ => false,
        })
}

/// TOPCOM checks no symmetry unless it uses them, so its files have faulty ones too. Where the rows
/// cannot be further points, it is enough that they hold different indices.
fn are_permutations(list: &Node, points: &Node) -> bool {
    let width = points.items().first().map_or(0, |point| point.items().len());
    let is_permutation = |row: &Node| {
        let indices: Option<Vec<usize>> = row.items().iter().map(|i| i.at.parse().ok()).collect();
        indices.is_some_and(|indices| {
            let (length, count) = (indices.len(), points.items().len());
            let is_exact = indices.iter().all(|&i| i < length);
            indices.iter().all_unique()
                && if length == width {
                    is_exact && length == count
                } else {
                    is_exact || length == count
                }
        })
    };
    list.at == "[" && list.items().iter().all(is_permutation)
}

pub(super) fn read(text: &str) -> Parsed<'_, Draft<'_>> {
    let mut context = Context::default();
    let start = next_line(text, |line| line.starts_with('['));
    let start = start.ok_or_else(|| malformed(text, "a TOPCOM file opens with `[[`"))?;
    context.skip(before(text, start));
    let lists = tree::parse(start)?;
    let Some((list, others)) = lists.split_first() else { return Err(expected(start, "a list")) };
    let width = list.items().first().map_or(0, |row| row.items().len());
    check_dimension(list.at, width.saturating_sub(1))?;
    let mut points = Vec::new();
    for row in list.items() {
        if row.at != "[" || row.items().len() != width.max(1) {
            return Err(malformed(row.at, "expected a point in brackets, as long as the first"));
        }
        points.push(room::row(row.at, row.items().iter().map(|x| context.number(x.at)))?);
    }
    if points.is_empty() {
        return Err(malformed(list.at, "the list is empty"));
    }
    let is_known = |other: &&Node| other.at == "{" || are_permutations(other, list);
    if let Some(other) = others.iter().find(|other| !is_known(other)) {
        return Err(expected(other.at, "permutations of the points, or a triangulation"));
    }
    let points = dehomogenised(list.at, points, &mut context)?;
    Ok(context.region(list.at, Description::from_points(points)))
}

/// TOPCOM does not say which coordinate homogenises. Its own generators put a 1 last, or give
/// points of equal sum.
fn dehomogenised<'a>(
    at: &'a str,
    points: Vec<Vec<Rational>>,
    context: &mut Context<'a>,
) -> Parsed<'a, Vec<Vec<Rational>>> {
    let ends = [points[0].len() - 1, 0];
    let is_positive = |j: &usize| points.iter().all(|p| p[*j].is_positive());
    let is_constant = |j: &usize| is_positive(j) && points.iter().map(|p| &p[*j]).all_equal();
    let sums: Vec<_> = points.iter().map(|p| sum(at, p.iter().cloned())).try_collect()?;
    let column = match ends.into_iter().find(is_constant) {
        Some(column) => column,
        None if sums.iter().all_equal() && sums[0].is_positive() => return Ok(points),
        None if (0..points[0].len()).any(|j| is_constant(&j)) => return Ok(points),
        None => {
            let cause = "a vector configuration: neither the last nor the first coordinate is \
                         always positive; if the rows are plain points, pass --format csv";
            let column =
                ends.into_iter().find(is_positive).ok_or_else(|| unsupported(at, cause))?;
            let end = if column == 0 { "first" } else { "last" };
            context.notice(at, format!("each point is divided by its {end} coordinate"));
            column
        }
    };
    let divided = |mut point: Vec<Rational>| {
        let scale = point.remove(column);
        room::divide(at, &mut point, &scale).map(|()| point)
    };
    points.into_iter().map(divided).collect()
}
