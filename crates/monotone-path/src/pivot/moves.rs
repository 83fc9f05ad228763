//! What a rule offers in one state.

use std::cmp::Ordering;
use std::sync::Arc;

use num_integer::Roots;
use num_traits::Signed;
use shadows_geometry::{Int, Polytope, Scalar, Vector};

use super::flag::Flag;
use super::leg::{Leg, flag_of, whole};
use super::{Fault, Position};
use crate::sigma::SignedAxis;

/// The moves that a rule offers at one vertex, each with the state that follows.
///
/// A *step* goes to a neighbour, and is taken only if it improves the objective `c`. A *turn* stays at the
/// vertex, and is taken only if none of the offered steps improves `c`. With neither, the walk ends. Where
/// several moves are allowed the choice is free, and a worst case takes the worst. Two steps to the same
/// neighbour that can both be allowed must lead to the same state.
///
/// A move's *forms* must be positive at `c`. They have the `d` coordinates of [`Polytope::edge`].
/// In a walk, a form that is zero at `c` does not forbid its move.
pub struct Moves<'a, S> {
    polytope: &'a Polytope,
    vertex: usize,
    pub(crate) steps: Vec<Step<S>>,
    pub(crate) turns: Vec<Turn<S>>,
    pub(crate) approaches: Vec<Approach<S>>,
    /// The facet normals that the rule has chosen here.
    pub(crate) basis: Option<Vec<Vector>>,
    fault: Option<Fault>,
}

/// A step along any of some edges, or along the steepest.
pub(crate) struct Step<S> {
    pub ascents: Vec<Ascent>,
    pub pick: Pick,
    pub forms: Vec<Vector>,
    pub next: Position<S>,
    /// Whether each walk with this step has a twin with no such step, as long and for the same objectives.
    pub has_twins: bool,
}

impl<S> Step<S> {
    fn new(ascents: Vec<Ascent>, pick: Pick, next: Position<S>) -> Self {
        Self { ascents, pick, forms: Vec::new(), next, has_twins: false }
    }
}

/// Which of its improving edges a step may take.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pick {
    Any,
    Steepest,
    /// The steepest, where each weight stands for its square root.
    SteepestByRoots,
}

/// Whether a rounded form keeps all the objectives of the exact one, or only such objectives.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rounding {
    Outward,
    Inward,
}

/// An edge `e` that a step may take. Its slope is `c·e / weight`.
#[derive(Clone)]
pub(crate) struct Ascent {
    pub to: usize,
    pub edge: Vector,
    pub weight: Scalar,
}

impl Ascent {
    /// The form that is positive on the objectives for which this edge is steeper than `other`.
    #[inline]
    pub fn lead_over(&self, other: &Self) -> Vector {
        Vector::combination(&other.weight, &self.edge, &-&self.weight, &other.edge)
    }

    /// The same where the weights stand for their roots, and this edge improves. It is exact if the roots have a
    /// rational ratio, and else rounded to so many `bits`.
    pub fn lead_by_roots(&self, other: &Self, bits: usize, rounding: Rounding) -> Vector {
        let (own, product) = (self.weight.to_int(), self.weight.to_int() * other.weight.to_int());
        let (factor, scale) = match Roots::sqrt(&product) {
            root if root.pow(2) == product => (root, own),
            _ => (
                Roots::sqrt(&(product << (2 * bits))) + u8::from(rounding == Rounding::Outward),
                own << bits,
            ),
        };
        Vector::primitive_combination(&factor.into(), &self.edge, &(-scale).into(), &other.edge)
    }

    /// How the slopes compare for `objective`, where the weights stand for their roots.
    pub fn cmp_by_roots(&self, other: &Self, objective: &Vector) -> Ordering {
        let square = |a: &Self, b: &Self| -> Int {
            let gain = a.edge.dot(objective).to_int();
            gain.abs() * gain * b.weight.to_int()
        };
        square(self, other).cmp(&square(other, self))
    }
}

pub(crate) struct Turn<S> {
    pub forms: Vec<Vector>,
    pub next: Position<S>,
    /// The flag whose legs begin here, which gives the walk its `σ`.
    pub flag: Option<Arc<Flag>>,
    /// The cost of the legs that were made for it.
    pub work: u64,
}

/// Any steps within the flag's face that drive a coordinate to its extreme, whatever the objective does.
pub(crate) struct Approach<S> {
    pub flag: Arc<Flag>,
    pub signed: SignedAxis,
    /// The state that follows, from the flag with that coordinate added.
    pub next: fn(Flag) -> S,
}

impl<'a, S> Moves<'a, S> {
    /// A step to any of the neighbours `among`, where `forms` are positive.
    pub fn step(&mut self, among: impl IntoIterator<Item = usize>, forms: Vec<Vector>, next: S) {
        let ascents = self.checked_ascents(among.into_iter().map(|u| (u, 1.into())));
        self.check_lengths(&forms, self.polytope.dim());
        self.steps.push(Step { forms, ..Step::new(ascents, Pick::Any, Position::Rule(next)) });
    }

    /// A step to that one of some neighbours `u`, each with a positive weight, that has the largest
    /// `c·(u − v) / weight`.
    pub fn steepest(&mut self, weights: impl IntoIterator<Item = (usize, Scalar)>, next: S) {
        let ascents = self.checked_ascents(weights);
        self.push_steepest(ascents, Position::Rule(next));
    }

    /// A turn to another state, where `forms` are positive.
    pub fn turn(&mut self, forms: Vec<Vector>, next: S) {
        self.check_lengths(&forms, self.polytope.dim());
        self.turns.push(Turn { forms, next: Position::Rule(next), flag: None, work: 0 });
    }

    /// A turn into a shadow leg that ends the walk (Def 2.5). The auxiliary vector `w` has `n` coordinates,
    /// and the vertex must be the `c`-maximum of the `w`-minimal face.
    pub fn leg(&mut self, auxiliary: Vector) {
        self.check_lengths(std::slice::from_ref(&auxiliary), self.polytope.ambient_dim());
        let leg = Leg::new(self.polytope, whole(self.polytope), auxiliary, None);
        self.check(leg.bottom()[self.vertex], Fault::BadLeg);
        self.hand_over(Some(Arc::new(leg)));
    }

    /// A turn into the legs of a flag, which end the walk. Each normal `a` has `n` coordinates and cuts the
    /// `a`-maximal face out of the one before. The legs go from the last face outward, with `w = −a`.
    /// The vertex must be the `c`-maximum of the last face.
    pub fn flag(&mut self, normals: &[Vector]) {
        self.check_lengths(normals, self.polytope.ambient_dim());
        let (face, legs) = flag_of(self.polytope, normals);
        self.check(face[self.vertex], Fault::BadLeg);
        self.hand_over(legs);
    }

    /// [`steepest`](Self::steepest), with the square of each weight. The rule must offer nothing else, and have one state.
    pub(crate) fn steepest_by_roots(
        &mut self,
        squares: impl IntoIterator<Item = (usize, Scalar)>,
        next: S,
    ) {
        let (ascents, next) = (self.checked_ascents(squares), Position::Rule(next));
        self.steps.push(Step::new(ascents, Pick::SteepestByRoots, next));
    }

    /// A [`step`](Self::step) that a search may leave out: see [`Step::has_twins`].
    pub(crate) fn step_with_twins(&mut self, among: impl IntoIterator<Item = usize>, next: S) {
        let ascents = self.checked_ascents(among.into_iter().map(|u| (u, 1.into())));
        self.steps
            .push(Step { has_twins: true, ..Step::new(ascents, Pick::Any, Position::Rule(next)) });
    }

    /// Says for the witness which facets the rule has chosen.
    pub(crate) fn name_basis(&mut self, normals: Vec<Vector>) {
        self.basis = Some(normals);
    }

    pub(super) fn new(polytope: &'a Polytope, vertex: usize) -> Self {
        let (steps, turns, approaches, basis) = Default::default();
        Self { polytope, vertex, steps, turns, approaches, basis, fault: None }
    }

    pub(super) fn checked(mut self) -> Result<Self, Fault> {
        self.fault.take().map_or(Ok(self), Err)
    }

    /// The edges of all steps.
    pub(crate) fn ascents(&self) -> impl Iterator<Item = &Ascent> {
        self.steps.iter().flat_map(|step| &step.ascents)
    }

    pub(super) fn ascent(&self, to: usize, weight: Scalar) -> Ascent {
        Ascent { to, edge: self.polytope.edge(self.vertex, to), weight }
    }

    pub(super) fn push_steepest(&mut self, ascents: Vec<Ascent>, next: Position<S>) {
        self.steps.push(Step::new(ascents, Pick::Steepest, next));
    }

    pub(super) fn push_turn(&mut self, next: Position<S>, flag: Option<Arc<Flag>>, work: u64) {
        self.turns.push(Turn { forms: Vec::new(), next, flag, work });
    }

    fn hand_over(&mut self, legs: Option<Arc<Leg>>) {
        let work = legs.iter().flat_map(|leg| leg.outward()).map(|leg| leg.work(self.polytope));
        let work = work.sum();
        self.push_turn(legs.map_or(Position::End, Position::Leg), None, work);
    }

    fn checked_ascents(
        &mut self,
        weights: impl IntoIterator<Item = (usize, Scalar)>,
    ) -> Vec<Ascent> {
        let neighbours = self.polytope.graph().neighbours(self.vertex);
        let checked = |(to, weight): (usize, Scalar)| {
            let is_edge = neighbours.binary_search(&to).is_ok();
            self.check(is_edge, |from| Fault::NoEdge(from, to));
            self.check(weight.sign().is_gt(), Fault::BadWeight);
            is_edge.then(|| self.ascent(to, weight))
        };
        weights.into_iter().filter_map(checked).collect()
    }

    fn check_lengths(&mut self, vectors: &[Vector], length: usize) {
        self.check(vectors.iter().all(|vector| vector.dim() == length), Fault::WrongLength);
    }

    fn check(&mut self, holds: bool, fault: impl FnOnce(usize) -> Fault) {
        if !holds && self.fault.is_none() {
            self.fault = Some(fault(self.vertex));
        }
    }
}

/// The moves of the rules that build `σ`.
impl Moves<'_, Arc<Flag>> {
    /// A turn to a flag with one more coordinate. The start is left open until the flag ends in a vertex.
    pub(crate) fn refine(&mut self, inner: Flag) {
        let work = inner.legs.as_ref().map_or(0, |leg| leg.work(self.polytope));
        self.push_turn(Position::Rule(Arc::new(inner)), None, work);
    }

    /// See [`Approach`]. Only other approaches may come before it.
    pub(crate) fn approach(&mut self, flag: &Arc<Flag>, signed: SignedAxis) {
        self.approaches.push(Approach { flag: Arc::clone(flag), signed, next: Arc::new });
    }

    /// A turn into the legs of a flag that ends in a vertex.
    pub(crate) fn leave(&mut self, flag: &Arc<Flag>) {
        let legs = flag.legs.clone().map_or(Position::End, Position::Leg);
        self.push_turn(legs, Some(Arc::clone(flag)), 0);
    }
}
