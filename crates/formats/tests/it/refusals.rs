//! Errors name the line and the cause.

use shadows_formats::ErrorKind::{self, Ambiguous, Malformed, TooLarge, Unsupported};
use shadows_formats::{limits, read_text};

use crate::{entry, read};

/// Each case is a name, a text, the line at fault and a part of the message.
#[track_caller]
fn refused(kind: ErrorKind, cases: &[(&str, &str, usize, &str)]) {
    for &(name, text, line, part) in cases {
        let error = read(name, text).expect_err(part);
        assert_eq!((error.kind(), error.line()), (kind, Some(line)), "{error}");
        let message = error.to_string();
        assert!(
            message.contains(part) && message.starts_with(name) && message.len() < 500,
            "{error}"
        );
    }
}

#[test]
fn malformed_files() {
    refused(
        Malformed,
        &[
            ("t.ine", "begin\n1 2 integer\n1 1\n1 2\nend", 2, "declares 1 rows, but 2"),
            ("t.ine", "linearity 1 4\nbegin\n1 2 integer\n1 1\nend", 1, "`4`"),
            ("t.ine", "begin\n1 2 integer\n1 \u{1b}[2J\nend", 3, "3 | 1 \\u{1b}[2J"),
            ("t.csv", "1,2\n3,4,5\n", 2, "3 numbers"),
            ("t.csv", "1,2\n3,NaN\n4,5", 2, "`NaN`"),
            ("t.csv", "1,2\n3,1/0\n", 2, "zero"),
            ("t.csv", "1,2\n#DIV/0!,1\n3,4", 2, "#DIV/0!"),
            ("t.csv", "x,y\n,1\n3,4\n5,6", 2, "a number"),
            ("t.txt", "[[1 2]\n ...\n [3 4]]", 2, "leaves numbers out"),
            ("t.ieq", "DIM = 1\nINEQUALITIES_SECTION\nx2 <= 1\nEND", 3, "`x2`"),
            ("t.lp", "max x\nst\n x <= 2 y\nend", 3, "right-hand side"),
            ("t.mps", "ROWS\n N c\nCOLUMNS\n x d 1\nENDATA", 4, "`d`"),
        ],
    );
}

#[test]
fn unsupported_constructs_are_named() {
    refused(
        Unsupported,
        &[
            ("t.in", "amb_space 2\nvertices 1 0 0 1\ncongruences 1 1 1 2", 3, "congruences"),
            ("t.in", "amb_space 2\npolytope 1 0\nGrading 0 1", 3, "Grading"),
            ("t.palp", "5 1 1 1 1 1\n", 1, "weight system"),
            ("t.palp", "3 2 Equations of P\n1 0\n0 1\n-1 -1", 1, "Equations of P"),
            ("t.poly", r#"{"_type": "polytope::Cone<Rational>"}"#, 1, "Cone"),
            ("t.poly", "<?xml version=\"1.0\"?>", 1, "XML"),
            ("t.lp", "min x + [ x ^ 2 ] / 2\nst x >= 1\nend", 1, "quadratic"),
            ("t.lp", "min x\nst x >= 1\nsemi-continuous\n x\nend", 3, "semi-continuous"),
            ("t.mps", "ROWS\n N c\nCOLUMNS\n x c 1\nQUADOBJ\n x x 1\nENDATA", 5, "QUADOBJ"),
            ("t.txt", "Polyhedron(ieqs=[[1, 0], [1, -1]])", 1, "ieqs"),
        ],
    );
}

#[test]
fn ambiguities_name_their_flag() {
    refused(
        Ambiguous,
        &[
            ("t.csv", "0,1,2\n0,0,0\n5,1,1\n", 1, "--header"),
            ("t.csv", "1,O,3\n0,0,0\n5,1,1\n", 1, "--header"),
            ("t.csv", "1;2\n1.500;3\n", 2, "--decimal"),
            ("t.txt", "3 2\n2 0\n0 2\n0 0\n", 1, "--format"),
        ],
    );
}

#[test]
fn limits_are_kept() {
    refused(
        TooLarge,
        &[
            ("t.ine", "begin\n1000000000000 3 integer\n", 2, "numbers"),
            ("t.palp", "3 1000000000000\n", 1, "numbers"),
            ("t.in", "amb_space 1000000000000", 1, "coordinates"),
            ("t.in", "amb_space 9999 constraints 0 nonnegative", 1, "numbers"),
            ("t.csv", "1e999999999", 1, "exponent"),
            ("t.csv", &"7".repeat(limits::NUMBER_LENGTH + 1), 1, "characters"),
            ("t.json", &"[".repeat(100_000), 1, "nested"),
        ],
    );
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(limits::FILE_BYTES as u64 + 1).unwrap();
    assert_eq!(read_text(file.path()).unwrap_err().kind(), TooLarge);
}

#[test]
fn a_large_program_is_read_but_not_made_dense() {
    let sum: String = (0..20_000).map(|j| format!(" + x{j}")).collect();
    let entry = entry("t.lp", format!("max x0\nst {sum} <= 1\nend"));
    assert_eq!(entry.program().unwrap().variables.len(), 20_000);
    assert_eq!(entry.description().unwrap_err().kind(), TooLarge);
}
