//! Rules of a user's: sound ones against values from another program, and faulty ones.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use itertools::{Itertools, iproduct};
use shadows_geometry::{Echelon, Int, Polytope, Vector};
use shadows_monotone_path::{
    Fault, MeasureError, Moves, PivotRule, WalkError, for_each_orientation, replay_by, walk_by,
    worst_case_by,
};

use crate::{reference, vector};

type Offer = fn(&Polytope, usize, &mut Moves<()>);

/// A rule with no memory, and one ceiling for all vertices.
struct Memoryless(Offer, u32);

impl PivotRule for Memoryless {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn moves(&self, polytope: &Polytope, v: usize, (): &(), moves: &mut Moves<()>) {
        self.0(polytope, v, moves);
    }

    fn ceiling(&self, _: &Polytope, _: usize, (): &()) -> u32 {
        self.1
    }
}

fn rule(offer: Offer) -> Memoryless {
    Memoryless(offer, u32::MAX)
}

fn neighbours(polytope: &Polytope, v: usize) -> impl Iterator<Item = usize> {
    polytope.graph().neighbours(v).iter().copied()
}

fn greedy(polytope: &Polytope, v: usize, moves: &mut Moves<()>) {
    moves.steepest(neighbours(polytope, v).map(|u| (u, 1.into())), ());
}

fn steepest_edge_l1(polytope: &Polytope, v: usize, moves: &mut Moves<()>) {
    let points = polytope.lattice_points();
    let norm = |u: usize| {
        points[u].minus(&points[v]).to_ints().iter().map(num_traits::Signed::abs).sum::<Int>()
    };
    moves.steepest(neighbours(polytope, v).map(|u| (u, norm(u).into())), ());
}

fn any_improving(polytope: &Polytope, v: usize, moves: &mut Moves<()>) {
    moves.step(neighbours(polytope, v), Vec::new(), ());
}

/// Each ordered basis of the facets at `v`.
fn bases(polytope: &Polytope, v: usize) -> impl Iterator<Item = Vec<Vector>> {
    let normals = polytope.tight_facets(v).map(|f| polytope.lift(&polytope.facet_normals()[f]));
    normals.permutations(polytope.dim()).filter(|basis| {
        let mut span = Echelon::default();
        basis.iter().all(|a| span.insert(a))
    })
}

fn shadow_of_any_basis(polytope: &Polytope, v: usize, moves: &mut Moves<()>) {
    for basis in bases(polytope, v).filter(|basis| basis.is_sorted()) {
        moves.leg(basis.iter().fold(Vector::zero(polytope.ambient_dim()), |w, a| w.minus(a)));
    }
}

fn flag_of_any_basis(polytope: &Polytope, v: usize, moves: &mut Moves<()>) {
    bases(polytope, v).for_each(|basis| moves.flag(&basis));
}

/// To the last improving neighbour.
fn last_improving(polytope: &Polytope, v: usize, moves: &mut Moves<()>) {
    for u in neighbours(polytope, v) {
        let later = neighbours(polytope, v).filter(|&later| later > u);
        moves.step([u], later.map(|later| polytope.edge(later, v)).collect(), ());
    }
}

/// The exact worst case, whose witness must replay.
fn worst(polytope: &Polytope, rule: &impl PivotRule) -> usize {
    let outcome = worst_case_by(polytope, rule, u64::MAX, &()).unwrap();
    let found = outcome.witness.unwrap();
    let walk = replay_by(polytope, rule, &found.objective, &found.path, &found.choices).unwrap();
    assert_eq!((walk.length() as u128, true), (outcome.value, outcome.exact));
    walk.length()
}

/// The values are from a program that shares no code with this one.
#[test]
fn rules_of_the_users_match_the_reference_values() {
    let rules: [Offer; 5] =
        [greedy, steepest_edge_l1, any_improving, shadow_of_any_basis, flag_of_any_basis];
    for (name, values) in [
        ("birkhoff-3.ext", [1, 2, 5, 3, 4]),
        ("convention-flag-skips-a-dimension.ext", [3, 4, 6, 5, 6]),
        ("polygon-8.ext", [8, 8, 9, 8, 9]),
        ("random-3-3-b.ext", [4, 6, 9, 7, 7]),
        ("random-3-6.ext", [6, 7, 12, 9, 10]),
    ] {
        let polytope = reference(name);
        assert_eq!(rules.map(|offer| worst(&polytope, &rule(offer))), values, "{name}");
    }
}

#[test]
fn a_rule_with_forms_matches_one_walk_per_orientation() {
    let polytope = reference("random-3-3-a.ext");
    let most = AtomicUsize::new(0);
    for_each_orientation(&polytope, |c| {
        let height = |v: usize| polytope.lattice_points()[v].dot(c);
        let next = |&v: &usize| neighbours(&polytope, v).filter(|&u| height(u) > height(v)).last();
        for start in 0..polytope.vertex_count() {
            let path = std::iter::successors(Some(start), next).collect_vec();
            most.fetch_max(path.len() - 1, Relaxed);
            assert_eq!(
                walk_by(&polytope, &rule(last_improving), c, Some(start)).unwrap().path,
                path
            );
        }
    });
    assert_eq!(worst(&polytope, &rule(last_improving)), most.into_inner());
}

#[test]
fn ties_do_not_block_a_rule_with_forms() {
    let cube = reference("cube-4.ext");
    for (a, b, start) in iproduct!(-1..=1, -1..=1, 0..16) {
        let c = [0, a, b, 0];
        let walk = walk_by(&cube, &rule(last_improving), &vector(&c), Some(start)).unwrap();
        let x = cube.lattice_points()[start].as_words().unwrap();
        assert_eq!(walk.length(), x.iter().zip(c).filter(|&(x, c)| c == 1 - 2 * x).count());
    }
}

#[test]
fn a_faulty_rule_is_a_typed_error_in_a_walk_and_in_a_search() {
    let cube = reference("cube-4.ext");
    let faults: [(Offer, Fault); 9] = [
        (|_, _, moves| moves.step([15], Vec::new(), ()), Fault::NoEdge(0, 15)),
        (|_, _, moves| moves.steepest([(99, 1.into())], ()), Fault::NoEdge(0, 99)),
        (|_, _, moves| moves.steepest([(1, 0.into())], ()), Fault::BadWeight(0)),
        (|_, _, moves| moves.step([1], vec![vector(&[1])], ()), Fault::WrongLength(0)),
        (|_, _, moves| moves.leg(vector(&[1; 5])), Fault::WrongLength(0)),
        (|_, _, moves| moves.leg(vector(&[-1; 4])), Fault::BadLeg(0)),
        (|_, _, moves| moves.flag(&[vector(&[1; 4])]), Fault::BadLeg(0)),
        (|_, _, moves| moves.turn(Vec::new(), ()), Fault::Cycle(0)),
        (|_, _, moves| (0..2).for_each(|_| moves.turn(Vec::new(), ())), Fault::Cycle(0)),
    ];
    for (offer, fault) in faults {
        let searched = worst_case_by(&cube, &rule(offer), u64::MAX, &());
        assert_eq!(searched, Err(MeasureError::FaultyRule(fault.clone())));
        let walked = walk_by(&cube, &rule(offer), &vector(&[1, 2, 3, 4]), Some(0));
        assert_eq!(walked, Err(WalkError::FaultyRule(fault)));
    }
}

#[test]
fn a_rule_that_can_stop_short_has_no_worst_case() {
    let cube = reference("cube-4.ext");
    let fault = |offer| worst_case_by(&cube, &rule(offer), u64::MAX, &()).unwrap_err();
    let stuck = |v| MeasureError::FaultyRule(Fault::Stuck(v));
    assert_eq!(fault(|_, v, moves| moves.step([v ^ 1], Vec::new(), ())), stuck(0));
    // Its longest walks arrive, and no replay would show the fault.
    assert_eq!(fault(|p, v, m| m.step(neighbours(p, v).filter(|_| v != 6), vec![], ())), stuck(6));
    // Each start is lowest for its `w`, but so are three other vertices.
    let flat_leg =
        fault(|_, v, moves| moves.leg(vector(&[0, 0, [1, -1][v / 2 % 2], [1, -1][v % 2]])));
    assert_eq!(flat_leg, MeasureError::FaultyRule(Fault::BadLeg(0)));

    let never = rule(|p, v, moves| moves.step(neighbours(p, v), vec![vector(&[0; 4])], ()));
    let walked = walk_by(&cube, &never, &vector(&[1, 2, 3, 4]), Some(0));
    assert_eq!(walked, Err(WalkError::FaultyRule(Fault::Stuck(0))));
}

#[test]
fn a_ceiling_that_a_walk_breaks_is_an_error() {
    let polygon = reference("polygon-8.ext");
    assert_eq!(worst(&polygon, &Memoryless(greedy, 8)), 8);
    for ceiling in [0, 1, 7] {
        let searched = worst_case_by(&polygon, &Memoryless(greedy, ceiling), u64::MAX, &());
        assert!(matches!(searched, Err(MeasureError::FaultyRule(Fault::LowCeiling(_)))));
    }
}

#[test]
fn starts_are_checked() {
    struct From(Vec<usize>);
    impl PivotRule for From {
        type State = ();

        fn initial(&self, _: &Polytope) {}

        fn moves(&self, polytope: &Polytope, v: usize, (): &(), moves: &mut Moves<()>) {
            greedy(polytope, v, moves);
        }

        fn starts(&self, _: &Polytope) -> Vec<usize> {
            self.0.clone()
        }
    }
    let (cube, c) = (reference("cube-4.ext"), vector(&[1, 2, 3, 4]));
    for starts in [vec![], vec![3, 16]] {
        let searched = worst_case_by(&cube, &From(starts), u64::MAX, &());
        assert_eq!(searched, Err(MeasureError::FaultyRule(Fault::BadStart)));
    }
    assert_eq!(walk_by(&cube, &From(vec![3]), &c, None).unwrap().path, [3, 7, 15]);
    assert_eq!(walk_by(&cube, &From(vec![3]), &c, Some(0)), Err(WalkError::NotAStart));
}
