//! The pivots against the graph of the hull, on small and mostly degenerate lattice polytopes.

use itertools::Itertools;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;
use shadows_geometry::{Constraint, Description, Int, LinearProgram, Objective};
use shadows_geometry::{Polytope, Rational, Relation, Vector};
use shadows_monotone_path::{self as on_graph, Stage};
use shadows_simplex::{LegKind, Options, Rule, Solution, solve};

use crate::programs::*;

/// A polytope, a start and an objective.
#[derive(Debug)]
struct Case {
    polytope: Polytope,
    start: usize,
    c: Vec<i64>,
}

/// Coordinates have width at most `k` and need not start at 0. Few points give `d < n`.
fn case(k: i64, largest_cost: i64) -> impl Strategy<Value = Case> {
    let parts = (2..=5_usize, 1..=k).prop_flat_map(move |(n, k)| {
        let c = vec(-largest_cost..=largest_cost, n);
        (vec(vec(0..=k, n), 2..=14), vec(-1..=1_i64, n), any::<Index>(), c)
    });
    let cases = parts.prop_map(|(mut points, shift, start, c)| {
        points.iter_mut().for_each(|p| p.iter_mut().zip(&shift).for_each(|(x, s)| *x += s));
        let polytope = Polytope::new(&Description::from_lattice_points(&points)).unwrap();
        Case { start: start.index(polytope.vertex_count()), polytope, c }
    });
    cases.prop_filter("a single point", |case| case.polytope.dim() > 0)
}

impl Case {
    fn solve(&self, rows: &[Constraint], rule: Rule) -> Solution {
        let program = LinearProgram::from_constraints(rows, Objective::maximize(vector(&self.c)));
        let options = Options::new(rule).with_start(self.polytope.point(self.start));
        solve(&program, &options.with_denominator(1.into()).with_trace()).unwrap()
    }

    fn path(&self, solution: &Solution) -> Vec<usize> {
        let points = solution.trace.as_ref().unwrap().vertices();
        points.map(|point| self.polytope.find_vertex(point).unwrap()).collect()
    }

    fn is_generic(&self) -> bool {
        self.polytope.graph().edges().all(|(u, v)| self.value(u) != self.value(v))
    }

    /// The pivots must be a walk that the rule allows, with the same auxiliary vector at each step.
    fn replay(&self, rule: Rule) -> Result<(), TestCaseError> {
        let solution = self.solve(&self.polytope.to_constraints(), rule);
        let c: Vector = self.c.iter().copied().map(Int::from).collect();
        let twin: on_graph::Rule = rule.name().parse()?;
        let walk = on_graph::replay(&self.polytope, twin, &c, None, &self.path(&solution))?;

        let of_graph = walk.stages.iter().flat_map(|(stage, steps)| {
            vec![if let Stage::Leg(w) = stage { Some(w.to_ints()) } else { None }; *steps]
        });
        let of_pivots = solution.trace.iter().flat_map(|trace| &trace.legs).flat_map(|leg| {
            leg.vertices().map(|_| match &leg.kind {
                LegKind::Shadow { auxiliary } => Some(auxiliary.clone()),
                _ => None,
            })
        });
        prop_assert_eq!(of_pivots.collect_vec(), of_graph.collect_vec());
        Ok(())
    }

    fn value(&self, v: usize) -> Rational {
        vector(&self.c).iter().zip(self.polytope.point(v)).map(|(c, x)| c * x).sum()
    }
}

/// The same region in reverse order, with each equation as two inequalities of different scale.
fn disguised(rows: &[Constraint]) -> Vec<Constraint> {
    let times = |row: &Constraint, factor: i64| Constraint {
        normal: row.normal.iter().map(|a| a * number(factor)).collect(),
        relation: Relation::AtMost,
        rhs: &row.rhs * number(factor),
    };
    let factors =
        |row: &Constraint| if row.relation == Relation::Equal { &[2, -3][..] } else { &[5] };
    rows.iter().rev().flat_map(|row| factors(row).iter().map(move |&f| times(row, f))).collect()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn pivots_follow_edges_and_the_bound_has_the_hulls_parameters(case in case(4, 2)) {
        let (polytope, rows) = (&case.polytope, disguised(&case.polytope.to_constraints()));
        let optimum = (0..polytope.vertex_count()).map(|v| case.value(v)).max();
        for &rule in Rule::ALL {
            let solution = case.solve(&rows, rule);
            let path = case.path(&solution);
            prop_assert_eq!(path.len() as u64, solution.pivots.nondegenerate + 1);
            prop_assert_eq!(&path.last().map(|&v| case.value(v)), &optimum);
            for (&u, &v) in path.iter().tuple_windows() {
                prop_assert!(polytope.graph().neighbours(u).contains(&v));
                prop_assert!(rule == Rule::TwoPhase || case.value(u) < case.value(v));
            }
            if let Ok(bound) = solution.bound {
                prop_assert_eq!((bound.dim, &bound.k), (polytope.dim(), polytope.k()));
                prop_assert!(bound.norm.is_none_or(|norm| norm == polytope.norm()));
                prop_assert!(bound.steps >= solution.pivots.nondegenerate.into());
            }
        }
    }

    #[test]
    fn the_lattice_shadow_path_does_not_depend_on_how_the_facets_are_written(case in case(4, 2)) {
        let rows = case.polytope.to_constraints();
        let path = |rows: &[Constraint]| case.path(&case.solve(rows, Rule::LatticeShadow));
        prop_assert_eq!(path(&rows), path(&disguised(&rows)));
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn lattice_shadow_pivots_are_the_graph_walk_even_with_ties(case in case(4, 2)) {
        case.replay(Rule::LatticeShadow)?;
    }

    // Costs are small enough that slopes still tie.
    #[test]
    fn two_phase_pivots_are_a_graph_walk(
        case in case(5, 9).prop_filter("a level edge", Case::is_generic),
    ) {
        case.replay(Rule::TwoPhase)?;
    }

    #[test]
    fn half_integral_pivots_are_a_graph_walk(
        case in case(2, 9).prop_filter("a level edge", Case::is_generic),
    ) {
        case.replay(Rule::HalfIntegral)?;
    }
}
