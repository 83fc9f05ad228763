//! The double description method on one large cone, updated in place.

use std::cmp::Ordering;

use crate::cone::{Lineality, entry_work};
use crate::incidence::Incidence;
use crate::{HullError, Scalar, Vector};

/// A word of memory is charged as this much work, so that a budget bounds memory as well as time.
const WORK_PER_WORD: u64 = 40;

/// The cone `{x : h·x ≥ 0 for each wall h}`, by its extreme rays and its lineality space.
pub(crate) struct DoubleDescription {
    dim: usize,
    lineality: Lineality,
    /// The codimension of the lineality space within the equations.
    rank: usize,
    /// Slots are reused, so that the bit sets stay short.
    rays: Vec<Option<Vector>>,
    free: Vec<usize>,
    incidence: Incidence,
    walls: u32,
    work: u64,
    budget: u64,
}

/// A finished cone.
pub(crate) struct FinishedCone {
    pub has_lines: bool,
    pub rays: Vec<Vector>,
    /// For each ray, the walls that it lies on.
    pub tight: Vec<Vec<u32>>,
}

impl DoubleDescription {
    /// The subspace that is orthogonal to `equations`.
    pub fn new(dim: usize, equations: &[Vector], budget: u64) -> Result<Self, HullError> {
        let mut cone = Self {
            dim,
            lineality: Lineality::whole(0),
            rank: 0,
            rays: Vec::new(),
            free: Vec::new(),
            incidence: Incidence::default(),
            walls: 0,
            work: 0,
            budget,
        };
        cone.charge(0)?;
        cone.lineality = Lineality::whole(dim);
        for equation in equations {
            cone.lineality.cut(equation);
            cone.charge(dim * dim / 8)?;
        }
        Ok(cone)
    }

    /// Intersects the cone with `wall · x ≥ 0`, and tells whether that cut anything off.
    ///
    /// Only the walls that did are numbered: the others are redundant.
    pub fn add(&mut self, wall: &Vector) -> Result<bool, HullError> {
        self.charge((self.rays.len() + self.lineality.dim()) * self.dim.div_ceil(8))?;
        let index = self.walls;
        if let Some(line) = self.lineality.cut(wall) {
            for (slot, ray) in self.rays.iter_mut().enumerate() {
                if let Some(ray) = ray {
                    *ray = line.project(ray, wall);
                    self.incidence.push(slot, index);
                }
            }
            self.insert(line.direction, (0..index).collect());
            self.rank += 1;
        } else if self.rays.iter().flatten().any(|ray| ray.dot(wall).sign().is_lt()) {
            self.cut(wall, index)?;
        } else {
            return Ok(false);
        }
        self.walls += 1;
        Ok(true)
    }

    fn cut(&mut self, wall: &Vector, index: u32) -> Result<(), HullError> {
        let value = |ray: &Option<Vector>| ray.as_ref().map(|ray| ray.dot(wall));
        let values: Vec<Option<Scalar>> = self.rays.iter().map(value).collect();
        let side = |slot: usize| values[slot].as_ref().map(Scalar::sign);
        let outside: Vec<usize> =
            (0..values.len()).filter(|&r| side(r) == Some(Ordering::Less)).collect();
        let mut crossings = Vec::new();
        let mut pending_words = 0;
        for &out in &outside {
            let neighbours = self.incidence.neighbours(out, self.rank, &mut self.work);
            for inside in neighbours.into_iter().filter(|&r| side(r) == Some(Ordering::Greater)) {
                let [(u, a), (v, b)] = [out, inside]
                    .map(|r| self.rays[r].as_ref().zip(values[r].as_ref()).expect("a live slot"));
                let mut walls = common(self.incidence.walls(out), self.incidence.walls(inside));
                walls.push(index);
                pending_words += self.ray_words() + walls.len();
                self.work += (self.dim + walls.len()) as u64 * entry_work(u);
                crossings.push((Vector::primitive_combination(b, u, &-a, v), walls));
                self.check(pending_words)?;
            }
            self.check(pending_words)?;
        }
        for slot in (0..values.len()).filter(|&r| side(r) == Some(Ordering::Equal)) {
            self.incidence.push(slot, index);
        }
        for out in outside {
            self.rays[out] = None;
            self.incidence.remove(out);
            self.free.push(out);
        }
        crossings.into_iter().for_each(|(ray, walls)| self.insert(ray, walls));
        Ok(())
    }

    fn insert(&mut self, ray: Vector, walls: Vec<u32>) {
        let slot = self.free.pop().unwrap_or_else(|| {
            self.rays.push(None);
            self.rays.len() - 1
        });
        self.rays[slot] = Some(ray);
        self.incidence.insert(slot, walls);
    }

    fn ray_words(&self) -> usize {
        self.dim + 16
    }

    fn charge(&mut self, work: usize) -> Result<(), HullError> {
        self.work += work as u64;
        self.check(0)
    }

    fn check(&self, pending_words: usize) -> Result<(), HullError> {
        let lines = self.dim.saturating_mul(self.dim);
        let words = (self.rays.len() * self.ray_words() + self.incidence.words() + pending_words)
            .saturating_add(lines);
        if self.work.max((words as u64).saturating_mul(WORK_PER_WORD)) > self.budget {
            return Err(HullError::OverBudget { budget: self.budget });
        }
        Ok(())
    }

    pub fn finish(self) -> FinishedCone {
        let live = self.rays.into_iter().enumerate().filter_map(|(slot, ray)| Some((slot, ray?)));
        let (tight, rays) =
            live.map(|(slot, ray)| (self.incidence.walls(slot).to_vec(), ray)).unzip();
        FinishedCone { has_lines: self.lineality.dim() > 0, rays, tight }
    }
}

/// The intersection of two ascending lists.
fn common(a: &[u32], b: &[u32]) -> Vec<u32> {
    let mut both = Vec::with_capacity(a.len().min(b.len()) + 1);
    let (mut i, mut j) = (0, 0);
    while let (Some(x), Some(y)) = (a.get(i), b.get(j)) {
        if x == y {
            both.push(*x);
        }
        i += usize::from(x <= y);
        j += usize::from(y <= x);
    }
    both
}
