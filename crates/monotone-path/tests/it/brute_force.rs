use std::collections::BTreeMap;
use std::sync::Mutex;

use itertools::{Itertools, iproduct};
use proptest::prelude::*;
use shadows_geometry::{Polytope, Vector};
use shadows_monotone_path::{
    Measure, Rule, Sigma, for_each_orientation, monotone_eccentricity, orientations, replay, walk,
    worst_case,
};

use crate::{all_sigmas, clouds, cube, hull, seeded, value, vector, vertices};

/// Greatest improvement by comparing tuples, with no objective.
fn lexicographic_walk(polytope: &Polytope, sigma: &Sigma, start: usize) -> usize {
    let points = vertices(polytope);
    let key = |&v: &usize| {
        sigma
            .entries()
            .iter()
            .map(|j| j.signum() * points[v][j.unsigned_abs() as usize - 1])
            .collect_vec()
    };
    let step = |&v: &usize| {
        polytope.graph().neighbours(v).iter().copied().max_by_key(key).filter(|u| key(u) > key(&v))
    };
    std::iter::successors(Some(start), step).count() - 1
}

/// The number of chambers by Whitney's formula: the sum over all sets of hyperplanes of ±1.
fn whitney(directions: &[Vector], span: &shadows_geometry::Echelon) -> i64 {
    let Some((first, rest)) = directions.split_first() else { return 1 };
    let mut larger = span.clone();
    // With a dependent hyperplane, the sets with it and those without it cancel.
    if larger.insert(first) { whitney(rest, span) + whitney(rest, &larger) } else { 0 }
}

/// One objective from every cell of a polygon's arrangement of edges and differences of slopes.
///
/// In the plane two slopes tie only where the objective is parallel to `w`, so all walls are spanned by short vectors.
fn plane_objectives(reach: i64) -> Vec<Vector> {
    let walls = iproduct!(-reach..=reach, -reach..=reach).filter(|&wall| wall != (0, 0));
    let beside = walls.flat_map(|(x, y)| {
        [1, -1].map(|turn| vector(&[1000 * x - turn * y, 1000 * y + turn * x]).primitive())
    });
    beside.unique().collect()
}

/// The longest walk that the rule allows from `path`, over all its free choices.
fn longest_allowed(
    polytope: &Polytope,
    rule: Rule,
    objective: &Vector,
    path: &[usize],
) -> Option<usize> {
    match replay(polytope, rule, objective, None, path) {
        Ok(walk) => Some(walk.length()),
        Err(shadows_monotone_path::WalkError::BadStep(step, _)) if step == path.len() => {
            let onward = polytope.graph().neighbours(path[path.len() - 1]).iter();
            onward
                .filter_map(|&u| longest_allowed(polytope, rule, objective, &[path, &[u]].concat()))
                .max()
        }
        Err(_) => None,
    }
}

/// The worst walk of each rule that is made of legs, over the given objectives.
fn worst_over(polytope: &Polytope, objectives: &[Vector]) -> Vec<(Measure, usize)> {
    let sigmas = all_sigmas(polytope.ambient_dim());
    let worst = |rule: Rule, c: &Vector| match rule {
        Rule::LexStart => sigmas
            .iter()
            .map(|sigma| walk(polytope, rule, c, Some(sigma), None).unwrap().length())
            .max(),
        _ => (0..polytope.vertex_count())
            .filter_map(|start| longest_allowed(polytope, rule, c, &[start]))
            .max(),
    };
    let rules = [
        Rule::Shortest,
        Rule::LatticeShadow,
        Rule::Level,
        Rule::LexStart,
        Rule::TwoPhase,
        Rule::HalfIntegral,
    ];
    let rules = rules.into_iter().filter(|rule| rule.measure().applies_to(polytope));
    rules
        .map(|rule| {
            (rule.measure(), objectives.iter().filter_map(|c| worst(rule, c)).max().unwrap())
        })
        .collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    /// This compares the tuned count, the symmetries and the lazy search with the plain enumeration.
    #[test]
    fn the_histogram_matches_one_search_per_orientation(cloud in clouds(5, 9)) {
        let polytope = hull(&cloud);
        let histogram = Mutex::new(BTreeMap::new());
        for_each_orientation(&polytope, |objective| {
            let distance = monotone_eccentricity(&polytope, objective);
            *histogram.lock().unwrap().entry(distance).or_insert(0) += 1;
        });
        let histogram = histogram.into_inner().unwrap();
        let lazy = orientations(&polytope).map(|objective| monotone_eccentricity(&polytope, &objective)).counts();
        prop_assert_eq!(&lazy.into_iter().map(|(distance, n)| (distance, n as u128)).collect::<BTreeMap<_, _>>(), &histogram);
        prop_assert_eq!(value(&polytope, Measure::MonotoneDiameter), *histogram.keys().last().unwrap());
        prop_assert_eq!(worst_case(&polytope, Measure::Orientations, u64::MAX).unwrap().histogram, histogram);
    }

    #[test]
    fn the_number_of_orientations_matches_whitneys_formula(cloud in clouds(4, 12)) {
        let polytope = hull(&cloud);
        prop_assert_eq!(value(&polytope, Measure::Orientations) as i64, whitney(polytope.edge_directions(), &Default::default()));
    }

    #[test]
    fn lemma_3_3s_measures_match_a_list_of_all_sigmas(cloud in clouds(4, 14)) {
        let polytope = hull(&cloud);
        let sigmas = all_sigmas(polytope.ambient_dim());
        let lengths = |start| sigmas.iter().map(|sigma| lexicographic_walk(&polytope, sigma, start)).minmax().into_option().unwrap();
        let (best, worst): (Vec<_>, Vec<_>) = (0..polytope.vertex_count()).map(lengths).unzip();
        // Constant coordinates change neither value, but many of them select the other search and wider bit sets.
        let padded = hull(&cloud.iter().map(|x| [&[0; 62], &x[..]].concat()).collect_vec());
        for polytope in [&polytope, &padded] {
            prop_assert_eq!(Some(&value(polytope, Measure::NearestLex)), best.iter().max());
            prop_assert_eq!(Some(&value(polytope, Measure::GreatestImprovement)), worst.iter().max());
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn in_the_plane_the_rules_match_a_list_of_all_cases(cloud in clouds(2, 9)) {
        let polytope = hull(&cloud);
        for (measure, worst) in worst_over(&polytope, &plane_objectives(8)) {
            prop_assert_eq!(value(&polytope, measure), worst, "{}", measure);
        }
    }

    #[test]
    fn no_sampled_objective_beats_a_search(
        cloud in clouds(3, 10),
        objectives in prop::collection::vec([-9999..9999i64, -9999..9999i64, -9999..9999i64], 40),
    ) {
        let polytope = hull(&cloud);
        let objectives = objectives.iter().map(|c| vector(&c[..polytope.ambient_dim()])).collect_vec();
        for (measure, worst) in worst_over(&polytope, &objectives) {
            prop_assert!(worst <= value(&polytope, measure), "{}", measure);
        }
    }
}

#[test]
fn symmetric_families_match_their_formulas() {
    let slice = |n, r| cube(n).into_iter().filter(|x| x.iter().sum::<i64>() == r).collect_vec();
    assert_eq!(value(&hull(&slice(8, 4)), Measure::Orientations), 40_320);
    assert_eq!(value(&hull(&slice(7, 1)), Measure::Orientations), 5_040);
    let cube = hull(&cube(7));
    assert_eq!(
        worst_case(&cube, Measure::Orientations, u64::MAX).unwrap().histogram,
        BTreeMap::from([(7, 128)])
    );
}
