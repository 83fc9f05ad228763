//! The checker's statement of each rule, as stages.

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use itertools::Itertools;
use shadows_geometry::Int;

use super::forks::Forks;
use super::stage::{Heights, Pick, Stage, height_of};
use crate::vector::{Span, Vector, along_axis, difference, dot, negated, primitive};
use crate::{Fault, VerifyError};

type Verdict = Result<(), VerifyError>;

/// The normals that vary on a face, by their numbers, with the depths of its vertices.
type Varying = BTreeMap<usize, Heights>;

/// So many auxiliary vectors of one start are remembered, so that equal ones are followed once.
const REMEMBERED: usize = 1 << 14;

/// How a rule builds its flag, from the outermost face inward.
struct FlagRule<'a> {
    /// Each face is where one of these is largest on the face before.
    normals: &'a [Vector],
    /// Those that a walk at a vertex may take next.
    choose: &'a dyn Fn(usize, &Varying) -> Vec<usize>,
    /// Whether a choice can make the walk move, as in the first phase of `two-phase`.
    moves: bool,
}

impl Forks<'_> {
    /// Definition 2.6: one leg with `w = −Σ A_B`.
    pub(super) fn lattice_shadow(self, all_choices: bool) -> Verdict {
        let Self { hull, meter, .. } = self;
        let (d, zero) = (hull.dim(), vec![Int::ZERO; hull.ambient_dim()]);
        for start in 0..hull.vertex_count() {
            let normals = hull.tight[start].ones().map(|facet| &hull.normals[facet]).collect_vec();
            let sets =
                normals.iter().copied().combinations(if all_choices { d } else { normals.len() });
            let mut followed = HashSet::new();
            for set in sets {
                meter.spend([set.len(), d, 8, hull.dot_work])?;
                let mut span = Span::default();
                let basis =
                    set.into_iter().filter(|&a| span.insert(a.clone())).take(d).collect_vec();
                let w = primitive(basis.iter().fold(zero.clone(), |w, a| difference(&w, a)));
                if basis.len() == d && !followed.contains(&w) {
                    self.follow(&*self.leg(&w)?, start, 0)?;
                    followed.extend((followed.len() < REMEMBERED).then_some(w));
                }
            }
        }
        Ok(())
    }

    /// The proof of Theorem 1.3: outward along the flag of `A_B`. A facet that holds the whole face adds no
    /// leg, and any other is independent of those before it.
    pub(super) fn level(self, all_choices: bool) -> Verdict {
        let choose = |v: usize, varying: &Varying| {
            let facets = self.hull.tight[v].ones().filter(|facet| varying.contains_key(facet));
            facets.take(if all_choices { usize::MAX } else { 1 }).collect()
        };
        self.flags(&FlagRule { normals: &self.hull.normals, choose: &choose, moves: false })
    }

    /// The proof of Theorem 1.6: outward along the flag of any `σ` that is largest at the start.
    pub(super) fn lex_start(self) -> Verdict {
        let choose = |v: usize, varying: &Varying| {
            let is_top = |depths: &Heights| height_of(depths, v).is_some_and(Int::is_zero);
            varying.iter().filter(|(_, depths)| is_top(depths)).map(|(&axis, _)| axis).collect()
        };
        self.flags(&FlagRule { normals: &self.axes()?, choose: &choose, moves: false })
    }

    /// Theorem 1.7: push one coordinate after another to its nearest wall of the box, and then leave that flag.
    pub(super) fn two_phase(self, all_choices: bool) -> Verdict {
        let choose = |v: usize, varying: &Varying| {
            let towards_wall = |axis: &usize| {
                let offset = self.hull.frame.off_middle(&self.hull.vertices[v], axis / 2);
                if axis.is_multiple_of(2) { offset } else { -offset }
            };
            let nearest = varying.keys().copied().max_set_by_key(towards_wall);
            nearest.into_iter().take(if all_choices { usize::MAX } else { 1 }).collect()
        };
        self.flags(&FlagRule { normals: &self.axes()?, choose: &choose, moves: true })
    }

    /// The proof of Theorem 1.1: improve while the vertex `v` can keep its support, and then walk
    /// one leg with `w = −v`.
    pub(super) fn half_integral(self) -> Verdict {
        let hull = self.hull;
        if hull.frame.k > Int::from(2) {
            return Err(Fault::Hypothesis(format!("k = {} is above 2", hull.frame.k)).into());
        }
        self.meter.hold([hull.vertex_count(), hull.vertex_count() + hull.edge_count(), 256])?;
        let centre = |point: &Vector| -> Vector {
            (0..point.len()).map(|j| hull.frame.off_middle(point, j).signum()).collect()
        };
        let centred = hull.vertices.iter().map(centre).collect_vec();
        let keeps_support = |v: usize, u: usize| {
            centred[v]
                .iter()
                .zip(&centred[u])
                .all(|(x, y)| x.is_zero() || x == y)
                .then_some(Int::ONE)
        };
        let leg = |v: usize| self.leg(&negated(&centred[v])).map(Some);
        self.follow_from_all(&*Stage::anywhere(hull, Pick::Any, keeps_support, leg)?)
    }

    /// Always along the edge that `pick` takes, by a weight of its step on all `n` coordinates.
    pub(super) fn edge_rule(self, pick: Pick, weight: fn(&[Int]) -> Int) -> Verdict {
        let vertices = &self.hull.vertices;
        let weight = |v: usize, u: usize| Some(weight(&difference(&vertices[u], &vertices[v])));
        self.follow_from_all(&*Stage::anywhere(self.hull, pick, weight, |_| Ok(None))?)
    }

    fn follow_from_all(self, stage: &Stage) -> Verdict {
        let mut starts = stage.at.iter().filter(|(_, fork)| self.matters(fork.ceiling));
        starts.try_for_each(|(&start, _)| self.follow(stage, start, 0))
    }

    /// A leg on the whole polytope.
    fn leg(self, w: &[Int]) -> Result<Rc<Stage>, VerifyError> {
        let heights = self.hull.vertices.iter().map(|vertex| dot(w, vertex)).enumerate();
        Stage::leg(self.hull, &heights.collect(), None, self.meter)
    }

    /// Each coordinate, upward and then downward.
    fn axes(self) -> Result<Vec<Vector>, VerifyError> {
        let n = self.hull.ambient_dim();
        self.meter.hold([2, n, self.hull.bytes])?;
        Ok((0..n).flat_map(|j| [along_axis(n, j, 1), along_axis(n, j, -1)]).collect())
    }

    /// Follows every flag that the rule can build, from every start.
    fn flags(self, rule: &FlagRule) -> Verdict {
        let Self { hull, meter, .. } = self;
        let everywhere = (0..hull.vertex_count()).collect_vec();
        let mut open = vec![Flag {
            walks: everywhere.iter().map(|&v| (v, 0)).collect(),
            face: everywhere,
            varying: (0..rule.normals.len()).collect(),
            legs: None,
            most_legs: hull.dim(),
        }];
        while let Some(flag) = open.pop() {
            if let &[v] = &flag.face[..] {
                let earlier = flag.walks[&v];
                flag.legs.map_or(Ok(()), |legs| self.follow(&legs, v, earlier))?;
            } else {
                open.extend(self.refinements(rule, &flag)?);
                meter.hold([
                    open.len(),
                    hull.vertex_count() + hull.edge_count(),
                    32 + hull.bytes,
                ])?;
            }
        }
        Ok(())
    }

    /// The flags with one more face, unless no walk through this one can matter.
    fn refinements(self, rule: &FlagRule, flag: &Flag) -> Result<Vec<Flag>, VerifyError> {
        let Self { hull, meter, .. } = self;
        meter.spend([flag.varying.len(), 2 + flag.face.len(), 4, hull.dot_work])?;
        meter.hold([flag.varying.len(), flag.face.len(), hull.bytes / hull.ambient_dim()])?;
        let depths = |&i: &usize| Some((i, self.depths(&flag.face, &rule.normals[i])?));
        let varying: Varying = flag.varying.iter().filter_map(depths).collect();
        if !self.matters(flag.ceiling(&varying, rule.moves)) {
            return Ok(Vec::new());
        }
        // Normals with the same depths give the same face and the same leg.
        let mut groups = BTreeMap::<&Heights, BTreeMap<usize, usize>>::new();
        for (&v, &steps) in &flag.walks {
            for i in (rule.choose)(v, &varying) {
                groups.entry(&varying[&i]).or_default().insert(v, steps);
            }
        }
        let arcs = flag.face.iter().map(|&v| 4 + hull.neighbours[v].len()).sum();
        meter.hold([groups.len(), arcs, 32 + hull.bytes / hull.ambient_dim()])?;
        let refine = |(depths, mut walks): (&Heights, BTreeMap<usize, usize>)| {
            // The walks rise to the inner face by any edges, and only the longest to each vertex matters.
            for (v, depth) in
                depths.iter().sorted_by(|a, b| b.1.cmp(&a.1)).filter(|it| !it.1.is_zero())
            {
                let Some(steps) = walks.remove(v) else { continue };
                let rises = |&&u: &&usize| height_of(depths, u).is_some_and(|other| other < depth);
                for &u in hull.neighbours[*v].iter().filter(rises) {
                    let longest = walks.entry(u).or_default();
                    *longest = (steps + 1).max(*longest);
                }
            }
            Ok(Flag {
                face: depths.iter().filter(|(_, depth)| depth.is_zero()).map(|&(v, _)| v).collect(),
                varying: varying.keys().copied().collect(),
                legs: Some(Stage::leg(hull, depths, flag.legs.as_ref(), meter)?),
                most_legs: flag.most_legs - 1,
                walks,
            })
        };
        groups.into_iter().map(refine).collect()
    }

    /// How far below its largest value on `face` the `normal` is, in lowest terms. `None` if it is constant there.
    fn depths(self, face: &[usize], normal: &[Int]) -> Option<Heights> {
        let values = face.iter().map(|&v| dot(normal, &self.hull.vertices[v])).collect_vec();
        let top = values.iter().max().filter(|_| !values.iter().all_equal())?;
        let depths = primitive(values.iter().map(|value| top - value).collect());
        Some(face.iter().copied().zip(depths).collect())
    }
}

/// The outer faces of a flag.
struct Flag {
    /// The vertices of the innermost so far.
    face: Vec<usize>,
    /// No other normal varies on it.
    varying: Vec<usize>,
    /// The legs from there out to the polytope.
    legs: Option<Rc<Stage>>,
    /// Its dimension is no greater, since each face has lost one.
    most_legs: usize,
    /// The vertices where a walk can have built this flag, each with the most steps that it has taken.
    walks: BTreeMap<usize, usize>,
}

impl Flag {
    /// No walk that completes the flag is longer.
    fn ceiling(&self, varying: &Varying, moves: bool) -> usize {
        // Within the face, a phase meets no vertex twice, and a part of it no height twice.
        let values =
            |depths: &Heights| depths.iter().map(|(_, depth)| depth).sorted().dedup().count();
        let longest_leg = varying.values().map(values).max().unwrap_or(1) - 1;
        let phase = (self.most_legs * longest_leg).min(self.face.len() - 1);
        let outside =
            self.legs.iter().flat_map(|legs| self.face.iter().map(|v| legs.at[v].ceiling));
        let so_far = self.walks.values().max().unwrap_or(&0);
        so_far + phase * if moves { 2 } else { 1 } + outside.max().unwrap_or(0)
    }
}

#[cfg(test)]
mod tests {
    use shadows_geometry::Rational;

    use super::super::forks::Goal;
    use super::*;
    use crate::Checker;
    use crate::meter::Meter;

    /// Follows a chain of legs from the origin of the unit cube. Each has a face, as its varying
    /// coordinates, and an auxiliary vector. The innermost comes first.
    fn arrival(legs: &[(&[usize], [i64; 3])]) -> Verdict {
        let corners = (0..3).map(|_| [0, 1].map(|x| Rational::from(Int::from(x))));
        let checker = Checker::new(corners.multi_cartesian_product().collect(), u64::MAX)?;
        let (hull, meter) = (checker.hull()?, &Meter::unlimited());
        let mut chain = None;
        for (varying, w) in legs.iter().rev() {
            let lies_in_face =
                |vertex: &Vector| (0..3).all(|j| varying.contains(&j) || vertex[j].is_zero());
            let face = hull.vertices.iter().enumerate().filter(|(_, vertex)| lies_in_face(vertex));
            let heights = face.map(|(v, vertex)| (v, dot(&w.map(Int::from), vertex))).collect();
            chain = Some(Stage::leg(hull, &heights, chain.as_ref(), meter)?);
        }
        Forks { hull, goal: Goal::Arrival, meter }.follow(&chain.unwrap(), 0, 0)
    }

    #[test]
    fn a_rule_that_stops_early_does_not_arrive() {
        let flag: [(&[usize], _); 3] =
            [(&[0], [1, 0, 0]), (&[0, 1], [0, 1, 0]), (&[0, 1, 2], [0, 0, 1])];
        assert_eq!(arrival(&flag), Ok(()));
        assert_eq!(arrival(&[(&[0, 1, 2], [1, 1, 1])]), Ok(()));
        let without = |i| (0..3).filter(|&j| j != i).map(|j| flag[j]).collect_vec();
        // A flag that lacks any one of its legs, and a shadow rule whose basis lacks a row.
        for broken in (0..3).map(without).chain([vec![(&[0, 1, 2][..], [1, 1, 0])]]) {
            let verdict = arrival(&broken);
            assert!(
                matches!(verdict, Err(VerifyError::Rejected(Fault::StopsEarly(_)))),
                "{broken:?}"
            );
        }
    }
}
