//! The terms of claims, for a reader without the paper.

use itertools::Itertools;
use shadows_monotone_path::{Choices, Measure};

use super::statement::Claim;

/// Each applies where a claim mentions one of the parameters that it names.
const PARAMETERS: [(&str, &str); 6] = [
    ("d, n", "the dimension, and the number of coordinates"),
    ("k", "scaled to whole numbers, the vertices fit in [0,k]^n"),
    ("m", "each facet normal takes at most m + 1 values on the vertices"),
    ("norm", "the largest absolute entry of a primitive facet normal"),
    ("s", "the most nonzero entries of a facet normal"),
    ("t", "each vertex has t coordinates off the middle of the box"),
];

/// The terms that `claims` use, each with its meaning.
pub fn glossary<'a>(
    claims: impl IntoIterator<Item = &'a Claim>,
) -> Vec<(&'static str, &'static str)> {
    let claims = claims.into_iter().collect_vec();
    let mentioned = claims.iter().flat_map(|claim| claim.mentions().0).collect_vec();
    let measures = claims.iter().flat_map(|it| it.measures().map(|measure| (measure, it.choices)));
    let diameter = mentioned.contains(&"diameter").then_some((Measure::Diameter, Choices::First));
    let measures = measures.chain(diameter).sorted_by_key(|it| it.0).collect_vec();
    let is_mentioned = |(names, _): &(&str, _)| names.split(", ").any(|it| mentioned.contains(&it));
    let terms = measures.iter().map(|&(measure, _)| meaning(measure));
    let scopes = measures.iter().filter_map(|&(measure, choices)| scope(measure, choices));
    terms.chain(PARAMETERS.into_iter().filter(is_mentioned)).chain(scopes).unique().collect()
}

fn meaning(measure: Measure) -> (&'static str, &'static str) {
    let meaning = match measure {
        Measure::Diameter => "the fewest edges between the two farthest vertices",
        Measure::MonotoneDiameter => {
            "the fewest improving steps to the optimum, for the worst objective and start"
        }
        Measure::Orientations => "the number of ways in which objectives can direct the edges",
        Measure::Height => "the most improving steps in a row",
        _ => {
            return ("a rule's name", "that pivot rule's steps, for the worst objective and start");
        }
    };
    (measure.name(), meaning)
}

fn scope(measure: Measure, choices: Choices) -> Option<(&'static str, &'static str)> {
    if measure.restriction().is_some() {
        return Some(("x_σ", "an objective that ranks the signed coordinates in an order σ"));
    }
    measure.under(choices).choices().map(|choices| match choices {
        Choices::First => ("first choice", "the first of the rule's free choices; see --choices"),
        Choices::All => ("all choices", "the worst of the rule's free choices"),
    })
}
