//! The double description method on one large cone, updated in place.

use std::cmp::Ordering;

use crate::cone::{Lineality, entry_work};
use crate::hull::GoOn;
use crate::incidence::Incidence;
use crate::limits::Meter;
use crate::number::int_bytes;
use crate::{HullError, Scalar, Vector, parallel};

/// What each slot takes beside its ray and its walls, in the lists that a cut fills.
const SLOT_BYTES: u64 = 136;

/// One unit of work takes so many steps in intersecting two lists of walls.
const MERGED_WALLS_PER_WORK: u64 = 4;

/// The fewest dot products, searches for neighbours and new rays that are worth a thread.
const VALUES_GRAIN: usize = 2048;
pub(crate) const NEIGHBOURS_GRAIN: usize = 64;
const CROSSINGS_GRAIN: usize = 256;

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
    /// The memory of the rays and the lines.
    vector_bytes: u64,
    meter: Meter,
}

pub(crate) struct FinishedCone {
    /// A basis of the lineality space.
    pub lines: Vec<Vector>,
    pub rays: Vec<Vector>,
    /// For each ray, the walls that it lies on.
    pub tight: Vec<Vec<u32>>,
}

/// A new ray, where a wall crosses the face between two old ones, with its walls.
type Crossing = (Vector, Vec<u32>);

impl DoubleDescription {
    /// The subspace that is orthogonal to `equations`.
    pub fn new(dim: usize, equations: &[Vector], meter: Meter) -> Result<Self, HullError> {
        meter.check_room(Vector::bytes_for(dim, 1).saturating_mul(dim as u64))?;
        let mut cone = Self {
            dim,
            lineality: Lineality::whole(dim),
            rank: 0,
            rays: Vec::new(),
            free: Vec::new(),
            incidence: Incidence::default(),
            vector_bytes: 0,
            meter,
        };
        cone.recount()?;
        for equation in equations {
            cone.meter.charge(dim as u64 * dim as u64 / 8)?;
            cone.cut_lines(equation, None)?;
        }
        Ok(cone)
    }

    /// Intersects the cone with `wall · x ≥ 0`, and tells whether that cut anything off.
    ///
    /// Only the walls that did are numbered: the others are redundant.
    pub fn add(&mut self, wall: &Vector, go_on: GoOn) -> Result<bool, HullError> {
        go_on()?;
        let vectors = (self.rays.len() + self.lineality.dim()) as u64;
        self.meter.charge(vectors * self.dim.div_ceil(8) as u64)?;
        if self.lineality.crossing(wall).is_some() {
            let index = self.incidence.add_wall();
            self.cut_lines(wall, Some(index))?;
        } else if self.rays.iter().flatten().any(|ray| ray.dot(wall).sign().is_lt()) {
            self.cut_rays(wall, go_on)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Slides everything along a line until it lies on the hyperplane of `form`. If that is the wall
    /// with this `index`, and no equation, half of the line stays as a ray.
    fn cut_lines(&mut self, form: &Vector, index: Option<u32>) -> Result<(), HullError> {
        let Some(line) = self.lineality.crossing(form) else { return Ok(()) };
        let direction = &self.lineality.lines()[line];
        let (bits, form_bits) = (direction.bits(), form.bits());
        let growth = |vector: &Vector| {
            let bound = Vector::bytes_for(
                self.dim,
                crossing_bits(self.dim, vector.bits(), bits, form_bits),
            );
            bound.saturating_sub(vector.bytes())
        };
        self.check_room(self.vectors().map(growth).sum(), 1, self.rays.len() + self.rank)?;

        let line = self.lineality.cut(form).expect("the form crosses a line");
        if let Some(index) = index {
            for (slot, ray) in self.rays.iter_mut().enumerate() {
                if let Some(ray) = ray {
                    *ray = line.project(ray, form);
                    self.incidence.push(slot, index);
                }
            }
            self.insert((line.direction, (0..index).collect()));
            self.rank += 1;
        }
        self.recount()
    }

    fn cut_rays(&mut self, wall: &Vector, go_on: GoOn) -> Result<(), HullError> {
        let index = self.incidence.add_wall();
        // One long row makes the value of every ray long.
        let value_bytes = self.rays.len() as u64 * int_bytes(wall.bits());
        self.check_room(value_bytes, 0, 0)?;
        let value = |slot: usize| self.rays[slot].as_ref().map(|ray| ray.dot(wall));
        let values = parallel::map(self.rays.len(), VALUES_GRAIN, value);
        let crossings = self.crossings(&values, value_bytes, wall, index, go_on)?;
        for (slot, value) in values.iter().enumerate() {
            match value.as_ref().map(Scalar::sign) {
                Some(Ordering::Equal) => self.incidence.push(slot, index),
                Some(Ordering::Less) => self.remove(slot),
                Some(Ordering::Greater) | None => {}
            }
        }
        crossings.into_iter().for_each(|crossing| self.insert(crossing));
        self.check_room(0, 0, 0)
    }

    /// The new rays on `wall`, which has these `values` on the old ones.
    fn crossings(
        &mut self,
        values: &[Option<Scalar>],
        value_bytes: u64,
        wall: &Vector,
        index: u32,
        go_on: GoOn,
    ) -> Result<Vec<Crossing>, HullError> {
        let side = |slot: usize| values[slot].as_ref().map(Scalar::sign);
        let on_side = |sign| (0..values.len()).filter(move |&slot| side(slot) == Some(sign));
        // Adjacency is symmetric, so the side with fewer rays looks for its neighbours on the other.
        let is_most_outside = on_side(Ordering::Less).count() > on_side(Ordering::Greater).count();
        let near = if is_most_outside { Ordering::Greater } else { Ordering::Less };
        let seekers: Vec<usize> = on_side(near).collect();

        let mut crossings = Vec::new();
        let (mut bytes, mut wall_pairs) = (value_bytes, 0);
        for batch in seekers.chunks(self.incidence.batch_length()) {
            go_on()?;
            let found = parallel::map(batch.len(), NEIGHBOURS_GRAIN, |i| {
                let mut work = 0;
                let mut across = self.incidence.neighbours(batch[i], self.rank, &mut work);
                across.retain(|&slot| side(slot) == Some(near.reverse()));
                (across, work)
            });
            self.meter.charge(found.iter().map(|(_, work)| work).sum())?;
            let faces = batch.iter().zip(found).flat_map(|(&seeker, (across, _))| {
                across
                    .into_iter()
                    .map(move |slot| if near.is_lt() { [seeker, slot] } else { [slot, seeker] })
            });
            let faces: Vec<[usize; 2]> = faces.collect();

            let (work, most_bytes) = self.price(&faces, wall);
            self.meter.charge(work)?;
            self.check_room(bytes + most_bytes, crossings.len() + faces.len(), wall_pairs)?;
            let made = parallel::map(faces.len(), CROSSINGS_GRAIN, |i| {
                self.cross(faces[i], values, index)
            });
            bytes += made.iter().map(|(ray, _)| ray.bytes()).sum::<u64>();
            wall_pairs += made.iter().map(|(_, walls)| walls.len()).sum::<usize>();
            crossings.extend(made);
        }
        Ok(crossings)
    }

    /// The work to cross these faces, and the most memory that the new rays and their walls can take.
    fn price(&self, faces: &[[usize; 2]], wall: &Vector) -> (u64, u64) {
        let (mut work, mut bytes, wall_bits) = (0, 0u64, wall.bits());
        for face in faces {
            let [u, v] = face.map(|slot| self.ray(slot));
            let [a, b] = face.map(|slot| self.incidence.walls(slot).len() as u64);
            work += self.dim as u64 * entry_work(u) + (a + b) / MERGED_WALLS_PER_WORK;
            let bits = crossing_bits(self.dim, u.bits(), v.bits(), wall_bits);
            bytes += Vector::bytes_for(self.dim, bits) + 4 * a.min(b);
        }
        (work, bytes)
    }

    fn cross(
        &self,
        [outside, inside]: [usize; 2],
        values: &[Option<Scalar>],
        index: u32,
    ) -> Crossing {
        let [a, b] = [outside, inside].map(|slot| values[slot].as_ref().expect("a live slot"));
        let mut walls = common(self.incidence.walls(outside), self.incidence.walls(inside));
        walls.push(index);
        (Vector::primitive_combination(b, self.ray(outside), &-a, self.ray(inside)), walls)
    }

    fn ray(&self, slot: usize) -> &Vector {
        self.rays[slot].as_ref().expect("a live slot")
    }

    fn vectors(&self) -> impl Iterator<Item = &Vector> {
        self.rays.iter().flatten().chain(self.lineality.lines())
    }

    fn insert(&mut self, (ray, walls): Crossing) {
        let slot = self.free.pop().unwrap_or_else(|| {
            self.rays.push(None);
            self.rays.len() - 1
        });
        self.vector_bytes += ray.bytes();
        self.rays[slot] = Some(ray);
        self.incidence.insert(slot, walls);
    }

    fn remove(&mut self, slot: usize) {
        self.vector_bytes -= self.rays[slot].take().map_or(0, |ray| ray.bytes());
        self.incidence.remove(slot);
        self.free.push(slot);
    }

    fn recount(&mut self) -> Result<(), HullError> {
        self.vector_bytes = self.vectors().map(Vector::bytes).sum();
        self.check_room(0, 0, 0)
    }

    /// An error unless the cone fits with so many more bytes, rays, and pairs of a ray and its wall.
    fn check_room(&self, bytes: u64, rays: usize, pairs: usize) -> Result<(), HullError> {
        let slots = (self.rays.len() + rays) as u64 * SLOT_BYTES;
        let all = self.vector_bytes + bytes + slots + self.incidence.bytes_with(rays, pairs);
        Ok(self.meter.check_room(all)?)
    }

    pub fn finish(self) -> FinishedCone {
        let slots = self.rays.into_iter().zip(self.incidence.into_walls());
        let (rays, tight) = slots.filter_map(|(ray, walls)| Some((ray?, walls))).unzip();
        FinishedCone { lines: self.lineality.into_lines(), rays, tight }
    }
}

/// A bound on the bits of an entry of `(h·u)v − (h·v)u`, from those of `u`, `v` and `h`.
fn crossing_bits(dim: usize, u: u64, v: u64, h: u64) -> u64 {
    u + v + h + u64::from(dim.ilog2()) + 2
}

/// The intersection of two ascending lists, with room for one more.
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
    both.shrink_to(2 * both.len() + 1);
    both
}
