//! Rows that are labelled as inequalities or as rays never pass silently for points.

use itertools::Itertools;
use proptest::prelude::*;
use shadows_geometry::{Description, Int, Polytope, Rational, Relation, primitive};

use crate::properties::{config, points};
use crate::{read, vertices};

type Matrix = Vec<Vec<Int>>;

/// A file's name, and its text with these marks for the rows:
/// `$m` and `$n` their number and length, `$rows` a table, `$csv` one with
/// commas, `$list` a nested list, `$julia` a matrix, and `$each(…)` a line for each `$row`.
type Template = (&'static str, &'static str);

/// The rows are `b a`, for b + a·x ≥ 0. These files must be read, with no notice.
const READ: &[Template] = &[
    ("t.ine", "H-representation\nbegin\n$m $n integer\n$rows\nend"),
    ("t.hrep.latte", "$m $n\n$rows"),
    ("t", "_application polytope\n\nINEQUALITIES\n$rows"),
    ("t.poly", r#"{"_type": "polytope::Polytope<Rational>", "FACETS": $list}"#),
    ("t.json", r#"[{"_id": "a", "INEQUALITIES": $list}]"#),
    ("t.mrdi", r#"{"_ns": {}, "_type": "Polyhedron", "data": {"FACETS": $list}}"#),
    ("t.in", "amb_space $n\ninequalities $m\n$rows\ndehomogenization unit_vector 1"),
    ("t.in", "amb_space auto\ninequalities $list\ngrading unit_vector 1"),
];

/// The same rows, in files that may also get a notice or a refusal.
const INEQUALITIES: &[Template] = &[
    ("t.latte", "$m $n\n$rows"),
    ("t", "$m $n\n$rows\nlinearity 0"),
    ("t", "$m $n inequalities\n$rows"),
    ("t.palp", "$m $n  Equations of P\n$rows"),
    ("t", "$n halfspaces\n$m\n$rows"),
    ("t", "FACETS\n$rows"),
    ("t", "polytope > print $p->FACETS;\n$rows"),
    ("t", "Inequalities:\n$rows"),
    ("t", "$m support hyperplanes:\n$rows"),
    ("t.csv", "# half-spaces b, a\n$csv"),
    ("t.csv", "My constraints\n$csv"),
    ("t.json", r#"{"facets": $list}"#),
    ("t.json", r#"{"type": "halfspaces", "data": $list}"#),
    ("t", "Polyhedron(ieqs=$list)"),
    ("t", "ineqs = np.array($list)"),
    ("t", "sage: P.inequalities_list()\n$list"),
    ("t", "hrep($julia)"),
    ("t", "$m-element iterator of HalfSpace{Int64}:\n$each( [$row])"),
    ("t", "$each(HalfSpace($row))"),
    ("t", "$each(facet,$row)"),
];

const RAYS: &[Template] = &[
    ("t.in", "amb_space $n\ncone $m\n$rows"),
    ("t", "$m\n$n\n$rows\nintegral_closure"),
    ("t.poi", "DIM = $n\nCONE_SECTION\n$rows\nEND"),
    ("t.poly", r#"{"_type": "polytope::Cone<Rational>", "INPUT_RAYS": $list}"#),
    ("t", "RAYS\n$rows"),
    ("t", "_application fan\n_type SymmetricFan\n\nRAYS\n$rows"),
    ("t", "Rays:\n$rows"),
    ("t", "$m extreme rays:\n$rows"),
    ("t", "$m $n rays\n$rows"),
    ("t.csv", "# generators of the cone\n$csv"),
    ("t", "$each(A ray in the direction ($row))"),
    ("t", "$each(A line in the direction ($row))"),
    ("t", "$each(N($row),)\nin $n-d lattice N"),
    ("t", "$each(Ray([$row]))"),
    ("t", "$each(ray,$row)"),
    ("t", "$m-element SubObjectIterator{RayVector{QQFieldElem}}:\n$each( [$row])"),
    ("t", "Cone($list)"),
    ("t", "Polyhedron(rays=$list)"),
    ("t", "julia> rays(C)\n$m×$n Matrix{Int64}:\n$rows"),
    ("t", "positive_hull($julia)"),
    ("t.json", r#"{"name": "c", "rays": $list}"#),
];

fn fill(template: &str, rows: &Matrix) -> String {
    let joined = |inner, outer| rows.iter().map(|row| row.iter().join(inner)).join(outer);
    let each = |line: &str| match line.strip_prefix("$each(").and_then(|x| x.strip_suffix(')')) {
        Some(form) => {
            rows.iter().map(|row| form.replace("$row", &row.iter().join(", "))).join("\n")
        }
        None => line.into(),
    };
    (template.lines().map(each).join("\n"))
        .replace("$rows", &joined(" ", "\n"))
        .replace("$csv", &joined(",", "\n"))
        .replace("$list", &format!("[[{}]]", joined(", ", "], [")))
        .replace("$julia", &format!("[{}]", joined(" ", "; ")))
        .replace("$m", &rows.len().to_string())
        .replace("$n", &rows[0].len().to_string())
}

/// The rows `b a` of the polytope, with each equation as two inequalities.
fn inequalities(points: &Description) -> Matrix {
    let mut rows = Matrix::new();
    for row in Polytope::new(points).unwrap().to_constraints() {
        let entries = [row.rhs].into_iter().chain(row.normal.into_iter().map(|a| -a));
        let entries = primitive(&entries.collect::<Vec<Rational>>());
        if row.relation == Relation::Equal {
            rows.push(entries.iter().map(|x| -x).collect());
        }
        rows.push(entries);
    }
    rows
}

/// The vertices of each polytope that `text` gives with no notice.
fn silent_polytopes(name: &str, text: &str) -> Vec<String> {
    let entries = shadows_formats::read_bytes(name, text, &Default::default()).flatten();
    (entries.filter(|entry| entry.notices.is_empty()))
        .map(|entry| entry.description().unwrap().into_owned())
        .filter(|description| Polytope::new(description).is_ok())
        .map(|description| vertices(&description))
        .collect()
}

proptest! {
    #![proptest_config(config(200))]
    #[test]
    fn inequalities_give_their_polytope_or_a_word(points in points()) {
        let (rows, expected) = (inequalities(&points), vertices(&points));
        for (name, template) in INEQUALITIES {
            let text = fill(template, &rows);
            for found in silent_polytopes(name, &text) {
                prop_assert_eq!(&found, &expected, "{}", text);
            }
        }
        // Sage puts the constant last.
        let phrase = |row: &Vec<Int>| {
            let constant = format!("{:+}", row[0]).replace('+', "+ ").replace('-', "- ");
            format!("An inequality ({}) x {constant} >= 0", row[1..].iter().join(", "))
        };
        let sage = format!("({})", rows.iter().map(phrase).join(",\n "));
        let texts = READ.iter().map(|&(name, template)| (name, fill(template, &rows)));
        for (name, text) in texts.chain([("t", sage)]) {
            prop_assert_eq!(silent_polytopes(name, &text), [expected.clone()], "{}", text);
        }
    }

    #[test]
    fn rays_never_give_a_polytope_without_a_word(points in points()) {
        let Description::Points { points, .. } = points else { unreachable!() };
        let ray = |point: &Vec<Rational>| primitive(&[point, &[Int::ONE.into()][..]].concat());
        let rays: Matrix = points.iter().map(ray).collect();
        for (name, template) in RAYS {
            let text = fill(template, &rays);
            prop_assert!(silent_polytopes(name, &text).is_empty(), "{}", text);
        }
        // The same rows with no label are points.
        prop_assert!(read("t", fill("$list", &rays)).is_ok());
    }
}
