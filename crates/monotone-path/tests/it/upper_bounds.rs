//! The independent checker of upper bounds, against the searches and the reference values.

use itertools::{Itertools, iproduct};
use proptest::prelude::*;
use serde_json::Value;
use shadows_certificate::{Checker, Fault, Parameter, Point, UpperBound, VerifyError};
use shadows_geometry::{Description, Int, Polytope, Rational};
use shadows_monotone_path::{Choices, Measure, NoTrees, constant_support, monotone_trees};

use crate::{clouds, hull, reference, seeded, value};

fn points(polytope: &Polytope) -> Vec<Point> {
    (0..polytope.vertex_count()).map(|v| polytope.point(v)).collect()
}

/// The proof of `at_most`. Any measure but the monotone diameter takes the `cloud`, which may hold more than the vertices.
fn proof(
    polytope: &Polytope,
    cloud: &[Point],
    query: (Measure, Choices),
    at_most: usize,
) -> UpperBound {
    let mut proof = UpperBound::new("test", query.0.certified().unwrap(), at_most, cloud.to_vec());
    proof.all_choices = query.1 == Choices::All;
    if query.0 == Measure::MonotoneDiameter {
        proof.points = points(polytope);
        proof.hints = Some(monotone_trees(polytope, at_most, u64::MAX).unwrap());
    }
    proof
}

fn queries(polytope: &Polytope) -> impl Iterator<Item = (Measure, Choices)> {
    let lengths = Measure::EVERY
        .iter()
        .copied()
        .filter(|it| it.certified().is_some() && it.applies_to(polytope));
    iproduct!(lengths, [Choices::First, Choices::All])
        .filter(|(it, choices)| it.has_choices() || choices.are_first())
}

#[track_caller]
fn assert_is_least_bound(
    polytope: &Polytope,
    cloud: &[Point],
    query: (Measure, Choices),
    value: usize,
) {
    let written = proof(polytope, cloud, query, value);
    let mut proof = UpperBound::from_json(&written.to_json()).unwrap();
    assert_eq!(proof, written);
    assert_eq!(proof.verify(u64::MAX), Ok(()), "{query:?} <= {value}");
    let Some(less) = value.checked_sub(1) else { return };
    proof.at_most = less;
    match proof.verify(u64::MAX) {
        Err(VerifyError::Rejected(Fault::Exceeded(_))) => {}
        Err(VerifyError::Rejected(Fault::Gap(_))) => {
            assert!(matches!(monotone_trees(polytope, less, u64::MAX), Err(NoTrees::Exceeded(_))));
        }
        other => panic!("{query:?} <= {less}: {other:?}"),
    }
}

/// Clouds as they are, shifted with fractions, flat in one more dimension, and with entries beyond 64 bits.
fn varied_clouds() -> impl Strategy<Value = Vec<Point>> {
    (clouds(4, 9), 0..7).prop_map(|(cloud, kind)| {
        let vary = |(i, row): (usize, &Vec<i64>)| -> Point {
            let entry = |x: i64| match kind {
                0 => Rational::new((x - 2).into(), (1 + i % 2).into()),
                1 => Rational::from((Int::from(x) << 70) + i % 3),
                2 => Rational::from(Int::from(x % 3)),
                _ => Rational::from(Int::from(x)),
            };
            let dependent = (kind == 3).then(|| row[0] - row[1]);
            dependent.into_iter().chain(row.iter().copied()).map(entry).collect()
        };
        cloud.iter().enumerate().map(vary).collect()
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_true_value_is_accepted_and_one_less_is_rejected(cloud in varied_clouds()) {
        let polytope = Polytope::new(&Description::from_points(cloud.clone())).unwrap();
        for (measure, choices) in queries(&polytope) {
            let outcome = measure.under(choices).worst_case(&polytope, u64::MAX).unwrap();
            assert_is_least_bound(&polytope, &cloud, (measure, choices), outcome.value as usize);
        }
    }

    #[test]
    fn the_parameters_are_those_of_the_hull_and_the_rules_arrive(cloud in varied_clouds()) {
        let p = Polytope::new(&Description::from_points(cloud.clone())).unwrap();
        let checker = Checker::new(cloud, u64::MAX).unwrap();
        for (parameter, expected) in [
            (Parameter::Dim, Some(p.dim().into())),
            (Parameter::AmbientDim, Some(p.ambient_dim().into())),
            (Parameter::Width, Some(p.k().clone())),
            (Parameter::Levels, Some((p.levels() - 1).into())),
            (Parameter::Sparsity, Some(p.sparsity().into())),
            (Parameter::Support, constant_support(&p).map(Int::from)),
            (Parameter::Norm, Some(p.norm())),
            (Parameter::Vertices, Some(p.vertex_count().into())),
            (Parameter::Edges, Some(p.edge_count().into())),
            (Parameter::Facets, Some(p.facet_count().into())),
            (Parameter::Diameter, Some(p.diameter().into())),
        ] {
            prop_assert_eq!(checker.parameter(parameter), Ok(expected), "{:?}", parameter);
        }
        for (measure, choices) in queries(&p) {
            let rule = measure.certified().unwrap();
            prop_assert_eq!(checker.check_arrival(rule, choices == Choices::All).is_ok(), rule.has_legs());
        }
    }

    #[test]
    fn no_change_to_the_trees_proves_one_less(
        cloud in clouds(3, 9),
        changes in prop::collection::vec((0..7, any::<[u16; 5]>()), 1..6),
    ) {
        let polytope = hull(&cloud);
        let (length, count) = (value(&polytope, Measure::MonotoneDiameter), polytope.vertex_count());
        prop_assume!(length > 0);
        let mut proof = proof(&polytope, &[], (Measure::MonotoneDiameter, Choices::First), length);
        proof.at_most -= 1;
        for (kind, numbers) in changes {
            let [tree, node, arc, a, b] = numbers.map(usize::from);
            let (hints, a, b) = (proof.hints.as_mut().unwrap(), a % (count + 1), b % count);
            let nodes = &mut hints.trees[tree % count];
            let place = node % nodes.len();
            let arcs = &mut nodes[place].arcs;
            let arc = arc % arcs.len().max(1);
            match (kind, arcs.get_mut(arc)) {
                (0, Some(arc)) => (arc.from, arc.to) = (a, b),
                (1, Some(arc)) => arc.terms.push((a, b, Int::ONE.into())),
                (2, Some(arc)) => arc.terms.clear(),
                (3, _) => nodes[place].split = Some((a, b)),
                (4, _) => nodes[place].split = None,
                (5, _) => nodes.insert(place, nodes[place].clone()),
                _ => hints.edges.push((a, b, vec![Int::ZERO; polytope.ambient_dim()])),
            }
            prop_assert!(proof.verify(u64::MAX).is_err());
        }
    }
}

#[test]
fn the_reference_values_are_the_least_bounds() {
    let mut checked = 0;
    for (file, key, choices) in [
        ("values", "measures", Choices::First),
        ("further", "measures", Choices::First),
        ("further", "all_choices", Choices::All),
    ] {
        let path = format!("{}/../../testdata/reference/{file}.json", env!("CARGO_MANIFEST_DIR"));
        let stored: Value = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
        for (name, entry) in stored.as_object().unwrap() {
            if name.starts_with("random-") && name.as_str() >= "random-5" {
                continue;
            }
            let polytope = reference(name);
            for (measure, value) in entry[key].as_object().into_iter().flatten() {
                let (measure, value): (Measure, _) =
                    (measure.parse().unwrap(), value.as_u64().unwrap());
                if measure != Measure::Orientations {
                    assert_is_least_bound(
                        &polytope,
                        &points(&polytope),
                        (measure, choices),
                        value as usize,
                    );
                    checked += 1;
                }
            }
        }
    }
    assert!(checked > 350, "{checked}");
}

#[test]
fn a_small_budget_leaves_a_bound_undecided() {
    let polytope = reference("cuboctahedron.ext");
    for (measure, choices) in queries(&polytope) {
        let value = measure.under(choices).worst_case(&polytope, u64::MAX).unwrap().value as usize;
        let mut proof = proof(&polytope, &points(&polytope), (measure, choices), value);
        let budgets = || std::iter::successors(Some(1u64), |it| Some(it * 2)).take(27);
        let verdicts = budgets().map(|budget| proof.verify(budget)).dedup().collect_vec();
        assert_eq!(verdicts, [Err(VerifyError::OverBudget), Ok(())], "{measure}");
        if let Some(less) = value.checked_sub(1) {
            proof.at_most = less;
            assert!(budgets().all(|budget| proof.verify(budget).is_err()), "{measure}");
        }
    }
    assert_eq!(monotone_trees(&polytope, 3, 100), Err(NoTrees::TooLarge));
}

#[test]
fn a_point_a_segment_and_the_largest_bound_are_no_special_cases() {
    for cloud in [vec![vec![3, 4]], vec![vec![0], vec![2], vec![1]], crate::cube(3)] {
        let polytope = hull(&cloud);
        for query @ (measure, choices) in queries(&polytope) {
            let value = measure.under(choices).worst_case(&polytope, u64::MAX).unwrap().value;
            assert_is_least_bound(&polytope, &points(&polytope), query, value as usize);
            assert_eq!(
                proof(&polytope, &points(&polytope), query, usize::MAX).verify(u64::MAX),
                Ok(())
            );
        }
    }
}

#[test]
fn points_whose_common_denominator_fills_the_memory_are_undecided() {
    let point = |i: u32| vec![Rational::new(Int::ONE, (Int::ONE << 4096) + i); 400];
    let checker = Checker::new((0..200).map(point).collect(), u64::MAX);
    assert!(matches!(checker, Err(VerifyError::OverMemory)));
}
