//! Sample files against the counts that other tools gave.

use serde_json::Value;
use shadows_formats::{ReadOptions, open};
use shadows_geometry::Polytope;

fn check_folder(folder: &str) {
    let folder = crate::repository(folder);
    let values = std::fs::read_to_string(folder.join("values.json")).unwrap();
    let values: serde_json::Map<_, _> = serde_json::from_str(&values).unwrap();
    assert!(!values.is_empty());
    for (file, expected) in &values {
        let expected = expected.as_array().cloned().unwrap_or(vec![expected.clone()]);
        let entries: Vec<_> = open(folder.join(file), &ReadOptions::default()).collect();
        assert_eq!(entries.len(), expected.len(), "{file}");
        for (entry, expected) in entries.into_iter().zip(&expected) {
            let refused = expected.get("refused").and_then(Value::as_str);
            if refused.is_none() && expected.get("dim").is_none() {
                assert!(entry.unwrap().program().is_some(), "{file}");
                continue;
            }
            let hull = entry.map_err(|error| error.to_string()).and_then(|entry| {
                Polytope::new(&entry.description().unwrap()).map_err(|error| error.to_string())
            });
            match (hull, refused) {
                (Ok(polytope), None) => check_counts(file, &polytope, expected),
                (Err(message), Some(word)) => assert!(message.contains(word), "{file}: {message}"),
                (hull, _) => panic!("{file}: {:?}", hull.err()),
            }
        }
    }
}

pub fn check_counts(file: &str, polytope: &Polytope, expected: &Value) {
    for (key, found) in [
        ("dim", polytope.dim()),
        ("ambient_dim", polytope.ambient_dim()),
        ("vertices", polytope.vertex_count()),
        ("edges", polytope.edge_count()),
        ("facets", polytope.facet_count()),
    ] {
        if let Some(count) = expected.get(key) {
            assert_eq!(count.as_u64(), Some(found as u64), "{file}: {key}");
        }
    }
}

#[test]
fn tricky_inputs() {
    check_folder("testdata/inputs");
}

#[test]
#[ignore = "needs other projects' sample files, which are not distributed with this one"]
fn files_of_other_tools() {
    check_folder("../shared/formats");
}
