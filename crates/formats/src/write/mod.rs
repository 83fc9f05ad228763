//! The writers.

mod cdd;
mod lp;
mod normaliz;
mod polymake;

use std::io::{self, BufWriter, Write};
use std::iter::once;

use itertools::Itertools;
use shadows_geometry::{Constraint, Description, Int, Objective, Rational, primitive};

use crate::Format;

/// Why nothing, or not everything, was written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The format has no [`side`](Format::side).
    #[error("the {0} format can be read but not written")]
    ReadOnly(Format),
    /// The format has no way to state this description.
    #[error("the {0} format cannot hold {1}")]
    CannotHold(Format, &'static str),
    /// The destination failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// Writes `description`, which must be on the format's [`side`](Format::side).
///
/// `name` goes into a comment where the format has them. The objective goes into cdd, LP and
/// polymake files, and has no place in the others.
pub fn write(
    format: Format,
    name: &str,
    description: &Description,
    objective: Option<&Objective>,
    out: &mut impl Write,
) -> Result<(), WriteError> {
    use Description::{Constraints, Points};
    let refuse = |what| Err(WriteError::CannotHold(format, what));
    if objective.is_some_and(|c| c.coefficients.len() != description.ambient_dim()) {
        return refuse("an objective of another dimension than the region");
    }
    let out: &mut dyn Write = &mut BufWriter::new(out);
    match (format, description) {
        (Format::Ext | Format::Csv, Constraints { .. }) => return refuse("constraints"),
        (Format::Ine | Format::Lp, Points { .. }) => return refuse("points"),
        (Format::Csv | Format::Normaliz, Points { rays, .. }) if !rays.is_empty() => {
            return refuse("rays");
        }
        (Format::Csv | Format::Normaliz | Format::Lp, _) if description.ambient_dim() == 0 => {
            return refuse("a region with no coordinates");
        }
        (Format::Cdd | Format::Ext | Format::Ine, _) => {
            cdd::write(&comment(name), description, objective, out)
        }
        (Format::Normaliz, _) => normaliz::write(&comment(name), description, out),
        (Format::Polymake, _) => polymake::write(&comment(name), description, objective, out),
        (Format::Lp, Constraints { ambient_dim, rows }) => {
            lp::write(&comment(name), *ambient_dim, rows, objective, out)
        }
        (Format::Csv, Points { ambient_dim, points, .. }) => write_csv(*ambient_dim, points, out),
        _ => return Err(WriteError::ReadOnly(format)),
    }?;
    Ok(out.flush()?)
}

fn write_csv(dimension: usize, points: &[Vec<Rational>], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{}", (1..=dimension).map(|j| format!("x{j}")).format(","))?;
    points.iter().try_for_each(|point| writeln!(out, "{}", point.iter().format(",")))
}

/// `name` as one word that no format takes for syntax, and that fits lrs's buffer.
fn comment(name: &str) -> String {
    let harmless = |c: char| c.is_alphanumeric() || "-_.,:=+()[]".contains(c);
    let word: String = name.chars().map(|c| if harmless(c) { c } else { '_' }).collect();
    word[..word.floor_char_boundary(90)].into()
}

/// The row `b -a` of `a·x ≤ b`.
fn homogeneous(row: &Constraint) -> Vec<Rational> {
    once(row.rhs.clone()).chain(row.normal.iter().map(|a| -a)).collect()
}

/// The rows `1 p` of the points, then the rows `0 r` of the rays.
fn generators(points: &[Vec<Rational>], rays: &[Vec<Rational>]) -> Vec<Vec<Rational>> {
    let row = |first: Int, rest: &[Rational]| [&[first.into()], rest].concat();
    points.iter().map(|p| row(Int::ONE, p)).chain(rays.iter().map(|r| row(Int::ZERO, r))).collect()
}

/// `entries` and `last`, scaled by a positive number to coprime integers.
fn integer_row(entries: impl Iterator<Item = Rational>, last: Rational) -> Vec<Int> {
    primitive(&entries.chain([last]).collect_vec())
}
