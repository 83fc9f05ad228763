//! The paper's three rules, each a sequence of legs.

use std::cmp::Reverse;

use itertools::Itertools;
use num_traits::Zero;
use shadows_geometry::Int;
use shadows_geometry::memory::{int_bytes, list_bytes};

use crate::Error;
use crate::affine_hull::AffineHull;
use crate::bounding_box::BoundingBox;
use crate::dictionary::Domain;
use crate::number::Z;
use crate::pricing::Pricing;
use crate::walker::{BasisWalker, Halt, PivotKind};
use crate::{End, LegKind};

/// The non-zero entries of a vector, each with its coordinate.
type SparseVector = [(usize, Z)];

impl BasisWalker<'_> {
    pub fn classical(&mut self, pricing: Pricing) -> Result<(), Halt> {
        self.begin_leg(|| LegKind::Improving);
        self.maximize(pricing, &mut self.objective())
    }

    /// Definition 2.6: one leg with `w = −Σ A_B`.
    pub fn lattice_shadow(&mut self, hull: &AffineHull) -> Result<(), Halt> {
        let constraints = &self.system.constraints;
        let tight = (0..constraints.len())
            .filter(|&var| constraints[var].domain == Domain::NonNegative && !hull.is_equation(var))
            .filter(|&var| self.dictionary.is_zero(var))
            .sorted_by(|&a, &b| constraints[a].normal.lexicographic_cmp(&constraints[b].normal));
        let order = hull.implicit_equations.iter().copied().chain(tight).collect_vec();
        let (mut a_b, pivots) = self.dictionary.pivot_to_greedy_basis(&order)?;
        a_b.retain(|&var| !hull.is_equation(var));

        self.begin_shadow_leg(a_b.iter().flat_map(|&var| &constraints[var].normal.terms))?;
        for (entering, leaving) in pivots {
            self.record(entering, leaving, PivotKind::Degenerate)?;
        }
        self.shadow_leg(self.dictionary.sum(&a_b), &mut self.objective())
    }

    /// Theorem 1.7: down a flag of faces to a vertex, and back up it with one leg a face.
    pub fn two_phase(&mut self, bounds: &BoundingBox) -> Result<(), Halt> {
        let mut unchosen =
            (0..self.system.coordinates.len()).map(|j| (j, End::Lower)).collect_vec();
        self.put_nearest_last(bounds, &mut unchosen);
        let mut flag = Vec::new();
        while let Some((coordinate, end)) = unchosen.pop() {
            let steps_before = self.pivots.nondegenerate;
            let outward = [(coordinate, outward_sign(end))];
            self.begin_leg(|| LegKind::Extreme { coordinate, end });
            let mut goal = self.costs(&outward);
            self.maximize(Pricing::Bland, &mut goal)?;
            flag.push((outward, self.dictionary.hold_optimal_face(&goal)));
            // The order depends only on the vertex, and most legs stay where they are.
            if self.pivots.nondegenerate > steps_before {
                self.put_nearest_last(bounds, &mut unchosen);
            }
        }
        // Phase 2. A coordinate that held no slack at zero cut out no smaller face, and has no leg.
        let mut c = self.objective();
        for (outward, held) in flag.iter().rev().filter(|(_, held)| !held.is_empty()) {
            self.dictionary.release(held);
            self.begin_shadow_leg(outward)?;
            self.shadow_leg(self.costs(&negated(outward)), &mut c)?;
        }
        Ok(())
    }

    /// Orders coordinates by their distance from the walls of the box, and notes the nearer wall.
    fn put_nearest_last(&self, bounds: &BoundingBox, coordinates: &mut Vec<(usize, End)>) {
        let walls = coordinates.iter().map(|&(j, _)| {
            let (distance, end) =
                bounds.nearer_wall(j, &self.system.coordinate(&self.dictionary, j));
            (Reverse((distance, j)), end)
        });
        let sorted = walls.sorted_by(|a, b| a.0.cmp(&b.0));
        *coordinates = sorted.map(|(Reverse((_, j)), end)| (j, end)).collect();
    }

    /// Theorem 1.1: improve among the vertices that agree with `v` on its support, then walk one
    /// leg with `w = −v`.
    pub fn half_integral(&mut self, bounds: &BoundingBox) -> Result<(), Halt> {
        self.begin_leg(|| LegKind::Improving);
        loop {
            let v = self.walls_touched(bounds);
            let mut agreement = self.costs(&v);
            self.maximize(Pricing::Dantzig, &mut agreement)?;
            let held = self.dictionary.hold_optimal_face(&agreement);
            let mut c = self.objective();
            let step = self.improve(Pricing::Dantzig, &mut c)?;
            self.dictionary.release(&held);
            if step.is_none() {
                self.begin_shadow_leg(&v)?;
                return self.shadow_leg(self.costs(&negated(&v)), &mut c);
            }
        }
    }

    /// The vertex in `{−1, 0, 1}ⁿ`, where 0 stands for anything between the walls of the box.
    fn walls_touched(&self, bounds: &BoundingBox) -> Vec<(usize, Z)> {
        let point = self.system.point(&self.dictionary);
        let walls = point.iter().enumerate().filter_map(|(j, x)| {
            let (distance, end) = bounds.nearer_wall(j, x);
            distance.is_zero().then(|| (j, outward_sign(end)))
        });
        walls.collect()
    }

    /// Opens a leg whose auxiliary vector is minus the sum of `outward`.
    fn begin_shadow_leg<'v>(
        &mut self,
        outward: impl IntoIterator<Item = &'v (usize, Z)>,
    ) -> Result<(), Error> {
        let n = self.system.coordinates.len();
        self.hold_in_trace(list_bytes(n, int_bytes(0)))?;
        self.begin_leg(|| {
            let mut auxiliary = vec![Int::ZERO; n];
            outward.into_iter().for_each(|(j, a)| auxiliary[*j] -= &*a.int());
            LegKind::Shadow { auxiliary }
        });
        Ok(())
    }
}

fn outward_sign(end: End) -> Z {
    match end {
        End::Lower => -&Z::ONE,
        End::Upper => Z::ONE,
    }
}

fn negated(vector: &SparseVector) -> Vec<(usize, Z)> {
    vector.iter().map(|(j, a)| (*j, -a)).collect()
}
