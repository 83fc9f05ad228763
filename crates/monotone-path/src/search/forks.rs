//! The worst case of a [`PivotRule`], by reading it on a cone of objectives.
//!
//! At each vertex the cone forks into the part where each step is taken, and the part where none improves.
//! A branch is dropped when its ceiling cannot beat the best walk known.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::Arc;

use itertools::Itertools;
use shadows_geometry::memory::list_bytes;
use shadows_geometry::{Cone, Polytope, Side, Vector};

use super::capped::Capped;
use super::irrational::{Demand, objective_for};
use super::objectives::{Cuts, Objectives};
use crate::engine::{Exploration, Findings, Fingerprint, Job, Search, share};
use crate::pivot::leg::Leg;
use crate::pivot::{self, Approach, Pick, Position, Rounding, Turn};
use crate::symmetry::Orbits;
use crate::witness::{Lead, Opening};
use crate::{Fault, Moves, PivotRule, work};

/// Irrational walls are rounded outward to so many bits. More would make the rays long, and a walk that only
/// the rounding allows is found out when it would be recorded.
const WALL_BITS: usize = 6;

/// The rule is `dyn`, so that the search is compiled once for each type of state.
pub(crate) struct Forks<'a, S> {
    polytope: &'a Polytope,
    rule: &'a dyn PivotRule<State = S>,
    starts: Vec<usize>,
    /// The arcs that a walk may begin with, in order, if not all.
    first_arcs: Option<Vec<(usize, usize)>>,
    setup_work: u64,
}

/// The search of one of this crate's rules, among the walks that begin with the least arc of an orbit.
///
/// Of the walks that symmetries and twins turn into one another, the one with the least vertices is among those.
pub(crate) fn longest_walk<S: Clone + Debug + Send>(
    polytope: &Polytope,
    rule: &dyn PivotRule<State = S>,
    job: &Job,
) -> Exploration {
    let mut forks = Forks::new(polytope, rule);
    if forks.starts.len() == polytope.vertex_count() {
        let orbits = Orbits::new(polytope, job);
        (forks.starts, forks.setup_work) = (orbits.representatives(), orbits.work);
        forks.first_arcs = orbits.least_arcs(polytope);
    }
    // The approaches together are monotone for the `x_σ` that they build.
    let paths = 1 + usize::from(forks.approaches());
    job.explore(&Capped::new(polytope, forks).times(paths))
}

impl<'a, S: Clone + Debug + Send> Forks<'a, S> {
    pub fn new(polytope: &'a Polytope, rule: &'a dyn PivotRule<State = S>) -> Self {
        // With no starts there is no lead, and the fault is reported when one is missed.
        let starts = pivot::starts(rule, polytope).unwrap_or_default();
        Self { polytope, rule, starts, first_arcs: None, setup_work: 0 }
    }

    /// Whether the walks begin with steps that ignore the objective.
    fn approaches(&self) -> bool {
        let Self { polytope, rule, .. } = *self;
        self.starts.first().is_some_and(|&v| {
            let moves = Position::Rule(rule.initial(polytope)).moves(rule, polytope, v, 0);
            moves.is_ok_and(|moves| !moves.approaches.is_empty())
        })
    }
}

pub(crate) enum Node<S> {
    /// Walks in one state that have only made approaches, by their ends. No objective has had a say, so only
    /// the longest to each vertex is kept.
    Approaching(S, Paths),
    Branch(Branch<S>),
}

type Paths = BTreeMap<usize, Vec<usize>>;

/// A walk under way, and the objectives that lead the rule along it.
pub(crate) struct Branch<S> {
    opening: Arc<Opening>,
    position: Position<S>,
    vertex: usize,
    steps: u32,
    /// The turns since the last step.
    turns: usize,
    /// The least bound that a ceiling on the way has put on the whole walk.
    promised: u32,
    objectives: Objectives,
    /// The vertex before, if the last move was a leg's step. That this step improves is left out of `objectives`.
    ///
    /// Slopes fall along a leg, so it is enough to ask that of its last step. Until then the cone keeps a
    /// line, and has far fewer rays.
    previous: Option<usize>,
}

impl<S> Branch<S> {
    /// A walk along `path`, for every objective.
    fn along(polytope: &Polytope, path: Vec<usize>, state: S) -> Self {
        let steps = path.len() - 1;
        Self {
            vertex: path[steps],
            opening: Arc::new(Opening::along(path)),
            position: Position::Rule(state),
            steps: steps as u32,
            turns: 0,
            promised: u32::MAX,
            objectives: Objectives::all(polytope),
            previous: None,
        }
    }

    fn is_in_leg(&self) -> bool {
        matches!(self.position, Position::Leg(_))
    }

    fn after_step(&self, to: usize, position: Position<S>, objectives: Objectives) -> Self {
        let mut opening = Arc::clone(&self.opening);
        let previous = self.is_in_leg().then_some(self.vertex);
        if previous.is_none() {
            Arc::make_mut(&mut opening).path.push(to);
        }
        let (steps, promised) = (self.steps + 1, self.promised);
        Self { opening, position, vertex: to, steps, turns: 0, promised, objectives, previous }
    }
}

impl<S: Clone> Branch<S> {
    fn after_turn(&self, turn: &Turn<S>, choice: Option<usize>, objectives: Objectives) -> Self {
        let (mut opening, mut vertex) = (Arc::clone(&self.opening), self.vertex);
        if let Some(flag) = &turn.flag {
            // The walk starts at the flag's vertex, unless it has approached it. `σ` sums up its choices.
            vertex = flag.top();
            let path = [&opening.path[..self.steps as usize], &[vertex]].concat();
            opening = Arc::new(Opening { sigma: flag.sigma.clone(), ..Opening::along(path) });
        } else if let Some(choice) = choice {
            Arc::make_mut(&mut opening).choices.push(choice);
        }
        let (position, turns) = (turn.next.clone(), self.turns + 1);
        Self { opening, position, vertex, turns, objectives, previous: None, ..*self }
    }
}

impl<S: Clone + Debug + Send> Search for Forks<'_, S> {
    type Node = Node<S>;

    fn roots(&self) -> Vec<Self::Node> {
        let (state, starts) = (self.rule.initial(self.polytope), self.starts.iter());
        if self.approaches() {
            return vec![Node::Approaching(state, starts.map(|&v| (v, vec![v])).collect())];
        }
        let root = |&v| Node::Branch(Branch::along(self.polytope, vec![v], state.clone()));
        starts.map(root).collect()
    }

    fn setup_work(&self) -> u64 {
        self.setup_work
    }

    fn expand(
        &self,
        node: Self::Node,
        findings: &mut Findings,
        children: &mut Vec<Self::Node>,
        work: &mut u64,
    ) -> Result<(), Fault> {
        let Self { polytope, rule, .. } = *self;
        let first_arcs = self.first_arcs.as_deref();
        let mut fork = Fork { polytope, rule, first_arcs, findings, children, work };
        match node {
            Node::Approaching(state, paths) => fork.approach(&state, paths),
            Node::Branch(branch) => fork.follow(branch),
        }
    }

    fn bytes(&self, node: &Self::Node) -> u64 {
        let path = |path: &Vec<usize>| list_bytes(path.len(), 8);
        match node {
            Node::Approaching(state, paths) => {
                self.rule.bytes(state) + paths.values().map(path).sum::<u64>()
            }
            Node::Branch(Branch { opening, position, objectives, .. }) => {
                let own = match position {
                    Position::Rule(state) => self.rule.bytes(state),
                    Position::Leg(leg) => leg.bytes(),
                    Position::End => 0,
                };
                own + share(opening, path(&opening.path)) + objectives.bytes()
            }
        }
    }

    fn identify(&self, node: &Self::Node, print: &mut Fingerprint) {
        match node {
            Node::Approaching(state, paths) => print.add((state, paths)),
            Node::Branch(branch) => {
                print.add((&branch.opening, branch.vertex, branch.steps, branch.previous));
                branch.objectives.identify(print);
                match &branch.position {
                    Position::Rule(state) => print.add(state),
                    Position::Leg(leg) => print
                        .add_vectors(&leg.outward().map(|leg| leg.auxiliary.clone()).collect_vec()),
                    Position::End => {}
                }
            }
        }
    }
}

/// The expansion of one node.
struct Fork<'a, S> {
    polytope: &'a Polytope,
    rule: &'a dyn PivotRule<State = S>,
    first_arcs: Option<&'a [(usize, usize)]>,
    findings: &'a mut Findings,
    children: &'a mut Vec<Node<S>>,
    work: &'a mut u64,
}

impl<'a, S: Clone + Debug + Send> Fork<'a, S> {
    fn follow(&mut self, mut branch: Branch<S>) -> Result<(), Fault> {
        let most = self.most_steps(branch.steps, &branch.position, branch.vertex);
        if most < self.findings.wanted {
            self.count_rule(&branch);
            return Ok(());
        }
        branch.promised = branch.promised.min(most);
        match branch.objectives.advance(self.work) {
            Cuts::Made => {}
            Cuts::Paused => {
                self.children.push(Node::Branch(branch));
                return Ok(());
            }
            Cuts::LeaveNothing => return Ok(()),
        }
        let last_step = branch.previous.map(|from| self.polytope.edge(from, branch.vertex));
        if last_step.as_ref().is_some_and(|e| branch.objectives.cone().side(e) == Side::Negative) {
            return Ok(());
        }
        let moves = self.moves(&branch)?;
        // Where a turn is sure to follow, the walk is recorded after it.
        if moves.steps.iter().any(|step| step.pick == Pick::SteepestByRoots) {
            if !self.record_exactly(&branch)? {
                return Ok(());
            }
        } else if branch.is_in_leg() || onward(&moves).all(|(_, turn)| !turn.forms.is_empty()) {
            self.record(&branch, last_step.as_ref())?;
        }
        if !branch.is_in_leg() {
            self.check_arrival(&branch, &moves)?;
        }
        self.turn(&branch, &moves, last_step);
        self.step(&branch, &moves);
        Ok(())
    }

    fn most_steps(&self, steps: u32, position: &Position<S>, v: usize) -> u32 {
        steps.saturating_add(position.ceiling(self.rule, self.polytope, v))
    }

    fn count_rule(&mut self, branch: &Branch<S>) {
        if let Position::Rule(state) = &branch.position {
            // However much a rule claims, the sums must not overflow.
            *self.work += self.rule.work(self.polytope, branch.vertex, state).min(u32::MAX.into());
        }
    }

    fn moves(&mut self, branch: &Branch<S>) -> Result<Moves<'a, S>, Fault> {
        self.count_rule(branch);
        branch.position.moves(self.rule, self.polytope, branch.vertex, branch.turns)
    }

    fn record(&mut self, branch: &Branch<S>, last: Option<&Vector>) -> Result<(), Fault> {
        if branch.steps >= self.findings.wanted
            && let Some(cone) =
                last.into_iter().try_fold(branch.objectives.cone().clone(), Cone::clip)
        {
            *self.work += cone.work();
            let objective = cone.interior_point(self.polytope.dim());
            let lead = Lead::new(branch.steps, &branch.opening, &objective);
            if branch.steps > branch.promised {
                return Err(Fault::LowCeiling(lead.to_string()));
            }
            self.findings.record(lead);
        }
        Ok(())
    }

    /// [`record`](Self::record) for a cone whose walls were rounded. Returns false if no objective gives the walk.
    fn record_exactly(&mut self, branch: &Branch<S>) -> Result<bool, Fault> {
        if branch.steps < self.findings.wanted {
            return Ok(true);
        }
        let mut demands = Vec::new();
        for (&v, &to) in branch.opening.path.iter().tuple_windows() {
            let moves = branch.position.moves(self.rule, self.polytope, v, 0)?;
            let (taken, rivals): (Vec<_>, Vec<_>) =
                moves.ascents().cloned().partition(|e| e.to == to);
            let rivals = [None].into_iter().chain(rivals.into_iter().map(Some));
            demands.extend(rivals.map(|rival| Demand { taken: taken[0].clone(), rival }));
        }
        let objective = objective_for(&demands, self.polytope.dim(), self.work);
        objective
            .iter()
            .for_each(|c| self.findings.record(Lead::new(branch.steps, &branch.opening, c)));
        Ok(objective.is_some())
    }

    /// The walk may end only at the optimum, and a leg may begin only at that of its lowest face.
    fn check_arrival(&mut self, branch: &Branch<S>, moves: &Moves<S>) -> Result<(), Fault> {
        let (polytope, v) = (self.polytope, branch.vertex);
        let mut misses_a_step = |within: &dyn Fn(usize) -> bool| {
            let neighbours = polytope.graph().neighbours(v).iter().copied();
            neighbours.filter(|&u| within(u) && moves.ascents().all(|e| e.to != u)).any(|u| {
                let forms = [polytope.edge(v, u)].into_iter().chain(no_step(moves));
                let missing = branch.objectives.narrowed(forms, self.work);
                missing.is_some_and(|objectives| objectives.exist(self.work))
            })
        };
        if onward(moves).next().is_none() && misses_a_step(&|_| true) {
            return Err(Fault::Stuck(v));
        }
        for turn in moves.turns.iter().filter(|turn| turn.flag.is_none()) {
            if let Position::Leg(leg) = &turn.next
                && misses_a_step(&|u| leg.face[u] && leg.height[u] == leg.height[v])
            {
                return Err(Fault::BadLeg(v));
            }
        }
        Ok(())
    }

    fn turn(&mut self, branch: &Branch<S>, moves: &Moves<S>, last: Option<Vector>) {
        for (choice, turn) in onward(moves) {
            // A leg's ceiling is only looked up. A rule's may cost more, and waits for the child's expansion.
            let most = || self.most_steps(branch.steps, &turn.next, branch.vertex);
            if branch.is_in_leg() && most() < self.findings.wanted {
                continue;
            }
            let forms = last.iter().cloned().chain(no_step(moves)).chain(turn.forms.clone());
            if let Some(objectives) = branch.objectives.narrowed(forms, self.work) {
                *self.work += turn.work;
                let choice = (moves.turns.len() > 1).then_some(choice);
                self.children.push(Node::Branch(branch.after_turn(turn, choice, objectives)));
            }
        }
    }

    fn step(&mut self, branch: &Branch<S>, moves: &Moves<S>) {
        for step in moves.steps.iter().filter(|step| !step.has_twins) {
            let rivals = if step.pick == Pick::Any { &[] } else { &step.ascents[..] };
            *self.work += if step.pick == Pick::Any { 0 } else { work::slopes(rivals.len()) };
            let most = |to| self.most_steps(branch.steps + 1, &step.next, to);
            let arcs = self.first_arcs.filter(|_| branch.steps == 0);
            let is_open =
                |to| arcs.is_none_or(|arcs| arcs.binary_search(&(branch.vertex, to)).is_ok());
            let ascents = step
                .ascents
                .iter()
                .filter(|ascent| is_open(ascent.to))
                .map(|ascent| (most(ascent.to), ascent));
            let promising = ascents.filter(|&(most, _)| most >= self.findings.wanted);
            for (_, ascent) in promising.sorted_by_key(|&(most, _)| most) {
                let improves = (!branch.is_in_leg()).then(|| ascent.edge.clone());
                let rivals = rivals.iter().filter(|rival| rival.to != ascent.to);
                let leads = rivals.map(|rival| match step.pick {
                    Pick::SteepestByRoots => {
                        ascent.lead_by_roots(rival, WALL_BITS, Rounding::Outward)
                    }
                    Pick::Any | Pick::Steepest => ascent.lead_over(rival),
                });
                let forms = improves.into_iter().chain(step.forms.iter().cloned()).chain(leads);
                if let Some(objectives) = branch.objectives.narrowed(forms, self.work) {
                    let child = branch.after_step(ascent.to, step.next.clone(), objectives);
                    self.children.push(Node::Branch(child));
                }
            }
        }
    }

    /// Walks that drive the same coordinate next stay together. Those that are done approaching become branches.
    fn approach(&mut self, state: &S, paths: Paths) -> Result<(), Fault> {
        let mut groups = BTreeMap::new();
        for (end, path) in paths {
            let branch = Branch::along(self.polytope, path, state.clone());
            let moves = self.moves(&branch)?;
            self.turn(&branch, &moves, None);
            self.step(&branch, &moves);
            for approach in moves.approaches {
                let (_, group) = groups.entry(approach.signed).or_insert((approach, Paths::new()));
                group.insert(end, branch.opening.path.clone());
            }
        }
        for (Approach { flag, signed, next }, mut paths) in groups.into_values() {
            let leg = flag.leg(self.polytope, signed);
            self.descend(&leg, &mut paths);
            let inner = flag.refined(self.polytope, signed, leg);
            paths.retain(|&end, _| inner.face[end]);
            self.children.push(Node::Approaching(next(inner), paths));
        }
        Ok(())
    }

    /// Extends `paths` down the leg, by the longest way to each vertex.
    fn descend(&mut self, leg: &Leg, paths: &mut Paths) {
        *self.work += leg.work(self.polytope);
        for v in leg.descending() {
            let Some(path) = paths.get(&v).cloned() else { continue };
            for u in leg.below(self.polytope, v) {
                *self.work += work::EXTEND_PATH;
                if paths.get(&u).is_none_or(|known| known.len() <= path.len()) {
                    paths.insert(u, [&path[..], &[u]].concat());
                }
            }
        }
    }
}

/// The turns that do not end the walk, with their numbers.
fn onward<'a, S>(moves: &'a Moves<S>) -> impl Iterator<Item = (usize, &'a Turn<S>)> {
    moves.turns.iter().enumerate().filter(|(_, turn)| !matches!(turn.next, Position::End))
}

/// The forms that are positive where none of the offered steps improves.
fn no_step<S>(moves: &Moves<S>) -> impl Iterator<Item = Vector> {
    moves.ascents().map(|ascent| ascent.edge.negated())
}
