//! The two kinds of rule that a user gives by numbers alone.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_traits::Signed;
use shadows_certificate::{Certificate, Measure, Setting, Shape};
use shadows_geometry::{Polytope, Rational, Scalar, Vector, primitive};

use crate::coordinates::heights;
use crate::{Fault, Moves, PivotRule, Witness};

/// Steps from `v` to the neighbour `u` with the largest `c·(u − v) / weight(v, u)`.
///
/// ```
/// # use shadows_geometry::{DEFAULT_BUDGET, Description, Polytope, Rational};
/// # use shadows_monotone_path::{EdgeRule, worst_case_by};
/// let square = Polytope::new(&Description::from_lattice_points(&[[0, 0], [0, 1], [1, 0], [1, 1]]))?;
/// let rule = EdgeRule::new(&square, |_, u| Rational::from_integer((u + 1).into()))?;
/// let witness = worst_case_by(&square, &rule, DEFAULT_BUDGET, &())?.witness.unwrap();
/// assert_eq!(rule.certificate("square", &square, &witness).verify()?.length, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct EdgeRule {
    /// For each vertex and neighbour, the weight as it was given, and scaled with the others there to a whole number.
    arcs: Vec<Vec<(usize, Rational, Scalar)>>,
}

impl EdgeRule {
    /// Asks once for the weight of each arc, by the numbers of its ends. Each must be positive.
    pub fn new(
        polytope: &Polytope,
        mut weight: impl FnMut(usize, usize) -> Rational,
    ) -> Result<Self, Fault> {
        let arcs_at = |v| {
            let neighbours = polytope.graph().neighbours(v);
            let weights = neighbours.iter().map(|&u| weight(v, u)).collect_vec();
            let whole = primitive(&weights).into_iter().map(Scalar::from);
            let are_positive = weights.iter().all(Signed::is_positive);
            are_positive
                .then(|| itertools::izip!(neighbours.iter().copied(), weights, whole).collect())
                .ok_or(Fault::BadWeight(v))
        };
        Ok(Self { arcs: (0..polytope.vertex_count()).map(arcs_at).try_collect()? })
    }

    /// The certificate of one of its walks on the polytope that it was made for. It carries the weights on the way.
    pub fn certificate(&self, name: &str, polytope: &Polytope, witness: &Witness) -> Certificate {
        let arcs = witness.path.iter().flat_map(|&v| self.arcs[v].iter().map(move |arc| (v, arc)));
        let weights =
            arcs.map(|(v, (u, weight, _))| (polytope.point(v), polytope.point(*u), weight.clone()));
        certificate(name, polytope, witness, Measure::EdgeRule)
            .with_setting(Setting::Weights(weights.collect()))
    }
}

impl PivotRule for EdgeRule {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn moves(&self, _: &Polytope, v: usize, (): &(), moves: &mut Moves<()>) {
        let arcs = self.arcs.get(v).into_iter().flatten();
        moves.steepest(arcs.map(|(u, _, weight)| (*u, weight.clone())), ());
    }
}

/// Def 2.5: from each start, one leg with an auxiliary vector that the start minimises alone.
#[derive(Clone, Debug)]
pub struct ShadowRule {
    auxiliary: BTreeMap<usize, Vector>,
}

impl ShadowRule {
    /// Asks once for the auxiliary vector of each vertex, on all `n` coordinates.
    pub fn new(
        polytope: &Polytope,
        mut auxiliary: impl FnMut(usize) -> Vector,
    ) -> Result<Self, Fault> {
        let entry = |v| match auxiliary(v) {
            w if w.dim() != polytope.ambient_dim() => Err(Fault::WrongLength(v)),
            w if only_minimum(polytope, &w) != Some(v) => Err(Fault::BadAuxiliary(v)),
            w => Ok((v, w)),
        };
        Ok(Self { auxiliary: (0..polytope.vertex_count()).map(entry).try_collect()? })
    }

    /// The rule whose one start is the vertex that minimises `w`, if `w` has `n` coordinates and no other does.
    pub fn from_minimum(polytope: &Polytope, w: Vector) -> Option<Self> {
        let start = (w.dim() == polytope.ambient_dim()).then(|| only_minimum(polytope, &w))??;
        Some(Self { auxiliary: [(start, w)].into() })
    }

    /// The certificate of one of its walks on the polytope that it was made for. It carries the start's vector.
    pub fn certificate(&self, name: &str, polytope: &Polytope, witness: &Witness) -> Certificate {
        let setting = Setting::Auxiliary(self.auxiliary[&witness.path[0]].to_ints());
        certificate(name, polytope, witness, Measure::ShadowRule).with_setting(setting)
    }
}

impl PivotRule for ShadowRule {
    type State = ();

    fn initial(&self, _: &Polytope) {}

    fn starts(&self, _: &Polytope) -> Vec<usize> {
        self.auxiliary.keys().copied().collect()
    }

    fn moves(&self, _: &Polytope, start: usize, (): &(), moves: &mut Moves<()>) {
        self.auxiliary.get(&start).into_iter().for_each(|w| moves.leg(w.clone()));
    }
}

fn only_minimum(polytope: &Polytope, w: &Vector) -> Option<usize> {
    let height = heights(polytope, w);
    (0..height.len()).min_set_by_key(|&v| &height[v]).into_iter().exactly_one().ok()
}

fn certificate(
    name: &str,
    polytope: &Polytope,
    witness: &Witness,
    measure: Measure,
) -> Certificate {
    let shape = Shape::Points((0..polytope.vertex_count()).map(|v| polytope.point(v)).collect());
    let path = witness.path.iter().map(|&v| polytope.point(v)).collect();
    Certificate::new(name, measure, shape, witness.objective.to_ints(), path)
}
