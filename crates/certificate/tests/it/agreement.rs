//! On random polytopes the checker accepts exactly the walks that the oracle allows.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use shadows_certificate::{Certificate, Measure, Point, Setting, Shape, VerifyError};
use shadows_geometry::{Description, Echelon, Int, Polytope, Rational};

use crate::oracle::{Oracle, Walk, sigmas};
use crate::points;

const WITH_OBJECTIVE: [Measure; 12] = [
    Measure::MonotoneDiameter,
    Measure::LatticeShadow,
    Measure::Level,
    Measure::LexStart,
    Measure::GreatestImprovement,
    Measure::NearestLex,
    Measure::TwoPhase,
    Measure::HalfIntegral,
    Measure::Height,
    Measure::Greedy,
    Measure::SteepestEdge,
    Measure::SteepestEdgeL1,
];

/// No small integer vector is orthogonal to these weights, whatever their order and signs.
const GENERIC: [i64; 4] = [982_451_653, 715_225_741, 413_158_511, 179_424_673];

fn lattice_points(n: usize, k: i64, most: usize) -> impl Strategy<Value = Vec<Point>> {
    prop::collection::vec(prop::collection::vec(0..=k, n), 1..=most).prop_map(|rows| points(&rows))
}

/// Hulls with shifted, fractional or dependent coordinates, and Minkowski sums.
fn shapes() -> impl Strategy<Value = Shape> {
    let hull = (1..=4usize, 1..=4i64).prop_flat_map(|(n, k)| lattice_points(n, k, 14));
    let moved = (lattice_points(3, 2, 10), -2..=2i64, 1..=3i64).prop_map(|(rows, shift, q)| {
        let place = |x: &Rational| (x + Int::from(shift)) / Int::from(q);
        let flat = |p: &Point| vec![place(&p[0]), place(&p[1]), &p[0] - &p[1], p[2].clone()];
        rows.iter().map(flat).collect()
    });
    let sum = prop::collection::vec(lattice_points(3, 2, 3), 2..=3);
    prop_oneof![
        3 => hull.prop_map(Shape::Points),
        1 => moved.prop_map(Shape::Points),
        1 => sum.prop_map(Shape::Summands),
    ]
}

fn hull_of(shape: &Shape) -> Polytope {
    let add = |p: Point, q: Point| p.iter().zip(q).map(|(x, y)| x + y).collect();
    let points = match shape.clone() {
        Shape::Points(points) => points,
        Shape::Summands(summands) => {
            let choices = summands.into_iter().multi_cartesian_product();
            choices.filter_map(|choice| choice.into_iter().reduce(add)).collect()
        }
        _ => unreachable!(),
    };
    Polytope::new(&Description::from_points(points)).unwrap()
}

fn claim(measure: Measure, shape: &Shape, hull: &Polytope, c: &[i64], walk: &Walk) -> Certificate {
    let path = walk.iter().map(|&v| hull.point(v)).collect();
    Certificate::new("random", measure, shape.clone(), c.iter().map(|&x| x.into()).collect(), path)
}

fn accepted(certificate: &Certificate) -> bool {
    match certificate.verify() {
        Ok(_) => true,
        Err(VerifyError::Rejected(_)) => false,
        Err(error) => panic!("{error}: {}", certificate.to_json()),
    }
}

/// The number of steps to a `goal` along the edges that are `usable`.
fn distance(
    hull: &Polytope,
    start: usize,
    usable: impl Fn(usize, usize) -> bool,
    goal: impl Fn(usize) -> bool,
) -> usize {
    let grow = |ball: &Vec<usize>| {
        let edges =
            ball.iter().flat_map(|&v| hull.graph().neighbours(v).iter().map(move |&u| (v, u)));
        Some(edges.filter(|&(v, u)| usable(v, u)).map(|(_, u)| u).unique().collect())
    };
    let mut balls = std::iter::successors(Some(vec![start]), grow);
    balls.position(|ball| ball.into_iter().any(&goal)).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn exactly_the_allowed_walks_are_accepted(shape in shapes(), picks in any::<[Index; 3]>()) {
        let hull = hull_of(&shape);
        let all = sigmas(hull.ambient_dim()).collect_vec();
        let sigma = picks[0].get(&all);
        let weight = |j: &isize| GENERIC[j.unsigned_abs() - 1] * j.signum() as i64;
        let generic = picks[1].get(&all).iter().map(weight).collect_vec();
        for measure in WITH_OBJECTIVE {
            let mut oracle = Oracle::new(&hull, generic.clone());
            let x_sigma = oracle.x_sigma(sigma);
            let starts = [picks[2].index(hull.vertex_count()), oracle.maximum(&x_sigma)];
            if matches!(measure, Measure::GreatestImprovement | Measure::NearestLex) {
                oracle.c = x_sigma;
            }
            for start in starts {
                let allowed = oracle.allowed(measure, start, sigma);
                let others = oracle.monotone(start).into_iter().sorted_by_key(Vec::len).take(12);
                for walk in allowed.iter().take(12).cloned().chain(others) {
                    let claim = claim(measure, &shape, &hull, &oracle.c, &walk).with_sigma(sigma.clone());
                    prop_assert_eq!(accepted(&claim), allowed.contains(&walk), "{}", claim.to_json());
                }
            }
        }
    }

    #[test]
    fn exactly_the_allowed_choices_are_accepted(shape in shapes(), picks in any::<[Index; 3]>()) {
        let hull = hull_of(&shape);
        let (n, start) = (hull.ambient_dim(), picks[0].index(hull.vertex_count()));
        let oracle = Oracle::new(&hull, GENERIC[..n].to_vec());
        let others = oracle.monotone(start).into_iter().take(6).collect_vec();
        let agree = |measure, setting: &Setting, sigma: &[isize], allowed: Vec<Walk>| {
            for walk in allowed.iter().take(6).chain(&others) {
                let claim = claim(measure, &shape, &hull, &oracle.c, walk);
                let claim = claim.with_sigma(sigma.to_vec()).with_setting(setting.clone());
                assert_eq!(Certificate::from_json(&claim.to_json()).as_ref(), Ok(&claim));
                assert_eq!(accepted(&claim), allowed.contains(walk), "{}", claim.to_json());
            }
        };
        for sigma in sigmas(n).skip(picks[1].index(7)).step_by(7).take(12) {
            let allowed = oracle.two_phase(vec![start], &[], Some(&sigma));
            agree(Measure::TwoPhase, &Setting::Sigma, &sigma, allowed);
        }

        // One facet that misses the start is among the candidates.
        let stranger = (0..hull.facet_count()).find(|f| !hull.tight_facets(start).contains(f));
        let facets = hull.tight_facets(start).take(5).chain(stranger).collect_vec();
        for chosen in facets.into_iter().permutations(hull.dim()).skip(picks[2].index(5)).step_by(5).take(8) {
            let mut span = Echelon::default();
            let is_basis = chosen.iter().all(|&f| Some(f) != stranger && span.insert(&hull.facet_normals()[f]));
            let rows = chosen.iter().map(|&f| hull.lift(&hull.facet_normals()[f])).collect_vec();
            let setting = Setting::Basis(rows.iter().map(|a| a.to_ints()).collect());
            let rows = rows.iter().map(|a| a.as_words().unwrap().to_vec()).collect_vec();
            let w = (0..n).map(|j| -rows.iter().map(|a| a[j]).sum::<i64>()).collect_vec();
            let if_basis = |walk| if is_basis { vec![walk] } else { Vec::new() };
            agree(Measure::Level, &setting, &[], if_basis(oracle.outward(vec![start], &rows)));
            agree(Measure::LatticeShadow, &setting, &[], if_basis(oracle.leg(vec![start], &[], &w)));
        }
    }

    #[test]
    fn edges_dimension_and_k_are_those_of_the_hull(shape in shapes(), pick in any::<Index>()) {
        let hull = hull_of(&shape);
        let v = pick.index(hull.vertex_count());
        for u in 0..hull.vertex_count() {
            let claim = claim(Measure::Diameter, &shape, &hull, &[], &vec![v, u]);
            prop_assert_eq!(accepted(&claim), hull.graph().neighbours(v).contains(&u));
        }
        let longest = claim(Measure::Diameter, &shape, &hull, &[], &hull.graph().diametral_path());
        let proof = longest.verify().unwrap();
        prop_assert_eq!((proof.length, proof.dim, &proof.k), (hull.diameter(), hull.dim(), hull.k()));
    }

    #[test]
    fn only_shortest_paths_bound_the_diameter(shape in shapes(), turns in prop::collection::vec(any::<Index>(), 1..6)) {
        let hull = hull_of(&shape);
        prop_assume!(hull.dim() > 0);
        let mut walk = vec![turns[0].index(hull.vertex_count())];
        for turn in &turns[1..] {
            walk.push(*turn.get(hull.graph().neighbours(walk[walk.len() - 1])));
        }
        let steps = walk.len() - 1;
        let shortest = distance(&hull, walk[0], |_, _| true, |v| v == walk[steps]) == steps;
        prop_assert_eq!(accepted(&claim(Measure::Diameter, &shape, &hull, &[], &walk)), shortest);
    }

    #[test]
    fn level_edges_are_usable(shape in shapes(), c in [-1..=1i64, -1..=1, -1..=1, -1..=1], pick in any::<Index>()) {
        let hull = hull_of(&shape);
        let c = &c[..hull.ambient_dim()];
        let value = |v: usize| -> Rational {
            hull.point(v).iter().zip(c).map(|(x, &weight)| x * Int::from(weight)).sum()
        };
        let optimum = (0..hull.vertex_count()).map(value).max().unwrap();
        let start = pick.index(hull.vertex_count());
        let least = distance(&hull, start, |v, u| value(u) >= value(v), |v| value(v) == optimum);
        for walk in Oracle::new(&hull, c.to_vec()).monotone(start).iter().take(20) {
            let claim = claim(Measure::MonotoneDiameter, &shape, &hull, c, walk);
            prop_assert_eq!(accepted(&claim), walk.len() - 1 == least, "{}", claim.to_json());
        }
    }

    /// Stretching the coordinates by large coprime factors keeps the graph, and leaves `i64`.
    #[test]
    fn big_integers_find_the_same_edges(rows in lattice_points(3, 3, 12), bits in 20..70usize) {
        let hull = hull_of(&Shape::Points(rows.clone()));
        let stretch = |point: &Point| -> Point {
            point.iter().zip(0..).map(|(x, j)| x * ((Int::ONE << bits) + j)).collect()
        };
        let shape = Shape::Points(rows.iter().map(stretch).collect());
        for u in 0..hull.vertex_count() {
            let path = vec![stretch(&hull.point(0)), stretch(&hull.point(u))];
            let claim = Certificate::new("", Measure::Diameter, shape.clone(), vec![], path);
            prop_assert_eq!(accepted(&claim), hull.graph().neighbours(0).contains(&u));
        }
    }
}
