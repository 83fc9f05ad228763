//! Normaliz input.

use std::io::{self, Write};

use itertools::Itertools;
use num_traits::One;
use shadows_geometry::{Description, Int, Rational, Relation};

use super::integer_row;

pub(super) fn write(name: &str, description: &Description, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "/* {name} */\namb_space {}", description.ambient_dim())?;
    match description {
        Description::Points { points, .. } => {
            let rows = points.iter().map(|p| integer_row(p.iter().cloned(), Rational::one()));
            block("vertices", &rows.collect_vec(), out)?;
        }
        Description::Constraints { ambient_dim, rows } => {
            let of_kind = |relation| {
                (rows.iter().filter(|row| row.relation == relation))
                    .map(|row| integer_row(row.normal.iter().map(|a| -a), row.rhs.clone()))
                    .collect_vec()
            };
            let (mut inequalities, equations) =
                (of_kind(Relation::AtMost), of_kind(Relation::Equal));
            if inequalities.is_empty() {
                // With no inequality Normaliz would add x ≥ 0, so state that 1 ≥ 0.
                inequalities.push([vec![Int::ZERO; *ambient_dim], vec![Int::ONE]].concat());
            }
            block("inhom_inequalities", &inequalities, out)?;
            if !equations.is_empty() {
                block("inhom_equations", &equations, out)?;
            }
        }
    }
    // With no goal Normaliz would list every lattice point.
    writeln!(out, "VerticesOfPolyhedron\nSupportHyperplanes")
}

fn block(kind: &str, rows: &[Vec<Int>], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{kind} {}", rows.len())?;
    rows.iter().try_for_each(|row| writeln!(out, "{}", row.iter().format(" ")))
}
