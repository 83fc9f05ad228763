//! Polytopes from the literature. They are other people's files, and so are read from `../shared`.

use std::fs;
use std::path::Path;

use serde_json::{Map, Value};
use shadows_formats::{ReadOptions, open};
use shadows_geometry::Polytope;

#[test]
#[ignore = "reads ../shared/classics"]
fn the_classics_have_their_known_values_within_the_default_limits() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/classics");
    let text = fs::read_to_string(folder.join("values.json")).unwrap();
    let known: Map<String, Value> = serde_json::from_str(&text).unwrap();
    assert!(!known.is_empty());
    for (name, values) in known {
        let entry = open(folder.join(&name), &ReadOptions::default()).next().unwrap().unwrap();
        let polytope = Polytope::new(&entry.description().unwrap()).unwrap();
        for (key, expected) in values.as_object().unwrap() {
            let found = match key.as_str() {
                "dim" => polytope.dim(),
                "vertices" => polytope.vertex_count(),
                "edges" => polytope.edge_count(),
                "facets" => polytope.facet_count(),
                "diameter" => polytope.diameter(),
                // These are for the searches.
                "measures" => continue,
                _ => panic!("{name} has a value `{key}` that nothing tests"),
            };
            assert_eq!(found, *expected, "{key} of {name}");
        }
    }
}
