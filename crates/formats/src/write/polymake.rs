//! polymake 4 JSON.

use std::io::{self, Write};
use std::iter::once;

use itertools::Itertools;
use shadows_geometry::{Description, Objective, Rational, Relation, Sense};

use super::{generators, homogeneous};

pub(super) fn write(
    name: &str,
    description: &Description,
    objective: Option<&Objective>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let columns = description.ambient_dim() + 1;
    writeln!(out, "{{")?;
    writeln!(out, r#"  "_ns": {{"polymake": ["https://polymake.org", "4.0"]}},"#)?;
    writeln!(out, r#"  "_type": "polytope::Polytope<Rational>","#)?;
    writeln!(out, r#"  "_id": "{name}","#)?;
    match description {
        Description::Points { points, rays, .. } => {
            matrix("POINTS", &generators(points, rays), columns, out)?;
        }
        Description::Constraints { rows, .. } => {
            for (key, kind) in [("INEQUALITIES", Relation::AtMost), ("EQUATIONS", Relation::Equal)]
            {
                let rows = rows.iter().filter(|row| row.relation == kind).map(homogeneous);
                matrix(key, &rows.collect_vec(), columns, out)?;
            }
        }
    }
    if let Some(Objective { coefficients, constant, sense }) = objective {
        let row = vector(once(constant).chain(coefficients));
        // polymake's programs have no sense, so Oscar keeps it in this attachment.
        let sense = match sense {
            Sense::Maximize => "",
            Sense::Minimize => {
                r#", "convention": "min", "_attrs": {"convention": {"attachment": true}}"#
            }
        };
        writeln!(out, r#"  "LP": [{{"LINEAR_OBJECTIVE": {row}{sense}}}],"#)?;
    }
    writeln!(out, "  \"CONE_AMBIENT_DIM\": {columns}\n}}")
}

fn matrix(
    key: &str,
    rows: &[Vec<Rational>],
    columns: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    if rows.is_empty() {
        return writeln!(out, r#"  "{key}": [{{"cols": {columns}}}],"#);
    }
    let rows = rows.iter().map(|row| vector(row.iter())).format(",\n    ");
    writeln!(out, "  \"{key}\": [\n    {rows}\n  ],")
}

fn vector<'a>(entries: impl Iterator<Item = &'a Rational>) -> String {
    format!("[{}]", entries.map(|x| format!("\"{x}\"")).format(", "))
}
