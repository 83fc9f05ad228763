//! Follows a rule for all objectives at once: at each vertex their cone forks into the part where each
//! step is taken, and the part where none improves.
//!
//! Only parts with an interior count. So no objective of theirs is tied, as the measures ask.

use std::rc::Rc;

use itertools::Itertools;

use super::hull::Hull;
use super::roots::{self, Rounding};
use super::stage::{Ascent, Pick, Stage};
use crate::meter::Meter;
use crate::rays::Cone;
use crate::row::Row;
use crate::{Fault, VerifyError};

/// What every walk of a rule must do.
#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// Take no more steps than this.
    AtMost(usize),
    /// End at the optimum.
    Arrival,
}

#[derive(Clone, Copy)]
pub(super) struct Forks<'a> {
    pub(super) hull: &'a Hull,
    pub(super) goal: Goal,
    pub(super) meter: &'a Meter,
}

/// A move that is still to be tried.
struct Branch<'s> {
    stage: &'s Stage,
    vertex: usize,
    /// The ascent that it takes, or `None` to end the stage.
    ascent: Option<&'s Ascent>,
    /// The length of the path to `vertex`.
    steps: usize,
    /// The objectives that lead there.
    cone: Rc<Cone>,
    /// The memory of that cone and of those before it.
    held: usize,
}

impl Forks<'_> {
    /// Whether a walk with so many steps would miss the goal, or must be looked at for that.
    pub(super) fn matters(self, steps: usize) -> bool {
        match self.goal {
            Goal::AtMost(at_most) => steps > at_most,
            Goal::Arrival => true,
        }
    }

    /// Follows every walk that begins `first` at `start`, after `earlier` steps that no objective had a say in.
    pub(super) fn follow(
        self,
        first: &Stage,
        start: usize,
        earlier: usize,
    ) -> Result<(), VerifyError> {
        let Self { hull, meter, .. } = self;
        let (mut open, mut path) = (Vec::new(), vec![start]);
        let mut reached = Some((first, Cone::whole(hull.dim()), 0));
        loop {
            if let Some((stage, cone, held)) = reached.take() {
                let (vertex, steps) = (path[path.len() - 1], path.len() - 1);
                if matches!(self.goal, Goal::AtMost(at_most) if earlier + steps > at_most) {
                    self.refute(stage, &path, earlier, &cone)?;
                } else {
                    let (fork, held) = (&stage.at[&vertex], held + cone.bytes());
                    meter.hold([held])?;
                    meter.spend([1 + fork.ascents.len()])?;
                    let ceiling = |ascent: &Option<&Ascent>| match ascent {
                        Some(ascent) => 1 + stage.at[&ascent.to].ceiling,
                        None => fork.next.as_ref().map_or(0, |next| next.at[&vertex].ceiling),
                    };
                    let moves = fork.ascents.iter().map(Some).chain([None]);
                    let moves = moves.filter(|it| self.matters(earlier + steps + ceiling(it)));
                    let cone = Rc::new(cone);
                    open.extend(moves.map(|ascent| Branch {
                        stage,
                        vertex,
                        ascent,
                        steps,
                        cone: Rc::clone(&cone),
                        held,
                    }));
                }
            }
            let Some(Branch { stage, vertex, ascent, steps, cone, held }) = open.pop() else {
                return Ok(());
            };
            path.truncate(steps + 1);
            path.extend(ascent.map(|ascent| ascent.to));
            let onward = match ascent {
                Some(ascent) => self.step(stage, vertex, ascent, &cone)?.map(|cone| (stage, cone)),
                None => self.end_stage(stage, &path, &cone)?,
            };
            reached = onward.map(|(stage, cone)| (stage, cone, held));
        }
    }

    /// The objectives of `cone` for which the stage takes `taken`. Irrational walls are moved outward.
    fn step(
        self,
        stage: &Stage,
        v: usize,
        taken: &Ascent,
        cone: &Cone,
    ) -> Result<Option<Cone>, VerifyError> {
        let (ascents, e) = (&stage.at[&v].ascents, self.hull.step(v, taken.to));
        let mut forms = Vec::with_capacity(ascents.len());
        forms.push(self.hull.direction(v, taken.to));
        for rival in ascents.iter().filter(|it| it.to != taken.to && stage.pick != Pick::Any) {
            let last = &forms[forms.len() - 1];
            self.meter.spend([8 * self.hull.dot_work + cone.work(last) / 2])?;
            if !cone.allows(last) {
                return Ok(None);
            }
            let f = self.hull.step(v, rival.to);
            forms.push(if stage.pick == Pick::SteepestByRoots {
                let (s, t) =
                    roots::factors(&taken.weight, &rival.weight, roots::COARSE, Rounding::Outward);
                Row::eliminate(&s, &e, &t, &f)
            } else {
                Row::eliminate(&rival.weight, &e, &taken.weight, &f)
            });
        }
        cone.cut(&forms, self.meter)
    }

    /// The stage that follows at the end of `path`, and the objectives of `cone` that go on to it.
    fn end_stage<'s>(
        self,
        stage: &'s Stage,
        path: &[usize],
        cone: &Cone,
    ) -> Result<Option<(&'s Stage, Cone)>, VerifyError> {
        let (Self { hull, meter, .. }, v) = (self, path[path.len() - 1]);
        let fork = &stage.at[&v];
        let declined = fork.ascents.iter().map(|ascent| ascent.to);
        let Some(cone) = hull.preferring(v, declined, cone, meter)? else { return Ok(None) };
        let better = |others: &[usize]| {
            meter.spend([others.len(), hull.dot_work, cone.work(&hull.step(v, v))])?;
            Ok::<_, VerifyError>(others.iter().copied().find(|&u| cone.allows(&hull.step(v, u))))
        };
        let Some(next) = fork.next.as_deref() else {
            let Some(u) = better(&hull.neighbours[v])? else { return Ok(None) };
            let missing = hull.preferring(u, [v], &cone, meter)?.ok_or(VerifyError::Unconfirmed)?;
            return Err(Fault::StopsEarly(format!(
                "near the objective {} it ends at {}, and {} is better",
                hull.show_objective(missing.interior_point()),
                hull.show(v),
                hull.show(u)
            ))
            .into());
        };
        // Many walks enter a leg here. Those that have not missed a level neighbour go on together,
        // once, in a cone that holds all of theirs.
        let entry = &next.at[&v];
        if matches!(self.goal, Goal::Arrival) && better(&entry.level)?.is_none() {
            if entry.is_followed.replace(true) {
                return Ok(None);
            }
            let all =
                hull.preferring(v, entry.level.iter().copied(), &Cone::whole(hull.dim()), meter)?;
            return Ok(Some((next, all.ok_or(VerifyError::Unconfirmed)?)));
        }
        Ok(Some((next, cone)))
    }

    /// Rejects the bound, unless only the rounding of irrational walls has allowed `path`.
    fn refute(
        self,
        stage: &Stage,
        path: &[usize],
        earlier: usize,
        cone: &Cone,
    ) -> Result<(), VerifyError> {
        let hull = self.hull;
        let objective = match stage.pick {
            Pick::SteepestByRoots => roots::objective_for(hull, stage, path, self.meter)?,
            _ => Some(cone.interior_point()),
        };
        let Some(objective) = objective else { return Ok(()) };
        let phase = if earlier > 0 {
            format!("takes {earlier} in its first phase and then ")
        } else {
            String::new()
        };
        Err(Fault::Exceeded(format!(
            "the rule can take {} steps. Near the objective {} it {phase}walks {}",
            earlier + path.len() - 1,
            hull.show_objective(objective),
            path.iter().map(|&v| hull.show(v)).join(" → ")
        ))
        .into())
    }
}
