//! Pivots between feasible bases: counted, traced, and checked against the denominator.

use shadows_geometry::memory::rational_bytes;
use shadows_geometry::{Int, LinearProgram, OverMemory, Stage};

use crate::costs::Costs;
use crate::dictionary::Dictionary;
use crate::form::Var;
use crate::number::Z;
use crate::pricing::Pricing;
use crate::system::System;
use crate::{Error, Leg, LegKind, Pivot, PivotCounts, Trace};

/// A traced pivot, without its vertex.
const PIVOT_BYTES: u64 = 144;

/// Why a walk ends short of an optimum.
pub(crate) enum Halt {
    /// This variable raises the objective and nothing stops it.
    Ray(Var),
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Halt {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PivotKind {
    Degenerate,
    Edge,
}

pub(crate) struct BasisWalker<'a> {
    pub program: &'a LinearProgram,
    pub system: &'a System,
    pub denominator: Option<&'a Int>,
    pub dictionary: Dictionary<'a>,
    pub pivots: PivotCounts,
    pub trace: Option<Trace>,
}

impl BasisWalker<'_> {
    /// A walker at the same basis whose pivots are no part of this walk.
    pub fn scout(&self) -> Result<Self, OverMemory> {
        let dictionary = self.dictionary.fork()?;
        Ok(Self { dictionary, pivots: PivotCounts::default(), trace: None, ..*self })
    }

    /// The reduced costs of a linear function of the coordinates.
    pub fn costs(&self, vector: &[(usize, Z)]) -> Costs {
        self.dictionary.costs(&self.system.in_variables(vector))
    }

    pub fn objective(&self) -> Costs {
        self.costs(&self.system.objective.terms)
    }

    /// Pivots until the basis is optimal for `c`.
    pub fn maximize(&mut self, pricing: Pricing, c: &mut Costs) -> Result<(), Halt> {
        while self.improve(pricing, c)?.is_some() {}
        Ok(())
    }

    /// Pivots until it has crossed one edge, or returns `None` at a basis optimal for `c`.
    pub fn improve(&mut self, pricing: Pricing, c: &mut Costs) -> Result<Option<PivotKind>, Halt> {
        self.dictionary.relax();
        while let Some(entering) = pricing.entering(self.system, &self.dictionary, c) {
            let leaving = pricing.leaving(&self.dictionary, entering).ok_or(Halt::Ray(entering))?;
            if self.pivot(entering, leaving, [&mut *c])? == PivotKind::Edge {
                return Ok(Some(PivotKind::Edge));
            }
        }
        Ok(None)
    }

    /// Makes one pivot, and keeps `functions` up to date.
    pub fn pivot<const N: usize>(
        &mut self,
        entering: Var,
        leaving: Var,
        functions: [&mut Costs; N],
    ) -> Result<PivotKind, Halt> {
        let step =
            if self.dictionary.is_zero(leaving) { PivotKind::Degenerate } else { PivotKind::Edge };
        self.dictionary.pivot(entering, leaving)?;
        for costs in functions {
            costs.substitute(entering, self.dictionary.row(entering));
        }
        self.record(entering, leaving, step)?;
        if step == PivotKind::Edge {
            self.check_denominator()?;
        }
        Ok(step)
    }

    pub fn begin_leg(&mut self, kind: impl FnOnce() -> LegKind) {
        if let Some(trace) = &mut self.trace {
            trace.legs.push(Leg { kind: kind(), pivots: Vec::new() });
        }
    }

    pub fn record(
        &mut self,
        entering: Var,
        leaving: Var,
        step: PivotKind,
    ) -> Result<(), OverMemory> {
        match step {
            PivotKind::Degenerate => self.pivots.degenerate += 1,
            PivotKind::Edge => self.pivots.nondegenerate += 1,
        }
        let is_kept = self.trace.is_some() && step == PivotKind::Edge;
        let vertex = is_kept.then(|| self.system.point(&self.dictionary));
        self.hold_in_trace(PIVOT_BYTES + vertex.iter().flatten().map(rational_bytes).sum::<u64>())?;
        if let Some(leg) = self.trace.as_mut().and_then(|trace| trace.legs.last_mut()) {
            leg.pivots.push(Pivot {
                released: self.system.constraints[entering].side,
                tightened: self.system.constraints[leaving].side,
                vertex,
            });
        }
        Ok(())
    }

    /// Counts `bytes` if there is a trace.
    pub fn hold_in_trace(&mut self, bytes: u64) -> Result<(), OverMemory> {
        let held = self.dictionary.meter.hold(if self.trace.is_some() { bytes } else { 0 });
        held.map_err(|over| OverMemory { stage: Stage::Trace, ..over })
    }

    pub fn check_denominator(&self) -> Result<(), Error> {
        let Some(denominator) = self.denominator else { return Ok(()) };
        for (j, variable) in self.program.variables.iter().enumerate() {
            let value = self.system.coordinate(&self.dictionary, j);
            if !(denominator % value.denom()).is_zero() {
                let (variable, denominator) = (variable.name.clone(), denominator.clone());
                return Err(Error::OffLattice { variable, value, denominator });
            }
        }
        Ok(())
    }
}
