//! Certificates that carry the numbers of a user's rule, and the schema that they need.

use itertools::Itertools;
use shadows_certificate::{Certificate, Fault, Measure, Setting};
use shadows_geometry::Rational;

use crate::{OCTAGON, around, certificate, fault, points};

const RIGHT: [usize; 5] = [0, 1, 2, 3, 4];
const LEFT: [usize; 5] = [0, 7, 6, 5, 4];

/// From the corner (1, 0), the objective gains 1 to the right and 2 to the left.
fn walk(measure: Measure, corners: &[usize], setting: Setting) -> Certificate {
    certificate(measure, &OCTAGON, &[1, 3], &around(corners)).with_setting(setting)
}

/// Weight 1 on every edge, but `left` on the first one to the left.
fn weights(left: Rational) -> Vec<(Vec<Rational>, Vec<Rational>, Rational)> {
    let corners = points(&OCTAGON);
    let edges = (0..8).circular_tuple_windows().flat_map(|(i, j)| [(i, j), (j, i)]);
    let weight =
        |edge| if edge == (0, 7) { left.clone() } else { Rational::from_integer(1.into()) };
    edges.map(|(i, j)| (corners[i].clone(), corners[j].clone(), weight((i, j)))).collect()
}

#[test]
fn an_edge_rule_follows_its_weights() {
    for (left, taken, other) in [("19/10", LEFT, RIGHT), ("21/10", RIGHT, LEFT)] {
        let setting = || Setting::Weights(weights(left.parse().unwrap()));
        let good = walk(Measure::EdgeRule, &taken, setting());
        assert_eq!(Certificate::from_json(&good.to_json()).unwrap().verify().unwrap().length, 4);
        assert_eq!(fault(&walk(Measure::EdgeRule, &other, setting())).step(), Some(1));
    }
    let mut partial = weights("1".parse().unwrap());
    partial.pop();
    assert!(matches!(
        fault(&walk(Measure::EdgeRule, &RIGHT, Setting::Weights(partial))),
        Fault::Hypothesis(_)
    ));
}

#[test]
fn a_shadow_rule_follows_a_vector_that_its_start_minimises_alone() {
    let auxiliary = |w: [i64; 2]| Setting::Auxiliary(w.map(Into::into).to_vec());
    assert!(walk(Measure::ShadowRule, &LEFT, auxiliary([1, 2])).verify().is_ok());
    assert_eq!(fault(&walk(Measure::ShadowRule, &RIGHT, auxiliary([1, 2]))).step(), Some(1));
    assert!(matches!(
        fault(&walk(Measure::ShadowRule, &LEFT, auxiliary([0, 1]))),
        Fault::Hypothesis(_)
    ));
}

#[test]
fn the_first_schema_is_written_where_it_suffices_and_has_no_setting() {
    let text = |measure, setting| walk(measure, &LEFT, setting).to_json();
    assert!(text(Measure::Greedy, Setting::First).contains("\"schema\": 2"));
    let with_notes = text(Measure::Level, Setting::First)
        .replace("\"schema\": 1", "\"schema\": 1, \"basis\": \"mine\"");
    assert!(with_notes.contains("mine"));
    assert!(!Certificate::from_json(&with_notes).unwrap().verify().unwrap().all_choices);
}

#[test]
fn a_setting_must_fit_its_measure() {
    for (measure, setting, words) in [
        (Measure::EdgeRule, Setting::First, "needs `weights`"),
        (Measure::EdgeRule, Setting::Weights(weights(Rational::default())), "positive"),
        (Measure::Greedy, Setting::Auxiliary(vec![1.into(), 2.into()]), "takes no `auxiliary`"),
        (Measure::Level, Setting::Basis(vec![vec![1.into()]]), "length 2"),
        (Measure::TwoPhase, Setting::Sigma, "needs a `sigma`"),
    ] {
        let error = Certificate::from_json(&walk(measure, &LEFT, setting).to_json()).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}
