//! The classical rules, all choices, and the counts of paths, against other programs and published formulas.

use std::collections::BTreeMap;

use itertools::{Itertools, iproduct};
use proptest::prelude::*;
use serde_json::{Value, json};
use shadows_geometry::{
    Constraint, Description, Echelon, Int, Polytope, Rational, Relation, Vector,
};
use shadows_monotone_path::{
    Choices, EdgeRule, Fault, Measure, MeasureError, Paths, Rule, ShadowRule, Shard, Sigma,
    WalkError, explore, for_each_orientation, walk, walk_choosing, worst_case_by,
};

use crate::{clouds, cube, hull, reference, seeded, value, vector};

fn references() -> impl Iterator<Item = (String, Polytope, Value)> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testdata/reference/further.json");
    let values: BTreeMap<String, Value> =
        serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    values.into_iter().map(|(name, values)| (name.clone(), reference(&name), values))
}

fn coherent(polytope: &Polytope, w: &[i64]) -> BTreeMap<usize, u128> {
    let (counts, exact) =
        Paths::new(polytope, &vector(w)).unwrap().coherent(u64::MAX, &()).unwrap();
    assert!(exact);
    counts
}

#[test]
fn every_reference_value_is_found_and_its_choices_replay() {
    for (name, polytope, expected) in references() {
        for (key, choices) in [("measures", Choices::First), ("all_choices", Choices::All)] {
            for (measure, value) in expected[key].as_object().into_iter().flatten() {
                let measure: Measure = measure.parse().unwrap();
                let outcome = measure.under(choices).worst_case(&polytope, u64::MAX).unwrap();
                assert_eq!(
                    (&json!(outcome.value), outcome.exact),
                    (value, true),
                    "{name}: {measure}"
                );
                let it = outcome.witness.unwrap();
                let (rule, given) =
                    (measure.rule().unwrap(), (it.basis.as_deref(), it.sigma.as_ref()));
                assert_eq!(
                    walk_choosing(&polytope, rule, &it.objective, given, &it.path).unwrap().path,
                    it.path
                );
            }
        }
        let w: Vec<i64> =
            serde_json::from_str(&expected["paths"]["objective"].to_string()).unwrap();
        let paths = Paths::new(&polytope, &vector(&w)).unwrap();
        let monotone =
            paths.monotone().into_iter().map(|(length, n)| (length, u64::try_from(n).unwrap()));
        assert_eq!(
            json!(monotone.collect::<BTreeMap<_, _>>()),
            expected["paths"]["monotone"],
            "{name}"
        );
        assert_eq!(json!(coherent(&polytope, &w)), expected["paths"]["coherent"], "{name}");
        let listed = paths.list_coherent().map(|path| path.len() - 1).counts();
        assert_eq!(json!(listed), expected["paths"]["coherent"], "{name}");
    }
}

fn hypersimplex(n: usize, r: usize) -> Polytope {
    hull(
        &(0..n)
            .combinations(r)
            .map(|ones| (0..n).map(|j| ones.contains(&j).into()).collect())
            .collect_vec(),
    )
}

#[test]
fn the_published_counts_of_coherent_paths_are_found() {
    let counts = |polytope: &Polytope| {
        coherent(polytope, &(1..=polytope.ambient_dim() as i64).collect_vec())
    };
    let total = |polytope| counts(&polytope).values().sum::<u128>();
    assert_eq!(counts(&hull(&cube(6))), [(6, 720)].into());
    // Black and De Loera.
    for d in 2..=10 {
        let corners =
            iproduct!(0..d, [-1, 1]).map(|(i, x)| (0..d).map(|j| x * i64::from(i == j)).collect());
        let of_length =
            |l| (l, (0..d - 1).combinations(l - 1).count() as u128 * (1u128 << (l - 1)));
        assert_eq!(counts(&hull(&corners.collect_vec())), (2..=d).map(of_length).collect());
    }
    // Poullot.
    for n in 4..=12 {
        assert_eq!(total(hypersimplex(n, 2)), (25 * 4u128.pow(n as u32 - 4) - 1) / 3);
    }
    assert_eq!(total(hypersimplex(6, 3)), 258);
}

#[test]
fn the_klee_minty_cube_has_a_path_through_all_its_vertices() {
    // Chvátal's form, in which no coordinate and no facet normal gives that path.
    for d in 1..=8 {
        let row = |entry: &dyn Fn(usize) -> i64, rhs: i64| Constraint {
            normal: (0..d).map(|j| Int::from(entry(j)).into()).collect(),
            relation: Relation::AtMost,
            rhs: Int::from(rhs).into(),
        };
        let top = |i| {
            row(&|j| if j < i { 2 << (i - j) } else { (j == i).into() }, 5i64.pow(i as u32 + 1))
        };
        let rows = (0..d).flat_map(|i| [top(i), row(&|j| -i64::from(j == i), 0)]).collect();
        let cube = Polytope::new(&Description::Constraints { ambient_dim: d, rows }).unwrap();
        assert_eq!(value(&cube, Measure::Height), (1 << d) - 1);
    }
}

#[test]
fn rules_given_by_numbers_equal_the_named_ones_and_their_certificates_verify() {
    for (name, polytope, _) in references() {
        let third =
            EdgeRule::new(&polytope, |v, _| Rational::new((v + 1).into(), 3.into())).unwrap();
        let witness = worst_case_by(&polytope, &third, u64::MAX, &()).unwrap().witness.unwrap();
        let proof = third.certificate(&name, &polytope, &witness).verify().unwrap();
        assert_eq!(proof.length, value(&polytope, Measure::Greedy), "{name}");

        let minus_the_basis = |v| {
            let mut span = Echelon::default();
            let basis = polytope
                .tight_facets(v)
                .map(|f| &polytope.facet_normals()[f])
                .filter(|a| span.insert(a));
            polytope.lift(&basis.fold(Vector::zero(polytope.dim()), |w, a| w.minus(a)))
        };
        let shadow = ShadowRule::new(&polytope, minus_the_basis).unwrap();
        let witness = worst_case_by(&polytope, &shadow, u64::MAX, &()).unwrap().witness.unwrap();
        let proof = shadow.certificate(&name, &polytope, &witness).verify().unwrap();
        assert_eq!(proof.length, value(&polytope, Measure::LatticeShadow), "{name}");
    }
}

#[test]
fn numbers_and_choices_that_a_rule_cannot_take_are_refused() {
    let square = hull(&cube(2));
    assert_eq!(
        EdgeRule::new(&square, |_, _| Rational::default()).unwrap_err(),
        Fault::BadWeight(0)
    );
    assert_eq!(ShadowRule::new(&square, |_| vector(&[1, 1])).unwrap_err(), Fault::BadAuxiliary(1));
    assert!(ShadowRule::from_minimum(&square, vector(&[1, 0])).is_none());

    let c = vector(&[1, 2]);
    let is_refused = |walked| matches!(walked, Err(WalkError::BadChoice(_)));
    for (basis, start) in [([[1, 1], [0, 1]], 3), ([[1, 0], [-1, 0]], 3), ([[1, 0], [0, 1]], 0)] {
        let basis = basis.map(|row| vector(&row));
        assert!(is_refused(walk_choosing(
            &square,
            Rule::Level,
            &c,
            (Some(&basis), None),
            &[start]
        )));
    }
    let away_from_the_wall = Sigma::new(&[1, 2]).unwrap();
    assert!(is_refused(walk_choosing(
        &square,
        Rule::TwoPhase,
        &c,
        (None, Some(&away_from_the_wall)),
        &[0]
    )));

    let first = explore(&square, Measure::Level, 1000, Shard::WHOLE, &());
    let all = Measure::Level.under(Choices::All).conclude(&square, 1000, vec![first]);
    assert_eq!(all, Err(MeasureError::ForeignShards));
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_height_is_the_longest_path_of_any_orientation(cloud in clouds(4, 9)) {
        let (polytope, longest) = (hull(&cloud), std::sync::Mutex::new(0));
        for_each_orientation(&polytope, |c| {
            let height = |v: usize| polytope.lattice_points()[v].dot(c);
            let mut steps = vec![0; polytope.vertex_count()];
            for v in (0..steps.len()).sorted_by_key(|&v| height(v)) {
                let lower = polytope.graph().neighbours(v).iter().filter(|&&u| height(u) < height(v));
                steps[v] = lower.map(|&u| steps[u] + 1).max().unwrap_or(0);
            }
            let most = steps.into_iter().max().unwrap();
            assert_eq!(walk(&polytope, Rule::Height, c, None, None).unwrap().length(), most);
            let mut longest = longest.lock().unwrap();
            *longest = most.max(*longest);
        });
        prop_assert_eq!(value(&polytope, Measure::Height), longest.into_inner().unwrap());
    }

    /// A zonotope's search is ended early, and one with a point more must not be. A rule by numbers never is.
    #[test]
    fn ending_the_search_early_changes_no_value(
        generators in prop::collection::vec([-2..3i64, -2..3, -2..3], 1..5),
        further in prop::option::of([-4..5i64, -4..5, -4..5]),
    ) {
        let sum = |some: Vec<&[i64; 3]>| (0..3).map(|j| some.iter().map(|g| g[j]).sum()).collect_vec();
        let points = generators.iter().powerset().map(sum).chain(further.map(Vec::from));
        let polytope = hull(&points.collect_vec());
        let plain = EdgeRule::new(&polytope, |_, _| Rational::from_integer(1.into())).unwrap();
        let plain = worst_case_by(&polytope, &plain, u64::MAX, &()).unwrap();
        prop_assert_eq!(value(&polytope, Measure::Greedy), plain.witness.unwrap().path.len() - 1);
    }

    #[test]
    fn under_all_choices_a_reflection_and_a_rotation_change_nothing(cloud in clouds(3, 9)) {
        let image = cloud.iter().map(|p| p[1..].iter().copied().chain([7 - p[0]]).collect()).collect_vec();
        let (polytope, image) = (hull(&cloud), hull(&image));
        prop_assume!(polytope.dim() == polytope.ambient_dim());
        for query in Measure::EVERY.iter().map(|it| it.under(Choices::All)).filter(|it| it.is_invariant()) {
            let value = |polytope| query.worst_case(polytope, u64::MAX).unwrap().value;
            prop_assert_eq!(value(&polytope), value(&image), "{:?}", query);
        }
    }
}
