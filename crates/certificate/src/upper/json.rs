//! Proofs of upper bounds as JSON text.

use itertools::Itertools;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

use super::bound::{Hints, Node, SureArc, UpperBound};
use crate::FormatError;
use crate::json::{
    Choices, Coordinate, Count, Whole, excerpt, integers, parse, points, schema, write_integers,
    write_number, write_object, write_points, write_rows,
};

/// The version of the format of an [`UpperBound`]. It is counted apart from that of certificates.
pub const PROOF_SCHEMA: u32 = 1;

/// The keys that tell a proof from a certificate, which may have a user's note called `at_most`.
#[derive(Deserialize)]
struct Marks {
    at_most: Option<IgnoredAny>,
    path: Option<IgnoredAny>,
}

#[derive(Deserialize)]
struct Document {
    #[serde(default)]
    name: String,
    measure: String,
    choices: Option<Choices>,
    at_most: Count,
    points: Vec<Vec<Coordinate>>,
    edges: Option<Vec<(usize, usize, Vec<Whole>)>>,
    trees: Option<Vec<Vec<StoredNode>>>,
}

#[derive(Deserialize)]
struct StoredNode {
    arcs: Vec<StoredArc>,
    split: Option<(usize, usize)>,
}

#[derive(Deserialize)]
struct StoredArc(usize, usize, Vec<(usize, usize, Coordinate)>);

impl From<StoredNode> for Node {
    fn from(StoredNode { arcs, split }: StoredNode) -> Self {
        let arc = |StoredArc(from, to, terms)| SureArc {
            from,
            to,
            terms: terms.into_iter().map(|(a, b, x)| (a, b, x.0)).collect(),
        };
        Self { arcs: arcs.into_iter().map(arc).collect(), split }
    }
}

impl UpperBound {
    /// Whether `text` is meant as a proof and not as a certificate: it has `at_most`, and no `path`.
    pub fn is_stated_by(text: &str) -> bool {
        matches!(parse(text), Ok(Marks { at_most: Some(_), path: None }))
    }

    /// Reads a proof. Keys that the format does not define are ignored.
    ///
    /// # Errors
    ///
    /// If the text is not a well-formed proof of [`PROOF_SCHEMA`]. A false claim is no error here.
    pub fn from_json(text: &str) -> Result<Self, FormatError> {
        let bound = read(text).map_err(|error| match error {
            FormatError::Json(cause) => FormatError::Invalid(format!("not a proof: {cause}")),
            other => other,
        })?;
        bound.check_form().map(|()| bound)
    }

    /// The text of a proof file, with its final newline. Equal proofs give equal bytes.
    pub fn to_json(&self) -> String {
        let mut members = vec![
            ("schema", PROOF_SCHEMA.to_string()),
            ("name", Value::from(self.name.as_str()).to_string()),
            ("measure", format!("\"{}\"", self.measure)),
        ];
        members.extend(self.all_choices.then(|| ("choices", "\"all\"".into())));
        members.push(("at_most", self.at_most.to_string()));
        members.push(("points", write_points(&self.points)));
        if let Some(Hints { edges, trees }) = &self.hints {
            let edges =
                edges.iter().map(|(u, v, form)| format!("[{u},{v},{}]", write_integers(form)));
            members.push(("edges", write_rows(edges)));
            let tree =
                |nodes: &Vec<Node>| format!("[{}]", nodes.iter().map(write_node).join(",\n   "));
            members.push(("trees", write_rows(trees.iter().map(tree))));
        }
        write_object(&members)
    }
}

fn read(text: &str) -> Result<UpperBound, FormatError> {
    let schema = schema(text)?;
    if schema != PROOF_SCHEMA {
        return Err(FormatError::Invalid(format!(
            "the proof has schema {}, and this release reads schema {PROOF_SCHEMA}",
            excerpt(&schema)
        )));
    }
    let document: Document = parse(text)?;
    let hints = document.edges.zip(document.trees).map(|(edges, trees)| Hints {
        edges: edges.into_iter().map(|(u, v, form)| (u, v, integers(form))).collect(),
        trees: trees.into_iter().map(|nodes| nodes.into_iter().map_into().collect()).collect(),
    });
    Ok(UpperBound {
        name: document.name,
        measure: document.measure.parse()?,
        all_choices: document.choices == Some(Choices::All),
        at_most: document.at_most.0,
        points: points(document.points),
        hints,
    })
}

fn write_node(Node { arcs, split }: &Node) -> String {
    let arcs = arcs.iter().format_with(",", |SureArc { from, to, terms }, write| {
        let terms = terms.iter().format_with(",", |(a, b, x), write| {
            write(&format_args!("[{a},{b},{}]", write_number(x)))
        });
        write(&format_args!("[{from},{to},[{terms}]]"))
    });
    let split = split.map(|(a, b)| format!(",\"split\":[{a},{b}]")).unwrap_or_default();
    format!("{{\"arcs\":[{arcs}]{split}}}")
}
