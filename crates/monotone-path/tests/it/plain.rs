//! The rules that are made of legs, stated again and searched with no shortcut: every start, every `σ`,
//! every path of phase 1, no pruning and no cut put off. Each branch must also end at the optimum.

use itertools::Itertools;
use proptest::prelude::*;
use shadows_geometry::{Cone, Echelon, Polytope, Side, Vector};
use shadows_monotone_path::{Measure, replay, worst_case};

use crate::{all_sigmas, hull, reference, seeded, vector, vertices};

/// A face's vertices, and `w`.
type Leg = (Vec<usize>, Vec<i64>);

struct Plain<'a> {
    polytope: &'a Polytope,
    points: Vec<Vec<i64>>,
}

fn within(cone: &Cone, forms: impl IntoIterator<Item = Vec<i64>>) -> Option<Cone> {
    forms.into_iter().try_fold(cone.clone(), |cone, form| cone.clip(&vector(&form)))
}

impl Plain<'_> {
    fn d(&self) -> usize {
        self.polytope.dim()
    }

    fn all(&self) -> Vec<usize> {
        (0..self.points.len()).collect()
    }

    fn neighbours(&self, v: usize) -> impl Iterator<Item = usize> {
        self.polytope.graph().neighbours(v).iter().copied()
    }

    fn edge(&self, from: usize, to: usize) -> Vec<i64> {
        self.points[to].iter().zip(&self.points[from]).map(|(x, y)| x - y).collect()
    }

    fn height(&self, w: &[i64], v: usize) -> i64 {
        w.iter().zip(&self.points[v]).map(|(a, x)| a * x).sum()
    }

    fn axis(&self, j: usize, sign: i64) -> Vec<i64> {
        (0..self.d()).map(|i| if i == j { sign } else { 0 }).collect()
    }

    /// The most steps from `v` through `legs`, the last first.
    fn climb(&self, cone: &Cone, v: usize, legs: &[Leg]) -> usize {
        let Some(((face, w), outer)) = legs.split_last() else {
            let falls = |u| cone.side(&vector(&self.edge(v, u))) == Side::Negative;
            assert!(self.neighbours(v).all(falls), "a walk stops short at {v}");
            return 0;
        };
        let rise = |u| self.height(w, u) - self.height(w, v);
        let above = self.neighbours(v).filter(|&u| face.contains(&u) && rise(u) > 0).collect_vec();
        let stop = within(cone, above.iter().map(|&u| self.edge(u, v)));
        let step = |&u: &usize| {
            let beats = |&rival: &usize| {
                let pairs = self.edge(v, u).into_iter().zip(self.edge(v, rival));
                pairs.map(|(e, f)| e * rise(rival) - f * rise(u)).collect()
            };
            let leads = above.iter().filter(|&&rival| rival != u).map(beats);
            Some(1 + self.climb(&within(cone, leads.chain([self.edge(v, u)]))?, u, legs))
        };
        let stopped = stop.map(|cone| self.climb(&cone, v, outer));
        above.iter().filter_map(step).chain(stopped).max().unwrap()
    }

    /// The most steps outward along the flag of these normals, from its last face, which is a vertex.
    fn leave(&self, normals: &[Vec<i64>]) -> usize {
        let (mut face, mut legs) = (self.all(), Vec::new());
        for a in normals {
            legs.push((face.clone(), a.iter().map(|x| -x).collect()));
            face = face.into_iter().max_set_by_key(|&v| self.height(a, v));
        }
        self.climb(&Cone::whole(self.d()), face.into_iter().exactly_one().unwrap(), &legs)
    }

    fn basis(&self, v: usize) -> Vec<Vec<i64>> {
        let mut span = Echelon::default();
        let normals = self.polytope.tight_facets(v).map(|f| &self.polytope.facet_normals()[f]);
        normals
            .filter(|a| span.insert(a))
            .map(|a: &Vector| a.as_words().unwrap().to_vec())
            .collect()
    }

    fn lattice_shadow(&self, v: usize) -> usize {
        let w = (0..self.d()).map(|j| -self.basis(v).iter().map(|a| a[j]).sum::<i64>()).collect();
        self.climb(&Cone::whole(self.d()), v, &[(self.all(), w)])
    }

    /// `chosen` are the signed coordinates so far, of which the last is being driven.
    fn two_phase(&self, v: usize, chosen: &[Vec<i64>]) -> usize {
        if let Some((driven, fixed)) = chosen.split_last() {
            let gain = |a: &[i64], u| self.height(a, u) - self.height(a, v);
            let allowed = |&u: &usize| gain(driven, u) > 0 && fixed.iter().all(|a| gain(a, u) == 0);
            let onward = self.neighbours(v).filter(allowed).map(|u| 1 + self.two_phase(u, chosen));
            if let Some(most) = onward.max() {
                return most;
            }
        }
        let (k, x) = (i64::try_from(self.polytope.k()).unwrap(), &self.points[v]);
        let unchosen = (0..self.d()).filter(|&j| chosen.iter().all(|a| a[j] == 0));
        match unchosen.min_by_key(|&j| x[j].min(k - x[j])) {
            Some(j) => {
                let next = self.axis(j, if 2 * x[j] >= k { 1 } else { -1 });
                self.two_phase(v, &[chosen, &[next]].concat())
            }
            None => self.leave(chosen),
        }
    }

    fn half_integral(&self, cone: &Cone, v: usize) -> usize {
        let factor = 2 / i64::try_from(self.polytope.k()).unwrap();
        let w = self.points[v].iter().map(|x| 1 - factor * x).collect_vec();
        let agrees = |&u: &usize| self.edge(v, u).iter().zip(&w).all(|(e, w)| e * w == 0);
        let agreeing = self.neighbours(v).filter(agrees).collect_vec();
        let step = |&u: &usize| Some(1 + self.half_integral(&within(cone, [self.edge(v, u)])?, u));
        let stuck = within(cone, agreeing.iter().map(|&u| self.edge(u, v)));
        let leg = stuck.map(|cone| self.climb(&cone, v, &[(self.all(), w.clone())]));
        agreeing.iter().filter_map(step).chain(leg).max().unwrap()
    }

    fn values(&self) -> Vec<(Measure, usize)> {
        let worst = |from: &dyn Fn(usize) -> usize| self.all().into_iter().map(from).max().unwrap();
        let signed = |j: &i64| self.axis(j.unsigned_abs() as usize - 1, j.signum());
        let lex_start = all_sigmas(self.d())
            .into_iter()
            .map(|sigma| self.leave(&sigma.entries().iter().map(signed).collect_vec()));
        let mut values = vec![
            (Measure::LatticeShadow, worst(&|v| self.lattice_shadow(v))),
            (Measure::Level, worst(&|v| self.leave(&self.basis(v)))),
            (Measure::LexStart, lex_start.max().unwrap()),
            (Measure::TwoPhase, worst(&|v| self.two_phase(v, &[]))),
        ];
        if Measure::HalfIntegral.applies_to(self.polytope) {
            let every = Cone::whole(self.d());
            values.push((Measure::HalfIntegral, worst(&|v| self.half_integral(&every, v))));
        }
        values
    }
}

fn agree_on(cloud: &[Vec<i64>]) -> Result<(), TestCaseError> {
    let polytope = &hull(cloud);
    prop_assume!(polytope.dim() == polytope.ambient_dim());
    for (measure, most) in (Plain { polytope, points: vertices(polytope) }).values() {
        let outcome = worst_case(polytope, measure, u64::MAX).unwrap();
        prop_assert_eq!((outcome.value, outcome.exact), (most as u128, true), "{}", measure);
        let (found, rule) = (outcome.witness.unwrap(), measure.rule().unwrap());
        let walk = replay(polytope, rule, &found.objective, found.sigma.as_ref(), &found.path);
        prop_assert_eq!(walk.map(|walk| walk.length()), Ok(most));
    }
    Ok(())
}

/// Each of these tells the rules from a likely misreading.
#[test]
fn on_the_conventions_the_rules_match_the_plain_search() {
    for name in [
        "all-sigma",
        "doubled",
        "flag-skips-a-dimension",
        "one-coordinate-at-a-time",
        "one-face-two-legs",
    ] {
        agree_on(&vertices(&reference(&format!("convention-{name}.ext")))).unwrap();
    }
}

/// The longest half-integral walk takes two steps around a parallelogram, so one of their orders must be searched.
#[test]
fn of_two_steps_that_commute_one_order_is_kept() {
    let points = [[0, 0, 0], [0, 0, 1], [0, 1, 0], [1, 0, 0], [1, 0, 2], [1, 1, 0]];
    agree_on(&points.map(Vec::from)).unwrap();
}

fn solids(d: usize, most: usize) -> impl Strategy<Value = Vec<Vec<i64>>> {
    prop::sample::select(vec![1, 2, 2, 3, 5i64]).prop_flat_map(move |k| {
        prop::collection::vec(prop::collection::vec(0..=k, d), d + 1..=most)
    })
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn in_space_the_rules_match_the_plain_search(cloud in solids(3, 16)) {
        agree_on(&cloud)?;
    }

    /// Here the searches end early, and steps can be taken in either order.
    #[test]
    fn on_sums_of_segments_the_rules_match_the_plain_search(
        points in prop::collection::vec([0..2i64, 0..2, 0..2], 1..4),
        segments in prop::collection::vec([0..2i64, 0..2, 0..2], 1..5),
    ) {
        let sum = |(point, some): (&[i64; 3], Vec<&[i64; 3]>)| {
            (0..3).map(|j| some.iter().fold(point[j], |sum, g| sum + g[j])).collect_vec()
        };
        agree_on(&points.iter().cartesian_product(segments.iter().powerset().collect_vec()).map(sum).collect_vec())?;
    }
}

proptest! {
    #![proptest_config(seeded(15))]

    #[test]
    fn in_dimension_4_the_rules_match_the_plain_search(cloud in solids(4, 10)) {
        agree_on(&cloud)?;
    }
}
