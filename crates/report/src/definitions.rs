//! What each measure counts, in one sentence.

use shadows_monotone_path::Measure;

/// What a step of a shadow leg is. The sentences of [`definition`] speak of legs.
pub const LEG: &str = "A shadow leg has an auxiliary vector w. Of the edges e that raise w it takes \
    one with the largest c·e / w·e, for as long as that improves c.";

/// One sentence of plain text on what `measure` counts. A walk's length is the worst over all starts
/// and all generic objectives `c`, unless the sentence restricts them.
pub fn definition(measure: Measure) -> &'static str {
    match measure {
        Measure::Diameter => {
            "The fewest edges between the two vertices that are farthest apart, with no objective."
        }
        Measure::MonotoneDiameter => {
            "The fewest improving steps that reach the optimum, which no improving rule can beat."
        }
        Measure::Orientations => {
            "The number of ways in which objectives direct the edges of the graph."
        }
        Measure::LatticeShadow => {
            "One shadow leg, whose w is minus the sum of d independent facet normals at the start."
        }
        Measure::Level => {
            "Takes d independent facets at the start and lets go of one at a time, each time walking \
             a shadow leg away from that facet within the ones still held."
        }
        Measure::LexStart => {
            "Starts at the vertex that is best for a lexicographic order x_σ of the signed coordinates, \
             and frees one coordinate at a time, the least significant first, with a shadow leg for each."
        }
        Measure::GreatestImprovement => {
            "Always steps to the best neighbour, for the lexicographic objectives x_σ only."
        }
        Measure::NearestLex => {
            "Always steps to the best neighbour, for that lexicographic objective x_σ which gives the \
             shortest such walk from the start."
        }
        Measure::TwoPhase => {
            "First ignores the objective and pushes one coordinate after another as far as it goes \
             towards its nearer wall, and then runs lex-start from there."
        }
        Measure::HalfIntegral => {
            "For k ≤ 2, with the box centred at 0: takes improving steps that keep every non-zero \
             coordinate while there are any, and then one shadow leg with w = −v from the vertex v reached."
        }
        Measure::Height => "The most improving steps in a row, which no improving rule can exceed.",
        Measure::Greedy => "Always steps to the best neighbour, for any objective.",
        Measure::SteepestEdge => {
            "Always takes the edge that improves the objective most for its Euclidean length."
        }
        Measure::SteepestEdgeL1 => {
            "Always takes the edge that improves the objective most for its length in the 1-norm."
        }
        _ => "",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_measure_has_one_sentence() {
        for &measure in Measure::EVERY {
            let text = definition(measure);
            assert!(text.ends_with('.') && !text.contains(". "), "{measure}");
        }
    }
}
