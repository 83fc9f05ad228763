//! The worst case of each rule that is made of legs.
//!
//! The rule runs on a cone of objectives. At each vertex the cone forks into the part where each
//! neighbour wins and the part where the leg stops. All these conditions are linear in the objective.

use std::collections::BTreeMap;
use std::sync::Arc;

use itertools::Itertools;
use shadows_geometry::{Cone, Polytope, Side, Vector};

use super::objectives::{Objectives, Progress};
use super::plan::Plan;
use crate::Rule;
use crate::engine::{Search, Tally};
use crate::rules::leg::{Face, Leg, whole};
use crate::rules::two_phase::{nearest_wall, varying_axes};
use crate::rules::{facet_flag, half_integral};
use crate::sigma::SignedAxis;
use crate::witness::{Lead, Opening};

pub(crate) struct ShadowSearch<'a> {
    pub polytope: &'a Polytope,
    pub rule: Rule,
}

pub(crate) enum Node {
    /// A start vertex of `lattice-shadow` or `level`.
    Start(usize),
    /// A flag of `lex-start` or `two-phase`, of which the outer faces are chosen.
    Flag(Flag),
    /// The plain steps of `half-integral` so far, and the objectives that they improve.
    Plain(Vec<usize>, Objectives),
    Climb(Climb),
}

pub(crate) struct Flag {
    outer: Option<Arc<Plan>>,
    face: Face,
    sigma: Vec<SignedAxis>,
    /// For `two-phase`, the longest phase 1 so far to each vertex of the face that it can reach.
    approaches: Vec<Vec<usize>>,
}

/// A walk in the middle of a leg.
pub(crate) struct Climb {
    opening: Arc<Opening>,
    plan: Arc<Plan>,
    vertex: usize,
    /// The vertex before, if the leg has taken a step.
    previous: Option<usize>,
    steps: u32,
    /// The objectives for which the leg's steps were the steepest.
    ///
    /// That they also improve is left out. Slopes fall along a leg, so it is enough to ask it of the
    /// last step, and until then the cone keeps a line and has far fewer rays.
    objectives: Objectives,
}

impl Search for ShadowSearch<'_> {
    type Node = Node;

    fn roots(&self) -> Vec<Node> {
        let vertices = 0..self.polytope.vertex_count();
        let flag = |approaches| {
            vec![Node::Flag(Flag {
                outer: None,
                face: whole(self.polytope),
                sigma: Vec::new(),
                approaches,
            })]
        };
        match self.rule {
            Rule::LexStart => flag(Vec::new()),
            Rule::TwoPhase => flag(vertices.map(|v| vec![v]).collect()),
            Rule::HalfIntegral => {
                vertices.map(|v| Node::Plain(vec![v], Objectives::all(self.polytope))).collect()
            }
            _ => vertices.map(Node::Start).collect(),
        }
    }

    fn expand(&self, node: Node, tally: &mut Tally, children: &mut Vec<Node>) -> u64 {
        let polytope = self.polytope;
        let mut work = 0;
        match node {
            Node::Start(v) => {
                let legs = if self.rule == Rule::Level {
                    facet_flag::level
                } else {
                    facet_flag::lattice_shadow
                };
                let plan = Plan::of_flag(polytope, legs(polytope, v), &mut work);
                children.extend(
                    plan.map(|plan| begin(Opening::at(vec![v]), plan, Objectives::all(polytope))),
                );
            }
            Node::Flag(flag) if flag.face.count_ones(..) == 1 => {
                let path = flag
                    .approaches
                    .into_iter()
                    .next()
                    .unwrap_or_else(|| flag.face.ones().collect());
                let opening = Opening { path, sigma: flag.sigma };
                children
                    .extend(flag.outer.map(|plan| begin(opening, plan, Objectives::all(polytope))));
            }
            Node::Flag(flag) if self.rule == Rule::TwoPhase => {
                self.approach(&flag, children, &mut work)
            }
            Node::Flag(flag) => self.refine(&flag, tally, children, &mut work),
            Node::Plain(path, mut objectives) => match objectives.advance(&mut work) {
                Progress::Done => self.step_plainly(path, &objectives, children, &mut work),
                Progress::Paused => children.push(Node::Plain(path, objectives)),
                Progress::Empty => {}
            },
            Node::Climb(climb) => self.climb(climb, tally, children, &mut work),
        }
        work
    }
}

fn begin(opening: Opening, plan: Arc<Plan>, objectives: Objectives) -> Node {
    let steps = opening.path.len() - 1;
    let vertex = opening.path[steps];
    Node::Climb(Climb {
        opening: Arc::new(opening),
        plan,
        vertex,
        previous: None,
        steps: steps as u32,
        objectives,
    })
}

impl ShadowSearch<'_> {
    fn inner_flag(&self, flag: &Flag, signed: SignedAxis, leg: Leg, work: &mut u64) -> Flag {
        let (face, sigma) = (leg.bottom(), [&flag.sigma[..], &[signed]].concat());
        let outer = Some(Plan::new(self.polytope, leg, flag.outer.clone(), work));
        Flag { outer, face, sigma, approaches: Vec::new() }
    }

    /// `lex-start`: chooses the next coordinate of `σ`, in each way that gives a different leg.
    fn refine(&self, flag: &Flag, tally: &Tally, children: &mut Vec<Node>, work: &mut u64) {
        let polytope = self.polytope;
        let size = flag.face.count_ones(..);
        *work += (polytope.ambient_dim() * (20 + size)) as u64;
        let column =
            |j: usize| flag.face.ones().map(move |v| polytope.lattice_points()[v].entry(j));
        let axes = varying_axes(polytope, &flag.face);

        // Each inner leg loses a dimension and climbs one coordinate, and no vertex comes twice.
        let longest_leg = axes
            .iter()
            .map(|&j| column(j).sorted_unstable().dedup().count() - 1)
            .max()
            .unwrap_or(0);
        let inside =
            (size - 1).min(axes.len().min(polytope.dim() - flag.sigma.len()) * longest_leg);
        let outside =
            flag.outer.as_ref().and_then(|outer| flag.face.ones().map(|v| outer.longest[v]).max());
        if inside as u32 + outside.unwrap_or(0) < tally.wanted {
            return;
        }

        let choices = axes.into_iter().flat_map(|j| [SignedAxis::up(j), SignedAxis::down(j)]);
        let legs =
            choices.map(|signed| (signed, Leg::leaving(polytope, flag.face.clone(), signed)));
        let shape = |(_, leg): &(SignedAxis, Leg)| {
            let rises = leg
                .face
                .ones()
                .tuple_windows()
                .map(|(u, v)| (&leg.height[v] - &leg.height[u]).to_int());
            rises.collect::<Vector>().primitive()
        };
        let flags =
            legs.unique_by(shape).map(|(signed, leg)| self.inner_flag(flag, signed, leg, work));
        // Large faces leave room for more steps, so they are visited first.
        children.extend(flags.sorted_by_key(|flag| flag.face.count_ones(..)).map(Node::Flag));
    }

    /// `two-phase`: drives one more coordinate to its extreme, by the longest way to each vertex there.
    fn approach(&self, flag: &Flag, children: &mut Vec<Node>, work: &mut u64) {
        let polytope = self.polytope;
        let axes = varying_axes(polytope, &flag.face);
        let mut groups: BTreeMap<SignedAxis, BTreeMap<usize, Vec<usize>>> = BTreeMap::new();
        for path in &flag.approaches {
            *work += 5 * axes.len() as u64;
            let end = path[path.len() - 1];
            if let Some(signed) = nearest_wall(polytope, &axes, end) {
                groups.entry(signed).or_default().insert(end, path.clone());
            }
        }
        for (signed, mut longest) in groups {
            let leg = Leg::leaving(polytope, flag.face.clone(), signed);
            for v in leg.descending() {
                let Some(path) = longest.get(&v).cloned() else { continue };
                for u in leg.below(polytope, v) {
                    *work += 5;
                    if longest.get(&u).is_none_or(|known| known.len() <= path.len()) {
                        longest.insert(u, [&path[..], &[u]].concat());
                    }
                }
            }
            let mut inner = self.inner_flag(flag, signed, leg, work);
            inner.approaches =
                longest.into_iter().filter(|(v, _)| inner.face[*v]).map(|(_, path)| path).collect();
            children.push(Node::Flag(inner));
        }
    }

    /// `half-integral`: goes to any improving neighbour that keeps the support, or finds that there is none.
    fn step_plainly(
        &self,
        path: Vec<usize>,
        objectives: &Objectives,
        children: &mut Vec<Node>,
        work: &mut u64,
    ) {
        let polytope = self.polytope;
        let v = path[path.len() - 1];
        let agreeing = half_integral::agreeing(polytope, v);
        *work += 10 * (polytope.graph().neighbours(v).len() + polytope.ambient_dim()) as u64;
        if let Some(stuck) =
            objectives.narrowed(agreeing.iter().map(|&u| polytope.edge(u, v)), work)
        {
            let plan = Plan::new(polytope, half_integral::last_leg(polytope, v), None, work);
            children.push(begin(Opening::at(path.clone()), plan, stuck));
        }
        for u in agreeing {
            let improving = objectives.narrowed([polytope.edge(v, u)], work);
            children.extend(
                improving.map(|objectives| Node::Plain([&path[..], &[u]].concat(), objectives)),
            );
        }
    }

    fn climb(&self, mut climb: Climb, tally: &mut Tally, children: &mut Vec<Node>, work: &mut u64) {
        if climb.steps + climb.plan.longest[climb.vertex] < tally.wanted {
            return;
        }
        match climb.objectives.advance(work) {
            Progress::Done => {}
            Progress::Paused => return children.push(Node::Climb(climb)),
            Progress::Empty => return,
        }
        let Climb { opening, plan, vertex, previous, steps, objectives } = climb;
        let last_step = previous.map(|previous| self.polytope.edge(previous, vertex));
        if last_step.as_ref().is_some_and(|step| objectives.cone().side(step) == Side::Negative) {
            return;
        }
        if steps >= tally.wanted
            && let Some(improving) =
                last_step.iter().try_fold(objectives.cone().clone(), Cone::clip)
        {
            *work += improving.work();
            tally.record(Lead::new(
                steps,
                &opening,
                &improving.interior_point(self.polytope.dim()),
            ));
        }
        let ascents = plan.leg.ascents(self.polytope, vertex);
        *work += 10 + 3 * ascents.len() as u64;
        let mut fork =
            |plan: &Arc<Plan>, vertex, previous, steps, objectives: Option<Objectives>| {
                let climb = |objectives| Climb {
                    opening: Arc::clone(&opening),
                    plan: Arc::clone(plan),
                    vertex,
                    previous,
                    steps,
                    objectives,
                };
                children.extend(objectives.map(climb).map(Node::Climb));
            };

        if let Some(outer) =
            plan.outer.as_ref().filter(|outer| steps + outer.longest[vertex] >= tally.wanted)
        {
            let stops =
                last_step.into_iter().chain(ascents.iter().map(|ascent| ascent.edge.negated()));
            fork(outer, vertex, None, steps, objectives.narrowed(stops, work));
        }
        let promising =
            ascents.iter().filter(|ascent| steps + 1 + plan.longest[ascent.to] >= tally.wanted);
        for ascent in promising.sorted_by_key(|ascent| plan.longest[ascent.to]) {
            let leads = ascents
                .iter()
                .filter(|rival| rival.to != ascent.to)
                .map(|rival| ascent.lead_over(rival));
            fork(&plan, ascent.to, Some(vertex), steps + 1, objectives.narrowed(leads, work));
        }
    }
}
