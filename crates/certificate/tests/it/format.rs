//! Reading and writing.

use shadows_certificate::{Certificate, FormatError, Measure, Shape, VerifyError};

use crate::points;

const SEGMENT: &str = r#"{
 "schema": 1,
 "name": "a \"segment\"",
 "measure": "lex-start",
 "length": 1,
 "objective": [123456789012345678901234567890,-1],
 "sigma": [-1,2],
 "path": [
  [0,"-8/19"],[1,0]
 ],
 "points": [
  [0,"-8/19"],[1,0]
 ]
}
"#;

#[test]
fn text_survives_a_round_trip() {
    let certificate = Certificate::from_json(SEGMENT).unwrap();
    assert_eq!(certificate.to_json(), SEGMENT);
    assert_eq!(certificate.verify().unwrap().k, 19.into());
}

#[test]
fn summands_survive_a_round_trip() {
    let long: Vec<[i64; 2]> = (0..100).map(|t| [t, t * t]).collect();
    let shape = Shape::Summands(vec![points(&long), points(&[[0, 0], [0, 1]])]);
    let certificate = Certificate::new("sum", Measure::Diameter, shape, vec![], points(&[[0, 0]]));
    let text = certificate.to_json();
    assert!(text.lines().all(|line| line.len() <= 100));
    assert_eq!(Certificate::from_json(&text), Ok(certificate));
}

#[test]
fn a_later_schema_is_refused_by_name() {
    let error = Certificate::from_json(r#"{"path": "of another type", "schema": 3}"#).unwrap_err();
    assert_eq!(error, FormatError::Schema("3".into()));
}

#[test]
fn malformed_text_names_its_cause() {
    for (old, new, cause) in [
        ("\"length\": 1", "\"length\": -1", "expected a number of steps, found -1 at line 5"),
        ("\"length\": 1", "\"length\": 1, \"length\": 2", "duplicate field `length`"),
        ("\"length\": 1,", "", "missing field `length`"),
        ("\"schema\": 1,", "", "missing field `schema`"),
        ("-8/19", "1/0", "found \"1/0\" at line 9"),
        ("\"-8/19\"", "0.5", "found 0.5 at line 9"),
        ("\"-8/19\"", "1e999999999", "at line 9"),
        (",-1]", ",\"1/2\"]", "expected an integer, found \"1/2\" at line 6"),
        (",-1]", "]", "`objective` has length 1"),
        ("[-1,2]", "[-1,1]", "needs a `sigma`"),
        ("[-1,2]", "[0,-9223372036854775808]", "needs a `sigma`"),
        ("[1,0]", "[1]", "point 2 of `path` has length 1"),
        ("[0,\"-8/19\"],[1,0]", "", "`path` is empty"),
        ("lex-start", "orientations", "\"orientations\" is none of diameter, "),
        ("lex-start", "diameter", "must be empty"),
        ("\"points\"", "\"vertices\"", "exactly one of `points` and `summands`"),
        ("\"points\"", "\"summands\": [], \"x\"", "`summands` is empty"),
        ("\"points\"", "\"summands\": [[[0,0]],[]], \"x\"", "summand 2 is empty"),
        ("\"points\"", "\"summands\": [[[0,\"1/2\"]]], \"x\"", "summand 1 has a fraction"),
        ("{", "[", "expected a JSON object"),
    ] {
        let error = Certificate::from_json(&SEGMENT.replacen(old, new, 1)).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn no_truncation_is_read() {
    assert!((0..SEGMENT.len() - 1).all(|end| Certificate::from_json(&SEGMENT[..end]).is_err()));
}

#[test]
fn a_certificate_changed_in_memory_is_checked_for_form_too() {
    let mut certificate = Certificate::from_json(SEGMENT).unwrap();
    certificate.path.clear();
    assert!(matches!(certificate.verify(), Err(VerifyError::Malformed(_))));
}
