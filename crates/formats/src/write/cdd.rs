//! `.ext` and `.ine`.

use std::io::{self, Write};

use itertools::Itertools;
use shadows_geometry::{Description, Objective, Relation, Sense};

use super::{generators, homogeneous};

pub(super) fn write(
    name: &str,
    description: &Description,
    objective: Option<&Objective>,
    out: &mut dyn Write,
) -> io::Result<()> {
    // cddlib obeys keywords inside comments, but not when they touch the star.
    writeln!(out, "*{name}")?;
    let rows = match description {
        Description::Points { points, rays, .. } => {
            writeln!(out, "V-representation")?;
            generators(points, rays)
        }
        Description::Constraints { rows, .. } => {
            writeln!(out, "H-representation")?;
            let equal = rows.iter().positions(|row| row.relation == Relation::Equal).collect_vec();
            if !equal.is_empty() {
                let numbers = equal.iter().map(|i| i + 1).format(" ");
                writeln!(out, "linearity {} {numbers}", equal.len())?;
            }
            rows.iter().map(homogeneous).collect()
        }
    };
    writeln!(out, "begin\n{} {} rational", rows.len(), description.ambient_dim() + 1)?;
    for row in rows {
        writeln!(out, " {}", row.iter().format(" "))?;
    }
    writeln!(out, "end")?;
    if let Some(Objective { sense, coefficients, constant }) = objective {
        let keyword = if *sense == Sense::Maximize { "maximize" } else { "minimize" };
        writeln!(out, "{keyword} {constant} {}", coefficients.iter().format(" "))?;
    }
    Ok(())
}
