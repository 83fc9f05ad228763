use itertools::Itertools;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use shadows_geometry::{Description, Int, Polytope, Rational};
use shadows_monotone_path::{Bounded, Choices, Measure, Rule, walk, worst_case};

use crate::{all_sigmas, clouds, hull, reference, seeded, value, vector};

/// A full-dimensional polytope, and its image under a signed permutation and a translation.
fn images(n: usize, most: usize) -> impl Strategy<Value = [Polytope; 2]> {
    let maps = (any::<prop::sample::Index>(), prop::collection::vec(-3..=3i64, n));
    let pairs = (clouds(n, most), maps).prop_map(|(cloud, (pick, shift))| {
        let sigma = pick.get(&all_sigmas(cloud[0].len())).entries();
        let image = |x: &Vec<i64>| {
            let signed = sigma.iter().map(|j| j.signum() * x[j.unsigned_abs() as usize - 1]);
            signed.zip(&shift).map(|(x, shift)| x + shift).collect()
        };
        [hull(&cloud), hull(&cloud.iter().map(image).collect_vec())]
    });
    pairs.prop_filter("flat", |[polytope, _]| polytope.dim() == polytope.ambient_dim())
}

#[test]
fn each_measure_that_is_not_invariant_has_a_counterexample() {
    for &measure in Measure::ALL.iter().filter(|measure| !measure.is_invariant()) {
        let mut runner = TestRunner::new(seeded(1));
        let mut pairs = (0..5000).map(|_| images(3, 7).new_tree(&mut runner).unwrap().current());
        let differs = |[polytope, image]: [Polytope; 2]| {
            measure.applies_to(&polytope) && value(&polytope, measure) != value(&image, measure)
        };
        assert!(pairs.any(differs), "{measure}");
    }
}

#[test]
fn a_restricted_measure_says_so() {
    let labels = Measure::ALL.iter().filter_map(|m| Some((m.name(), m.restriction()?)));
    assert_eq!(
        labels.collect_vec(),
        [
            ("lex-start", "x_σ-maximal starts only"),
            ("greatest-improvement", "x_σ only"),
            ("nearest-lex", "x_σ only")
        ]
    );
    let (polygon, objective) = (reference("polygon-8.ext"), vector(&[-61, 18]));
    let classical = walk(&polygon, Rule::GreatestImprovement, &objective, None, None).unwrap();
    assert_eq!(classical.length(), 8);
    assert!(value(&polygon, Measure::GreatestImprovement) < 8);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_order_of_the_input_changes_nothing(cloud in clouds(4, 10)) {
        let (forward, backward) = (hull(&cloud), hull(&cloud.iter().rev().cloned().collect_vec()));
        for &measure in Measure::ALL {
            prop_assert_eq!(worst_case(&forward, measure, u64::MAX), worst_case(&backward, measure, u64::MAX));
        }
    }

    #[test]
    fn an_invariant_measure_agrees_on_images(pair in images(4, 10)) {
        for &measure in Measure::ALL.iter().filter(|measure| measure.is_invariant()) {
            let [one, other] = pair.each_ref().map(|polytope| worst_case(polytope, measure, u64::MAX).unwrap());
            prop_assert_eq!((one.value, one.histogram), (other.value, other.histogram), "{}", measure);
        }
    }

    /// The shear's entries take the rays across each width of integer, and past the limits of the kernel and the filter.
    #[test]
    fn a_huge_shear_keeps_the_orientations(cloud in clouds(4, 9), bits in prop_oneof![8..70usize, 70..700usize]) {
        let shear = |x: &Vec<i64>| {
            let mut x = x.iter().map(|&x| Int::from(x)).collect_vec();
            x[0] = &x[0] + (&x[1] << bits) + &x[1];
            x.into_iter().map(Rational::from_integer).collect()
        };
        let sheared = Polytope::new(&Description::from_points(cloud.iter().map(shear).collect())).unwrap();
        for measure in [Measure::Orientations, Measure::MonotoneDiameter] {
            let [plain, wide] = [&hull(&cloud), &sheared].map(|polytope| worst_case(polytope, measure, u64::MAX).unwrap());
            prop_assert_eq!((plain.value, plain.histogram), (wide.value, wide.histogram));
        }
    }

    #[test]
    fn a_small_budget_gives_a_lower_bound_that_says_so(cloud in clouds(4, 12), budget in 0..20_000u64) {
        let polytope = hull(&cloud);
        for &measure in Measure::ALL.iter().filter(|measure| measure.applies_to(&polytope)) {
            let (outcome, truth) = (worst_case(&polytope, measure, budget).unwrap(), value(&polytope, measure) as u128);
            prop_assert!(if outcome.exact { outcome.value == truth } else { outcome.value <= truth }, "{}", measure);
        }
    }

    #[test]
    fn a_search_against_a_bound_accepts_the_worst_case_and_no_less(cloud in clouds(4, 9), all: bool) {
        let polytope = hull(&cloud);
        prop_assume!(polytope.dim() > 0);
        for measure in Rule::EVERY.iter().map(|rule| rule.measure()).filter(|it| it.applies_to(&polytope)) {
            let query = measure.under(if all { Choices::All } else { Choices::First });
            let truth = query.worst_case(&polytope, u64::MAX).unwrap().value;
            let at_most = |bound: u128, budget| query.at_most(&polytope, bound as u32, budget, &()).unwrap();
            prop_assert_eq!(at_most(truth, u64::MAX), Bounded::Within, "{}", measure);
            for budget in [1, 300, u64::MAX].into_iter().filter(|_| truth > 0) {
                match at_most(truth - 1, budget) {
                    Bounded::Exceeded(outcome) => prop_assert_eq!(outcome.value, truth, "{}", measure),
                    open => prop_assert!(open == Bounded::Undecided && budget < u64::MAX, "{}", measure),
                }
            }
        }
    }
}
