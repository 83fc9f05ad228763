use itertools::Itertools;
use proptest::prelude::*;
use shadows_monotone_path::{Rule, Sigma, WalkError, replay, walk};

use crate::{all_sigmas, clouds, hull, seeded, vector};

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn x_sigma_orders_lexicographically_and_its_flag_ends_at_its_maximum(cloud in clouds(4, 12), pick: prop::sample::Index) {
        let polytope = hull(&cloud);
        let sigma = pick.get(&all_sigmas(polytope.ambient_dim())).clone();
        let points = polytope.lattice_points();
        let signed = |v: usize, j: i64| j.signum() * points[v].as_words().unwrap()[j.unsigned_abs() as usize - 1];
        let objective = sigma.objective(&polytope);

        // Lemma 3.1.
        let by_tuple = (0..points.len()).sorted_by_key(|&v| sigma.entries().into_iter().map(|j| signed(v, j)).collect_vec());
        prop_assert!(by_tuple.tuple_windows().all(|(u, v)| points[u].dot(&objective) < points[v].dot(&objective)));

        // Cor 3.2.
        let narrow = |face: Vec<usize>, j| face.into_iter().max_set_by_key(|&v| signed(v, j));
        let innermost = sigma.entries().into_iter().fold((0..points.len()).collect(), narrow);
        prop_assert_eq!(walk(&polytope, Rule::LexStart, &objective, Some(&sigma), None).unwrap().path, innermost);
    }

    /// Tiny entries tie on edges and in slopes all the time.
    #[test]
    fn every_rule_reaches_an_optimum_of_an_objective_with_ties(cloud in clouds(4, 12), c in prop::collection::vec(-1..=1i64, 4)) {
        let polytope = hull(&cloud);
        let n = polytope.ambient_dim();
        let (objective, sigma) = (vector(&c[..n]), all_sigmas(n).pop());
        for &rule in Rule::ALL.iter().filter(|rule| rule.measure().applies_to(&polytope)) {
            let walk = walk(&polytope, rule, &objective, sigma.as_ref(), None).unwrap();
            let values = polytope.lattice_points().iter().map(|point| point.dot(&walk.objective)).collect_vec();
            prop_assert_eq!(Some(&values[walk.path[walk.length()]]), values.iter().max());
            prop_assert_eq!(replay(&polytope, rule, &objective, sigma.as_ref(), &walk.path), Ok(walk));
        }
    }
}

#[test]
fn a_path_that_breaks_its_rule_is_refused_at_its_first_wrong_step() {
    let square = hull(&[vec![0, 0], vec![0, 1], vec![1, 0], vec![1, 1]]);
    let wrong_step =
        |rule, path: &[usize]| match replay(&square, rule, &vector(&[1, 2]), None, path) {
            Err(WalkError::BadStep(step, _)) => Some(step),
            other => other.map(|_| None).unwrap(),
        };
    assert_eq!(wrong_step(Rule::LatticeShadow, &[0, 1, 3]), None);
    assert_eq!(wrong_step(Rule::LatticeShadow, &[0, 2, 3]), Some(1));
    assert_eq!(wrong_step(Rule::Shortest, &[0, 2, 3]), None);
    assert_eq!(wrong_step(Rule::Shortest, &[0, 2]), Some(2));
    assert_eq!(wrong_step(Rule::Shortest, &[0, 2, 3, 1]), Some(3));
}

#[test]
fn bad_arguments_are_errors() {
    let triangle = hull(&[vec![0, 0], vec![0, 3], vec![3, 0]]);
    let (c, sigma) = (vector(&[1, 2]), Sigma::new(&[2, -1]).unwrap());
    assert_eq!(
        walk(&triangle, Rule::LexStart, &c, Some(&sigma), Some(0)),
        Err(WalkError::WrongStart(1))
    );
    assert_eq!(walk(&triangle, Rule::LexStart, &c, None, None), Err(WalkError::NeedsSigma));
    assert_eq!(
        walk(&triangle, Rule::HalfIntegral, &c, None, None),
        Err(WalkError::NotHalfIntegral)
    );
    assert_eq!(walk(&triangle, Rule::Level, &c, None, Some(3)), Err(WalkError::NoSuchVertex));
    assert!(matches!(
        walk(&triangle, Rule::Level, &vector(&[1]), None, None),
        Err(WalkError::Length { .. })
    ));
    assert_eq!(Sigma::new(&[1, -1]), Err(WalkError::NotAPermutation));
}
