//! Digests that tie stored findings to their search. They are the same on every machine.

use std::fmt::Debug;
use std::io::Write;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use shadows_geometry::{Cone, Polytope, Vector};

use crate::{Choices, Measure, Query};

/// What a search is about. Stored shards hold it, so no release may compute it differently.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Subject {
    /// A digest of the vertices, in the user's coordinates and each with its denominator.
    polytope: String,
    measure: Measure,
    #[serde(default, skip_serializing_if = "Choices::are_first")]
    choices: Choices,
    budget: u64,
}

impl Subject {
    pub fn new(polytope: &Polytope, Query { measure, choices }: Query, budget: u64) -> Self {
        let mut print = Fingerprint::default();
        let vertices = (0..polytope.vertex_count()).map(|v| polytope.homogeneous_point(v));
        vertices.for_each(|vertex| print.add_vectors(std::slice::from_ref(vertex)));
        Self { polytope: print.finish(), measure, choices, budget }
    }
}

/// A digest under way. It takes text, because `Hash` depends on the word size and the byte order.
#[derive(Default)]
pub(crate) struct Fingerprint(Sha256);

impl Fingerprint {
    pub fn add(&mut self, value: impl Debug) {
        // Writing to a digest cannot fail.
        let _ = write!(self.0, "{value:?};");
    }

    /// Cones are most of the input, so entries that fit a word skip the text.
    pub fn add_vectors(&mut self, vectors: &[Vector]) {
        self.add(vectors.len());
        for vector in vectors {
            match vector.as_words() {
                Some(words) => words.iter().for_each(|x| self.0.update(x.to_le_bytes())),
                None => self.add(vector.to_ints()),
            }
        }
    }

    pub fn add_cone(&mut self, cone: &Cone) {
        self.add_vectors(cone.rays());
        self.add_vectors(cone.lines());
    }

    pub fn finish(self) -> String {
        format!("{:.32x}", self.0.finalize())
    }
}
